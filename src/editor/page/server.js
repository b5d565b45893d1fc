// Calls to the server, and the order in which they go.

import { say, setText } from "./dom.js";

export const CONFLICT = 409;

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

/**
 * @param {string} name
 * @param {Record<string, unknown>} fields
 * @returns {Promise<Response>}
 */
export async function post(name, fields) {
  const request = { method: "POST", headers: { "Content-Type": "application/json" }, body: JSON.stringify(fields) };
  const response = await fetch(`api/${name}`, request).catch(() => null);
  if (!response || response.status === 403) {
    setText("alarm", "The editor has stopped. Your edits are kept: run the same command to take them up again.");
    throw new Refusal(0, "");
  }
  if (!response.ok) throw new Refusal(response.status, (await response.text()).trim());
  return response;
}

/**
 * @param {string} name
 * @param {Record<string, unknown>} fields
 * @returns {Promise<any>} One of the shapes in types.js.
 */
export async function call(name, fields = {}) {
  return (await post(name, fields)).json();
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
