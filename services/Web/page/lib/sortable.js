import { h, redraw } from './dom.js';
import { headingOf, table } from './table.js';

const collator = new Intl.Collator('en', { numeric: true });

/**
 * A table whose headings sort it. Empty cells go last either way.
 * @param {Column[]} columns
 * @param {any[][]} rows text, numbers, or elements, which sort by their text
 * @param {number} sortedBy the column to begin with
 */
export function sortableTable(label, columns, rows, sortedBy) {
  const view = h('div');
  const draw = (by, descending) => {
    const key = row => row[by]?.textContent ?? row[by];
    const order = (a, b) => (typeof a === 'number' ? a - b : collator.compare(a, b)) * (descending ? -1 : 1);
    const sorted = [...rows].sort((a, b) => (key(a) == null || key(b) == null ? Number(key(a) == null) - Number(key(b) == null) : order(key(a), key(b))));
    const drawn = table(label, columns, sorted);
    drawn.querySelectorAll('thead th').forEach((heading, i) => {
      const sort = () => draw(i, i === by ? !descending : Boolean(columns[i].format));
      heading.replaceChildren(h('button.sort', { type: 'button', name: `${label} by ${columns[i].label}`, onclick: sort }, headingOf(columns[i])));
      if (i === by) heading.setAttribute('aria-sort', descending ? 'descending' : 'ascending');
    });
    redraw(view, drawn);
  };
  draw(sortedBy, Boolean(columns[sortedBy].format));
  return view;
}
