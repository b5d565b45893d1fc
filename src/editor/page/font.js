// The commands that change the font rather than a glyph.

import { askFor, counted, find, setText } from "./dom.js";
import { keepDraft } from "./drawing.js";
import { changeFont } from "./editing.js";
import { chosenDegree, chosenTolerance } from "./fitting.js";
import { clearSearch } from "./grid.js";
import { gridStep } from "./snap.js";
import { state } from "./state.js";

export async function addGlyph() {
  keepDraft();
  const answers = await askFor("new-glyph");
  if (!answers) return;
  clearSearch();
  changeFont("add-glyph", { name: answers.name, character: answers.character });
}

export async function changeAllGlyphs() {
  keepDraft();
  const [degree, tolerance] = [chosenDegree(), chosenTolerance()];
  setText("whole-font-caption", counted(state.settled?.history.glyphs ?? 0, "glyph"));
  setText("whole-font-fit", `At degree ${degree}, within ${counted(tolerance, "unit")}, as the sliders are set`);
  const gain = find("gain", HTMLInputElement);
  gain.value ||= String(Math.round(state.font.em / 50 / gridStep()) * gridStep());
  const answers = await askFor("whole-font");
  if (!answers) return;
  const x = Number(answers.x);
  const y = answers.y === "" ? x / 2 : Number(answers.y);
  changeFont("edit-font", { op: answers.choice, degree, tolerance, gain: [x, y], degrees: Number(answers.degrees) });
}
