// scripts/bench drag [--font FILE]...: the time from a move of the pointer to the finished pixels of the whole page's
// canvases, with every layer on. It takes in the request, the server's work and the drawing.

import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { basename, join } from "node:path";
import { parseArgs } from "node:util";
import { Editor, launchBrowser, startEditor } from "./harness.js";

const FRAME_MS = 16;
const STEPS = 60;

/** Runs in the page. Reading a pixel back makes the browser finish drawing. */
const STOPWATCH = `import("./state.js").then(({ watch }) => {
  let start = 0;
  window.times = [];
  addEventListener("pointermove", () => (start = performance.now()), { capture: true });
  watch(["view"], () => {
    for (const canvas of document.querySelectorAll("main canvas")) canvas.getContext("2d").getImageData(0, 0, 1, 1);
    times.push(performance.now() - start);
  });
})`;

/**
 * Carries a place of the glyph round a circle, and puts it back.
 * @param {Editor} editor
 * @param {[number, number]} place
 * @returns {Promise<number[]>} The times, in ascending order.
 */
async function timeDrag(editor, place) {
  const { page } = editor;
  const [x, y] = await editor.pixelOf(place);
  await editor.carry(place, [place[0] + 20, place[1]]);
  await page.evaluate("times.length = 0");
  for (let step = 1; step <= STEPS; ++step) {
    const angle = (2 * Math.PI * step) / STEPS;
    await page.mouse.move(x + 30 * Math.cos(angle), y + 30 * Math.sin(angle));
    await page.evaluate(`import("./server.js").then(({ idle }) => idle())`);
  }
  /** @type {number[]} */
  const times = await page.evaluate("times");
  await editor.press("Escape");
  await page.mouse.up();
  if (times.length !== STEPS) throw new Error(`${STEPS} moves gave ${times.length} redraws`);
  return times.sort((a, b) => a - b);
}

/** @param {(string | number)[]} cells */
function printRow([name, ...figures]) {
  console.log(String(name).padEnd(44) + figures.map((figure) => String(figure).padStart(12)).join(""));
}

const { values } = parseArgs({ options: { font: { type: "string", multiple: true } } });
const folder = mkdtempSync(join(tmpdir(), "glyphspline-"));
const browser = await launchBrowser();
/** @type {Record<string, number>} */
const ratios = {};
printRow(["Case", "Points", "Median, ms", "95%, ms"]);
for (const [number, font] of (values.font ?? ["EB Garamond 12", "DejaVu Sans"]).entries()) {
  const server = await startEditor([font, "-o", join(folder, `${number}.json`)]);
  try {
    const editor = await Editor.open(browser, server.address);
    await editor.find("g");
    await editor.press("u");
    await editor.page.evaluate(STOPWATCH);
    for (const degree of ["", "3", "7"]) {
      if (degree) await editor.page.getByRole("slider", { name: "Degree" }).fill(degree);
      const view = await (degree ? editor.press("r") : editor.settled());
      const knot = view.splines.flatMap(({ degree, knots }) => knots.filter((each) => each.multiplicity < degree))[0];
      for (const [what, grip] of Object.entries({ point: view.nodes[view.nodes.length >> 1], curve: degree && knot })) {
        if (!grip) continue;
        const times = await timeDrag(editor, grip.at);
        const name = `${basename(font)} g, ${degree ? `degree ${degree}` : "source"}, ${what}`;
        const [median, slow] = [0.5, 0.95].map((share) => times[Math.floor(share * STEPS)]);
        printRow([name, view.nodes.length, median.toFixed(1), slow.toFixed(1)]);
        ratios[name] = Number((FRAME_MS / median).toFixed(2));
      }
    }
    await editor.page.close();
  } finally {
    await server.stop();
  }
}
await browser.close();
rmSync(folder, { recursive: true });
console.log(`\n${JSON.stringify({ ratios })}`);
