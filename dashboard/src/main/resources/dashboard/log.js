/** What has happened and been said, in words, and the user's reply. */
import { byId, clock, field, html, moment, onSubmit, who } from "./dom.js";
import { ask, complain } from "./server.js";

/** @typedef {import("./model.js").Frame} Frame */

/**
 * @param {string} subject
 * @param {Frame} frame
 */
const ending = (subject, frame) => [frame.outcome, `${subject} ${frame.outcome}${frame.explanation ? `: ${frame.explanation}` : ""}`];

/** @param {Frame} frame */
const duty = (frame) => [frame.duty, ...Object.values(frame.values)].join(" ");

/** @type {Record<string, (frame: Frame) => string[] | undefined>} each event's tone and words */
const WORDS = {
  mission_started: (frame) => ["running", `Mission ${frame.name} started`],
  mission_finished: (frame) => ending("The mission", frame),
  goal_started: (frame) => ["running", `Goal ${frame.goal}`],
  goal_suspended: (frame) => ["notice", `Goal ${frame.goal} gives way`],
  goal_resumed: (frame) => ["running", `Goal ${frame.goal} goes on`],
  goal_finished: (frame) => ending(`Goal ${frame.goal}`, frame),
  replanning: (frame) => ["notice", `Replanning: ${frame.reason}`],
  step_started: (frame) => ["", frame.step],
  step_finished: (frame) => (frame.outcome === "succeeded" ? undefined : ending(frame.step, frame)),
  step_in_doubt: (frame) => ["aborted", `${frame.step} is in doubt`],
  step_settled: (frame) => ["notice", `${frame.step} was ${frame.done ? "done" : "not done"}`],
  said: (frame) => ["said", frame.text],
  heard: (frame) => ["heard", frame.text],
  reaction_started: (frame) => ["notice", `Reacting to ${frame.when}`],
  reaction_finished: (frame) => ending(`The reaction to ${frame.when}`, frame),
  duty_due: (frame) => (frame.kind === "goal" ? undefined : ["notice", `Due: ${duty(frame)}`]),
  duty_at_risk: (frame) => ["aborted", `${duty(frame)} will be late: it needs ${clock(frame.needs)}, and has ${clock(frame.left)}`],
  duty_finished: (frame) => (frame.outcome === "aborted" ? ["aborted", `Missed: ${duty(frame)}, since ${frame.explanation}`] : undefined),
  duties_counted: (frame) => [frame.missed ? "aborted" : "succeeded", `Duties: ${frame.done} done, ${frame.missed} missed`],
  charging: (frame) => ["notice", `Going to charge at ${frame.charger}: ${frame.reason}`],
  looked: (frame) => [frame.found ? "succeeded" : "notice", `Looked for ${frame.fact}: it is ${frame.found ? "so" : "not so"}`],
  relocated: (frame) => ["", `Now at ${frame.waypoint}`],
  emergency_stop: (frame) => ["aborted", `Emergency stop ${frame.engaged ? "engaged" : "released"}`],
  taken_over: (frame) => ["notice", `Taken over: ${frame.reason}`],
  paused: (frame) => ["notice", frame.paused ? "Paused" : "Resumed"],
  health_changed: (frame) => ["notice", `${frame.part}: ${frame.fault || "healthy again"}`],
  world_changed: (frame) => ["notice", `World: ${frame.change}`],
  trial_finished: (frame) => ending(frame.tree, frame),
  task_added: (frame) => ["", `New task ${frame.goal}`],
  team_finished: (frame) => ["succeeded", `Tasks done by the team: ${frame.done}`],
};

/** @returns {import("./model.js").View} */
export function logView() {
  const log = byId("log");
  /** @type {Map<Frame, HTMLElement>} */
  const lines = new Map();

  onSubmit("reply-form", () => ask("reply", { text: field("reply").value }).then(() => (field("reply").value = ""), complain));

  return (model, changed) => {
    if (!changed(...Object.keys(WORDS))) return;
    const atEnd = changed() || log.scrollHeight - log.scrollTop - log.clientHeight < 40;
    const kept = new Set(model.log);
    for (const [frame, line] of lines) {
      if (!kept.has(frame)) {
        line.remove();
        lines.delete(frame);
      }
    }
    const fresh = changed() ? model.log : model.log.filter((frame) => !lines.has(frame));
    for (const frame of fresh) {
      const [tone, text] = WORDS[frame.event]?.(frame) ?? [];
      if (text === undefined) continue;
      const line = lines.get(frame) ?? html("li", { class: tone }, html("time", {}, frame.clock?.slice(11, 19) ?? moment(model, frame.time)), html("span", {}, who(model.robots.get(frame.robot ?? "")), text));
      lines.set(frame, log.appendChild(line));
    }
    if (atEnd) log.scrollTop = log.scrollHeight;
  };
}
