// The script of term-sheet.html.
import { termSheet } from './deal/sheet.js';
import { button, h, redraw } from './lib/dom.js';
import { when } from './lib/format.js';

/** @type {{info: RunInfo, results: DealResults}} */
const { info, results } = JSON.parse(document.getElementById('run')?.textContent ?? '');

redraw(document.getElementById('view'), [
  h('header.title',
    h('div', h('h1', `Term sheet: ${results.name ?? results.model}`),
      h('p.byline', `${results.model} · ${when(info.created)} · run ${results.run} · SupplyChainAgents ${results.release}`)),
    h('div.actions', button('Print', () => print()))),
  termSheet(results),
]);
