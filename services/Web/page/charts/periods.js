import { GRID } from '../lib/colours.js';
import { drawn, quantity } from '../lib/format.js';
import { periodLabel, periodName, quantityLabel } from '../lib/labels.js';
import { figureOf, periodAxis, rowAxis, tooltip, valueAxis } from './figure.js';

/** @typedef {{name: string, colour: string, values: number[]}} Series */

const periodsOf = series => Array.from({ length: Math.max(...series.map(one => one.values.length)) }, (_, t) => t + 1);

/** @param {Series[]} series */
const tableOf = (period, series) => ({
  columns: [{ label: period }, ...series.map(one => ({ label: one.name, format: quantity }))],
  rows: periodsOf(series).map(t => [periodName(t - 1), ...series.map(one => one.values[t - 1])]),
});

/**
 * Quantities over time, as lines or stacked bars, optionally inside a band.
 * @param {{title: string, note?: string, series: Series[], stacked?: boolean, unit?: string, period?: string, bounds?: [number, number]}} chart
 */
export function periodChart({ title, note, series, stacked = false, unit = quantityLabel(), period = periodLabel(), bounds }) {
  const periods = periodsOf(series);
  const limits = (bounds ?? []).map((value, i) => ({ name: i === 0 ? 'Minimum' : 'Maximum', colour: series[0].colour, values: periods.map(() => value) }));
  const all = [...series, ...limits];
  const flat = { type: 'line', symbol: 'none', silent: true, color: series[0].colour, lineStyle: { width: 1, type: 'dashed' } };
  return figureOf({
    title, note, key: bounds ? [] : series, height: 240,
    option: width => ({
      tooltip: tooltip(([{ dataIndex: t }]) => [`${period} ${periodName(t)}`, ...all.map(one => [one.name, quantity(one.values[t])])], 'axis'),
      xAxis: periodAxis(period, periods.length, width, { boundaryGap: stacked || periods.length === 1 }),
      yAxis: valueAxis(unit),
      series: [
        ...series.map(one => ({
          color: one.colour, data: one.values.map(drawn), emphasis: { disabled: true },
          ...(stacked ? { type: 'bar', stack: 'all', barMaxWidth: 36 } : { type: 'line', symbol: 'circle', symbolSize: 5, showSymbol: periods.length <= 30 }),
        })),
        ...limits.map((limit, i) => ({ ...flat, data: limit.values, areaStyle: i === 1 ? { origin: bounds?.[0], opacity: 0.12 } : undefined })),
      ],
    }),
    ...tableOf(period, all),
  });
}

/**
 * A row for each party or machine, and a mark wherever something happens, its area in proportion to the amount.
 * @param {{title: string, note: string, series: (Series & {row: string})[], key?: {name: string, colour: string}[], unit?: string, period?: string}} chart
 */
export function scheduleChart({ title, note, series, key, unit = quantityLabel(), period = periodLabel() }) {
  const [periods, rows] = [periodsOf(series), [...new Set(series.map(one => one.row))]];
  const most = series.reduce((top, one) => Math.max(top, ...one.values), 0);
  const rowHeight = rows.length > 12 ? 18 : 40;
  return figureOf({
    title, note, key, wide: true, height: 70 + rowHeight * rows.length, ...tableOf(period, series),
    option: width => {
      const room = Math.max(4, Math.min(rowHeight - 4, (width - 90) / periods.length - 1));
      return {
        tooltip: tooltip(hit => [series[hit.seriesIndex].name, [period, periodName(hit.value[0])], [unit, quantity(hit.value[2])]]),
        xAxis: periodAxis(period, periods.length, width),
        yAxis: rowAxis(rows, width, { axisLine: { show: false }, splitLine: { show: true, lineStyle: { color: GRID } } }),
        series: series.map(one => ({
          type: 'scatter', symbol: 'roundRect', color: one.colour, itemStyle: { opacity: 1 }, progressive: 0,
          symbolSize: value => Math.max(3, room * Math.sqrt(value[2] / most)),
          data: one.values.map((value, t) => [t, rows.indexOf(one.row), value]).filter(mark => mark[2] > most * 1e-7),
        })),
      };
    },
  });
}
