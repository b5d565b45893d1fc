// What is selected: points, components and anchors together, or one knot.

/** @import {Address, Parts, Point, View} from "./types.js" */
/** @import {State} from "./state.js" */
import { reveal } from "./camera.js";
import { lightSelection, refresh } from "./editing.js";
import { NO_PARTS, sameAddress, state, update } from "./state.js";

/** @typedef {Parts & {nodes: number[]}} Selection As the server takes it. */
/** @typedef {{kind: keyof Selection, index: number, at: Point}} Item One thing that can be selected. */

/** @type {Selection} */
export const NOTHING = { nodes: [], ...NO_PARTS };

/** @returns {Selection} */
export function selected() {
  return { nodes: state.selection, ...state.parts };
}

/**
 * All that shows and can be selected, in the order in which the keys step through it.
 * @param {View | null} view
 * @returns {Item[]}
 */
export function items(view = state.settled) {
  return everything(view).filter(({ kind, index }) => {
    const node = kind === "nodes" && view?.nodes[index];
    return !node || (!node.isCopy && (state.layers.polygon || node.kind !== "handle"));
  });
}

/**
 * @param {View | null} view
 * @returns {Item[]}
 */
function everything(view) {
  /** @type {(keyof Selection)[]} */
  const kinds = ["nodes", "components", "anchors"];
  return kinds.flatMap((kind) => view?.[kind].map(({ at }, index) => ({ kind, index, at })) ?? []);
}

/**
 * @param {Selection} selection
 * @param {View | null} view
 * @returns {Item[]}
 */
export function selectedItems(selection = selected(), view = state.settled) {
  const sets = Object.fromEntries(Object.entries(selection).map(([kind, list]) => [kind, new Set(list)]));
  return everything(view).filter(({ kind, index }) => sets[kind].has(index));
}

/**
 * @param {Selection} selection
 * @param {Item[]} more They go last.
 * @returns {Selection}
 */
export function including(selection, more) {
  const { nodes, components, anchors } = excluding(selection, more);
  const all = { nodes: [...nodes], components: [...components], anchors: [...anchors] };
  for (const { kind, index } of more) all[kind].push(index);
  return all;
}

/**
 * @param {Selection} selection
 * @param {Item[]} fewer
 * @returns {Selection}
 */
export function excluding(selection, fewer) {
  const gone = new Set(fewer.map(({ kind, index }) => `${kind} ${index}`));
  /** @param {keyof Selection} kind */
  const rest = (kind) => selection[kind].filter((index) => !gone.has(`${kind} ${index}`));
  return { nodes: rest("nodes"), components: rest("components"), anchors: rest("anchors") };
}

/**
 * @param {Partial<State>} chosen
 * @param {Address | undefined} focus
 */
function choose(chosen, focus) {
  const isNew = focus && !sameAddress(focus, state.focus);
  update({ selection: [], parts: NO_PARTS, knot: null, ...chosen, focus: focus ?? state.focus });
  if (isNew) refresh();
  lightSelection();
}

/** @type {{glyph?: number, kind: keyof Selection, index: number} | null} Where the keys step on from. */
let cursor = null;

/**
 * @param {Partial<Selection>} selection
 * @param {Address} [focus] By default the spline of the last node.
 */
export function select(selection, focus) {
  const { nodes, ...parts } = { ...NOTHING, ...selection };
  for (const [kind, list] of /** @type {[keyof Selection, number[]][]} */ (Object.entries({ ...parts, nodes }))) {
    if (list.length > 0) cursor = { glyph: state.settled?.glyph.index, kind, index: list[list.length - 1] };
  }
  choose({ selection: nodes, parts }, focus ?? state.settled?.nodes[nodes.at(-1) ?? -1]?.spline);
}

/**
 * @param {Address} spline
 * @param {number} u
 */
export function selectKnot(spline, u) {
  choose({ knot: { spline, u } }, spline);
}

/** @param {(contour: number) => boolean} test */
export function selectContours(test) {
  const nodes = state.settled?.nodes ?? [];
  select({ nodes: nodes.flatMap((node, index) => (!node.isCopy && test(node.spline[0]) ? [index] : [])) });
}

export function selectAll() {
  selectContours(() => true);
  const parts = items().filter(({ kind }) => kind !== "nodes");
  select(including(selected(), parts));
}

/**
 * With nothing selected, it takes up again at what was selected last.
 * @param {number} step
 * @param {boolean} extending
 */
export function stepSelection(step, extending) {
  const all = items();
  const last = cursor?.glyph === state.settled?.glyph.index ? cursor : null;
  const from = all.findIndex(({ kind, index }) => kind === last?.kind && index >= last.index);
  const moves = selectedItems().length > 0 ? step : 0;
  const item = all.at(from < 0 ? Math.min(step, 0) : (from + moves) % all.length);
  if (!item) return;
  select(including(extending ? selected() : NOTHING, [item]));
  cursor = { glyph: state.settled?.glyph.index, ...item };
  revealCursor();
}

/** Brings what was selected last into view. */
export function revealCursor() {
  const view = state.settled;
  const point = cursor?.kind === "components" ? view?.components[cursor.index]?.outline.box?.[0] : null;
  const at = point ?? (cursor && view?.[cursor.kind][cursor.index]?.at);
  if (at) reveal(at);
}
