// The sliders for the axes of a variable font, and a button for each master of the glyph.

/** @import {Axis} from "./types.js" */
import { canvas } from "./camera.js";
import { create, find, rounded, setText } from "./dom.js";
import { refresh } from "./editing.js";
import { isBetweenMasters, state, update, watch } from "./state.js";

const buttons = find("masters", HTMLElement);

/** @param {number[]} location */
function goTo(location) {
  update({ location });
  sessionStorage.setItem("location", JSON.stringify(location));
  refresh();
}

/** @param {number} step */
export function stepMaster(step) {
  const masters = state.settled?.masters ?? [];
  const from = masters.findIndex(({ location }) => String(location) === String(state.location));
  const shown = from < 0 ? masters.findIndex(({ isShown }) => isShown) : from;
  const next = masters.at(shown < 0 ? Math.min(step, 0) : (shown + step) % masters.length);
  if (next) goTo(next.location);
}

/**
 * @param {Axis} axis
 * @param {number} index
 * @returns {HTMLElement}
 */
function sliderFor({ name, min, max }, index) {
  const step = 10 ** Math.min(Math.floor(Math.log10((max - min || 1) / 100)), 0);
  const slider = create("input", { id: `axis-${index}`, type: "range", min, max, step });
  const value = create("output", { for: slider.id });
  slider.addEventListener("input", () => goTo(state.location.with(index, slider.valueAsNumber)));
  watch(["location"], () => {
    slider.valueAsNumber = state.location[index];
    value.textContent = rounded(state.location[index], 4);
  });
  return create("div", { class: "axis" }, create("label", { for: slider.id }, name), slider, value);
}

let shownMasters = "";

/** The buttons stay while they are the same, and with them the focus. */
function showMasters() {
  const masters = state.settled?.masters ?? [];
  const present = JSON.stringify(masters.map(({ name, location }) => [name, location]));
  if (present !== shownMasters) {
    shownMasters = present;
    buttons.replaceChildren(...masters.map(({ name }) => create("button", {}, name)));
  }
  masters.forEach(({ isShown }, i) => buttons.children[i].setAttribute("aria-pressed", String(isShown)));
  setText("masters-caption", isBetweenMasters() ? "Between masters: choose one to move points" : "");
}

export function startMasters() {
  const { axes } = state.font;
  if (axes.length === 0) return;
  find("design-space", HTMLElement).hidden = false;
  find("axes", HTMLElement).append(...axes.map(sliderFor));
  buttons.addEventListener("click", (event) => {
    const master = state.settled?.masters[[...buttons.children].findIndex((button) => button === event.target)];
    if (master) goTo(master.location);
    if (event.detail > 0) canvas.focus();
  });
  watch(["settled"], showMasters);
  /** @type {number[]} */
  const remembered = JSON.parse(sessionStorage.getItem("location") ?? "[]");
  const isOn = (/** @type {Axis} */ axis, /** @type {number} */ value) => axis.min <= value && value <= axis.max;
  update({ location: axes.map((axis, i) => (isOn(axis, remembered[i]) ? remembered[i] : axis.default)) });
}
