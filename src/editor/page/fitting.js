// The sliders for degree and tolerance, and the degrees side by side.

/** @import {Construction, Operation} from "./types.js" */
import { framing } from "./camera.js";
import { ask, counted, create, find, rounded, setText } from "./dom.js";
import { commit, preview } from "./editing.js";
import { Painter } from "./painter.js";
import { call, idle } from "./server.js";
import { shownGlyph, state, watch } from "./state.js";

/** For a glyph that has no curve to take a degree from. */
const USUAL_DEGREE = 3;

const degreeSlider = find("degree", HTMLInputElement);

/** Its value is the logarithm of thousandths of the em. */
const toleranceSlider = find("tolerance", HTMLInputElement);

/** @returns {number} */
export function chosenDegree() {
  return degreeSlider.valueAsNumber;
}

/** @returns {number} In font units. */
export function chosenTolerance() {
  return Number(rounded((state.font.em / 1000) * 10 ** toleranceSlider.valueAsNumber, 2));
}

/**
 * @param {number} degree
 * @returns {Operation}
 */
export function fitAt(degree = chosenDegree()) {
  return { op: "fit", degree, tolerance: chosenTolerance() };
}

function labelSliders() {
  const tolerance = counted(chosenTolerance(), "unit");
  setText("degree-value", `${chosenDegree()} (order ${chosenDegree() + 1})`);
  setText("tolerance-value", tolerance);
  toleranceSlider.setAttribute("aria-valuetext", tolerance);
}

let shownState = "";
let slidesUnderWay = 0;

/** The sliders follow the glyph whenever something else has changed it. */
function followGlyph() {
  const { settled, font } = state;
  const present = `${settled?.glyph.index} ${settled?.revision}`;
  if (!settled || present === shownState) return;
  shownState = present;
  if (slidesUnderWay > 0) return;
  const highest = settled.splines.reduce((most, spline) => Math.max(most, spline.degree), 1);
  degreeSlider.valueAsNumber = settled.fit?.degree ?? (highest > 1 ? highest : USUAL_DEGREE);
  if (settled.fit) toleranceSlider.valueAsNumber = Math.log10((1000 * settled.fit.tolerance) / font.em);
  labelSliders();
}

/**
 * @param {HTMLCanvasElement} canvas
 * @param {Construction} fit
 * @param {Construction[]} all They share one scale.
 */
function paintFit(canvas, fit, all) {
  const points = all.flatMap(({ nodes }) => nodes.map(({ at }) => at));
  const painter = new Painter(canvas, framing(points, canvas, 5));
  painter.fill(fit.outline.fill, "fill");
  painter.stroke(fit.splines.map((spline) => spline.polygon).join(""), "polygon", { width: 0.75 });
  painter.stroke(fit.outline.fill + fit.outline.stroke, "ink");
  painter.nodes(fit.nodes, 2.4, "accent");
}

export async function compareDegrees() {
  await idle();
  /** @type {Construction[]} */
  const fits = await call("degrees", { ...shownGlyph(), tolerance: chosenTolerance() });
  const fewest = Math.min(...fits.map((fit) => fit.nodes.length));
  const canvases = fits.map(() => create("canvas", { "aria-hidden": true }));
  const cards = fits.map(({ fit, nodes, bound }, i) =>
    create(
      "button",
      { value: fit?.degree ?? "" },
      canvases[i],
      create("b", {}, `Degree ${fit?.degree}`),
      create("span", { class: nodes.length === fewest ? "fewest" : "" }, counted(nodes.length, "point")),
      create("span", {}, `bound ${rounded(bound ?? 0, 3)}`),
    ),
  );
  find("fits", HTMLElement).replaceChildren(...cards);
  const source = counted(state.settled?.sourcePoints ?? 0, "point");
  setText(
    "degrees-caption",
    `Within ${counted(chosenTolerance(), "unit")}. The source has ${source}. Choose one to take it.`,
  );
  const choice = ask("degrees");
  fits.forEach((fit, i) => paintFit(canvases[i], fit, fits));
  const degree = Number(await choice);
  if (degree) commit(fitAt(degree));
}

export function startFitting() {
  for (const slider of [degreeSlider, toleranceSlider]) {
    slider.addEventListener("input", () => {
      labelSliders();
      preview(fitAt());
    });
    slider.addEventListener("change", () => {
      ++slidesUnderWay;
      commit(fitAt());
      idle().then(() => --slidesUnderWay);
    });
  }
  watch(["settled"], followGlyph);
}
