// Parties take Okabe and Ito's colours, and policies and ledger lines Paul Tol's; all were chosen for colour-blind readers.

const PARTIES = ['#0072b2', '#e69f00', '#009e73', '#cc79a7', '#56b4e9', '#d55e00', '#7a6a00', '#3b3b3b'];
const POLICIES = ['#4477aa', '#ee6677', '#228833', '#b8a72f', '#aa3377', '#66ccee'];
const LINES = ['#77aadd', '#ee8866', '#44bb99', '#eedd88', '#ffaabb', '#99ddff', '#bbcc33', '#aaaa00', '#bbbbbb', '#6666aa', '#aa6644', '#447777'];

export const INK = '#17232e';
export const MUTED = '#566573';
export const GRID = '#e4e9ee';
export const ACCENT = '#0b5c8e';
export const LOSS = '#b4451a';

/** More series than this cannot be told apart by colour. */
export const MOST_COLOURS = PARTIES.length;

export const isBenchmark = policy => policy.startsWith('centralized');

/** In a crowd, the party that all others deal with has one colour, and they share another. @param {string[]} parties */
export function partyColours(parties, hub) {
  const crowd = parties.length > MOST_COLOURS;
  return party => (!parties.includes(party) ? MUTED : PARTIES[crowd ? Number((party === hub) !== (hub === parties[0])) : parties.indexOf(party)]);
}

export const policyColour = (policy, index) => (policy === 'centralized' ? INK : isBenchmark(policy) ? '#8a97a3' : POLICIES[index % POLICIES.length]);

export const lineColour = index => LINES[index % LINES.length];
