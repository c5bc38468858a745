import { h, redraw, select } from '../lib/dom.js';
import { distinct, figure, percent, quantity } from '../lib/format.js';
import { sortableTable } from '../lib/sortable.js';
import { forecastChart, stockChart, tiersChart } from './plan-charts.js';
import { figuresOf, stockPlanOf } from './series.js';

/** Three charts of one party and product, over a table of all of them. @param {Reading} reading @param {PlanLine[]} lines */
export function stockPlanView({ results, colour }, lines) {
  const plan = stockPlanOf(lines);
  const charts = h('div');
  const parties = distinct(plan.series.map(one => one.party));

  /** @param {string | null} wanted null for all products */
  const draw = (party, wanted) => {
    const products = plan.series.filter(one => one.party === party).map(one => one.product);
    const product = products.length === 1 ? products[0] : products.find(name => name === wanted) ?? null;
    const series = plan.series.filter(one => product == null || one.product === product);
    const chosen = series.filter(one => one.party === party);
    const goods = product ?? 'all products';
    redraw(charts,
      h('div.controls',
        select('Party', parties, parties.indexOf(party), i => draw(parties[i], product)),
        products.length > 1
          && select('Product', ['All products', ...products], products.indexOf(product ?? '') + 1, i => draw(party, products[i - 1] ?? null))),
      results.replications > 1 && h('p.note', `The first of ${results.replications} replications.`),
      h('div.grid',
        stockChart(chosen, `${goods} at ${party}`, colour(party), plan.warmUp),
        forecastChart(chosen, `${goods} at ${party}`, plan.warmUp),
        tiersChart(plan, series, goods, colour)));
  };
  const show = one => {
    draw(one.party, one.product);
    charts.querySelector('.controls').scrollIntoView();
  };
  draw(plan.series.find(one => one.isShop)?.party, null);
  return [charts, seriesCard(plan, show)];
}

/** @param {import('./series.js').StockPlan} plan */
function seriesCard({ series, warmUp }, show) {
  const rows = series.map(one => {
    const { asked, fillRate, stock, cover, stockOuts, error, bullwhip } = figuresOf(one, warmUp);
    const link = h('button.link', { type: 'button', 'aria-label': `Show ${one.product} at ${one.party}`, onclick: () => show(one) }, one.product);
    return [link, one.party, asked, fillRate, stockOuts, stock, cover, error, bullwhip];
  });
  const columns = [
    { label: 'Product' }, { label: 'Party' }, { label: 'Mean demand', format: quantity }, { label: 'Fill rate', format: percent },
    { label: 'Periods short', format: quantity }, { label: 'Mean stock', format: quantity }, { label: 'Periods of cover', format: quantity },
    { label: 'Forecast error', format: percent }, { label: 'Bullwhip', format: figure },
  ];
  return h('section.card.series', h('h3', 'Every product at every party'),
    h('p.note', `${warmUp > 0 ? 'After the warm-up. ' : ''}Sort by a heading, and choose a product to see its charts.`),
    sortableTable('Series', columns, rows, 2));
}
