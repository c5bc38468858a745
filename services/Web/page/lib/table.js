import { button, h } from './dom.js';
import { figure, interval, money, quantity, signed, words } from './format.js';
import { currencyLabel } from './labels.js';

const PAGE = 100;

/** @param {Column} column */
export const headingOf = ({ label, format }) => (currencyLabel() && [money, signed, interval].some(one => one === format) ? `${label} (${currencyLabel()})` : label);

/**
 * A table that draws a hundred rows at a time. The first cell of a row heads it.
 * @param {Column[]} columns
 * @param {any[][]} rows
 */
export function table(label, columns, rows) {
  const body = h('tbody');
  const cell = (value, i) => h(`${i === 0 ? 'th' : 'td'}${columns[i].format ? '.number' : ''}`, i === 0 ? { scope: 'row' } : {},
    columns[i].format && !(value instanceof Node) ? columns[i].format(value) : value ?? '–');
  const shown = h('span');
  const more = h('p.more', shown, button('Show more', () => grow(10 * PAGE)));
  const grow = by => {
    body.append(...rows.slice(body.rows.length, body.rows.length + by).map(row => h('tr', row.map(cell))));
    shown.textContent = `The first ${quantity(body.rows.length)} of ${quantity(rows.length)} rows. `;
    more.hidden = body.rows.length === rows.length;
  };
  grow(PAGE);
  const head = h('tr', columns.map(column => h(column.format ? 'th.number' : 'th', { scope: 'col' }, headingOf(column))));
  return h('div.scroll', { role: 'region', 'aria-label': label, tabindex: 0 }, h('table', { 'aria-label': label }, h('thead', head), body), more);
}

/** As {@link table}, without the columns in which no row has a value. @param {Column[]} columns @param {any[][]} rows */
export function trimmedTable(label, columns, rows) {
  const used = columns.map((_, i) => rows.some(row => row[i] != null));
  const keep = cells => cells.filter((_, i) => used[i]);
  return table(label, keep(columns), rows.map(keep));
}

export const isPlain = value => value === null || typeof value !== 'object';

/** Any JSON value as readable text and lists. @param {string[]} names keys that are the user's own, and are shown as written */
export function readable(value, names = []) {
  if (isPlain(value)) return typeof value === 'boolean' ? (value ? 'yes' : 'no') : typeof value === 'string' ? value : figure(value);
  if (Object.keys(value).length === 0) return 'none';
  if (!Array.isArray(value)) return facts(Object.entries(value).map(([key, part]) => [names.includes(key) ? key : words(key), readable(part, names)]));
  return value.every(isPlain) ? value.map(item => readable(item)).join(' · ') : h('ol.items', value.map(item => h('li', readable(item, names))));
}

/** Pairs of a label and its value. */
export const facts = pairs => h('dl.facts', pairs.map(([label, value]) => [h('dt', label), h('dd', value)]));
