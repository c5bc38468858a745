// Changes to a scenario's shape. Unlike a changed value, they print the text anew: comments stay, but not their alignment.
import { isAlias, isMap, isSeq, parseDocument, visit } from '../vendor/yaml/yaml.min.js';
import { entriesOf } from './fields.js';

// Under this schema every value is text, so each is printed as it was written.
const parse = text => parseDocument(text, { merge: false, uniqueKeys: false, schema: 'failsafe' });

const resolved = (node, document) => (isAlias(node) ? node.resolve(document) : node);

const nameOf = (item, index, document) => entriesOf(resolved(item, document), document).get('name')?.source ?? `${index + 1}`;

function child(node, step, document) {
  if (isMap(node)) return entriesOf(node, document).get(step);
  return isSeq(node) ? resolved(node.items.find((item, index) => isMap(resolved(item, document)) && nameOf(item, index, document) === step), document) : undefined;
}

const locate = (document, path) => path.reduce((node, step) => child(node, step, document), document.contents);

function changed(text, change) {
  const document = parse(text);
  change(document);
  return document.toString({ lineWidth: 0, flowCollectionPadding: false });
}

/** Whatever used an anchor inside a node that is about to go gets the value itself. */
function handOverAnchors(document, leaving) {
  const anchored = new Set();
  const inside = new Set();
  visit(leaving, { Node: (_, node) => void (node.anchor ? anchored : inside).add(node) });
  const heirs = new Map();
  visit(document, { Alias: (_, alias) => void (!inside.has(alias) && heirs.set(alias, alias.resolve(document))) });
  visit(document, { Alias: (_, alias) => (anchored.delete(heirs.get(alias)) ? heirs.get(alias) : undefined) });
}

/** Tells which paths a text holds, reading it once. */
export function pathsIn(text) {
  const document = parse(text);
  return path => locate(document, path) != null;
}

/** @param {string[][]} paths whose mappings are made as needed @param {string} yaml one value */
export const withValue = (text, paths, yaml) => changed(text, document => {
  const isOneValue = parse(`[${yaml}]`).errors.length === 0 && parse(`[${yaml}]`).contents.items.length === 1 && !yaml.includes('#');
  for (const path of paths) {
    const owner = path.slice(0, -1).reduce((node, step) => {
      if (isMap(node) && !isMap(child(node, step, document)) && !isSeq(child(node, step, document))) node.set(step, parse('{}').contents);
      return child(node, step, document);
    }, document.contents);
    const before = owner.get(path.at(-1), true);
    if (before) handOverAnchors(document, before);
    owner.set(path.at(-1), parse(isOneValue || /^[[{]/.test(yaml) ? yaml : JSON.stringify(yaml)).contents);
  }
});

export const withoutKey = (text, path) => changed(text, document => {
  const owner = locate(document, path.slice(0, -1));
  if (!owner.has(path.at(-1))) throw new Error('Several parties share this key through an anchor, so it can only be removed in the text.');
  handOverAnchors(document, owner.get(path.at(-1), true));
  owner.delete(path.at(-1));
});

/** Adds a copy of a list's last item, under a name that is free, with values of its own. */
export const withAnotherItem = (text, path) => changed(text, document => {
  const list = locate(document, path);
  const last = resolved(list.items.at(-1), document);
  const copy = parse('{}').contents;
  copy.flow = last.flow;
  for (const [key, value] of entriesOf(last, document)) copy.set(key, value.clone());
  visit(copy, { Node: (_, node) => { delete node.anchor; } });
  if (copy.has('name')) {
    const taken = list.items.map((item, index) => nameOf(item, index, document));
    const stem = taken.at(-1).replace(/\d+$/, '');
    const numbered = number => `${stem}${stem === taken.at(-1) ? ' ' : ''}${number}`;
    let number = 2;
    while (taken.includes(numbered(number))) number++;
    copy.set('name', parse(JSON.stringify(numbered(number))).contents);
  }
  list.items.push(copy);
});

export const withoutItem = (text, path, index) => changed(text, document => {
  const list = locate(document, path);
  handOverAnchors(document, list.items[index]);
  list.items.splice(index, 1);
  if (list.items.length === 0) locate(document, path.slice(0, -1)).delete(path.at(-1));
});
