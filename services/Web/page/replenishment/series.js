// A replenishment plan as series: one product at one party, or several added up.
import { distinct, sum } from '../lib/format.js';

/**
 * @typedef {{party: string, product: string, isShop: boolean, asked: number[], forecast: number[], ordered: number[], stock: number[],
 *   short: number[], low: number[], high: number[]}} StockSeries
 * @typedef {{series: StockSeries[], warmUp: number, supplierOf: Map<string, string>}} StockPlan
 */

const MEASURES = new Map([
  ['demand', 'asked'], ['buyers_ordered', 'asked'], ['forecast', 'forecast'], ['ordered', 'ordered'], ['stock', 'stock'],
  ['lost', 'short'], ['backordered', 'short'], ['owed', 'short'], ['band_low', 'low'], ['band_high', 'high'],
]);

/** @param {PlanLine[]} lines @returns {StockPlan} */
export function stockPlanOf(lines) {
  const series = new Map();
  for (const { party, item, measure, values } of lines.filter(line => MEASURES.has(line.measure))) {
    const key = JSON.stringify([party, item]);
    if (!series.has(key)) series.set(key, { party, product: item, isShop: false });
    series.get(key)[MEASURES.get(measure) ?? measure] = values;
    series.get(key).isShop ||= measure === 'demand';
  }
  return {
    series: [...series.values()],
    warmUp: Math.max(0, lines.find(line => line.measure === 'counted')?.values.indexOf(1) ?? 0),
    supplierOf: new Map(lines.filter(line => line.measure === 'trucks').map(line => [line.item, line.party])),
  };
}

/** @param {StockSeries[]} series */
export const addedUp = (series, measure) => series[0][measure].map((_, t) => series.reduce((total, one) => total + one[measure][t], 0));

/** All that was lost or is waiting may stem from earlier periods, so a period's own shortage is at most its demand. @param {StockSeries} one */
export const unserved = one => one.short.map((short, t) => Math.min(short, one.asked[t]));

export function variance(values) {
  const mean = sum(values) / values.length;
  return sum(values.map(value => (value - mean) ** 2)) / values.length;
}

/** The figures of the counted periods; null where one is undefined. @param {StockSeries} one */
export function figuresOf(one, warmUp) {
  const counted = values => values.slice(warmUp);
  const ratio = (above, below) => (below > 1e-9 ? above / below : null);
  const asked = sum(counted(one.asked));
  const periods = one.asked.length - warmUp;
  const stock = sum(counted(one.stock));
  return {
    asked: asked / periods,
    fillRate: ratio(asked - sum(counted(unserved(one))), asked),
    stock: stock / periods,
    cover: ratio(stock, asked),
    stockOuts: counted(one.short).filter(short => short > 0).length,
    error: ratio(sum(counted(one.forecast.map((forecast, t) => Math.abs(forecast - one.asked[t])))), asked),
    bullwhip: ratio(variance(counted(one.ordered)), variance(counted(one.asked))),
  };
}

/** The parties by how many steps they are from their farthest shop: the shops first, the vendor last. @param {StockPlan} plan */
export function tiersOf({ series, supplierOf }) {
  const heights = new Map();
  for (const shop of distinct(series.filter(one => one.isShop).map(one => one.party))) {
    let height = 0;
    for (let party = shop; party != null; party = supplierOf.get(party)) heights.set(party, Math.max(heights.get(party) ?? 0, height++));
  }
  const tiers = [];
  for (const [party, height] of heights) (tiers[height] ??= []).push(party);
  return tiers;
}
