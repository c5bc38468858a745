// The script of report.html. Exports/ScriptBundle.cs joins it with the modules that it imports.
import { button, h, redraw, state } from './lib/dom.js';
import { answerView } from './result/answer.js';
import { plansView } from './result/plans.js';
import { readingOf } from './result/reading.js';
import { byline, disclosureCard, scenarioCard } from './result/record.js';

/** @type {{info: RunInfo, results: RunResults, request: RunRequest, plans: Record<string, PlanLine[]>[]}} */
const { info, results, request, plans } = JSON.parse(document.getElementById('run')?.textContent ?? '');

function draw(choice) {
  const reading = readingOf(results, choice, change => draw({ ...choice, ...change }));
  const { policy } = reading.policy;
  const lines = plans[reading.index]?.[policy];
  const why = reading.index < plans.length ? 'The plans are too large for it to hold them all.'
    : `To stay small, it holds the plans of the first ${plans.length} points.`;
  redraw(document.getElementById('view'),
    h('header.title', h('div', h('h1', results.name ?? results.model), byline(info, results)), h('div.actions', button('Print', () => print()))),
    h('p.note', "This report holds the whole scenario, and with it every party's costs, demand and results. Only sealed parties keep theirs."),
    answerView(reading),
    (lines ?? plans[0][policy])?.length !== 0 && h('section', h('h2', `The plan under ${policy}`), lines
      ? plansView(reading, lines)
      : state('This plan is not in the report', `${why} plan.csv and the web page have them all.`)),
    h('section', h('h2', 'What was disclosed'), disclosureCard(results, policy)),
    h('section', h('h2', 'The scenario'), scenarioCard(results, request)));
}

draw({});
