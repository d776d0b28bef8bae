// Files that the reader can take away.
import { arity, entriesOf, facts } from "./data.js";

/**
 * Saves concepts as `--format csv` writes them, with a row for each element of each concept.
 * @param {ArrayLike<number>} concepts
 * @param {string} name
 */
export function saveCsv(concepts, name) {
  const names = facts.dimensions.map((dimension) => asCell(dimension.name));
  const cells = facts.dimensions.map(({ labels }) => labels.map(asCell));
  const parts = Array.from(concepts, (concept) => {
    const rows = [];
    for (let j = 0; j < arity; j++) {
      for (const entry of entriesOf(concept, j))
        rows.push(`${concept + 1},${names[j]},${cells[j][entry >>> 1]},${entry & 1}\n`);
    }
    return rows.join("");
  });
  download(["concept,dimension,element,introduced\n", ...parts], `${name}.csv`, "text/csv");
}

/**
 * An apostrophe keeps a label such as =1+1 text in a spreadsheet.
 * @param {string} label
 */
function asCell(label) {
  const isFormula = /^'*[=+\-@]/.test(label) && !/^[+-](\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/i.test(label);
  const cell = isFormula ? `'${label}` : label;
  return /^$|^\s|\s$|[,;|\t"\r\n]/.test(cell) ? `"${cell.replaceAll('"', '""')}"` : cell;
}

/**
 * Saves the whole of a drawing in its present colours, as a file that does not need the page.
 * @param {SVGGElement} drawing
 * @param {string} name
 */
export function saveSvg(drawing, name) {
  const copy = /** @type {SVGGElement} */ (drawing.cloneNode(true));
  const originals = drawing.querySelectorAll("*");
  copy.querySelectorAll("*").forEach((element, k) => {
    const style = getComputedStyle(originals[k]);
    for (const attribute of ["class", "href", "style", "data-key"]) element.removeAttribute(attribute);
    const isText = element instanceof SVGTextContentElement;
    if (!isText && !(element instanceof SVGGeometryElement)) return;
    const properties = isText
      ? ["font-family", "font-size", "font-weight", "unicode-bidi"]
      : ["stroke", "stroke-width"];
    for (const property of ["fill", ...properties]) element.setAttribute(property, style.getPropertyValue(property));
  });
  copy.removeAttribute("transform");

  const margin = 16;
  const box = drawing.getBBox();
  const [x, y, width, height] = [box.x - margin, box.y - margin, box.width + 2 * margin, box.height + 2 * margin];
  const paper = getComputedStyle(document.body).backgroundColor;
  download(
    [
      `<svg xmlns="http://www.w3.org/2000/svg" viewBox="${x} ${y} ${width} ${height}" width="${width}" height="${height}">`,
      `<rect x="${x}" y="${y}" width="${width}" height="${height}" fill="${paper}"/>`,
      new XMLSerializer().serializeToString(copy),
      "</svg>\n",
    ],
    `${name}.svg`,
    "image/svg+xml",
  );
}

/**
 * @param {string[]} parts
 * @param {string} name
 * @param {string} type
 */
function download(parts, name, type) {
  const anchor = document.createElement("a");
  anchor.href = URL.createObjectURL(new Blob(parts, { type }));
  anchor.download = `${facts.title.split(".")[0] || "polyad"}-${name}`;
  anchor.click();
  setTimeout(() => URL.revokeObjectURL(anchor.href), 60_000);
}
