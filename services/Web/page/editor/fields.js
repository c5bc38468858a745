// Finds the values in a scenario's text. The form changes only their stretches of it, so comments and layout stay as written.
import { words } from '../lib/format.js';
import { isAlias, isMap, isScalar, isSeq, parseDocument, visit } from '../vendor/yaml/yaml.min.js';

const MOST_ITEMS = 60;
const NOT_IN_THE_FORM = ['version', 'model', 'policies', 'assumed'];
const DEFAULTS = [['name', ''], ['replications', '1'], ['seed', '1']];

const parse = text => parseDocument(text, { merge: false, uniqueKeys: false });

/** A mapping's keys and values, with those that `<<` merges in. */
export function entriesOf(map, document, depth = 0) {
  const resolve = node => (isAlias(node) ? node.resolve(document) : node);
  const entries = new Map();
  for (const pair of map.items) {
    const [key, value] = [`${pair.key?.source ?? pair.key}`, resolve(pair.value)];
    if (key !== '<<') entries.set(key, value);
    else if (depth < 8) {
      for (const merged of (isSeq(value) ? value.items.map(resolve) : [value]).filter(isMap))
        for (const [inner, node] of entriesOf(merged, document, depth + 1)) if (!entries.has(inner)) entries.set(inner, node);
    }
  }
  return entries;
}

/**
 * @returns {{model?: string, policies?: string[], groups: FieldGroup[], policiesField: Field, files: string[], complete: boolean} | null}
 * null if the text is not a YAML mapping
 */
export function readFields(text, mostItems = MOST_ITEMS) {
  const document = parse(text);
  const root = document.contents;
  if (document.errors.length > 0 || !isMap(root)) return null;
  const top = entriesOf(root, document);
  /** @type {FieldGroup[]} */
  const groups = [];
  let complete = true, budget = 200 * mostItems;

  const fieldOf = (node, path, label) => {
    const [from, end] = node.range;
    const to = from + text.slice(from, end).trimEnd().length;
    const isText = isScalar(node) && (path.at(-1) === 'name' || node.type !== 'PLAIN');
    const written = isText ? node.source : isSeq(node) ? `[${node.items.map(item => text.slice(item.range[0], item.range[1])).join(', ')}]` : text.slice(from, to);
    // A list in block style may start in its key's own column, where one in brackets may not.
    const wrap = isSeq(node) && !node.flow ? value => `  ${value}` : from === to ? value => ` ${value} ` : undefined;
    return { key: path.join('.'), path, label, text: written, from, to, isText, wrap, hint: node.comment?.split('\n')[0].trim() };
  };

  // Gives the fields of a mapping; a list of mappings inside it becomes a group of its own.
  const fieldsOf = (map, path, prefix, title) => [...entriesOf(map, document)].flatMap(([key, node]) => {
    const [here, label] = [[...path, key], prefix ? `${prefix}: ${key.replaceAll('_', ' ')}` : ['parameters', 'sweep', 'variants'].includes(path[0]) ? key : words(key)];
    if (!node || (path.length === 0 && NOT_IN_THE_FORM.includes(key))) return [];
    if (--budget < 0 || path.length > 8) {
      complete = false;
      return [];
    }
    if (isScalar(node) || (isSeq(node) && node.items.every(isScalar))) return [fieldOf(node, here, label)];
    if (isMap(node) && path.length > 0) return fieldsOf(node, here, label, title);
    const group = { title: title ? `${title}: ${label.toLowerCase()}` : label, path: here, isList: isSeq(node), items: /** @type {FieldGroup['items']} */ ([]) };
    groups.push(group);
    const members = isSeq(node) ? node.items.map(item => (isAlias(item) ? item.resolve(document) : item)).filter(isMap) : [node];
    complete &&= members.length <= mostItems;
    group.items = members.slice(0, mostItems).map((member, i) => {
      const name = entriesOf(member, document).get('name')?.source ?? `${i + 1}`;
      return { name, path: group.isList ? [...here, name] : here, fields: group.isList ? fieldsOf(member, [...here, name], '', name) : fieldsOf(member, here, '', label) };
    });
    return [];
  });

  const absent = (key, placeholder) => {
    const first = root.range[0];
    const [at, indent] = root.flow ? [first + 1, ''] : [root.range[1], ' '.repeat(first - text.lastIndexOf('\n', first - 1) - 1)];
    const wrap = value => (value === '' ? '' : root.flow ? `"${key}": ${value}, ` : `${text[at - 1] === '\n' ? '' : '\n'}${indent}${key}: ${value}\n`);
    return { key, path: [key], label: words(key), text: '', from: at, to: at, isText: key === 'name', wrap, placeholder };
  };
  const general = [...fieldsOf(root, [], '', ''), ...DEFAULTS.filter(([key]) => !top.has(key)).map(([key, placeholder]) => absent(key, placeholder))];
  const listed = top.get('policies');
  const files = [];
  visit(document, { Pair: (_, pair) => void (pair.key?.value === 'file' && isScalar(pair.value) && files.push(pair.value.source)) });
  return {
    model: top.get('model')?.source,
    policies: listed && (isSeq(listed) ? listed.items : [listed]).map(item => item.source),
    policiesField: listed ? fieldOf(listed, ['policies'], 'Policies') : absent('policies'),
    groups: [{ title: 'General', path: [], isList: false, items: [{ name: '', path: [], fields: general }] }, ...groups].filter(group => group.items.some(item => item.fields.length > 0)),
    files: [...new Set(files)],
    complete,
  };
}

/** What was typed, as YAML. Anything that would break the text around it is quoted, and the server then says what is wrong with it. */
function written(field, typed) {
  const value = typed.trim();
  const asList = () => parse(`[${value}]`);
  const isOneValue = !value.includes('#') && asList().errors.length === 0 && asList().contents.items.length === 1 && /^[[{]|^[\w$.+-][^:,]*$/.test(value) && !/^-( |$)/.test(value);
  const plain = field.isText ? /^\p{L}[\p{L}\p{N} _-]*$/u.test(value) && !/^(null|true|false)$/i.test(value) : isOneValue;
  const yaml = plain || (value === '' && field.placeholder != null) ? value : JSON.stringify(value);
  return field.wrap ? field.wrap(yaml) : yaml;
}

/** @param {Map<Field, string>} edits */
export function applyEdits(text, edits) {
  return [...edits].sort(([a], [b]) => b.from - a.from)
    .reduce((result, [field, typed]) => result.slice(0, field.from) + written(field, typed) + result.slice(field.to), text);
}

/** Every value by its path. @returns {[string, string][]} */
export function valuesOf(text) {
  const read = readFields(text, 2000);
  if (!read) return [['The text', text]];
  return [read.policiesField, ...read.groups.flatMap(group => group.items.flatMap(item => item.fields))].map(field => [field.key, field.text || (field.placeholder ?? '')]);
}
