// A drawing of some classes and the edges of the Hasse diagram among them.
import { facts } from "./data.js";
import { hueOf, svg } from "./dom.js";
import { layOut, placeOf } from "./layout.js";
import { drawNode, nodeWidth, widthOf } from "./nodes.js";
import { membersOf } from "./questions.js";
import { nameOf } from "./words.js";

/** @typedef {import("./layout.js").Place} Place */

/**
 * A node is a class, or a text that stands for the classes that are left out.
 * @typedef {object} Graph
 * @property {(number | string)[]} nodes
 * @property {[upper: number | string, lower: number | string][]} edges
 * @property {number} mostInLayer
 */

/**
 * @param {Graph} graph
 * @param {{by: number, chosen: number | undefined, isFull: boolean, linkTo: (node: number) => string}} look
 */
export function drawDiagram({ nodes, edges, mostInLayer }, { by, chosen, isFull, linkTo }) {
  const members = membersOf(
    by,
    nodes.filter((node) => typeof node === "number"),
  );
  const shapes = nodes.map((node) => (typeof node === "number" ? drawNode(members(node), by, isFull) : drawRest(node)));
  const places = shapes.map(({ height }) => placeOf(nodeWidth, height));
  const paths = layOut(
    places,
    edges.map(([upper, lower]) => [places[nodes.indexOf(upper)], places[nodes.indexOf(lower)]]),
    mostInLayer,
  );

  const lines = paths.map((path, k) =>
    svg("path", {
      class: chosen !== undefined && edges[k].includes(chosen) ? "edge chosen" : "edge",
      d: curveThrough(path, places),
    }),
  );
  const boxes = nodes.map((node, k) => {
    const transform = `translate(${(places[k].x - nodeWidth / 2).toFixed(1)} ${places[k].y})`;
    const shape = svg("g", { transform }, shapes[k].parts);
    if (typeof node === "string") return shape;
    return svg(
      "a",
      { class: node === chosen ? "node chosen" : "node", href: linkTo(node), "data-key": `class ${node}` },
      shape,
    );
  });
  const bottom = Math.max(...places.map((place) => place.y + place.height));
  return svg("g", {}, lines, boxes, drawLegend(by, bottom + 34));
}

/** @param {string} text */
function drawRest(text) {
  return {
    height: 22,
    parts: [svg("text", { class: "remark", x: nodeWidth / 2, y: 15, "text-anchor": "middle" }, text)],
  };
}

/**
 * The curve of an edge. It bends only between two layers, where there is no node.
 * @param {Place[]} path
 * @param {Place[]} places
 */
function curveThrough(path, places) {
  const steps = path.slice(1).map((lower, k) => {
    const upper = path[k];
    const passed = places.filter((place) => place.y === upper.y && place.y + place.height < lower.y);
    const start = Math.max(upper.y + upper.height, ...passed.map((place) => place.y + place.height));
    const [from, to, middle] = [upper.x.toFixed(1), lower.x.toFixed(1), (start + lower.y) / 2];
    return `V${start}C${from} ${middle} ${to} ${middle} ${to} ${lower.y}`;
  });
  return `M${path[0].x.toFixed(1)} ${path[0].y + path[0].height}${steps.join("")}`;
}

/**
 * @param {number} by
 * @param {number} y
 */
function drawLegend(by, y) {
  let x = 0;
  const names = [by, ...[...facts.dimensions.keys()].filter((j) => j !== by)].map((j) => {
    const text = svg(
      "text",
      { class: "key", style: hueOf(j), x, y },
      "■ ",
      svg("tspan", { class: "label" }, nameOf(j)),
    );
    x += widthOf(`■ ${nameOf(j)}`, true) + 16;
    return text;
  });
  const remarks = [
    "The tinted row of a node makes one box with each block below it. A line leads up to a larger tinted set.",
    "Bold marks what a box introduces, and brackets give the size of a set.",
  ];
  return [names, remarks.map((remark, k) => svg("text", { class: "remark", x: 0, y: y + 18 * (k + 1) }, remark))];
}
