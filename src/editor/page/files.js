// Saving and downloading.

import { ask, counted, create, find, say, setText } from "./dom.js";
import { keepDraft } from "./drawing.js";
import { refresh } from "./editing.js";
import { CONFLICT, NO_REPLY, Refusal, call, idle, post } from "./server.js";
import { shownGlyph, state, watch } from "./state.js";

const changedOnly = find("changed-only", HTMLInputElement);

/** @returns {string} */
function outputName() {
  return state.font.output.replace(/.*\//, "");
}

/** @param {string} format */
async function download(format) {
  const glyph = state.settled?.glyph;
  say(`Making the ${format.toUpperCase()} file…`);
  const request = await post("download", { format, ...shownGlyph() }, "blob");
  const isOfGlyph = format === "svg" || format === "png";
  const stem = isOfGlyph && glyph?.isNamed ? glyph.name : outputName().replace(/\.json$/i, "");
  const href = URL.createObjectURL(request.response);
  create("a", { href, download: `${stem}.${format}` }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
  const warnings = request.getResponseHeader("Glyphspline-Warnings") ?? "";
  say(decodeURIComponent(warnings));
}

export async function chooseDownload() {
  keepDraft();
  await idle();
  const format = await ask("download");
  if (format) await download(format);
}

/** @param {boolean} overwrite Whether to replace a file that holds other work. */
export async function save(overwrite = false) {
  // A number that is still being typed counts.
  if (document.activeElement?.matches("input[type=number]")) /** @type {HTMLElement} */ (document.activeElement).blur();
  keepDraft();
  await idle();
  setText("save-state", "Saving…");
  try {
    await call("save", { overwrite, changedOnly: changedOnly.checked });
    say(`Saved ${outputName()}`);
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    if (error.status !== CONFLICT) {
      setText("save-state", "Nothing was saved");
      return say(`Nothing was saved: ${error.status === NO_REPLY ? "the editor has stopped" : error.message}`);
    }
    showSaveState();
    setText("conflict-reason", error.message);
    const choice = await ask("conflict");
    if (choice === "replace") await save(true);
    if (choice === "copy") await download("json");
  } finally {
    refresh();
  }
}

function showSaveState() {
  const { unsaved = 0, warning = "" } = state.settled?.history ?? {};
  setText("save-state", unsaved > 0 ? `${outputName()} · ${counted(unsaved, "glyph")} unsaved` : outputName());
  setText("alarm", warning ? `Unsaved edits would be lost if the editor stopped: ${warning}` : "");
  document.title = `${unsaved > 0 ? "• " : ""}${state.settled?.glyph.name} · ${outputName()} · glyphspline`;
}

export function startFiles() {
  setText("title", state.font.title || outputName());
  watch(["settled"], showSaveState);
  const { axes, hasSource, isPartlySaved, recovered, warnings } = state.font;
  find("save-choice", HTMLElement).hidden = !hasSource;
  const remembered = sessionStorage.getItem("changedOnly");
  changedOnly.checked = hasSource && (remembered ? remembered === "true" : isPartlySaved);
  changedOnly.addEventListener("change", () => sessionStorage.setItem("changedOnly", String(changedOnly.checked)));
  if (axes.length > 0) {
    setText("ttf-caption", "The variable font, with all its masters");
    find("otf", HTMLElement).hidden = true;
  }
  const recovery = recovered > 0 ? [`Unsaved edits of ${counted(recovered, "glyph")} were recovered.`] : [];
  say([...recovery, ...warnings].join("; "));
}
