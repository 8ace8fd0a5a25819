/** A team's tasks against its robots: who has which, and how near each is to taking one. */
import { badge, byId, html, patch, who } from "./dom.js";

/** @type {Record<string, string>} */
const STATES = { running: "doing", succeeded: "done", aborted: "failed", canceled: "left it" };

/**
 * @param {import("./model.js").Task} task
 * @param {import("./model.js").Robot} robot
 * @param {number | undefined} motivation as a share of the threshold
 */
function cell(task, robot, motivation) {
  const state = task.states.get(robot.name);
  const done = [...task.states.values()].includes("succeeded");
  if (state !== "running" && !done && motivation !== undefined) {
    const percent = Math.round(100 * motivation);
    const meter = { class: "level", role: "meter", "aria-label": "Motivation", "aria-valuenow": percent, title: `${percent}%`, style: robot.style };
    return html("td", {}, html("div", meter, html("div", { style: `width: ${percent}%` })));
  }
  return html("td", {}, state ? badge(state, STATES[state]) : "");
}

/** @returns {import("./model.js").View} */
export function teamView() {
  return (model, changed) => {
    if (!changed("moods", "task_added", "task_started", "task_finished")) return;
    const robots = [...model.robots.values()].filter((robot) => robot.name);
    document.body.classList.toggle("team", robots.length > 0 || model.moods !== undefined);
    const absent = (/** @type {string} */ name) => (model.moods && !model.moods[name] && !model.outcome ? badge("waiting", "away") : "");
    patch(byId("team"), [
      html("tr", {}, html("th", { class: "hint" }, "Task"), ...robots.map((robot) => html("th", { scope: "col" }, who(robot), absent(robot.name)))),
      ...[...model.tasks.values()].map((task) =>
        html("tr", {}, html("th", { scope: "row" }, html("code", {}, task.goal)), ...robots.map((robot) => cell(task, robot, model.moods?.[robot.name]?.[task.goal]))),
      ),
    ]);
  };
}
