// The glyph's figures, and the fields in which numbers are typed.

/** @import {Selection} from "./selection.js" */
/** @import {Operation, View} from "./types.js" */
import { canvas } from "./camera.js";
import { counted, find, rounded, setText } from "./dom.js";
import { commit } from "./editing.js";
import { selected, selectedItems } from "./selection.js";
import { gridStep } from "./snap.js";
import { state, watch } from "./state.js";

const READING_MS = 100;

/**
 * Of several things, the lowest. Of a component, its offset.
 * @param {number} axis
 * @param {Selection} selection
 * @returns {number | undefined}
 */
function coordinate(axis, selection = selected()) {
  const values = selectedItems(selection, state.view).map(({ at }) => at[axis]);
  return values.length > 0 ? values.reduce((a, b) => Math.min(a, b)) : undefined;
}

/** @typedef {{read: (view: View) => number | undefined, write: (value: number, selection: Selection) => Operation}} Field */

/**
 * @param {number} axis
 * @returns {Field}
 */
function coordinateField(axis) {
  return {
    read: () => coordinate(axis),
    write(value, selection) {
      const by = [0, 0].with(axis, value - (coordinate(axis, selection) ?? value));
      return { op: "move", ...selection, by, exact: true };
    },
  };
}

/** @type {Record<string, Field>} */
const fields = {
  x: coordinateField(0),
  y: coordinateField(1),
  weight: {
    read: ({ nodes }) => nodes[state.selection.at(-1) ?? -1]?.weight,
    write: (weight, { nodes }) => ({ op: "weight", nodes, weight }),
  },
  left: { read: ({ outline }) => outline.box?.[0][0], write: (left) => ({ op: "bearing", left }) },
  right: {
    read: ({ outline: { box, advance } }) => (box ? (advance ?? 0) - box[1][0] : undefined),
    write: (right) => ({ op: "bearing", right }),
  },
  advance: { read: ({ outline }) => outline.advance ?? 0, write: (advance) => ({ op: "advance", advance }) },
};

/**
 * @param {View} view
 * @returns {string}
 */
function describeSelection(view) {
  if (state.knot) return `Knot at ${rounded(state.knot.u, 4)}`;
  const items = selectedItems(selected(), view);
  if (items.length === 0) return "None";
  if (items.length > 1) return counted(items.length, items.every(({ kind }) => kind === "nodes") ? "point" : "item");
  const [{ kind, index }] = items;
  if (kind !== "nodes") return `${kind === "anchors" ? "Anchor" : "Component"} ${view[kind][index].name}`;
  return `${{ handle: "Control", smooth: "Smooth", corner: "Corner" }[view.nodes[index].kind]} point ${index}`;
}

/** @returns {string} */
function describeFindings() {
  if (!state.layers.check) return "";
  const lines = state.settled?.findings.map(({ kind, detail }) => `${kind.replace("-", " ")}: ${detail}`) ?? [];
  return lines.join("\n") || "The check finds nothing.";
}

/** @param {string} id */
function showField(id) {
  const input = find(id, HTMLInputElement);
  const value = state.view ? fields[id].read(state.view) : undefined;
  input.disabled = value === undefined;
  const text = value === undefined ? "" : rounded(Math.abs(value) < 1e-9 ? 0 : value, 6);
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
  setText("selected", describeSelection(view));
  setText("findings", describeFindings());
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

/**
 * Escape puts back what a field had, and leaves it.
 * @param {HTMLInputElement} input
 */
function cancelOnEscape(input) {
  let before = input.value;
  for (const type of ["focus", "change"]) input.addEventListener(type, () => (before = input.value));
  input.addEventListener("keydown", (event) => {
    if (event.key !== "Escape") return;
    input.value = input.dataset.shown ?? before;
    canvas.focus();
    event.preventDefault();
  });
}

export function startInspector() {
  for (const [id, { write }] of Object.entries(fields)) {
    const input = find(id, HTMLInputElement);
    input.addEventListener("change", () => {
      if (input.value === input.dataset.shown) return;
      delete input.dataset.shown;
      const [value, selection] = [input.valueAsNumber, selected()];
      if (Number.isFinite(value)) commit(() => write(value, selection));
      else showField(id);
    });
  }
  find("distance", HTMLInputElement).value = rounded(10 * gridStep(), 6);
  for (const id of [...Object.keys(fields), "distance"]) cancelOnEscape(find(id, HTMLInputElement));
  watch(["selection", "parts", "knot"], show);
  watch(["view"], followView);
}
