/** Adds, lists and cancels goals, and shows why one failed. */
import { offerCompletion } from "./completion.js";
import { badge, button, byId, field, html, onSubmit, patch, who } from "./dom.js";
import { isOpen } from "./model.js";
import { ask, order, paced } from "./server.js";

/** @typedef {{id: number, goal: string}} Ticket a goal that was given from outside, and so can be canceled */

const POLL_MS = 3000;

/** @returns {import("./model.js").View} */
export function goalsView() {
  /** @type {Ticket[]} */
  let tickets = [];
  /** @type {import("./model.js").Goal[]} */
  let goals = [];

  const refresh = paced(async () => {
    // The header already says so when merlin cannot be reached.
    tickets = (await ask("goals").catch(() => ({ goals: [] }))).goals;
    draw();
  }, 200);

  /**
   * @param {{text: string, state: string, robot?: import("./model.js").Robot, explanation?: string}} goal
   * @param {Ticket} [ticket]
   */
  function row({ text, state, robot, explanation }, ticket) {
    return html(
      "li",
      {},
      html("span", {}, who(robot), html("code", {}, text)),
      badge(state),
      ticket ? button({ "data-key": ticket.id, "aria-label": `Cancel ${text}` }, "Cancel", () => order("cancel", { id: ticket.id }).then(refresh)) : "",
      explanation ? html("p", {}, explanation) : "",
    );
  }

  function draw() {
    const open = goals.filter(isOpen);
    const given = tickets.map((ticket) => {
      const index = open.findLastIndex((goal) => goal.text === ticket.goal);
      return row(index < 0 ? { text: ticket.goal, state: "waiting" } : open.splice(index, 1)[0], ticket);
    });
    const ended = goals.filter((goal) => !isOpen(goal));
    patch(byId("goals"), [...given, ...[...ended, ...open].reverse().map((goal) => row(goal))]);
  }

  // No event tells of a goal that another client has queued.
  setInterval(() => byId("goal-form").checkVisibility() && !document.hidden && refresh(), POLL_MS);
  offerCompletion(field("goal"));
  onSubmit("goal-form", () => {
    byId("goal-error").textContent = "";
    ask("goal", { goal: field("goal").value, priority: Number(field("priority").value) }).then(
      () => {
        field("goal").value = "";
        refresh();
      },
      (error) => (byId("goal-error").textContent = error.message),
    );
  });

  return (model, changed) => {
    if (!changed("goal_started", "goal_finished", "goal_suspended", "goal_resumed", "task_added", "task_finished")) return;
    goals = model.goals;
    draw();
    if (byId("goal-form").checkVisibility()) refresh();
  };
}
