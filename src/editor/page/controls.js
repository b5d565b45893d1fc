// Connects the commands to their buttons and keys, and lists them in the help.

/** @import {Command} from "./commands.js" */
/** @import {Point} from "./types.js" */
import { canvas, pan } from "./camera.js";
import { groups } from "./commands.js";
import { create, find } from "./dom.js";
import { movePen } from "./drawing.js";
import { abandonDrag, isDragging } from "./pointer.js";
import { selectedItems } from "./selection.js";
import { report } from "./server.js";
import { gridStep } from "./snap.js";
import { state, update, watch } from "./state.js";
import { moveSelection } from "./tools.js";

/** @type {Record<string, Command>} */
const commands = Object.assign({}, ...Object.values(groups));

/** @type {Record<string, Point | undefined>} */
const ARROWS = { ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowUp: [0, 1], ArrowDown: [0, -1] };
const PAN_PIXELS = 40;

/** What the canvas and the ruler do without a command. */
const GESTURES = {
  Moving: [
    ["Move points, or the curve", "Drag"],
    ["Along an axis or diagonal", "Shift+Drag"],
    ["Without the neighbours", "Alt+Drag"],
    ["Nudge by 1", "Arrows"],
    ["By 10, by 100", "Shift+Arrows", "Mod+Arrows"],
    ["Move a knot on the ruler", "Drag", "← →"],
  ],
  Pointing: [
    ["Add to the selection", "Shift+Click"],
    ["Insert a knot", "Double-click curve"],
    ["Corner or smooth", "Double-click point"],
    ["Open a base", "Double-click component"],
    ["Preview; drag to pan", "Hold Space"],
    ["Pan", "Scroll"],
    ["Zoom", "Pinch", "Mod+Scroll"],
  ],
};

/** @param {string} keys */
function spelled(keys) {
  return keys.replace("Mod", /Mac/.test(navigator.userAgent) ? "⌘" : "Ctrl");
}

/** @param {Command} command */
async function perform(command) {
  try {
    await command.run();
  } catch (error) {
    report(error);
  }
}

/** @param {Command} command */
function isEnabled(command) {
  return !command.enabled || Boolean(command.enabled());
}

/**
 * The key as the table of commands writes it. Shift is named only with letters: elsewhere it is part of the sign.
 * @param {KeyboardEvent} event
 * @returns {string}
 */
function chordOf(event) {
  const isLetter = /^[a-z]$/i.test(event.key);
  const hasMod = (event.ctrlKey || event.metaKey) && !event.altKey;
  if (isLetter && event.altKey) return "";
  return `${hasMod ? "Mod+" : ""}${isLetter && event.shiftKey ? "Shift+" : ""}${isLetter ? event.key.toUpperCase() : event.key}`;
}

/**
 * Whether the focused control has its own use for the key.
 * @param {KeyboardEvent} event
 * @returns {boolean}
 */
function belongsToControl(event) {
  const target = /** @type {Element} */ (event.target);
  if (target.matches("input:not([type=range], [type=checkbox]), select")) {
    const isHistory = /^Mod\+(Shift\+)?[ZY]$/.test(chordOf(event)) && target.matches("[type=number]");
    return !isHistory && !["Mod+S", "Mod+E", "Mod+F"].includes(chordOf(event));
  }
  if (target.matches("[type=range]")) return event.key in ARROWS || event.key.startsWith("Page");
  return target.matches("button, input") && [" ", "Enter"].includes(event.key);
}

/**
 * @param {Point} direction
 * @param {KeyboardEvent} event
 */
function nudge([x, y], event) {
  const step = gridStep() * (event.ctrlKey || event.metaKey ? 100 : event.shiftKey ? 10 : 1);
  if (state.tool === "draw") movePen([x * step, y * step]);
  else if (selectedItems().length > 0) moveSelection([x * step, y * step], event.altKey);
  else pan([-x * PAN_PIXELS, y * PAN_PIXELS]);
}

/** @param {KeyboardEvent} event */
function onKeyDown(event) {
  if (event.defaultPrevented || document.querySelector("dialog[open]") || belongsToControl(event)) return;
  const arrow = ARROWS[event.key];
  const keyed = Object.values(commands).filter(({ keys }) => keys?.includes(chordOf(event)));
  const command = keyed.find((one) => one.waits || isEnabled(one));
  const copiesText = chordOf(event) === "Mod+C" && !command;
  if (copiesText) return;
  if (!arrow && keyed.length === 0 && event.key !== " ") return;
  event.preventDefault();
  if (event.key === " ") update({ bare: true });
  else if (isDragging()) event.key === "Escape" && abandonDrag();
  else if (arrow) nudge(arrow, event);
  else if (command) perform(command);
}

/** @returns {[HTMLButtonElement, Command][]} */
function buttons() {
  return [...document.querySelectorAll("button")].flatMap((button) =>
    button.dataset.command ? [[button, commands[button.dataset.command]]] : [],
  );
}

function showButtons() {
  for (const [button, command] of buttons()) {
    const name = button.dataset.command;
    const step = name === "undo" || name === "redo" ? state.settled?.history[name] : null;
    const keys = command.keys ? ` (${spelled(command.keys[0])})` : "";
    button.title = `${command.label}${step ? `: ${step}` : ""}${keys}`;
    button.disabled = !isEnabled(command);
    if (command.pressed) button.setAttribute("aria-pressed", String(command.pressed()));
  }
}

function writeHelp() {
  const keyed = Object.entries(groups).map(([title, group]) => ({
    title,
    rows: Object.values(group).flatMap(({ label, keys }) => (keys ? [[label, ...keys.slice(0, 2)]] : [])),
  }));
  const pointed = Object.entries(GESTURES).map(([title, rows]) => ({ title, rows }));
  for (const { title, rows } of [...keyed, ...pointed]) {
    const lines = rows.map(([label, ...keys]) =>
      create("p", {}, create("span", {}, label), ...keys.map((key) => create("kbd", {}, spelled(key)))),
    );
    find("shortcuts", HTMLElement).append(create("section", {}, create("h3", {}, title), ...lines));
  }
}

export function startControls() {
  for (const [button, command] of buttons()) {
    button.addEventListener("click", (event) => {
      // After a click, Space and Enter are the canvas's again.
      if (event.detail > 0) canvas.focus();
      perform(command);
    });
  }
  addEventListener("keydown", onKeyDown);
  addEventListener("keyup", (event) => event.key === " " && update({ bare: false }));
  addEventListener("blur", () => update({ bare: false }));
  watch(["settled", "selection", "parts", "knot", "tool", "draft"], showButtons);
  writeHelp();
}
