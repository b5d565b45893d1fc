// What goes beyond one outline: components, anchors, spacing, masters, new glyphs and the whole font.

/** @import {Cases} from "./fixtures.js" */
/** @import {Point} from "../../src/editor/page/types.js" */
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { ELL, INTER, LOOP, assertNear, boxOf, letter, open, pixels, places, points } from "./fixtures.js";

const ACUTE = { ...letter("´", { degree: 1, points: points("0,0 100,0 100,100 0,0") }), name: "acute" };

/** @type {Cases} */
export const cases = {
  async "components and anchors are added, moved, opened and decomposed"(t) {
    const base = { ...LOOP, anchors: [{ name: "top", x: 300, y: 550 }] };
    const { editor, save } = await open(t, [base, { ...ACUTE, anchors: [{ name: "_top", x: 50, y: 0 }] }]);
    const top = (await editor.drag([300, 550], [500, 500])).anchors[0].at;
    assertNear(top, [500, 500], 2);
    await editor.press("Shift+N");
    assert.deepEqual((await editor.answer({ character: "ó" })).glyph, {
      index: 2,
      name: "uni00F3",
      isNamed: true,
      unicodes: [0xf3],
    });
    for (const name of ["o", "acute"]) {
      await editor.press("Shift+C");
      await editor.answer({ base: name });
    }
    assert.deepEqual((await editor.settled()).components[1].at, [top[0] - 50, top[1]], "the mark is on its anchor");
    const [, moved] = (await editor.drag([530, 530], [430, 530])).components;
    assertNear(moved.at, [top[0] - 150, top[1]], 2);

    assert.equal((await editor.doubleClick([300, 300])).glyph.name, "o");
    await editor.press("Shift+C");
    await editor.answer({ base: "ó" });
    assert.match(await editor.message(), /component of itself/);
    await editor.press("Control+a", "Control+ArrowDown");
    assert.equal(boxOf(await editor.press("]", "]"))[1], 0, "it follows its base");
    await editor.click([300, 200]);
    await editor.press("Shift+D");
    const { components, contours } = (await save()).glyphs[2];
    assert.deepEqual([components.length, components[0].glyph, contours.length], [1, "acute", 2]);
  },

  async "the grid and the sample show an accented letter as it follows its base and its spacing"(t) {
    const { editor, page } = await open(t, ["DejaVu Serif", "--text", "eé"]);
    const cell = () => page.getByRole("option", { name: "eacute" }).locator("path.fill").getAttribute("d");
    await page.getByLabel("Sample text", { exact: true }).fill("è");
    const plain = await editor.settled();
    const [thumbnail, sample] = [await cell(), await pixels(editor, "sample")];
    await page.locator("#canvas").focus();
    await editor.press("Control+a", "Control+ArrowDown");
    assert.notEqual(await cell(), thumbnail);
    assert.notEqual(await pixels(editor, "sample"), sample, "so does one that was not opened");

    const before = await editor.press("]");
    await editor.press("[");
    await editor.type("left", boxOf(plain)[0] + 40);
    await editor.type("right", Number(await page.locator("#right").inputValue()) + 10);
    const after = await editor.press("]");
    assert.equal(after.outline.advance, Number(before.outline.advance) + 50);
    assert.deepEqual(
      places(after),
      places(before).map(([x, y]) => [x + 40, y]),
    );
  },

  async "masters move alone, change their structure together, and drive the sample"(t) {
    const { editor, page, save } = await open(t, [INTER, "--variable", "--text", "l"]);
    const regular = places(await editor.settled());
    const sample = await pixels(editor, "sample");
    await page.getByRole("slider", { name: "Weight" }).fill("650");
    const between = places(await editor.settled());
    assert.notEqual(await pixels(editor, "sample"), sample);
    await editor.drag(between[0], [between[0][0] + 100, between[0][1]]);
    assert.match(await editor.message(), /between the masters/);

    await page.getByRole("button", { name: "Black" }).click();
    const black = places(await editor.settled());
    assert.deepEqual(places(await editor.press("Control+ArrowUp"))[0], [black[0][0], black[0][1] + 100]);
    assert.equal((await editor.press("k")).nodes.length, regular.length + 1);
    const now = places(await editor.press("{"));
    assert.deepEqual(now.toSpliced(1, 1), regular);
    const [{ masters }] = (await save()).glyphs;
    assert.deepEqual(
      masters.map((/** @type {{points: Point[][][]}} */ { points }) => points[0][0].length),
      [6, 6],
    );
  },

  async "a variable font is downloaded as one"(t) {
    const { editor, download } = await open(t, [INTER, "--variable", "--text", "l"]);
    await editor.press("}", ".", "ArrowUp");
    assert.match(readFileSync(await (await download("TTF")).path(), "latin1").slice(0, 400), /fvar.*gvar/s);
  },

  async "the whole font is fitted, emboldened and slanted, each in one step"(t) {
    const { editor, page, save } = await open(t, [ELL, LOOP]);
    await editor.press("Shift+F");
    assert.deepEqual(boxOf(await editor.answer({ x: "40" })), [100, 0, 540, 700]);
    assert.match((await page.locator("#save-state").textContent()) ?? "", /2 glyphs unsaved/);
    assert.deepEqual(boxOf(await editor.press("Control+z")), [100, 0, 500, 700]);
    assert.doesNotMatch((await page.locator("#save-state").textContent()) ?? "", /unsaved/);

    await editor.press("Shift+F");
    assert.deepEqual(boxOf(await editor.answer({ degrees: "45" })), [100, 0, 900, 700]);
    await editor.press("Shift+F");
    await page.getByRole("dialog").getByRole("button", { name: "Fit" }).click();
    await editor.settled();
    await editor.settled();
    const { info, glyphs } = await save();
    assert.deepEqual([info.italic_angle, glyphs[1].contours[0].splines[0].degree], [-45, 3]);
  },

  async "a long job shows its progress, and can be stopped"(t) {
    const { editor, page } = await open(t, ["EB Garamond 12"]);
    await editor.press("Shift+F");
    await page.getByRole("dialog").getByRole("button", { name: "Fit" }).click();
    await page.getByRole("progressbar", { name: /^[\d,]+ of 3,080/ }).waitFor();
    await page.getByRole("button", { name: "Stop" }).click();
    assert.match(await editor.message(), /nothing changed/);
    assert.equal((await editor.settled()).history.undo, null);
  },
};
