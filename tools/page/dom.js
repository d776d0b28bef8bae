// Builds elements. A text is always a text node, so no label is ever read as markup.

/** @typedef {Node | string | false | null | {[index: number]: Child, length: number}} Child */
/** @typedef {Record<string, string | number | boolean | ((event: never) => void)>} Attributes */

/**
 * @template {Element} T
 * @param {T} element
 * @param {Attributes} attributes A function listens to the event of its name, and false leaves an attribute out.
 * @param {Child[]} children
 */
function filled(element, attributes, children) {
  for (const [name, value] of Object.entries(attributes)) {
    if (typeof value === "function") element.addEventListener(name, /** @type {EventListener} */ (value));
    else if (value !== false) element.setAttribute(name, String(value));
  }
  for (const child of /** @type {unknown[]} */ (children).flat(Infinity)) {
    if (child instanceof Node || typeof child === "string") element.append(child);
  }
  return element;
}

/**
 * @template {keyof HTMLElementTagNameMap} Tag
 * @param {Tag} tag
 * @param {Attributes} attributes
 * @param {Child[]} children
 */
export function html(tag, attributes = {}, ...children) {
  return filled(document.createElement(tag), attributes, children);
}

/**
 * @template {keyof SVGElementTagNameMap} Tag
 * @param {Tag} tag
 * @param {Attributes} attributes
 * @param {Child[]} children
 */
export function svg(tag, attributes = {}, ...children) {
  return filled(document.createElementNS("http://www.w3.org/2000/svg", tag), attributes, children);
}

/**
 * Wraps a user's text, so that its writing direction does not affect the text around it.
 * @param {string} text
 */
export function isolated(text) {
  return html("bdi", {}, text);
}

/**
 * The style that gives an element the colour of a dimension.
 * @param {number} dimension
 */
export function hueOf(dimension) {
  return `--hue: ${[215, 28, 152, 292, 350, 185, 55, 255][dimension % 8] + 17 * Math.floor(dimension / 8)}`;
}
