// Which charts show a plan, by model. A model that is not listed gets one for each of its measures.
import { periodChart, scheduleChart } from '../charts/periods.js';
import { lineColour, MOST_COLOURS } from '../lib/colours.js';
import { distinct, quantity, sum, words } from '../lib/format.js';
import { periodLabel } from '../lib/labels.js';

/** @typedef {(lines: PlanLine[], reading: Reading) => any} PlanChart */

const total = lines => lines[0].values.map((_, t) => sum(lines.map(line => line.values[t] ?? 0)));

/** One series for each party, or for each item where there is one party. A crowd is added up. @param {PlanLine[]} lines @param {Reading} reading */
function seriesOf(lines, { parties, colour }) {
  const byItem = distinct(lines.map(line => line.party)).length === 1 && lines.every(line => line.item);
  const nameOf = line => (byItem ? line.item : line.party);
  const series = distinct(lines.map(nameOf)).map((name, i) => ({
    name, colour: parties.includes(name) ? colour(name) : lineColour(i), values: total(lines.filter(line => nameOf(line) === name)),
  }));
  if (series.length <= MOST_COLOURS) return series;
  if (!series.every(one => parties.includes(one.name))) return [{ name: `${lines[0].party}, all ${series.length} items`, colour: colour(lines[0].party), values: total(series) }];
  return distinct(series.map(one => one.colour)).map(shared => series.filter(one => one.colour === shared))
    .map(alike => ({ ...alike[0], name: alike.length > 1 ? `${alike.length} parties together` : alike[0].name, values: total(alike) }));
}

/** @returns {PlanChart} */
const overTime = (title, measures, more = {}) => (lines, reading) => {
  const found = lines.filter(line => measures.includes(line.measure));
  return found.length > 0 && periodChart({ title, series: seriesOf(found, reading), ...more });
};

const stacked = (title, measures, more = {}) => overTime(title, measures, { stacked: true, ...more });

/** @returns {PlanChart} */
const deliveries = (measure, receiver, period = periodLabel()) => (lines, { colour }) => {
  const series = lines.filter(line => line.measure === measure).map(line => ({ name: receiver(line), row: receiver(line), colour: colour(receiver(line)), values: line.values }));
  return series.length > 0 && scheduleChart({ title: 'Delivery schedule', note: 'A mark is a delivery, and its area the quantity.', series, period });
};

/** @type {PlanChart} */
function machines(lines) {
  const runs = lines.filter(line => line.measure === 'hours').map(line => {
    const cut = line.item.indexOf('/');
    return { name: line.item, row: line.item.slice(0, cut), family: line.item.slice(cut + 1), values: line.values };
  });
  const families = distinct(runs.map(run => run.family));
  return runs.length > 0 && scheduleChart({
    title: 'Machine schedule', note: 'The colour is the family that a machine runs, and the area its hours.', unit: 'Hours',
    key: families.map((name, i) => ({ name, colour: lineColour(i) })), series: runs.map(run => ({ ...run, colour: lineColour(families.indexOf(run.family)) })),
  });
}

/** @type {PlanChart} */
function contracts(lines, { policy: { terms }, colour }) {
  const bounded = lines.filter(line => line.measure === 'chips_shipped' && terms.minimum?.[line.party] != null);
  return bounded.length <= MOST_COLOURS && bounded.map(({ party, values }) => periodChart({
    title: `Orders to ${party} inside the contract`,
    note: quantity(terms.minimum[party]) === quantity(terms.maximum[party])
      ? `The minimum and the maximum are both ${quantity(terms.maximum[party])}, so the order is fixed as far as capacity allows.`
      : `The band is the agreed ${quantity(terms.minimum[party])} to ${quantity(terms.maximum[party])}, as far as capacity allows.`,
    series: [{ name: 'Chips ordered', colour: colour(party), values }], bounds: [terms.minimum[party], terms.maximum[party]],
  }));
}

/** @type {Map<string, PlanChart[]>} */
const CHARTS = new Map([
  ['chip-supply', [
    contracts, stacked('Chips delivered to the paper mill', ['chips_shipped']), overTime('Production: wood sawn and paper made', ['wood', 'paper_made']),
    overTime('Stock of chips', ['chips_stock']), overTime('Stock of lumber and paper', ['lumber_stock', 'paper_stock']), stacked('Chips discarded', ['chips_discarded']),
  ]],
  ['lot-sizing', [
    deliveries('received', line => line.party), stacked('Production', ['produced']), overTime('Stock', ['stock']),
    stacked('Shipments', ['shipped']), stacked('Demand', ['demand']),
  ]],
  ['production-distribution', [machines, overTime('Stock', ['stock']), stacked('Production', ['produced']), stacked('Shipments', ['shipped'])]],
  ['cyclic-delivery', [deliveries('shipped', line => line.item, 'Basic period'), stacked('Load of each basic period', ['shipped'], { period: 'Basic period' })]],
]);

/** @returns {PlanChart} */
export const measureChart = (measure, model) => overTime(words(measure), [measure], {
  unit: /hours$/.test(measure) ? 'Hours' : undefined, period: model === 'cyclic-delivery' ? 'Basic period' : undefined,
});

/** @type {PlanChart} */
export function planCharts(lines, reading) {
  const { model } = reading.results;
  return (CHARTS.get(model) ?? distinct(lines.map(line => line.measure)).map(measure => measureChart(measure, model))).map(chart => chart(lines, reading));
}
