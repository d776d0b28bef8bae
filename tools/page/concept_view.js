// One concept: its components, what it introduces and what it inherits.
import { areas, conceptCount, facts, orders, sizeOf } from "./data.js";
import { html, hueOf } from "./dom.js";
import { orderLink, parsePosition } from "./links.js";
import { dimensionTag, entryChips } from "./lists.js";
import { partsOf } from "./questions.js";
import { saveCsv } from "./saving.js";
import { counted, figure, percent } from "./words.js";

/** @param {URLSearchParams} parameters */
export function conceptView(parameters) {
  const concept = parsePosition(parameters.get("number"), conceptCount);
  if (concept === undefined) return undefined;
  const share = facts.table ? `, or ${percent(areas[concept] / facts.table.tuples)} of the table` : "";
  const sizes = facts.dimensions.map((_, j) => figure(sizeOf(concept, j))).join(" × ");
  return [
    html("h1", {}, `Concept #${concept + 1}`),
    html(
      "p",
      { class: "lead" },
      html("strong", {}, `${sizes} = ${counted(areas[concept], "tuple")}`),
      areas[concept] === 0
        ? ". One side is empty, so the box says nothing about the others."
        : `${share}. It has every combination of these elements.`,
      concept >= facts.count && " This box is in the cover, but not among those that the page lists and orders.",
    ),
    html(
      "div",
      { class: "columns" },
      facts.dimensions.map((_, j) => componentCard(concept, j)),
    ),
    html(
      "p",
      { class: "actions" },
      html("button", { click: () => saveCsv([concept], `concept-${concept + 1}`) }, "Save as CSV"),
    ),
  ];
}

/**
 * @param {number} concept
 * @param {number} dimension
 */
function componentCard(concept, dimension) {
  const { introduced, inherited } = partsOf(concept, dimension);
  // Where only some elements were chosen, a concept may introduce others that it does not mark.
  const { dimensions, elements } = facts.selection;
  const marksAll = dimensions.length + elements.length === 0 || dimensions.includes(dimension);
  /** @type {(title: string, entries: Uint32Array) => import("./dom.js").Child} */
  const part = (title, entries) => [
    html("h3", {}, `${title} ${entries.length > 0 ? figure(entries.length) : "none"}`),
    html("div", { class: "line" }, entryChips(dimension, entries, 40)),
  ];
  return html(
    "section",
    { class: "card padded tinted", style: hueOf(dimension) },
    html(
      "h2",
      {},
      dimensionTag(dimension),
      html(
        "small",
        {},
        figure(sizeOf(concept, dimension)),
        facts.table && ` of ${figure(facts.table.shape[dimension])}`,
      ),
    ),
    (marksAll || introduced.length > 0) && part("Introduces", introduced),
    part(marksAll ? "Inherits" : "Holds", inherited),
    concept < facts.count &&
      html("p", {}, html("a", { href: orderLink(dimension, orders[dimension].classOf[concept]) }, "See in this order")),
  );
}
