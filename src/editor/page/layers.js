// The chips that say what the canvas shows, and how a drag behaves.

import { canvas } from "./camera.js";
import { find } from "./dom.js";
import { refresh } from "./editing.js";
import { state, update } from "./state.js";

const group = find("layers", HTMLElement);
const boxes = [...group.querySelectorAll("input")];

function read() {
  update({ layers: Object.fromEntries(boxes.map((box) => [box.name, box.checked])) });
  sessionStorage.setItem("layers", JSON.stringify(state.layers));
  refresh();
}

/** @param {string} name */
export function toggleLayer(name) {
  for (const box of boxes) box.checked = box.checked !== (box.name === name);
  read();
}

export function startLayers() {
  const remembered = JSON.parse(sessionStorage.getItem("layers") ?? "{}");
  for (const box of boxes) box.checked = remembered[box.name] ?? box.checked;
  group.addEventListener("change", read);
  // After a click, Space is the canvas's again.
  group.addEventListener("click", (event) => event.detail > 0 && setTimeout(() => canvas.focus()));
  read();
}
