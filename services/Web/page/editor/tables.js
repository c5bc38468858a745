import { attempt } from '../app/dialogs.js';
import { button, h, redraw } from '../lib/dom.js';
import { distinct } from '../lib/format.js';

const MOST_BYTES = 192 << 20;
const LARGEST_UNPACKED = 32 << 20;

const baseName = path => path.split(/[/\\]/).at(-1);

/** @param {Blob & {name?: string}} file @returns {Promise<string>} */
export async function base64(file) {
  // Packed, a year of order lines fits into a request.
  const isLarge = file.size > LARGEST_UNPACKED && file.size <= MOST_BYTES;
  const sent = isLarge && !/\.gz$/i.test(file.name ?? '') ? await new Response(file.stream().pipeThrough(new CompressionStream('gzip'))).blob() : file;
  return new Promise((resolve, reject) => {
    if (file.size > MOST_BYTES) throw new Error(`${file.name} is larger than the limit of ${MOST_BYTES >> 20} MB. Keep only the rows and columns that the scenario uses.`);
    const reader = new FileReader();
    reader.onload = () => resolve(`${reader.result}`.split(';base64,')[1] ?? '');
    reader.onerror = () => reject(new Error(`${file.name} could not be read. Choose it again.`));
    reader.readAsDataURL(sent);
  });
}

/** A button that asks for files. @param {(files: File[]) => Promise<void>} chosen */
export function filePicker(label, chosen, kind = '') {
  const onchange = attempt(async () => {
    const files = [...input.files];
    input.value = '';
    if (files.length > 0) await chosen(files);
  });
  const input = h('input', { type: 'file', multiple: true, hidden: true, 'aria-label': label, onchange });
  return h('span', button(label, () => input.click(), kind), input);
}

/**
 * The tables to send, by the paths that the scenario writes. A browser gives only a file's name, which then serves a path that ends in it,
 * unless two paths do.
 * @param {Record<string, string>} tables @param {string[]} named
 */
export function tablesFor(tables, named) {
  const alone = path => named.filter(other => baseName(other) === baseName(path)).length === 1;
  const matched = named.filter(path => alone(path) && Object.hasOwn(tables, baseName(path))).map(path => [path, tables[baseName(path)]]);
  return { ...tables, ...Object.fromEntries(matched) };
}

/** Lists the tables that the scenario names and those that were uploaded. @param {ScenarioSource} scenario */
export function tablesCard(scenario, changed) {
  const list = h('ul.tables');
  const upload = async files => {
    for (const file of files) scenario.tables = { ...scenario.tables, [file.name]: await base64(file) };
    changed();
  };
  const remove = path => {
    delete scenario.tables[path];
    delete scenario.tables[baseName(path)];
    changed();
  };
  /** @param {string[]} named */
  const show = named => {
    const sent = tablesFor(scenario.tables, named);
    const spare = Object.keys(scenario.tables).filter(name => !named.some(path => baseName(path) === name));
    redraw(list, distinct([...named, ...spare]).map(path => h('li', h('code', path), Object.hasOwn(sent, path)
      ? [h(named.includes(path) ? 'span.badge.done' : 'span.badge', named.includes(path) ? 'Ready' : 'Uploaded'), button('Remove', () => remove(path))]
      : h('span.badge.failed', 'Upload it'))));
  };
  const element = h('section.card', h('div.heading', h('h2', 'Tables'), filePicker('Upload tables', upload)),
    h('p.note', 'A demand can come from a CSV or Excel file. Upload it, then choose “Take a series from a table”.'), list);
  return { element, show };
}
