/** The floor plan of the set-up view. It draws in metres, with y turned downwards, and tells what is done on it. */
import { byId, patch, set, svg } from "./dom.js";

const MARGIN = 1;
const DRAG_PIXELS = 8;
const [NEAREST, FURTHEST] = [0.002, 2];

/**
 * @typedef {import("./draft.js").Spot} Spot
 * @typedef {{name: string, heading: boolean, from: Spot, to: Spot, dragged: boolean, done: boolean}} Gesture on the waypoint of that name, or on none
 */

/** @param {number} radians */
const degrees = (radians) => (-radians * 180) / Math.PI;

/** @param {Spot} spot */
const at = ({ x, y }) => `translate(${x} ${-y})`;

export class PlanView {
  #plan = byId("plan");
  #centre = { x: 0, y: 0 };
  /** Metres to a pixel. */
  #scale = 0.02;
  /** Until the user pans or zooms, it keeps everything in sight. */
  #fitting = true;
  #pressed = false;

  /** @param {(gesture: Gesture) => boolean} follow gives whether it has a use for the gesture; if not, a drag pans */
  constructor(follow) {
    this.#plan.addEventListener("pointerdown", (press) => this.#track(press, follow));
    this.#plan.addEventListener("wheel", (event) => {
      event.preventDefault();
      this.zoom(event.deltaY > 0 ? 1.15 : 1 / 1.15, this.#spotOf(event));
    });
    new ResizeObserver(() => this.#frame()).observe(this.#plan);
  }

  /** @param {MouseEvent} event */
  #spotOf({ clientX, clientY }) {
    const box = this.#plan.getBoundingClientRect();
    return { x: this.#centre.x + (clientX - box.left - box.width / 2) * this.#scale, y: this.#centre.y - (clientY - box.top - box.height / 2) * this.#scale };
  }

  /**
   * @param {PointerEvent} press
   * @param {(gesture: Gesture) => boolean} follow
   */
  #track(press, follow) {
    if (press.button !== 0 || this.#pressed) return;
    const target = /** @type {Element} */ (press.target);
    const from = this.#spotOf(press);
    const gesture = { name: target.closest("[data-name]")?.getAttribute("data-name") ?? "", heading: target.matches(".handle"), from, to: from, dragged: false, done: false };
    const listening = new AbortController();
    this.#pressed = true;
    const step = (/** @type {PointerEvent} */ event) => {
      if (event.pointerId !== press.pointerId) return;
      gesture.dragged ||= Math.hypot(event.clientX - press.clientX, event.clientY - press.clientY) > DRAG_PIXELS;
      Object.assign(gesture, { to: this.#spotOf(event), done: event.type !== "pointermove" });
      if (gesture.done) {
        listening.abort();
        this.#pressed = false;
      }
      if (event.type === "pointercancel" || follow(gesture) || !gesture.dragged) return;
      this.#centre = { x: this.#centre.x + from.x - gesture.to.x, y: this.#centre.y + from.y - gesture.to.y };
      this.#fitting = false;
      this.#frame();
    };
    for (const type of /** @type {const} */ (["pointermove", "pointerup", "pointercancel"])) addEventListener(type, step, { signal: listening.signal });
  }

  /**
   * @param {number} factor above 1 shows more
   * @param {Spot} fixed
   */
  zoom(factor, fixed = this.#centre) {
    const change = Math.max(NEAREST, Math.min(FURTHEST, this.#scale * factor)) / this.#scale;
    this.#centre = { x: fixed.x + (this.#centre.x - fixed.x) * change, y: fixed.y + (this.#centre.y - fixed.y) * change };
    this.#scale *= change;
    this.#fitting = false;
    this.#frame();
  }

  fit() {
    this.#fitting = true;
    this.#frame();
  }

  #frame() {
    const { width, height } = this.#plan.getBoundingClientRect();
    if (!width || !height) return;
    if (this.#fitting && !this.#pressed) {
      const boxes = [.../** @type {NodeListOf<SVGGraphicsElement>} */ (this.#plan.querySelectorAll(".extent"))].map((part) => part.getBBox()).filter((box) => box.width > 0);
      const [left, right] = [Math.min(...boxes.map((box) => box.x)), Math.max(...boxes.map((box) => box.x + box.width))];
      const [top, bottom] = [Math.min(...boxes.map((box) => box.y)), Math.max(...boxes.map((box) => box.y + box.height))];
      if (boxes.length) {
        this.#centre = { x: (left + right) / 2, y: -(top + bottom) / 2 };
        this.#scale = Math.max((right - left + MARGIN) / width, (bottom - top + MARGIN) / height, 0.008);
      }
    }
    const [across, down] = [width * this.#scale, height * this.#scale];
    set(this.#plan, { viewBox: `${this.#centre.x - across / 2} ${-this.#centre.y - down / 2} ${across} ${down}`, style: `--scale: ${this.#scale}` });
  }

  /** @param {{origin: import("./model.js").Pose, floor: string, walls: string} | undefined} map */
  showMap(map) {
    set(byId("plan-map"), { transform: map && `${at(map.origin)} rotate(${degrees(map.origin.yaw)})` });
    set(byId("plan-floor"), { d: map?.floor });
    set(byId("plan-walls"), { d: map?.walls });
    this.#frame();
  }

  /**
   * @param {import("./model.js").Pose | undefined} pose
   * @param {number} radius
   * @param {number[][]} laser
   */
  showRobot(pose, radius, laser) {
    set(byId("plan-robot"), { transform: pose && `${at(pose)} rotate(${degrees(pose.yaw)}) scale(${radius})`, display: pose ? undefined : "none" });
    set(byId("plan-laser"), { d: laser.map(([x, y]) => `M${x} ${-y}h0`).join("") });
    this.#frame();
  }

  /** @param {Gesture | undefined} gesture one that is giving a heading */
  showAim(gesture) {
    set(byId("plan-aim"), { d: gesture && `M${gesture.from.x} ${-gesture.from.y}L${gesture.to.x} ${-gesture.to.y}` });
  }

  /**
   * @param {import("./draft.js").Draft} draft
   * @param {number} floor
   * @param {string} chosen
   * @param {Set<string>} faulty the names of waypoints, and of edges as their two ends
   */
  showPlaces(draft, floor, chosen, faulty) {
    const { edges, start, waypoints } = draft.places;
    const here = waypoints.filter((place) => place.floor === floor);
    /** @type {Set<string>} */
    const lifts = new Set();
    const lines = edges.flatMap(({ from, to, passage }) => {
      const [first, second] = [from, to].map((name) => here.find((place) => place.name === name));
      if (first && second) return [svg("path", { class: `${passage ? "door" : ""} ${faulty.has(`${from} ${to}`) ? "faulty" : ""}`, d: `M${first.x} ${-first.y}L${second.x} ${-second.y}` })];
      lifts.add(from).add(to);
      return [];
    });
    const mark = (/** @type {import("./draft.js").Place} */ place) => {
      const roles = [place.name === start && "start", place.charger && "charger", lifts.has(place.name) && "lift"].filter(Boolean).join(", ");
      const arrow = [svg("path", { class: place.yaw === undefined ? "unset" : "", d: "M9 0H24M19 -4L25 0L19 4" }), ...(place.name === chosen ? [svg("circle", { class: "handle", cx: 38, r: 9 })] : [])];
      return svg(
        "g",
        { class: `place ${place.name === chosen ? "chosen" : ""} ${faulty.has(place.name) ? "faulty" : ""}`, transform: at(place), "data-name": place.name },
        svg("g", { class: "pin" }, svg("circle", { class: "reach", r: 20 }), svg("g", { transform: `rotate(${degrees(place.yaw ?? 0)})` }, ...arrow), svg("circle", { class: "dot", r: 8 }), svg("text", { y: -15 }, place.name), svg("text", { class: "roles", y: 24 }, roles)),
      );
    };
    patch(byId("plan-edges"), lines);
    patch(byId("plan-places"), here.map(mark));
    // The marks keep their size on the screen, so they cannot say how far to zoom out.
    set(byId("plan-spread"), { d: here.map(({ x, y }) => `M${x - 0.5} ${-y - 0.5}l1 1`).join("") });
    this.#frame();
  }
}
