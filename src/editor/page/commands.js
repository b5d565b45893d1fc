// Everything that a button or a key can do. The help is made from this table too.

/** @import {GlyphNode} from "./types.js" */
import { zoom, zoomToFit } from "./camera.js";
import { ask, find, say } from "./dom.js";
import { finishDrawing, placeAtPen, startDrawing, stopDrawing, takeBackPoint } from "./drawing.js";
import { commit, travel } from "./editing.js";
import { chooseDownload, save } from "./files.js";
import { chosenTolerance, compareDegrees, fitAt } from "./fitting.js";
import { addGlyph, changeAllGlyphs } from "./font.js";
import { stepGlyph } from "./grid.js";
import { toggleLayer } from "./layers.js";
import { stepMaster } from "./masters.js";
import { addAnchor, addComponent, decompose, openBase } from "./parts.js";
import { select, selectAll, selectContours, stepSelection } from "./selection.js";
import { state, update } from "./state.js";
import * as tools from "./tools.js";

/**
 * @typedef {object} Command
 * @property {string} label
 * @property {string[]} [keys] "Mod" is Ctrl, or ⌘ on a Mac. Of two commands with one key, the first that is enabled runs.
 * @property {() => unknown} run
 * @property {() => unknown} [enabled]
 * @property {boolean} [waits] It takes its turn after any edit on its way, so its key works even while it is disabled.
 * @property {() => boolean} [pressed]
 */

const ZOOM_STEP = 1.4;

const hasPoints = () => state.selection.length > 0;
const hasContours = () => hasPoints() || state.parts.components.length > 0;
const hasSelection = () => hasContours() || state.parts.anchors.length > 0;
const hasPointsOrKnot = () => hasPoints() || state.knot;
const hasOutline = () => state.settled?.nodes.length;
const hasSpline = () => state.settled?.ruler;
const hasMasters = () => state.settled?.masters.length;
const isDrawing = () => state.tool === "draw";
const isSelecting = () => !isDrawing();

/** @param {(node: GlyphNode | undefined) => boolean} test */
function selects(test) {
  return state.selection.some((node) => test(state.settled?.nodes[node]));
}

function closeContour() {
  if (isDrawing()) return finishDrawing(true);
  commit({ op: "close", nodes: state.selection.filter((node) => state.settled?.nodes[node].otherEnd !== undefined) });
}

function offset() {
  const distance = find("distance", HTMLInputElement).valueAsNumber;
  if (Number.isNaN(distance)) return say("Nothing changed: type how far to offset.");
  const round = find("joins", HTMLSelectElement).value === "round";
  commit({ op: "offset", distance, round, tolerance: chosenTolerance() });
}

/** @type {(op: string) => () => void} */
const withinTolerance = (op) => () => commit({ op, tolerance: chosenTolerance() });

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
    "new-glyph": { label: "New glyph", keys: ["Shift+N"], run: addGlyph },
    "whole-font": { label: "Fit, embolden or slant the font", keys: ["Shift+F"], run: changeAllGlyphs },
    help: { label: "This help", keys: ["?"], run: () => ask("help") },
  },
  View: {
    "zoom-in": { label: "Zoom in", keys: ["+", "Mod+=", "=", "Mod++"], run: () => zoom(ZOOM_STEP) },
    "zoom-out": { label: "Zoom out", keys: ["-", "Mod+-"], run: () => zoom(1 / ZOOM_STEP) },
    "zoom-fit": { label: "Fit the glyph", keys: ["0", "Mod+0"], run: zoomToFit },
    comb: { label: "Curvature comb", keys: ["U"], run: () => toggleLayer("comb") },
    source: { label: "Source outline", keys: ["B"], run: () => toggleLayer("source") },
    check: { label: "Likely mistakes", keys: ["I"], run: () => toggleLayer("check") },
    snap: { label: "Snapping", keys: ["G"], run: () => toggleLayer("snap") },
    symmetry: { label: "Symmetric editing", keys: ["Y"], run: () => toggleLayer("symmetry") },
    "previous-master": { label: "Previous master", keys: ["{"], run: () => stepMaster(-1), enabled: hasMasters },
    "next-master": { label: "Next master", keys: ["}"], run: () => stepMaster(1), enabled: hasMasters },
    theme: {
      label: "Light or dark",
      keys: ["T"],
      run: () => update({ theme: state.theme === "dark" ? "light" : "dark" }),
    },
  },
  Selection: {
    "select-all": { label: "Select all", keys: ["Mod+A"], run: selectAll },
    "select-contour": {
      label: "Select the contour",
      keys: ["A"],
      run: () => selectContours((contour) => contour === state.focus?.[0]),
    },
    deselect: { label: "Deselect, or cancel", keys: ["Escape"], run: () => (isDrawing() ? stopDrawing() : select({})) },
    "previous-point": {
      label: "Previous point",
      keys: [","],
      run: () => stepSelection(-1, false),
      enabled: isSelecting,
    },
    "next-point": { label: "Next point", keys: ["."], run: () => stepSelection(1, false), enabled: isSelecting },
    "add-previous": {
      label: "Add the previous",
      keys: ["<"],
      run: () => stepSelection(-1, true),
      enabled: isSelecting,
    },
    "add-next": { label: "Add the next", keys: [">"], run: () => stepSelection(1, true), enabled: isSelecting },
    copy: { label: "Copy contours", keys: ["Mod+C"], run: tools.copy, enabled: hasContours },
    cut: { label: "Cut contours", keys: ["Mod+X"], run: tools.cut, enabled: hasContours },
    paste: { label: "Paste", keys: ["Mod+V"], run: tools.paste, enabled: isSelecting },
    transform: { label: "Scale and rotate", keys: ["Shift+T"], run: tools.askForTransform, enabled: hasSelection },
    "mirror-x": {
      label: "Mirror left to right",
      keys: ["M"],
      run: () => tools.transformSelection([-1, 1]),
      enabled: hasSelection,
    },
    "mirror-y": {
      label: "Mirror top to bottom",
      keys: ["Shift+M"],
      run: () => tools.transformSelection([1, -1]),
      enabled: hasSelection,
    },
  },
  Points: {
    "snap-now": { label: "Snap to the nearest line", keys: ["N"], run: tools.snapSelection, enabled: hasSelection },
    corner: {
      label: "Make a corner",
      keys: ["C"],
      run: () => commit({ op: "corner", ...(state.knot ?? { nodes: state.selection }) }),
      enabled: hasPointsOrKnot,
    },
    smooth: {
      label: "Make smooth",
      keys: ["S"],
      run: () => commit({ op: "smooth", nodes: state.selection }),
      enabled: () => selects((node) => node?.kind !== "handle"),
    },
    insert: { label: "Insert a knot", keys: ["K"], run: tools.insertKnot, enabled: hasPointsOrKnot },
    remove: {
      label: "Remove",
      keys: ["Delete", "Backspace"],
      run: () => (isDrawing() ? takeBackPoint() : tools.removeSelection()),
      enabled: () => hasSelection() || state.knot || isDrawing(),
    },
    raise: { label: "Raise the degree, or bend an edge", keys: ["E"], run: tools.raiseDegree, enabled: hasSpline },
  },
  Drawing: {
    "select-tool": { label: "Select tool", keys: ["V"], run: () => finishDrawing(false), pressed: isSelecting },
    "draw-tool": { label: "Draw a contour", keys: ["P"], run: startDrawing, pressed: isDrawing },
    place: { label: "Place a point; the arrows aim", keys: ["."], run: placeAtPen, enabled: isDrawing },
    finish: {
      label: "End it, open",
      keys: ["Enter"],
      run: () => finishDrawing(false),
      enabled: () => state.draft.length > 0,
    },
    close: {
      label: "Close it, or join its ends",
      keys: ["J"],
      run: closeContour,
      enabled: () => state.draft.length >= 3 || selects((node) => node?.otherEnd !== undefined),
    },
  },
  Components: {
    "add-component": { label: "Add a component", keys: ["Shift+C"], run: addComponent },
    "open-base": {
      label: "Open its base",
      keys: ["Enter"],
      run: () => openBase(state.parts.components[0]),
      enabled: () => state.parts.components.length === 1,
    },
    decompose: {
      label: "Decompose",
      keys: ["Shift+D"],
      run: decompose,
      enabled: () => state.settled?.components.length,
    },
    "add-anchor": { label: "Add an anchor", keys: ["Shift+A"], run: addAnchor },
  },
  Outline: {
    refit: { label: "Refit", keys: ["R"], run: () => commit(fitAt()), enabled: hasOutline },
    degrees: { label: "Degrees side by side", keys: ["D"], run: compareDegrees, enabled: hasOutline },
    reverse: {
      label: "Reverse the contour",
      keys: ["Shift+R"],
      run: () => commit({ op: "reverse", spline: state.focus }),
      enabled: hasSpline,
    },
    fair: { label: "Fair", keys: ["F"], run: withinTolerance("fair"), enabled: hasOutline },
    offset: { label: "Offset", keys: ["O"], run: offset, enabled: hasOutline },
    "remove-overlaps": {
      label: "Remove overlaps",
      keys: ["Shift+O"],
      run: withinTolerance("remove-overlaps"),
      enabled: hasOutline,
    },
    revert: { label: "Revert to the source's outline", run: () => commit({ op: "revert" }) },
  },
};
