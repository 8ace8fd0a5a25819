/** The set-up view: it leads from driving by hand, through a map and waypoints, to a package for the robot. */
import { button, byId, field, html, onSubmit, patch, set } from "./dom.js";
import { Draft, LIVE } from "./draft.js";
import { handDrive } from "./hand-drive.js";
import { drawPlaceForm, listenToPlaceForm } from "./place-form.js";
import { PlanView } from "./plan-view.js";
import { ask, complain, order, paced } from "./server.js";

const LOOK_MS = 150;
const CHECK_MS = 300;
const RETRY_MS = 500;
/** @type {Record<string, string>} */
const HINTS = {
  move: "Drag a waypoint to move it, and its ring to turn it.",
  add: "Click to add a waypoint. Drag to give it a heading.",
  join: "Click two waypoints to draw or remove their edge.",
  pose: "Press where the robot is, and drag the way that it faces.",
};

/** @param {import("./plan-view.js").Gesture} gesture */
const aimed = ({ from, to, dragged }) => ({ ...from, yaw: dragged ? Math.atan2(to.y - from.y, to.x - from.x) : undefined });

/**
 * @param {string} id
 * @param {string} text
 * @param {string} tone
 */
function say(id, text, tone = "") {
  if (byId(id).textContent !== text) byId(id).textContent = text;
  byId(id).className = `status ${tone}`;
}

class SetUp {
  #plan = new PlanView((gesture) => this.#follow(gesture));
  #draft = new Draft({ floors: [{ name: "", map: "" }], waypoints: [], edges: [], start: "" });
  /** @type {{about: string[], message: string}[]} */ #problems = [];
  /** @type {import("./model.js").Pose | undefined} */ #pose;
  /** @type {import("./plan-view.js").Gesture | undefined} the drag whose start has been remembered */ #dragging;
  #revision = "";
  #radius = 0;
  #floor = 0;
  #chosen = "";
  #tool = "move";
  #version = "";
  #hasLiveMap = false;
  /** The floor on which the robot was last mapping, or was said to be. */
  #robotFloor = 0;
  #refusal = "";

  constructor() {
    handDrive((refusal) => (this.#refusal = refusal));
    listenToPlaceForm(() => this.#bench);
    this.#listen();
    setInterval(paced(() => this.#look().catch(() => {}), 0), LOOK_MS);
  }

  get #bench() {
    return { draft: this.#draft, place: this.#draft.named(this.#chosen), choose: (/** @type {string} */ name) => this.#choose(name) };
  }

  get #storey() {
    return this.#draft.places.floors[this.#floor];
  }

  /** Asks until it is answered, since after a save the robot is assembled anew. */
  async load() {
    for (;;) {
      try {
        const { places, revision, radius, floor } = await ask("setup");
        this.#draft = new Draft(places);
        [this.#revision, this.#radius, this.#floor] = [revision, radius, floor];
        this.#storey.map ||= LIVE;
        break;
      } catch (error) {
        say("setup-hint", /** @type {Error} */ (error).message, "notice");
        await new Promise((done) => setTimeout(done, RETRY_MS));
      }
    }
    this.#draw();
  }

  /** The places as they would be saved: where no map has come, a floor stays as it was. */
  get #wanted() {
    const { floors } = this.#draft.original;
    const settled = (/** @type {{name: string, map: string}} */ floor, /** @type {number} */ i) => (floor.map === LIVE && !this.#hasLiveMap ? { ...floor, map: floors[i]?.map ?? "" } : floor);
    return { ...this.#draft.places, floors: this.#draft.places.floors.map(settled) };
  }

  #listen() {
    /** @type {(id: string, type: string, action: () => unknown) => void} */
    const on = (id, type, action) =>
      byId(id).addEventListener(type, async () => {
        await Promise.resolve().then(action).catch(complain);
        this.#draw();
      });
    const dialog = /** @type {HTMLDialogElement} */ (byId("floor-dialog"));
    for (const tool of Object.keys(HINTS)) on(`tool-${tool}`, "click", () => this.#take(tool));
    on("plan-in", "click", () => this.#plan.zoom(1 / 1.4));
    on("plan-out", "click", () => this.#plan.zoom(1.4));
    on("plan-fit", "click", () => this.#plan.fit());
    on("setup-undo", "click", () => this.#draft.travel(true));
    on("setup-redo", "click", () => this.#draft.travel(false));
    on("setup-floor", "change", () => (this.#floor = Number(field("setup-floor").value)));
    on("floor-add", "click", () => dialog.showModal());
    on("floor-cancel", "click", () => dialog.close());
    on("map-anew", "click", () => this.#mapAnew());
    on("map-save", "click", () => this.#saveMap());
    on("add-here", "click", () => this.#pose && this.#name(this.#draft.add(this.#pose, this.#floor)));
    on("place-here", "click", () => {
      const { place } = this.#bench;
      this.#draft.remember();
      if (place && this.#pose) this.#draft.move(place, this.#pose);
    });
    on("place-go", "click", () => this.#send("setup-go", this.#bench.place));
    on("setup-halt", "click", () => this.#send("setup-halt"));
    on("setup-save", "click", () => this.#save());
    onSubmit("floor-form", () => {
      try {
        this.#floor = this.#draft.addFloor(field("floor-name").value);
        dialog.close();
        this.#draw();
      } catch (error) {
        complain(/** @type {Error} */ (error));
      }
    });
    addEventListener("keydown", (event) => {
      const command = { z: event.shiftKey ? "redo" : "undo", y: "redo", s: "save" }[event.key.toLowerCase()];
      if (!command || !(event.ctrlKey || event.metaKey) || event.target instanceof HTMLInputElement || !byId("plan").checkVisibility()) return;
      event.preventDefault();
      byId(`setup-${command}`).click();
    });
    addEventListener("beforeunload", (event) => this.#draft.canUndo && event.preventDefault());
  }

  /**
   * @param {string} command
   * @param {object} [fields]
   */
  #send(command, fields) {
    this.#refusal = "";
    return order(command, fields);
  }

  /** @param {string} tool */
  #take(tool) {
    this.#tool = tool;
    if (tool === "join") this.#chosen = "";
  }

  /** @param {string} name */
  #choose(name) {
    this.#chosen = name;
    this.#floor = this.#draft.named(name)?.floor ?? this.#floor;
    this.#draw();
  }

  /** @param {import("./draft.js").Place} place a new one, whose name the user will want to type */
  #name(place) {
    byId("place-name").blur();
    this.#choose(place.name);
    field("place-name").select();
  }

  /** @param {import("./plan-view.js").Gesture} gesture */
  #follow(gesture) {
    const place = this.#draft.named(gesture.name);
    if (this.#tool === "pose" || (this.#tool === "add" && !place)) {
      this.#plan.showAim(gesture.done ? undefined : gesture);
      if (gesture.done && this.#tool === "add") this.#name(this.#draft.add(aimed(gesture), this.#floor));
      else if (gesture.done) this.#send("setup-pose", { ...aimed(gesture), floor: (this.#robotFloor = this.#floor) }).then(() => byId("tool-move").click());
    } else if (place && this.#tool === "join") {
      const first = this.#bench.place;
      if (gesture.done && first && first !== place) this.#draft.toggleEdge(first, place);
      if (gesture.done) this.#choose(first ? "" : place.name);
    } else if (place) {
      if (gesture.dragged && this.#dragging !== gesture) this.#draft.remember();
      if (gesture.dragged) {
        this.#dragging = gesture;
        this.#draft.move(place, gesture.heading ? aimed({ ...gesture, from: place }) : { ...gesture.to, yaw: place.yaw });
      }
      this.#choose(place.name);
    } else if (gesture.done && !gesture.dragged) {
      this.#choose("");
    }
    return Boolean(place) || this.#tool === "pose" || this.#tool === "add";
  }

  #mapAnew() {
    this.#draft.remember();
    const { floors } = this.#draft.original;
    // There is one mapper, so it maps one floor at a time.
    this.#draft.places.floors.forEach((floor, i) => (floor.map = floor.map === LIVE ? (floors[i]?.map ?? "") : floor.map));
    this.#storey.map = LIVE;
  }

  async #saveMap(storey = this.#storey) {
    const { map } = await ask("setup-map", { floor: storey.name });
    this.#robotFloor = this.#draft.places.floors.indexOf(storey);
    this.#draft.remember();
    storey.map = map;
  }

  async #save() {
    try {
      const mapped = this.#draft.places.floors.find(({ map }) => map === LIVE);
      if (mapped && this.#hasLiveMap) await this.#saveMap(mapped);
      await ask("setup-save", { ...this.#wanted, revision: this.#revision, floor: this.#robotFloor });
    } catch (error) {
      say("save-status", `Not saved: ${/** @type {Error} */ (error).message}`, "aborted");
      return;
    }
    say("save-status", "Saved. The robot is taking it up…", "running");
    await this.load();
    say("save-status", "Saved, and the robot has taken it up. Give it a goal under Mission.", "succeeded");
  }

  async #look() {
    if (!this.#revision || document.hidden || !byId("plan").checkVisibility()) return;
    const { map } = this.#storey;
    const view = await ask("setup-look", { map, version: this.#version });
    // While a floor is being mapped, the robot is on it, whatever it was last told.
    const here = map === LIVE || view.floor === this.#floor;
    this.#pose = here ? view.pose : undefined;
    this.#plan.showRobot(this.#pose, this.#radius, (here && view.laser) || []);
    const trouble = this.#refusal || (view.fault && `The robot says: ${view.fault}.`);
    say("drive-status", trouble || view.news, trouble ? "notice" : "");
    byId("setup-halt").hidden = !view.news.startsWith("Going");
    for (const id of ["add-here", "place-here"]) byId(id).toggleAttribute("disabled", !this.#pose);
    if (view.version === this.#version) return;
    this.#version = view.version;
    if (map === LIVE) this.#hasLiveMap = Boolean(view.map);
    this.#plan.showMap(view.map);
    this.#drawMapStep();
    this.#check();
  }

  #check = paced(async () => {
    const wanted = this.#wanted;
    const { problems } = await ask("setup-check", wanted).catch((error) => ({ problems: [{ about: [], message: error.message }] }));
    if (JSON.stringify(problems) === JSON.stringify(this.#problems)) return;
    this.#problems = problems;
    this.#drawPlaces();
  }, CHECK_MS);

  #drawMapStep() {
    const { map } = this.#storey;
    const waiting = "No map has come. On a robot, start slam_toolbox or another mapper. In the simulator, give 'simulation' a 'building'.";
    if (map === LIVE) say("map-status", this.#hasLiveMap ? "The map grows as you drive. Save it when every room shows." : waiting, this.#hasLiveMap ? "running" : "notice");
    else say("map-status", map ? `The map is ${map}.` : "This floor is open ground, with no map.", map ? "succeeded" : "");
    byId("map-save").hidden = map !== LIVE;
    byId("map-save").toggleAttribute("disabled", !this.#hasLiveMap);
    byId("map-anew").hidden = map === LIVE;
  }

  #drawPlaces() {
    const faulty = new Set(this.#problems.map(({ about }) => about.join(" ")));
    this.#plan.showPlaces(this.#draft, this.#floor, this.#chosen, faulty);
    drawPlaceForm(this.#bench, faulty);
    patch(byId("setup-problems"), this.#problems.map(({ about, message }) => html("li", {}, button({}, message, () => this.#choose(about[0] ?? "")))));
  }

  #draw() {
    const { floors } = this.#draft.places;
    this.#floor = Math.min(this.#floor, floors.length - 1);
    patch(byId("setup-floor"), floors.map(({ name }, value) => html("option", { value }, name)));
    Object.assign(field("setup-floor"), { value: String(this.#floor), hidden: floors.length < 2 });
    for (const tool of Object.keys(HINTS)) set(byId(`tool-${tool}`), { "aria-pressed": tool === this.#tool });
    say("setup-hint", HINTS[this.#tool]);
    byId("setup-undo").toggleAttribute("disabled", !this.#draft.canUndo);
    byId("setup-redo").toggleAttribute("disabled", !this.#draft.canRedo);
    if (this.#draft.canUndo && byId("save-status").matches(".succeeded")) say("save-status", "");
    this.#drawMapStep();
    this.#drawPlaces();
    this.#check();
  }
}

/** @returns {import("./model.js").View} */
export function setUpView() {
  /** @type {SetUp | undefined} */
  let view;
  return () => {
    if (view || !byId("plan").checkVisibility()) return;
    view = new SetUp();
    view.load();
  };
}
