import { get, post, save } from '../app/api.js';
import { attempt } from '../app/dialogs.js';
import { button, h, redraw } from '../lib/dom.js';
import { count } from '../lib/format.js';
import { changesCard } from './changes.js';
import { keep, loadDraft } from './drafts.js';
import { readFields } from './fields.js';
import { scenarioForm } from './form.js';
import { tablesCard, tablesFor } from './tables.js';
import { scenarioText } from './text.js';

const TYPING_PAUSE = 300;

/** The form and the text of one scenario, kept in step, and checked by the server as they change. @param {import('../app/main.js').Place} place */
export async function editorView({ parts, left }) {
  const [models, schema] = await Promise.all([get('models'), get('schema')]);
  const draft = await loadDraft(parts, models);
  const { scenario } = draft;
  const [formBox, verdict, status] = [h('div'), h('div.verdict'), h('p', { role: 'status' })];
  let form, formIsStale = true, timer, reviews = 0;

  const changed = () => {
    // From the first change on, reloading or coming back must bring the draft and not the example again.
    keep(draft);
    history.replaceState(null, '', '#/draft');
    clearTimeout(timer);
    timer = setTimeout(() => left.aborted || reviewQuietly(), TYPING_PAUSE);
  };
  const text = scenarioText(scenario.text, typed => {
    [scenario.text, formIsStale, formBox.inert] = [typed, true, true];
    changed();
  });
  const tables = tablesCard(scenario, changed);
  const edited = typed => {
    text.set(scenario.text = typed);
    changed();
  };
  const reshaped = typed => {
    edited(typed);
    formIsStale = true;
    reviewQuietly();
  };

  /** @returns {Promise<RunRequest | null>} the request, if it can be run */
  async function review() {
    if (formIsStale) {
      form = scenarioForm(scenario.text, { models, schema }, edited, reshaped);
      redraw(formBox, form.element);
      formIsStale = formBox.inert = false;
    }
    const named = readFields(scenario.text)?.files ?? [];
    tables.show(named);
    const [request, turn] = [{ ...draft, scenario: { ...scenario, tables: tablesFor(scenario.tables, named) } }, ++reviews];
    const { outline, errors } = await post('review', request);
    if (turn === reviews) show(outline, errors);
    return outline && request;
  }

  const reviewQuietly = () => review().catch(error => redraw(status, h('span.error', error.message)));

  /** @param {InputError[]} errors */
  function show(outline, errors) {
    const inText = error => error.place.source === scenario.file_name && error.place.line > 0;
    const place = ({ source, line }) => (line > 0 ? `${source}, line ${line}` : source);
    form.mark(errors, outline?.assumed);
    text.mark(errors.filter(inText).map(error => error.place.line));
    redraw(status, outline ? summary(outline) : h('span.error', `${count(errors.length, 'error')} to mend before this can run.`));
    redraw(verdict,
      errors.length > 0 && h('ul.errors', errors.map(error => h('li',
        inText(error) ? button(`Line ${error.place.line}`, () => text.goTo(error.place.line), '.link') : h('b', place(error.place)),
        ' ', error.key !== '' && h('code', error.key), ' ', error.message))),
      outline && [...outline.warnings, ...outline.tables].length > 0 && h('ul.notes', [...outline.warnings, ...outline.tables].map(note => h('li', note))));
  }

  const run = button('Run', attempt(async () => {
    clearTimeout(timer);
    const request = await review();
    if (request) location.hash = `#/runs/${(await post('runs', request)).run}`;
    else (formBox.querySelector('[aria-invalid]') ?? verdict.querySelector('button'))?.focus();
  }), '.primary');
  const download = button('Save as a file', () => save(new Blob([scenario.text]), scenario.file_name.split(/[/\\]/).at(-1)));
  const onkeydown = event => event.key === 'Enter' && (event.ctrlKey || event.metaKey) && run.click();

  reviewQuietly();
  return h('div', { onkeydown },
    h('header.title.runbar', h('div', h('h1', 'Set up the scenario'), status), h('div.actions', download, run)),
    h('div.editor',
      h('div.form', formBox, changesCard(scenario, schema, reshaped), tables.element, options(draft, changed)),
      h('section.card.whole', h('h2', 'The whole scenario'), h('p.note', 'The form and this text are the same scenario.'), verdict, text.element)));
}

const summary = outline => `Ready: ${[
  outline.model, count(outline.parties.length, 'party', 'parties'), outline.periods && count(outline.periods, 'period'), count(outline.policies.length, 'policy', 'policies'),
  outline.points > 1 && count(outline.points, 'point'), outline.replications > 1 && `${outline.replicates_until_clear ? 'up to ' : ''}${count(outline.replications, 'replication')}`,
].filter(Boolean).join(' · ')}`;

/** @param {RunRequest} draft */
function options(draft, changed) {
  const field = (label, hint, input, take) => {
    input.addEventListener('input', () => {
      take(input);
      changed();
    });
    return h(input.type === 'textarea' ? 'label.field.long' : 'label.field', h('span', label), input, h('small', hint));
  };
  const number = value => h('input', { type: 'number', step: 'any', min: 0, value });
  return h('details.card', { open: draft.scenario.set.length > 0 }, h('summary', 'Solver limits and overrides'), h('div.fields',
    field('Time limit', 'seconds for each integer solve', number(draft.time_limit), input => { draft.time_limit = input.value === '' ? 60 : input.valueAsNumber; }),
    field('Gap', '0.01 is 1%; empty for the default', number(draft.gap), input => { draft.gap = input.value === '' ? null : input.valueAsNumber; }),
    field('Overrides', 'One PATH=VALUE a line, such as buyers.*.order_cost=20. They beat the form and the text.', h('textarea', { rows: 3 }, draft.scenario.set.join('\n')),
      input => { draft.scenario.set = input.value.split('\n').filter(line => line.trim()); })));
}
