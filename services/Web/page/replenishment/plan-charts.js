import { figureOf, periodAxis, tooltip, valueAxis } from '../charts/figure.js';
import { GRID, INK, MUTED } from '../lib/colours.js';
import { count, drawn, figure, quantity } from '../lib/format.js';
import { periodLabel, periodName, quantityLabel } from '../lib/labels.js';
import { addedUp, tiersOf, variance } from './series.js';

/** @typedef {import('./series.js').StockSeries} StockSeries */

const SHORT = '#d55e00', BAND = '#c9d6e2', FORECAST = '#e69f00';
const TIERS = ['#0072b2', '#009e73', '#e69f00', '#cc79a7', '#56b4e9', '#d55e00'];

const line = ({ values, colour }, more = {}) => ({
  type: 'line', symbol: 'none', color: colour, data: values.map(drawn), lineStyle: { width: 1.6 }, emphasis: { disabled: true }, ...more,
});

/** @param {{title: string, note: string, shown: any[], series: object[], warmUp: number, key?: any[], wide?: boolean}} chart */
function overPeriods({ title, note, shown, series, warmUp, key = shown, wide = false }) {
  const periods = shown[0].values.length;
  const label = { color: MUTED, position: 'insideTop', formatter: 'Warm-up' };
  const markArea = { silent: true, itemStyle: { color: GRID, opacity: 0.45 }, label, data: [[{ xAxis: 0 }, { xAxis: warmUp - 1 }]] };
  return figureOf({
    title, note, key, wide, height: 260,
    option: width => ({
      tooltip: tooltip(([{ dataIndex: t }]) => [`${periodLabel()} ${periodName(t)}`, ...shown.map(one => [one.name, quantity(one.values[t])])], 'axis'),
      xAxis: periodAxis(periodLabel(), periods, width),
      yAxis: valueAxis(quantityLabel()),
      series: [...series, ...(warmUp > 1 ? [{ type: 'line', data: [], markArea }] : [])],
    }),
    columns: [{ label: periodLabel() }, ...shown.map(one => ({ label: one.name, format: quantity }))],
    rows: shown[0].values.map((_, t) => [periodName(t), ...shown.map(one => one.values[t])]),
  });
}

/** @param {StockSeries[]} chosen all of one party */
export function stockChart(chosen, subject, colour, warmUp) {
  const stock = { name: 'Closing stock', colour, values: addedUp(chosen, 'stock') };
  const low = { name: 'Band, low', colour: BAND, values: addedUp(chosen, 'low') };
  const high = { name: 'Band, high', colour: BAND, values: addedUp(chosen, 'high') };
  const short = { name: chosen[0].isShop ? 'Customers not served' : 'Owed to buyers', colour: SHORT, values: addedUp(chosen, 'short') };
  const width = { colour: BAND, values: high.values.map((value, t) => value - low.values[t]) };
  return overPeriods({
    title: `Stock of ${subject}`, warmUp, shown: [stock, low, high, short], key: [stock, { name: 'Planned band', colour: BAND }, short],
    note: 'The band runs from the stock meant to be left before a delivery to the stock just after one. Stock-outs hang below zero.',
    series: [
      line(low, { stack: 'band', lineStyle: { width: 0 } }),
      line(width, { stack: 'band', lineStyle: { width: 0 }, areaStyle: { opacity: 0.7 } }),
      { type: 'bar', color: SHORT, barMinWidth: 2, barMaxWidth: 12, barMinHeight: 3, data: short.values.map(value => (value > 0 ? drawn(-value) : null)) },
      line(stock, { z: 3 }),
    ],
  });
}

/** @param {StockSeries[]} chosen all of one party */
export function forecastChart(chosen, subject, warmUp) {
  const asked = { name: chosen[0].isShop ? 'Demand' : 'Its buyers\' orders', colour: INK, values: addedUp(chosen, 'asked') };
  const forecast = { name: 'Forecast', colour: FORECAST, values: addedUp(chosen, 'forecast') };
  return overPeriods({
    title: `Demand and forecast of ${subject}`, note: 'Each forecast was made before its period\'s demand was known.', warmUp, shown: [asked, forecast],
    series: [line(asked, { lineStyle: { width: 1 } }), line(forecast, { lineStyle: { width: 2 } })],
  });
}

/** @param {import('./series.js').StockPlan} plan @param {StockSeries[]} series those of the chosen products, at all parties */
export function tiersChart(plan, series, subject, colourOf) {
  const shops = series.filter(one => one.isShop);
  if (shops.length === 0) return null;
  const demand = addedUp(shops, 'asked');
  const swing = values => variance(values.slice(plan.warmUp));
  const tiers = tiersOf(plan);
  const isSerial = tiers.every(parties => parties.length === 1);
  const orders = tiers.flatMap((parties, tier) => {
    const own = series.filter(one => parties.includes(one.party));
    if (own.length === 0) return [];
    const values = addedUp(own, 'ordered');
    const who = parties.length === 1 ? parties[0] : tier === 0 ? count(parties.length, 'shop') : count(parties.length, 'supplier');
    const ratio = swing(demand) > 1e-9 ? ` (× ${figure(Number((swing(values) / swing(demand)).toPrecision(2)))})` : '';
    return [{ name: `Orders for ${who}${ratio}`, colour: isSerial ? colourOf(parties[0]) : TIERS[tier % TIERS.length], values }];
  });
  const shown = [{ name: 'End demand', colour: INK, values: demand }, ...orders];
  return overPeriods({
    title: `Orders up the tiers, for ${subject}`, warmUp: plan.warmUp, shown, wide: true,
    note: 'In brackets: the variance of a tier\'s orders over that of end demand. Ordering in batches raises it too.',
    series: shown.map((one, i) => line(one, { z: 10 - i, lineStyle: { width: i === 0 ? 2 : 1.2 } })),
  });
}
