// Between font units and the canvas's pixels.

/** @import {Point} from "./types.js" */
/** @import {State} from "./state.js" */
import { find } from "./dom.js";
import { boxOf } from "./points.js";
import { state, update } from "./state.js";

/** @typedef {State["camera"]} Camera */

export const canvas = find("canvas", HTMLCanvasElement);
const chips = find("layers", HTMLElement);

/** @returns {number} How many pixels along the top of the canvas are under the layers' buttons. */
const coveredHeight = () => chips.offsetTop + chips.offsetHeight;

/** How many pixels an em may take. */
const SMALLEST_EM = 8;
const LARGEST_EM = 100_000;

/**
 * @param {Camera} camera
 * @returns {DOMMatrix}
 */
export function matrixOf({ scale, origin }) {
  return new DOMMatrix([scale, 0, 0, -scale, ...origin]);
}

/**
 * @param {Point} point
 * @param {Camera} camera
 * @returns {Point}
 */
export function toPixels([x, y], { scale, origin } = state.camera) {
  return [origin[0] + scale * x, origin[1] - scale * y];
}

/**
 * @param {Point} pixel
 * @returns {Point}
 */
export function toUnits([x, y]) {
  const { scale, origin } = state.camera;
  return [(x - origin[0]) / scale, (origin[1] - y) / scale];
}

/**
 * The camera that shows all the points in the middle of a canvas.
 * @param {Point[]} points
 * @param {HTMLCanvasElement} target
 * @param {number} margin In pixels.
 * @param {number} covered How many pixels along the top are under buttons.
 * @returns {Camera}
 */
export function framing(points, target, margin, covered = 0) {
  const [[left, bottom], [right, top]] = boxOf(points);
  const least = state.font.em / 20;
  const { clientWidth: width, clientHeight: height } = target;
  const scale = Math.min(
    Math.max(width - 2 * margin, 1) / Math.max(right - left, least),
    Math.max(height - covered - 2 * margin, 1) / Math.max(top - bottom, least),
  );
  return { scale, origin: [(width - scale * (left + right)) / 2, (height + covered + scale * (bottom + top)) / 2] };
}

/** @type {Camera | null} The last that `zoomToFit` chose. */
let framed = null;

/** Fits the glyph again, unless the view has been panned or zoomed since. */
export function keepFramed() {
  if (state.camera === framed) zoomToFit();
}

export function zoomToFit() {
  const { view, font } = state;
  /** @type {Point[]} */
  const blank = [
    [0, 0],
    [view?.outline.advance || font.em / 2, 0.7 * font.em],
  ];
  const nodes = view?.nodes.filter(({ isCopy }) => state.layers.polygon && !isCopy) ?? [];
  const places = [...nodes, ...(view?.anchors ?? [])].map(({ at }) => at);
  const camera = framing([...(view?.outline.box ?? blank), ...places], canvas, 22, coveredHeight());
  update({ camera: (framed = camera) });
}

/**
 * @param {number} factor
 * @param {Point} pivot The pixel that stays put.
 */
export function zoom(factor, pivot = [canvas.clientWidth / 2, canvas.clientHeight / 2]) {
  const { em } = state.font;
  const scale = Math.min(Math.max(state.camera.scale * factor, SMALLEST_EM / em), LARGEST_EM / em);
  const [x, y] = toUnits(pivot);
  update({ camera: { scale, origin: [pivot[0] - scale * x, pivot[1] + scale * y] } });
}

/** @param {Point} point The view pans no more than it must to show it. */
export function reveal(point) {
  const margin = 30;
  const least = [margin, margin + coveredHeight()];
  const most = [canvas.clientWidth - margin, canvas.clientHeight - margin];
  const [dx, dy] = toPixels(point).map((at, axis) => Math.min(Math.max(at, least[axis]), most[axis]) - at);
  if (dx !== 0 || dy !== 0) pan([dx, dy]);
}

/** @param {Point} by In pixels. */
export function pan([dx, dy]) {
  const { scale, origin } = state.camera;
  update({ camera: { scale, origin: [origin[0] + dx, origin[1] + dy] } });
}
