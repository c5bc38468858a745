import { h, redraw, select, state } from '../lib/dom.js';
import { distinct, words } from '../lib/format.js';
import { stockPlanView } from '../replenishment/plans.js';
import { measureChart, planCharts } from './plan-charts.js';
import { isSteady } from './reading.js';

/** What was carried out under the chosen policy. @param {Reading} reading @param {PlanLine[]} lines */
export function plansView(reading, lines) {
  const { results } = reading;
  if (lines.length === 0) {
    return !isSteady(results.model)
      ? state('No plan was kept', 'A run keeps plans unless it was started with --detail 0 or its parties are sealed. Run it again to see them.')
      : state('There is no plan by period', 'Demand is constant here, so the terms under the answer are the whole plan.');
  }
  if (results.model === 'replenishment') return stockPlanView(reading, lines);
  const parties = distinct(lines.map(line => line.party));
  const view = h('div');
  const draw = (party, measure) => {
    const own = lines.filter(line => party == null || line.party === party);
    const measures = distinct(own.map(line => line.measure));
    const extra = measures.includes(measure) ? measure : null;
    redraw(view,
      h('div.controls',
        select('Party', ['All parties', ...parties], parties.indexOf(party) + 1, i => draw(parties[i - 1], extra)),
        select('Add a chart of', ['Choose a measure', ...measures.map(words)], measures.indexOf(extra) + 1, i => draw(party, measures[i - 1]))),
      results.replications > 1 && h('p.note', `The first of ${results.replications} replications.`),
      h('div.grid', extra && measureChart(extra, results.model)(own, reading), planCharts(own, reading)));
  };
  draw(null, null);
  return view;
}
