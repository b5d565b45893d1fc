// Opening and editing: what the canvas, the ruler, the inspector and the keys all come down to.

/** @import {Operation, View} from "./types.js" */
import { keepFramed } from "./camera.js";
import { say } from "./dom.js";
import { CONFLICT, Refusal, call, forget, inTurn, latest } from "./server.js";
import { NO_PARTS, isBetweenMasters, sameAddress, shownGlyph, state, update } from "./state.js";

/** After these, the spline on the ruler is chosen afresh: its address means another one. */
const REBUILDS = ["fit", "fair", "offset", "remove-overlaps", "revert"];

/**
 * @param {string} name
 * @param {Record<string, unknown>} fields
 * @returns {Promise<View>}
 */
function viewFrom(name, fields) {
  const { settled, focus, layers } = state;
  const usual = {
    ...shownGlyph(),
    revision: settled?.revision,
    focus: focus ?? undefined,
    comb: layers.comb,
    check: layers.check,
    symmetric: layers.symmetry,
  };
  if (REBUILDS.includes(String(fields.op))) usual.focus = undefined;
  return call(name, { ...usual, ...fields });
}

/** Rises whenever the numbers of nodes and splines may have come to mean other ones. */
let numbering = 0;

/**
 * Where each node has gone, if the same ones are now in another order, as after a contour is reversed.
 * @param {View} before
 * @param {View} after
 * @returns {number[] | null}
 */
function reordering(before, after) {
  const [old, now] = [before, after].map(({ nodes }) => nodes.map(({ at }) => String(at)));
  if (String(old) === String(now) || String([...old].sort()) !== String([...now].sort())) return null;
  const numbers = new Map(now.map((place, index) => [place, index]));
  return old.map((place) => numbers.get(place) ?? 0);
}

/**
 * Shows the glyph as it now is. What was selected stays so if it is still there.
 * @param {View} view
 */
function settle(view) {
  const before = state.settled;
  const isSameGlyph = before?.glyph.index === view.glyph.index;
  const hasSameNodes = isSameGlyph && before.nodes.length === view.nodes.length;
  const hasSameParts =
    isSameGlyph && before.components.length === view.components.length && before.anchors.length === view.anchors.length;
  const moved = hasSameNodes ? reordering(before, view) : null;
  if (!hasSameNodes || !hasSameParts || moved) ++numbering;
  const { knot, selection } = state;
  const knots = view.splines.find((spline) => sameAddress(spline.address, knot?.spline))?.knots;
  update({
    view,
    settled: view,
    lit: "",
    focus: view.ruler?.address ?? null,
    selection: hasSameNodes ? (moved ? selection.map((node) => moved[node]) : selection) : [],
    parts: hasSameParts ? state.parts : NO_PARTS,
    knot: isSameGlyph && knots?.some(({ u }) => u === knot?.u) ? knot : null,
    draft: isSameGlyph ? state.draft : [],
  });
  lightSelection();
}

/** @param {View} view Of an outline that has been drawn anew. */
function settleRebuilt(view) {
  ++numbering;
  update({ selection: [], parts: NO_PARTS, knot: null });
  settle(view);
  keepFramed();
}

/** @param {number} index */
export function openGlyph(index) {
  latest("open", async () => settle(await viewFrom("glyph", { glyph: index, focus: undefined })));
}

/** Asks for the glyph again, after a change in what is shown of it or in another window. */
export function refresh() {
  latest("refresh", async () => state.settled && settle(await viewFrom("glyph", {})));
}

/**
 * @param {"add-glyph" | "edit-font"} name
 * @param {Record<string, unknown>} fields
 */
export function changeFont(name, fields) {
  inTurn(async () => {
    const view = await viewFrom(name, { ...fields, focus: undefined });
    settleRebuilt(view);
    if (view.note) say(view.note);
  });
}

/** @param {"undo" | "redo"} direction */
export function travel(direction) {
  inTurn(async () => {
    const history = state.settled?.history;
    if (history?.[direction]) settle(await viewFrom(direction, { history: history.revision }).catch(catchUp));
  });
}

/**
 * @param {unknown} error
 * @returns {never}
 */
function catchUp(error) {
  if (state.settled) update({ view: { ...state.settled }, lit: "" });
  if (error instanceof Refusal && error.status === CONFLICT) refresh();
  throw error;
}

/**
 * Shows what an edit would do.
 * @param {Operation} operation
 */
export function preview(operation) {
  latest("preview", async () => {
    const brief = operation.op === "move" || operation.op === "pull";
    const view = { ...state.settled, ...(await viewFrom("edit", { ...operation, preview: true, brief })) };
    update({ view, lit: operation.op === "fit" ? "" : (view.changed ?? "") });
  });
}

export function cancelPreview() {
  forget("preview");
  inTurn(async () => update({ view: state.settled, lit: "" }));
}

/**
 * @param {Operation | (() => Operation)} edit A function is called once the edits before it are done.
 * @param {(view: View) => void} [then] Called with the result, if the edit succeeds.
 */
export function commit(edit, then) {
  forget("preview");
  const known = numbering;
  inTurn(async () => {
    const operation = typeof edit === "function" ? edit() : edit;
    if (known !== numbering && (operation.nodes || operation.components || operation.spline)) {
      update({ view: state.settled, lit: "" });
      return say("The outline changed meanwhile, so that edit was left out.");
    }
    const view = await viewFrom("edit", operation).catch(catchUp);
    if (REBUILDS.includes(operation.op)) settleRebuilt(view);
    else settle(view);
    then?.(view);
    if (view.note) say(view.note);
  });
}

/**
 * Lights the spans that a drag would change.
 * @param {Operation | null} drag Without its distance.
 */
export function light(drag) {
  const nudge = state.font.em / 1000;
  latest("light", async () => {
    const { view, settled } = state;
    if (view?.revision !== settled?.revision) return;
    const fields = { ...shownGlyph(), ...drag, by: [nudge, 0.7 * nudge], symmetric: state.layers.symmetry };
    update({ lit: drag && !isBetweenMasters() ? await call("reach", fields) : "" });
  });
}

export function lightSelection() {
  light(state.selection.length > 0 ? { op: "move", nodes: state.selection } : null);
}
