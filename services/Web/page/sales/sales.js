// From a sales file to a run, in two steps: how the file is read, and the figures that it does not hold.
import { post } from '../app/api.js';
import { attempt } from '../app/dialogs.js';
import { draftOf, keep } from '../editor/drafts.js';
import { base64, filePicker } from '../editor/tables.js';
import { button, h, redraw, state } from '../lib/dom.js';
import { questionsForm } from './questions.js';
import { readingCards } from './reading.js';

/** The file at hand, and what the user has said about it. @type {{file_name: string, content: string, given: Record<string, string>} | undefined} */
let file;

/** @param {File[]} files */
async function take(files) {
  if (files.length !== 1) throw new Error('Choose one file, with the sales of all shops and products.');
  file = { file_name: files[0].name, content: await base64(files[0]), given: {} };
  location.hash = '#/sales';
}

export function salesDropZone() {
  const zone = h('section.card.drop', {
    ondragover: event => {
      event.preventDefault();
      zone.classList.add('over');
    },
    ondragleave: () => zone.classList.remove('over'),
    ondrop: attempt(event => {
      event.preventDefault();
      zone.classList.remove('over');
      return take([...event.dataTransfer.files]);
    }),
  },
  h('h2', 'Start from my sales file'),
  h('p', 'Drop a CSV file or an Excel workbook here: order lines, or sales by week or month. It goes only to the server that shows this page.'),
  filePicker('Choose a sales file', take, '.primary'));
  return zone;
}

const errorList = errors => errors.length > 0 && h('ul.errors', { role: 'alert' },
  errors.map(({ place, key, message }) => h('li', place.line > 0 && h('b', `Line ${place.line}: `), key !== 'sales' && key !== '' && [h('code', key), ' '], message)));

const heading = (step, title, lead) => h('header.title', h('div', h('p.eyebrow', `Step ${step} of 4 · the file, your figures, the answer, the deal`), h('h1', title), h('p.note', lead)));

/** @param {import('../app/main.js').Place} place */
export async function salesView({ parts, left }) {
  if (!file) return state('Choose your sales file again', 'The page does not keep it when it is reloaded.', h('a.button.primary', { href: '#/' }, 'Back to the start'));
  const current = file;
  const body = h('div.sales');
  let turns = 0;

  /** @returns {Promise<SalesSurvey | null>} null if the user has changed something else meanwhile */
  async function survey() {
    const turn = ++turns;
    const found = await post('sales-file', current);
    return turn === turns && !left.aborted ? found : null;
  }

  /** @param {SalesSurvey} found */
  function showReading(found) {
    const change = async (key, value) => {
      // The columns of one sheet say nothing about another.
      if (key === 'sheet') current.given = Object.fromEntries(Object.entries(current.given).filter(([path]) => !path.startsWith('sales.')));
      current.given[`sales.${key}`] = value;
      body.ariaBusy = 'true';
      const next = await survey().catch(error => ({ ...found, sold: [], errors: [{ place: { source: '', line: 0 }, key: '', message: error.message }] }));
      body.ariaBusy = null;
      if (next) showReading(next);
    };
    const isRead = found.sold.length > 0;
    redraw(body, heading(1, 'Is this how to read your file?', current.file_name),
      readingCards(found, current.given, change, !isRead && errorList(found.errors)),
      h('div.actions.onward', h('a.button', { href: '#/' }, 'Choose another file'), isRead && h('a.button.primary', { href: '#/sales/figures' }, 'Yes, go on')));
  }

  /** @param {SalesSurvey} found */
  function showQuestions(found) {
    const problems = h('div', errorList(found.errors));
    const check = async () => {
      const next = await survey();
      if (!next) return null;
      form.update(next.questions);
      redraw(problems, errorList(next.errors));
      return next.scenario == null ? null : draftOf('sales.yaml', next.scenario, { [current.file_name]: current.content });
    };
    const form = questionsForm(found, current.given, () => check().catch(() => null));
    const withDraft = use => attempt(async () => {
      const draft = await check();
      if (!draft) return;
      keep(draft);
      location.hash = await use(draft);
    });
    redraw(body, heading(2, 'A few figures that the file does not hold', 'They apply to every shop and product. Leave one empty, and the answer says what was assumed.'),
      form.element, problems,
      h('div.actions.onward', h('a.button', { href: '#/sales' }, 'Back'), button('Set shops and products apart', withDraft(() => '#/draft')),
        button('Get the answer', withDraft(async draft => `#/runs/${(await post('runs', draft)).run}`), '.primary')));
  }

  const first = await survey();
  if (first) (parts[1] === 'figures' && first.questions.length > 0 ? showQuestions : showReading)(first);
  return body;
}
