import { attempt } from '../app/dialogs.js';
import { h, state } from '../lib/dom.js';
import { distinct } from '../lib/format.js';
import { applyEdits, readFields } from './fields.js';
import { keysOf } from './schema.js';
import { withAnotherItem, withoutItem } from './structure.js';

/**
 * The values of a scenario as a form.
 * @param {{models: ModelInfo[], schema: any}} known
 * @param {(text: string) => void} changed a value was typed
 * @param {(text: string) => void} replaced the shape changed, so the form must be made anew
 * @returns {{element: HTMLElement, mark: (errors: InputError[], assumed?: AssumedValue[]) => void}}
 */
export function scenarioForm(text, known, changed, replaced) {
  const { models, schema } = known;
  const read = readFields(text);
  if (!read) return { element: h('div.card', state('The form needs valid YAML', 'Mend the text, and the form comes back.')), mark: () => {} };
  /** @type {Map<Field, string>} */
  const edits = new Map();
  /** @type {{field: Field, input: HTMLInputElement, error: HTMLElement, badge: HTMLElement}[]} */
  const controls = [];
  const keys = keysOf(schema, read.model);
  const meaningOf = field => keys.meaning(field.path) ?? field.hint;
  /** A party may have been renamed since the form was made, so its list is looked up again. */
  const reshape = (group, label, name, change) => h('button.remove', {
    type: 'button', name, 'aria-label': name, onclick: attempt(() => {
      const now = applyEdits(text, edits);
      replaced(change(now, readFields(now)?.groups[read.groups.indexOf(group)].path));
    }),
  }, label);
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
    const badge = h('span.badge.assumed', { hidden: true }, 'Assumed');
    controls.push({ field, input, error, badge });
    return [input, h('div', badge), error];
  };
  const single = field => h(field.key.endsWith('name') || field.text.length > 22 ? 'label.field.long' : 'label.field',
    h('span', field.label), control(field), meaningOf(field) && h('small', meaningOf(field)));

  /** @param {FieldGroup} group */
  const grid = (group, { title, items } = group) => h('div.scroll', h('table.entries', { 'aria-label': title }, h('tbody',
    distinct(items.flatMap(item => item.fields.map(field => field.label))).map(label => {
      const fields = items.map(item => item.fields.find(field => field.label === label));
      const places = fields.flatMap(field => field?.from ?? []);
      const hints = [meaningOf(fields.find(Boolean)), distinct(places).length < places.length && 'one value for several'];
      return h('tr', h('th', { scope: 'row' }, label, h('small', hints.filter(Boolean).join('; '))),
        fields.map((field, i) => h('td', field && control(field, `${items[i].name}: ${label}`))));
    }),
    h('tr', h('td'), items.map((item, index) => h('td', reshape(group, 'Remove', `Remove ${item.name} from ${title}`, (now, path) => withoutItem(now, path, index))))))));

  const model = models.find(one => one.name === read.model);
  const cards = read.groups.map((group, i) => h('section.card',
    h('div.heading', h('h2', group.title), group.isList && reshape(group, 'Add another', `Add another to ${group.title}`, withAnotherItem)),
    group.isList ? grid(group) : h('div.fields', group.items[0].fields.map(single)),
    i === 0 && model && policyBoxes(model, read.policies, names => edit(read.policiesField, `[${names.join(', ')}]`))));
  const element = h('div.form', cards,
    !read.complete && h('p.note', 'This scenario is too large for the form to show all of it. The rest is in the text.'));

  // An error names a party as it is called now, which the form may have changed.
  const currentKey = field => [...edits].filter(([name]) => name.key.endsWith(`.${name.text}.name`))
    .reduce((key, [name, typed]) => (key.startsWith(name.key.slice(0, -4)) ? `${name.key.slice(0, -5 - name.text.length)}${typed.trim()}${key.slice(name.key.length - 5)}` : key), field.key);
  const mark = (errors, assumed) => {
    for (const { field, input, error, badge } of controls) {
      if (assumed) badge.hidden = !assumed.some(one => one.key === field.key);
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
