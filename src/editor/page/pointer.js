// The mouse, pen and finger on the canvas.

/** @import {Address, Operation, Point} from "./types.js" */
import { canvas, matrixOf, pan, toPixels, toUnits, zoom } from "./camera.js";
import { STILL_PIXELS, mappedPath } from "./dom.js";
import { aim, place } from "./drawing.js";
import { cancelPreview, commit, light, lightSelection, preview, select, selectContour, selectKnot } from "./editing.js";
import { constrain, snap } from "./snap.js";
import { state, update } from "./state.js";

const GRIP_PIXELS = 7;
const MIDDLE_BUTTON = 1;

/** @typedef {{node: number} | {spline: Address, u?: number} | null} Target A node, a knot or the curve. */
/** @typedef {{move: (event: PointerEvent) => void, end?: () => void}} Gesture */

/** @type {(Gesture & {start: Point, hasMoved: boolean}) | null} */
let gesture = null;

/**
 * @param {MouseEvent} event
 * @returns {Point}
 */
function pixelOf(event) {
  const { left, top } = canvas.getBoundingClientRect();
  return [event.clientX - left, event.clientY - top];
}

/**
 * @param {Point} a
 * @param {Point} b
 * @returns {Point}
 */
function minus(a, b) {
  return [a[0] - b[0], a[1] - b[1]];
}

/**
 * @param {Point} pixel
 * @returns {Target}
 */
function targetAt(pixel) {
  const { settled, layers } = state;
  if (!settled) return null;
  /** @type {Target} */
  let nearest = null;
  let reach = GRIP_PIXELS;
  /** @type {(at: Point, target: Target) => void} */
  const consider = (at, target) => {
    const distance = Math.hypot(...minus(toPixels(at), pixel));
    if (distance < reach) [nearest, reach] = [target, distance];
  };
  settled.nodes.forEach(({ at, kind }, node) => (layers.polygon || kind !== "handle") && consider(at, { node }));
  for (const { address, degree, knots } of layers.knots ? settled.splines : []) {
    for (const { at, u, multiplicity } of knots) if (multiplicity < degree) consider(at, { spline: address, u });
  }
  if (nearest) return nearest;

  const context = /** @type {CanvasRenderingContext2D} */ (canvas.getContext("2d"));
  context.resetTransform();
  context.lineWidth = 1.5 * GRIP_PIXELS;
  const matrix = matrixOf(state.camera);
  const touched = settled.splines.find(({ path }) => context.isPointInStroke(mappedPath(path, matrix), ...pixel));
  return touched ? { spline: touched.address } : null;
}

/**
 * A drag that is previewed as it goes, and is one edit in the end.
 * @param {(event: PointerEvent) => Operation} operationAt
 * @returns {Gesture}
 */
function editingGesture(operationAt) {
  /** @type {Operation} */
  let operation;
  return {
    move: (event) => preview((operation = { ...operationAt(event), alone: event.altKey })),
    end: () => commit(operation),
  };
}

/**
 * @param {number} node
 * @param {PointerEvent} press
 * @returns {Gesture}
 */
function dragNodes(node, press) {
  const wasSelected = state.selection.includes(node);
  const others = state.selection.filter((other) => other !== node);
  if (press.shiftKey) select(wasSelected ? others : [...others, node]);
  else if (!wasSelected) select([node]);
  const nodes = press.shiftKey || wasSelected ? [...others, node] : [node];
  const origin = state.settled?.nodes[node].at ?? [0, 0];
  const grip = minus(toUnits(pixelOf(press)), origin);
  return editingGesture((event) => {
    const { point, lines } = snap(minus(toUnits(pixelOf(event)), grip), nodes);
    update({ snapped: event.shiftKey ? {} : lines, selection: nodes });
    const by = minus(point, origin);
    return { op: "move", nodes, by: event.shiftKey ? constrain(by) : by };
  });
}

/**
 * @param {{spline: Address, u?: number}} target
 * @param {PointerEvent} press
 * @returns {Gesture}
 */
function dragCurve({ spline, u }, press) {
  if (u === undefined) select([], spline);
  else selectKnot(spline, u);
  const at = toUnits(pixelOf(press));
  return editingGesture((event) => {
    const by = minus(toUnits(pixelOf(event)), at);
    return { op: "pull", spline, u, at, by: event.shiftKey ? constrain(by) : by };
  });
}

/**
 * @param {PointerEvent} press
 * @returns {Gesture}
 */
function dragMarquee(press) {
  const kept = press.shiftKey ? state.selection : [];
  const from = toUnits(pixelOf(press));
  select(kept);
  return {
    move(event) {
      const to = toUnits(pixelOf(event));
      const inside = (state.settled?.nodes ?? []).flatMap(({ at }, node) =>
        at.every((value, axis) => (value - from[axis]) * (value - to[axis]) <= 0) ? [node] : [],
      );
      update({ marquee: [from, to], selection: [...new Set([...kept, ...inside])] });
    },
    end: () => select(state.selection),
  };
}

/**
 * @param {PointerEvent} press
 * @returns {Gesture}
 */
function dragView(press) {
  const grip = minus(pixelOf(press), state.camera.origin);
  return { move: (event) => pan(minus(minus(pixelOf(event), grip), state.camera.origin)) };
}

/**
 * @param {PointerEvent} press
 * @returns {Gesture | null}
 */
function gestureFor(press) {
  if (press.button === MIDDLE_BUTTON || state.bare) return dragView(press);
  if (press.button !== 0) return null;
  if (state.tool === "draw") {
    place(toUnits(pixelOf(press)));
    return null;
  }
  const target = targetAt(pixelOf(press));
  if (!target) return dragMarquee(press);
  return "node" in target ? dragNodes(target.node, press) : dragCurve(target, press);
}

/** @param {PointerEvent} event */
function hover(event) {
  const at = toUnits(pixelOf(event));
  const target = state.tool === "select" && !state.bare ? targetAt(pixelOf(event)) : null;
  canvas.style.cursor = state.bare ? "grab" : state.tool === "draw" ? "crosshair" : target ? "move" : "default";
  if (state.tool === "draw") aim(at);
  else if (target && "spline" in target) light({ op: "pull", ...target, at });
  else if (target && !state.selection.includes(target.node)) light({ op: "move", nodes: [target.node] });
  else if (target || state.lit) lightSelection();
}

/** @param {PointerEvent} event */
function onMove(event) {
  if (!gesture) return hover(event);
  gesture.hasMoved ||= Math.hypot(...minus(pixelOf(event), gesture.start)) >= STILL_PIXELS;
  if (gesture.hasMoved) gesture.move(event);
}

/** @param {MouseEvent} event */
function onDoubleClick(event) {
  const target = targetAt(pixelOf(event));
  if (!target || state.tool !== "select") return;
  if ("node" in target) {
    const { kind, spline } = /** @type {NonNullable<typeof state.settled>} */ (state.settled).nodes[target.node];
    if (kind === "handle") selectContour(spline[0]);
    else commit({ op: kind === "smooth" ? "corner" : "smooth", nodes: [target.node] });
  } else {
    commit({ op: "insert-knot", ...target, at: toUnits(pixelOf(event)) });
  }
}

/** @param {WheelEvent} event */
function onWheel(event) {
  event.preventDefault();
  const unit = event.deltaMode === WheelEvent.DOM_DELTA_PIXEL ? 1 : 16;
  // A pinch on a touchpad comes as small steps with Ctrl held, and a wheel's notch as one large step.
  const step = Math.min(Math.max(unit * event.deltaY, -25), 25);
  if (event.ctrlKey || event.metaKey || event.altKey) zoom(Math.exp(-step / 100), pixelOf(event));
  else pan([-unit * event.deltaX, -unit * event.deltaY]);
}

/** @returns {boolean} Whether a drag is under way. */
export function isDragging() {
  return gesture !== null;
}

export function abandonDrag() {
  if (!gesture) return;
  gesture = null;
  update({ marquee: null, snapped: {} });
  cancelPreview();
}

export function startPointer() {
  canvas.addEventListener("pointerdown", (event) => {
    canvas.classList.add("pointed-at");
    canvas.focus();
    if (gesture) return;
    const started = gestureFor(event);
    gesture = started && { ...started, start: pixelOf(event), hasMoved: false };
    if (gesture) canvas.setPointerCapture(event.pointerId);
  });
  canvas.addEventListener("pointerup", () => {
    if (gesture?.hasMoved) gesture.end?.();
    gesture = null;
    update({ marquee: null, snapped: {} });
  });
  canvas.addEventListener("blur", () => canvas.classList.remove("pointed-at"));
  canvas.addEventListener("pointermove", onMove);
  canvas.addEventListener("pointercancel", abandonDrag);
  canvas.addEventListener("dblclick", onDoubleClick);
  canvas.addEventListener("wheel", onWheel, { passive: false });
}
