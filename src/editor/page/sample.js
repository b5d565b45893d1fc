// A line of shaped text at several sizes. The server shapes it; the glyph on the canvas is drawn as it is there.

/** @import {Sample} from "./types.js" */
import { matrixOf } from "./camera.js";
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

/** @type {Map<string, Path2D>} */
let parsed = new Map();

function paint() {
  const context = blankContext(canvas);
  const { view, font } = state;
  const outlines = sample.glyphs.map(({ index, outline }) => (index === view?.glyph.index ? view.outline : outline));
  parsed = new Map(
    outlines.flatMap(({ fill, stroke }) => [fill, stroke]).map((data) => [data, parsed.get(data) ?? new Path2D(data)]),
  );
  context.fillStyle = context.strokeStyle = color("ink");
  context.lineWidth = font.em / 40;
  const base = context.getTransform();
  for (const { baseline, sizes } of LINES) {
    let left = 0;
    for (const size of sizes) {
      const scale = size / font.em;
      for (const { glyph, at } of sample.placements) {
        const x = left + scale * at[0];
        if (x > canvas.width) break;
        context.setTransform(base.multiply(matrixOf({ scale, origin: [x, baseline - scale * at[1]] })));
        context.fill(/** @type {Path2D} */ (parsed.get(outlines[glyph].fill)));
        if (outlines[glyph].stroke) context.stroke(/** @type {Path2D} */ (parsed.get(outlines[glyph].stroke)));
      }
      left += scale * sample.width + GAP_PIXELS;
    }
  }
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
  watch(["view", "theme"], paint);
  new ResizeObserver(paint).observe(canvas);
}
