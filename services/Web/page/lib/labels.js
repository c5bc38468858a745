// What the run on show calls its money, goods and periods. Every table and chart asks here, so none can be left out.

/** @type {Labels} */
let labels = {};

/** @param {Labels | null | undefined} given */
export function useLabels(given) {
  labels = given ?? {};
}

export const currencyLabel = () => labels.currency ?? null;

export const quantityLabel = () => (labels.unit ? `Quantity (${labels.unit})` : 'Quantity');

export const periodLabel = () => (labels.period ? labels.period.charAt(0).toUpperCase() + labels.period.slice(1) : 'Period');

/** Its first day, or else its number. @param {number} t from 0 */
export const periodName = t => labels.dates?.[t] ?? t + 1;
