// Labels and numbers as a reader sees them.
import { facts } from "./data.js";

const numbers = new Intl.NumberFormat("en");
const shares = new Intl.NumberFormat("en", { style: "percent", maximumSignificantDigits: 3 });

/** @param {number} number */
export function figure(number) {
  return numbers.format(number);
}

/**
 * @param {number} count
 * @param {string} noun
 */
export function counted(count, noun, plural = `${noun}s`) {
  return `${figure(count)} ${count === 1 ? noun : plural}`;
}

/**
 * Writes a share as a percentage. A share below 1 is never rounded up to 100%.
 * @param {number} share
 */
export function percent(share) {
  return share > 0 && share < 1e-5 ? "under 0.001%" : shares.format(share < 1 ? Math.min(share, 0.999) : share);
}

/**
 * Escapes the characters that XML cannot hold, and those that change the direction of the text around them. An empty or
 * a padded text gets quotes.
 * @param {string} text
 */
export function printable(text) {
  const escaped = text.replace(
    /[\p{Cc}\u2028-\u202e\u2066-\u2069\ufffe\uffff]/gu,
    (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`,
  );
  return escaped === "" || escaped !== escaped.trim() ? `“${escaped}”` : escaped;
}

/**
 * @param {number} dimension
 * @param {number} id
 */
export function labelOf(dimension, id) {
  return printable(facts.dimensions[dimension].labels[id]);
}

/**
 * An element's label for a list with commas, in which a label that has a comma would read as two.
 * @param {number} dimension
 * @param {number} id
 */
export function listedLabelOf(dimension, id) {
  return labelOf(dimension, id).replace(/^[^“].*, .*$/, "“$&”");
}

/** @param {number} dimension */
export function nameOf(dimension) {
  const { name } = facts.dimensions[dimension];
  return /^\d+$/.test(name) ? `dimension ${name}` : printable(name);
}
