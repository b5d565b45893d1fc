// The mouse, pen and finger on the canvas.

/** @import {Item} from "./selection.js" */
/** @import {Target} from "./targets.js" */
/** @import {Operation, Point} from "./types.js" */
import { canvas, pan, toPixels, toUnits, zoom } from "./camera.js";
import { STILL_PIXELS } from "./dom.js";
import { aim, place } from "./drawing.js";
import { cancelPreview, commit, light, lightSelection, preview } from "./editing.js";
import { openBase } from "./parts.js";
import { distance, minus, plus } from "./points.js";
import { NOTHING, excluding, including, items, select, selectContours, selectKnot, selected } from "./selection.js";
import { constrain, snapMove } from "./snap.js";
import { state, update } from "./state.js";
import { GRIP_PIXELS, targetAt } from "./targets.js";

const MIDDLE_BUTTON = 1;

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
 * Whether the move takes an end of an open contour, all alone, to its other end.
 * @param {number[]} nodes
 * @param {Point} by
 * @returns {boolean}
 */
function closesContour(nodes, by) {
  const all = state.settled?.nodes ?? [];
  const other = nodes.length === 1 && all[all[nodes[0]]?.otherEnd ?? -1];
  return !!other && distance(toPixels(plus(all[nodes[0]].at, by)), toPixels(other.at)) < GRIP_PIXELS;
}

/**
 * @param {Target} target
 * @param {PointerEvent} press
 * @returns {Gesture}
 */
function dragItems({ items: gripped, spline }, press) {
  const before = selected();
  const wasSelected = gripped.every(({ kind, index }) => before[kind].includes(index));
  const moving = including(press.shiftKey || wasSelected ? before : NOTHING, gripped);
  select(press.shiftKey && wasSelected ? excluding(before, gripped) : moving, spline);
  let isSelected = !(press.shiftKey && wasSelected);
  const from = toUnits(pixelOf(press));
  return editingGesture((event) => {
    if (!isSelected) select(moving, spline);
    isSelected = true;
    const free = minus(toUnits(pixelOf(event)), from);
    if (closesContour(moving.nodes, free)) return { op: "close", nodes: moving.nodes };
    const { by, lines } = state.layers.snap ? snapMove(gripped, free, moving.nodes) : { by: free, lines: {} };
    update({ snapped: event.shiftKey ? {} : lines });
    return { op: "move", ...moving, by: event.shiftKey ? constrain(by) : by };
  });
}

/**
 * @param {Target} target
 * @param {PointerEvent} press
 * @returns {Gesture}
 */
function dragCurve({ spline, u }, press) {
  if (spline && u !== undefined) selectKnot(spline, u);
  else select({}, spline);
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
  const kept = press.shiftKey ? selected() : NOTHING;
  const from = toUnits(pixelOf(press));
  /** @type {(item: Item) => Point[]} */
  const extentOf = ({ kind, index, at }) => (kind === "components" && state.settled?.[kind][index].outline.box) || [at];
  select(kept);
  return {
    move(event) {
      const to = toUnits(pixelOf(event));
      /** @param {Point} point */
      const isInside = (point) => point.every((value, axis) => (value - from[axis]) * (value - to[axis]) <= 0);
      const inside = items().filter((item) => extentOf(item).every(isInside));
      const { nodes, ...parts } = including(kept, inside);
      update({ marquee: [from, to], selection: nodes, parts });
    },
    end: () => select(selected()),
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
  return target.items.length > 0 ? dragItems(target, press) : dragCurve(target, press);
}

/** @param {PointerEvent} event */
function hover(event) {
  const at = toUnits(pixelOf(event));
  const target = state.tool === "select" && !state.bare ? targetAt(pixelOf(event)) : undefined;
  canvas.style.cursor = state.bare ? "grab" : state.tool === "draw" ? "crosshair" : target ? "move" : "default";
  const { nodes } = including(NOTHING, target?.items ?? []);
  if (state.tool === "draw") aim(at);
  else if (target?.items.length === 0) light({ op: "pull", spline: target.spline, u: target.u, at });
  else if (nodes.some((node) => !state.selection.includes(node))) light({ op: "move", nodes });
  else if (target || state.lit) lightSelection();
}

/** @param {PointerEvent} event */
function onMove(event) {
  if (!gesture) return hover(event);
  gesture.hasMoved ||= distance(pixelOf(event), gesture.start) >= STILL_PIXELS;
  if (gesture.hasMoved) gesture.move(event);
}

/** @param {MouseEvent} event */
function onDoubleClick(event) {
  const target = targetAt(pixelOf(event));
  if (!target || state.tool !== "select") return;
  const { spline, u, items: [item] = [] } = target;
  if (spline) return commit({ op: "insert-knot", spline, u, at: toUnits(pixelOf(event)) });
  if (item.kind === "components") return openBase(item.index);
  const node = item.kind === "nodes" && state.settled?.nodes[item.index];
  if (!node) return;
  if (node.kind === "handle") selectContours((contour) => contour === node.spline[0]);
  else commit({ op: node.kind === "smooth" ? "corner" : "smooth", nodes: [item.index] });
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
