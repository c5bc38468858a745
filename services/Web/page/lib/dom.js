// Every element of the page is made here, and a string always becomes a text node: no markup is ever parsed.

/**
 * @param {string} tag a name with optional classes, such as `div.card.wide`
 * @param {...any} parts attributes as a plain object, then children; null and false are skipped
 * @returns {any}
 */
export function h(tag, ...parts) {
  const [name, ...classes] = tag.split('.');
  return fill(document.createElement(name), classes, parts);
}

/** As {@link h}, for SVG. @returns {any} */
export function svg(tag, ...parts) {
  const [name, ...classes] = tag.split('.');
  return fill(document.createElementNS('http://www.w3.org/2000/svg', name), classes, parts);
}

function fill(element, classes, parts) {
  if (classes.length > 0) element.classList.add(...classes);
  const attributes = parts[0]?.constructor === Object ? parts.shift() : {};
  for (const [key, value] of Object.entries(attributes)) {
    if (key.startsWith('on')) element.addEventListener(key.slice(2), value);
    else if (key === 'style') Object.assign(element.style, value);
    else if (value != null && value !== false) element.setAttribute(key, value === true ? '' : value);
  }
  element.append(...present(parts));
  return element;
}

const present = children => children.flat(Infinity).filter(child => child != null && child !== false);

/** Replaces an element's children. The control that had the keyboard keeps it, if one of the same name is drawn again. */
export function redraw(element, ...children) {
  const focused = element.contains(document.activeElement) ? document.activeElement?.getAttribute('name') : null;
  element.replaceChildren(...present(children));
  if (focused) element.querySelector(`[name="${CSS.escape(focused)}"]`)?.focus({ preventScroll: true });
}

/** A labelled drop-down. @param {string[]} options @param {(index: number) => void} choose */
export function select(label, options, chosen, choose, name = label) {
  const list = h('select', { name, onchange: () => choose(list.selectedIndex) }, options.map((text, i) => h('option', { selected: i === chosen }, text)));
  return h('label.choice', h('span', label), list);
}

/** A fold whose content is made when it is first opened. */
export function fold(summary, content) {
  const details = h('details', h('summary', summary));
  details.addEventListener('toggle', () => details.append(content()), { once: true });
  return details;
}

/** An empty, loading or failed state: what is so, and what to do next. */
export function state(title, advice, ...actions) {
  return h('div.state', h('h2', title), advice && h('p', advice), actions.length > 0 && h('div.actions', actions));
}

export const button = (label, onclick, kind = '') => h(`button${kind}`, { type: 'button', name: label, onclick }, label);
