// Starts the editor and a headless Chromium, for the tests, the benchmark and the screenshot.
// GLYPHSPLINE names the program, and CHROMIUM the browser if that is not `chromium` on the path.

/** @import {Browser, BrowserContextOptions, Page} from "playwright-core" */
/** @import {Point, View} from "../../src/editor/page/types.js" */
import { spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import { createInterface } from "node:readline";
import { fileURLToPath } from "node:url";
import { chromium } from "playwright-core";

export const program =
  process.env.GLYPHSPLINE ?? fileURLToPath(new URL("../../build/dev/glyphspline", import.meta.url));

const OFFLINE = ["--disable-background-networking", "--disable-component-update", "--disable-sync", "--disable-quic"];

/** @returns {Promise<Browser>} */
export function launchBrowser() {
  const candidates = (process.env.PATH ?? "").split(delimiter).map((folder) => join(folder, "chromium"));
  const executablePath = process.env.CHROMIUM ?? candidates.find((path) => existsSync(path));
  if (!executablePath) throw new Error("chromium is not on the path; install it, or name a browser in CHROMIUM");
  return chromium.launch({ executablePath, args: [...OFFLINE, "--no-first-run", "--disable-gpu"] });
}

/**
 * @param {string[]} words What follows `glyphspline edit`.
 * @returns {Promise<{address: string, pid?: number, stop: (signal?: NodeJS.Signals) => Promise<unknown>}>}
 */
export async function startEditor(words) {
  const child = spawn(program, ["edit", ...words, "--no-open"], { stdio: ["ignore", "pipe", "pipe"] });
  const ended = once(child, "close");
  let errors = "";
  child.stderr.on("data", (text) => (errors += text));
  for await (const address of createInterface(child.stdout)) {
    return { address, pid: child.pid, stop: (signal = "SIGKILL") => (child.kill(signal), ended) };
  }
  await ended;
  throw new Error(`the editor did not start: ${errors}`);
}

/** A page of the editor, used as a person would use it. */
export class Editor {
  /** @type {string[]} What went wrong in the page, and any request that it made of another site. */
  faults = [];

  /** @param {Page} page */
  constructor(page) {
    this.page = page;
  }

  /**
   * @param {Browser} browser
   * @param {string} address
   * @param {BrowserContextOptions} options
   */
  static async open(browser, address, options = {}) {
    const editor = new Editor(await browser.newPage({ viewport: { width: 1440, height: 820 }, ...options }));
    const { page, faults } = editor;
    page.on("pageerror", (error) => faults.push(String(error)));
    page.on("request", (request) => request.url().includes(new URL(address).origin) || faults.push(request.url()));
    await page.goto(address);
    await editor.ready();
    return editor;
  }

  async ready() {
    await this.page.locator("#points:not(:empty)").waitFor();
    await this.settled();
  }

  /** @returns {Promise<View>} The glyph on the canvas, once every request has been answered. */
  settled() {
    return this.page.evaluate(`(async () => {
      await new Promise(requestAnimationFrame);
      await (await import("./server.js")).idle();
      return (await import("./state.js")).state.view;
    })()`);
  }

  /**
   * @param {Point} point In font units.
   * @returns {Promise<Point>} Where it is in the window.
   */
  pixelOf(point) {
    return this.page.evaluate(`import("./camera.js").then(({ canvas, toPixels }) => {
      const [x, y] = toPixels([${point}]);
      const { left, top } = canvas.getBoundingClientRect();
      return [left + x, top + y];
    })`);
  }

  /** @param {string} query */
  async find(query) {
    await this.page.getByLabel("Search glyphs").fill(query);
    await this.page.keyboard.press("Enter");
    await this.page.keyboard.press("Enter");
    return this.settled();
  }

  /**
   * @param {Point} point
   * @param {number} clickCount
   */
  async click(point, clickCount = 1) {
    await this.page.mouse.click(...(await this.pixelOf(point)), { clickCount });
    return this.settled();
  }

  /**
   * Drags without letting go.
   * @param {Point} from
   * @param {Point} to
   */
  async carry(from, to) {
    await this.page.mouse.move(...(await this.pixelOf(from)));
    await this.page.mouse.down();
    await this.page.mouse.move(...(await this.pixelOf(to)), { steps: 3 });
    return this.settled();
  }

  /**
   * @param {Point} from
   * @param {Point} to
   */
  async drag(from, to) {
    await this.carry(from, to);
    await this.page.mouse.up();
    return this.settled();
  }

  /** @param {...string} keys */
  async press(...keys) {
    for (const key of keys) await this.page.keyboard.press(key);
    return this.settled();
  }
}
