import { boundChart } from '../charts/bound.js';
import { convergenceChart } from '../charts/convergence.js';
import { allGainsChart, breakdownChart, causesChart, gainsChart } from '../charts/money.js';
import { h } from '../lib/dom.js';
import { count, distinct, money, moneyOrSealed, percent, signed, sum, words, yardstick } from '../lib/format.js';
import { currencyLabel } from '../lib/labels.js';
import { serviceChart, sourceCards } from '../replenishment/answer.js';
import { assumedNote } from './assumed.js';
import { experimentAnswer, experimentSection } from './experiment.js';
import { againstBaseline, isSteady, policyChoice } from './reading.js';
import { describe, pointChoices, settingsOf } from './settings.js';
import { lossTable, partyTable, policyTable, termsCards } from './tables.js';

/** The answer, and the charts and tables that bear it out. @param {Reading} reading */
export function answerView(reading) {
  const { results, point, policy } = reading;
  const experiment = results.points.length > 1;
  // Where nothing beats the baseline, the last policy shows who would gain from the best possible plan.
  const leader = point.policies.find(one => one.policy === point.best && one.policy !== results.baseline) ?? point.policies.at(-1);
  return [
    experiment && [
      h('section.hero', h('p.eyebrow', 'The experiment'), h('p.overall', experimentAnswer(results)), h('div.controls', pointChoices(reading))),
      experimentSection(reading),
      h('div.heading', h('h2', `At ${describe(settingsOf(results), point) || `point ${reading.index + 1}`}`), h('div.controls', pointChoices(reading, 'lower '))),
    ],
    h('section.hero', h('p.eyebrow', 'The answer'), h('p.answer', point.finding ?? point.answer), doubts(point), assumedNote(results.assumed),
      tiles(reading), notes(point)),
    h('section.grid', boundChart(reading), gainsChart(reading, leader), policyTable(reading), lossTable(reading), serviceChart(reading), allGainsChart(reading),
      point.policies.map(one => convergenceChart(results, one))),
    h('section',
      h('div.heading', h('h2', `Inside ${policy.policy}`), h('div.controls', policyChoice(reading))),
      h('div.grid', causesChart(reading), breakdownChart(reading), policy !== leader && gainsChart(reading, policy), partyTable(reading),
        sourceCards(reading), termsCards(reading))),
  ];
}

/** @param {Reading} reading */
function tiles({ results, point, parties }) {
  const best = point.policies.find(policy => policy.policy === point.best);
  if (!best) return null;
  const tile = (label, value, detail) => h('div.tile', h('dt', label), h('dd', h('strong', value), h('span', detail)));
  const gain = againstBaseline(results, point, best.policy)?.chain;
  const yearly = `${currencyLabel() ? `, in ${currencyLabel()}` : ''}${isSteady(results.model) ? ', per year' : ''}`;
  return h('dl.tiles',
    tile(point.settled === false ? 'Ahead, but not settled' : 'Best policy', best.policy, best.policy === results.baseline ? 'the baseline' : `${results.objective} ${moneyOrSealed(best.total)}`),
    gain?.mean == null
      ? tile(`${words(results.objective)} of the chain${yearly}`, moneyOrSealed(best.total), best.ci95 != null && `± ${money(best.ci95)}`)
      : tile(`The chain ${results.objective === 'profit' ? 'gains' : 'saves'}${yearly}`, money(gain.mean),
        `${gain.ci95 == null ? '' : `± ${money(gain.ci95)} `}against ${results.baseline}`),
    best.efficiency != null && tile('Efficiency', percent(best.efficiency), `of ${yardstick(results.model)}`),
    best.mend ? tile('Side payments', money(best.least_payment ?? fairPayments(best)), paymentsNote(best))
      : best.verdict === 'efficient' ? tile('Losers', 'None', `of ${count(parties.length, 'party', 'parties')}`)
        : best.verdict === 'potentially-efficient' && tile('Largest loss', signed(Math.min(...Object.values(best.gains ?? {}).map(Number))), 'of any one party'));
}

/** @param {PolicyResult} policy */
const fairPayments = policy => sum(Object.values(policy.mend ?? {}).filter(amount => amount > 0));

/** @param {PolicyResult} policy */
const paymentsNote = policy => `leave no party worse off${policy.least_payment == null ? '' : `; ${money(fairPayments(policy))} share the gain`}`;

/** @param {PointResult} point */
const doubts = point => point.settled === false && h('div.doubts', h('b', 'Why this is not settled'), h('ul', point.doubts?.map(doubt => h('li', doubt.text))));

/** @param {PointResult} point */
function notes({ policies }) {
  const all = distinct(policies.flatMap(policy => policy.notes));
  const about = note => policies.filter(policy => policy.notes.includes(note)).map(policy => policy.policy).join(', ');
  return all.length > 0 && h('ul.notes', all.map(note => h('li', h('b', `${about(note)}: `), note)));
}
