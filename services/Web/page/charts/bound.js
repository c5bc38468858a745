import { ACCENT, INK, isBenchmark, MUTED } from '../lib/colours.js';
import { drawn, interval, money, moneyOrSealed, percent, words, yardstick } from '../lib/format.js';
import { figureAxis, figureOf, rowAxis, strokes, tooltip, valueAxis } from './figure.js';

/** Each policy's total as a dot, tied to the centralized optimum. Dots, unlike bars, may stand on an axis that leaves out zero. @param {Reading} reading */
export function boundChart({ results, point, axis }) {
  const { policies } = point;
  const known = policies.filter(policy => policy.total != null);
  if (known.length === 0) return null;
  const bound = policies.find(policy => policy.policy === 'centralized')?.total ?? null;
  const distance = policy => (bound == null || policy.total == null ? null : (results.objective === 'profit' ? 1 : -1) * (bound - policy.total));
  const at = (policy, value) => [drawn(value), policies.indexOf(policy)];
  const ends = policy => [at(policy, policy.total - policy.ci95), at(policy, policy.total + policy.ci95)];
  const colour = policy => (policy.policy === point.best ? ACCENT : isBenchmark(policy.policy) ? INK : '#8a97a3');
  const spread = known.filter(policy => policy.ci95);
  const objective = words(results.objective);

  return figureOf({
    title: bound == null ? `${objective} of the chain` : `Each policy against ${yardstick(results.model)}`,
    note: (bound == null ? 'Add the policy centralized to see the best possible.' : 'The shorter the grey bar, the less is left on the table.')
      + (spread.length > 0 ? ' Thin lines are 95% intervals.' : ''),
    height: Math.max(200, 60 + 36 * policies.length),
    option: width => ({
      tooltip: tooltip(({ dataIndex }) => {
        const policy = known[dataIndex];
        return [policy.policy, [objective, money(policy.total)], ['Short of centralized', money(distance(policy))], ['Efficiency', percent(policy.efficiency)]];
      }),
      xAxis: valueAxis(axis(objective), { scale: true, boundaryGap: ['8%', '8%'] }),
      yAxis: [
        rowAxis(policies.map(policy => policy.policy), width, { axisLine: { show: false } }),
        figureAxis(policies.map(policy => (policy.efficiency == null ? moneyOrSealed(policy.total) : percent(policy.efficiency))), width),
      ],
      series: [
        {
          type: 'scatter', symbolSize: 14, z: 9,
          data: known.map(policy => ({ value: at(policy, policy.total), itemStyle: { color: colour(policy), opacity: 1 } })),
          markLine: strokes(bound == null ? [] : known.map(policy => [at(policy, policy.total), at(policy, bound)]), { color: '#d5dde4', width: 8 }),
        },
        { type: 'scatter', silent: true, symbolSize: [1.5, 10], symbol: 'rect', color: INK, z: 7, data: spread.flatMap(ends), markLine: strokes(spread.map(ends), { color: INK }) },
        { type: 'scatter', data: [], markLine: { ...strokes([], { color: MUTED, type: 'dashed' }), data: bound == null ? [] : [{ xAxis: bound }] } },
      ],
    }),
    columns: [
      { label: 'Policy' }, { label: objective, format: moneyOrSealed }, { label: '95% interval', format: interval },
      { label: 'Short of centralized', format: money }, { label: 'Efficiency', format: percent },
    ],
    rows: policies.map(policy => [policy.policy, policy.total, policy.ci95, distance(policy), policy.efficiency]),
  });
}
