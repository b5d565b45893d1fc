// Starts the parts of the page, and remembers the glyph, the layers and the theme across a reload.

import { canvas, keepFramed, zoomToFit } from "./camera.js";
import { startControls } from "./controls.js";
import { find } from "./dom.js";
import { openGlyph, refresh } from "./editing.js";
import { startFiles } from "./files.js";
import { startFitting } from "./fitting.js";
import { startGrid } from "./grid.js";
import { startInspector } from "./inspector.js";
import { startPainting } from "./paint.js";
import { startPointer } from "./pointer.js";
import { startRuler } from "./ruler.js";
import { startSample } from "./sample.js";
import { call, report } from "./server.js";
import { state, update, watch } from "./state.js";

function startTheme() {
  const system = matchMedia("(prefers-color-scheme: dark)");
  const systemTheme = () => (system.matches ? "dark" : "light");
  watch(["theme"], () => {
    document.documentElement.dataset.theme = state.theme;
    sessionStorage.setItem("theme", state.theme === systemTheme() ? "" : state.theme);
  });
  system.addEventListener("change", () => update({ theme: systemTheme() }));
  update({ theme: sessionStorage.getItem("theme") || systemTheme() });
}

function startLayers() {
  const group = find("layers", HTMLElement);
  const boxes = [...group.querySelectorAll("input")];
  const remembered = JSON.parse(sessionStorage.getItem("layers") ?? "{}");
  for (const box of boxes) box.checked = remembered[box.name] ?? box.checked;
  const read = () => update({ layers: Object.fromEntries(boxes.map((box) => [box.name, box.checked])) });
  group.addEventListener("change", () => {
    read();
    sessionStorage.setItem("layers", JSON.stringify(state.layers));
    refresh();
  });
  read();
}

/** @returns {Promise<number>} The glyph that the address names, or else a letter that is worth a look. */
async function firstGlyph() {
  const named = /^#\d+$/.test(location.hash) ? Number(location.hash.slice(1)) : Infinity;
  return named < state.font.count ? named : ((await call("search", { query: "U+61" }))[0] ?? 0);
}

function followGlyph() {
  let shown = -1;
  new ResizeObserver(keepFramed).observe(canvas);
  watch(["settled"], () => {
    const index = state.settled?.glyph.index ?? -1;
    if (index === shown) return;
    shown = index;
    history.replaceState(null, "", `#${index}`);
    zoomToFit();
  });
}

async function start() {
  startTheme();
  startLayers();
  update({ font: await call("describe") });
  followGlyph();
  for (const startPart of [startPainting, startPointer, startRuler, startSample, startGrid]) startPart();
  for (const startPart of [startInspector, startFitting, startFiles, startControls]) startPart();
  openGlyph(await firstGlyph());
}

start().catch(report);
