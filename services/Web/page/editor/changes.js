// The dialogs that set or remove a key, take a series from a table, and sweep a value.
import { post } from '../app/api.js';
import { ask, attempt } from '../app/dialogs.js';
import { button, h, redraw } from '../lib/dom.js';
import { distinct, words } from '../lib/format.js';
import { readFields } from './fields.js';
import { keysOf } from './schema.js';
import { pathsIn, withoutKey, withValue } from './structure.js';

const SET_ELSEWHERE = ['version', 'model', 'policies', 'parameters', 'variants', 'sweep', 'assumed', 'fees'];

const labelled = (label, control, hint) => h('label.field', h('span', label), control, hint);

const listOf = (name, texts, onchange) => h('select', { name, required: true, ...(onchange && { onchange }) }, texts.map(text => h('option', { value: text }, text)));

const confirmed = (title, content, submit) => ask(title, content, h('button.primary', submit), 'Cancel');

/** Every mapping that the form shows, and for a list also all its items at once. @param {FieldGroup[]} groups */
const ownersIn = groups => groups.filter(group => !SET_ELSEWHERE.includes(group.path[0])).flatMap(({ title, items, isList }) => [
  ...(items.length > 1 ? [{ title: `${title}: all`, paths: items.map(item => item.path) }] : []),
  ...items.map(item => ({ title: isList ? `${title}: ${item.name}` : title, paths: [item.path] })),
]);

/** @param {ScenarioSource} scenario @param {any} schema @param {(text: string) => void} replace */
export function changesCard(scenario, schema, replace) {
  const action = (label, dialog) => button(label, attempt(async () => {
    const read = readFields(scenario.text);
    if (!read) throw new Error('The text is not valid YAML. Mend it first.');
    const text = await dialog(scenario, read.groups, keysOf(schema, read.model));
    if (text != null) replace(text);
  }));
  return h('section.card.changes', h('h2', 'More'), h('div.actions',
    action('Set another key', setKey), action('Remove a key', removeKey), action('Take a series from a table', takeSeries), action('Sweep a value', sweep)));
}

async function setKey({ text }, groups, keys) {
  const holds = pathsIn(text);
  const owners = ownersIn(groups);
  const [key, meaning, value] = [listOf('key', [], explain), h('small'), h('input', { name: 'value', required: true, autocomplete: 'off' })];
  const owner = listOf('owner', owners.map(one => one.title), offer);
  const paths = () => owners[owner.selectedIndex].paths;
  // What stands inside a mapping at the top level is offered under that mapping's own card.
  const isOpen = path => (paths()[0].length > 0 ? paths().some(own => !holds([...own, ...path])) : !holds(path.slice(0, 1)) && !SET_ELSEWHERE.includes(path[0]));
  const open = () => keys.under(paths()[0]).filter(({ path }) => isOpen(path));
  function explain() {
    const chosen = open()[key.selectedIndex];
    meaning.textContent = chosen?.isList ? 'The name of the first one' : chosen && keys.meaning([...paths()[0], ...chosen.path]);
  }
  function offer() {
    redraw(key, open().map(({ path }) => h('option', { value: path.join('.') }, words(path.join(': ')))));
    explain();
  }
  offer();
  if (!await confirmed('Set another key', [labelled('Where', owner), labelled('Key', key), labelled('Value', value, meaning)], 'Set it')) return null;
  const { path, isList } = open()[key.selectedIndex];
  const typed = value.value.trim();
  return withValue(text, paths().map(own => [...own, ...path]).filter(whole => !holds(whole)), isList ? `[{name: ${JSON.stringify(typed)}}]` : typed);
}

/** @param {Field} field */
const isWritten = field => field.placeholder == null;

async function removeKey({ text }, groups) {
  // A mapping such as a forecast can go as a whole.
  const paths = groups.flatMap(group => group.items.flatMap(item => item.fields.filter(isWritten)
    .flatMap(field => field.path.slice(item.path.length).map((_, depth) => field.path.slice(0, item.path.length + depth + 1)))));
  const names = distinct(paths.map(path => path.join('.')));
  const key = listOf('key', names);
  return await confirmed('Remove a key', labelled('Key', key), 'Remove it') ? withoutKey(text, paths.find(path => path.join('.') === key.value)) : null;
}

async function sweep({ text }, groups) {
  const fields = groups.flatMap(group => group.items.flatMap(item => item.fields))
    .filter(field => field.text !== '' && !Number.isNaN(Number(field.text)) && !/^(sweep|variants|replications|max_replications)\b/.test(field.key));
  const values = h('input', { name: 'values', required: true, autocomplete: 'off' });
  const suggest = () => { values.value = [0.5, 1, 2].map(factor => factor * Number(fields[key.selectedIndex]?.text)).join('; '); };
  const key = listOf('key', fields.map(field => field.key.replace(/^parameters\./, '')), suggest);
  suggest();
  const content = [labelled('Key', key), labelled('Values', values, h('small', 'With semicolons between them. Each is played as a run of its own.'))];
  if (!await confirmed('Sweep a value', content, 'Sweep it')) return null;
  const items = values.value.split(';').map(value => value.trim()).filter(Boolean);
  return withValue(text, [['sweep', key.value]], `[${items.map(value => (/^[\w.+-]+$/.test(value) ? value : JSON.stringify(value))).join(', ')}]`);
}

async function takeSeries({ text, tables }, groups, keys) {
  if (Object.keys(tables).length === 0) throw new Error('Upload a table first.');
  const targets = ownersIn(groups).filter(owner => owner.paths.length === 1 && owner.paths[0].length > 0)
    .flatMap(({ paths: [own] }) => keys.under(own).filter(key => key.isSeries).map(key => [...own, ...key.path]))
    .sort((a, b) => Number(b.at(-1).endsWith('demand')) - Number(a.at(-1).endsWith('demand')));
  if (targets.length === 0) throw new Error('This model has no values by period.');
  const [column, chooser, chosen] = [listOf('column', []), h('select', { name: 'chooser' }), h('input', { name: 'chosen', autocomplete: 'off' })];
  const per = h('select', { name: 'per' }, h('option', { value: '' }, 'As in the file'), ['day', 'week', 'month', 'quarter', 'year'].map(length => h('option', length)));
  let sheet;
  const load = async () => {
    /** @type {SalesSurvey} */
    const survey = await post('sales-file', { file_name: file.value, content: tables[file.value] });
    const options = selected => survey.headings.filter(Boolean).map(name => h('option', { value: name, selected: name === selected }, name));
    sheet = survey.keys.sheet;
    redraw(column, options(survey.keys.column));
    redraw(chooser, h('option', { value: '' }, 'All rows'), options());
  };
  const [target, file] = [listOf('target', targets.map(path => path.join('.'))), listOf('file', Object.keys(tables), attempt(load))];
  await load();
  const content = [labelled('Series', target), labelled('Table', file), labelled('Column', column), labelled('Only rows where', chooser), labelled('is', chosen), labelled('A period is', per)];
  if (!await confirmed('Take a series from a table', content, 'Take it')) return null;
  const where = chooser.value ? { [chooser.value]: chosen.value } : undefined;
  const form = JSON.stringify({ file: file.value, sheet, column: column.value, where, per: per.value || undefined });
  return withValue(text, [targets[target.selectedIndex]], form);
}
