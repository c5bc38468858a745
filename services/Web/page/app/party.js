// One party's view: handing it out, and the page for someone who has only that party's key.
import { button, h, state } from '../lib/dom.js';
import { when } from '../lib/format.js';
import { table } from '../lib/table.js';
import { call, get, runPath, save } from './api.js';
import { ask, attempt } from './dialogs.js';

const FILES = [['report.html', 'Report'], ['summary.csv', 'Results'], ['plan.csv', 'Plan'], ['messages.jsonl', 'Messages']];

/** @param {string} [party] left out with a party's own key */
async function saveView(run, file, party) {
  const query = party == null ? '' : `?${new URLSearchParams({ for: party })}`;
  save(await (await call(runPath(run, `/view/${file}${query}`))).blob(), file);
}

/** @param {string} run @param {string[]} parties */
export const partyReportButton = (run, parties) => button('Report for one party', attempt(async () => {
  const party = h('select', { name: 'party' }, parties.map(name => h('option', { value: name }, name)));
  const content = [h('p', "It holds only that party's own figures and terms, so it can be passed on."), h('label.field', h('span', 'Party'), party)];
  if (await ask('Report for one party', content, h('button.primary', 'Save it'), 'Cancel')) await saveView(run, 'report.html', party.value);
}));

export async function ownRunsView() {
  /** @type {RunInfo[]} */
  const runs = await get('views');
  const files = run => h('div.actions', FILES.map(([file, label]) => button(label, attempt(() => saveView(run.run, file)))));
  return [h('header.title', h('h1', "Your company's results")), runs.length === 0
    ? state('There are none yet', 'Finished runs in which your company takes part will be listed here.')
    : h('div.card', table('Runs', [{ label: 'Run' }, { label: 'Started' }, { label: 'Files' }], runs.map(run => [run.name ?? run.run, when(run.created), files(run)])))];
}
