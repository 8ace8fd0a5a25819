/** Drives the robot by keys, a touch joystick or a gamepad, for only as long as one of them is held. */
import { byId, set } from "./dom.js";
import { ask } from "./server.js";

const PERIOD_MS = 50;
const DEAD_ZONE = 0.15;
/** A gamepad's stick may not rest at its centre, so one of these must be held too. */
const SHOULDER_BUTTONS = [4, 5];
/** @type {Record<string, [number, number]>} ahead and to the left, by the key's place on the keyboard */
const KEYS = { ArrowUp: [1, 0], KeyW: [1, 0], ArrowDown: [-0.5, 0], KeyS: [-0.5, 0], ArrowLeft: [0, 1], KeyA: [0, 1], ArrowRight: [0, -1], KeyD: [0, -1] };

/** @param {number} share */
const shaped = (share) => (Math.abs(share) < DEAD_ZONE ? 0 : Math.max(-1, Math.min(1, share)));

function gamepad() {
  // Browsers offer gamepads only to pages on loopback or HTTPS.
  const held = navigator.getGamepads?.().find((pad) => SHOULDER_BUTTONS.some((number) => pad?.buttons[number]?.pressed));
  return held ? [-held.axes[1], -held.axes[0]] : [0, 0];
}

/** @param {(refusal: string) => void} told hears why the robot does not follow, or nothing when it does */
export function handDrive(told) {
  const pad = byId("joystick");
  const page = String(crypto.getRandomValues(new Uint32Array(1))[0]);
  /** @type {Set<string>} */
  const keys = new Set();
  /** @type {{pointer: number, ahead: number, left: number} | undefined} */
  let finger;
  let count = 0;
  let unanswered = 0;
  let moving = false;

  function control() {
    if (!pad.checkVisibility() || document.hidden || !document.hasFocus()) return [0, 0];
    const pushes = [gamepad(), [finger?.ahead ?? 0, finger?.left ?? 0], ...[...keys].map((key) => KEYS[key])];
    return [0, 1].map((axis) => shaped(pushes.reduce((sum, push) => sum + push[axis], 0)));
  }

  /** Only a stop may overtake another command: a queue of them would go on driving after a gap in the network. */
  function send() {
    const [ahead, left] = control();
    const moves = ahead !== 0 || left !== 0;
    set(byId("knob"), { style: `translate: ${-left * 70}% ${-ahead * 70}%` });
    if (moves ? unanswered > 0 : !moving) return;
    moving = moves;
    unanswered++;
    ask("setup-drive", { page, count: ++count, ahead, left })
      .then(({ refusal }) => moves && told(refusal))
      .catch((error) => told(error.message))
      .finally(() => unanswered--);
  }

  function letGo() {
    keys.clear();
    finger = undefined;
    send();
  }

  /** @param {PointerEvent} event */
  function push(event) {
    const box = pad.getBoundingClientRect();
    finger = { pointer: event.pointerId, ahead: 1 - (2 * (event.clientY - box.top)) / box.height, left: 1 - (2 * (event.clientX - box.left)) / box.width };
  }

  pad.addEventListener("pointerdown", (event) => {
    if (event.button !== 0) return;
    pad.setPointerCapture(event.pointerId);
    push(event);
  });
  pad.addEventListener("pointermove", (event) => event.pointerId === finger?.pointer && push(event));
  for (const type of ["pointerup", "pointercancel", "lostpointercapture"]) pad.addEventListener(type, letGo);
  addEventListener("keydown", (event) => {
    const typing = event.target instanceof HTMLInputElement || event.target instanceof HTMLSelectElement;
    // With a modifier, the browser may keep the key's release to itself.
    if (event.ctrlKey || event.metaKey || event.altKey) letGo();
    else if (event.code in KEYS && !typing && pad.checkVisibility()) {
      event.preventDefault();
      if (!event.repeat) keys.add(event.code);
      send();
    }
  });
  addEventListener("keyup", (event) => keys.delete(event.code) && send());
  for (const type of ["blur", "pagehide", "hashchange", "contextmenu"]) addEventListener(type, letGo);
  document.addEventListener("visibilitychange", letGo);
  setInterval(send, PERIOD_MS);
}
