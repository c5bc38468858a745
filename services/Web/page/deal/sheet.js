import { h } from '../lib/dom.js';
import { distinct, interval, named, percent, quantity, signed } from '../lib/format.js';
import { useLabels } from '../lib/labels.js';
import { trimmedTable } from '../lib/table.js';
import { assumedNote } from '../result/assumed.js';
import { tornado } from './tornado.js';

const list = items => h('ul', items.map(item => h('li', item)));

const part = (title, ...content) => h('section.card', h('h2', title), content);

/** What the page and the printed term sheet both show of a search for terms. @param {DealResults} results */
export function termSheet(results) {
  useLabels(results.labels);
  const [deal] = results.agreements;
  const terms = [...deal.terms, ...deal.payments].map(term => term.text);
  const gains = Object.values(deal.parties).map(gain => Number(gain.mean)).filter(gain => gain !== 0);
  return h('div.sheet',
    h('section.hero', h('p.eyebrow', results.deal ? `A deal on ${results.deal}` : 'No deal'), h('p.answer', results.answer),
      deal.doubts.length > 0 && h('div.doubts', list(deal.doubts.map(doubt => doubt.text))), assumedNote(results.assumed)),
    part(results.deal ? 'Terms' : 'The best terms found', terms.length > 0 ? list(terms) : h('p', 'There is nothing to set.'),
      deal.notes.map(note => h('p.note', note))),
    part(`Who gains what, ${results.span}`, gainsTable(deal), results.agreements.length > 1 && agreementsTable(results)),
    results.stress_answer && part('How wrong may the estimates be?', h('p', results.stress_answer), tornado(results.stress, Math.min(...gains))),
    results.disclosures.length > 0 && part('What each side discloses', list(disclosed(results.disclosures))),
    part('Assumptions', list(results.assumptions)));
}

/** @param {Agreement} deal */
function gainsTable({ parties, chain }) {
  const row = (name, gain) => [name, gain.mean, gain.ci95, gain.ci95 == null ? null : gain.loss_share];
  return trimmedTable('Gains',
    [{ label: 'Party' }, { label: 'Gain', format: signed }, { label: '95% interval', format: interval }, { label: 'Chance of losing', format: percent }],
    [...Object.entries(parties).map(([party, gain]) => row(party, gain)), row(h('b', 'The chain'), chain)]);
}

/** @param {DealResults} results */
function agreementsTable({ agreements }) {
  return h('div.others', trimmedTable('Agreements',
    [{ label: 'Agreement' }, { label: 'Trials', format: quantity }, { label: 'Gain in the search', format: signed }, { label: 'On fresh data', format: signed }],
    agreements.map(one => [one.policy, one.trials, one.search_gain, one.chain?.mean])));
}

/** @param {Disclosure[]} disclosures */
const disclosed = disclosures => distinct(disclosures.map(told => told.kind)).map(kind => {
  const alike = disclosures.filter(told => told.kind === kind);
  return `${named(distinct(alike.map(told => told.from)))} to ${named(distinct(alike.map(told => told.party)))}: ${alike[0].what}`;
});
