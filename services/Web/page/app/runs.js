import { button, h, redraw, state } from '../lib/dom.js';
import { when, words } from '../lib/format.js';
import { table } from '../lib/table.js';
import { call, get, runPath } from './api.js';
import { attempt, confirmDeletion } from './dialogs.js';

/** @param {RunInfo} run */
export const deleteButton = (run, then) => button('Delete', attempt(async () => {
  if (!await confirmDeletion(run.name ?? run.run)) return;
  await call(runPath(run.run), 'DELETE');
  then();
}));

/** @param {RunInfo} run */
export const copyLink = run => h('a.button', { href: `#/copy/${run.run}` }, 'Copy and change');

/** Past runs. Two of them can be ticked and compared. @param {import('./main.js').Place} place */
export async function runsView({ left, reload }) {
  /** @type {RunInfo[]} */
  const runs = await get('runs');
  if (runs.length === 0)
    return [h('h1', 'Runs'), state('No runs yet', 'Pick an example and run it; it will be kept here.', h('a.button.primary', { href: '#/' }, 'Start a run'))];

  const ticked = new Set();
  const hint = h('span.note', 'Tick two finished runs to compare them.');
  const compare = button('Compare', () => { location.hash = `#/compare/${runs.filter(run => ticked.has(run.run)).map(run => run.run).reverse().join('/')}`; }, '.primary');
  compare.disabled = true;
  const tick = run => h('input', {
    type: 'checkbox', 'aria-label': `Compare ${run.name}, run ${run.run}`, disabled: run.status !== 'done' || run.is_deal,
    onchange: () => {
      if (!ticked.delete(run.run)) ticked.add(run.run);
      compare.disabled = ticked.size !== 2;
    },
  });
  const cells = new Map(runs.map(run => [run.run, { box: tick(run), status: h('span', badge(run)) }]));
  const row = run => [
    h('div.named', cells.get(run.run)?.box, h('div', h('a', { href: `#/runs/${run.run}` }, run.name || run.run), h('small', `${run.model} · ${run.run}`))),
    when(run.created), cells.get(run.run)?.status, h('div.actions', copyLink(run), deleteButton(run, reload)),
  ];

  const refresh = async latest => {
    for (const run of latest) {
      const cell = cells.get(run.run);
      if (!cell) continue;
      redraw(cell.status, badge(run));
      cell.box.disabled = run.status !== 'done';
    }
    if (latest.some(run => run.status === 'running')) setTimeout(() => left.aborted || get('runs').then(refresh, reload), 1000);
  };
  refresh(runs);
  return [
    h('header.title', h('h1', 'Runs'), h('div.actions', hint, compare)),
    h('div.card.runs', table('Runs', ['Run', 'Started', 'Status', 'Actions'].map(label => ({ label })), runs.map(row))),
  ];
}

/** @param {RunInfo} run */
const badge = run => h(`span.badge.${run.status}`, words(run.status), run.status === 'running' && ` ${Math.floor(100 * run.plays_done / run.plays)}%`);
