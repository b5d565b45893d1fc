// What lies under the pointer on the canvas.

/** @import {Item} from "./selection.js" */
/** @import {Address, Point, Spline, View} from "./types.js" */
import { canvas, matrixOf, toPixels } from "./camera.js";
import { mappedPath } from "./dom.js";
import { distance, distanceToSegment } from "./points.js";
import { items } from "./selection.js";
import { state } from "./state.js";

export const GRIP_PIXELS = 7;

/**
 * @typedef {object} Target
 * @property {Item[]} items A point, an anchor, a component, or the two ends of a straight edge. None on a curve.
 * @property {Address} [spline] Of a curve, an edge or a knot.
 * @property {number} [u] Of a knot.
 */

/**
 * @param {View} view
 * @param {Point} pixel
 * @returns {Target | undefined} The nearest point, anchor or knot within reach.
 */
function markAt(view, pixel) {
  const points = items(view).flatMap((item) => (item.kind === "components" ? [] : [{ at: item.at, items: [item] }]));
  const knots = view.splines.flatMap(({ address, degree, knots, isCopy }) =>
    knots.flatMap(({ at, u, multiplicity }) =>
      state.layers.knots && !isCopy && multiplicity < degree ? [{ at, items: [], spline: address, u }] : [],
    ),
  );
  const reach = (/** @type {{at: Point}} */ { at }) => distance(toPixels(at), pixel);
  return [...points, ...knots].filter((mark) => reach(mark) < GRIP_PIXELS).sort((a, b) => reach(a) - reach(b))[0];
}

/**
 * @param {View} view
 * @param {Spline} spline
 * @param {Point} pixel
 * @returns {Item[]} The ends of its nearest edge, if it is made of lines.
 */
function edgeAt(view, { corners = [] }, pixel) {
  /** @type {Item[]} */
  const ends = corners.map((index) => ({ kind: "nodes", index, at: view.nodes[index].at }));
  const edges = ends.slice(1).map((end, i) => [ends[i], end]);
  const reach = (/** @type {Item[]} */ [a, b]) => distanceToSegment(pixel, toPixels(a.at), toPixels(b.at));
  return edges.sort((a, b) => reach(a) - reach(b))[0] ?? [];
}

/**
 * @param {Point} pixel
 * @returns {Target | undefined}
 */
export function targetAt(pixel) {
  const view = state.settled;
  if (!view) return undefined;
  const mark = markAt(view, pixel);
  if (mark) return mark;

  const context = /** @type {CanvasRenderingContext2D} */ (canvas.getContext("2d"));
  context.resetTransform();
  context.lineWidth = 1.5 * GRIP_PIXELS;
  const matrix = matrixOf(state.camera);
  const isOn = (/** @type {string} */ path) => context.isPointInStroke(mappedPath(path, matrix), ...pixel);
  const isIn = (/** @type {string} */ path) => context.isPointInPath(mappedPath(path, matrix), ...pixel);
  const spline = view.splines.find(({ path, isCopy }) => !isCopy && isOn(path));
  if (spline) return { items: edgeAt(view, spline, pixel), spline: spline.address };
  const index = view.components.findLastIndex(
    ({ outline: { fill, stroke, pen } }) => isIn(fill) || isIn(pen) || isOn(fill + stroke),
  );
  return index < 0 ? undefined : { items: [{ kind: "components", index, at: view.components[index].at }] };
}
