// Arithmetic of points.

/** @import {Point} from "./types.js" */

/** @type {(a: Point, b: Point) => Point} */
export const plus = (a, b) => [a[0] + b[0], a[1] + b[1]];

/** @type {(a: Point, b: Point) => Point} */
export const minus = (a, b) => [a[0] - b[0], a[1] - b[1]];

/** @type {(a: Point, b: Point) => number} */
export const distance = (a, b) => Math.hypot(...minus(a, b));

/**
 * @param {Point} point
 * @param {Point} start
 * @param {Point} end
 * @returns {number}
 */
export function distanceToSegment(point, start, end) {
  const [[x, y], [dx, dy]] = [minus(point, start), minus(end, start)];
  const share = Math.min(Math.max((x * dx + y * dy) / (dx * dx + dy * dy) || 0, 0), 1);
  return Math.hypot(x - share * dx, y - share * dy);
}

/**
 * @param {Point[]} points
 * @returns {[Point, Point]} The least and the greatest corner of their box.
 */
export function boxOf(points) {
  /** @type {(pick: (a: number, b: number) => number, start: number) => Point} */
  const corner = (pick, start) => points.reduce((a, b) => [pick(a[0], b[0]), pick(a[1], b[1])], [start, start]);
  return [corner(Math.min, Infinity), corner(Math.max, -Infinity)];
}
