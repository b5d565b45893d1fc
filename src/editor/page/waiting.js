// The bar that shows while the server takes its time, with how far it has come if it can say.

import { find, setText } from "./dom.js";
import { call, report } from "./server.js";
import { state, watch } from "./state.js";

const POLL_MS = 200;

const panel = find("waiting", HTMLElement);
const bar = find("progress", HTMLProgressElement);
const cancel = find("cancel", HTMLButtonElement);

/** @param {{done: number, total: number, canCancel: boolean}} progress */
function show({ done, total, canCancel }) {
  const isCounting = done > 0 && done < total;
  if (isCounting) bar.value = done / total;
  else bar.removeAttribute("value");
  const count = `${done.toLocaleString("en")} of ${total.toLocaleString("en")}`;
  setText("waiting-text", isCounting ? count : total > 0 ? "Working…" : "Waiting for the editor…");
  cancel.hidden = !canCancel;
}

let isPolling = false;

async function poll() {
  panel.hidden = !state.isWaiting;
  if (isPolling) return;
  isPolling = true;
  show({ done: 0, total: 0, canCancel: false });
  while (state.isWaiting) {
    await call("progress").then(show, () => {}); // The call that is being waited for tells of any failure.
    await new Promise((resolve) => setTimeout(resolve, POLL_MS));
  }
  isPolling = false;
}

export function startWaiting() {
  watch(["isWaiting"], poll);
  cancel.addEventListener("click", () => call("cancel").catch(report));
}
