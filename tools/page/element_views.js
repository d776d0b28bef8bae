// The search for an element, and the element with its introducers.
import { facts, orders } from "./data.js";
import { html, isolated } from "./dom.js";
import { elementLink, orderLink, parseElements, switchesLink } from "./links.js";
import { chip, chipList, conceptTable, dimensionTag } from "./lists.js";
import { conceptsWith, introducersOf, matches } from "./questions.js";
import { selectionNote } from "./selection.js";
import { counted, labelOf, printable } from "./words.js";

/** @param {URLSearchParams} parameters */
export function searchView(parameters) {
  const text = parameters.get("for") ?? "";
  const sections = facts.dimensions.flatMap((_, j) => {
    const ids = matches(j, text).all;
    if (ids.length === 0) return [];
    return html(
      "section",
      { class: "card padded" },
      html("h2", {}, dimensionTag(j), html("small", {}, counted(ids.length, "element"))),
      html(
        "div",
        { class: "line" },
        chipList(ids.length, (k) => chip(j, ids[k]), 60),
      ),
    );
  });
  const isCut = facts.table?.shape.some((size, j) => facts.dimensions[j].labels.length < size) ?? false;
  return [
    html("h1", {}, text ? ["Elements with ", html("q", {}, isolated(printable(text)))] : "All elements"),
    sections.length > 0 ? sections : html("p", {}, "No label has this text."),
    !facts.table && html("p", { class: "faint" }, "The page has only the elements that its boxes hold."),
    isCut &&
      html("p", { class: "faint" }, "Of a very large dimension, the page has only the elements that its boxes hold."),
  ];
}

/**
 * The address of the one element that a search can mean, if there is just one.
 * @param {string} text
 */
export function onlyMatch(text) {
  const found = facts.dimensions.map((_, j) => matches(j, text));
  const kind = found.some(({ equal }) => equal.length > 0) ? "equal" : "all";
  const elements = found.flatMap((ids, dimension) => ids[kind].slice(0, 2).map((id) => ({ dimension, id })));
  return elements.length === 1 ? elementLink(elements[0]) : undefined;
}

/** @param {URLSearchParams} parameters */
export function elementView(parameters) {
  const [element] = parseElements(parameters.get("is"));
  if (!element) return undefined;
  const { dimension, id } = element;
  const introducers = introducersOf(element);
  const holders = conceptsWith([element], []);
  const boxes = introducers.length === 1 ? "box that holds it" : "boxes that hold it";
  return [
    html("h1", {}, dimensionTag(dimension), " ", isolated(labelOf(dimension, id))),
    html(
      "p",
      { class: "lead" },
      introducers.length === 0
        ? `No listed box introduces it, and ${counted(holders.length, "holds", "hold")} it.`
        : [
            html("strong", {}, counted(introducers.length, "introducer")),
            `: the widest ${boxes}, with all that share the same.`,
          ],
    ),
    selectionNote(),
    html(
      "p",
      { class: "actions" },
      holders.length > 0 &&
        html(
          "a",
          { class: "button", href: switchesLink([element], []) },
          `Switch in: ${counted(holders.length, "box holds", "boxes hold")} it`,
        ),
      holders.length > 0 && html("a", { class: "button", href: switchesLink([], [element]) }, "Switch out"),
      introducers.length > 0 &&
        html(
          "a",
          { class: "button", href: orderLink(dimension, orders[dimension].classOf[introducers[0]]) },
          "See in the order",
        ),
    ),
    introducers.length > 0 ? conceptTable(introducers, { name: "introducers" }) : conceptTable(holders),
  ];
}
