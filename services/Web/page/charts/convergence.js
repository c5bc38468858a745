import { ACCENT } from '../lib/colours.js';
import { percentTick } from '../lib/format.js';
import { figureOf, tooltip, valueAxis } from './figure.js';

/** How a negotiation closed in on its plan. @param {RunResults} results @param {PolicyResult} policy */
export function convergenceChart({ model, replications }, { policy, terms }) {
  if (!Array.isArray(terms.convergence) || terms.convergence.length === 0) return null;
  // Sawmills open each window with quotes of their own, which count as round 0.
  const windowed = model === 'chip-supply';
  const rows = terms.convergence.map((gap, i) => [windowed ? i : i + 1, gap]);
  const first = [windowed && 'window', replications > 1 && 'replication'].filter(Boolean).join(' of the first ');
  return figureOf({
    title: `How ${policy} converged`, height: 220,
    note: `How much better the joint plan might still have been after each round${first && `, in the first ${first}`}.`,
    option: () => ({
      tooltip: tooltip(([{ value }]) => [`Round ${value[0]}`, ['Gap', percentTick(value[1])]], 'axis'),
      xAxis: valueAxis('Round', { min: rows[0][0], max: rows[0][0] + Math.max(rows.length - 1, 1), minInterval: 1, splitLine: { show: false } }),
      yAxis: valueAxis('Gap (%)', {}, percentTick),
      series: [{ type: 'line', color: ACCENT, symbol: 'circle', symbolSize: 7, showSymbol: rows.length <= 60, areaStyle: { opacity: 0.08 }, data: rows }],
    }),
    columns: [{ label: 'Round' }, { label: 'Gap', format: percentTick }],
    rows,
  });
}
