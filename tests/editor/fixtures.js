// What the browser's tests share. BROWSER_NAME is "chromium" or "firefox".

/** @import {TestContext} from "node:test" */
/** @import {Point, View} from "../../src/editor/page/types.js" */
import assert from "node:assert/strict";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { Editor, launchBrowser, startEditor } from "./harness.js";

/** @typedef {Record<string, (t: TestContext) => Promise<void>>} Cases */

export const browserName = process.env.BROWSER_NAME ?? "chromium";
export const browser = await launchBrowser(browserName);
export const folder = mkdtempSync(join(tmpdir(), "glyphspline-"));
let runs = 0;

export const INTER = "/usr/share/fonts/truetype/inter-vf/Inter-roman.var.ttf";

/**
 * @param {TestContext} t
 * @param {string[] | object[]} input The words for a font, or the glyphs of a document.
 * @param {string} output
 */
export async function open(t, input, output = join(folder, `${++runs}.json`)) {
  const isFont = typeof input[0] === "string";
  if (!isFont)
    writeFileSync(output, JSON.stringify({ format: "glyphspline", version: 1, units_per_em: 1000, glyphs: input }));
  const server = await startEditor([...(isFont ? input.map(String) : [output]), "-o", output]);
  t.after(() => server.stop());
  const editor = await Editor.open(browser, server.address);
  const { page } = editor;
  t.after(async () => {
    await page.context().close();
    assert.deepEqual(editor.faults, []);
  });
  const save = async () => {
    await editor.press("Control+s");
    await page.getByText(/^Saved/).waitFor();
    return JSON.parse(readFileSync(output, "utf8"));
  };
  /** @param {string} format As its button has it. */
  const download = async (format) => {
    const file = page.waitForEvent("download");
    await editor.press("Control+e");
    await page.getByRole("button", { name: new RegExp(`^${format}`) }).click();
    return file;
  };
  return { editor, page, server, output, save, download };
}

export async function finish() {
  await browser.close();
  rmSync(folder, { recursive: true });
}

/** @type {(view: View) => Point[]} */
export const places = (view) => view.nodes.map((node) => node.at);

/** @type {(view: View) => number[]} The left, bottom, right and top of the ink, to a hundredth. */
export const boxOf = (view) => (view.outline.box ?? []).flat().map((value) => Math.round(100 * value) / 100 + 0);

/** @type {(a: Point, b: Point, within: number) => void} */
export const assertNear = (a, b, within) =>
  assert.ok(Math.hypot(a[0] - b[0], a[1] - b[1]) <= within, `${a} is not near ${b}`);

/** @type {(editor: Editor, id: string) => Promise<string>} */
export const pixels = (editor, id) => editor.page.evaluate(`document.getElementById("${id}").toDataURL()`);

/**
 * @param {string} text "x,y x,y …"
 * @returns {Point[]}
 */
export function points(text) {
  return text.split(" ").map((pair) => /** @type {Point} */ (pair.split(",").map(Number)));
}

/**
 * A glyph of one spline.
 * @param {string} name A letter, which is its character too.
 * @param {object} spline
 * @param {object} keys More of its contour's.
 */
export function letter(name, spline, keys = {}) {
  return { name, unicodes: [name.charCodeAt(0)], advance: 600, contours: [{ splines: [spline], ...keys }] };
}

/** A quadratic loop in a square, which touches the middle of each side. */
export const LOOP = letter("o", { degree: 2, periodic: true, points: points("100,100 500,100 500,500 100,500") });

export const ELL = letter("L", { degree: 1, points: points("100,0 500,0 500,100 200,100 200,700 100,700 100,0") });

export const ARCH = letter(
  "n",
  { degree: 3, points: points("100,100 100,500 300,600 500,500 500,100") },
  { closed: false },
);
