// Starts the parts of the page, and remembers the glyph and the theme across a reload.

import { canvas, keepFramed, zoomToFit } from "./camera.js";
import { startControls } from "./controls.js";
import { keepDraftAcrossReloads } from "./drawing.js";
import { openGlyph, refresh } from "./editing.js";
import { startFiles } from "./files.js";
import { startFitting } from "./fitting.js";
import { startGrid } from "./grid.js";
import { startInspector } from "./inspector.js";
import { startLayers } from "./layers.js";
import { startMasters } from "./masters.js";
import { startPainting } from "./paint.js";
import { startPointer } from "./pointer.js";
import { startRuler } from "./ruler.js";
import { startSample } from "./sample.js";
import { call, idle, report } from "./server.js";
import { state, update, watch } from "./state.js";
import { startWaiting } from "./waiting.js";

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
  startWaiting();
  update({ font: await call("describe") });
  followGlyph();
  for (const startPart of [startMasters, startPainting, startPointer, startRuler, startSample, startGrid]) startPart();
  for (const startPart of [startInspector, startFitting, startFiles, startControls]) startPart();
  openGlyph(await firstGlyph());
  await idle();
  keepDraftAcrossReloads();
  // Another window may have edited the font meanwhile.
  addEventListener("focus", refresh);
  document.addEventListener("visibilitychange", () => document.hidden || refresh());
}

start().catch(report);
