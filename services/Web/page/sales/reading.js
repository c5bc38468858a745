import { periodChart } from '../charts/periods.js';
import { ACCENT } from '../lib/colours.js';
import { h } from '../lib/dom.js';
import { count, distinct, quantity, sum } from '../lib/format.js';
import { useLabels } from '../lib/labels.js';
import { table } from '../lib/table.js';

const MOST_COLUMNS_SHOWN = 16;
const LENGTHS = ['day', 'week', 'month', 'quarter', 'year'];

/**
 * The proposed columns, each changeable, beside what they read and above the file's first rows.
 * @param {SalesSurvey} survey @param {Record<string, string>} given @param {(key: string, value: string) => void} change
 */
export function readingCards(survey, given, change, errors) {
  const { keys, headings } = survey;
  const field = (key, label, control) => h('label.field',
    h('span', label, ' ', keys[key] != null && !Object.hasOwn(given, `sales.${key}`) && h('span.badge.assumed', 'Guessed')), control);
  /** @param {string[][]} options each a value and its words */
  const choice = (key, label, options) => field(key, label, h('select', { name: key, onchange: event => change(key, event.target.value) },
    options.map(([value, text = value]) => h('option', { value, selected: value === (keys[key] ?? '') }, text))));
  const typed = (key, label, placeholder) => field(key, label,
    h('input', { name: key, value: keys[key], placeholder, autocomplete: 'off', onchange: event => change(key, event.target.value.trim()) }));
  const columns = distinct(headings.filter(Boolean)).map(name => [name]);

  useLabels(survey.labels);
  const read = `${count(survey.shops, 'shop')}, ${count(survey.products, 'product')} and ${count(survey.sold.length, 'period')}; ${quantity(sum(survey.sold))} sold in all.`;
  return h('div.grid',
    h('section.card', h('h2', 'The columns'),
      h('div.fields',
        survey.sheets.length > 1 && choice('sheet', 'Sheet', survey.sheets.map(name => [name])),
        choice('date_column', 'Date', [['', survey.periods_run_across ? 'In the headings' : 'Find it for me'], ...columns]),
        choice('column', 'Quantity', [['', survey.periods_run_across ? 'Under each period' : 'The only numbers'], ['*', 'A column for each shop'], ...columns]),
        choice('buyer_column', 'Shop', [['', keys.column === '*' ? 'In the headings' : 'None: one shop'], ...columns]),
        choice('product_column', 'Product', [['', 'None: one product'], ...columns]),
        choice('per', 'A period is', [['', 'As in the file'], ...LENGTHS.map(length => [length, `A ${length}`])])),
      h('details', { open: Boolean(errors) || ['date_format', 'decimal'].some(key => keys[key]) }, h('summary', 'How dates and numbers are written'),
        h('div.fields', typed('date_format', 'Date format', 'dd/MM/yyyy'), typed('from', 'From', '2026-01-31'),
          choice('decimal', 'Decimal mark', [['', 'As the file shows'], ['point', 'Point: 1,234.5'], ['comma', 'Comma: 1.234,5']]),
          choice('empty', 'An empty cell is', [['', 'As usual'], ['0', 'No sales']]),
          choice('scale', 'Sales are', [['', 'Positive numbers'], ['-1', 'Negative numbers']]))),
      errors, survey.warnings.length > 0 && h('ul.notes', survey.warnings.map(warning => h('li', warning)))),
    survey.sold.length > 0 && periodChart({ title: 'What was read', note: read, series: [{ name: 'Sold', colour: ACCENT, values: survey.sold }] }),
    headings.length > 0 && h('section.card.wide', h('h2', `The first of ${count(survey.row_count, 'row')}`),
      headings.length > MOST_COLUMNS_SHOWN && h('p.note', `The first ${MOST_COLUMNS_SHOWN} of ${headings.length} columns.`),
      table('First rows', headings.slice(0, MOST_COLUMNS_SHOWN).map(label => ({ label })), survey.rows.map(row => row.slice(0, MOST_COLUMNS_SHOWN)))));
}
