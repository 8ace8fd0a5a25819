/** Drags nodes with a mouse, a pen or a finger; the browser's own drag and drop does not work on every tablet. */
import { html } from "./dom.js";

const THRESHOLD = 6;

/**
 * @param {PointerEvent} press
 * @param {string} label
 * @param {(x: number, y: number) => (() => void) | undefined} hover marks the place under the pointer, and returns how to drop there
 */
export function drag(press, label, hover) {
  if (press.button !== 0) return;
  const ghost = html("div", { class: "ghost" }, label);
  const listening = new AbortController();
  /** @type {(() => void) | undefined} */
  let drop;

  /** @param {PointerEvent} event */
  function move({ clientX: x, clientY: y }) {
    if (!ghost.isConnected && Math.hypot(x - press.clientX, y - press.clientY) < THRESHOLD) return;
    document.body.append(ghost);
    Object.assign(ghost.style, { left: `${x + 12}px`, top: `${y + 8}px` });
    drop = hover(x, y);
  }

  /** @param {Event} event */
  function end(event) {
    listening.abort();
    ghost.remove();
    hover(-1, -1);
    if (event.type === "pointerup") drop?.();
  }

  addEventListener("pointermove", move, { signal: listening.signal });
  addEventListener("pointerup", end, { signal: listening.signal });
  addEventListener("pointercancel", end, { signal: listening.signal });
}
