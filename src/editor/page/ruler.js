// The knots of one spline on a ruler, under its basis functions.

/** @import {Knot, Ruler, Spline} from "./types.js" */
import {
  STILL_PIXELS,
  blankContext,
  color,
  counted,
  create,
  find,
  mappedPath,
  rounded,
  say,
  setText,
  withAttributes,
} from "./dom.js";
import { cancelPreview, commit, preview } from "./editing.js";
import { selectKnot } from "./selection.js";
import { idle } from "./server.js";
import { focusedSpline, sameAddress, state, watch } from "./state.js";

const canvas = find("basis-canvas", HTMLCanvasElement);
const track = find("knots", HTMLElement);

/** The share of the domain by which an arrow key moves a knot. */
const KEY_STEP = 0.002;

/** @type {[number, number] | null} A knot at an end takes the domain with it, but the ruler holds still meanwhile. */
let heldDomain = null;

/** @returns {[number, number]} */
function domain() {
  return heldDomain ?? state.view?.ruler?.domain ?? [0, 1];
}

/**
 * @param {Spline} spline
 * @param {number} u
 * @returns {boolean} Only a curve that closes has ends that can move.
 */
function isFixed({ periodic, closed, degree }, u) {
  return !periodic && !(closed && degree > 1) && domain().includes(u);
}

/**
 * @param {MouseEvent} event
 * @returns {number}
 */
function parameterAt(event) {
  const { left, width } = canvas.getBoundingClientRect();
  const [start, end] = domain();
  return start + ((event.clientX - left) / width) * (end - start);
}

function paintBasis() {
  const context = blankContext(canvas);
  const { clientWidth: width, clientHeight: height } = canvas;
  const [start, end] = domain();
  const [left, right] = (state.view?.ruler?.domain ?? domain()).map((u) => (width * (u - start)) / (end - start));
  const matrix = new DOMMatrix([right - left, 0, 0, 2 - height, left, height]);
  const selected = new Set(state.selection);
  for (const { node, path } of state.view?.ruler?.functions ?? []) {
    const shape = mappedPath(path, matrix);
    const isSelected = selected.has(node);
    context.strokeStyle = color(isSelected ? "lit" : "polygon");
    context.fillStyle = color("lit-wash");
    if (isSelected) context.fill(shape);
    context.stroke(shape);
  }
}

/**
 * @param {HTMLElement} marker
 * @param {Spline} spline
 * @param {Knot} knot
 */
function showKnot(marker, spline, { u, multiplicity }) {
  const [start, end] = domain();
  const isSelected = sameAddress(state.knot?.spline, spline.address) && state.knot?.u === u;
  withAttributes(marker, {
    class: isSelected ? "selected" : "",
    title: `Knot ${rounded(u, 4)}, multiplicity ${multiplicity}`,
    "aria-valuenow": u,
    "aria-valuemin": start,
    "aria-valuemax": end,
    "aria-readonly": isFixed(spline, u),
    tabindex: isSelected || (!state.knot && u === spline.knots[0].u) ? 0 : -1,
  });
  marker.style.left = `${(100 * (u - start)) / (end - start)}%`;
  const text = multiplicity > 1 ? String(multiplicity) : "";
  if (marker.textContent !== text) marker.textContent = text;
}

/** @type {Ruler | null | undefined} A drag of points leaves it as it is. */
let shownRuler;

function show() {
  shownRuler = state.view?.ruler;
  paintBasis();
  const spline = focusedSpline();
  const knots = spline?.knots ?? [];
  // Markers are kept from one view to the next, and with them the focus and the pointer's grip.
  while (track.children.length > knots.length) track.lastChild?.remove();
  while (track.children.length < knots.length) track.append(create("div", { role: "slider", "aria-label": "Knot" }));
  const hint = state.view?.components.length ? "Double-click a component to edit its base" : "";
  if (!spline) return setText("basis-caption", hint);
  knots.forEach((knot, i) => showKnot(/** @type {HTMLElement} */ (track.children[i]), spline, knot));
  const points = counted(state.view?.ruler?.functions.length ?? 0, "point");
  const form = spline.periodic ? "periodic" : "open";
  setText("basis-caption", `Spline ${spline.address.join(".")} · degree ${spline.degree} · ${form} · ${points}`);
}

/**
 * @param {EventTarget | null} marker
 * @returns {number}
 */
function indexOf(marker) {
  return [...track.children].findIndex((child) => child === marker);
}

/**
 * Selects a knot of the spline on the ruler, or its last, and gives it the keys.
 * @param {number} index
 */
function focusKnot(index) {
  const spline = focusedSpline();
  if (!spline) return;
  const place = Math.min(Math.max(index, 0), spline.knots.length - 1);
  selectKnot(spline.address, spline.knots[place].u);
  /** @type {HTMLElement} */ (track.children[place]).focus();
}

/**
 * Moves a knot, and follows it to where it has come to rest.
 * @param {Spline} spline
 * @param {number} index
 * @param {number} to
 */
function moveKnot(spline, index, to) {
  const { address, knots } = spline;
  if (isFixed(spline, knots[index].u)) return say("This knot is an end of the spline, and cannot move.");
  commit({ op: "move-knot", spline: address, u: knots[index].u, to }, () => {
    const hasMergedLeft = (focusedSpline()?.knots.length ?? 0) < knots.length && to < knots[index].u;
    focusKnot(hasMergedLeft ? index - 1 : index);
  });
}

/** @param {PointerEvent} press */
function dragKnot(press) {
  const spline = focusedSpline();
  const index = indexOf(press.target);
  if (!spline || index < 0) return;
  const { u } = spline.knots[index];
  selectKnot(spline.address, u);
  const canMove = !isFixed(spline, u);
  heldDomain = domain();
  const grip = parameterAt(press) - u;
  const drag = new AbortController();
  const options = { signal: drag.signal, capture: true };
  let to = u;
  /** @param {PointerEvent} event */
  const follow = (event) => {
    if (to === u && Math.abs(event.clientX - press.clientX) < STILL_PIXELS) return;
    to = parameterAt(event) - grip;
    if (canMove) preview({ op: "move-knot", spline: spline.address, u, to });
  };
  /** @param {Event} event */
  const finish = (event) => {
    drag.abort();
    heldDomain = null;
    if (event.type === "pointerup" && to !== u) moveKnot(spline, index, to);
    else cancelPreview();
  };
  addEventListener("pointermove", follow, options);
  for (const type of ["pointerup", "pointercancel", "keydown"]) addEventListener(type, finish, options);
}

let isMoving = false;

/** @param {KeyboardEvent} event */
function onKey(event) {
  const spline = focusedSpline();
  const index = indexOf(event.target);
  const along = { ArrowLeft: -1, ArrowRight: 1 }[event.key];
  const across = { ArrowDown: -1, ArrowUp: 1, ",": -1, ".": 1 }[event.key];
  const removes = event.key === "Delete" || event.key === "Backspace";
  if (!spline || !(along || across || removes)) return;
  event.preventDefault();
  if (across) focusKnot(index + across);
  if (removes) commit({ op: "remove-knot", spline: spline.address, u: spline.knots[index].u }, () => focusKnot(index));
  // A held key repeats before the last move is known.
  if (!along || isMoving) return;
  const step = along * (event.shiftKey ? 10 : 1) * KEY_STEP * (domain()[1] - domain()[0]);
  isMoving = true;
  moveKnot(spline, index, spline.knots[index].u + step);
  idle().then(() => (isMoving = false));
}

export function startRuler() {
  track.addEventListener("pointerdown", dragKnot);
  track.addEventListener("keydown", onKey);
  track.addEventListener("focusin", (event) => {
    const { address, knots } = focusedSpline() ?? {};
    const u = knots?.[indexOf(event.target)]?.u;
    if (address && u !== undefined && u !== state.knot?.u) selectKnot(address, u);
  });
  find("ruler", HTMLElement).addEventListener("dblclick", (event) => {
    const spline = focusedSpline();
    const u = spline?.knots[indexOf(event.target)]?.u ?? parameterAt(event);
    if (spline) commit({ op: "insert-knot", spline: spline.address, u });
  });
  watch(["selection", "knot", "theme"], show);
  watch(["view"], () => state.view?.ruler !== shownRuler && show());
  new ResizeObserver(paintBasis).observe(canvas);
}
