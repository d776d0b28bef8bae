// A window on a drawing, which pans and zooms by mouse, touch and keyboard.
import { svg } from "./dom.js";

/** @typedef {{x: number, y: number, scale: number}} Camera */

/** Below this scale, labels cannot be read. */
const readableScale = 0.58;

/** The camera on the last drawing, so that a drawing that is shown again stays where the reader has put it. */
let lastShown = { key: "", camera: { x: 0, y: 0, scale: 1 } };

/**
 * @param {SVGGElement} drawing
 * @param {string} key Drawings that have the same places share a key.
 */
export function viewportOn(drawing, key) {
  const isKnown = lastShown.key === key;
  if (!isKnown) lastShown = { key, camera: { x: 0, y: 0, scale: 1 } };
  const { camera } = lastShown;
  const frame = svg(
    "svg",
    {
      class: "card diagram",
      tabindex: 0,
      role: "group",
      "aria-label": "Diagram. The arrow keys pan, plus and minus zoom, and 0 shows all. Tab goes to its nodes.",
    },
    drawing,
  );

  /** @type {(dx: number, dy: number) => void} */
  const pan = (dx, dy) => {
    camera.x += dx;
    camera.y += dy;
    drawing.setAttribute("transform", `translate(${camera.x} ${camera.y}) scale(${camera.scale})`);
  };
  /**
   * Zooms around a point of the window, or else around its middle.
   * @type {(factor: number, x?: number, y?: number) => void}
   */
  const zoom = (factor, x, y) => {
    const { left, top, width, height } = frame.getBoundingClientRect();
    const ratio = Math.min(4, Math.max(0.05, camera.scale * factor)) / camera.scale;
    camera.scale *= ratio;
    pan(
      (1 - ratio) * ((x ?? left + width / 2) - left - camera.x),
      (1 - ratio) * ((y ?? top + height / 2) - top - camera.y),
    );
  };
  const fit = (leastScale = 0) => {
    const { width, height } = frame.getBoundingClientRect();
    const box = drawing.getBBox();
    camera.scale = Math.max(leastScale, Math.min(1.25, (width - 32) / box.width, (height - 32) / box.height));
    camera.x = (width - camera.scale * box.width) / 2 - camera.scale * box.x;
    camera.y = Math.max(16, (height - camera.scale * box.height) / 2) - camera.scale * box.y;
    pan(0, 0);
  };
  /** @param {Element | null} node */
  const reveal = (node) => {
    if (!node || node === frame) return;
    const [outer, inner] = [frame.getBoundingClientRect(), node.getBoundingClientRect()];
    pan(
      Math.max(0, outer.left + 8 - inner.left) + Math.min(0, outer.right - 8 - inner.right),
      Math.max(0, outer.top + 8 - inner.top) + Math.min(0, outer.bottom - 8 - inner.bottom),
    );
  };

  /** @type {Record<string, () => void>} */
  const keys = {
    ArrowLeft: () => pan(60, 0),
    ArrowRight: () => pan(-60, 0),
    ArrowUp: () => pan(0, 60),
    ArrowDown: () => pan(0, -60),
    "+": () => zoom(1.25),
    "=": () => zoom(1.25),
    "-": () => zoom(0.8),
    0: () => fit(),
  };
  frame.addEventListener("keydown", (event) => {
    if (!Object.hasOwn(keys, event.key) || event.ctrlKey || event.metaKey || event.altKey) return;
    event.preventDefault();
    keys[event.key]();
  });
  frame.addEventListener("keyup", (event) => event.key === "Tab" && reveal(document.activeElement));
  frame.addEventListener(
    "wheel",
    (event) => {
      // The plain wheel scrolls the page. A pinch on a touchpad comes as Ctrl and the wheel.
      if (!event.ctrlKey && !event.metaKey) return;
      event.preventDefault();
      zoom(Math.exp(-Math.max(-25, Math.min(25, event.deltaY)) / 100), event.clientX, event.clientY);
    },
    { passive: false },
  );
  followPointers(frame, pan, zoom);

  // The frame has a size only once it is in the page.
  const observer = new ResizeObserver(() => {
    observer.disconnect();
    if (isKnown) pan(0, 0);
    else fit(readableScale);
    reveal(drawing.querySelector(".node.chosen"));
  });
  observer.observe(frame);
  return { frame, zoom, fit };
}

/**
 * One pointer drags, and two pinch. A drag does not count as a click.
 * @param {SVGSVGElement} frame
 * @param {(dx: number, dy: number) => void} pan
 * @param {(factor: number, x: number, y: number) => void} zoom
 */
function followPointers(frame, pan, zoom) {
  /** @type {Map<number, PointerEvent>} */
  const pointers = new Map();
  let travel = 0;
  frame.addEventListener("pointerdown", (event) => {
    if (event.isPrimary) pointers.clear();
    pointers.set(event.pointerId, event);
    travel = 0;
  });
  frame.addEventListener("pointerup", (event) => pointers.delete(event.pointerId));
  frame.addEventListener("dragstart", (event) => event.preventDefault());
  frame.addEventListener("pointermove", (event) => {
    const last = pointers.get(event.pointerId);
    if (!last || event.buttons !== 1) return;
    const other = [...pointers.values()].find((pointer) => pointer !== last);
    /** @type {(a: PointerEvent, b: PointerEvent) => number} */
    const distance = (a, b) => Math.hypot(a.clientX - b.clientX, a.clientY - b.clientY);
    if (other) zoom(distance(event, other) / (distance(last, other) || 1), other.clientX, other.clientY);
    else pan(event.clientX - last.clientX, event.clientY - last.clientY);
    // A captured pointer's click goes to the frame, and not to a node.
    if ((travel += distance(event, last)) > 5) frame.setPointerCapture(event.pointerId);
    pointers.set(event.pointerId, event);
  });
}
