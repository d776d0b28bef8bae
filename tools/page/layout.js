// Places a Hasse diagram in Sugiyama's way: layers, an order in each with few crossings, and then positions. Layers
// have a greatest width, and unconnected parts stand in rows, so that the picture keeps the shape of a window.

/**
 * A node, or a point at which an edge passes a layer.
 * @typedef {object} Place
 * @property {number} width
 * @property {number} height
 * @property {number} x The position of the place's centre.
 * @property {number} y The position of the place's top.
 * @property {Place[]} above
 * @property {Place[]} below
 */

const gapAcross = 14;
const gapDown = 42;

/**
 * @param {number} width
 * @param {number} height
 * @returns {Place}
 */
export function placeOf(width, height) {
  return { width, height, x: 0, y: 0, above: [], below: [] };
}

/**
 * Sets the position of each node, and gives for each edge the places on its way down.
 * @param {Place[]} nodes
 * @param {[upper: Place, lower: Place][]} edges
 * @param {number} mostInLayer
 */
export function layOut(nodes, edges, mostInLayer) {
  for (const [upper, lower] of edges) join(upper, lower);
  const parts = connectedParts(nodes).map((part) => inLayers(part, mostInLayer));
  const paths = edges.map(([upper, lower]) => route(upper, lower, parts));
  for (const layers of parts) {
    untangle(layers);
    spread(layers);
  }
  stack(parts, mostInLayer * (Math.max(...nodes.map((node) => node.width)) + gapAcross));
  return paths;
}

/**
 * @param {Place} upper
 * @param {Place} lower
 */
function join(upper, lower) {
  upper.below.push(lower);
  lower.above.push(upper);
}

/**
 * The connected parts, the largest first. Each lists its nodes in the order of a walk, so that neighbours stay
 * together.
 * @param {Place[]} nodes
 */
function connectedParts(nodes) {
  const left = new Set(nodes);
  /** @type {(node: Place) => Place[]} */
  const walk = (node) => (left.delete(node) ? [node, ...[...node.below, ...node.above].flatMap(walk)] : []);
  return nodes
    .map(walk)
    .filter((part) => part.length > 0)
    .sort((a, b) => b.length - a.length);
}

/**
 * Puts each node into the first layer with room below all its upper neighbours. Those are placed right before the
 * node, which keeps the edges short.
 * @param {Place[]} part
 * @param {number} mostInLayer
 */
function inLayers(part, mostInLayer) {
  /** @type {Place[][]} */
  const layers = [];
  /** @type {(node: Place) => number} */
  const layerOf = (node) => {
    let layer = layers.findIndex((nodes) => nodes.includes(node));
    if (layer >= 0) return layer;
    layer = Math.max(0, ...node.above.map((upper) => layerOf(upper) + 1));
    while (layers[layer]?.length >= mostInLayer) layer++;
    (layers[layer] ??= []).push(node);
    return layer;
  };
  part.forEach(layerOf);
  return layers;
}

/**
 * Gives an edge a place in each layer that it passes, so that it never runs behind a node.
 * @param {Place} upper
 * @param {Place} lower
 * @param {Place[][][]} parts
 */
function route(upper, lower, parts) {
  const layers = parts.find((part) => part.flat().includes(upper)) ?? [];
  const [first, last] = [upper, lower].map((node) => layers.findIndex((layer) => layer.includes(node)));
  const path = [upper];
  for (const layer of layers.slice(first + 1, last)) {
    path.push(placeOf(0, Math.max(...layer.map((place) => place.height))));
    layer.push(path[path.length - 1]);
  }
  path.push(lower);
  upper.below.splice(upper.below.indexOf(lower), 1);
  lower.above.splice(lower.above.indexOf(upper), 1);
  path.slice(1).forEach((place, k) => join(path[k], place));
  return path;
}

/**
 * @param {Place[]} places
 * @param {number} otherwise
 */
function meanX(places, otherwise) {
  return places.length > 0 ? places.reduce((sum, place) => sum + place.x, 0) / places.length : otherwise;
}

/**
 * Sweeps down and up, sorting each layer by where its neighbours are, and keeps the order with the fewest crossings.
 * @param {Place[][]} layers
 */
function untangle(layers) {
  /** @param {Place[]} layer */
  const number = (layer) =>
    layer.forEach((place, k) => {
      place.x = (k + 0.5) / layer.length;
    });
  layers.forEach(number);
  let best = { crossings: Infinity, layers };
  for (let sweep = 0; sweep < 12; sweep++) {
    const side = sweep % 2 === 0 ? "above" : "below";
    for (const layer of side === "above" ? layers : [...layers].reverse()) {
      for (const place of layer) place.x = meanX(place[side], place.x);
      number(layer.sort((a, b) => a.x - b.x));
    }
    const crossings = layers.reduce((sum, layer) => sum + crossingsBelow(layer), 0);
    if (crossings < best.crossings) best = { crossings, layers: layers.map((layer) => [...layer]) };
  }
  layers.splice(0, layers.length, ...best.layers);
}

/** @param {Place[]} layer */
function crossingsBelow(layer) {
  const ends = layer.flatMap((place) => place.below.map((lower) => lower.x).sort((a, b) => a - b));
  let crossings = 0;
  for (let k = 0; k < ends.length; k++) for (let j = 0; j < k; j++) if (ends[j] > ends[k]) crossings++;
  return crossings;
}

/**
 * Draws each place towards its neighbours, again and again, and a node a little towards the middle too.
 * @param {Place[][]} layers
 */
function spread(layers) {
  for (const layer of layers)
    setApart(
      layer,
      layer.map(() => 0),
    );
  /** @param {Place} place */
  const wishOf = (place) => meanX([...place.above, ...place.below], place.x) * (place.width > 0 ? 0.8 : 1);
  for (let sweep = 0; sweep < 20; sweep++) {
    for (const layer of layers) setApart(layer, layer.map(wishOf));
  }
  let y = 0;
  for (const layer of layers) {
    for (const place of layer) place.y = y;
    y += Math.max(...layer.map((place) => place.height)) + gapDown;
  }
}

/**
 * Gives the places the positions nearest to their wishes that keep the order and the gaps. Places that would overlap
 * move as one block.
 * @param {Place[]} layer
 * @param {number[]} wishes
 */
function setApart(layer, wishes) {
  let end = 0;
  const offsets = layer.map(({ width }) => {
    const room = width > 0 ? width + gapAcross : gapAcross / 2;
    return (end += room) - room / 2;
  });
  /** @type {{sum: number, count: number}[]} */
  const blocks = [];
  wishes.forEach((wish, k) => {
    const block = { sum: wish - offsets[k], count: 1 };
    for (let last = blocks.at(-1); last && last.sum / last.count > block.sum / block.count; last = blocks.at(-1)) {
      block.sum += last.sum;
      block.count += last.count;
      blocks.pop();
    }
    blocks.push(block);
  });
  const shifts = blocks.flatMap(({ sum, count }) => Array.from({ length: count }, () => sum / count));
  layer.forEach((place, k) => {
    place.x = shifts[k] + offsets[k];
  });
}

/**
 * Moves the parts into rows.
 * @param {Place[][][]} parts
 * @param {number} width
 */
function stack(parts, width) {
  let [x, y, bottom] = [0, 0, 0];
  for (const places of parts.map((layers) => layers.flat())) {
    const left = Math.min(...places.map((place) => place.x - place.width / 2));
    const right = Math.max(...places.map((place) => place.x + place.width / 2));
    width = Math.max(width, right - left);
    if (x > 0 && x + right - left > width) [x, y] = [0, bottom + gapDown];
    for (const place of places) {
      place.x += x - left;
      place.y += y;
      bottom = Math.max(bottom, place.y + place.height);
    }
    x += right - left + gapAcross;
  }
}
