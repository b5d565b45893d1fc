// Starts the editor and a headless browser, for the tests, the benchmark and the screenshot.
// GLYPHSPLINE names the program; CHROMIUM and FIREFOX the browsers, if they are not `chromium` and `firefox-esr`.

/** @import {Browser, BrowserContextOptions, Page} from "playwright-core" */
/** @import {Point, View} from "../../src/editor/page/types.js" */
import { spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import { createInterface } from "node:readline";
import { fileURLToPath } from "node:url";
import { chromium, firefox } from "playwright-core";

export const program =
  process.env.GLYPHSPLINE ?? fileURLToPath(new URL("../../build/dev/glyphspline", import.meta.url));

const OFFLINE = ["--disable-background-networking", "--disable-component-update", "--disable-sync", "--disable-quic"];

/**
 * @param {string} name
 * @param {string} variable
 * @returns {string}
 */
function browserPath(name, variable) {
  const candidates = (process.env.PATH ?? "").split(delimiter).map((folder) => join(folder, name));
  const path = process.env[variable] ?? candidates.find((candidate) => existsSync(candidate));
  if (!path) throw new Error(`${name} is not on the path; install it, or name a browser in ${variable}`);
  return path;
}

/**
 * @param {string} name "chromium" or "firefox".
 * @returns {Promise<Browser>}
 */
export function launchBrowser(name = "chromium") {
  // This channel drives an ordinary Firefox, through WebDriver BiDi.
  if (name === "firefox")
    return firefox.launch({ channel: "moz-firefox", executablePath: browserPath("firefox-esr", "FIREFOX") });
  const args = [...OFFLINE, "--no-first-run", "--disable-gpu"];
  return chromium.launch({ executablePath: browserPath("chromium", "CHROMIUM"), args });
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

  /** @param {Point} point */
  async click(point) {
    await this.page.mouse.click(...(await this.pixelOf(point)));
    return this.settled();
  }

  /** @param {Point} pixel */
  async doubleClickAt([x, y]) {
    await this.page.mouse.dblclick(x, y);
    // Driven through WebDriver BiDi, Firefox counts each click as the first.
    if (this.page.context().browser()?.browserType().name().includes("firefox")) {
      const event = `new MouseEvent("dblclick", { bubbles: true, clientX: ${x}, clientY: ${y} })`;
      await this.page.evaluate(`document.elementFromPoint(${x}, ${y}).dispatchEvent(${event})`);
    }
    return this.settled();
  }

  /** @param {Point} point */
  async doubleClick(point) {
    return this.doubleClickAt(await this.pixelOf(point));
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

  /**
   * Types into a field of the inspector, and leaves it.
   * @param {string} id
   * @param {number} value
   */
  async type(id, value) {
    await this.page.locator(`#${id}`).fill(String(value));
    return this.press("Enter", "Escape");
  }

  /**
   * Fills in the dialog that is open, and presses Enter in the last of the fields.
   * @param {Record<string, string>} fields By their names.
   */
  async answer(fields) {
    for (const [name, value] of Object.entries(fields)) await this.page.locator(`[open] [name=${name}]`).fill(value);
    await this.press("Enter");
    return this.settled();
  }

  /** @returns {Promise<number[]>} The nodes that are selected. */
  selection() {
    return this.page.evaluate(`import("./state.js").then(({ state }) => state.selection)`);
  }

  /** @returns {Promise<string>} What the page has just said. */
  async message() {
    await this.settled();
    return (await this.page.locator("#message").textContent()) ?? "";
  }

  /** @param {...string} keys */
  async press(...keys) {
    for (const key of keys) await this.page.keyboard.press(key);
    return this.settled();
  }
}
