// The reader switches elements in or out. The view shows the concepts that remain, and the elements that all or none
// of them hold.
import { countHolders, facts } from "./data.js";
import { html, hueOf, isolated } from "./dom.js";
import { elementLink, formatElements, parseElements, switchesLink } from "./links.js";
import { chip, chipList, conceptTable, dimensionTag, fillGradually } from "./lists.js";
import { conceptsWith, matches } from "./questions.js";
import { selectionNote } from "./selection.js";
import { counted, figure, labelOf, nameOf } from "./words.js";

/** @typedef {import("./questions.js").ContextElement} ContextElement */
/** @typedef {{held: ContextElement[], avoided: ContextElement[], concepts: Uint32Array}} Switches */

/** @param {URLSearchParams} parameters */
export function switchesView(parameters) {
  const held = parseElements(parameters.get("in"));
  const avoided = parseElements(parameters.get("out"));
  const switches = { held, avoided, concepts: conceptsWith(held, avoided) };
  const isFree = held.length + avoided.length === 0;
  const all = counted(facts.count, facts.target);
  return [
    html(
      "h1",
      {},
      isFree ? all : `${figure(switches.concepts.length)} of ${all} remain${switches.concepts.length === 1 ? "s" : ""}`,
    ),
    isFree
      ? html("p", { class: "lead" }, "Switch an element in to keep the boxes that hold it, or out to drop them.")
      : html(
          "p",
          { class: "line switched" },
          held.map((element) => undoButton(element, "in", switches)),
          avoided.map((element) => undoButton(element, "out", switches)),
          html("a", { href: "#concepts" }, "Clear all"),
        ),
    selectionNote(),
    held.length > 1 &&
      facts.target === "introducer" &&
      html(
        "p",
        { class: "caution" },
        "The largest box with several elements need not be an introducer. To see every box, write the page with ",
        html("code", {}, "--of concepts"),
        ".",
      ),
    switches.concepts.length > 0 &&
      html(
        "div",
        { class: "columns" },
        facts.dimensions.map((_, j) => switchPanel(j, switches)),
      ),
    conceptTable(switches.concepts),
  ];
}

/**
 * @param {ContextElement} element
 * @param {"in" | "out"} state
 * @param {Switches} switches
 */
function undoButton(element, state, { held, avoided }) {
  const href = switchesLink(
    held.filter((other) => other !== element),
    avoided.filter((other) => other !== element),
  );
  const label = labelOf(element.dimension, element.id);
  const attributes = { href, style: hueOf(element.dimension), "data-key": formatElements([element]) };
  return html(
    "a",
    { ...attributes, class: `chip ${state}`, "aria-label": `${label} is ${state}: undo` },
    html("b", {}, state),
    " ",
    isolated(label),
    " ×",
  );
}

/**
 * @param {number} dimension
 * @param {Switches} switches
 */
function switchPanel(dimension, switches) {
  const counts = countHolders(switches.concepts, dimension);
  const isSwitched = new Set(
    [...switches.held, ...switches.avoided].filter((e) => e.dimension === dimension).map((e) => e.id),
  );
  /** @type {number[][]} */
  const [forcedIn, forcedOut, open] = [[], [], []];
  counts.forEach((count, id) => {
    if (!isSwitched.has(id)) (count === switches.concepts.length ? forcedIn : count === 0 ? forcedOut : open).push(id);
  });
  /** @type {(title: string, ids: number[], first: number) => import("./dom.js").Child} */
  const forced = (title, ids, first) =>
    ids.length > 0 &&
    html(
      "div",
      { class: "line forced" },
      html("h3", {}, title),
      chipList(ids.length, (k) => chip(dimension, ids[k]), first),
    );

  const choices = html("div");
  /** @param {string} text */
  const offer = (text) => {
    const isOpen = (/** @type {number} */ id) => counts[id] > 0 && counts[id] < switches.concepts.length;
    const ids = text ? matches(dimension, text).all.filter(isOpen) : mostHeldFirst(open, counts);
    const list = html("ul", { class: "choices" });
    const choice = (/** @type {number} */ k) => switchRow({ dimension, id: ids[k] }, counts[ids[k]], switches);
    choices.replaceChildren(list, fillGradually(list, ids.length, choice, { first: 6, step: 50 }));
  };
  offer("");
  const finder = html("input", {
    type: "search",
    dir: "auto",
    placeholder: "Find",
    "aria-label": `Find in ${nameOf(dimension)}`,
  });
  finder.addEventListener("input", () => offer(finder.value));
  return html(
    "section",
    { class: "card padded tinted", style: hueOf(dimension) },
    html(
      "h2",
      {},
      dimensionTag(dimension),
      html("small", {}, `${figure(open.length)} to choose from`),
      open.length > 7 && finder,
    ),
    forced("Forced in: all these boxes hold", forcedIn, 12),
    choices,
    forced("Forced out: none of them holds", forcedOut, 3),
  );
}

/**
 * Sorts the ids by how many concepts hold them. It packs each into one number, since a sort of plain numbers is many
 * times as fast as one that calls a function.
 * @param {number[]} ids
 * @param {Uint32Array} counts
 */
function mostHeldFirst(ids, counts) {
  const keys = new Float64Array(ids).map((id) => (facts.count - counts[id]) * counts.length + id);
  return keys.sort().map((key) => key % counts.length);
}

/**
 * @param {ContextElement} element
 * @param {number} count The number of concepts that would remain with the element switched in.
 * @param {Switches} switches
 */
function switchRow(element, count, { held, avoided, concepts }) {
  const label = labelOf(element.dimension, element.id);
  /** @type {(state: string, href: string) => HTMLElement} */
  const button = (state, href) =>
    html(
      "a",
      { class: "button", href, "data-key": formatElements([element]), "aria-label": `Switch ${label} ${state}` },
      state,
    );
  return html(
    "li",
    { style: `--share: ${(100 * count) / concepts.length}%` },
    html("a", { class: "label", href: elementLink(element), tabindex: -1 }, isolated(label)),
    html("small", {}, counted(count, "box", "boxes")),
    button("in", switchesLink([...held, element], avoided)),
    button("out", switchesLink(held, [...avoided, element])),
  );
}
