// Draws the glyph and its construction.

/** @import {View} from "./types.js" */
import { canvas, toPixels } from "./camera.js";
import { rounded } from "./dom.js";
import { Painter } from "./painter.js";
import { isBetweenMasters, sameAddress, state, watch } from "./state.js";

/**
 * @param {Painter} painter
 * @param {View} view
 */
function paintMetrics(painter, view) {
  const { advance } = view.outline;
  if (advance !== null) for (const x of [0, advance]) painter.rule({ x }, "guide");
  for (const { name, y } of view.guides.toSorted((a, b) => b.y - a.y)) {
    painter.rule({ y }, "guide");
    const top = toPixels([0, y])[1] - 5;
    if (top > 48) painter.label(`${name}  ${rounded(y, 4)}`, [14, top], "muted");
  }
}

/**
 * @param {Painter} painter
 * @param {View} view
 */
function paintError(painter, { error }) {
  if (!error?.between) return;
  const [from, to] = error.between;
  painter.stroke(`M${from}L${to}`, "danger", { width: 1.5 });
  painter.ring(from, rounded(error.distance, 3), "danger");
}

/**
 * @param {Painter} painter
 * @param {View} view
 */
function paintComponents(painter, { components }) {
  for (const [index, { name, outline }] of components.entries()) {
    const isSelected = state.parts.components.includes(index);
    painter.fill(outline.fill, isSelected ? "lit-wash" : "accent-wash");
    if (isSelected) painter.stroke(outline.fill + outline.stroke, "lit", { width: 2 });
    if (!outline.box) continue;
    const [x, y] = toPixels(outline.box[1]);
    painter.label(name, [x + 4, y + 10], isSelected ? "lit" : "accent");
  }
}

/**
 * @param {Painter} painter
 * @param {View} view
 */
function paintAnchors(painter, { anchors }) {
  for (const [index, { name, at }] of anchors.entries()) {
    const paint = state.parts.anchors.includes(index) ? "lit" : "anchor";
    const [x, y] = toPixels(at);
    painter.marks([at], "diamond", 5.5, "paper", paint);
    painter.marks([at], "circle", 1.5, paint);
    painter.label(name, [x + 9, y + 4], paint);
  }
}

/**
 * @param {Painter} painter
 * @param {View} view
 */
function paintPoints(painter, view) {
  const { layers, selection, knot } = state;
  const own = view.nodes.filter((node) => !node.isCopy && (layers.polygon || node.kind !== "handle"));
  if (layers.knots) {
    const splines = view.splines.filter(({ isCopy }) => !isCopy);
    const knots = splines.flatMap(({ degree, knots }) => knots.filter((each) => each.multiplicity < degree));
    painter.marks(
      knots.map((each) => each.at),
      "diamond",
      3.5,
      "knot",
    );
  }
  if (isBetweenMasters()) painter.nodes(own, 2, "muted");
  else painter.nodes(own, 3.75, "accent");
  painter.nodes(
    selection.flatMap((index) => view.nodes[index] ?? []),
    5,
    "lit",
  );
  const knots = view.splines.find((spline) => sameAddress(spline.address, knot?.spline))?.knots ?? [];
  painter.marks(
    knots.filter(({ u }) => u === knot?.u).map(({ at }) => at),
    "diamond",
    6,
    "lit",
  );
  for (const { at, weight } of own) {
    const [x, y] = toPixels(at);
    if (weight !== 1 && layers.polygon) painter.label(`w ${rounded(weight, 3)}`, [x + 8, y + 14], "accent");
  }
}

/** @param {Painter} painter */
function paintGesture(painter) {
  const { marquee, draft, pen, snapped } = state;
  painter.rule(snapped, "lit-wash");
  painter.marks(draft, "circle", 4, "lit");
  if (pen) painter.ring(pen, pen.map((value) => rounded(value, 6)).join(", "), "lit");
  if (!marquee) return;
  const [[left, top], [right, bottom]] = marquee;
  const box = `M${left} ${top}H${right}V${bottom}H${left}Z`;
  painter.fill(box, "accent-wash");
  painter.stroke(box, "accent");
}

function paint() {
  const painter = new Painter(canvas, state.camera, "paper");
  const { view, layers, bare } = state;
  if (!view) return;
  const { fill, stroke, pen } = view.outline;
  if (bare) {
    for (const ink of [fill, pen]) painter.fill(ink, "ink");
    if (!pen) painter.stroke(stroke, "ink", { width: 2 });
    return;
  }
  if (layers.metrics) paintMetrics(painter, view);
  if (layers.fill) for (const ink of [fill, pen]) painter.fill(ink, "fill");
  for (const [from, to] of view.mirrors) painter.stroke(`M${from}L${to}`, "knot", { dashes: [10, 3, 2, 3] });
  if (layers.comb && view.comb) {
    painter.stroke(view.comb.teeth, "comb", { opacity: 0.35 });
    painter.stroke(view.comb.tips, "comb", { opacity: 0.7 });
  }
  painter.stroke(state.lit, "lit-wash", { width: 7 });
  if (layers.source) painter.stroke(view.source.fill + view.source.stroke, "ghost", { dashes: [4, 3] });
  if (layers.polygon)
    painter.stroke(
      view.splines.map((each) => (each.degree > 1 && !each.isCopy ? each.polygon : "")).join(""),
      "polygon",
    );
  painter.stroke(fill + stroke, "ink", { width: 1.4 });
  paintComponents(painter, view);
  if (layers.error) paintError(painter, view);
  if (view === state.settled)
    for (const { at, kind } of view.findings) painter.ring(at, kind.replace("-", " "), "comb");
  paintPoints(painter, view);
  paintAnchors(painter, view);
  paintGesture(painter);
}

export function startPainting() {
  watch(
    ["view", "selection", "parts", "knot", "lit", "layers", "camera", "marquee", "draft", "pen", "bare", "theme"],
    paint,
  );
  new ResizeObserver(paint).observe(canvas);
}
