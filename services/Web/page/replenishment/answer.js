import { figureOf, tooltip, valueAxis } from '../charts/figure.js';
import { INK, policyColour } from '../lib/colours.js';
import { h } from '../lib/dom.js';
import { interval, money, percent, percentTick, signed } from '../lib/format.js';
import { sortableTable } from '../lib/sortable.js';

const SOURCES = new Map([
  ['parties', ['Party', 'Where the gain arises', 'The stock, orders, incoming trucks and shortages at each party, whoever pays for them.']],
  ['products', ['Product', 'Which products bring the gain', 'Orders and trucks are shared among products by the room that they take.']],
]);

const neverAboveAll = ({ min, max }) => (max + 0.2 * (max - min) >= 1 ? 1 : null);

/** Each policy's cost against the service that end customers get; null in a model that has no such figure. @param {Reading} reading */
export function serviceChart({ point, parties, axis }) {
  const fillOf = policy => policy.indicators[parties[0]]?.customer_fill_rate;
  const marks = point.policies
    .map((policy, i) => ({ name: policy.policy, colour: policyColour(policy.policy, i), cost: policy.total, fill: fillOf(policy) }))
    .filter(mark => mark.fill != null);
  const hasTwin = mark => other => other.cost === mark.cost && other.fill === mark.fill;
  // Policies that tie would hide each other, so they share a mark.
  const points = marks.filter((mark, i) => marks.findIndex(hasTwin(mark)) === i)
    .map(mark => ({ ...mark, name: marks.filter(hasTwin(mark)).map(one => one.name).join(', ') }));
  return marks.length > 1 && figureOf({
    title: 'Cost against fill rate', note: 'Lower and further right is better. Neither axis starts at zero.', key: points,
    option: width => ({
      tooltip: tooltip(hit => [points[hit.dataIndex].name, ['Cost', money(hit.value[1])], ['Fill rate', percent(hit.value[0])]]),
      xAxis: valueAxis('End customers served from stock', { scale: true, boundaryGap: ['12%', '12%'], max: neverAboveAll }, percentTick),
      yAxis: valueAxis(axis('Cost'), { scale: true, boundaryGap: ['10%', '15%'], nameGap: 48 }),
      series: [{
        type: 'scatter', symbolSize: 13, labelLayout: { hideOverlap: true },
        label: { show: width > 420, position: 'top', color: INK, formatter: hit => points[hit.dataIndex].name },
        data: points.map(mark => ({ value: [mark.fill, mark.cost], itemStyle: { color: mark.colour, opacity: 1 } })),
      }],
    }),
    columns: [{ label: 'Policy' }, { label: 'Cost', format: money }, { label: 'Fill rate', format: percent }],
    rows: marks.map(mark => [mark.name, mark.cost, mark.fill]),
  });
}

/** Which parties and products bring the chosen policy's gain. @param {Reading} reading */
export function sourceCards({ results, policy }) {
  return [...SOURCES].map(([kind, [noun, title, note]]) => {
    const gains = Object.entries(policy.gains_from?.[kind] ?? {});
    const columns = [{ label: noun }, { label: `Gain over ${results.baseline}`, format: signed }];
    if (gains.some(([, gain]) => gain.ci95 != null)) columns.push({ label: '95% interval', format: interval });
    const rows = gains.map(([name, gain]) => [name || '(agreement cost)', gain.mean, gain.ci95].slice(0, columns.length));
    return gains.filter(([name]) => name).length > 1 && h('div.card', h('h3', title), h('p.note', note), sortableTable(title, columns, rows, 1));
  });
}
