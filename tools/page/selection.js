// Tells what a selection leaves out. Every view that counts boxes shows this, or a reader would take them for all.
import { facts } from "./data.js";
import { html, isolated } from "./dom.js";
import { counted, figure, nameOf, percent, printable } from "./words.js";

/** @typedef {import("./dom.js").Child} Child */

export function selectionNote() {
  const limits = selectionInWords().map((words, k) => [k > 0 && ", and ", words]);
  return (
    limits.length > 0 &&
    html("p", { class: "caution" }, "The table may have more: this page has only the boxes ", limits, ".")
  );
}

/** @returns {Child[]} */
function selectionInWords() {
  const { dimensions, elements, containing, excluding, around, minArea, maxArea, top, ...others } = facts.selection;
  /** @type {(start: string, texts: string[], joint?: string) => Child} */
  const naming = (start, texts, joint = " or ") =>
    texts.length > 0 && [start, texts.map((text, k) => [k > 0 && joint, isolated(text)])];
  /** @param {[number, string | null][]} list */
  const labels = (list) =>
    list.map(([j, label]) =>
      label === null ? `certain elements of ${nameOf(j)}` : `${nameOf(j)} ${printable(label)}`,
    );
  /** @type {(counts: number[], shares: number[], noShare: number) => string[]} */
  const bounds = (counts, shares, noShare) =>
    Array.from({ length: Math.max(counts.length, shares.length) }, (_, j) => {
      const [count, share] = [counts[j] ?? counts[0], shares[j] ?? shares[0] ?? noShare];
      return share !== noShare ? percent(share) : count < 2 ** 53 ? figure(count) : "any";
    });
  const least = bounds(others.minSize, others.minShare, 0);
  const most = bounds(others.maxSize, others.maxShare, 1);
  return [
    naming("that introduce ", [...dimensions.map((j) => `an element of ${nameOf(j)}`), ...labels(elements)]),
    naming("near those that introduce ", labels(around)),
    naming("that hold ", labels(containing), " and "),
    naming("that do not hold ", labels(excluding)),
    least.some((size) => size !== "0" && size !== "1") && `with sides of at least ${least.join(" × ")}`,
    most.length > 0 && `with sides of at most ${most.join(" × ")}`,
    minArea > 0 && `with at least ${counted(minArea, "tuple")}`,
    maxArea !== null && `with at most ${counted(maxArea, "tuple")}`,
    top > 0 && `that are among the ${figure(top)} largest`,
    others.shards > 1 && `that are in one of ${figure(others.shards)} shards`,
  ].filter(Boolean);
}
