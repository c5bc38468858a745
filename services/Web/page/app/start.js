import { hasDraft, openFiles } from '../editor/drafts.js';
import { filePicker } from '../editor/tables.js';
import { h } from '../lib/dom.js';
import { words } from '../lib/format.js';
import { get } from './api.js';

/** The models, each with its starter and examples. */
export async function startView() {
  const [models, examples] = await Promise.all([get('models'), get('examples')]);
  const depth = example => example.path.split('/').length;
  const link = example => h('li', h('a', { href: `#/example/${example.path.split('/').map(encodeURIComponent).join('/')}`, title: example.about }, example.name),
    /^(large|studies)\//.test(example.path) && h('span.badge', example.path.startsWith('large/') ? 'Large' : 'Study'));
  const card = model => h('article.card.model', { 'aria-label': model.name },
    h('h2', words(model.name)),
    h('p', model.summary.charAt(0).toUpperCase() + model.summary.slice(1)),
    h('ul.examples', examples.filter(example => example.model === model.name).sort((a, b) => depth(a) - depth(b)).map(link)),
    h('a.button', { href: `#/new/${model.name}` }, 'Open the starter'));
  const open = async files => {
    await openFiles(files);
    location.hash = '#/draft';
  };
  return [
    h('header.title.welcome',
      h('div', h('h1', 'Which agreement is worth most, and to whom?'),
        h('p', 'Each company plans for itself, as an agent. Pick a supply chain, put in your figures, and see what every way of working together would bring.')),
      h('div.actions', hasDraft() && h('a.button', { href: '#/draft' }, 'Back to your draft'), filePicker('Open a scenario file', open))),
    h('div.models', models.map(card)),
  ];
}
