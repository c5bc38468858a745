import { barChart } from '../charts/bars.js';
import { valuesOf } from '../editor/fields.js';
import { ACCENT } from '../lib/colours.js';
import { h, redraw, select, state } from '../lib/dom.js';
import { distinct, money, percent, shorten, signed, words } from '../lib/format.js';
import { table } from '../lib/table.js';
import { moneyUnit } from '../result/reading.js';
import { pointChoices } from '../result/settings.js';
import { get, runPath } from './api.js';

const SIDES = [{ name: 'A', colour: '#9aa7b2' }, { name: 'B', colour: ACCENT }];

const change = (a, b) => (a == null || b == null ? null : b - a);

/** Two runs side by side: their answers, what differs in their scenarios, and what that does. @param {import('./main.js').Place} place */
export async function compareView({ parts }) {
  const ids = [parts[1] ?? '', parts[2] ?? ''];
  if (!ids.every(Boolean)) throw new Error('Tick two finished runs in the list of runs, then choose Compare.');
  /** @type {[RunResults[], RunRequest[]]} */
  const [runs, requests] = await Promise.all([Promise.all(ids.map(id => get(runPath(id, '/results')))), Promise.all(ids.map(id => get(runPath(id, '/request'))))]);
  const view = h('div');
  const differences = scenarioDifferences(requests);
  const draw = (indices, policy) => {
    const points = runs.map((results, i) => results.points[indices[i]]);
    const side = (results, i) => h('div.card',
      h('p.eyebrow', `Run ${SIDES[i].name}`), h('h2', h('a', { href: `#/runs/${results.run}` }, results.name || results.run)),
      h('div.controls', pointChoices({ results, point: points[i], choose: ({ index }) => draw(indices.with(i, index), policy) }, SIDES[i].name)),
      h('p', points[i].answer));
    redraw(view, h('div.grid', runs.map(side), runs[0].model === runs[1].model
      ? [differences, outcomes(runs[0], points, policy, chosen => draw(indices, chosen))]
      : h('div.wide', state('These runs are of different models', 'Their totals do not mean the same, so pick two runs of one model to see the differences.'))));
  };
  draw([0, 0], null);
  return [h('header.title', h('h1', 'Two runs compared')), view];
}

/** @param {RunResults} results @param {PointResult[]} points */
function outcomes({ model, objective }, points, chosen, choose) {
  const policies = distinct(points.flatMap(point => point.policies.map(policy => policy.policy)));
  const pair = name => points.map(point => point.policies.find(policy => policy.policy === name));
  const policy = chosen ?? points[1].best ?? policies[0];
  const parties = distinct(pair(policy).flatMap(one => Object.keys(one?.parties ?? {})));
  const chart = (title, category, names, value) => barChart({
    title, category, names, axis: `${words(objective)} (${moneyUnit(model)})`, format: money,
    series: SIDES.map((side, i) => ({ name: `Run ${side.name}`, colour: side.colour, values: names.map(name => value(name, i) ?? null) })),
  });
  const columns = [{ label: `${words(objective)} in A`, format: money }, { label: `${words(objective)} in B`, format: money }, { label: 'B − A', format: signed }];
  const both = values => [...values, change(values[0], values[1])];
  return [
    chart(`${words(objective)} of the chain`, 'Policy', policies, (name, i) => pair(name)[i]?.total),
    chart(`Each party under ${policy}`, 'Party', parties, (party, i) => pair(policy)[i]?.parties[party]),
    h('div.card.wide', h('h3', 'The policies'), table('Policies compared',
      [{ label: 'Policy' }, ...columns, ...SIDES.map(side => ({ label: `Efficiency in ${side.name}`, format: percent }))],
      policies.map(name => [name, ...both(pair(name).map(one => one?.total)), ...pair(name).map(one => one?.efficiency)]))),
    h('div.card.wide', h('div.heading', h('h3', 'The parties'), select('Policy', policies, policies.indexOf(policy), i => choose(policies[i]))),
      table('Parties compared', [{ label: 'Party' }, ...columns], parties.map(party => [party, ...both(pair(policy).map(one => one?.parties[party]))]))),
  ];
}

/** @param {RunRequest[]} requests */
function scenarioDifferences(requests) {
  const [a, b] = requests.map(({ scenario, time_limit, gap }) => new Map(/** @type {[string, string][]} */ ([
    ...valuesOf(scenario.text), ...(scenario.policies.length > 0 ? [['policies', `[${scenario.policies.join(', ')}]`]] : []), ['Overrides', scenario.set.join(', ')],
    ['Time limit', `${time_limit}`], ['Gap', `${gap ?? ''}`],
  ])));
  const [first, second] = requests.map(request => request.scenario.tables);
  const shown = value => (value ? shorten(value, 120) : null);
  const rows = [
    ...distinct([...a.keys(), ...b.keys()]).filter(key => a.get(key) !== b.get(key)).map(key => [key, shown(a.get(key)), shown(b.get(key))]),
    ...Object.keys(first).filter(file => Object.hasOwn(second, file) && first[file] !== second[file]).map(file => [file, 'one content', 'another content']),
  ];
  return h('div.card.wide', h('h3', 'What differs in the scenarios'),
    rows.length === 0 ? h('p.note', 'Nothing: every value is the same.') : table('Differences', ['Key', 'In A', 'In B'].map(label => ({ label })), rows));
}
