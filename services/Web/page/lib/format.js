// Numbers are written as the command writes them, whatever the browser's language.

const formatter = options => {
  const { format } = new Intl.NumberFormat('en-US', { signDisplay: 'negative', ...options });
  return value => (value == null ? '–' : format(value).replace('-', '−'));
};

const cents = { minimumFractionDigits: 2, maximumFractionDigits: 2 };

export const money = formatter(cents);
export const signed = formatter({ ...cents, signDisplay: 'exceptZero' });
export const percent = formatter({ ...cents, style: 'percent' });
export const quantity = formatter({ maximumFractionDigits: 2 });

/** For a figure of unknown size: two decimals, or four digits where that says more. */
export const figure = formatter({ maximumFractionDigits: 2, maximumSignificantDigits: 4, roundingPriority: 'morePrecision' });

export const tick = formatter({ notation: 'compact', maximumSignificantDigits: 6 });
export const percentTick = formatter({ style: 'percent', maximumSignificantDigits: 5 });

/** A total or a party's value is missing only when a party keeps its books sealed. */
export const moneyOrSealed = value => (value == null ? 'sealed' : money(value));

export const interval = half => (half == null ? '–' : `± ${money(half)}`);

export const count = (number, one, many = `${one}s`) => `${quantity(number)} ${number === 1 ? one : many}`;

/** `lumber_sales` and `PlaceOrders` become "Lumber sales" and "Place orders". For the product's own names, never the user's. */
export function words(name) {
  const text = name.replace(/([a-z])([A-Z])/g, '$1 $2').replace(/[_-]/g, ' ').toLowerCase();
  return text.charAt(0).toUpperCase() + text.slice(1);
}

/** With uncertain demand, centralized is only the best rule found. */
export const yardstick = model => (model === 'replenishment' ? 'the centralized result' : 'the centralized optimum');

export const shorten = (text, most) => (text.length > most ? `${text.slice(0, most - 1)}…` : text);

export const when = time => new Date(time).toLocaleString('en-GB', { dateStyle: 'medium', timeStyle: 'short' });

/** For drawing: a solver's rounding must not be blown up to fill a chart. */
export const drawn = value => (value == null ? null : Math.round(value * 1e4) / 1e4);

export const sum = values => values.reduce((total, value) => total + value, 0);

export const distinct = values => [...new Set(values)];

const MOST_NAMED = 4;

/** A list of parties, cut short if it is long. */
export const named = parties => (parties.length > MOST_NAMED ? `${parties.slice(0, 2).join(', ')} and ${parties.length - 2} others` : parties.join(', '));
