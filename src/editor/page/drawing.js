// The tool that draws a new contour, one control point to a click.

/** @import {Operation, Point} from "./types.js" */
import { toPixels } from "./camera.js";
import { say } from "./dom.js";
import { cancelPreview, commit, preview, select } from "./editing.js";
import { chosenDegree } from "./fitting.js";
import { snap } from "./snap.js";
import { state, update } from "./state.js";

const CLOSING_PIXELS = 9;

/**
 * @param {Point[]} points
 * @param {boolean} closed
 * @returns {Operation}
 */
function contourOf(points, closed) {
  return { op: "draw", points: points.flat(), closed, degree: chosenDegree() };
}

/**
 * @param {Point} point
 * @param {Point | undefined} other
 * @returns {boolean}
 */
function isAt(point, other) {
  if (!other) return false;
  const [a, b] = [toPixels(point), toPixels(other)];
  return Math.hypot(a[0] - b[0], a[1] - b[1]) < CLOSING_PIXELS;
}

/** @param {Point} point */
function wouldClose(point) {
  return state.draft.length >= 3 && isAt(point, state.draft[0]);
}

export function startDrawing() {
  update({ tool: "draw", selection: [], knot: null, lit: "" });
  say("Click to place control points. Click the first to close the contour, or press Enter to leave it open.");
}

export function stopDrawing() {
  update({ tool: "select", draft: [] });
  cancelPreview();
}

/** @param {boolean} closed */
export function finishDrawing(closed) {
  const { draft } = state;
  if (draft.length >= 2) commit(contourOf(draft, closed), (view) => select([], view.splines.at(-1)?.address));
  stopDrawing();
}

/** Before anything that would leave out the contour that is being drawn. */
export function keepDraft() {
  if (state.draft.length > 0) finishDrawing(false);
}

export function takeBackPoint() {
  update({ draft: state.draft.slice(0, -1) });
  if (state.draft.length >= 2) preview(contourOf(state.draft, false));
  else cancelPreview();
}

/** @param {Point} point Where the pointer hovers. */
export function aim(point) {
  const { draft } = state;
  if (draft.length === 0) return;
  preview(wouldClose(point) ? contourOf(draft, true) : contourOf([...draft, snap(point, []).point], false));
}

/** @param {Point} point */
export function place(point) {
  if (wouldClose(point)) finishDrawing(true);
  else if (isAt(point, state.draft.at(-1))) finishDrawing(false);
  else update({ draft: [...state.draft, snap(point, []).point] });
}
