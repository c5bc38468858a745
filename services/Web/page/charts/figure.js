import { GRID, INK, MUTED } from '../lib/colours.js';
import { fold, h } from '../lib/dom.js';
import { shorten, tick } from '../lib/format.js';
import { periodName } from '../lib/labels.js';
import { table } from '../lib/table.js';

/**
 * A card with a chart, and the chart's table folded beneath it.
 * @param {{title: string, note?: string, height?: number, wide?: boolean, key?: {name: string, colour: string}[],
 *   option: (width: number) => object, columns: Column[], rows: any[][]}} chart
 */
export function figureOf({ title, note, height = 280, wide = false, key = [], option, columns, rows }) {
  const plot = h('div.plot', { role: 'img', 'aria-label': `Chart: ${title}. Its table follows.`, style: { height: `${height}px` } });
  draw(plot, option);
  return h(wide ? 'figure.card.wide' : 'figure.card',
    h('figcaption', h('h3', title), note && h('p.note', note)),
    key.length > 0 && h('ul.key', key.map(entry => h('li', swatch(entry.colour), entry.name))),
    plot,
    fold('Table', () => table(title, columns, rows)));
}

export const swatch = colour => h('span.swatch', { style: { background: colour } });

// A chart can be laid out only once its box has a width, and must be let go when the box leaves the page.
function draw(plot, option) {
  let chart, drawnSize;
  const observer = new ResizeObserver(() => {
    const [width, size] = [plot.clientWidth, `${plot.clientWidth} ${plot.clientHeight}`];
    if (!plot.isConnected && chart) {
      observer.disconnect();
      chart.dispose();
    } else if (width > 0 && size !== drawnSize && !matchMedia('print').matches) {
      drawnSize = size;
      chart?.resize();
      chart ??= echarts.init(plot, null, { renderer: 'svg' });
      const grid = { left: 4, right: 16, top: 14, bottom: 4, outerBoundsMode: 'same', outerBoundsContain: 'all' };
      chart.setOption({ animation: false, textStyle: { fontFamily: getComputedStyle(plot).fontFamily }, grid, ...option(width) }, true);
      // With a view box, print can scale the drawing to the paper.
      plot.querySelector('svg').setAttribute('viewBox', `0 0 ${size}`);
    }
  });
  observer.observe(plot);
}

/** A tooltip made of elements, so that no name is read as markup. @param {(hit: any) => any[]} lines a heading, then pairs of label and value */
export function tooltip(lines, trigger = 'item') {
  const formatter = hit => {
    const [heading, ...pairs] = lines(hit);
    return h('div.tip', h('strong', heading), pairs.map(([label, value]) => h('div', h('span', label), h('b', value))));
  };
  return { trigger, confine: true, transitionDuration: 0, borderColor: GRID, formatter };
}

const named = name => ({ name, nameLocation: 'middle', nameGap: 32, nameTextStyle: { color: MUTED }, axisTick: { show: false } });

export function valueAxis(name, more = {}, format = tick) {
  const axisLabel = { color: MUTED, hideOverlap: true, margin: 12, formatter: format };
  return { type: 'value', ...named(name), splitNumber: 4, axisLine: { show: false }, splitLine: { lineStyle: { color: GRID } }, axisLabel, ...more };
}

export function categoryAxis(name, data, more = {}) {
  const axisLabel = { color: MUTED, hideOverlap: true, formatter: text => shorten(`${text}`, 18) };
  return { type: 'category', data, ...named(name), axisLine: { lineStyle: { color: '#b5c0ca' } }, axisLabel, ...more };
}

/** Names down the left side, the first on top. */
export function rowAxis(names, width, more = {}) {
  const axisLabel = { color: INK, fontSize: width < 420 ? 11 : 13, interval: 0, formatter: text => shorten(text, width < 420 ? 19 : 28) };
  return categoryAxis('', names, { inverse: true, axisLabel, ...more });
}

/** Figures down the right side, one for each row. */
export const figureAxis = (figures, width) => rowAxis(figures, width, { position: 'right', axisLine: { show: false }, axisPointer: { show: false } });

/** Periods by their dates, or else from 1, labelled at round numbers. */
export function periodAxis(name, count, width, more = {}) {
  const isDated = typeof periodName(0) === 'string';
  const step = [1, 2, 5, 10, 20, 50, 100, 200, 500, 1000].find(every => count / every <= width / (isDated ? 110 : 42)) ?? 5000;
  const isLabelled = isDated ? i => i % step === 0 : i => (i + 1) % step === 0 || (i === 0 && step > 2);
  return categoryAxis(name, Array.from({ length: count }, (_, i) => periodName(i)), { axisLabel: { color: MUTED, interval: isLabelled, margin: isDated ? 13 : 8 }, ...more });
}

/** Plain strokes between pairs of points, for a series' `markLine`. */
export const strokes = (pairs, lineStyle) => ({
  silent: true, symbol: 'none', precision: 10, label: { show: false }, lineStyle: { type: 'solid', ...lineStyle },
  data: pairs.map(([from, to]) => [{ coord: from }, { coord: to }]),
});
