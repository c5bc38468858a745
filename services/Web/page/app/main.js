// Shows the view that the address names. A view is a function of its place that gives the page's content.
import { editorView } from '../editor/editor.js';
import { button, h, redraw, state } from '../lib/dom.js';
import { useLabels } from '../lib/labels.js';
import { salesView } from '../sales/sales.js';
import { compareView } from './compare.js';
import { ownRunsView } from './party.js';
import { runView } from './run.js';
import { runsView } from './runs.js';
import { startView } from './start.js';

/** @typedef {{parts: string[], query: URLSearchParams, left: AbortSignal, reload: () => void}} Place */

const view = /** @type {HTMLElement} */ (document.getElementById('view'));
let visit = new AbortController();

/** @param {Place} place */
function viewOf(place) {
  const [first, second] = place.parts;
  if (!first) return startView();
  if (first === 'sales') return salesView(place);
  if (first === 'runs') return second ? runView(place) : runsView(place);
  if (first === 'compare') return compareView(place);
  if (['new', 'example', 'copy', 'draft'].includes(first)) return editorView(place);
  throw new Error('There is no such page.');
}

async function show() {
  visit.abort();
  const { signal } = visit = new AbortController();
  const [path, query] = location.hash.replace(/^#\/?/, '').split('?');
  view.ariaBusy = 'true';
  useLabels(null);
  const slow = setTimeout(() => signal.aborted || redraw(view, state('Loading…', 'If this lasts, check that the server is running.')), 300);
  let content;
  try {
    content = await viewOf({ parts: path.split('/').map(decodeURIComponent), query: new URLSearchParams(query), left: signal, reload: show });
  } catch (error) {
    // A party's own key is refused everything but its list.
    if (error.cause === 403) content = await ownRunsView().catch(() => null);
    content ??= state('This could not be shown', error.message, button('Try again', show, '.primary'), h('a.button', { href: '#/runs' }, 'See all runs'));
  }
  clearTimeout(slow);
  if (signal.aborted) return;
  redraw(view, content);
  view.ariaBusy = null;
  document.title = [view.querySelector('h1')?.textContent, 'SupplyChainAgents'].filter(Boolean).join(' · ');
  document.querySelectorAll('.top nav a').forEach((link, i) => link.setAttribute('aria-current', `${(i === 1) === /^(runs|compare)/.test(path)}`));
}

addEventListener('hashchange', async () => {
  await show();
  view.focus({ preventScroll: true });
  scrollTo(0, 0);
});
show();
