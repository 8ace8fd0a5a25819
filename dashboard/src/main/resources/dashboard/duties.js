/** The duties that are overdue, open and coming, and the badge that keeps what waits in sight. */
import { badge, button, byId, html, patch, weekday, who } from "./dom.js";
import { order } from "./server.js";

/** @typedef {import("./model.js").Duty} Duty */

/** @type {Record<string, string>} the tone of each standing, in the order in which they are listed */
const TONES = { overdue: "aborted", open: "notice", coming: "waiting", skipped: "canceled" };
const SHOWN = 200;

/** @param {Duty} duty */
const rank = ({ standing, kind }) => 2 * Object.keys(TONES).indexOf(standing) + Number(kind !== "reaction");

/**
 * @param {Duty} duty
 * @param {import("./model.js").Model} model
 */
function row({ id, robot, duty, objects, due, deadline, standing }, model) {
  const title = objects.length ? `${duty} (${objects.join(", ")})` : duty;
  const when = (/** @type {string} */ time) => `${model.wallAt(model.time)?.startsWith(time.slice(0, 10)) ? "" : `${weekday(time)} `}${time.slice(11, 16)}`;
  const [label, action] = id ? ["Cancel", () => order("cancel-duty", { id, robot })] : ["Skip", () => order("skip", { job: duty })];
  return html(
    "li",
    { class: standing },
    html("span", {}, who(model.robots.get(robot)), title, " ", html("span", { class: "hint" }, model.wall ? `${when(due)}${deadline ? `, by ${when(deadline)}` : ""}` : "")),
    badge(TONES[standing], standing),
    standing === "skipped" ? "" : button({ class: "live", "data-key": `${robot} ${id || duty}`, "aria-label": `${label} ${title}` }, label, action),
  );
}

/** @param {Duty[]} duties */
function showWaiting(duties) {
  const overdue = duties.filter((duty) => duty.standing === "overdue").length;
  const waiting = duties.filter((duty) => duty.standing === "open" && duty.kind === "reaction").length;
  const text = [overdue && `${overdue} overdue`, waiting && `${waiting} waiting`].filter(Boolean).join(", ");
  Object.assign(byId("owed"), { hidden: !text, textContent: text, className: `badge ${overdue ? "aborted" : "notice"}` });
}

/** @returns {import("./model.js").View} */
export function dutiesView() {
  return (model, changed) => {
    if (!changed("agenda", "duty_finished")) return;
    const duties = model.duties.sort((one, other) => rank(one) - rank(other));
    // Once the panel has come it stays, so that the page does not jump with each call.
    if (duties.some((duty) => duty.kind !== "goal") || model.missed) document.body.classList.add("on-duty");
    patch(byId("duties"), duties.slice(0, SHOWN).map((duty) => row(duty, model)));
    byId("duty-count").replaceChildren(model.missed ? badge("aborted", `${model.missed} missed lately`) : "", duties.length > SHOWN ? ` first ${SHOWN} of ${duties.length}` : "");
    showWaiting(duties);
  };
}
