// The commands for components and anchors.

import { askFor, say } from "./dom.js";
import { commit, openGlyph } from "./editing.js";
import { select } from "./selection.js";
import { snap } from "./snap.js";
import { state } from "./state.js";

/** @param {number} component */
export function openBase(component) {
  const { base = null, name = "" } = state.settled?.components[component] ?? {};
  if (base !== null) openGlyph(base);
  else say(`The base, ${name}, is not among the glyphs that were opened.`);
}

export async function addComponent() {
  const answers = await askFor("add-component");
  if (!answers) return;
  commit({ op: "add-component", base: answers.base }, (view) => select({ components: [view.components.length - 1] }));
}

/** It starts in the middle of the glyph's top, or of its bottom if its name says so. */
export async function addAnchor() {
  const answers = await askFor("add-anchor");
  if (!answers) return;
  const [[left, bottom] = [0, 0], [right, top] = [0, 0]] = state.settled?.outline.box ?? [];
  const at = snap([(left + right) / 2, /^(bottom|_top)/.test(answers.name) ? bottom : top]);
  commit({ op: "add-anchor", name: answers.name, at }, (view) => select({ anchors: [view.anchors.length - 1] }));
}

/** Those that are selected, or else all. */
export function decompose() {
  commit({ op: "decompose", components: state.parts.components });
}
