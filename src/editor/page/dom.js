// Small helpers for the document. Text only ever enters it as text.

/** A pointer that moves less than this has clicked, not dragged. */
export const STILL_PIXELS = 3;

/**
 * The element with that id.
 * @template {Element} T
 * @param {string} id
 * @param {new () => T} kind
 * @returns {T}
 */
export function find(id, kind) {
  const element = document.getElementById(id);
  if (!(element instanceof kind)) throw new Error(`the page lacks #${id}`);
  return element;
}

/**
 * @param {string} id
 * @param {string} text
 */
export function setText(id, text) {
  const element = find(id, HTMLElement);
  if (element.textContent !== text) element.textContent = text;
}

/**
 * @template {Element} T
 * @param {T} element
 * @param {Record<string, string | number | boolean>} attributes
 * @returns {T}
 */
export function withAttributes(element, attributes) {
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, String(value));
  return element;
}

/**
 * @template {keyof HTMLElementTagNameMap} Tag
 * @param {Tag} tag
 * @param {Record<string, string | number | boolean>} attributes
 * @param {...(Node | string)} children
 * @returns {HTMLElementTagNameMap[Tag]}
 */
export function create(tag, attributes, ...children) {
  const element = withAttributes(document.createElement(tag), attributes);
  element.append(...children);
  return element;
}

/**
 * Shows a dialog, and gives the value of the button that closes it; "" for Escape.
 * @param {string} id
 * @returns {Promise<string>}
 */
export function ask(id) {
  const dialog = find(id, HTMLDialogElement);
  dialog.returnValue = "";
  dialog.showModal();
  return new Promise((resolve) => dialog.addEventListener("close", () => resolve(dialog.returnValue), { once: true }));
}

/**
 * The same for a dialog with fields.
 * @param {string} id
 * @returns {Promise<Record<string, string> | null>} Their values by name, and the button's as `choice`, unless it is "".
 */
export async function askFor(id) {
  const inputs = [...find(id, HTMLDialogElement).querySelectorAll("input")];
  const answer = ask(id);
  if (document.activeElement === inputs[0]) inputs[0].select();
  const choice = await answer;
  const values = Object.fromEntries(inputs.map(({ name, value }) => [name, value]));
  return choice ? { choice, ...values } : null;
}

/** @type {Map<string, string>} */
const colors = new Map();

/**
 * A colour of the present theme, by its name in theme.css.
 * @param {string} name
 * @returns {string}
 */
export function color(name) {
  const key = `${document.documentElement.dataset.theme} ${name}`;
  const value = colors.get(key) ?? getComputedStyle(document.documentElement).getPropertyValue(`--${name}`);
  colors.set(key, value);
  return value;
}

/**
 * The canvas's context, cleared, at the screen's resolution and in CSS pixels.
 * @param {HTMLCanvasElement} canvas
 * @param {string} [ground] The colour of an opaque canvas, which is quicker to show than a clear one.
 * @returns {CanvasRenderingContext2D}
 */
export function blankContext(canvas, ground) {
  const width = Math.round(canvas.clientWidth * devicePixelRatio);
  const height = Math.round(canvas.clientHeight * devicePixelRatio);
  if (canvas.width !== width || canvas.height !== height) Object.assign(canvas, { width, height });
  const context = /** @type {CanvasRenderingContext2D} */ (canvas.getContext("2d", { alpha: !ground }));
  context.reset();
  if (ground) {
    context.fillStyle = color(ground);
    context.fillRect(0, 0, width, height);
  }
  context.scale(devicePixelRatio, devicePixelRatio);
  context.font = "11px Inter, system-ui, sans-serif";
  context.lineJoin = "round";
  return context;
}

/**
 * @param {string} data SVG path data.
 * @param {DOMMatrix} matrix
 * @returns {Path2D}
 */
export function mappedPath(data, matrix) {
  const path = new Path2D();
  path.addPath(new Path2D(data), matrix);
  return path;
}

/**
 * @param {number} value
 * @param {number} digits Significant ones.
 * @returns {string}
 */
export function rounded(value, digits) {
  return String(Number(value.toPrecision(digits)));
}

/**
 * "1 point", "2,000 points".
 * @param {number} count
 * @param {string} noun
 * @returns {string}
 */
export function counted(count, noun) {
  return `${count.toLocaleString("en")} ${noun}${count === 1 ? "" : "s"}`;
}

let messageTimer = 0;

/**
 * Shows a passing message over the canvas, with a capital unless it starts with a path.
 * @param {string} text
 */
export function say(text) {
  setText(
    "message",
    text.replace(/^[a-z](?=[a-z]*[ ,])/, (letter) => letter.toUpperCase()),
  );
  clearTimeout(messageTimer);
  messageTimer = window.setTimeout(() => setText("message", ""), 2500 + 50 * text.length);
}
