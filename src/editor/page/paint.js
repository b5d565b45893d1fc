// Draws the glyph and its construction.

/** @import {Construction, Point, View} from "./types.js" */
/** @import {Camera} from "./camera.js" */
import { canvas, matrixOf, toPixels } from "./camera.js";
import { blankContext, color, mappedPath, rounded } from "./dom.js";
import { sameAddress, state, watch } from "./state.js";

/** @typedef {"square" | "circle" | "diamond"} Shape */

/** Draws what is in font units, with widths and sizes in pixels. Colours go by their names in the theme. */
export class Painter {
  /**
   * @param {HTMLCanvasElement} target
   * @param {Camera} camera
   * @param {string} [ground]
   */
  constructor(target, camera, ground) {
    this.context = blankContext(target, ground);
    this.camera = camera;
    this.matrix = matrixOf(camera);
  }

  /**
   * @param {string} data
   * @param {string} paint
   */
  fill(data, paint) {
    this.context.fillStyle = color(paint);
    this.context.fill(mappedPath(data, this.matrix));
  }

  /**
   * @param {string} data
   * @param {string} paint
   * @param {{width?: number, dashes?: number[], opacity?: number}} style
   */
  stroke(data, paint, { width = 1, dashes = [], opacity = 1 } = {}) {
    const { context } = this;
    Object.assign(context, { strokeStyle: color(paint), lineWidth: width, globalAlpha: opacity });
    context.setLineDash(dashes);
    context.stroke(mappedPath(data, this.matrix));
    context.setLineDash([]);
    context.globalAlpha = 1;
  }

  /**
   * @param {Point[]} points
   * @param {Shape} shape
   * @param {number} radius
   * @param {string} paint
   * @param {string} [rim]
   */
  marks(points, shape, radius, paint, rim) {
    const { context } = this;
    Object.assign(context, { fillStyle: color(paint), strokeStyle: color(rim ?? paint), lineWidth: 1.25 });
    for (const point of points) {
      const [x, y] = toPixels(point, this.camera);
      context.beginPath();
      if (shape === "circle") context.arc(x, y, radius, 0, 2 * Math.PI);
      if (shape === "square") context.rect(x - radius, y - radius, 2 * radius, 2 * radius);
      if (shape === "diamond") {
        for (const [dx, dy] of [
          [1, 0],
          [0, 1],
          [-1, 0],
          [0, -1],
        ])
          context.lineTo(x + radius * dx, y + radius * dy);
      }
      context.fill();
      if (rim) context.stroke();
    }
  }

  /**
   * A line across the whole canvas, on whole pixels.
   * @param {{x?: number, y?: number}} place
   * @param {string} paint
   */
  rule({ x, y }, paint) {
    const { context } = this;
    const [left, top] = toPixels([x ?? 0, y ?? 0], this.camera).map(Math.floor);
    context.fillStyle = color(paint);
    if (x !== undefined) context.fillRect(left, 0, 1, context.canvas.clientHeight);
    if (y !== undefined) context.fillRect(0, top, context.canvas.clientWidth, 1);
  }

  /**
   * @param {string} text
   * @param {Point} pixel
   * @param {string} paint
   */
  label(text, [x, y], paint) {
    Object.assign(this.context, { strokeStyle: color("paper"), lineWidth: 3, fillStyle: color(paint) });
    this.context.strokeText(text, x, y);
    this.context.fillText(text, x, y);
  }

  /**
   * @param {Construction["nodes"]} nodes
   * @param {number} size
   * @param {string} paint
   */
  nodes(nodes, size, paint) {
    /** @param {string} kind */
    const places = (kind) => nodes.filter((node) => node.kind === kind).map((node) => node.at);
    this.marks(places("handle"), "circle", 0.8 * size, paint === "accent" ? "paper" : paint, paint);
    this.marks(places("smooth"), "circle", size, paint);
    this.marks(places("corner"), "square", 0.9 * size, paint);
  }
}

/**
 * @param {Painter} painter
 * @param {View} view
 */
function paintMetrics(painter, view) {
  const { advance } = view.outline;
  if (advance !== null) for (const x of [0, advance]) painter.rule({ x }, "guide");
  let lastLabel = -Infinity;
  for (const { name, y } of state.font.guides.toSorted((a, b) => b.y - a.y)) {
    painter.rule({ y }, "guide");
    const top = Math.max(toPixels([0, y])[1] - 5, lastLabel + 13);
    if (top > 48) painter.label(`${name}  ${rounded(y, 4)}`, [14, (lastLabel = top)], "muted");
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
  const [x, y] = toPixels(from);
  painter.context.beginPath();
  painter.context.arc(x, y, 8, 0, 2 * Math.PI);
  painter.context.stroke();
  painter.label(rounded(error.distance, 3), [x + 11, y - 7], "danger");
}

/**
 * @param {Painter} painter
 * @param {View} view
 */
function paintPoints(painter, view) {
  const { layers, selection, knot } = state;
  if (layers.knots) {
    const knots = view.splines.flatMap(({ degree, knots }) => knots.filter((each) => each.multiplicity < degree));
    painter.marks(
      knots.map((each) => each.at),
      "diamond",
      3.5,
      "knot",
    );
  }
  painter.nodes(layers.polygon ? view.nodes : view.nodes.filter((node) => node.kind !== "handle"), 3.75, "accent");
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
  for (const { at, weight } of view.nodes) {
    const [x, y] = toPixels(at);
    if (weight !== 1 && layers.polygon) painter.label(`w ${rounded(weight, 3)}`, [x + 8, y + 14], "accent");
  }
}

/** @param {Painter} painter */
function paintGesture(painter) {
  const { marquee, draft, snapped } = state;
  painter.rule(snapped, "lit-wash");
  painter.marks(draft, "circle", 4, "lit");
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
  const { fill, stroke } = view.outline;
  if (bare) {
    painter.fill(fill, "ink");
    painter.stroke(stroke, "ink", { width: 2 });
    return;
  }
  if (layers.metrics) paintMetrics(painter, view);
  if (layers.fill) painter.fill(fill, "fill");
  if (layers.comb && view.comb) {
    painter.stroke(view.comb.teeth, "comb", { opacity: 0.35 });
    painter.stroke(view.comb.tips, "comb", { opacity: 0.7 });
  }
  painter.stroke(state.lit, "lit-wash", { width: 7 });
  if (layers.source) painter.stroke(view.source.fill + view.source.stroke, "ghost", { dashes: [4, 3] });
  if (layers.polygon)
    painter.stroke(view.splines.map((each) => (each.degree > 1 ? each.polygon : "")).join(""), "polygon");
  painter.stroke(fill + stroke, "ink", { width: 1.4 });
  if (layers.error) paintError(painter, view);
  paintPoints(painter, view);
  paintGesture(painter);
}

export function startPainting() {
  watch(["view", "selection", "knot", "lit", "layers", "camera", "marquee", "draft", "bare", "theme"], paint);
  new ResizeObserver(paint).observe(canvas);
}
