// scripts/bench drag [--font FILE]...: the time from a move of the pointer to the finished pixels of the whole page's
// canvases, with every layer on. It takes in the request, the server's work and the drawing. The processor time of
// the server and of the page's thread is given too, since other programs hardly disturb that.

/** @import {CDPSession} from "playwright-core" */
import { mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { basename, join } from "node:path";
import { parseArgs } from "node:util";
import { Editor, launchBrowser, startEditor } from "./harness.js";

const FRAME_MS = 16;
const STEPS = 40;
const TICK_MS = 10;

/** Runs in the page. Reading a pixel back makes the browser finish drawing. */
const STOPWATCH = `import("./state.js").then(({ watch }) => {
  let start = 0;
  window.times = [];
  addEventListener("pointermove", () => (start = performance.now()), { capture: true });
  watch(["view"], () => {
    for (const canvas of document.querySelectorAll("main canvas")) canvas.getContext("2d").getImageData(0, 0, 1, 1);
    times.push(performance.now() - start);
    window.onRedraw?.();
  });
})`;

/**
 * @param {CDPSession} session
 * @param {number | undefined} server Its process.
 * @returns {Promise<() => Promise<number[]>>} Reads the processor time of both, in milliseconds.
 */
async function processorClock(session, server) {
  await session.send("Performance.enable", { timeDomain: "threadTicks" });
  return async () => {
    const { metrics } = await session.send("Performance.getMetrics");
    // Unlike the figures of each thread, these include the threads that have ended.
    const [user, system] = readFileSync(`/proc/${server}/stat`, "utf8").split(") ")[1].split(" ").slice(11).map(Number);
    return [TICK_MS * (user + system), 1e3 * (metrics.find(({ name }) => name === "TaskDuration")?.value ?? NaN)];
  };
}

/**
 * Moves the pointer with its button down, and waits for the redraw. Playwright's own move would run scripts in the page
 * meanwhile, to look for drag and drop, and no user waits for those.
 * @param {CDPSession} session
 * @param {number} x
 * @param {number} y
 */
async function moveAndWait(session, x, y) {
  const expression = "new Promise((resolve) => (window.onRedraw = resolve))";
  const { result } = await session.send("Runtime.evaluate", { expression });
  await Promise.all([
    session.send("Runtime.awaitPromise", { promiseObjectId: result.objectId ?? "" }),
    session.send("Input.dispatchMouseEvent", { type: "mouseMoved", x, y, button: "left", buttons: 1 }),
  ]);
}

/**
 * Carries a place of the glyph round a circle, and puts it back.
 * @param {Editor} editor
 * @param {CDPSession} session
 * @param {[number, number]} place
 * @param {() => Promise<number[]>} clock
 * @returns {Promise<number[]>} For one move: the median and the 95th centile, then the mean of each processor time.
 */
async function timeDrag(editor, session, place, clock) {
  const { page } = editor;
  const [x, y] = await editor.pixelOf(place);
  await editor.carry(place, [place[0] + 20, place[1]]);
  await page.evaluate("times.length = 0");
  const before = await clock();
  for (let step = 1; step <= STEPS; ++step) {
    const angle = (2 * Math.PI * step) / STEPS;
    await moveAndWait(session, x + 30 * Math.cos(angle), y + 30 * Math.sin(angle));
  }
  const spent = (await clock()).map((time, i) => (time - before[i]) / STEPS);
  /** @type {number[]} */
  const times = await page.evaluate("times");
  await editor.press("Escape");
  await page.mouse.up();
  if (times.length !== STEPS) throw new Error(`${STEPS} moves gave ${times.length} redraws`);
  times.sort((a, b) => a - b);
  return [times[STEPS * 0.5], times[STEPS * 0.95], ...spent];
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
printRow(["Case", "Points", "Median, ms", "95%, ms", "Server, ms", "Page, ms"]);
for (const [number, font] of (values.font ?? ["EB Garamond 12", "DejaVu Sans"]).entries()) {
  const server = await startEditor([font, "-o", join(folder, `${number}.json`)]);
  try {
    const editor = await Editor.open(browser, server.address);
    await editor.find("g");
    await editor.press("u");
    await editor.page.evaluate(STOPWATCH);
    const session = await editor.page.context().newCDPSession(editor.page);
    const clock = await processorClock(session, server.pid);
    for (const degree of ["", "3", "7"]) {
      if (degree) await editor.page.getByRole("slider", { name: "Degree" }).fill(degree);
      const view = await (degree ? editor.press("r") : editor.settled());
      const knot = view.splines.flatMap(({ degree, knots }) => knots.filter((each) => each.multiplicity < degree))[0];
      for (const [what, grip] of Object.entries({ point: view.nodes[view.nodes.length >> 1], curve: degree && knot })) {
        if (!grip) continue;
        const times = await timeDrag(editor, session, grip.at, clock);
        const name = `${basename(font)} g, ${degree ? `degree ${degree}` : "source"}, ${what}`;
        printRow([name, view.nodes.length, ...times.map((time) => time.toFixed(1))]);
        ratios[name] = Number((FRAME_MS / times[0]).toFixed(2));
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
