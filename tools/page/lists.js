// Lists of elements and of concepts. Each shows its first items, and more on request.
import { areas, entriesOf, facts } from "./data.js";
import { html, hueOf, isolated } from "./dom.js";
import { conceptLink, elementLink } from "./links.js";
import { saveCsv } from "./saving.js";
import { figure, labelOf, nameOf } from "./words.js";

/** @typedef {import("./dom.js").Child} Child */

/**
 * Puts the first items into a holder, and gives a button that adds more.
 * @param {HTMLElement} holder
 * @param {number} count
 * @param {(position: number) => HTMLElement} item
 * @param {{first: number, step: number}} pace
 */
export function fillGradually(holder, count, item, { first, step }) {
  let shown = 0;
  /** @param {number} more */
  const add = (more) => {
    const items = Array.from({ length: Math.min(more, count - shown) }, () => item(shown++));
    for (const added of items) holder.append(added);
    button.textContent = `+${figure(count - shown)} more`;
    button.hidden = shown === count;
    return items;
  };
  const open = () => {
    const [added] = add(step);
    (added.querySelector("a") ?? added).focus({ preventScroll: true });
  };
  const button = html("button", { class: "more", click: open });
  add(count === first + 1 ? count : first);
  return button;
}

/**
 * @param {number} count
 * @param {(position: number) => HTMLElement} item
 * @param {number} first
 */
export function chipList(count, item, first) {
  const holder = html("span", { class: "chips" });
  return [holder, fillGradually(holder, count, item, { first, step: 400 })];
}

/**
 * A link to an element.
 * @param {number} dimension
 * @param {number} id
 */
export function chip(dimension, id, isIntroduced = false) {
  const attributes = { href: elementLink({ dimension, id }), style: hueOf(dimension) };
  return html(
    "a",
    { ...attributes, class: isIntroduced ? "chip introduced" : "chip" },
    isolated(labelOf(dimension, id)),
  );
}

/**
 * @param {number} dimension
 * @param {ArrayLike<number>} entries
 * @param {number} first
 */
export function entryChips(dimension, entries, first) {
  return chipList(entries.length, (k) => chip(dimension, entries[k] >>> 1, (entries[k] & 1) === 1), first);
}

/**
 * Reorders the entries so that the introduced ones are in front.
 * @param {Uint32Array} entries
 */
export function introducedFirst(entries) {
  const sorted = new Uint32Array(entries.length);
  let count = 0;
  for (const mark of [1, 0]) {
    for (let k = 0; k < entries.length; k++) if ((entries[k] & 1) === mark) sorted[count++] = entries[k];
  }
  return sorted;
}

/** @param {number} dimension */
export function dimensionTag(dimension) {
  return html("span", { class: "tag", style: hueOf(dimension) }, isolated(nameOf(dimension)));
}

/**
 * A row for each concept, and a button that saves them all.
 * @param {ArrayLike<number>} concepts
 * @param {{first?: number, name?: string, note?: [string, (position: number) => Child]}} options
 *   `name` goes into the name of the saved file, and `note` is one more column.
 */
export function conceptTable(concepts, { first = 20, name = "concepts", note } = {}) {
  if (concepts.length === 0) return [];
  const rows = html("tbody");
  /** @param {number} position */
  const row = (position) =>
    html(
      "tr",
      {},
      html("th", { scope: "row" }, html("a", { href: conceptLink(concepts[position]) }, `#${concepts[position] + 1}`)),
      html("td", { class: "figure", "data-name": "tuples" }, figure(areas[concepts[position]])),
      facts.dimensions.map((_, j) => componentCell(concepts[position], j)),
      note !== undefined && html("td", { class: "figure", "data-name": note[0] }, note[1](position)),
    );
  // The history keeps how far a table was opened, so that going back finds the reader's row.
  const more = fillGradually(rows, concepts.length, row, { first: history.state?.[name] ?? first, step: 25 });
  more.addEventListener("click", () => history.replaceState({ ...history.state, [name]: rows.rows.length }, ""));
  const head = html(
    "tr",
    {},
    html("th", { class: "narrow" }, "box"),
    html("th", { class: "narrow figure" }, "tuples"),
    facts.dimensions.map((_, j) => html("th", {}, dimensionTag(j))),
    note !== undefined && html("th", { class: "note figure" }, note[0]),
  );
  return [
    html(
      "div",
      { class: "card scrolls" },
      html("table", { class: "concepts", style: `--arity: ${facts.dimensions.length}` }, html("thead", {}, head), rows),
    ),
    html(
      "p",
      { class: "actions" },
      more,
      html("button", { click: () => saveCsv(concepts, name) }, `Save ${figure(concepts.length)} as CSV`),
    ),
  ];
}

/**
 * @param {number} concept
 * @param {number} dimension
 */
function componentCell(concept, dimension) {
  const entries = introducedFirst(entriesOf(concept, dimension));
  return html(
    "td",
    { "data-name": nameOf(dimension), style: hueOf(dimension) },
    html(
      "div",
      { class: "line" },
      html("span", { class: "size", title: "elements" }, `(${figure(entries.length)})`),
      entryChips(dimension, entries, facts.maxLabels || Infinity),
    ),
  );
}
