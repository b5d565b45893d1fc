// The editor in a headless browser, used as a designer would use it. Firefox takes only the main cases.

import { test } from "node:test";
import { cases as canvasCases } from "./canvas_cases.js";
import { browserName, finish } from "./fixtures.js";
import { cases as fontCases } from "./font_cases.js";
import { cases as outlineCases } from "./outline_cases.js";
import { cases as pageCases } from "./page_cases.js";

const MAIN = /^(drag a point|select, snap|move and remove knots|components|masters|copy|the keyboard|a field)/;

const cases = Object.entries({ ...outlineCases, ...canvasCases, ...pageCases, ...fontCases });
const wanted = new RegExp(process.env.CASES ?? (browserName === "firefox" ? MAIN : ""));
await test(`the editor in ${browserName}`, async (t) => {
  for (const [name, run] of cases) if (wanted.test(name)) await t.test(name, run);
});
await finish();
