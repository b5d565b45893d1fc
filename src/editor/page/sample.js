// A line of shaped text at several sizes. The server shapes it; the glyph on the canvas is drawn as it is there.

/** @import {Outline, Sample} from "./types.js" */
import { blankContext, color, find } from "./dom.js";
import { boxOf, plus } from "./points.js";
import { call, latest } from "./server.js";
import { shownGlyph, state, watch } from "./state.js";

const canvas = find("sample", HTMLCanvasElement);
const field = find("sample-text", HTMLInputElement);

const scroller = find("sample-view", HTMLElement);
const sheet = find("sample-sheet", HTMLElement);

/** For each baseline, the sizes that share it, in pixels. */
const LINES = [[52], [24, 16, 12]];
const GAP_PIXELS = 28;

/** In ems. Most text needs no more room above and below the baseline, so the strip seldom changes its height. */
const [USUAL_TOP, USUAL_BOTTOM] = [0.95, -0.27];

/** In ems. Taller text is made smaller. */
const TALLEST = 2.6;

/** @type {{scale: number, x: number, y: number}[]} Each setting of the text: its pixels to the unit, and its origin. */
let settings = [];

/** The canvas shows only the part of the sheet that has been scrolled to. */
let scrolled = 0;

/** @type {Sample} */
let sample = { glyphs: [], placements: [], width: 0 };

/** The glyphs that are not being edited, drawn once. */
const backdrop = document.createElement("canvas");

/** Makes room for all the ink. */
function arrange() {
  const { em } = state.font;
  const corners = sample.placements.flatMap(
    ({ glyph, at }) => sample.glyphs[glyph].outline.box?.map((corner) => plus(corner, at)) ?? [],
  );
  const [[inkLeft, inkBottom], [inkRight, inkTop]] = boxOf(corners);
  const [left, right] = [Math.min(inkLeft, 0), Math.max(inkRight, sample.width)];
  let [bottom, top] = [Math.min(inkBottom, USUAL_BOTTOM * em), Math.max(inkTop, USUAL_TOP * em)];
  // A drawing may lie far from the baseline.
  if (top - bottom > TALLEST * em) [bottom, top] = [Math.min(inkBottom, inkTop - em), inkTop];
  const shrink = Math.min(1 / em, TALLEST / (top - bottom));
  let [width, height] = [0, 1];
  settings = LINES.flatMap((sizes) => {
    const y = height + Math.ceil(sizes[0] * shrink * top);
    height = y - Math.floor(sizes[0] * shrink * bottom) + 1;
    let end = -GAP_PIXELS;
    return sizes.map((size) => {
      const scale = size * shrink;
      const x = Math.ceil(end + GAP_PIXELS - scale * left) + 1;
      end = x + scale * right;
      width = Math.max(width, end);
      return { scale, x, y };
    });
  });
  sheet.style.width = `${Math.ceil(width) + 1}px`;
  canvas.style.height = `${height}px`;
}

/**
 * @param {CanvasRenderingContext2D} context
 * @param {(Outline | null)[]} outlines For each of the sample's glyphs; null for those to leave out.
 */
function paintGlyphs(context, outlines) {
  const paths = outlines.map(
    (outline) => outline && [outline.fill, outline.pen, outline.pen ? "" : outline.stroke].map((d) => new Path2D(d)),
  );
  context.fillStyle = context.strokeStyle = color("ink");
  context.lineWidth = state.font.em / 40;
  for (const { scale, x, y } of settings) {
    for (const { glyph, at } of sample.placements) {
      if (!paths[glyph]) continue;
      const [fill, pen, lines] = paths[glyph];
      const map = [scale, 0, 0, -scale, x - scrolled + scale * at[0], y - scale * at[1]];
      context.setTransform(new DOMMatrix(map.map((value) => devicePixelRatio * value)));
      context.fill(fill);
      context.fill(pen);
      context.stroke(lines);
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
  scrolled = scroller.scrollLeft;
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
    const { glyph, location } = shownGlyph();
    const setting = field.value ? { text: field.value } : { text: field.placeholder, glyph };
    sample = await call("sample", { ...setting, location });
    arrange();
    paint();
  });
}

export function startSample() {
  field.value = sessionStorage.getItem("sample") ?? "";
  field.addEventListener("input", () => {
    sessionStorage.setItem("sample", field.value);
    shape();
  });
  scroller.addEventListener("scroll", paint);
  watch(["settled"], shape);
  watch(["view"], paintLiveGlyph);
  watch(["theme"], paint);
  new ResizeObserver(paint).observe(canvas);
}
