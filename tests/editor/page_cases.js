// The page round the canvas: its figures, the sample, the search, waiting and saving.

/** @import {Cases} from "./fixtures.js" */
import assert from "node:assert/strict";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { ELL, INTER, LOOP, browser, folder, letter, open, places, points } from "./fixtures.js";
import { Editor } from "./harness.js";

/** Runs in the page: whether each row of the sample's pixels has any ink. */
const INKED_ROWS = `(() => {
  const canvas = document.getElementById("sample");
  const { data, width, height } = canvas.getContext("2d").getImageData(0, 0, canvas.width, canvas.height);
  return Array.from({ length: height }, (_, y) => data.subarray(4 * width * y, 4 * width * (y + 1)).some((v) => v < 200));
})()`;

/** @type {Cases} */
export const cases = {
  async "the distance from the source leaves out hidden edges, and a space is not spelled out"(t) {
    const { editor, page } = await open(t, [INTER, "--text", "&space"]);
    await editor.find("&");
    assert.ok(((await editor.press("Shift+O")).error?.distance ?? Infinity) < 2.816, "a thousandth of the em");
    await editor.find("space");
    assert.match((await page.locator("#found").textContent()) ?? "", /^0 of/);
  },

  async "a second window catches up when it gets the focus"(t) {
    const { editor, server } = await open(t, [LOOP]);
    const other = await Editor.open(browser, server.address);
    t.after(() => other.page.context().close());
    await editor.press(".", "ArrowUp");
    await other.page.evaluate(`dispatchEvent(new Event("focus"))`);
    assert.deepEqual(places(await other.settled())[0], [100, 101]);
    assert.match((await other.page.locator("#save-state").textContent()) ?? "", /1 glyph unsaved/);
  },

  async "the sample has room for marks and scrolls, and a search finds the forms of a letter"(t) {
    const { editor, page } = await open(t, ["Amiri"]);
    await page.getByLabel("Sample text", { exact: true }).fill("لَأَنَّ ٱلْإِنسَٰنَ عَلِيمٌ حَجٍّ ".repeat(6));
    await editor.settled();
    /** @type {boolean[]} */
    const rows = await page.evaluate(INKED_ROWS);
    assert.deepEqual([rows[0], rows.includes(true), rows.at(-1)], [false, true, false]);
    assert.ok(await page.locator("#sample-view").evaluate((view) => view.scrollWidth > 2 * view.clientWidth));

    await editor.find("س");
    const names = await page.getByRole("listbox").getByRole("option").allTextContents();
    for (const form of ["", ".init", ".medi", ".fina"]) assert.ok(names.includes(`uni0633${form}`), String(names));
    for (const query of ["e\u0301", "00E9"]) {
      await editor.find("a");
      assert.equal((await editor.find(query)).glyph.name, "eacute");
    }
  },

  async "a server that does not answer is waited for in sight"(t) {
    const { editor, page, server } = await open(t, [LOOP]);
    await editor.press(".");
    process.kill(Number(server.pid), "SIGSTOP");
    await page.keyboard.press("ArrowUp");
    await page.getByRole("progressbar", { name: "Waiting for the editor" }).waitFor();
    process.kill(Number(server.pid), "SIGCONT");
    assert.deepEqual(places(await editor.settled())[0], [100, 101]);
    await page.getByRole("progressbar").waitFor({ state: "hidden" });
  },

  async "only the changed glyphs are saved if that is asked for, and recovery is told of until a save"(t) {
    const words = ["Cantarell", "--text", "abá"];
    const first = await open(t, words);
    await first.editor.press("Control+a", "Shift+ArrowDown");
    await first.server.stop();
    const { editor, page, save } = await open(t, words, first.output);
    assert.match(await editor.message(), /recovered/);
    await page.getByLabel("Changed glyphs only").check();
    assert.deepEqual(
      (await save()).glyphs.map((/** @type {{name: string}} */ { name }) => name),
      ["a"],
    );
    await page.reload();
    await editor.ready();
    assert.equal(await editor.message(), "");
  },

  async "a drawing has a name and a sample, paths keep their case, and all fits 800 pixels"(t) {
    const input = join(folder, "arch.svg");
    writeFileSync(input, '<svg xmlns="http://www.w3.org/2000/svg"><text>a</text><circle cx="90" cy="90" r="5"/></svg>');
    const { editor, page, download } = await open(t, [input], join(folder, "dot.json"));
    assert.ok((await page.evaluate(INKED_ROWS)).includes(true));
    assert.match((await download("SVG")).suggestedFilename(), /^(arch|dot)\.svg$/);
    await page.evaluate(`import("./dom.js").then(({ say }) => say("out.json: it is gone"))`);
    assert.equal(await editor.message(), "out.json: it is gone");

    await page.setViewportSize({ width: 800, height: 800 });
    for (const name of ["Save", "Revert to source", "Mirror top to bottom"]) {
      const { x = 0, y = 0, width = 0, height = 0 } = (await page.getByRole("button", { name }).boundingBox()) ?? {};
      assert.ok(width > 0 && x + width <= 800 && y + height <= 800, name);
    }
  },

  async "the degree is the glyph's own, and a refusal gives no advice for the command line"(t) {
    const quintic = letter(
      "a",
      { degree: 5, points: points("0,0 0,300 200,500 300,300 400,500 600,0") },
      { closed: false },
    );
    const { editor, page } = await open(t, [quintic, ELL]);
    assert.equal(await page.locator("#degree").inputValue(), "5");
    await editor.press("]");
    assert.equal(await page.locator("#degree").inputValue(), "3");
    await editor.press("Control+e");
    await page.getByRole("button", { name: /^TTF/ }).click();
    await page.getByText(/centre line/).waitFor();
    assert.doesNotMatch(await editor.message(), /--/);
  },
};
