// The tool that draws a new contour, one control point to a click.

/** @import {Operation, Point} from "./types.js" */
import { canvas, reveal, toPixels, toUnits } from "./camera.js";
import { say } from "./dom.js";
import { cancelPreview, commit, preview } from "./editing.js";
import { chosenDegree } from "./fitting.js";
import { distance, plus } from "./points.js";
import { select } from "./selection.js";
import { snap } from "./snap.js";
import { NO_PARTS, state, update, watch } from "./state.js";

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
  return !!other && distance(toPixels(point), toPixels(other)) < CLOSING_PIXELS;
}

/** @param {Point} point */
function wouldClose(point) {
  return state.draft.length >= 3 && isAt(point, state.draft[0]);
}

export function startDrawing() {
  update({ tool: "draw", selection: [], parts: NO_PARTS, knot: null, lit: "" });
  say("Click to place control points. Click the first to close the contour, or press Enter to leave it open.");
}

export function stopDrawing() {
  update({ tool: "select", draft: [], pen: null });
  cancelPreview();
}

/** @param {boolean} closed */
export function finishDrawing(closed) {
  const { draft } = state;
  if (draft.length >= 2) commit(contourOf(draft, closed), (view) => select({}, view.splines.at(-1)?.address));
  stopDrawing();
}

/** Before anything that would leave out the contour that is being drawn. */
export function keepDraft() {
  if (state.draft.length > 0) finishDrawing(false);
}

function showDraft() {
  if (state.draft.length >= 2) preview(contourOf(state.draft, false));
  else cancelPreview();
}

export function takeBackPoint() {
  update({ draft: state.draft.slice(0, -1) });
  showDraft();
}

/** @param {Point} point Where the pointer hovers. */
export function aim(point) {
  const { draft } = state;
  if (draft.length === 0) return;
  preview(wouldClose(point) ? contourOf(draft, true) : contourOf([...draft, snap(point)], false));
}

/** @param {Point} point */
export function place(point) {
  if (wouldClose(point)) finishDrawing(true);
  else if (isAt(point, state.draft.at(-1))) finishDrawing(false);
  else update({ draft: [...state.draft, snap(point)], pen: null });
}

/** @returns {Point} The keys start from the last point, or from the middle of the view. */
function penPlace() {
  return state.pen ?? state.draft.at(-1) ?? snap(toUnits([canvas.clientWidth / 2, canvas.clientHeight / 2]));
}

/** @param {Point} by */
export function movePen(by) {
  const pen = plus(penPlace(), by);
  update({ pen });
  reveal(pen);
  if (state.draft.length > 0) preview(contourOf([...state.draft, pen], false));
}

export function placeAtPen() {
  update({ draft: [...state.draft, penPlace()] });
  showDraft();
}

/** The contour that is being drawn outlives a reload. Call it once the first glyph is shown. */
export function keepDraftAcrossReloads() {
  const { glyph, draft = [] } = JSON.parse(sessionStorage.getItem("draft") ?? "{}");
  if (glyph === state.settled?.glyph.index && draft.length > 0) {
    update({ tool: "draw", draft });
    showDraft();
  }
  watch(["draft"], () =>
    sessionStorage.setItem("draft", JSON.stringify({ glyph: state.settled?.glyph.index, draft: state.draft })),
  );
}
