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
  setText,
  withAttributes,
} from "./dom.js";
import { cancelPreview, commit, preview, selectKnot } from "./editing.js";
import { idle } from "./server.js";
import { focusedSpline, sameAddress, state, watch } from "./state.js";

const canvas = find("basis-canvas", HTMLCanvasElement);
const track = find("knots", HTMLElement);

/** The share of the domain by which an arrow key moves a knot. */
const KEY_STEP = 0.002;

/** @returns {[number, number]} */
function domain() {
  return state.view?.ruler?.domain ?? [0, 1];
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
  const matrix = new DOMMatrix([width, 0, 0, 2 - height, 0, height]);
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
    "aria-readonly": u === start || u === end,
    tabindex: isSelected || (!state.knot && u === start) ? 0 : -1,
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
  if (!spline) return setText("basis-caption", "");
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
 * Moves a knot, and selects it where it has come to rest.
 * @param {Spline} spline
 * @param {number} index
 * @param {number} to
 */
function moveKnot({ address, knots }, index, to) {
  commit({ op: "move-knot", spline: address, u: knots[index].u, to }, () => {
    const moved = focusedSpline()?.knots ?? [];
    const hasMergedLeft = moved.length < knots.length && to < knots[index].u;
    selectKnot(address, moved[hasMergedLeft ? index - 1 : index].u);
  });
}

/** @param {PointerEvent} press */
function dragKnot(press) {
  const spline = focusedSpline();
  const index = indexOf(press.target);
  if (!spline || index < 0) return;
  const { u } = spline.knots[index];
  selectKnot(spline.address, u);
  if (domain().includes(u)) return;
  const grip = parameterAt(press) - u;
  const drag = new AbortController();
  const options = { signal: drag.signal, capture: true };
  let to = u;
  /** @param {PointerEvent} event */
  const follow = (event) => {
    if (to === u && Math.abs(event.clientX - press.clientX) < STILL_PIXELS) return;
    to = parameterAt(event) - grip;
    preview({ op: "move-knot", spline: spline.address, u, to });
  };
  /** @param {Event} event */
  const finish = (event) => {
    drag.abort();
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
  if (!spline || !(along || across)) return;
  event.preventDefault();
  if (across && spline.knots[index + across]) {
    selectKnot(spline.address, spline.knots[index + across].u);
    /** @type {HTMLElement} */ (track.children[index + across]).focus();
  }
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
  canvas.addEventListener("dblclick", (event) => {
    const spline = focusedSpline();
    if (spline) commit({ op: "insert-knot", spline: spline.address, u: parameterAt(event) });
  });
  watch(["selection", "knot", "theme"], show);
  watch(["view"], () => state.view?.ruler !== shownRuler && show());
  new ResizeObserver(paintBasis).observe(canvas);
}
