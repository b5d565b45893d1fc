// node screenshot.js FILE: the picture of docs/editor.md. scripts/figures runs it.

import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { Editor, launchBrowser, startEditor } from "./harness.js";

const folder = mkdtempSync(join(tmpdir(), "glyphspline-"));
const server = await startEditor(["EB Garamond 12", "-o", join(folder, "garamond.json")]);
const browser = await launchBrowser();
try {
  const editor = await Editor.open(browser, server.address, { deviceScaleFactor: 1.5 });
  const { nodes } = await editor.press("r", "u");
  const handles = nodes.filter(({ kind }) => kind === "handle").map(({ at }) => at);
  const [x, y] = handles.reduce((a, b) => (b[0] + b[1] > a[0] + a[1] ? b : a));
  await editor.carry([x, y], [x + 22, y + 16]);
  await editor.page.screenshot({ path: process.argv[2] });
} finally {
  await browser.close();
  await server.stop();
  rmSync(folder, { recursive: true });
}
