// Everything that a button or a key can do. The help is made from this table too.

/** @import {Operation} from "./types.js" */
import { zoom, zoomToFit } from "./camera.js";
import { ask, find } from "./dom.js";
import { finishDrawing, startDrawing, stopDrawing, takeBackPoint } from "./drawing.js";
import { commit, select, selectContour, travel } from "./editing.js";
import { chooseDownload, save } from "./files.js";
import { chosenTolerance, compareDegrees, fitAt } from "./fitting.js";
import { stepGlyph } from "./grid.js";
import { focusedSpline, state, update } from "./state.js";

/**
 * @typedef {object} Command
 * @property {string} label
 * @property {string[]} [keys] "Mod" is Ctrl, or ⌘ on a Mac.
 * @property {() => unknown} run
 * @property {() => unknown} [enabled]
 * @property {boolean} [waits] It takes its turn after any edit on its way, so its key works even while it is disabled.
 * @property {() => boolean} [pressed]
 */

const ZOOM_STEP = 1.4;

const hasPoints = () => state.selection.length > 0;
const hasPointsOrKnot = () => hasPoints() || state.knot;
const hasOutline = () => state.settled?.nodes.length;
const isDrawing = () => state.tool === "draw";

/** @param {(kind: string | undefined) => boolean} test */
function selects(test) {
  return state.selection.some((node) => test(state.settled?.nodes[node]?.kind));
}

/** @param {number} step */
function stepSelection(step) {
  const count = state.settled?.nodes.length ?? 0;
  select([((state.selection.at(-1) ?? (step > 0 ? -1 : 0)) + step + count) % count]);
}

/** After the selected knot, or else under each selected control point. */
function insertKnot() {
  const { knot, selection, view } = state;
  const knots = focusedSpline()?.knots ?? [];
  if (knot) {
    const next = knots.find(({ u }) => u > knot.u)?.u ?? view?.ruler?.domain[1] ?? knot.u;
    commit({ op: "insert-knot", spline: knot.spline, u: (knot.u + next) / 2 });
  } else {
    commit({ op: "insert-knot", nodes: selection.filter((node) => view?.nodes[node].kind === "handle") });
  }
}

function remove() {
  if (isDrawing()) takeBackPoint();
  else
    commit(state.knot ? { op: "remove-knot", ...state.knot } : { op: "remove", nodes: state.selection }, () =>
      select([]),
    );
}

function makeCorner() {
  const target = state.knot ?? { nodes: state.selection };
  commit({ op: "corner", ...target });
}

/** @returns {Operation} */
function offset() {
  const distance = find("distance", HTMLInputElement).valueAsNumber || 0;
  return {
    op: "offset",
    distance,
    round: find("joins", HTMLSelectElement).value === "round",
    tolerance: chosenTolerance(),
  };
}

/** @type {(op: string) => () => void} */
const withinTolerance = (op) => () => commit({ op, tolerance: chosenTolerance() });

/** @type {(op: string) => () => void} */
const onSpline = (op) => () => commit({ op, spline: state.focus });

/** @type {(name: string) => () => void} */
const toggleLayer = (name) => () => find("layers", HTMLElement).querySelector(`[name=${name}]`)?.parentElement?.click();

/** @type {Record<string, Record<string, Command>>} */
export const groups = {
  File: {
    save: { label: "Save", keys: ["Mod+S"], run: () => save() },
    download: { label: "Download", keys: ["Mod+E"], run: chooseDownload },
    undo: {
      label: "Undo",
      keys: ["Mod+Z"],
      run: () => (state.draft.length > 0 ? takeBackPoint() : travel("undo")),
      enabled: () => state.draft.length > 0 || state.settled?.history.undo,
      waits: true,
    },
    redo: {
      label: "Redo",
      keys: ["Mod+Shift+Z", "Mod+Y"],
      run: () => travel("redo"),
      enabled: () => state.settled?.history.redo,
      waits: true,
    },
    search: { label: "Find a glyph", keys: ["Mod+F", "/"], run: () => find("search", HTMLInputElement).select() },
    previous: { label: "Previous glyph", keys: ["[", "PageUp"], run: () => stepGlyph(-1) },
    next: { label: "Next glyph", keys: ["]", "PageDown"], run: () => stepGlyph(1) },
    help: { label: "This help", keys: ["?"], run: () => ask("help") },
  },
  View: {
    "zoom-in": { label: "Zoom in", keys: ["+", "Mod+=", "=", "Mod++"], run: () => zoom(ZOOM_STEP) },
    "zoom-out": { label: "Zoom out", keys: ["-", "Mod+-"], run: () => zoom(1 / ZOOM_STEP) },
    "zoom-fit": { label: "Fit the glyph", keys: ["0", "Mod+0"], run: zoomToFit },
    comb: { label: "Curvature comb", keys: ["U"], run: toggleLayer("comb") },
    source: { label: "Source outline", keys: ["B"], run: toggleLayer("source") },
    snap: { label: "Snapping", keys: ["G"], run: toggleLayer("snap") },
    theme: {
      label: "Light or dark",
      keys: ["T"],
      run: () => update({ theme: state.theme === "dark" ? "light" : "dark" }),
    },
  },
  Points: {
    "select-all": { label: "Select all", keys: ["Mod+A"], run: () => select([...(state.settled?.nodes.keys() ?? [])]) },
    "select-contour": { label: "Select the contour", keys: ["A"], run: () => selectContour(state.focus?.[0] ?? 0) },
    deselect: { label: "Deselect, or cancel", keys: ["Escape"], run: () => (isDrawing() ? stopDrawing() : select([])) },
    "previous-point": { label: "Previous point", keys: [","], run: () => stepSelection(-1), enabled: hasOutline },
    "next-point": { label: "Next point", keys: ["."], run: () => stepSelection(1), enabled: hasOutline },
    corner: { label: "Make a corner", keys: ["C"], run: makeCorner, enabled: hasPointsOrKnot },
    smooth: {
      label: "Make smooth",
      keys: ["S"],
      run: () => commit({ op: "smooth", nodes: state.selection }),
      enabled: () => selects((kind) => kind !== "handle"),
    },
    insert: {
      label: "Insert a knot",
      keys: ["K"],
      run: insertKnot,
      enabled: () => state.knot || selects((kind) => kind === "handle"),
    },
    remove: {
      label: "Remove",
      keys: ["Delete", "Backspace"],
      run: remove,
      enabled: () => hasPointsOrKnot() || isDrawing(),
    },
  },
  Outline: {
    "select-tool": { label: "Select tool", keys: ["V"], run: () => finishDrawing(false), pressed: () => !isDrawing() },
    "draw-tool": { label: "Draw a contour", keys: ["P"], run: startDrawing, pressed: isDrawing },
    finish: {
      label: "End it, open",
      keys: ["Enter"],
      run: () => finishDrawing(false),
      enabled: () => state.draft.length > 0,
    },
    refit: { label: "Refit", keys: ["R"], run: () => commit(fitAt()), enabled: hasOutline },
    degrees: { label: "Degrees side by side", keys: ["D"], run: compareDegrees, enabled: hasOutline },
    raise: { label: "Raise the degree of the spline on the ruler", run: onSpline("raise"), enabled: hasOutline },
    reverse: { label: "Reverse the contour", keys: ["Shift+R"], run: onSpline("reverse"), enabled: hasOutline },
    fair: { label: "Fair", keys: ["F"], run: withinTolerance("fair"), enabled: hasOutline },
    offset: { label: "Offset", keys: ["O"], run: () => commit(offset()), enabled: hasOutline },
    "remove-overlaps": {
      label: "Remove overlaps",
      keys: ["Shift+O"],
      run: withinTolerance("remove-overlaps"),
      enabled: hasOutline,
    },
    revert: { label: "Revert to the source's outline", run: () => commit({ op: "revert" }) },
  },
};
