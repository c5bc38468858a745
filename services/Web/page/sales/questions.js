import { h } from '../lib/dom.js';

const LABELS = [{ key: 'currency', text: 'What is your currency?', example: 'EUR' }, { key: 'unit', text: 'What do you count goods in?', example: 'cases' }];

/** A share is typed as a percentage. */
const FACTORS = { money: 1, periods: 1, share: 100 };

const shown = (value, unit) => `${Number((value * FACTORS[unit]).toPrecision(12))}`;

/**
 * @param {SalesSurvey} survey @param {Record<string, string>} given is kept up to date @param {() => void} changed
 * @returns {{element: HTMLElement, update: (questions: Question[]) => void}}
 */
export function questionsForm(survey, given, changed) {
  const units = { money: 'money', share: '%', periods: survey.labels?.period && survey.labels.period !== 'period' ? `periods, each a ${survey.labels.period}` : 'periods' };
  const inputs = new Map();

  /** @param {Question} question */
  const asked = ({ key, text, unit, value, is_assumed }) => {
    const badge = h('span.badge.assumed', { hidden: !is_assumed }, 'Assumed');
    const oninput = () => {
      const typed = input.value.trim();
      // What is no number goes to the server as typed, which then says so. A decimal comma must not become another number.
      given[key] = typed === '' || Number.isNaN(Number(typed)) ? typed : `${Number((Number(typed) / FACTORS[unit]).toPrecision(12))}`;
      badge.hidden = typed !== '';
    };
    const input = h('input', {
      name: key, inputmode: 'decimal', autocomplete: 'off', value: is_assumed ? null : shown(value, unit), placeholder: shown(value, unit), oninput, onchange: changed,
    });
    inputs.set(key, input);
    return h('label.question', h('span', text), input, h('small', units[unit], ' ', badge));
  };
  const named = ({ key, text, example }) => h('label.question', h('span', text),
    h('input', { name: key, value: given[key], maxlength: 24, oninput: event => { given[key] = event.target.value.trim(); } }), h('small', `optional, such as ${example}`));

  return {
    element: h('section.card.questions', survey.questions.map(asked), LABELS.map(named)),
    update: questions => questions.forEach(({ key, value, unit }) => { inputs.get(key).placeholder = shown(value, unit); }),
  };
}
