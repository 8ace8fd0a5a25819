/** Searches and edits the facts, with their sources, history and PDDL. The server sends only a screenful. */
import { offerCompletion } from "./completion.js";
import { button, byId, clock, field, html, moment as timeOfDay, onSubmit, patch } from "./dom.js";
import { Model } from "./model.js";
import { ask, paced } from "./server.js";

/** @typedef {{text: string, source: string, time: number, confidence?: number, expires?: number}} Row */

const HIGHLIGHTED = 8;
/** Beyond this many facts, the PDDL is written only when asked for. */
const LIVE_PDDL = 5000;

/**
 * @param {boolean} added
 * @param {string} text
 * @param {string} origin
 */
const changeRow = (added, text, origin) =>
  html("li", { class: added ? "success" : "failure" }, html("code", {}, `${added ? "+" : "−"} ${text}`), html("span", { class: "hint" }, origin));

/** @returns {import("./model.js").View} */
export function knowledgeView() {
  let model = new Model({ name: "", mode: "" });
  let selected = "";
  let size = 0;

  const moment = () => (model.about.mode === "replay" ? { at: model.time } : {});
  const when = (/** @type {number} */ ms) => (model.about.mode === "replay" ? clock(ms / 1000) : new Date(ms).toLocaleTimeString());

  /** @param {Row} row */
  function origin({ source, time, confidence, expires }) {
    return [source, when(time), confidence !== undefined && `${Math.round(100 * confidence)}% sure`, expires && `until ${when(expires)}`].filter(Boolean).join(" · ");
  }

  /**
   * @param {string} fact
   * @param {boolean} add
   */
  async function edit(fact, add) {
    byId("fact-error").textContent = "";
    try {
      await ask("fact", { fact, add });
      if (add) field("fact").value = "";
      search();
    } catch (error) {
      byId("fact-error").textContent = /** @type {Error} */ (error).message;
    }
  }

  /** @param {string} fact */
  function select(fact) {
    selected = fact;
    search();
    showHistory();
  }

  const search = paced(async () => {
    const text = field("search").value;
    /** @type {{total: number, rows: Row[]}} */
    const { total, rows } = await ask("search", { text, ...moment() });
    const recent = new Set(model.changes.slice(-HIGHLIGHTED).map((change) => change.text));
    const factRow = (/** @type {Row} */ row) =>
      html(
        "li",
        { class: recent.has(row.text) ? "changed" : undefined },
        button({ class: "fact", "data-key": row.text, "aria-pressed": row.text === selected, title: "Show its history" }, html("code", {}, row.text), () => select(row.text)),
        html("span", { class: "hint" }, origin(row)),
        button({ class: "live", "aria-label": `Remove ${row.text}` }, "Remove", () => edit(row.text, false)),
      );
    size = text ? Math.max(size, total) : total;
    byId("count").textContent = `${rows.length < total ? `first ${rows.length} of ` : ""}${total.toLocaleString("en")} found`;
    patch(byId("facts"), rows.map(factRow));
  }, 150);

  const showHistory = paced(async () => {
    const fact = selected;
    /** @type {Row[]} */
    const rows = fact ? (await ask("history", { text: fact, ...moment() })).rows : [];
    const stamp = (/** @type {number} */ time) => (model.about.mode === "store" ? "" : ` · ${timeOfDay(model, time)}`);
    byId("history-title").textContent = fact ? `History of ${fact}` : "Recent changes";
    byId("all-changes").hidden = !fact;
    patch(
      byId("history"),
      fact
        ? rows.map((row) => changeRow(row.text[0] === "+", row.text.slice(1).trim(), origin(row)))
        : model.changes.map(({ added, text, source, time }) => changeRow(added, text, source + stamp(time))).reverse(),
    );
  }, 300);

  const showPddl = paced(async () => {
    const goal = model.goals.findLast((one) => one.state === "running")?.text;
    const text = (await ask("pddl", { goal, ...moment() }))[field("part").value];
    if (byId("pddl").textContent !== text) byId("pddl").textContent = text;
  }, 500);

  offerCompletion(field("fact"));
  onSubmit("fact-form", () => edit(field("fact").value, true));
  byId("search").addEventListener("input", search);
  byId("all-changes").addEventListener("click", () => select(""));
  byId("part").addEventListener("change", showPddl);
  byId("refresh").addEventListener("click", showPddl);

  return (current, changed) => {
    model = current;
    if (!changed("knowledge", "goal_started", "goal_finished") || !byId("facts").checkVisibility()) return;
    search();
    showHistory();
    if (changed() || size <= LIVE_PDDL) showPddl();
  };
}
