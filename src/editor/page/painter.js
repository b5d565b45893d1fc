// The marks from which a glyph's construction is drawn.

/** @import {Construction, Point} from "./types.js" */
/** @import {Camera} from "./camera.js" */
import { matrixOf, toPixels } from "./camera.js";
import { blankContext, color, mappedPath } from "./dom.js";

const LABEL_PIXELS = 12;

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
    /** @type {{x: number, y: number, width: number}[]} */
    this.labels = [];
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
   * @param {Point} point
   * @param {string} text
   * @param {string} paint
   */
  ring(point, text, paint) {
    const { context } = this;
    const [x, y] = toPixels(point, this.camera);
    Object.assign(context, { strokeStyle: color(paint), lineWidth: 1.5 });
    context.beginPath();
    context.arc(x, y, 8, 0, 2 * Math.PI);
    context.stroke();
    this.label(text, [x + 11, y - 7], paint);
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
   * It moves down until it is clear of the labels before it.
   * @param {string} text
   * @param {Point} pixel
   * @param {string} paint
   */
  label(text, [x, y], paint) {
    const { width } = this.context.measureText(text);
    const beside = this.labels.filter((other) => x < other.x + other.width && other.x < x + width);
    while (beside.some((other) => Math.abs(other.y - y) < LABEL_PIXELS)) y += LABEL_PIXELS / 2;
    this.labels.push({ x, y, width });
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
