// What the views ask of the data.
import { areas, entriesOf, facts, findEntry, orders } from "./data.js";

/** @typedef {{dimension: number, id: number}} ContextElement */

/** @type {Uint32Array | undefined} */
let byArea;
/** @type {string[][] | undefined} */
let foldedLabels;

/** The selected concepts, the largest first. */
export function largestFirst() {
  return (byArea ??= new Uint32Array(facts.count).map((_, k) => k).sort((a, b) => areas[b] - areas[a] || a - b));
}

/** @param {ContextElement} element */
export function introducersOf({ dimension, id }) {
  return largestFirst().filter((concept) => findEntry(concept, dimension, id) === 2 * id + 1);
}

/**
 * The concepts that have all the held elements, and none of the avoided ones.
 * @param {ContextElement[]} held
 * @param {ContextElement[]} avoided
 */
export function conceptsWith(held, avoided) {
  let concepts = largestFirst();
  for (const { dimension, id } of held) concepts = concepts.filter((k) => findEntry(k, dimension, id) >= 0);
  for (const { dimension, id } of avoided) concepts = concepts.filter((k) => findEntry(k, dimension, id) < 0);
  return concepts;
}

/**
 * Splits the entries of a component into the introduced and the inherited ones.
 * @param {number} concept
 * @param {number} dimension
 */
export function partsOf(concept, dimension) {
  const all = entriesOf(concept, dimension);
  return { introduced: all.filter((entry) => entry & 1), inherited: all.filter((entry) => ~entry & 1) };
}

/**
 * The ids whose labels hold a text, whatever their case and accents. Those that equal it or begin with it come first.
 * @param {number} dimension
 * @param {string} text
 */
export function matches(dimension, text) {
  foldedLabels ??= facts.dimensions.map(({ labels }) => labels.map(folded));
  const wanted = folded(text);
  /** @type {number[][]} */
  const [equal, beginning, others] = [[], [], []];
  foldedLabels[dimension].forEach((label, id) => {
    const place = label.indexOf(wanted);
    if (place > 0) others.push(id);
    else if (place === 0) (label === wanted ? equal : beginning).push(id);
  });
  return { equal, all: equal.concat(beginning, others) };
}

/** @param {string} text */
function folded(text) {
  return (/^[ -~]*$/.test(text) ? text : text.normalize("NFKD").replace(/\p{Diacritic}/gu, "")).toLowerCase();
}

/**
 * For each of some classes, its concepts, the largest first.
 * @param {number} by
 * @param {number[]} classes
 */
export function membersOf(by, classes) {
  const members = new Map(classes.map((node) => [node, /** @type {number[]} */ ([])]));
  for (const concept of largestFirst()) members.get(orders[by].classOf[concept])?.push(concept);
  return (/** @type {number} */ node) => members.get(node) ?? [];
}

/**
 * The classes right above and right below a class, the nearest in size first.
 * @param {number} by
 * @param {number} node
 */
export function neighboursOf(by, node) {
  const { lower, upper } = orders[by];
  /** @type {number[][]} */
  const [above, below] = [[], []];
  for (let cover = 0; cover < lower.length; cover++) {
    if (lower[cover] === node) above.push(upper[cover]);
    if (upper[cover] === node) below.push(lower[cover]);
  }
  return { above, below: below.reverse() };
}
