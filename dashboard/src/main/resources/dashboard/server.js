/** Talks to merlin: requests go out, frames come in. */
import { byId } from "./dom.js";

const RETRY_MS = 1000;
const TOAST_MS = 6000;
let toastTimer = 0;

/**
 * @param {string} name
 * @param {object} fields
 * @returns {Promise<any>} rejects with a message for the user
 */
export async function ask(name, fields = {}) {
  const response = await fetch(`api/${name}`, { method: "POST", body: JSON.stringify(fields) }).catch(() => {
    throw new Error("merlin cannot be reached, so this was not done.");
  });
  if (response.ok) return response.json();
  throw new Error(response.status === 400 ? (await response.json()).error : await response.text());
}

/** @param {Error} error */
export function complain(error) {
  const toast = byId("toast");
  toast.textContent = error.message;
  toast.hidden = false;
  clearTimeout(toastTimer);
  toastTimer = setTimeout(() => (toast.hidden = true), TOAST_MS);
}

/**
 * Asks, and tells the user if that fails.
 * @param {string} name
 * @param {object} fields
 */
export const order = (name, fields = {}) => ask(name, fields).catch(complain);

/**
 * Makes a task run one at a time, with a rest in between; calls that come meanwhile count as one.
 * @param {() => Promise<void>} task
 * @param {number} restMs
 */
export function paced(task, restMs) {
  let busy = false;
  let wanted = false;
  return async () => {
    wanted = true;
    if (busy) return;
    busy = true;
    while (wanted) {
      wanted = false;
      await task().catch(complain);
      await new Promise((done) => setTimeout(done, restMs));
    }
    busy = false;
  };
}

/**
 * Follows the feed for good, connecting again whenever it breaks.
 * @param {(about: import("./model.js").About) => void} connected
 * @param {(frames: import("./model.js").Frame[], afresh: boolean) => void} received
 * @param {() => void} lost
 */
export function follow(connected, received, lost) {
  /** @type {EventSource | undefined} */
  let feed;
  let attempt = 0;

  async function connect() {
    const mine = ++attempt;
    feed?.close();
    // A browser has six connections to a server. If hidden tabs held them all, the emergency stop would not get through.
    if (document.hidden) return;
    const retry = () => {
      lost();
      setTimeout(() => mine === attempt && connect(), RETRY_MS);
    };
    const about = await ask("about").catch(retry);
    if (!about || mine !== attempt) return;
    feed = new EventSource("feed");
    feed.onopen = () => connected(about);
    feed.onmessage = (message) => {
      const delivery = JSON.parse(message.data);
      received(delivery.frames, delivery.afresh);
    };
    feed.onerror = () => {
      feed?.close();
      retry();
    };
  }

  document.addEventListener("visibilitychange", connect);
  connect();
}
