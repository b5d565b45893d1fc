// The glyph's figures, and the fields in which numbers are typed.

/** @import {GlyphNode, Operation} from "./types.js" */
import { counted, find, rounded, setText } from "./dom.js";
import { commit } from "./editing.js";
import { gridStep } from "./snap.js";
import { state, watch } from "./state.js";

const READING_MS = 100;

/**
 * @param {number[]} selection
 * @returns {GlyphNode[]}
 */
function selectedNodes(selection = state.selection) {
  return selection.flatMap((index) => state.view?.nodes[index] ?? []);
}

/**
 * Of several points, the lowest.
 * @param {number} axis
 * @param {number[]} selection
 * @returns {number | undefined}
 */
function coordinate(axis, selection = state.selection) {
  const values = selectedNodes(selection).map((node) => node.at[axis]);
  return values.length > 0 ? values.reduce((a, b) => Math.min(a, b)) : undefined;
}

/** @type {Record<string, {read: () => number | undefined, write: (value: number, nodes: number[]) => Operation}>} */
const fields = {
  x: {
    read: () => coordinate(0),
    write: (x, nodes) => ({ op: "move", nodes, by: [x - (coordinate(0, nodes) ?? x), 0] }),
  },
  y: {
    read: () => coordinate(1),
    write: (y, nodes) => ({ op: "move", nodes, by: [0, y - (coordinate(1, nodes) ?? y)] }),
  },
  weight: {
    read: () => selectedNodes().at(-1)?.weight,
    write: (weight, nodes) => ({ op: "weight", nodes, weight }),
  },
  advance: {
    read: () => (state.view ? (state.view.outline.advance ?? 0) : undefined),
    write: (advance) => ({ op: "advance", advance }),
  },
};

/** @returns {string} */
function describeSelection() {
  const nodes = selectedNodes();
  if (state.knot) return `Knot at ${rounded(state.knot.u, 4)}`;
  if (nodes.length !== 1) return nodes.length > 0 ? counted(nodes.length, "point") : "None";
  const kind = { handle: "Control point", smooth: "Smooth point", corner: "Corner point" }[nodes[0].kind];
  return `${kind} ${state.selection[0]}`;
}

/** @param {string} id */
function showField(id) {
  const input = find(id, HTMLInputElement);
  const value = fields[id].read();
  input.disabled = value === undefined;
  const text = value === undefined ? "" : rounded(value, 6);
  // What is being typed stays until the value itself changes.
  if (input.dataset.shown !== text) input.value = input.dataset.shown = text;
}

function show() {
  const { view } = state;
  if (!view) return;
  const codes = view.glyph.unicodes.map((code) => `U+${code.toString(16).toUpperCase().padStart(4, "0")}`);
  setText("glyph-name", view.glyph.name);
  setText("glyph-codes", codes.join(" "));
  setText("points", String(view.nodes.length));
  setText("bound", view.bound === null ? "–" : rounded(view.bound, 3));
  setText("error", view.error ? rounded(view.error.distance, 3) : "–");
  setText("selected", describeSelection());
  Object.keys(fields).forEach(showField);
}

/** The timer that will show the figures of a drag, or 0. */
let pending = 0;

/** During a drag, figures change no faster than they can be read: laying them out would hold up the canvas. */
function followView() {
  if (state.view === state.settled) return show();
  pending ||= window.setTimeout(() => {
    pending = 0;
    show();
  }, READING_MS);
}

export function startInspector() {
  for (const [id, { write }] of Object.entries(fields)) {
    const input = find(id, HTMLInputElement);
    input.addEventListener("change", () => {
      delete input.dataset.shown;
      const [value, nodes] = [input.valueAsNumber, state.selection];
      if (Number.isFinite(value)) commit(() => write(value, nodes));
      else showField(id);
    });
  }
  find("distance", HTMLInputElement).value = rounded(10 * gridStep(), 6);
  watch(["selection", "knot"], show);
  watch(["view"], followView);
}
