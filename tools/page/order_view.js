// The order by one dimension: the whole diagram if it is small, or else the neighbourhood of one class.
import { classSection } from "./class_section.js";
import { arity, facts, orders } from "./data.js";
import { drawDiagram } from "./diagram.js";
import { html, isolated } from "./dom.js";
import { orderLink, parsePosition } from "./links.js";
import { largestFirst, membersOf, neighboursOf } from "./questions.js";
import { saveSvg } from "./saving.js";
import { viewportOn } from "./viewport.js";
import { counted, figure, nameOf } from "./words.js";

/** @typedef {import("./diagram.js").Graph} Graph */

const mostClassesDrawn = 60;
const mostCoversDrawn = 120;
const mostNeighboursDrawn = 6;

/** @param {URLSearchParams} parameters */
export function orderView(parameters) {
  const by = parsePosition(parameters.get("by"), arity) ?? facts.by;
  const order = orders[by];
  const title = html(
    "h1",
    {},
    "Order by ",
    isolated(nameOf(by)),
    html("small", {}, `${counted(order.size, "class", "classes")}, ${counted(order.lower.length, "line")}`),
  );
  if (order.size === 0) return [title, html("p", {}, "The selection leaves no box to order.")];

  const isSmall = order.size <= mostClassesDrawn && order.lower.length <= mostCoversDrawn;
  const isWhole = isSmall && parameters.get("show") !== "near";
  const isFull = (parameters.get("labels") ?? (facts.full ? "full" : "")) === "full";
  const named = parsePosition(parameters.get("class"), order.size);
  const centre = named ?? order.classOf[largestFirst()[0]];
  const chosen = isWhole ? named : centre;
  const look = { show: parameters.get("show") ?? undefined, labels: parameters.get("labels") ?? undefined };
  const linkTo = (/** @type {number} */ node) => orderLink(by, node, look);

  const drawing = drawDiagram(isWhole ? wholeGraph(by) : graphAround(by, centre), { by, chosen, isFull, linkTo });
  const { frame, zoom, fit } = viewportOn(drawing, `${by} ${isWhole || centre}`);
  frame.classList.toggle("near", !isWhole);
  const concept = chosen === undefined ? undefined : membersOf(by, [chosen])(chosen)[0];
  return [
    title,
    html(
      "div",
      { class: "actions toolbar" },
      segments(
        "Dimension",
        facts.dimensions.map((_, j) => [
          nameOf(j),
          orderLink(j, concept === undefined ? concept : orders[j].classOf[concept], look),
          j === by,
        ]),
      ),
      isSmall &&
        segments("Extent", [
          ["Whole", orderLink(by, chosen, { ...look, show: undefined }), isWhole],
          ["Neighbours", orderLink(by, chosen, { ...look, show: "near" }), !isWhole],
        ]),
      segments("Labels", [
        ["All labels", orderLink(by, chosen, { ...look, labels: "full" }), isFull],
        ["Introduced", orderLink(by, chosen, { ...look, labels: "introduced" }), !isFull],
      ]),
      html(
        "span",
        { class: "segments last" },
        html("button", { click: () => zoom(0.8), "aria-label": "Zoom out" }, "−"),
        html("button", { click: () => zoom(1.25), "aria-label": "Zoom in" }, "+"),
        html("button", { click: () => fit() }, "Fit"),
      ),
      html("button", { click: () => saveSvg(drawing, "order") }, "Save as SVG"),
    ),
    frame,
    chosen === undefined
      ? html(
          "p",
          { class: "faint" },
          "Choose a node to see its boxes and to trace its lines. Drag to pan, and zoom with Ctrl and the wheel.",
        )
      : classSection(by, chosen, linkTo),
  ];
}

/**
 * @param {string} name
 * @param {[text: string, href: string, isCurrent: boolean][]} choices
 */
function segments(name, choices) {
  return html(
    "span",
    { class: "segments", role: "group", "aria-label": name },
    choices.map(([text, href, isCurrent]) =>
      html("a", { class: "button", href, "aria-current": isCurrent, "data-key": `${name} ${text}` }, isolated(text)),
    ),
  );
}

/**
 * @param {number} by
 * @returns {Graph}
 */
function wholeGraph(by) {
  const { size, lower, upper } = orders[by];
  return {
    nodes: Array.from({ length: size }, (_, k) => size - 1 - k),
    edges: Array.from(lower, (node, cover) => [upper[cover], node]),
    mostInLayer: Math.max(5, Math.ceil(Math.sqrt(size))),
  };
}

/**
 * @param {number} by
 * @param {number} centre
 * @returns {Graph}
 */
function graphAround(by, centre) {
  const [above, below] = Object.entries(neighboursOf(by, centre)).map(([side, nodes]) => {
    const shown = nodes.length > mostNeighboursDrawn ? mostNeighboursDrawn - 1 : nodes.length;
    return [
      ...nodes.slice(0, shown),
      ...(shown < nodes.length ? [`${figure(nodes.length - shown)} more ${side}: see the list`] : []),
    ];
  });
  /** @type {Graph} */
  const graph = { nodes: [centre, ...above, ...below], edges: [], mostInLayer: mostNeighboursDrawn };
  for (const node of above) graph.edges.push([node, centre]);
  for (const node of below) graph.edges.push([centre, node]);
  return graph;
}
