// The first view: the shape, the counts, the largest boxes and a cover.
import { facts, orders } from "./data.js";
import { html, hueOf, isolated } from "./dom.js";
import { orderLink } from "./links.js";
import { conceptTable } from "./lists.js";
import { largestFirst } from "./questions.js";
import { selectionNote } from "./selection.js";
import { counted, figure, nameOf, percent } from "./words.js";

/** @typedef {import("./dom.js").Child} Child */

export function overviewView() {
  const { table, cover } = facts;
  return [
    html("h1", {}, "Overview"),
    html(
      "p",
      { class: "lead" },
      "A ",
      html("em", {}, "concept"),
      " is a box in which every combination is in the table, and which cannot grow. It ",
      html("span", { class: "chip introduced", style: hueOf(0) }, "introduces"),
      " an element if no box with that element has all its other sides and more. It ",
      html("span", { class: "chip", style: hueOf(0) }, "inherits"),
      " the rest of its elements.",
    ),
    html(
      "div",
      { class: "tiles" },
      table && tuplesTile(table.tuples, table.shape),
      facts.dimensions.map(({ labels }, j) =>
        tile(
          figure(table ? table.shape[j] : labels.length),
          [isolated(nameOf(j)), !table && " in these boxes"],
          html("a", { href: orderLink(j) }, `${counted(orders[j].size, "class", "classes")} in its order`),
          hueOf(j),
        ),
      ),
      tile(
        figure(facts.count),
        facts.count === 1 ? facts.target : `${facts.target}s`,
        html("a", { href: "#concepts" }, "browse them"),
      ),
    ),
    selectionNote(),
    html("h2", {}, "The largest boxes"),
    facts.count > 0 ? conceptTable(largestFirst(), { first: 5 }) : html("p", {}, "The selection leaves none."),
    table && [
      html("h2", {}, "A cover"),
      cover
        ? coverSection(cover, table.tuples)
        : html("p", {}, "For a table this large, run ", html("code", {}, "polyad cover"), "."),
    ],
  ];
}

/**
 * @param {number} tuples
 * @param {number[]} shape
 */
function tuplesTile(tuples, shape) {
  const cells = shape.reduce((product, size) => product * size, 1);
  return tile(figure(tuples), tuples === 1 ? "tuple" : "tuples", `${percent(tuples / cells || 0)} of all cells`);
}

/**
 * @param {string} number
 * @param {Child} name
 * @param {Child} remark
 */
function tile(number, name, remark, style = "") {
  return html(
    "div",
    { class: style ? "card tile tinted" : "card tile", style },
    html("strong", {}, number),
    html("span", {}, name),
    html("small", {}, remark),
  );
}

/**
 * @param {import("./data.js").Cover} cover
 * @param {number} allTuples
 */
function coverSection({ size, optimal, lowerBound, concepts, newTuples }, allTuples) {
  if (size === 0) return html("p", {}, "There is no box to make one of.");
  let sum = 0;
  const shares = newTuples.map((tuples) => (sum += tuples) / allTuples);
  /** @param {number} k */
  const progress = (k) => html("span", { class: "meter", style: `--share: ${100 * shares[k]}%` }, percent(shares[k]));
  return [
    html(
      "p",
      {},
      html("strong", {}, counted(size, "box", "boxes")),
      " can hold every tuple of the whole table. ",
      optimal
        ? "It is proven that no fewer can. "
        : [`It takes at least ${figure(lowerBound)}, and `, html("code", {}, "polyad cover"), " may come nearer. "],
      "Each adds the most to those before it.",
      concepts.length < size && ` The page has the first ${figure(concepts.length)}.`,
    ),
    conceptTable(concepts, { first: 5, name: "cover", note: ["covered", progress] }),
  ];
}
