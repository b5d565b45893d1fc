// A line of shaped text at several sizes. The server shapes it; the glyph on the canvas is drawn as it is there.

/** @import {Outline, Sample} from "./types.js" */
import { blankContext, color, find } from "./dom.js";
import { call, latest } from "./server.js";
import { state, watch } from "./state.js";

const canvas = find("sample", HTMLCanvasElement);
const field = find("sample-text", HTMLInputElement);

/** The baselines, each with the sizes that share it, in pixels. */
const LINES = [
  { baseline: 44, sizes: [52] },
  { baseline: 82, sizes: [24, 16, 12] },
];
const GAP_PIXELS = 28;

/** @type {Sample} */
let sample = { glyphs: [], placements: [], width: 0 };

/** The glyphs that are not being edited, drawn once. */
const backdrop = document.createElement("canvas");

/**
 * @param {CanvasRenderingContext2D} context
 * @param {(Outline | null)[]} outlines For each of the sample's glyphs; null for those to leave out.
 */
function paintGlyphs(context, outlines) {
  const { em } = state.font;
  const paths = outlines.map((outline) => outline && [new Path2D(outline.fill), new Path2D(outline.stroke)]);
  context.fillStyle = context.strokeStyle = color("ink");
  context.lineWidth = em / 40;
  for (const { baseline, sizes } of LINES) {
    let left = 0;
    for (const size of sizes) {
      const scale = (devicePixelRatio * size) / em;
      for (const { glyph, at } of sample.placements) {
        const path = paths[glyph];
        if (!path) continue;
        context.setTransform(scale, 0, 0, -scale, left + scale * at[0], devicePixelRatio * baseline - scale * at[1]);
        context.fill(path[0]);
        context.stroke(path[1]);
      }
      left += scale * sample.width + devicePixelRatio * GAP_PIXELS;
    }
  }
}

/** @type {number | undefined} The glyph that the backdrop lacks. */
let liveGlyph;

function paintLiveGlyph() {
  const { view } = state;
  if (!view || view.glyph.index !== liveGlyph || canvas.clientWidth === 0) return;
  const context = blankContext(canvas, "paper");
  context.resetTransform();
  context.drawImage(backdrop, 0, 0);
  paintGlyphs(
    context,
    sample.glyphs.map(({ index }) => (index === liveGlyph ? view.outline : null)),
  );
}

function paint() {
  blankContext(canvas, "paper");
  liveGlyph = state.view?.glyph.index;
  Object.assign(backdrop, { width: canvas.width, height: canvas.height });
  const context = /** @type {CanvasRenderingContext2D} */ (backdrop.getContext("2d"));
  paintGlyphs(
    context,
    sample.glyphs.map(({ index, outline }) => (index === liveGlyph ? null : outline)),
  );
  paintLiveGlyph();
}

/** @returns {string} A text that shows the present glyph between others. */
function usualText() {
  const code = state.settled?.glyph.unicodes[0] ?? 0;
  const own = code > 0x20 ? String.fromCodePoint(code) : "";
  const isCapital = own !== own.toLowerCase();
  return `Hamburgefonstiv ${isCapital ? `HH${own}HH OO${own}OO` : `nn${own}nn oo${own}oo`}`;
}

function shape() {
  field.placeholder = usualText();
  latest("sample", async () => {
    sample = await call("sample", { text: field.value || field.placeholder });
    paint();
  });
}

export function startSample() {
  field.value = sessionStorage.getItem("sample") ?? "";
  field.addEventListener("input", () => {
    sessionStorage.setItem("sample", field.value);
    shape();
  });
  watch(["settled"], shape);
  watch(["view"], paintLiveGlyph);
  watch(["theme"], paint);
  new ResizeObserver(paint).observe(canvas);
}
