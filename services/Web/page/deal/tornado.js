import { h, svg } from '../lib/dom.js';
import { signed } from '../lib/format.js';

const MOST_ROWS = 6;
const WIDTH = 640;
const ROW = 42;
const MARGIN = 8;
const SIDES = /** @type {const} */ ([['lower', '#0072b2'], ['higher', '#e69f00']]);

/** @param {StressSide | null} side */
const breaking = side => (side?.breaks_at == null ? [] : `${side.how} at ${side.tried < 0 ? '−' : '+'}${Math.max(1, Math.round(100 * Math.abs(side.breaks_at)))}%`);

/** The gain of the party that is worst off, when one estimate is lower or higher. @param {Sensitivity[]} stress @param {number} base */
export function tornado(stress, base) {
  const gainsOf = row => SIDES.flatMap(([side]) => row[side]?.least_gain ?? []);
  const rows = stress.filter(row => gainsOf(row).some(gain => Math.abs(gain - base) >= 0.005) || breaking(row.lower).length + breaking(row.higher).length > 0)
    .slice(0, MOST_ROWS);
  if (rows.length === 0) return null;
  const gains = [0, base, ...rows.flatMap(gainsOf)];
  const [least, most] = [Math.min(...gains), Math.max(...gains)];
  const x = gain => MARGIN + (WIDTH - 2 * MARGIN) * (gain - least) / (most - least || 1);
  const bottom = rows.length * ROW;

  const bar = (gain, y, fill) => svg('rect', { x: Math.min(x(gain), x(base)), y, width: Math.max(1, Math.abs(x(gain) - x(base))), height: 9, fill },
    svg('title', signed(gain)));
  const row = (one, index) => svg('g', { transform: `translate(0 ${index * ROW})` },
    SIDES.map(([side, fill], place) => one[side] && bar(one[side].least_gain, 18 + 10 * place, fill)),
    svg('text', { x: MARGIN, y: 13 }, svg('tspan.estimate', one.estimate), ` ${[breaking(one.lower), breaking(one.higher)].flat().join('; ')}`));
  const mark = (gain, label, kind, y) => [
    svg(`line.${kind}`, { x1: x(gain), x2: x(gain), y1: 16, y2: y - 11 }),
    svg('text', { x: x(gain), y, 'text-anchor': x(gain) < 80 ? 'start' : x(gain) > WIDTH - 80 ? 'end' : 'middle' }, label),
  ];
  const change = side => `${Math.round(100 * Math.max(...rows.map(one => Math.abs(one[side]?.tried ?? 0))))}% ${side}`;
  return h('figure.tornado',
    h('figcaption.note', `The gain of the party that is worst off, from ${signed(least)} to ${signed(most)}, if one estimate is `,
      SIDES.map(([side, fill], place) => [place > 0 && ' or ', svg('svg', { width: 10, height: 10, 'aria-hidden': 'true' }, svg('rect', { width: 10, height: 10, fill })), ` ${change(side)}`]), '.'),
    svg('svg', { viewBox: `0 0 ${WIDTH} ${bottom + 32}`, role: 'img', 'aria-label': 'Tornado chart of the estimates that matter most' },
      mark(0, 'no gain', 'zero', bottom + 28), mark(base, `as estimated: ${signed(base)}`, 'base', bottom + 13), rows.map(row)));
}
