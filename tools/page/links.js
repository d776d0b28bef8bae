// The part of the address after "#" holds the whole view, so that back, forward and links work.
import { arity, facts } from "./data.js";

/** @typedef {import("./questions.js").ContextElement} ContextElement */

/**
 * @param {string} view
 * @param {Record<string, string | number | undefined>} parameters
 */
export function link(view, parameters = {}) {
  const given = Object.entries(parameters).filter(([, value]) => value !== undefined && value !== "");
  const query = new URLSearchParams(given.map(([name, value]) => [name, String(value)])).toString();
  return query ? `#${view}?${query}` : `#${view}`;
}

export function currentRoute() {
  const [view, query] = location.hash.slice(1).split("?");
  return { view: view || "overview", parameters: new URLSearchParams(query) };
}

/**
 * Writes elements as an address has them. Addresses count from 1, as the page does.
 * @param {ContextElement[]} elements
 */
export function formatElements(elements) {
  return elements.map(({ dimension, id }) => `${dimension + 1}.${id + 1}`).join("_");
}

/**
 * Reads the elements in an address, and passes over any that the page lacks.
 * @param {string | null} text
 * @returns {ContextElement[]}
 */
export function parseElements(text) {
  return [...new Set(text?.split("_"))].flatMap((part) => {
    const [first, second] = part.split(".");
    const dimension = parsePosition(first, arity);
    if (dimension === undefined) return [];
    const id = parsePosition(second, facts.dimensions[dimension].labels.length);
    return id === undefined ? [] : [{ dimension, id }];
  });
}

/**
 * Turns a number from 1 to the count into a position from 0. Any other text gives undefined.
 * @param {string | null} text
 * @param {number} count
 */
export function parsePosition(text, count) {
  const number = Number(text);
  return Number.isInteger(number) && number >= 1 && number <= count ? number - 1 : undefined;
}

/** @param {ContextElement} element */
export function elementLink(element) {
  return link("element", { is: formatElements([element]) });
}

/** @param {number} concept */
export function conceptLink(concept) {
  return link("concept", { number: concept + 1 });
}

/**
 * @param {ContextElement[]} held
 * @param {ContextElement[]} avoided
 */
export function switchesLink(held, avoided) {
  return link("concepts", { in: formatElements(held), out: formatElements(avoided) });
}

/**
 * @param {number} by
 * @param {number} [node]
 * @param {Record<string, string | undefined>} look
 */
export function orderLink(by, node, look = {}) {
  return link("order", { by: by + 1, class: node === undefined ? node : node + 1, ...look });
}
