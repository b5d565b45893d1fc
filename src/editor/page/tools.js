// The commands that act on what is selected.

/** @import {Point} from "./types.js" */
import { askFor, counted, say } from "./dom.js";
import { commit } from "./editing.js";
import { distance } from "./points.js";
import { revealCursor, select, selectContours, selected, selectedItems } from "./selection.js";
import { call, inTurn } from "./server.js";
import { snapMove } from "./snap.js";
import { focusedSpline, state } from "./state.js";

/** Farther than the pointer's, since the keys cannot aim. */
const KEY_SNAP_PIXELS = 12;

/**
 * @param {Point} by
 * @param {boolean} alone
 */
export function moveSelection(by, alone = false) {
  commit({ op: "move", ...selected(), by, alone }, revealCursor);
}

export function snapSelection() {
  const selection = selected();
  commit(() => {
    const { by } = snapMove(selectedItems(selection), [0, 0], selection.nodes, KEY_SNAP_PIXELS);
    return { op: "move", ...selection, by };
  });
}

/**
 * @param {Point} scale
 * @param {number} angle In degrees, anticlockwise.
 */
export function transformSelection(scale, angle = 0) {
  const selection = selected();
  commit({ op: "transform-selection", ...selection, scale, angle });
}

export async function askForTransform() {
  const answers = await askFor("transform");
  if (answers) transformSelection([Number(answers.width) / 100, Number(answers.height) / 100], Number(answers.angle));
}

export function copy() {
  const request = { glyph: state.settled?.glyph.index, ...selected() };
  inTurn(async () => say(`Copied ${counted(await call("copy", request), "contour")}`));
}

export function cut() {
  const contours = new Set(state.selection.map((node) => state.settled?.nodes[node].spline[0]));
  const { components } = state.parts;
  selectContours((contour) => contours.has(contour));
  select({ nodes: state.selection, components });
  copy();
  removeSelection();
}

export function paste() {
  let first = 0;
  commit(
    () => {
      first = (state.settled?.splines.at(-1)?.address[0] ?? -1) + 1;
      return { op: "paste" };
    },
    () => selectContours((contour) => contour >= first),
  );
}

export function removeSelection() {
  commit(state.knot ? { op: "remove-knot", ...state.knot } : { op: "remove", ...selected() }, () => select({}));
}

/** Halfway from the selected knot or joint to the next knot, or else under each selected control point. */
export function insertKnot() {
  const { knot, selection, view } = state;
  const { address, knots = [] } = focusedSpline() ?? {};
  const handles = selection.filter((node) => view?.nodes[node].kind === "handle");
  if (handles.length > 0) return commit({ op: "insert-knot", nodes: handles });
  const joint = view?.nodes[selection.at(-1) ?? -1]?.at ?? [NaN, NaN];
  const from = knot?.u ?? knots.find(({ at }) => distance(at, joint) < 1e-6)?.u ?? 0;
  const next = knots.find(({ u }) => u > from)?.u ?? view?.ruler?.domain[1] ?? from;
  commit({ op: "insert-knot", spline: address, u: (from + next) / 2 });
}

/** Of straight edges, only those that are selected. */
export function raiseDegree() {
  const { degree, corners = [] } = focusedSpline() ?? {};
  if (degree !== 1 || corners.length === 2) commit({ op: "raise", spline: state.focus });
  else if (state.selection.length > 0) commit({ op: "raise", nodes: state.selection });
  else say("Click the edge that is to bend.");
}
