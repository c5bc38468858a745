import { svg } from '../lib/dom.js';
import { distinct, shorten } from '../lib/format.js';

const [WIDTH, MOST_IN_A_COLUMN] = [560, 8];

/** A few parties face the hub in a column, and a crowd stands in a ring around it. */
function layout(spokes, hub) {
  const ring = spokes.length > MOST_IN_A_COLUMN;
  const height = ring ? 520 : Math.max(340, 130 + 74 * spokes.length);
  const middle = ring ? height / 2 : (height + 26) / 2;
  const spoke = (_, i) => {
    if (!ring) return { x: 100, y: middle + (i - (spokes.length - 1) / 2) * Math.min(130, (height - 130) / Math.max(1, spokes.length - 1)), r: 18 };
    const angle = 2 * Math.PI * (i + 0.5) / spokes.length - Math.PI / 2;
    return { x: WIDTH / 2 + 205 * Math.cos(angle), y: middle + 205 * Math.sin(angle), r: Math.min(14, 480 / spokes.length), angle };
  };
  const places = new Map(spokes.map((party, i) => [party, spoke(party, i)]));
  places.set(hub, { x: ring ? WIDTH / 2 : WIDTH - 100, y: middle, r: 26 });
  places.set('coordinator', { x: ring ? 50 : WIDTH / 2 + 20, y: 38, r: 12, above: true });
  return { places, height };
}

/** An arc from one rim to the other. It bends to its own left, so that a question and its answer do not overlap. */
function arc(from, to) {
  const length = Math.hypot(to.x - from.x, to.y - from.y);
  const [dx, dy] = [(to.x - from.x) / length, (to.y - from.y) / length];
  const [start, end, bend] = [from.r + 4, to.r + 12, from.angle == null && to.angle == null ? 16 : 8];
  const side = bend / 4;
  return `M${from.x + dx * start + dy * side} ${from.y + dy * start - dx * side} Q${(from.x + to.x) / 2 + dy * bend} ${(from.y + to.y) / 2 - dx * bend} `
    + `${to.x - dx * end + dy * side} ${to.y - dy * end - dx * side}`;
}

function name(party, { x, y, r, angle, above }) {
  if (angle == null) return svg('text', { x, y: above ? y - r - 8 : y + r + 18, 'text-anchor': 'middle' }, shorten(party, 24));
  const left = Math.cos(angle) < 0;
  const transform = `translate(${x} ${y}) rotate(${angle * 180 / Math.PI + (left ? 180 : 0)})`;
  return r >= 4 && svg('text.small', { transform, x: left ? -r - 4 : r + 4, y: 4, 'text-anchor': left ? 'end' : 'start' }, shorten(party, 7));
}

/** The parties and the coordinator, with an arrow wherever one of the messages went. @param {LoggedMessage[]} messages */
export function network(parties, hub, colour, messages) {
  const spokes = parties.filter(party => party !== hub);
  const { places, height } = layout(spokes, hub);
  const centre = places.get(hub);
  const routes = distinct(messages.map(message => JSON.stringify([message.from, message.to]))).map(route => JSON.parse(route));
  const head = svg('marker', { id: 'head', viewBox: '0 0 10 10', refX: 6, refY: 5, markerWidth: 5, markerHeight: 5, orient: 'auto' },
    svg('path', { d: 'M0 0 10 5 0 10z', fill: 'context-stroke' }));
  return svg(spokes.length > MOST_IN_A_COLUMN ? 'svg.network.crowd' : 'svg.network',
    { viewBox: `0 0 ${WIDTH} ${height}`, role: 'img', 'aria-label': 'The network of agents. The messages of this step are listed after it.' },
    svg('defs', head),
    spokes.map(party => svg('line.link', { x1: places.get(party).x, y1: places.get(party).y, x2: centre.x, y2: centre.y })),
    routes.map(([from, to]) => svg('path.sent', { d: arc(places.get(from), places.get(to)), stroke: colour(from), 'marker-end': 'url(#head)' })),
    [...places].map(([party, place]) => svg('g', svg('title', party), svg('circle', { cx: place.x, cy: place.y, r: place.r, fill: colour(party) }), name(party, place))));
}
