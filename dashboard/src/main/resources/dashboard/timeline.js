/** The recent plans, each on a time axis of its own: each step as planned and as it went, and why a plan was given up. */
import { byId, clock, html, moment, patch, who } from "./dom.js";

/** @typedef {(from: number, to?: number) => string} Scale the style that puts something on the axis */

const STEPS_SHOWN = 40;
/** Of the whole panel, in which the axis is about half. */
const PIXELS_A_LABEL = 130;
const TICKS = [1, 2, 5, 10, 15, 30, 60, 120, 300, 600, 1800, 3600];

/**
 * @param {import("./model.js").Step} step
 * @param {boolean} over whether its plan has ended
 * @param {number} now
 * @param {Scale} scale
 */
function drawStep({ text, start, duration, began, ended, state }, over, now, scale) {
  const lane = html("div", { class: "lane" }, html("i", { class: "planned", style: scale(start, start + duration) }));
  let figures = `${duration.toFixed(1)} s`;
  if (began !== undefined) {
    const until = Math.max(began, ended ?? now);
    lane.append(html("i", { class: "actual", style: scale(began, until) }));
    figures = state === "aborted" || state === "canceled" ? state : `${(until - began).toFixed(1)} / ${figures}`;
  }
  return html("div", { class: `step ${over && state === "waiting" ? "dropped" : state}` }, html("code", { title: text }, text), lane, html("span", { class: "hint" }, figures));
}

/**
 * @param {import("./model.js").Plan} plan
 * @param {import("./model.js").Model} model
 * @param {number} labels how many fit on the axis
 */
function drawPlan(plan, model, labels) {
  const next = plan.steps.findIndex((step) => step.state !== "succeeded");
  const first = Math.max(0, Math.min(plan.steps.length - STEPS_SHOWN, (next < 0 ? plan.steps.length : next) - STEPS_SHOWN / 2));
  const steps = plan.steps.slice(first, first + STEPS_SHOWN);
  const count = steps.length < plan.steps.length ? `steps ${first + 1} to ${first + steps.length} of ${plan.steps.length}` : `${steps.length} step${steps.length === 1 ? "" : "s"}`;
  const from = Math.min(...steps.map((step) => Math.min(step.start, step.began ?? Infinity)), first ? Infinity : plan.time);
  const to = Math.max(from + 1, ...steps.map((step) => Math.max(step.start + step.duration, step.state === "running" ? model.time : (step.ended ?? 0))));
  const share = (/** @type {number} */ seconds) => `${((100 * seconds) / (to - from)).toFixed(2)}%`;
  /** @type {Scale} */
  const scale = (start, end) => `left: ${share(start - from)}${end === undefined ? "" : `; width: ${share(end - start)}`}`;
  return html(
    "div",
    { class: "plan" },
    html("h3", {}, who(plan.robot), html("code", {}, plan.goal), html("span", { class: "hint" }, `at ${moment(model, plan.time)}, ${count}, by ${plan.planner} in ${Math.round(plan.planningMs)} ms`)),
    steps.length ? drawAxis(from - plan.time, to - plan.time, labels, (time) => scale(plan.time + time)) : "",
    ...steps.map((step) => drawStep(step, plan.over, model.time, scale)),
    plan.reason ? html("p", { class: "reason" }, `Replanned: ${plan.reason}`) : "",
  );
}

/**
 * @param {number} from
 * @param {number} to
 * @param {number} labels
 * @param {Scale} scale
 */
function drawAxis(from, to, labels, scale) {
  const gap = TICKS.find((seconds) => (to - from) / seconds <= labels) ?? Math.ceil((to - from) / labels / 3600) * 3600;
  const lane = html("div", { class: "lane" });
  for (let time = Math.ceil(from / gap) * gap; time <= to; time += gap) lane.append(html("span", { class: "hint", style: scale(time) }, clock(time)));
  return html("div", { class: "step axis" }, html("span"), lane);
}

/** @returns {import("./model.js").View} */
export function timelineView() {
  const timeline = byId("timeline");
  timeline.dataset.empty = "Plans appear here once the robot has a goal.";

  return (model, changed) => {
    const progressed = changed("plan_found", "step_started", "step_finished", "replanning", "goal_finished", "goal_suspended");
    if (!(progressed || model.busy) || !timeline.checkVisibility()) return;
    const labels = Math.max(2, Math.floor(timeline.clientWidth / PIXELS_A_LABEL));
    patch(timeline, model.plans.map((plan) => drawPlan(plan, model, labels)));

    if (progressed && !timeline.matches(":hover, :focus")) {
      const running = [...timeline.querySelectorAll(".running")].at(-1);
      timeline.scrollTop = running instanceof HTMLElement ? running.offsetTop - timeline.clientHeight * 0.65 : timeline.scrollHeight;
    }
  };
}
