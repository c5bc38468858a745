import { hasDraft, openFiles } from '../editor/drafts.js';
import { filePicker } from '../editor/tables.js';
import { h } from '../lib/dom.js';
import { words } from '../lib/format.js';
import { salesDropZone } from '../sales/sales.js';
import { get } from './api.js';

/** By model: the situation that it fits, and the example to open first. */
const SITUATIONS = new Map([
  ['replenishment', ['I supply shops or depots, and demand is uncertain', 'wholesaler/scenario.yaml']],
  ['lot-sizing', ['Orders are known ahead, and setups or freight are dear', 'lot-sizing.yaml']],
  ['production-distribution', ['I make goods on shared machines and send them by truck', 'production-distribution.yaml']],
  ['chip-supply', ['I buy a by-product, and want a contract with a minimum and a maximum', 'cote-nord.yaml']],
  ['steady-demand', ['I have one customer with steady demand', 'steady-demand.yaml']],
  ['cyclic-delivery', ['I deliver to many steady customers on a fixed round', 'cyclic-delivery.yaml']],
  ['pricing', ['My customer sells less when its price rises', 'pricing.yaml']],
]);

const link = example => h('li', h('a', { href: `#/example/${example.path.split('/').map(encodeURIComponent).join('/')}`, title: example.about }, example.name));

/** @param {ModelInfo} model */
function modelCard(model, examples) {
  const [situation, first] = SITUATIONS.get(model.name) ?? [words(model.name)];
  const own = examples.filter(example => example.model === model.name);
  const more = own.filter(example => example.path !== first).sort((a, b) => a.path.startsWith('studies/') - b.path.startsWith('studies/'));
  return h('article.card.model', { 'aria-label': model.name },
    h('h3', situation),
    h('p', h('code', model.name), `: ${model.summary}`),
    h('ul.examples', own.filter(example => example.path === first).map(link)),
    more.length > 0 && h('details', h('summary', `More examples and studies (${more.length})`), h('ul.examples', more.map(link))),
    h('a.button', { href: `#/new/${model.name}` }, 'Open the starter'));
}

/** The way in from a sales file, and under it the models by the situations that they fit. */
export async function startView() {
  const [models, examples] = await Promise.all([get('models'), get('examples')]);
  const place = model => [...SITUATIONS.keys(), model.name].indexOf(model.name);
  const open = async files => {
    await openFiles(files);
    location.hash = '#/draft';
  };
  return [
    h('header.title.welcome',
      h('div', h('h1', 'Which agreement is worth most, and to whom?'),
        h('p', 'See what sharing demand, vendor-managed inventory, consignment or joint planning would bring each company, and on what terms.'))),
    salesDropZone(),
    h('div.heading.situations', h('h2', 'Or choose by your situation'),
      h('div.actions', hasDraft() && h('a.button', { href: '#/draft' }, 'Back to your draft'), filePicker('Open a scenario file', open))),
    h('div.models', models.toSorted((a, b) => place(a) - place(b)).map(model => modelCard(model, examples))),
  ];
}
