// A node of a diagram. Its head is the component that a class shares. Each concept has a block of its own below,
// since a mix of several would read as a box that the relation lacks.
import { entriesOf, facts } from "./data.js";
import { hueOf, svg } from "./dom.js";
import { introducedFirst } from "./lists.js";
import { counted, figure, listedLabelOf, nameOf } from "./words.js";

export const nodeWidth = 188;
const lineHeight = 18;
const padding = 8;
const mostBlocks = 3;

/** @type {CanvasRenderingContext2D | undefined} */
let ruler;

/**
 * The width of a text in the font that style.css gives a diagram.
 * @param {string} text
 */
export function widthOf(text, isBold = false) {
  ruler ??= /** @type {CanvasRenderingContext2D} */ (document.createElement("canvas").getContext("2d"));
  ruler.font = `${isBold ? 700 : 400} 12px Helvetica, Arial, sans-serif`;
  return ruler.measureText(text).width;
}

/**
 * The entries of the component that some concepts share, with all that any of them introduces.
 * @param {number[]} members
 * @param {number} by
 */
export function sharedEntries(members, by) {
  const shared = entriesOf(members[0], by).slice();
  for (const concept of members)
    entriesOf(concept, by).forEach((entry, k) => {
      shared[k] |= entry;
    });
  return shared;
}

/**
 * @param {number[]} members
 * @param {number} by
 * @param {boolean} isFull Whether to name inherited elements too.
 */
export function drawNode(members, by, isFull) {
  const headHeight = lineHeight + padding;
  const parts = [
    svg("rect", { class: "head", style: hueOf(by), x: 1, y: 1, width: nodeWidth - 2, height: headHeight - 1, rx: 5 }),
    componentLine(by, sharedEntries(members, by), isFull, padding / 2),
  ];
  let y = headHeight;
  for (const concept of members.slice(0, mostBlocks)) {
    if (y > headHeight) parts.push(svg("line", { class: "rule", x1: 0, x2: nodeWidth, y1: y, y2: y }));
    y += padding / 2;
    for (const j of facts.dimensions.keys()) {
      if (j === by) continue;
      parts.push(componentLine(j, entriesOf(concept, j), isFull, y));
      y += lineHeight;
    }
    y += padding / 2;
  }
  if (members.length > mostBlocks) {
    parts.push(
      svg(
        "text",
        { class: "remark", x: padding, y: y + 11 },
        `+${counted(members.length - mostBlocks, "more box", "more boxes")}`,
      ),
    );
    y += lineHeight;
  }
  return { height: y, parts: [svg("rect", { class: "frame", width: nodeWidth, height: y, rx: 6 }), ...parts] };
}

/**
 * Draws a line with as many labels as fit, and with the size of the component.
 * @param {number} dimension
 * @param {Uint32Array} component
 * @param {boolean} isFull
 * @param {number} top
 */
function componentLine(dimension, component, isFull, top) {
  const entries = isFull ? introducedFirst(component) : component.filter((entry) => entry & 1);
  const size = `(${isFull ? "" : `${figure(entries.length)} of `}${figure(component.length)})`;
  const labels = Array.from(entries.subarray(0, 12), (entry) => listedLabelOf(dimension, entry >>> 1));
  const spans = [];
  let room = nodeWidth - 3 * padding - widthOf(size);
  for (const [k, label] of labels.entries()) {
    const isBold = (entries[k] & 1) === 1;
    const spare = k + 1 < entries.length ? widthOf(", …") : 0;
    const text = k === 0 ? shortened(label, room - spare, isBold) : label;
    room -= widthOf(k > 0 ? ", " : "") + widthOf(text, isBold);
    if (k > 0 && room < spare) break;
    spans.push([k > 0 && ", ", svg("tspan", { class: isBold ? "label introduced" : "label" }, text)]);
  }
  const y = top + 13;
  const rest = entries.length > labels.length ? ", …" : "";
  return svg(
    "g",
    { style: hueOf(dimension) },
    svg("title", {}, `${nameOf(dimension)} ${size}: ${labels.join(", ")}${rest}`),
    svg("text", { x: padding, y }, spans, spans.length < entries.length && ", …", component.length === 0 && "∅"),
    svg("text", { class: "remark size", x: nodeWidth - padding, y, "text-anchor": "end" }, size),
  );
}

/**
 * @param {string} label
 * @param {number} room
 * @param {boolean} isBold
 */
function shortened(label, room, isBold) {
  const characters = [...label.slice(0, 200)].slice(0, 60);
  if (characters.length < 60 && widthOf(label, isBold) <= room) return label;
  while (characters.length > 1 && widthOf(`${characters.join("")}…`, isBold) > room) characters.pop();
  return `${characters.join("")}…`;
}
