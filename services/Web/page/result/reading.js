import { partyColours } from '../lib/colours.js';
import { select } from '../lib/dom.js';
import { distinct } from '../lib/format.js';
import { currencyLabel, useLabels } from '../lib/labels.js';

export const isSteady = model => ['steady-demand', 'cyclic-delivery', 'pricing'].includes(model);

export const moneyUnit = model => `${currencyLabel() ?? 'money'}${isSteady(model) ? ' per year' : ''}`;

/** The party that hears from the most others. @param {{from: string, to: string}[]} links */
export function hubOf(links) {
  const senders = new Map();
  for (const { from, to } of links.filter(link => link.to !== 'coordinator')) senders.set(to, (senders.get(to) ?? new Set()).add(from));
  return [...senders].sort((a, b) => b[1].size - a[1].size)[0]?.[0];
}

/**
 * @param {RunResults} results
 * @param {{index?: number, policy?: string | null}} choice the point from 0, and the policy; by default the first and its best
 * @param {Reading['choose']} choose
 * @returns {Reading}
 */
export function readingOf(results, choice, choose) {
  useLabels(results.labels);
  const index = results.points[choice.index ?? 0] ? choice.index ?? 0 : 0;
  const point = results.points[index];
  const named = name => point.policies.find(policy => policy.policy === name);
  const everyone = distinct(results.points.flatMap(other => Object.keys(other.policies[0].parties)));
  return {
    results, index, point, choose,
    policy: named(choice.policy) ?? named(point.best) ?? point.policies[0],
    parties: Object.keys(point.policies[0].parties),
    colour: partyColours(everyone, hubOf(results.disclosures.map(told => ({ from: told.from, to: told.party })))),
    axis: what => `${what} (${moneyUnit(results.model)})`,
  };
}

/** The chain's gain over the baseline, on the same demand. @param {RunResults} results @param {PointResult} point */
export const againstBaseline = (results, point, policy) => point.differences.find(pair => pair.policy === policy && pair.against === results.baseline);

/** @param {Reading} reading */
export function policyChoice({ point, policy, choose }, name = 'Policy') {
  const names = point.policies.map(one => one.policy);
  return select('Policy', names, names.indexOf(policy.policy), i => choose({ policy: names[i] }), name);
}
