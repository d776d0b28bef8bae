// The data that writer/html.cpp has put into the page. Concepts, dimensions, elements and classes are numbered from 0.

/**
 * @typedef {object} Dimension
 * @property {string} name
 * @property {string[]} labels Under a selection, or in a very large dimension, these are only the labels that the
 *   concepts hold.
 */

/**
 * @typedef {object} Cover
 * @property {number} size
 * @property {boolean} optimal
 * @property {number} lowerBound
 * @property {number[]} concepts The first boxes of the cover, by their numbers among the page's concepts.
 * @property {number[]} newTuples
 */

/**
 * An element that no concept holds has null for its label.
 * @typedef {Record<"elements" | "containing" | "excluding" | "around", [number, string | null][]>
 *   & Record<"dimensions" | "minSize" | "minShare" | "maxSize" | "maxShare", number[]>
 *   & {minArea: number, maxArea: number | null, top: number, shards: number}} Selection
 */

/**
 * @typedef {object} Facts
 * @property {string} title
 * @property {"introducer" | "concept"} target
 * @property {{tuples: number, shape: number[]} | null} table The size of the context, or null under a selection.
 * @property {Dimension[]} dimensions
 * @property {number} count The number of concepts that were selected.
 * @property {number} extra The number of concepts that only the cover has. They follow the selected ones.
 * @property {number} rows The sum of the sizes of all components.
 * @property {Selection} selection
 * @property {Cover | null} cover
 * @property {number} by
 * @property {boolean} full
 * @property {number} maxLabels
 */

/**
 * @typedef {object} Order
 * @property {number} size The number of classes. Each comes after all that are below it.
 * @property {Uint32Array} classOf The class of each selected concept.
 * @property {Uint32Array} lower The lower class of each edge of the Hasse diagram.
 * @property {Uint32Array} upper The upper class of each edge.
 */

/** @type {Facts} */
export const facts = JSON.parse(takeText("facts"));
export const arity = facts.dimensions.length;
export const conceptCount = facts.count + facts.extra;

/** An entry for each element of each component. It is twice the id, plus one if the concept introduces the element. */
const entries = new Uint32Array(facts.rows);
const starts = new Uint32Array(conceptCount * arity + 1);
/** The number of tuples in each concept. */
export const areas = new Float64Array(conceptCount).fill(1);
/** @type {Order[]} */
export const orders = [];

readNumbers(new TextEncoder().encode(takeText("numbers")));

/**
 * The entries of one component, in ascending order.
 * @param {number} concept
 * @param {number} dimension
 */
export function entriesOf(concept, dimension) {
  return entries.subarray(starts[concept * arity + dimension], starts[concept * arity + dimension + 1]);
}

/**
 * @param {number} concept
 * @param {number} dimension
 */
export function sizeOf(concept, dimension) {
  return starts[concept * arity + dimension + 1] - starts[concept * arity + dimension];
}

/**
 * The entry of an element in a concept, or -1.
 * @param {number} concept
 * @param {number} dimension
 * @param {number} id
 */
export function findEntry(concept, dimension, id) {
  let low = starts[concept * arity + dimension];
  const end = starts[concept * arity + dimension + 1];
  for (let high = end; low < high; ) {
    const middle = (low + high) >>> 1;
    if (entries[middle] >>> 1 < id) low = middle + 1;
    else high = middle;
  }
  return low < end && entries[low] >>> 1 === id ? entries[low] : -1;
}

/**
 * For each element of a dimension, how many of the concepts hold it.
 * @param {Iterable<number>} concepts
 * @param {number} dimension
 */
export function countHolders(concepts, dimension) {
  const counts = new Uint32Array(facts.dimensions[dimension].labels.length);
  for (const concept of concepts) {
    const end = starts[concept * arity + dimension + 1];
    for (let at = starts[concept * arity + dimension]; at < end; at++) counts[entries[at] >>> 1]++;
  }
  return counts;
}

/** @param {string} id */
function takeText(id) {
  const script = /** @type {HTMLScriptElement} */ (document.getElementById(id));
  script.remove();
  return script.text;
}

/**
 * Reads the concepts and the orders. A number has five bits in each character from "?" on, the lowest first. A sixth
 * bit says that more follow.
 * @param {Uint8Array} bytes
 */
function readNumbers(bytes) {
  let at = 0;
  const next = () => {
    let number = 0;
    for (let shift = 0; ; shift += 5) {
      const digit = bytes[at++] - 63;
      number |= (digit & 31) << shift;
      if (digit < 32) return number;
    }
  };

  // A component is stored as its size, and then each entry less twice the id before it.
  for (let component = 0, row = 0; component < conceptCount * arity; component++) {
    const size = next();
    areas[Math.floor(component / arity)] *= size;
    for (let last = 0, end = row + size; row < end; row++) last = entries[row] = (last & ~1) + next();
    starts[component + 1] = row;
  }

  // An edge is stored as the step from the last edge's lower class to its own, and from there to its upper class.
  while (orders.length < arity) {
    const size = next();
    const classOf = new Uint32Array(facts.count).map(next);
    const lower = new Uint32Array(next());
    const upper = new Uint32Array(lower.length);
    for (let cover = 0, last = 0; cover < lower.length; cover++) {
      lower[cover] = last += next();
      upper[cover] = last + next();
    }
    orders.push({ size, classOf, lower, upper });
  }
}
