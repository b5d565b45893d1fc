// Where a dragged point comes to rest.

/** @import {Item} from "./selection.js" */
/** @import {Point} from "./types.js" */
import { state } from "./state.js";

const REACH_IN_PIXELS = 4;

/** @returns {number} One unit in a font; in a drawing of any size, a power of ten near a thousandth of it. */
export function gridStep() {
  const { em } = state.font;
  return em >= 250 ? 1 : 10 ** Math.round(Math.log10(em / 1000));
}

/**
 * The metrics, and the x and y of the nodes on the curve and of the contour that is being drawn.
 * @param {number[]} moving The nodes that are no use as landmarks.
 * @returns {[number[], number[]]}
 */
function landmarks(moving) {
  const { settled, draft } = state;
  const skipped = new Set(moving);
  const joints = settled?.nodes.filter((node, i) => node.kind !== "handle" && !skipped.has(i)) ?? [];
  const points = [...joints.map(({ at }) => at), ...draft];
  return [
    [0, settled?.outline.advance ?? 0, ...points.map((at) => at[0])],
    [...(settled?.guides.map((guide) => guide.y) ?? []), ...points.map((at) => at[1])],
  ];
}

/**
 * The move that brings any of the gripped things onto a landmark, or else the first of them onto the grid.
 * A component's origin is no place on the outline, so its landmark is where it was.
 * @param {Pick<Item, "kind" | "at">[]} gripped
 * @param {Point} by
 * @param {number[]} moving All the nodes that move.
 * @param {number} pixels How near a landmark must be.
 * @returns {{by: Point, lines: {x?: number, y?: number}}}
 */
export function snapMove(gripped, by, moving, pixels = REACH_IN_PIXELS) {
  const isComponent = gripped[0].kind === "components";
  const lines = isComponent ? gripped[0].at.map((value) => [value]) : landmarks(moving);
  const [x, y] = [0, 1].map((axis) => {
    const moves = gripped.flatMap(({ at }) => lines[axis].map((line) => ({ line, by: line - at[axis] })));
    const miss = (/** @type {{by: number}} */ move) => Math.abs(move.by - by[axis]) * state.camera.scale;
    const nearest = moves.filter((move) => miss(move) <= pixels).sort((a, b) => miss(a) - miss(b))[0];
    const from = gripped[0].at[axis];
    const onGrid = Number((Math.round((from + by[axis]) / gridStep()) * gridStep()).toPrecision(12));
    return nearest ?? { line: undefined, by: onGrid - from };
  });
  return { by: [x.by, y.by], lines: isComponent ? {} : { x: x.line, y: y.line } };
}

/**
 * @param {Point} point
 * @returns {Point} The place for a new point.
 */
export function snap(point) {
  return state.layers.snap ? snapMove([{ kind: "nodes", at: [0, 0] }], point, []).by : point;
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
