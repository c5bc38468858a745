import { button, h } from '../lib/dom.js';

/** @returns {Promise<boolean>} whether the form was submitted */
export function ask(title, content, submit, cancel) {
  return new Promise(resolve => {
    const onsubmit = event => {
      event.preventDefault();
      dialog.close('yes');
    };
    const onclose = () => {
      dialog.remove();
      resolve(dialog.returnValue === 'yes');
    };
    const dialog = h('dialog', { 'aria-label': title, onclose },
      h('form', { onsubmit }, h('h2', title), content, h('div.actions', cancel && button(cancel, () => dialog.close()), submit)));
    document.body.append(dialog);
    dialog.showModal();
  });
}

export async function askForKey(wasRefused) {
  // A header can carry nothing but these letters.
  const input = h('input', { type: 'password', required: true, autocomplete: 'off', pattern: '[ -~]+' });
  const content = [
    wasRefused && h('p.error', { role: 'alert' }, 'That key was refused. Check it and try again.'),
    h('p', 'It is the value of SCA_API_KEY where the server runs. This tab keeps it until you close it.'),
    h('label.field', h('span', 'API key'), input),
  ];
  while (!await ask('This server needs its key', content, h('button.primary', 'Continue'))) input.value = '';
  return input.value.trim();
}

export const confirmDeletion = name => ask('Delete this run?', h('p', `“${name}” and its results will be removed for good.`), h('button.danger', 'Delete'), 'Keep it');

/** Wraps what a button does: the button waits meanwhile, and a failure is shown. */
export const attempt = action => async event => {
  const control = event.currentTarget;
  if (control.ariaBusy) return;
  control.ariaBusy = 'true';
  try {
    await action(event);
  } catch (error) {
    await ask('That did not work', h('p', error.message), h('button.primary', 'Close'));
  } finally {
    control.ariaBusy = null;
  }
};
