import { h, redraw } from '../lib/dom.js';

/** The whole scenario as text, with line numbers and a stripe behind each line that is wrong. @param {(text: string) => void} changed */
export function scenarioText(text, changed) {
  const [numbers, stripes] = [h('pre.numbers', { 'aria-hidden': 'true' }), h('div.stripes')];
  const follow = () => { numbers.style.translate = stripes.style.translate = `0 ${-area.scrollTop}px`; };
  const area = h('textarea', {
    'aria-label': 'Scenario text', spellcheck: 'false', wrap: 'off', autocapitalize: 'off', onscroll: follow,
    oninput: () => {
      number();
      changed(area.value);
    },
  });
  const number = () => { numbers.textContent = area.value.split('\n').map((_, i) => i + 1).join('\n'); };
  const set = value => {
    const { scrollTop } = area;
    area.value = value;
    area.scrollTop = scrollTop;
    number();
  };
  set(text);
  return {
    element: h('div.source', stripes, numbers, area),
    set,
    /** @param {number[]} lines counted from 1 */
    mark: lines => redraw(stripes, lines.map(line => h('div', { style: { top: `${line - 1}lh` } }))),
    goTo(line) {
      const lines = area.value.split('\n');
      const from = lines.slice(0, line - 1).reduce((length, one) => length + one.length + 1, 0);
      area.focus();
      area.setSelectionRange(from, from + (lines[line - 1]?.length ?? 0));
      area.scrollTop = (line - 5) * parseFloat(getComputedStyle(area).lineHeight);
    },
  };
}
