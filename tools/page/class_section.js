// The section under a diagram. It lists the concepts of the chosen class, and tells how each neighbour differs.
import { entriesOf, facts } from "./data.js";
import { html, hueOf, isolated } from "./dom.js";
import { conceptTable, fillGradually } from "./lists.js";
import { membersOf, neighboursOf } from "./questions.js";
import { counted, figure, listedLabelOf } from "./words.js";

/**
 * @param {number} by
 * @param {number} centre
 * @param {(node: number) => string} linkTo
 */
export function classSection(by, centre, linkTo) {
  const { above, below } = neighboursOf(by, centre);
  const members = membersOf(by, [centre, ...above, ...below]);
  // Each class is compared by its largest box.
  const [own] = members(centre);

  /** @param {number} node */
  const step = (node) => {
    const [other] = members(node);
    const gains = facts.dimensions.map((_, j) => change("gains", j, idsOnlyIn(other, own, j)));
    const losses = change("loses", by, idsOnlyIn(own, other, by));
    return html("li", {}, html("a", { href: linkTo(node), "data-key": `class ${node}` }, gains, losses));
  };
  /** @type {(title: string, nodes: number[]) => HTMLElement} */
  const side = (title, nodes) => {
    const list = html("ul", { class: "steps" });
    const count = html("small", {}, nodes.length > 0 ? counted(nodes.length, "class", "classes") : "none");
    const more = fillGradually(list, nodes.length, (k) => step(nodes[k]), { first: 6, step: 30 });
    return html("section", { class: "card padded", style: hueOf(by) }, html("h2", {}, title, count), list, more);
  };
  return [
    html("h2", {}, "The chosen class", html("small", {}, counted(members(centre).length, "box", "boxes"))),
    conceptTable(members(centre), { first: 5, name: `class-${centre + 1}` }),
    html("div", { class: "columns" }, side("Right above", above), side("Right below", below)),
  ];
}

/**
 * @param {string} verb
 * @param {number} dimension
 * @param {number[]} ids
 */
function change(verb, dimension, ids) {
  const labels = ids.slice(0, 4).map((id, k) => [k > 0 && ", ", isolated(listedLabelOf(dimension, id))]);
  const rest = ids.length > labels.length && ` and ${figure(ids.length - labels.length)} more`;
  return ids.length > 0 && [html("span", { class: "tag", style: hueOf(dimension) }, ` ${verb} `), labels, rest];
}

/**
 * @param {number} concept
 * @param {number} other
 * @param {number} dimension
 */
function idsOnlyIn(concept, other, dimension) {
  const others = entriesOf(other, dimension);
  const ids = [];
  let at = 0;
  for (const entry of entriesOf(concept, dimension)) {
    while (at < others.length && others[at] >>> 1 < entry >>> 1) at++;
    if (at === others.length || others[at] >>> 1 !== entry >>> 1) ids.push(entry >>> 1);
  }
  return ids;
}
