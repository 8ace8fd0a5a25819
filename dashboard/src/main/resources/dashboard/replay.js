/** The time slider of a recording. */
import { byId, clock, field } from "./dom.js";

const TICK_MS = 50;

/**
 * @param {(frames: import("./model.js").Frame[], afresh: boolean, time: number) => void} show
 * @returns {(frames: import("./model.js").Frame[]) => void} loads a recording
 */
export function replayControls(show) {
  const slider = field("slider");
  /** @type {import("./model.js").Frame[]} */
  let frames = [];
  let shown = 0;
  let time = 0;
  let end = 0;
  let player = 0;

  /**
   * @param {number} wanted
   * @param {boolean} afresh
   */
  function seek(wanted, afresh = wanted < time) {
    // A slider keeps fewer digits than a time has, and could otherwise stop just short of the last frame.
    time = wanted > end - 1e-6 ? end : wanted;
    const from = afresh ? 0 : shown;
    shown = from;
    while (shown < frames.length && frames[shown].time <= time) shown++;
    slider.value = String(time);
    slider.ariaValueText = clock(time);
    show(frames.slice(from, shown), afresh, time);
  }

  /** @param {boolean} on */
  function play(on) {
    clearInterval(player);
    let last = performance.now();
    const advance = () => {
      const now = performance.now();
      seek(time + ((now - last) / 1000) * Number(field("pace").value));
      last = now;
      if (time === end) play(false);
    };
    player = on ? setInterval(advance, TICK_MS) : 0;
    byId("play").textContent = on ? "Pause" : "Play";
  }

  slider.addEventListener("input", () => seek(slider.valueAsNumber));
  byId("play").addEventListener("click", () => {
    if (time === end) seek(0);
    play(!player);
  });

  return (recording) => {
    frames = recording;
    end = frames.reduce((latest, frame) => Math.max(latest, frame.time), 0);
    slider.max = String(end);
    byId("length").textContent = clock(end);
    seek(time, true);
  };
}
