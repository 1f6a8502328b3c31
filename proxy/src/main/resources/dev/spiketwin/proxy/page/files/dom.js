// All text enters the page through these, as text nodes, so a name can never become markup.

/**
 * @template {HTMLElement} T
 * @param {string} id
 * @param {new () => T} type
 * @param {ParentNode} within
 * @returns {T}
 */
export function find(id, type, within = document) {
  const found = within.querySelector(`#${id}`);
  if (!(found instanceof type)) throw new Error(`the page has no ${id}`);
  return found;
}

/**
 * @template {keyof HTMLElementTagNameMap} K
 * @param {K} tag
 * @param {string} className
 * @param {(Node | string)[]} children
 */
export function make(tag, className, ...children) {
  const made = document.createElement(tag);
  if (className) made.className = className;
  made.append(...children);
  return made;
}

/**
 * Leaves equal text alone, so that it stays selected and is not read out again.
 * @param {HTMLElement} element
 * @param {string} text
 */
export function write(element, text) {
  if (element.textContent !== text) element.textContent = text;
}

/** @param {number} value */
export function rounded(value) {
  return String(Number(value.toPrecision(3)));
}

/**
 * With an SI prefix, such as 12.3 nA.
 * @param {number} value
 * @param {string} unit
 */
export function quantity(value, unit) {
  const prefixes = ["f", "p", "n", "µ", "m", ""];
  const power = value > 0 ? Math.max(-5, Math.min(0, Math.floor(Math.log10(value) / 3))) : 0;
  return `${rounded(value / 1000 ** power)} ${prefixes[power + 5]}${unit}`;
}
