// Where a dragged point comes to rest.

/** @import {Point} from "./types.js" */
import { state } from "./state.js";

const REACH_IN_PIXELS = 4;

/** @returns {number} One unit in a font; in a drawing of any size, a power of ten near a thousandth of it. */
export function gridStep() {
  const { em } = state.font;
  return em >= 250 ? 1 : 10 ** Math.round(Math.log10(em / 1000));
}

/**
 * @param {number} value
 * @param {number[]} lines
 * @returns {number | undefined}
 */
function nearestLine(value, lines) {
  const near = lines.filter((line) => Math.abs(line - value) * state.camera.scale <= REACH_IN_PIXELS);
  return near.sort((a, b) => Math.abs(a - value) - Math.abs(b - value))[0];
}

/**
 * The place on a metrics line, in line with a node on the curve, or else on the grid.
 * @param {Point} point
 * @param {number[]} moving The nodes that are no use as landmarks.
 * @returns {{point: Point, lines: {x?: number, y?: number}}}
 */
export function snap(point, moving) {
  const { settled, layers, font, draft } = state;
  if (!layers.snap || !settled) return { point, lines: {} };
  const skipped = new Set(moving);
  const landmarks = settled.nodes.filter((node, i) => node.kind !== "handle" && !skipped.has(i)).map(({ at }) => at);
  landmarks.push(...draft);
  const x = nearestLine(point[0], [0, settled.outline.advance ?? 0, ...landmarks.map((at) => at[0])]);
  const y = nearestLine(point[1], [...font.guides.map((guide) => guide.y), ...landmarks.map((at) => at[1])]);
  const [gridX, gridY] = point.map((value) => Number((Math.round(value / gridStep()) * gridStep()).toPrecision(12)));
  return { point: [x ?? gridX, y ?? gridY], lines: { x, y } };
}

/**
 * The move along the nearest of the axes and diagonals.
 * @param {Point} move
 * @returns {Point}
 */
export function constrain([dx, dy]) {
  const slope = Math.tan(Math.PI / 8);
  if (Math.abs(dy) < slope * Math.abs(dx)) return [dx, 0];
  if (Math.abs(dx) < slope * Math.abs(dy)) return [0, dy];
  return [dx, Math.sign(dy) * Math.abs(dx)];
}
