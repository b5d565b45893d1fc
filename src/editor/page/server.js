// Calls to the server, and the order in which they go.

import { say, setText } from "./dom.js";
import { state, update } from "./state.js";

export const NO_REPLY = 0;
const OK = 200;
const FORBIDDEN = 403;
export const CONFLICT = 409;

/** A reply that takes longer gets a sign of waiting. */
const PATIENCE_MS = 400;

export class Refusal extends Error {
  /**
   * @param {number} status
   * @param {string} reason
   */
  constructor(status, reason) {
    super(reason);
    this.status = status;
  }
}

/** @returns {string} The page cannot see the disk, so this says only what the server last reported. */
function stoppedText() {
  const { unsaved = 0, warning = "", outputChanged = false } = state.settled?.history ?? {};
  const stopped = "The editor has stopped.";
  if (unsaved === 0) return `${stopped} It had no unsaved edits.`;
  if (warning) return `${stopped} Its unsaved edits could not be written: ${warning}`;
  const written = `${stopped} It last wrote its unsaved edits to ${state.font.output}.unsaved.`;
  return outputChanged
    ? `${written} Another program has changed the output, so they may no longer fit it.`
    : `${written} Unless that file or the output has changed since, the same command takes them up again.`;
}

/** @type {Set<XMLHttpRequest>} */
const overdue = new Set();

/**
 * @param {XMLHttpRequest} request
 * @param {boolean} isOverdue
 */
function markOverdue(request, isOverdue) {
  if (isOverdue) overdue.add(request);
  else overdue.delete(request);
  update({ isWaiting: overdue.size > 0 });
}

/**
 * Not `fetch`, whose streams cost more on each step of a drag.
 * @param {string} name
 * @param {Record<string, unknown>} fields
 * @param {"text" | "blob"} type Of the reply.
 * @returns {Promise<XMLHttpRequest>} Once it has succeeded.
 */
export async function post(name, fields, type) {
  const request = new XMLHttpRequest();
  request.open("POST", `api/${name}`);
  request.setRequestHeader("Content-Type", "application/json");
  request.responseType = type;
  const timer = name === "progress" ? 0 : setTimeout(() => markOverdue(request, true), PATIENCE_MS);
  await new Promise((resolve) => {
    request.addEventListener("loadend", resolve);
    request.send(JSON.stringify(fields));
  });
  clearTimeout(timer);
  markOverdue(request, false);
  const { status, response } = request;
  if (status === NO_REPLY || status === FORBIDDEN) {
    setText("alarm", stoppedText());
    throw new Refusal(NO_REPLY, "");
  }
  if (status !== OK) throw new Refusal(status, (await new Blob([response]).text()).trim());
  return request;
}

/**
 * @param {string} name
 * @param {Record<string, unknown>} fields
 * @returns {Promise<any>} One of the shapes in types.js.
 */
export async function call(name, fields = {}) {
  return JSON.parse((await post(name, fields, "text")).response);
}

/** @param {unknown} error */
export function report(error) {
  if (error instanceof Refusal) say(error.message);
  else reportError(error);
}

/** @typedef {() => Promise<unknown>} Task */

/** @type {Promise<unknown>} */
let tail = Promise.resolve();

/** @type {Map<string, Task>} */
const waiting = new Map();

/**
 * Runs `task` after all those before it.
 * @param {Task} task
 * @returns {Promise<unknown>}
 */
export function inTurn(task) {
  tail = tail.then(task).catch(report);
  return tail;
}

/**
 * The same, but a later task of the same kind takes the place of one that is still waiting.
 * @param {string} kind
 * @param {Task} task
 */
export function latest(kind, task) {
  const isQueued = waiting.has(kind);
  waiting.set(kind, task);
  if (isQueued) return;
  inTurn(async () => {
    const newest = waiting.get(kind);
    waiting.delete(kind);
    await newest?.();
  });
}

/** @param {string} kind Of the task that is no longer wanted, if one is waiting. */
export function forget(kind) {
  waiting.delete(kind);
}

/** @returns {Promise<void>} Resolves once no task is left. */
export async function idle() {
  for (let last; last !== tail;) await (last = tail);
}
