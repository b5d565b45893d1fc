// The searchable grid of glyphs. Only the rows in sight exist, so its speed does not depend on their number.

/** @import {Outline, Thumbnail, View} from "./types.js" */
import { counted, create, find, setText, withAttributes } from "./dom.js";
import { keepDraft } from "./drawing.js";
import { openGlyph } from "./editing.js";
import { call, idle, latest } from "./server.js";
import { state, watch } from "./state.js";

const COLUMNS = 4;
const ROW_PIXELS = 62;
const SPARE_ROWS = 4;

/** The cells follow an axis once its slider has rested so long. */
const SLIDER_REST_MS = 150;

const grid = find("grid", HTMLElement);
const cells = find("cells", HTMLElement);
const searchField = find("search", HTMLInputElement);

/** @type {number[]} The glyphs that the search has found. */
let found = [];

/** @type {Map<number, HTMLElement>} The cells that exist, by glyph. */
const shown = new Map();

/**
 * @param {Outline} outline
 * @returns {Element}
 */
function pictureOf({ fill, stroke, pen, box }) {
  /** @type {(tag: string, attributes: Record<string, string>) => Element} */
  const svg = (tag, attributes) =>
    withAttributes(document.createElementNS("http://www.w3.org/2000/svg", tag), attributes);
  const { em } = state.font;
  const [[left, bottom], [right, top]] = box ?? [
    [0, 0],
    [0, 0],
  ];
  // Glyphs share a baseline and a size, unless they would not fit.
  const [low, high] = [Math.min(bottom, -0.3 * em), Math.max(top, 0.95 * em)];
  const picture = svg("svg", {
    viewBox: `${left - em / 20} ${-high} ${right - left + em / 10} ${high - low}`,
    "aria-hidden": "true",
  });
  for (const [kind, d] of Object.entries({ fill, stroke, pen }))
    picture.append(svg("path", { class: kind, d, transform: "scale(1 -1)" }));
  return picture;
}

/**
 * @param {Thumbnail} thumbnail
 * @returns {HTMLElement}
 */
function cellOf({ index, name, outline, unsaved }) {
  const attributes = { id: `glyph-${index}`, role: "option", title: name, class: unsaved ? "unsaved" : "" };
  const cell = create("div", attributes, pictureOf(outline), create("span", {}, name));
  cell.addEventListener("click", () => goTo(index));
  return cell;
}

/** @param {boolean} anew Whether the cells that exist are stale. */
async function fillRows(anew) {
  const first = COLUMNS * Math.max(Math.floor(grid.scrollTop / ROW_PIXELS) - SPARE_ROWS, 0);
  const inSight = found.slice(first, first + COLUMNS * (Math.ceil(grid.clientHeight / ROW_PIXELS) + 2 * SPARE_ROWS));
  const glyphs = inSight.filter((index) => anew || !shown.has(index));
  /** @type {Thumbnail[]} */
  const thumbnails = glyphs.length > 0 ? await call("thumbnails", { glyphs, location: state.location }) : [];
  for (const [index, cell] of shown) {
    if (inSight.includes(index) && !anew) continue;
    cell.remove();
    shown.delete(index);
  }
  for (const thumbnail of thumbnails) shown.set(thumbnail.index, cells.appendChild(cellOf(thumbnail)));
  const current = state.settled?.glyph.index;
  inSight.forEach((index, i) => {
    const place = first + i;
    const cell = /** @type {HTMLElement} */ (shown.get(index));
    withAttributes(cell, {
      "aria-selected": index === current,
      "aria-posinset": place + 1,
      "aria-setsize": found.length,
    });
    cell.style.left = `${(100 / COLUMNS) * (place % COLUMNS)}%`;
    cell.style.top = `${ROW_PIXELS * Math.floor(place / COLUMNS)}px`;
  });
  grid.setAttribute("aria-activedescendant", `glyph-${current}`);
}

async function search() {
  found = await call("search", { query: searchField.value });
  cells.style.height = `${ROW_PIXELS * Math.ceil(found.length / COLUMNS)}px`;
  grid.scrollTop = 0;
  const all = counted(state.settled?.history.glyphs ?? state.font.count, "glyph");
  setText("found", searchField.value ? `${found.length.toLocaleString("en")} of ${all}` : all);
  if (!searchField.value) reveal();
  await fillRows(false);
}

export function clearSearch() {
  searchField.value = "";
}

function reveal() {
  const place = found.indexOf(state.settled?.glyph.index ?? -1);
  if (place < 0) return;
  const top = ROW_PIXELS * Math.floor(place / COLUMNS);
  const isFar = Math.abs(top - grid.scrollTop - grid.clientHeight / 2) > grid.clientHeight / 2 + 2 * ROW_PIXELS;
  const nearest = Math.min(Math.max(grid.scrollTop, top + ROW_PIXELS - grid.clientHeight), top);
  grid.scrollTop = isFar ? top - ROW_PIXELS * Math.floor(grid.clientHeight / ROW_PIXELS / 2) : nearest;
}

/** @type {number | undefined} The glyph that was asked for last, until it is shown. */
let awaited;

/** @param {number} index */
function goTo(index) {
  keepDraft();
  openGlyph((awaited = index));
  idle().then(() => (awaited = undefined));
}

/** @param {number} steps How far on in the grid the glyph to open is. */
export function stepGlyph(steps) {
  const place = found.indexOf(awaited ?? state.settled?.glyph.index ?? -1);
  const index = found[Math.min(Math.max(place + steps, 0), found.length - 1)];
  if (index !== undefined) goTo(index);
}

/** @param {KeyboardEvent} event */
function onKey(event) {
  const page = COLUMNS * Math.floor(grid.clientHeight / ROW_PIXELS);
  const arrows = { ArrowLeft: -1, ArrowRight: 1, ArrowUp: -COLUMNS, ArrowDown: COLUMNS };
  const steps = { ...arrows, PageUp: -page, PageDown: page, Home: -Infinity, End: Infinity }[event.key];
  if (steps) stepGlyph(steps);
  else if (event.key === "Enter") find("canvas", HTMLElement).focus();
  else return;
  event.preventDefault();
}

/** @type {View | null} */
let followed = null;
let followedLocation = state.location;
let timer = 0;

function followGlyph() {
  const [old, now] = [followed, (followed = state.settled)];
  const redraw = () => latest("cells", () => fillRows(true));
  if (old && old.history.glyphs !== now?.history.glyphs) latest("search", search);
  if (old?.glyph.index !== now?.glyph.index) reveal();
  const [before, after] = [old, now].map((view) => [view?.glyph.index, view?.history.revision, view?.history.unsaved]);
  if (String(before) !== String(after)) redraw();
  if (followedLocation === state.location) return;
  followedLocation = state.location;
  clearTimeout(timer);
  timer = window.setTimeout(redraw, SLIDER_REST_MS);
}

export function startGrid() {
  const fill = () => latest("rows", () => fillRows(false));
  grid.addEventListener("scroll", fill);
  grid.addEventListener("keydown", onKey);
  searchField.addEventListener("input", () => latest("search", search));
  searchField.addEventListener("keydown", (event) => {
    if (event.key !== "Enter") return;
    latest("first", async () => found.length > 0 && goTo(found[0]));
    grid.focus();
  });
  new ResizeObserver(fill).observe(grid);
  watch(["settled"], followGlyph);
  latest("search", search);
}
