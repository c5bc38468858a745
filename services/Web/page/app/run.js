import { button, h, redraw, state } from '../lib/dom.js';
import { answerView } from '../result/answer.js';
import { plansView } from '../result/plans.js';
import { policyChoice, readingOf } from '../result/reading.js';
import { byline, disclosureCard, scenarioCard } from '../result/record.js';
import { pointChoices } from '../result/settings.js';
import { agentsPlayer } from './agents.js';
import { call, get, getMessages, playPath, runPath, save } from './api.js';
import { dealButton, dealView } from './deal.js';
import { attempt } from './dialogs.js';
import { partyReportButton } from './party.js';
import { progressView } from './progress.js';
import { copyLink, deleteButton } from './runs.js';

const FILES = [
  ['report.html', 'Report'], ['results.xlsx', 'Excel workbook'], ['summary.csv', 'Results as CSV'], ['plan.csv', 'Plans as CSV'],
  ['results.json', 'Results as JSON'], ['messages.jsonl', 'Messages'],
];

/** @param {Reading} reading */
const playChoices = reading => h('div.controls', pointChoices(reading), policyChoice(reading));

/** @type {Map<string, (reading: Reading) => any>} */
const TABS = new Map(Object.entries({
  Answer: answerView,
  Plans: async reading => {
    const view = plansView(reading, await get(playPath(reading.results.run, 'plan', reading.index, reading.policy.policy)));
    return h('div.plans', playChoices(reading), view);
  },
  Agents: async reading => {
    const { results, index, policy: { policy } } = reading;
    const player = agentsPlayer(reading.parties, reading.colour, results.disclosures);
    const messages = await getMessages(results.run, index, policy);
    player.show(messages);
    const none = state('No messages here', 'A benchmark is solved by one planner, so choose another policy. A run started with --detail 0 keeps no messages.');
    return [playChoices(reading), messages.length === 0 ? none : h('div.agents', player.stage, disclosureCard(results, policy), player.list)];
  },
  Scenario: async ({ results }) => scenarioCard(results, await get(runPath(results.run, '/request'))),
}));

/** One run: its progress until it ends, then its result. @param {import('./main.js').Place} place */
export async function runView(place) {
  /** @type {RunInfo} */
  const info = await get(runPath(place.parts[1]));
  const title = (results, ...actions) => h('header.title', h('div', h('h1', info.name || info.run), byline(info, results)),
    h('div.actions', actions, copyLink(info), deleteButton(info, () => { location.hash = '#/runs'; })));
  if (info.status !== 'done') return [title(), await progressView(info, place)];
  if (info.is_deal) {
    const deal = await dealView(info);
    return [title(undefined, deal.actions), deal.body];
  }

  /** @type {RunResults} */
  const results = await get(runPath(info.run, '/results'));
  const [tabs, body] = [h('nav.tabs', { 'aria-label': 'Parts of the result' }), h('div')];
  let latest;
  const draw = async choice => {
    latest = choice;
    const choose = change => {
      const next = { ...choice, ...change };
      const query = new URLSearchParams({ ...(next.index > 0 && { point: next.index + 1 }), ...(next.policy && { policy: next.policy }) });
      history.replaceState(null, '', `#/runs/${info.run}/${next.tab.toLowerCase()}${query.size > 0 ? `?${query}` : ''}`);
      draw(next);
    };
    redraw(tabs, [...TABS.keys()].map(tab => h('button', { type: 'button', name: tab, 'aria-current': `${tab === choice.tab}`, onclick: () => choose({ tab }) }, tab)));
    body.ariaBusy = 'true';
    const content = await Promise.resolve(TABS.get(choice.tab)?.(readingOf(results, choice, choose)))
      .catch(error => state('This could not be shown', error.message, button('Try again', () => draw(choice), '.primary')));
    if (latest !== choice) return;
    redraw(body, content);
    body.ariaBusy = null;
  };
  await draw({
    tab: [...TABS.keys()].find(tab => tab.toLowerCase() === place.parts[2]) ?? 'Answer',
    index: Number(place.query.get('point') ?? 1) - 1,
    policy: place.query.get('policy'),
  });
  return [title(results, results.points.length === 1 && dealButton(info), partyReportButton(info.run, Object.keys(results.points[0].policies[0].parties)), downloads(info.run)), tabs, body];
}

function downloads(run) {
  const item = (file, label) => h('button', {
    type: 'button',
    onclick: attempt(async () => {
      save(await (await call(runPath(run, `/files/${file}`))).blob(), file);
      menu.open = false;
    }),
  }, label, h('small', file));
  const menu = h('details.menu', {
    onkeydown: event => {
      if (event.key !== 'Escape') return;
      menu.open = false;
      menu.firstChild.focus();
    },
  }, h('summary.button.primary', 'Download'), h('div', FILES.map(([file, label]) => item(file, label)), h('p.note', "Each holds every party's figures. The report and the messages also hold their costs.")));
  return menu;
}

addEventListener('click', event => {
  for (const menu of document.querySelectorAll('details.menu[open]'))
    if (event.isTrusted && !event.composedPath().includes(menu)) menu.removeAttribute('open');
});
