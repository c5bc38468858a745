import { h } from '../lib/dom.js';
import { askForKey } from './dialogs.js';

const KEY = 'sca-api-key';

let asking;

/** Calls the API, asking for its key as often as the server refuses it. A failure throws a sentence for the user. */
export async function call(path, method = 'GET', body) {
  for (;;) {
    const key = sessionStorage.getItem(KEY);
    const headers = { ...(key && { Authorization: `Bearer ${key}` }), ...(body && { 'Content-Type': 'application/json' }) };
    const response = await fetch(`api/v1/${path}`, { method, headers, body: body && JSON.stringify(body) }).catch(() => {
      throw new Error('The server does not answer. Check that it is still running, then try again.');
    });
    if (response.ok) return response;
    if (response.status !== 401) {
      const answer = await response.json().catch(() => ({}));
      throw new Error(answer.message ?? `The server answered with status ${response.status}. Its log may say why.`, { cause: response.status });
    }
    // Calls that are refused together share one question.
    if (key === sessionStorage.getItem(KEY)) {
      asking ??= askForKey(key != null).then(given => {
        sessionStorage.setItem(KEY, given);
        asking = null;
      });
      await asking;
    }
  }
}

export const get = async path => (await call(path)).json();

export const post = async (path, body) => (await call(path, 'POST', body)).json();

export const runPath = (run, rest = '') => `runs/${encodeURIComponent(run)}${rest}`;

/** The address of one play's plan or messages. @param {number} index the point, from 0 */
export const playPath = (run, what, index, policy) => runPath(run, `/${what}?${new URLSearchParams({ point: `${index + 1}`, policy })}`);

/** @returns {Promise<LoggedMessage[]>} */
export async function getMessages(run, index, policy) {
  const text = await (await call(playPath(run, 'messages', index, policy))).text();
  return text.split('\n').filter(Boolean).map(line => JSON.parse(line));
}

export function save(blob, name) {
  const address = URL.createObjectURL(blob);
  h('a', { href: address, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(address), 60_000);
}
