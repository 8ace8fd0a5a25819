/** Joins the feed, the model and the views. */
import { behavioursView } from "./behaviours.js";
import { byId, set } from "./dom.js";
import { dutiesView } from "./duties.js";
import { editorView } from "./editor.js";
import { goalsView } from "./goals.js";
import { headerView, showLink } from "./header.js";
import { knowledgeView } from "./knowledge.js";
import { logView } from "./log.js";
import { mapView } from "./map.js";
import { Model } from "./model.js";
import { Pace } from "./pace.js";
import { replayControls } from "./replay.js";
import { follow } from "./server.js";
import { setUpView } from "./set-up.js";
import { teamView } from "./team.js";
import { timelineView } from "./timeline.js";

const TICK_MS = 250;
const EVERYTHING = "*";

const views = [headerView(redraw), mapView(redraw), behavioursView(), timelineView(), dutiesView(), goalsView(), logView(), teamView(), knowledgeView(), editorView(), setUpView()];
const pace = new Pace();
let model = new Model({ name: "merlin4j", mode: "" });
let about = model.about;
let linked = false;
/** @type {Set<string>} */
let pending = new Set();

/** @param {string} event a reason to draw; all the reasons until the next screen refresh are dealt with at once */
function note(event) {
  if (!pending.size) requestAnimationFrame(draw);
  pending.add(event);
}

function draw() {
  const events = pending;
  pending = new Set();
  if (model.about.mode) views.forEach((view) => view(model, (...wanted) => events.has(EVERYTHING) || wanted.some((event) => events.has(event))));
}

function redraw() {
  note(EVERYTHING);
}

/**
 * @param {import("./model.js").Frame[]} frames
 * @param {boolean} afresh
 * @param {number} [time]
 */
function show(frames, afresh, time) {
  if (afresh) {
    model = new Model(about);
    redraw();
  }
  for (const frame of frames) {
    model.apply(frame);
    note(frame.event);
  }
  model.time = time ?? model.time;
  note("clock");
}

function route() {
  const links = [...document.querySelectorAll("nav a")].filter((link) => link.checkVisibility());
  const current = links.find((link) => link.getAttribute("href") === location.hash) ?? links[0];
  links.forEach((link) => set(link, { "aria-current": link === current }));
  document.body.dataset.view = current.getAttribute("href")?.slice(1);
  redraw();
}

const replay = replayControls(show);
addEventListener("hashchange", route);
follow(
  (told) => {
    about = told;
    linked = true;
    document.body.dataset.mode = about.mode;
    document.body.classList.toggle("sets-up", about.set_up === "first" || about.set_up === "offered");
    if (about.set_up === "first" && !location.hash) location.hash = "setup";
    byId("replay").hidden = about.mode !== "replay";
    showLink(about.mode);
    route();
  },
  (frames, afresh) => {
    if (about.mode === "replay") {
      if (afresh) replay(frames);
      return;
    }
    show(frames, afresh);
    if (frames.length) pace.observe(model.time, afresh);
  },
  () => {
    linked = false;
    showLink("");
  },
);
setInterval(() => {
  if (linked && about.mode !== "replay" && (model.busy || (model.wall && !model.outcome))) show([], false, pace.now());
}, TICK_MS);
