import { ACCENT, isBenchmark, lineColour, LOSS, MOST_COLOURS } from '../lib/colours.js';
import { distinct, money, signed, sum, words } from '../lib/format.js';
import { barChart } from './bars.js';

/** Who gains and who loses under one policy. @param {Reading} reading @param {PolicyResult | undefined} policy */
export function gainsChart({ results, parties, colour, axis }, policy) {
  const gains = parties.map(party => policy?.gains?.[party] ?? null);
  return !policy || policy.policy === results.baseline || gains.every(gain => Math.abs(gain ?? 0) < 0.005) ? null : barChart({
    title: `Who gains and who loses under ${policy.policy}`, note: `Each party's gain over ${results.baseline}.`,
    category: 'Party', names: parties, axis: axis('Gain'), format: signed, series: [{ name: 'Gain', colour: i => colour(parties[i]), values: gains }],
  });
}

/** The same under every policy that the parties could agree on, if colours can tell them apart. @param {Reading} reading */
export function allGainsChart({ results, point, parties, colour, axis }) {
  const rivals = point.policies.filter(rival => rival.gains && rival.policy !== results.baseline && !isBenchmark(rival.policy));
  return rivals.length < 2 || parties.length > MOST_COLOURS ? null : barChart({
    title: 'Each party under each policy', note: `Its gain over ${results.baseline}; left of zero is a loss.`,
    category: 'Policy', names: rivals.map(rival => rival.policy), axis: axis('Gain'), format: signed,
    series: parties.map(party => ({ name: party, colour: colour(party), values: rivals.map(rival => rival.gains?.[party] ?? null) })),
  });
}

const linesOf = policies => distinct(policies.flatMap(policy => Object.values(policy.breakdown).flatMap(lines => Object.keys(lines ?? {}))));

/** The amounts that make up each party's result. @param {Reading} reading */
export function breakdownChart({ results, point, policy, parties, axis }) {
  const open = parties.filter(party => policy.parties[party] != null);
  const amounts = line => open.map(party => policy.breakdown[party]?.[line] ?? null);
  const series = linesOf(point.policies).map((line, i) => ({ name: words(line), colour: lineColour(i), values: amounts(line) })).filter(one => one.values.some(Boolean));
  return series.length === 0 ? null : barChart({
    title: `What makes up each party's ${results.objective}`,
    note: (results.objective === 'profit' ? 'Costs lie below zero, and revenues above.' : 'Money received counts as a negative cost.')
      + (open.length < parties.length ? ' Sealed parties are left out.' : ''),
    category: 'Party', names: open, axis: axis('Amount'), format: money, stacked: true, series, totals: open.map(party => policy.parties[party]),
  });
}

/** Goods that the parties pay each other for. Alone these lines would often be the longest bars, so they are netted with sales. */
const TRANSFERS = new Set(['chip_sales', 'chip_purchases', 'buyer_sales', 'purchases']);

/** Why the chain does better or worse than under the baseline, line by line. @param {Reading} reading */
export function causesChart({ results, point, policy, axis }) {
  const baseline = point.policies.find(other => other.policy === results.baseline);
  if (!baseline || baseline === policy || baseline.total == null || policy.total == null) return null;
  // A cost that a supplier takes over from its buyers is still the same cost to the chain.
  const chain = (one, line) => sum(Object.values(one.breakdown).map(lines => (lines[line] ?? 0) + (lines[`buyers_${line}`] ?? 0)));
  const sign = results.objective === 'profit' ? 1 : -1;
  const gainOf = line => sign * (chain(policy, line) - chain(baseline, line));
  const causes = linesOf([baseline, policy]).filter(line => !TRANSFERS.has(line) && !line.startsWith('buyers_'))
    .map(line => ({ line, gain: gainOf(line) + (line === 'sales' ? sum([...TRANSFERS].map(gainOf)) : 0) }))
    .filter(cause => Math.abs(cause.gain) >= 0.005).sort((a, b) => b.gain - a.gain);
  return causes.length === 0 ? null : barChart({
    title: 'Where the difference comes from',
    note: `What each line adds to the chain's gain over ${baseline.policy}, ${signed(sign * (policy.total - baseline.total))} in all. Payments between the parties cancel.`,
    category: 'Line', names: causes.map(cause => words(cause.line)), axis: axis('Gain'), format: signed,
    series: [{ name: 'Gain', values: causes.map(cause => cause.gain), colour: i => (causes[i].gain > 0 ? ACCENT : LOSS) }],
  });
}
