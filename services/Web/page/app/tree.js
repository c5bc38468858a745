// The parties of a play form a tree, which the page reads from the message log: two parties that write to each other are neighbours.

/**
 * The coordinator briefs the hub first. While a log is still growing, a party that nobody has written to yet hangs from the hub.
 * @param {string[]} parties @param {{from: string, to: string}[]} messages
 * @returns {{hub: string, children: Map<string, string[]>}} the children of each party, in the order of `parties`
 */
export function treeOf(parties, messages) {
  const hub = messages.find(message => message.from === 'coordinator')?.to ?? parties[0];
  const neighbours = new Map(parties.map(party => [party, new Set()]));
  for (const { from, to } of messages) {
    if (!neighbours.has(from) || !neighbours.has(to)) continue;
    neighbours.get(from)?.add(to);
    neighbours.get(to)?.add(from);
  }

  const parents = new Map([[hub, '']]);
  // A map's iterator also visits what is added on the way, which makes this a breadth-first search.
  for (const party of parents.keys()) {
    for (const neighbour of neighbours.get(party) ?? []) if (!parents.has(neighbour)) parents.set(neighbour, party);
  }
  const children = new Map([hub, ...parties].map(party => [party, /** @type {string[]} */ ([])]));
  for (const party of parties) children.get(parents.get(party) ?? hub)?.push(party);
  return { hub, children };
}

/**
 * A tidy arrangement: the ends of the tree take the rows 0, 1, 2 and so on, and every other party stands midway between its children.
 * @param {ReturnType<typeof treeOf>} tree
 */
export function arrange({ hub, children }) {
  const positions = new Map();
  let rows = 0;
  let tiers = 1;
  const visit = (party, tier) => {
    const below = (children.get(party) ?? []).map(child => visit(child, tier + 1));
    const row = below.length === 0 ? rows++ : (below[0] + below[below.length - 1]) / 2;
    positions.set(party, { tier, row, isEnd: below.length === 0 });
    tiers = Math.max(tiers, tier);
    return row;
  };
  visit(hub, 0);
  return { positions, rows, tiers };
}
