import { h } from '../lib/dom.js';
import { count, distinct, figure, named, quantity, when } from '../lib/format.js';
import { facts, table } from '../lib/table.js';

/** Who learned what under a policy. A message goes to or from one party, so a row can list the others. @param {RunResults} results */
export function disclosureCard({ disclosures, points }, policy) {
  const told = disclosures.filter(one => one.policy === policy);
  const rows = distinct(told.map(one => one.kind)).flatMap(kind => {
    const alike = told.filter(one => one.kind === kind);
    const [learners, tellers] = [distinct(alike.map(one => one.party)), distinct(alike.map(one => one.from))];
    const groups = learners.length === 1 || tellers.length === 1 ? [alike] : tellers.map(teller => alike.filter(one => one.from === teller));
    return groups.map(group => [
      named(distinct(group.map(one => one.party))), group[0].what, named(distinct(group.map(one => one.from))), group.reduce((all, one) => all + one.messages, 0),
    ]);
  });
  return h('div.card.disclosures', h('h3', `Who learns what under ${policy}`),
    rows.length === 0
      ? h('p.note', 'No messages were logged. A benchmark has none, because one planner knows everything.')
      : [
        points.length > 1 && h('p.note', 'Counted at the first point.'),
        table('Disclosures', [{ label: 'Who' }, { label: 'Learns' }, { label: 'From' }, { label: 'Messages', format: quantity }], rows),
      ]);
}

/** @param {RunInfo} info @param {RunResults} [results] */
export const byline = (info, results) => h('p.byline', [
  info.model, results && results.points.length > 1 && count(results.points.length, 'point'),
  results && results.replications > 1 && count(results.replications, 'replication'), when(info.created), `run ${info.run}`,
].filter(Boolean).join(' · '));

/** All that is needed to repeat a run. @param {RunResults} results @param {RunRequest} request */
export function scenarioCard(results, { scenario, time_limit, gap }) {
  const lists = [['Overrides', scenario.set], ['Only the policies', scenario.policies], ['Tables', Object.keys(scenario.tables)]];
  return h('div.card.scenario',
    facts([
      ['Version', `SupplyChainAgents ${results.release}`], ['Seed', `${results.seed}`], ['Replications', quantity(results.replications)],
      ['Integer solves', `at most ${figure(time_limit)} s each, to ${gap == null ? 'the model\'s default gap' : `a gap of ${gap}`}`],
      ...lists.filter(([, items]) => items.length > 0).map(([label, items]) => [label, [...items].join(', ')]),
    ]),
    h('pre', scenario.text));
}
