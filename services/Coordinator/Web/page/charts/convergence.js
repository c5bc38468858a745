import { ACCENT } from '../lib/colours.js';
import { percentTick } from '../lib/format.js';
import { countAxis, figureOf, tooltip, valueAxis } from './figure.js';

/** How a negotiation closed in on its plan. @param {PolicyResult} policy */
export function convergenceChart({ policy, terms, terms_vary }) {
  const gaps = terms.convergence;
  if (!Array.isArray(gaps) || gaps.length === 0) return null;
  return figureOf({
    title: `How ${policy} converged`,
    note: `How much better the joint plan might still have been after each round${terms_vary ? ', in the first replication' : ''}.`,
    option: width => ({
      tooltip: tooltip(([hit]) => [`Round ${hit.dataIndex + 1}`, ['Gap', percentTick(gaps[hit.dataIndex])]], 'axis'),
      xAxis: countAxis('Round', gaps.length, width, { boundaryGap: gaps.length === 1 }),
      yAxis: valueAxis('Gap (%)', {}, percentTick),
      series: [{ type: 'line', color: ACCENT, symbol: 'circle', symbolSize: 6, showSymbol: gaps.length <= 60, areaStyle: { opacity: 0.08 }, data: gaps }],
    }),
    columns: [{ label: 'Round' }, { label: 'Gap', format: percentTick }],
    rows: gaps.map((gap, i) => [i + 1, gap]),
  });
}
