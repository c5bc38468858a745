import { termSheet } from '../deal/sheet.js';
import { button } from '../lib/dom.js';
import { call, get, post, runPath, save } from './api.js';
import { attempt } from './dialogs.js';
import { partyReportButton } from './party.js';

/** The next step from a result: the same scenario, searched for terms. @param {RunInfo} info */
export const dealButton = info => button('Find terms', attempt(async () => {
  const started = await post('deals', await get(runPath(info.run, '/request')));
  location.hash = `#/runs/${started.run}`;
}));

/** A finished search, and the buttons for its files. @param {RunInfo} info */
export async function dealView(info) {
  /** @type {DealResults} */
  const results = await get(runPath(info.run, '/results'));
  const download = (label, files, kind) => button(label, attempt(async () => {
    for (const file of files) save(await (await call(runPath(info.run, `/files/${file}`))).blob(), file);
  }), kind);
  return {
    actions: [download('Term sheet', ['term-sheet.html'], '.primary'), download('Scenario with the terms', ['deal.yaml', ...results.tables]),
      partyReportButton(info.run, Object.keys(results.agreements[0].parties))],
    body: termSheet(results),
  };
}
