// All that the parts of the page share. They change it with `update`, and redraw when what they watch has changed.

/** @import {Address, FontInfo, Parts, Point, Spline, View} from "./types.js" */

/**
 * @typedef {object} State
 * @property {FontInfo} font
 * @property {View | null} view The glyph on the canvas; during a drag, a preview of it.
 * @property {View | null} settled The same without any preview.
 * @property {number[]} selection Nodes.
 * @property {Parts} parts The selected components and anchors.
 * @property {number[]} location On each axis.
 * @property {{spline: Address, u: number} | null} knot The selected knot.
 * @property {Address | null} focus The spline on the ruler.
 * @property {string} lit The spans that are about to change, or are changing.
 * @property {"select" | "draw"} tool
 * @property {Record<string, boolean>} layers
 * @property {{scale: number, origin: Point}} camera Pixels to the unit, and the pixel at the glyph's origin.
 * @property {[Point, Point] | null} marquee
 * @property {{x?: number, y?: number}} snapped The lines that a drag has snapped to.
 * @property {Point[]} draft The control points of the contour that is being drawn.
 * @property {Point | null} pen Where the keys would put the next of them.
 * @property {boolean} isWaiting Whether the server is slow to reply.
 * @property {boolean} bare Whether the glyph is shown as it prints.
 * @property {string} theme
 */

/** @type {Parts} */
export const NO_PARTS = { components: [], anchors: [] };

/** @type {State} */
export const state = {
  font: {
    title: "",
    output: "",
    em: 1000,
    count: 0,
    axes: [],
    hasSource: false,
    isPartlySaved: false,
    recovered: 0,
    warnings: [],
  },
  view: null,
  settled: null,
  selection: [],
  parts: NO_PARTS,
  location: [],
  knot: null,
  focus: null,
  lit: "",
  tool: "select",
  layers: {},
  camera: { scale: 1, origin: [0, 0] },
  marquee: null,
  snapped: {},
  draft: [],
  pen: null,
  isWaiting: false,
  bare: false,
  theme: "light",
};

/** @type {{keys: (keyof State)[], react: () => void}[]} */
const watchers = [];

/**
 * @param {(keyof State)[]} keys
 * @param {() => void} react
 */
export function watch(keys, react) {
  watchers.push({ keys, react });
}

/** @param {Partial<State>} changes */
export function update(changes) {
  const before = { ...state };
  Object.assign(state, changes);
  const due = watchers.filter(({ keys }) => keys.some((key) => state[key] !== before[key]));
  for (const { react } of due) react();
}

/**
 * @param {Address | null | undefined} a
 * @param {Address | null | undefined} b
 * @returns {boolean}
 */
export function sameAddress(a, b) {
  return !!a && !!b && a[0] === b[0] && a[1] === b[1];
}

/** @returns {{glyph: number | undefined, location: number[]}} The fields by which a call names what is on the canvas. */
export function shownGlyph() {
  return { glyph: state.settled?.glyph.index, location: state.location };
}

/** @returns {boolean} */
export function isBetweenMasters() {
  const masters = state.settled?.masters ?? [];
  return masters.length > 0 && !masters.some(({ isShown }) => isShown);
}

/** @returns {Spline | undefined} The one on the ruler. */
export function focusedSpline() {
  return state.view?.splines.find((spline) => sameAddress(spline.address, state.view?.ruler?.address));
}
