import { h, state } from '../lib/dom.js';
import { distinct } from '../lib/format.js';
import { applyEdits, readFields } from './fields.js';

/**
 * The values of a scenario as a form.
 * @param {ModelInfo[]} models @param {(text: string) => void} changed
 * @returns {{element: HTMLElement, mark: (errors: InputError[]) => void}}
 */
export function scenarioForm(text, models, changed) {
  const read = readFields(text);
  if (!read) return { element: h('div.card', state('The form needs valid YAML', 'Mend the text, and the form comes back.')), mark: () => {} };
  /** @type {Map<Field, string>} */
  const edits = new Map();
  /** @type {{field: Field, input: HTMLInputElement, error: HTMLElement}[]} */
  const controls = [];
  const edit = (field, typed) => {
    // Parties may share a value through a YAML anchor; it is then one stretch of text behind several boxes.
    const sharing = controls.filter(other => other.field.from === field.from && field.to > field.from);
    for (const other of sharing.filter(one => one.field !== field)) {
      other.input.value = typed;
      edits.delete(other.field);
    }
    changed(applyEdits(text, edits.set(field, typed)));
  };

  /** @param {Field} field @param {string} [label] */
  const control = (field, label) => {
    const error = h('small.error', { id: `error-${controls.length}` });
    const input = h('input', {
      name: field.key, value: field.text, placeholder: field.placeholder, 'aria-label': label, 'aria-describedby': error.id,
      autocomplete: 'off', spellcheck: 'false', oninput: () => edit(field, input.value),
    });
    controls.push({ field, input, error });
    return [input, error];
  };
  const single = field => h(field.key.endsWith('name') || field.text.length > 22 ? 'label.field.long' : 'label.field',
    h('span', field.label), control(field), field.hint && h('small', field.hint));

  /** @param {FieldGroup} group */
  const grid = ({ title, items }) => h('div.scroll', h('table.entries', { 'aria-label': title }, h('tbody',
    distinct(items.flatMap(item => item.fields.map(field => field.label))).map(label => {
      const fields = items.map(item => item.fields.find(field => field.label === label));
      const places = fields.flatMap(field => field?.from ?? []);
      const hints = [fields.find(field => field?.hint)?.hint, distinct(places).length < places.length && 'one value for several'];
      return h('tr', h('th', { scope: 'row' }, label, h('small', hints.filter(Boolean).join('; '))),
        fields.map((field, i) => h('td', field && control(field, `${items[i].name}: ${label}`))));
    }))));

  const model = models.find(one => one.name === read.model);
  const cards = read.groups.map((group, i) => h('section.card', h('h2', group.title),
    group.isList ? grid(group) : h('div.fields', group.items[0].fields.map(single)),
    i === 0 && model && policyBoxes(model, read.policies, names => edit(read.policiesField, `[${names.join(', ')}]`))));
  const element = h('div.form', cards,
    !read.complete && h('p.note', 'This scenario is too large for the form to show all of it. The rest is in the text.'));

  // An error names a party as it is called now, which the form may have changed.
  const currentKey = field => [...edits].filter(([name]) => name.key.endsWith(`.${name.text}.name`))
    .reduce((key, [name, typed]) => (key.startsWith(name.key.slice(0, -4)) ? `${name.key.slice(0, -5 - name.text.length)}${typed.trim()}${key.slice(name.key.length - 5)}` : key), field.key);
  const mark = errors => {
    for (const { field, input, error } of controls) {
      const key = errors.length > 0 && currentKey(field);
      error.textContent = errors.filter(one => one.key === key).map(one => one.message).join(' ');
      input.ariaInvalid = error.textContent ? 'true' : null;
    }
  };
  return { element, mark };
}

/** @param {ModelInfo} model */
function policyBoxes(model, listed, changed) {
  const chosen = listed ?? model.policies.filter(policy => policy !== 'negotiated');
  const boxes = model.policies.map(policy => h('input', {
    type: 'checkbox', checked: chosen.includes(policy), onchange: () => changed(model.policies.filter((_, i) => boxes[i].checked)),
  }));
  return h('fieldset.policies', h('legend', 'Policies to compare'), model.policies.map((policy, i) => h('label', boxes[i], policy)));
}
