// The details of pointing and typing: on the canvas, on the ruler and in the inspector.

/** @import {Cases} from "./fixtures.js" */
/** @import {View} from "../../src/editor/page/types.js" */
import assert from "node:assert/strict";
import { ARCH, ELL, LOOP, assertNear, boxOf, letter, open, pixels, places, points } from "./fixtures.js";

/** @type {(view: View) => number[]} */
const knots = (view) => view.splines[0].knots.map(({ u }) => Math.round(10 * u) / 10 + 0);

/** @type {Cases} */
export const cases = {
  async "a field slides a handle along its line or says why not, and Escape cancels it"(t) {
    const lines = { degree: 1, points: points("100,400 100,0 300,100") };
    const curve = { degree: 3, points: points("300,100 400,150 400,400 100,400") };
    const level = [
      { ...lines, points: points("100,400 100,100 300,100") },
      { ...curve, points: points("300,100 400,100 400,400 100,400") },
    ];
    const glyphs = [[lines, curve], level].map((splines, i) => ({ name: `g${i}`, contours: [{ splines }] }));
    const { editor, page } = await open(t, glyphs);
    await editor.click([400, 150]);
    assertNear(places(await editor.type("y", 200))[3], [500, 200], 1e-6);

    await page.locator("#x").fill("77");
    assertNear(places(await editor.press("Escape"))[3], [500, 200], 1e-6);
    assert.equal(await page.locator("#x").inputValue(), "500");

    await editor.press("]");
    await editor.click([400, 100]);
    assert.deepEqual(places(await editor.type("y", 200))[3], [400, 100]);
    assert.match(await editor.message(), /held in line by a smooth joint/);
  },

  async "the keyboard extends a selection, snaps, draws, and keeps its place in view"(t) {
    const { editor, page } = await open(t, [ELL]);
    await editor.press(".", ".", ">", ">");
    assert.deepEqual(await editor.selection(), [1, 2, 3]);
    await editor.press("Escape", ".");
    assert.deepEqual(await editor.selection(), [3], "it takes up where it left off");
    assert.deepEqual(places(await editor.press("ArrowRight", "ArrowRight", "ArrowUp", "n"))[3], [200, 100]);

    await editor.press("+", "+", "+", "+", "+", ".");
    const [x, y] = await editor.pixelOf([200, 700]);
    assert.equal(await page.evaluate(`document.elementFromPoint(${x}, ${y})?.id`), "canvas");

    const triangle = ["p", ".", "Control+ArrowRight", ".", "Control+ArrowUp", ".", "j"];
    const [a, b, c] = places(await editor.press("0", ...triangle)).slice(6);
    assert.equal(Math.abs((b[0] - a[0]) * (c[1] - a[1]) - (b[1] - a[1]) * (c[0] - a[0])), 100 * 100);
  },

  async "the ruler's keys act on the knot that has the focus"(t) {
    const spline = { degree: 3, points: points("0,0 0,300 200,500 300,300 400,500 600,300 600,0") };
    const { editor, page } = await open(t, [letter("m", { ...spline, knots: [0, 0, 0, 0, 1, 1.1, 3, 4, 4, 4, 4] })]);
    await editor.press(".");
    await page.getByRole("slider", { name: "Knot" }).nth(2).focus();
    await editor.press("Shift+ArrowLeft");
    assert.deepEqual(knots(await editor.press("Shift+ArrowLeft")), [0, 1, 3, 4]);
    assert.deepEqual(knots(await editor.press("Shift+ArrowLeft")), [0, 0.9, 3, 4]);

    await editor.click([0, 0]);
    await page.getByRole("slider", { name: "Knot" }).nth(2).focus();
    const fewer = await editor.press("Delete");
    assert.deepEqual(
      [knots(fewer), places(fewer)[0]],
      [
        [0, 0.9, 4],
        [0, 0],
      ],
    );
  },

  async "the ruler's line takes a knot, and the first knot of a loop moves"(t) {
    const { editor, page } = await open(t, [LOOP]);
    const ruler = page.locator("#ruler");
    const { width = 0, height = 0 } = (await ruler.boundingBox()) ?? {};
    await ruler.dblclick({ position: { x: (2.5 / 4) * width, y: height - 14 } });
    assert.deepEqual(knots(await editor.settled()), [0, 1, 2, 2.5, 3]);
    const first = page.getByRole("slider", { name: "Knot" }).first();
    await first.dragTo(ruler, { targetPosition: { x: (0.5 / 4) * width, y: height - 14 } });
    assert.deepEqual(knots(await editor.settled()), [0.5, 1, 2, 2.5, 3]);
  },

  async "Space shows the preview after a layer was switched"(t) {
    const { editor, page } = await open(t, [LOOP]);
    const chip = page.getByLabel("Curvature");
    for (const toggle of [() => editor.press("u"), () => chip.click()]) {
      await toggle();
      await editor.settled();
      const [isOn, before] = [await chip.isChecked(), await pixels(editor, "canvas")];
      await page.keyboard.down(" ");
      assert.notEqual(await pixels(editor, "canvas"), before);
      await page.keyboard.up(" ");
      assert.equal(await chip.isChecked(), isOn);
    }
  },

  async "an offset says that the glyph vanished, or that nothing changed"(t) {
    const { editor, page } = await open(t, [ELL, ARCH]);
    /** @param {string} distance */
    const offset = async (distance) => {
      await page.getByLabel("Offset by").fill(distance);
      await page.getByRole("button", { name: "Offset", exact: true }).click();
      return editor.message();
    };
    assert.match(await offset(""), /^Nothing changed/);
    assert.match(await offset("-60"), /vanished/);
    await editor.press("]");
    assert.match(await offset("-60"), /^Nothing changed: a centre line/);
  },

  async "an edge snaps and bends alone, and a box takes only what shows"(t) {
    const { editor, page } = await open(t, [ELL, ARCH]);
    const dragged = places(await editor.drag([350, 100], [350.4, 698]));
    assert.deepEqual(dragged.slice(2, 4), points("500,700 200,700"));
    await editor.press("Control+z", "Escape");
    await editor.click([350, 100]);
    await page.getByRole("button", { name: "Raise degree" }).click();
    const bent = await editor.settled();
    assert.deepEqual([bent.splines.map(({ degree }) => degree), bent.nodes.length], [[1, 3, 1], 8]);

    await editor.press("]");
    await page.getByLabel("Polygon").click();
    await editor.drag([50, 90], [550, 550]);
    assert.deepEqual(await editor.selection(), [0, 4]);
  },

  async "a drawn counter is a hole, ends that meet close, and a drawing outlives a reload"(t) {
    const { editor, page, save } = await open(t, [LOOP, ARCH]);
    await editor.press("p");
    for (const point of points("200,200 400,200 400,400")) await editor.click(point);
    await page.reload();
    await editor.ready();
    for (const point of points("200,400 200,200")) await editor.click(point);
    const { fill } = (await editor.settled()).outline;
    const isInk = `document.createElement("canvas").getContext("2d").isPointInPath(new Path2D("${fill}"), 300, Y)`;
    assert.deepEqual(
      [await page.evaluate(isInk.replace("Y", "300")), await page.evaluate(isInk.replace("Y", "150"))],
      [false, true],
    );

    await editor.press("]");
    const closed = await editor.drag([500, 100], [102, 101]);
    assert.deepEqual([closed.nodes.length, closed.outline.stroke], [4, ""]);
    assert.deepEqual((await save()).glyphs[1].contours[0].splines[0].points.at(-1), [100, 100]);
  },

  async "copy, paste, scale, rotate and mirror"(t) {
    const { editor } = await open(t, [ELL, { name: "blank", contours: [] }]);
    await editor.press(".", "Control+c", "Control+v");
    assert.deepEqual(boxOf(await editor.press("Control+ArrowRight")), [100, 0, 600, 700]);
    await editor.press("]");
    assert.deepEqual(boxOf(await editor.press("Control+v")), [100, 0, 500, 700]);
    await editor.press("Shift+T");
    assert.deepEqual(boxOf(await editor.answer({ width: "50", angle: "90" })), [-50, 250, 650, 450]);
    const mirrored = places(await editor.press("Control+z", "m"));
    assert.deepEqual(mirrored.slice(0, 3), points("500,0 500,700 400,700"), "it still runs anticlockwise");
    assert.equal((await editor.press("Control+x")).nodes.length, 0);
  },

  async "a symmetric contour stays so, a stroke shows and stays, and findings are marked"(t) {
    const stroked = letter("n", ARCH.contours[0].splines[0], { closed: false, stroke: { width: 80, cap: "round" } });
    const askew = letter("v", { degree: 1, points: points("100,0 500,2 300,500 100,0") });
    const { editor, page, save } = await open(t, [LOOP, stroked, askew]);
    await editor.press("y", "g");
    assert.deepEqual(
      places(await editor.press(".", "Shift+ArrowLeft", "Shift+ArrowUp")),
      points("90,110 510,110 510,490 90,490"),
    );

    assert.ok((await editor.press("]")).outline.pen);
    assert.deepEqual(
      places(await editor.press(".", ".", ".", "ArrowLeft", "ArrowUp"))[2],
      [300, 601],
      "it is on the axis",
    );
    assert.equal((await save()).glyphs[1].contours[0].stroke.width, 80);

    await editor.press("]");
    const before = await pixels(editor, "canvas");
    assert.deepEqual(
      (await editor.press("i")).findings.map(({ kind }) => kind),
      ["nearly-horizontal"],
    );
    assert.notEqual(await pixels(editor, "canvas"), before);
    await editor.click([500, 2]);
    await editor.type("y", 0);
    await page.getByText("The check finds nothing").waitFor();
  },
};
