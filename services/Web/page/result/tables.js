import { swatch } from '../charts/figure.js';
import { isBenchmark } from '../lib/colours.js';
import { h } from '../lib/dom.js';
import { count, distinct, figure, interval, money, moneyOrSealed, percent, signed, words } from '../lib/format.js';
import { facts, isPlain, readable, trimmedTable } from '../lib/table.js';
import { againstBaseline, isSteady } from './reading.js';

const VERDICTS = new Map([['efficient', 'No party loses'], ['potentially-efficient', 'A party loses'], ['inefficient', 'No gain']]);

const card = (title, note, ...content) => h('div.card.wide', h('h3', title), note && h('p.note', note), content);

/** @param {Reading} reading */
export function policyTable({ results, point }) {
  const verdict = ({ policy, verdict: found }) => (policy === results.baseline ? h('span.badge', 'Baseline')
    : isBenchmark(policy) ? h('span.badge', 'Benchmark')
      : found && h(`span.badge.${found}`, { title: found }, VERDICTS.get(found) ?? found));
  const rows = point.policies.map(policy => {
    const gain = againstBaseline(results, point, policy.policy)?.chain;
    const name = h('span', policy.policy, policy.policy === point.best && (point.settled === false ? h('span.badge', 'Ahead') : h('span.badge.best', 'Best')));
    return [name, h('span', moneyOrSealed(policy.total)), policy.ci95, gain?.mean, gain?.ci95, policy.efficiency, policy.gap || null, verdict(policy)];
  });
  const note = [isSteady(results.model) && 'Amounts are per year.', results.replications > 1 && `Means over ${count(point.replications ?? results.replications, 'replication')}.`];
  return card('The policies', note.filter(Boolean).join(' '), trimmedTable('Policies', [
    { label: 'Policy' }, { label: words(results.objective), format: money }, { label: '95% interval', format: interval },
    { label: `Gain over ${results.baseline}`, format: signed }, { label: '95% interval', format: interval }, { label: 'Efficiency', format: percent },
    { label: 'Unproven gap', format: gap => (gap != null && gap < 0.00005 ? '< 0.01%' : percent(gap)) }, { label: 'Verdict' },
  ], rows));
}

/** Only where there is something to split. @param {Reading} reading */
export function lossTable({ point }) {
  const split = point.policies.flatMap(({ policy, loss }) => (loss ? [{ policy, parts: [loss.short_sight, loss.wrong_forecasts, loss.independence] }] : []));
  if (!split.some(({ parts }) => parts.slice(0, 2).some(part => Math.abs(part.mean ?? 0) >= 0.005))) return null;
  const causes = ['Short sight', 'Wrong forecasts', 'Independence'];
  return card('Why each policy falls short of centralized', 'One planner with the same window and forecasts would lose the first two as well.',
    trimmedTable('Losses', [{ label: 'Policy' }, ...causes.flatMap(label => [{ label, format: money }, { label: '95% interval', format: interval }])],
      split.map(({ policy, parts }) => [policy, ...parts.flatMap(part => [part.mean, part.ci95])])));
}

/** @param {Reading} reading */
export function partyTable({ results, point, policy, parties, colour }) {
  const pair = againstBaseline(results, point, policy.policy);
  const indicators = distinct(Object.values(policy.indicators).flatMap(one => Object.keys(one ?? {})));
  const rows = parties.map(party => [
    h('span', swatch(colour(party)), party), h('span', moneyOrSealed(policy.parties[party])), policy.parties_ci95?.[party],
    pair && policy.gains?.[party], results.replications > 1 ? pair?.parties[party]?.loss_share : null, policy.mend?.[party],
    ...indicators.map(name => policy.indicators[party]?.[name]),
  ]);
  return card('The parties', policy.mend && 'These side payments share the gain, so that no party loses; a positive one is received.', trimmedTable('Parties', [
    { label: 'Party' }, { label: words(results.objective), format: money }, { label: '95% interval', format: interval },
    { label: `Gain over ${results.baseline}`, format: signed }, { label: 'Replications with a loss', format: percent }, { label: 'Side payment', format: signed },
    ...indicators.map(name => ({ label: words(name), format: /(^|_)(fill_rate|share|nervousness|forecast_error|utili[sz]ation)$/.test(name) ? percent : figure })),
  ], rows));
}

/** The chosen policy's terms, and side by side those that several policies have. @param {Reading} reading */
export function termsCards({ point, policy, parties }) {
  const byParty = ([, value]) => !isPlain(value) && Object.keys(value).length > 0 && !Array.isArray(value) && Object.keys(value).every(key => parties.includes(key));
  const plain = (one, key) => (one.terms[key] != null && isPlain(one.terms[key]) ? h('span', readable(one.terms[key])) : null);
  const singles = distinct(point.policies.flatMap(one => Object.keys(one.terms))).filter(key => point.policies.filter(one => plain(one, key)).length > 1);
  const own = Object.entries(policy.terms).filter(([key, value]) => key !== 'convergence' && value != null && !(singles.includes(key) && isPlain(value)));
  const [listed, rest] = [own.filter(byParty), own.filter(term => !byParty(term))];
  const vary = policies => policies.some(one => one.terms_vary) && 'Terms differ between replications; these are those of the first.';
  return [
    own.length > 0 && card(`The terms of ${policy.policy}`, vary([policy]),
      rest.length > 0 && facts(rest.map(([key, value]) => [words(key), readable(value, parties)])),
      listed.length > 0 && h('div.terms', trimmedTable('Terms by party',
        [{ label: 'Party' }, ...listed.map(([key, values]) => ({ label: words(key), format: Object.values(values).every(isPlain) ? figure : undefined }))],
        parties.filter(party => listed.some(([, values]) => Object.hasOwn(values, party)))
          .map(party => [party, ...listed.map(([, values]) => (Object.hasOwn(values, party) ? h('span', readable(values[party], parties)) : null))])))),
    singles.length > 0 && card('The terms, side by side', vary(point.policies), trimmedTable('Terms',
      [{ label: 'Term' }, ...point.policies.map(one => ({ label: one.policy, format: figure }))],
      singles.map(key => [words(key), ...point.policies.map(one => plain(one, key))]))),
  ];
}
