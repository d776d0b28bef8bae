// The first view: the shape, the counts, the largest boxes and a cover.
import { facts, orders } from "./data.js";
import { html, hueOf, isolated } from "./dom.js";
import { orderLink } from "./links.js";
import { conceptTable } from "./lists.js";
import { largestFirst } from "./questions.js";
import { counted, figure, nameOf, percent, printable } from "./words.js";

/** @typedef {import("./dom.js").Child} Child */

export function overviewView() {
  const cells = facts.dimensions.reduce((product, { size }) => product * size, 1);
  const limits = selectionInWords();
  return [
    html("h1", {}, "Overview"),
    html(
      "p",
      { class: "lead" },
      "A ",
      html("em", {}, "concept"),
      " is a box in which every combination is in the table, and which cannot grow. It ",
      html("span", { class: "chip introduced", style: hueOf(0) }, "introduces"),
      " the elements for which it is a widest box, and ",
      html("span", { class: "chip", style: hueOf(0) }, "inherits"),
      " the others.",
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
    limits.length > 0 &&
      html(
        "p",
        { class: "faint" },
        "This page lists only the boxes ",
        limits.map((words, k) => [k > 0 && "; ", words]),
        ".",
      ),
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

/** @returns {Child[]} */
function selectionInWords() {
  const { dimensions, elements, containing, excluding, around, minArea, maxArea, top, ...sizes } = facts.selection;
  /** @type {(start: string, texts: string[]) => Child} */
  const naming = (start, texts) => texts.length > 0 && [start, texts.map((text, k) => [k > 0 && ", ", isolated(text)])];
  /** @param {[number, string][]} list */
  const labels = (list) => list.map(([j, label]) => `${nameOf(j)} ${printable(label)}`);
  /** @type {(counts: number[], shares: number[], noShare: number) => string[]} */
  const bounds = (counts, shares, noShare) =>
    counts.map((count, j) =>
      (shares[j] ?? noShare) !== noShare ? percent(shares[j]) : count < 2 ** 53 ? figure(count) : "any",
    );
  const least = bounds(sizes.minSize, sizes.minShare, 0);
  const most = bounds(sizes.maxSize, sizes.maxShare, 1);
  return [
    naming("that introduce ", [...dimensions.map((j) => `any ${nameOf(j)}`), ...labels(elements)]),
    naming("near those that introduce ", labels(around)),
    naming("that hold ", labels(containing)),
    naming("that do not hold ", labels(excluding)),
    least.every((size) => size === "1")
      ? "with no empty side"
      : least.some((size) => size !== "0") && `with sides of at least ${least.join(" × ")}`,
    most.length > 0 && `with sides of at most ${most.join(" × ")}`,
    minArea > 0 && `with at least ${counted(minArea, "tuple")}`,
    maxArea !== null && `with at most ${counted(maxArea, "tuple")}`,
    top > 0 && `that are among the ${figure(top)} largest`,
  ].filter(Boolean);
}
