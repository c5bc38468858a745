import { svg } from '../lib/dom.js';
import { distinct, shorten } from '../lib/format.js';
import { arrange } from './tree.js';

const WIDTH = 560;
const MOST_IN_A_COLUMN = 8;
const HUB_RADIUS = 26;

/** @typedef {{x: number, y: number, r: number, angle?: number, above?: boolean, letters?: number}} Place */

/** The hub stands on the right, and each tier in a column to the left of the one before. */
function columns({ positions, rows, tiers }) {
  const height = Math.max(340, 130 + 74 * rows);
  const middle = (height + 26) / 2;
  const down = Math.min(130, (height - 130) / Math.max(1, rows - 1));
  const across = Math.max(130, (WIDTH - 200) / tiers);
  const width = 200 + across * tiers;
  const letters = Math.min(24, Math.floor(across / 9));
  /** @type {Map<string, Place>} */
  const places = new Map([...positions].map(([party, { tier, row }]) =>
    [party, { x: width - 100 - tier * across, y: middle + (row - (rows - 1) / 2) * down, r: tier === 0 ? HUB_RADIUS : 18, letters }]));
  places.set('coordinator', { x: tiers === 1 ? width / 2 + 20 : width - 70, y: 38, r: 12, above: true });
  return { places, width, height };
}

/** A crowd stands around the hub: the ends of the tree in the outer ring, and the tiers between them in inner ones. */
function rings({ positions, rows, tiers }) {
  const height = 520;
  /** @type {Map<string, Place>} */
  const places = new Map([...positions].map(([party, { tier, row, isEnd }]) => {
    if (tier === 0) return [party, { x: WIDTH / 2, y: height / 2, r: HUB_RADIUS }];
    const angle = 2 * Math.PI * (row + 0.5) / rows - Math.PI / 2;
    const distance = isEnd ? 205 : 205 * tier / tiers;
    const r = isEnd ? Math.min(14, 480 / rows) : Math.min(14, 60 / tiers, 2400 / positions.size);
    return [party, { x: WIDTH / 2 + distance * Math.cos(angle), y: height / 2 + distance * Math.sin(angle), r, angle }];
  }));
  places.set('coordinator', { x: 50, y: 38, r: 12, above: true });
  return { places, width: WIDTH, height };
}

/** An arc from one rim to the other. It bends to its own left, so that a question and its answer do not overlap. */
function arc(from, to) {
  const length = Math.hypot(to.x - from.x, to.y - from.y);
  const [dx, dy] = [(to.x - from.x) / length, (to.y - from.y) / length];
  const [start, end] = [from.r + 4, to.r + 12];
  const bend = from.angle == null && to.angle == null ? 16 : 8;
  const side = bend / 4;
  return `M${from.x + dx * start + dy * side} ${from.y + dy * start - dx * side} Q${(from.x + to.x) / 2 + dy * bend} ${(from.y + to.y) / 2 - dx * bend} `
    + `${to.x - dx * end + dy * side} ${to.y - dy * end - dx * side}`;
}

/** @param {string} party @param {Place} place */
function name(party, { x, y, r, angle, above, letters = 24 }) {
  if (angle == null) return svg('text', { x, y: above ? y - r - 8 : y + r + 18, 'text-anchor': 'middle' }, shorten(party, letters));
  const left = Math.cos(angle) < 0;
  const transform = `translate(${x} ${y}) rotate(${angle * 180 / Math.PI + (left ? 180 : 0)})`;
  return r >= 4 && svg('text.small', { transform, x: left ? -r - 4 : r + 4, y: 4, 'text-anchor': left ? 'end' : 'start' }, shorten(party, 7));
}

/**
 * The parties and the coordinator, with a line between partners and an arrow wherever one of the messages went.
 * @param {ReturnType<typeof import('./tree.js').treeOf>} tree @param {LoggedMessage[]} messages
 */
export function network(tree, colour, messages) {
  const arrangement = arrange(tree);
  const isCrowd = arrangement.rows > MOST_IN_A_COLUMN;
  const { places, width, height } = isCrowd ? rings(arrangement) : columns(arrangement);
  const link = (from, to) => svg('line.link', { x1: from.x, y1: from.y, x2: to.x, y2: to.y });
  const routes = distinct(messages.map(message => JSON.stringify([message.from, message.to]))).map(route => JSON.parse(route));
  const head = svg('marker', { id: 'head', viewBox: '0 0 10 10', refX: 6, refY: 5, markerWidth: 5, markerHeight: 5, orient: 'auto' },
    svg('path', { d: 'M0 0 10 5 0 10z', fill: 'context-stroke' }));
  return svg(isCrowd ? 'svg.network.crowd' : 'svg.network',
    { viewBox: `0 0 ${width} ${height}`, role: 'img', 'aria-label': 'The network of agents. The messages of this step are listed after it.' },
    svg('defs', head),
    [...tree.children].flatMap(([parent, children]) => children.map(child => link(places.get(child), places.get(parent)))),
    routes.map(([from, to]) => svg('path.sent', { d: arc(places.get(from), places.get(to)), stroke: colour(from), 'marker-end': 'url(#head)' })),
    [...places].map(([party, place]) => svg('g', svg('title', party), svg('circle', { cx: place.x, cy: place.y, r: place.r, fill: colour(party) }), name(party, place))));
}
