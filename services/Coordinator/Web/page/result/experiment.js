import { sweepChart } from '../charts/sweep.js';
import { fold, h } from '../lib/dom.js';
import { count, distinct, money, moneyOrSealed, percent, percentTick, quantity, signed, words } from '../lib/format.js';
import { table } from '../lib/table.js';
import { againstBaseline } from './reading.js';
import { along, describe, settingsOf } from './settings.js';

/** The answer over all points of an experiment. @param {RunResults} results */
export function experimentAnswer({ points }) {
  const wins = distinct(points.map(point => point.best)).filter(Boolean)
    .map(policy => ({ policy, at: points.filter(point => point.best === policy).length })).sort((a, b) => b.at - a.at);
  if (wins.length === 0) return `Only benchmarks were run, at ${count(points.length, 'point')}.`;
  const [first, ...rest] = wins;
  const best = points.flatMap(point => point.policies.filter(policy => policy.policy === point.best));
  const reach = best.flatMap(policy => policy.efficiency ?? []).sort((a, b) => a - b);
  const range = distinct([reach[0], reach.at(-1)].map(percent)).join(' to ');
  const losing = best.filter(policy => policy.verdict === 'potentially-efficient').length;
  const alone = points[0].policies.filter(policy => !policy.policy.startsWith('centralized')).length === 1;
  return [
    alone ? `${first.policy} was run at ${quantity(points.length)} points.`
      : rest.length === 0 ? `${first.policy} is best at all ${quantity(points.length)} points.`
        : `${first.policy} is best at ${quantity(first.at)} of ${quantity(points.length)} points, ${rest.map(win => `${win.policy} at ${quantity(win.at)}`).join(', ')}.`,
    reach.length === points.length && `${rest.length === 0 ? 'It' : 'The best policy'} reaches ${range} of the centralized optimum.`,
    losing > 0 && `At ${count(losing, 'point')} a party loses by it unless it is paid.`,
  ].filter(Boolean).join(' ');
}

/** The charts along every setting through the chosen point, and tables of all points. @param {Reading} reading */
export function experimentSection(reading) {
  const { results } = reading;
  const settings = settingsOf(results);
  const policies = results.points[0].policies.map(policy => policy.policy);
  const turning = change => [
    describe(settings, results.points[change.from_point - 1]), describe(settings, results.points[change.to_point - 1]),
    change.policy ? `Verdict on ${change.policy}` : 'Best policy', change.from, change.to,
  ];
  return h('section', h('h2', 'Across the experiment'), h('div.grid',
    settings.toReversed().map(setting => chartsAlong(reading, setting)),
    h('div.card.wide.folds',
      fold(`The chain's ${results.objective} at all ${quantity(results.points.length)} points`, () => table('All points',
        [{ label: 'Point' }, { label: 'Best' }, ...policies.map(label => ({ label, format: moneyOrSealed }))],
        results.points.map(point => [describe(settings, point), point.best, ...point.policies.map(policy => policy.total)]))),
      results.changes.length > 0 && fold(`Where the answer changes (${quantity(results.changes.length)})`, () => table('Where the answer changes',
        ['Between', 'And', 'What', 'From', 'To'].map(label => ({ label })), results.changes.map(turning))))));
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
