import { GRID } from '../lib/colours.js';
import { drawn } from '../lib/format.js';
import { categoryAxis, figureAxis, figureOf, rowAxis, tooltip, valueAxis } from './figure.js';

const MOST_ROWS = 14;

/**
 * Bars side by side or stacked. A few categories run down the side, where long names fit; a crowd runs along the bottom.
 * @param {{title: string, note?: string, category: string, names: string[], axis: string, format: (value: any) => string, stacked?: boolean,
 *   series: {name: string, values: Amount[], colour: string | ((index: number) => string)}[], totals?: Amount[], wide?: boolean}} chart
 */
export function barChart({ title, note, category, names, axis, format, stacked = false, series, totals, wide }) {
  const crowd = names.length > MOST_ROWS;
  const alone = series.length === 1;
  const rowHeight = stacked || alone ? 34 : 16 + 11 * series.length;
  const shown = totals ? [...series, { name: 'Total', values: totals }] : series;
  const colourAt = ({ colour }, i) => (typeof colour === 'string' ? colour : colour(i));
  const figures = alone ? series[0].values : totals;

  return figureOf({
    title, note, wide: wide || crowd,
    height: crowd ? 300 : Math.max(200, 70 + rowHeight * names.length),
    key: alone ? [] : series.map(one => ({ name: one.name, colour: colourAt(one, 0) })),
    option: width => ({
      tooltip: tooltip(([{ dataIndex: i }]) => [names[i], ...shown.filter(one => one.values[i] != null).map(one => [one.name, format(one.values[i])])], 'axis'),
      xAxis: crowd ? categoryAxis(category, names) : valueAxis(axis),
      yAxis: crowd ? valueAxis(axis) : [
        rowAxis(names, width, { splitLine: { show: !stacked && !alone, lineStyle: { color: GRID } } }),
        ...(figures ? [figureAxis(figures.map(format), width)] : []),
      ],
      series: series.map(one => ({
        type: 'bar', stack: stacked ? 'all' : undefined, barMaxWidth: 22, barGap: '12%', emphasis: { disabled: true },
        itemStyle: stacked && !crowd ? { borderColor: '#fff', borderWidth: 0.5 } : {},
        data: one.values.map((value, i) => ({ value: drawn(value), itemStyle: { color: colourAt(one, i) } })),
      })),
    }),
    columns: [{ label: category }, ...shown.map(one => ({ label: one.name, format }))],
    rows: names.map((name, i) => [name, ...shown.map(one => one.values[i])]),
  });
}
