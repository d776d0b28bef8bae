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
  const cells = facts.dimensions.reduce((product, { size }) => product * size, 1);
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
      tile(
        figure(facts.tuples),
        facts.tuples === 1 ? "tuple" : "tuples",
        `${percent(facts.tuples / cells || 0)} of all cells`,
      ),
      facts.dimensions.map(({ size }, j) =>
        tile(
          figure(size),
          isolated(nameOf(j)),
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
    html("h2", {}, "A cover"),
    facts.cover
      ? coverSection(facts.cover)
      : html("p", {}, "For a table this large, run ", html("code", {}, "polyad cover"), "."),
  ];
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

/** @param {import("./data.js").Cover} cover */
function coverSection({ size, optimal, lowerBound, rest, concepts, newTuples }) {
  if (size === 0) return html("p", {}, "There is no box to make one of.");
  let sum = 0;
  const shares = newTuples.map((tuples) => (sum += tuples) / facts.tuples);
  /** @param {number} k */
  const progress = (k) => html("span", { class: "meter", style: `--share: ${100 * shares[k]}%` }, percent(shares[k]));
  const held = rest === 0 ? "every tuple" : `all but ${counted(rest, "tuple")}`;
  return [
    html(
      "p",
      {},
      html("strong", {}, counted(size, "box", "boxes")),
      ` can hold ${held} of the whole table. `,
      optimal
        ? "It is proven that no fewer can. "
        : [`It takes at least ${figure(lowerBound)}, and `, html("code", {}, "polyad cover"), " may come nearer. "],
      "Each adds the most to those before it.",
      concepts.length < size && ` The page has the first ${figure(concepts.length)}.`,
    ),
    conceptTable(concepts, { first: 5, name: "cover", note: ["covered", progress] }),
  ];
}
