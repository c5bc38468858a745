import { sweepChart } from '../charts/sweep.js';
import { fold, h } from '../lib/dom.js';
import { count, distinct, money, moneyOrSealed, percent, percentTick, quantity, signed, words } from '../lib/format.js';
import { table } from '../lib/table.js';
import { againstBaseline } from './reading.js';
import { along, describe, settingsOf } from './settings.js';

/** The answer over all points of an experiment. @param {RunResults} results */
export function experimentAnswer({ points }) {
  if (!points.some(point => point.best)) return `Only benchmarks were run, at ${count(points.length, 'point')}.`;
  const settled = points.filter(point => point.settled !== false);
  const open = points.filter(point => point.settled === false);
  const best = points.flatMap(point => point.policies.filter(policy => policy.policy === point.best));
  const reach = best.flatMap(policy => policy.efficiency ?? []).sort((a, b) => a - b);
  const range = distinct([reach[0], reach.at(-1)].map(percent)).join(' to ');
  const losing = best.filter(policy => policy.verdict === 'potentially-efficient').length;
  const alone = points[0].policies.filter(policy => !policy.policy.startsWith('centralized')).length === 1;
  const isOneWinner = open.length === 0 && distinct(points.map(point => point.best)).length === 1;
  return [
    alone ? `${points[0].best} was run at ${quantity(points.length)} points.` : settled.length > 0 && winners(settled, points.length),
    open.length > 0 && `The answer is not settled at ${share(open.length, points.length)} (${distinct(open.flatMap(causesOf)).join(', ')}).`,
    reach.length === points.length && `${isOneWinner ? 'It' : 'The leading policy'} reaches ${range} of the centralized optimum.`,
    losing > 0 && `At ${count(losing, 'point')} a party loses by it unless it is paid.`,
  ].filter(Boolean).join(' ');
}

const share = (some, all) => (some === all ? `all ${quantity(all)} points` : `${quantity(some)} of ${quantity(all)} points`);

/** @param {PointResult} point */
const causesOf = point => distinct((point.doubts ?? []).map(doubt => doubt.cause));

/** @param {PointResult[]} settled @param {number} all */
function winners(settled, all) {
  const [first, ...rest] = distinct(settled.map(point => point.best))
    .map(policy => ({ policy, at: settled.filter(point => point.best === policy).length })).sort((a, b) => b.at - a.at);
  return `${[`${first.policy} is best at ${share(first.at, all)}`, ...rest.map(win => `${win.policy} at ${quantity(win.at)}`)].join(', ')}.`;
}

/** @param {PointResult} point */
const leaderOf = point => (point.settled === false ? `${point.best ?? ''} (not settled: ${causesOf(point).join(', ')})` : point.best);

/** The charts along every setting through the chosen point, and tables of all points. @param {Reading} reading */
export function experimentSection(reading) {
  const { results } = reading;
  const settings = settingsOf(results);
  const policies = results.points[0].policies.map(policy => policy.policy);
  const turning = change => [
    describe(settings, results.points[change.from_point - 1]), describe(settings, results.points[change.to_point - 1]),
    change.policy ? `Verdict on ${change.policy}` : 'Best policy', change.from, change.to,
    [change.from_point, change.to_point].some(number => results.points[number - 1].settled === false) ? 'Not settled' : '',
  ];
  return h('section', h('h2', 'Across the experiment'), h('div.grid',
    settings.toReversed().map(setting => chartsAlong(reading, setting)),
    h('div.card.wide.folds',
      fold(`The chain's ${results.objective} at all ${quantity(results.points.length)} points`, () => table('All points',
        [{ label: 'Point' }, { label: 'Best' }, ...policies.map(label => ({ label, format: moneyOrSealed }))],
        results.points.map(point => [describe(settings, point), leaderOf(point), ...point.policies.map(policy => policy.total)]))),
      results.changes.length > 0 && fold(`Where the answer changes (${quantity(results.changes.length)})`, () => table('Where the answer changes',
        ['Between', 'And', 'What', 'From', 'To', 'Doubt'].map(label => ({ label })), results.changes.map(turning))))));
}

/** @param {Reading} reading @param {import('./settings.js').Setting} setting */
function chartsAlong({ results, point, axis }, setting) {
  const fixed = describe(settingsOf(results).filter(other => other.name !== setting.name), point);
  const steps = along(results, setting, point).map(other => ({ value: setting.value(other), label: setting.label(other), point: other }));
  const common = { setting: setting.name, steps, note: fixed ? `With ${fixed}.` : '' };
  const objective = words(results.objective);
  return [
    sweepChart({
      ...common, title: `${objective} of the chain by ${setting.name}`, axis: axis(objective), format: money,
      measure: (_, policy) => ({ mean: policy.total, ci95: policy.ci95 }),
    }),
    sweepChart({
      ...common, title: `Gain over ${results.baseline} by ${setting.name}`, axis: axis('Gain'), format: signed,
      measure: (other, policy) => againstBaseline(results, other, policy.policy)?.chain,
    }) ?? sweepChart({
      ...common, title: `Efficiency by ${setting.name}`, axis: 'Efficiency (%)', format: percent, tick: percentTick,
      measure: (_, policy) => ({ mean: policy.efficiency }),
    }),
  ];
}
