// Editing one outline, and keeping the work.

/** @import {Cases} from "./fixtures.js" */
/** @import {Point, View} from "../../src/editor/page/types.js" */
import assert from "node:assert/strict";
import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { LOOP, assertNear, open, pixels, places } from "./fixtures.js";

/** @type {Cases} */
export const cases = {
  async "drag a point, insert a knot, change the degree, undo and save, in a real font"(t) {
    const { editor, page, save } = await open(t, ["EB Garamond 12"]);
    const source = await editor.find("o");
    const sample = await pixels(editor, "sample");
    const [x, y] = source.nodes[3].at;
    await editor.press("g");
    await editor.carry([x, y], [x + 40, y + 30]);
    assert.notEqual(await pixels(editor, "sample"), sample, "the sample follows the drag");
    await page.mouse.up();
    const dragged = await editor.settled();
    assertNear(dragged.nodes[3].at, [x + 40, y + 30], 2);

    const basis = (await page.locator("#basis-canvas").boundingBox()) ?? { x: 0, y: 0 };
    const refined = await editor.doubleClickAt([basis.x + 100, basis.y + 10]);
    assert.equal(refined.nodes.length, source.nodes.length + 1);

    await page.getByRole("slider", { name: "Degree" }).fill("5");
    const fitted = await editor.settled();
    assert.deepEqual(
      fitted.splines.map((spline) => spline.degree),
      [5, 5],
    );
    assert.equal(await page.locator("#points").textContent(), String(fitted.nodes.length));
    assert.ok(Number(await page.locator("#bound").textContent()) <= 1);
    assert.deepEqual(places(await editor.press("Control+z")), places(refined));

    const { glyphs } = await save();
    const [spline] = glyphs[source.glyph.index].contours[0].splines;
    assert.ok(glyphs.length > 3000);
    assert.equal(spline.degree, 3);
    assert.ok(spline.points.some((/** @type {Point} */ point) => String(point) === String(dragged.nodes[3].at)));
    assert.equal(spline.knots.filter((/** @type {number} */ u) => !Number.isInteger(u)).length, 1);
  },

  async "select, snap, nudge, type and pull"(t) {
    const { editor, page } = await open(t, [LOOP]);
    assert.deepEqual(places(await editor.drag([100, 100], [130.3, 1.5]))[0][1], 0, "it snaps to the baseline");
    await editor.press("Control+z", "Escape");
    await editor.drag([560, 520], [450, 60]);
    assert.deepEqual(places(await editor.press("ArrowRight", "Shift+ArrowUp")).slice(1, 3), [
      [501, 110],
      [501, 510],
    ]);
    await editor.click([100, 100]);
    await page.getByLabel("x", { exact: true }).fill("42.5");
    await page.getByLabel("Weight").fill("3");
    const [first] = (await editor.press("Enter")).nodes;
    assert.deepEqual([first.at, first.weight], [[42.5, 100], 3]);

    await editor.press("Control+z", "Control+z", "Control+z", "Control+z");
    const pulled = await editor.drag([450, 450], [480, 470]);
    assert.ok(pulled.changed && pulled.nodes[2].at[0] > 530);
    assertNear(pulled.nodes[0].at, [100, 100], 0);
    await editor.carry([100, 100], [200, 200]);
    assert.deepEqual(places(await editor.press("Escape")), places(pulled));
  },

  async "move and remove knots, and make a corner"(t) {
    const { editor, page } = await open(t, [LOOP]);
    /** @type {(view: View) => number[]} */
    const knots = (view) => view.splines[0].knots.map(({ u }) => Math.round(10 * u) / 10);
    assert.deepEqual(knots(await editor.doubleClick([450, 450])), [0, 1, 1.5, 2, 3]);
    const marker = page.getByRole("slider", { name: "Knot" }).nth(4);
    const { width = 0 } = (await page.locator("#ruler").boundingBox()) ?? {};
    await marker.dragTo(page.locator("#ruler"), { targetPosition: { x: (3.5 / 4) * width, y: 50 } });
    assert.deepEqual(knots(await editor.settled()), [0, 1, 1.5, 2, 3.5]);
    assert.deepEqual(knots(await editor.press("Shift+ArrowLeft")), [0, 1, 1.5, 2, 3.4]);
    assert.deepEqual(knots(await editor.press("Delete")), [0, 1, 1.5, 2]);
    const { revision } = await editor.settled();
    const { x = 0, y = 0 } = (await page.getByRole("slider", { name: "Knot" }).nth(1).boundingBox()) ?? {};
    await page.mouse.move(x + 4, y + 4);
    await page.mouse.down();
    await page.mouse.move(x + 5, y + 4);
    await page.mouse.up();
    assert.equal((await editor.settled()).revision, revision, "an unsteady click moves no knot");
    assert.equal((await editor.press("c")).nodes.filter(({ kind }) => kind === "corner").length, 1);
  },

  async "draw a contour, merge it, and choose among the degrees"(t) {
    const { editor, page, save } = await open(t, [LOOP]);
    await editor.press("p");
    for (const point of [
      [400, 200],
      [650, 200],
      [650, 400],
      [400, 400],
      [400, 200],
    ]) {
      await editor.click([point[0], point[1]]);
    }
    assert.equal((await save()).glyphs[0].contours.length, 2);
    await page.getByRole("button", { name: "Remove overlaps" }).click();
    assert.ok((await editor.settled()).splines.every(({ address }) => address[0] === 0));
    await page.getByRole("button", { name: "Degrees 2–7" }).click();
    await page.getByRole("button", { name: /^Degree 7/ }).click();
    await page.getByText("7 (order 8)").waitFor();
    const download = page.waitForEvent("download");
    await editor.press("Control+e");
    await page.getByRole("button", { name: /^SVG/ }).click();
    assert.match(readFileSync(await (await download).path(), "utf8"), /<svg/);
  },

  async "a new contour is the one that is reversed, and an unfinished one is saved"(t) {
    const { editor, save } = await open(t, [LOOP]);
    /** @type {(xs: number[], ys: number[]) => Promise<View>} */
    const draw = async (xs, ys) => {
      await editor.press("p");
      for (const [i, x] of xs.entries()) await editor.click([x, ys[i]]);
      return editor.settled();
    };
    const drawn = places(await draw([200, 400, 400, 200, 200], [200, 200, 400, 400, 200]));
    const reversed = places(await editor.press("Shift+R"));
    assert.deepEqual(reversed.slice(0, 4), drawn.slice(0, 4));
    assert.notDeepEqual(reversed.slice(4), drawn.slice(4));
    await draw([250, 300, 350], [250, 350, 250]);
    assert.equal((await save()).glyphs[0].contours.length, 3);
  },

  async "keys that outrun the server act on what was chosen"(t) {
    const { editor, page } = await open(t, ["DejaVu Sans", "--text", "HELFT"]);
    const before = places(await editor.press(".", "."));
    await editor.press("Shift+R");
    const nudged = places(await editor.press("ArrowUp")).map(String);
    assert.ok(!nudged.includes(String(before[1])), "the selection follows its point");

    await page.route("**/api/*", (route) => setTimeout(() => route.continue().catch(() => {}), 150));
    assert.equal((await editor.press("Delete", "Delete")).nodes.length, before.length - 1);
    await editor.press(".");
    assert.equal((await editor.press("]", "Delete")).nodes.length, 12, "E keeps all its corners");
    assert.equal((await editor.press("]", "]", "]")).glyph.name, "T");

    const [[x]] = places(await editor.press("."));
    await page.getByLabel("x", { exact: true }).focus();
    assert.equal(places(await editor.press("ArrowUp", "ArrowUp", "ArrowUp"))[0][0], x + 3);
  },

  async "undo and redo wait for the edit on its way"(t) {
    const { editor, page } = await open(t, ["DejaVu Sans", "--text", "H"]);
    const before = places(await editor.press("."));
    await page.route("**/api/*", (route) => setTimeout(() => route.continue().catch(() => {}), 150));
    assert.deepEqual(places(await editor.press("ArrowUp", "Control+z")), before);
    const [x, y] = before[0];
    assert.deepEqual(places(await editor.press("ArrowRight", "Control+z", "Control+y"))[0], [x + 1, y]);
  },

  async "a downloaded font comes with the writer's warnings"(t) {
    const { editor, page } = await open(t, [{ name: "größe", unicodes: [97], advance: 500, contours: [] }]);
    const download = page.waitForEvent("download");
    await editor.press("Control+e");
    await page.getByRole("button", { name: /^OTF/ }).click();
    assert.equal(readFileSync(await (await download).path(), "latin1").slice(0, 4), "OTTO");
    await page.getByText(/names are unique and ASCII.*größe/).waitFor();
  },

  async "the figures follow a drag that has not ended"(t) {
    const { editor, page } = await open(t, ["DejaVu Sans", "--text", "H"]);
    const [x, y] = places(await editor.settled())[0];
    const [moved] = places(await editor.carry([x, y], [x - 90, y]));
    assertNear(moved, [x - 90, y], 5);
    // Polled from here, since the page's security policy forbids the script that waitForFunction would run.
    const shown = () => page.locator("#x").inputValue();
    for (let tries = 0; tries < 100 && (await shown()) !== String(moved[0]); ++tries) await page.waitForTimeout(50);
    assert.equal(await shown(), String(moved[0]));
  },

  async "a reload and a stopped server keep the edits, and a changed file is asked about"(t) {
    const words = ["DejaVu Sans", "--text", "aH"];
    const { editor, page, server, output } = await open(t, words);
    await editor.press("]");
    const edited = places(await editor.press(".", "Shift+ArrowLeft"));
    await page.reload();
    await editor.ready();
    assert.deepEqual(places(await editor.settled()), edited);
    await server.stop();
    await editor.press("[");
    assert.match((await page.getByRole("alert").textContent()) ?? "", /has stopped.*\.json\.unsaved/);
    await editor.press("Control+s");
    await page.locator("#save-state", { hasText: "Nothing was saved" }).waitFor();
    assert.ok(!existsSync(output));

    const again = await open(t, words, output);
    assert.deepEqual(places(await again.editor.find("H")), edited);
    writeFileSync(output, "other work");
    await again.editor.press("Control+s");
    await again.page.getByRole("button", { name: "Cancel" }).click();
    await again.editor.press("Control+s");
    assert.equal(readFileSync(output, "utf8"), "other work");
    await again.page.getByRole("button", { name: "Replace" }).click();
    await again.page.getByText(/^Saved/).waitFor();
    assert.equal(JSON.parse(readFileSync(output, "utf8")).glyphs.length, 2);
  },

  async "65,535 glyphs make few cells, names stay text, and every control has a name"(t) {
    const name = '<img src="x" onerror="alert(1)"><b>&amp;';
    const blanks = Array.from({ length: 65_534 }, (_, i) => ({ name: `g${i}`, contours: [] }));
    const { editor, page } = await open(t, [...blanks, { ...LOOP, name }]);
    await page.getByRole("listbox").focus();
    await editor.press("End");
    await page.getByRole("option", { name, selected: true }).waitFor();
    assert.ok((await page.getByRole("option").count()) < 100);
    assert.equal(await page.locator("#glyph-name").textContent(), name);
    assert.equal(await page.locator('img[src="x"]').count(), 0);
    assert.equal((await editor.find("g4321")).glyph.index, 4321);
    assert.doesNotMatch(
      await page.locator("body").ariaSnapshot(),
      /- (button|slider|checkbox|spinbutton|textbox|combobox)(?! ")/,
    );
    await editor.press("?");
    await page.getByRole("dialog", { name: "Shortcuts" }).getByText("Make a corner").waitFor();
  },
};
