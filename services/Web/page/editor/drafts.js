// Where a draft comes from: a model's starter, an example, a past run, the user's files, or the last draft of this tab.
import { call, get, runPath } from '../app/api.js';
import { applyEdits, readFields } from './fields.js';
import { base64 } from './tables.js';

const STORED = 'sca-draft';

/** @type {RunRequest | undefined} */
let current;

/** @returns {RunRequest} */
export const draftOf = (file_name, text, tables = {}) =>
  ({ scenario: { file_name, text: text.replace(/\r\n?/g, '\n'), tables, set: [], policies: [] }, time_limit: 60, gap: null, detail: 1 });

export const hasDraft = () => current != null || sessionStorage.getItem(STORED) != null;

/** @param {RunRequest} draft */
export function keep(draft) {
  current = draft;
  try {
    sessionStorage.setItem(STORED, JSON.stringify(draft));
  } catch {
    // Large tables do not fit. The draft then lasts until the page is reloaded, and an older one must not come back in its place.
    sessionStorage.removeItem(STORED);
  }
}

/** Takes one scenario, with any tables chosen along with it. @param {File[]} files */
export async function openFiles(files) {
  const scenario = files.find(file => /\.(ya?ml|json)$/i.test(file.name));
  if (!scenario) throw new Error('Choose a scenario, whose name ends in .yaml, .yml or .json. You can choose its tables along with it.');
  const bytes = new Uint8Array(await scenario.arrayBuffer());
  const encoding = bytes[0] === 0xff && bytes[1] === 0xfe ? 'utf-16le' : bytes[0] === 0xfe && bytes[1] === 0xff ? 'utf-16be' : 'utf-8';
  const tables = await Promise.all(files.filter(file => file !== scenario).map(async file => [file.name, await base64(file)]));
  const text = new TextDecoder(encoding).decode(bytes);
  const isCodePage = encoding === 'utf-8' && text.includes('\uFFFD');
  keep(draftOf(scenario.name, isCodePage ? new TextDecoder('windows-1252').decode(bytes) : text, Object.fromEntries(tables)));
}

async function example(parts) {
  const path = `examples/${parts.map(encodeURIComponent).join('/')}`;
  const text = await (await call(path)).text();
  const beside = file => `${path.replace(/[^/]*$/, '')}${encodeURIComponent(file)}`;
  const files = (await get('examples')).find(listed => listed.path === parts.join('/'))?.tables ?? [];
  const table = async file => [file, await base64(await (await call(beside(file))).blob())];
  return draftOf(parts.at(-1), text, Object.fromEntries(await Promise.all(files.map(table))));
}

async function copy(run) {
  /** @type {RunRequest} */
  const draft = await get(runPath(run, '/request'));
  const { scenario } = draft;
  scenario.text = scenario.text.replace(/\r\n?/g, '\n');
  // Policies chosen with --policy would silently beat the boxes in the form, so they move into the text.
  const field = readFields(scenario.text)?.policiesField;
  if (field && scenario.policies.length > 0) {
    scenario.text = applyEdits(scenario.text, new Map([[field, `[${scenario.policies.join(', ')}]`]]));
    scenario.policies = [];
  }
  return draft;
}

/** @param {string[]} parts of the page's address @param {ModelInfo[]} models @returns {Promise<RunRequest>} */
export async function loadDraft([kind, ...rest], models) {
  if (kind === 'example') return example(rest);
  if (kind === 'copy') return copy(rest[0]);
  const starter = kind === 'new' && models.find(model => model.name === rest[0])?.starter;
  if (starter) return draftOf(`${rest[0]}.yaml`, starter);
  if (kind === 'draft' && hasDraft()) return current ?? JSON.parse(sessionStorage.getItem(STORED) ?? '');
  throw new Error('There is no such draft. Choose New run to start from an example.');
}
