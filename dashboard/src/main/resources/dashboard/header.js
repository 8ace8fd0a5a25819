/** The bar that is always in sight: name, clock, battery, floor, theme, pause, the emergency stop and the steps in doubt. */
import { byId, html, moment, weekday } from "./dom.js";
import { order } from "./server.js";

/** @param {string} mode empty while there is no connection */
export function showLink(mode) {
  byId("link").textContent = mode || "offline, reconnecting";
  byId("link").className = `badge ${mode ? "succeeded" : "aborted"}`;
}

/** @param {string} step */
function doubtBanner(step) {
  const verdict = (/** @type {boolean} */ done) => {
    const button = html("button", { class: "live" }, done ? "It was done" : "It was not done");
    button.addEventListener("click", () => order("settle", { step, done }));
    return button;
  };
  return html("p", {}, `${step} began, and whether it was done is not known.`, verdict(true), verdict(false));
}

/** @param {import("./model.js").Robot} robot */
function vitals({ name, vitals: told }) {
  const parts = [told?.storey && `floor: ${told.storey}`, told?.battery !== undefined && `battery ${told.battery}%`].filter(Boolean);
  return parts.length ? [name, ...parts].filter(Boolean).join(" · ") : [];
}

/**
 * @param {() => void} redraw
 * @returns {import("./model.js").View}
 */
export function headerView(redraw) {
  const root = document.documentElement.dataset;
  const dark = matchMedia("(prefers-color-scheme: dark)");
  let paused = false;

  root.theme = localStorage.getItem("theme") ?? "";
  dark.addEventListener("change", redraw);
  byId("theme").addEventListener("click", () => {
    root.theme = (root.theme ? root.theme === "dark" : dark.matches) ? "light" : "dark";
    localStorage.setItem("theme", root.theme);
    redraw();
  });
  for (const id of ["pause", "hold"]) byId(id).addEventListener("click", () => order("pause", { on: !paused }));
  // Releasing has a button of its own, so that hitting the stop twice cannot undo it.
  byId("stop").addEventListener("click", () => order("stop", { on: true }));
  byId("release").addEventListener("click", () => order("stop", { on: false }));

  return (model, changed) => {
    const wall = model.wallAt(model.time);
    byId("clock").textContent = `${wall ? `${weekday(wall)} ` : ""}${moment(model, model.time)}`;
    byId("clock").title = wall?.slice(0, 10) ?? "The mission's clock";
    if (changed("vitals")) byId("vitals").textContent = [...model.robots.values()].flatMap(vitals).join("; ");
    if (changed("step_in_doubt", "step_settled")) byId("doubts").replaceChildren(...[...model.doubts].map(doubtBanner));
    if (!changed("paused", "emergency_stop")) return;
    paused = model.paused;
    document.title = `${model.about.name} · merlin4j`;
    byId("name").textContent = model.about.name;
    for (const id of ["pause", "hold"]) {
      byId(id).textContent = paused ? "Resume" : "Pause";
      byId(id).classList.toggle("primary", paused);
    }
    byId("stopped").hidden = !model.stopped;
  };
}
