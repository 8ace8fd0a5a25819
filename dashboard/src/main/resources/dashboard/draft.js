/** The places of a mission under edit, with undo. */

/**
 * @typedef {{x: number, y: number, yaw?: number}} Spot
 * @typedef {Spot & {name: string, was: string, floor: number, charger: boolean}} Place
 * @typedef {{from: string, to: string, passage: boolean}} Link
 * @typedef {{floors: {name: string, map: string}[], waypoints: Place[], edges: Link[], start: string}} Places
 */

/** In place of a file's name, for the map that is being made. */
export const LIVE = "*";
const UNDO_DEPTH = 200;
const NAME = /^[\p{L}\p{N}_][\p{L}\p{N}_-]*$/u;

/** @param {number} number */
const rounded = (number) => Math.round(number * 100) / 100;

/** @param {string} typed */
const asName = (typed) => typed.trim().toLowerCase().replace(/\s+/g, "_");

/**
 * @param {Link} edge
 * @param {string} name
 */
export const touches = (edge, name) => edge.from === name || edge.to === name;

export class Draft {
  /** @type {string[]} */ #past = [];
  /** @type {string[]} */ #future = [];
  #saved;

  /** @param {Places} places */
  constructor(places) {
    this.places = places;
    this.#saved = JSON.stringify(places);
  }

  get canUndo() {
    return this.#past.length > 0;
  }

  get canRedo() {
    return this.#future.length > 0;
  }

  /** @returns {Places} as they are in the file */
  get original() {
    return JSON.parse(this.#saved);
  }

  /** Call it before each change that is to be undone as one. */
  remember() {
    this.#past = [...this.#past.slice(-UNDO_DEPTH), JSON.stringify(this.places)];
    this.#future = [];
  }

  /** @param {boolean} back */
  travel(back) {
    const state = (back ? this.#past : this.#future).pop();
    if (!state) return;
    (back ? this.#future : this.#past).push(JSON.stringify(this.places));
    this.places = JSON.parse(state);
  }

  /** @param {string} name */
  named(name) {
    return this.places.waypoints.find((place) => place.name === name);
  }

  /**
   * Where edges are listed, it is joined to the nearest, so that it can be reached.
   * @param {Spot} spot
   * @param {number} floor
   */
  add(spot, floor) {
    this.remember();
    let number = 1;
    while (this.named(`place${number}`)) number++;
    const place = { name: `place${number}`, was: "", floor, charger: false, x: 0, y: 0 };
    this.move(place, spot);
    const away = (/** @type {Place} */ other) => Math.hypot(other.x - spot.x, other.y - spot.y);
    const [nearest] = this.places.waypoints.filter((other) => other.floor === floor).toSorted((a, b) => away(a) - away(b));
    if (nearest && this.places.edges.some((edge) => !edge.passage)) this.places.edges.push({ from: nearest.name, to: place.name, passage: false });
    this.places.waypoints.push(place);
    this.places.start ||= place.name;
    return place;
  }

  /**
   * @param {Place} place
   * @param {Spot} spot
   */
  move(place, { x, y, yaw }) {
    Object.assign(place, { x: rounded(x), y: rounded(y), yaw: yaw === undefined ? undefined : rounded(yaw) });
  }

  /**
   * Throws if the name will not do.
   * @param {Place} place
   * @param {string} typed
   */
  rename(place, typed) {
    const name = asName(typed);
    if (name === place.name) return;
    if (!NAME.test(name) || name === "stopped_here") throw new Error("A name has letters, digits, _ and -.");
    if (this.named(name)) throw new Error(`There is a waypoint ${name} already. You can move that one.`);
    this.remember();
    const renamed = (/** @type {string} */ old) => (old === place.name ? name : old);
    this.places.edges = this.places.edges.map((edge) => ({ ...edge, from: renamed(edge.from), to: renamed(edge.to) }));
    this.places.start = renamed(this.places.start);
    place.name = name;
    // One that takes the name of a deleted waypoint is that one, with all that is known of it.
    const deleted = this.original.waypoints.some((old) => old.name === name && old.floor === place.floor) && !this.places.waypoints.some((other) => other.was === name);
    if (!place.was && deleted) place.was = name;
  }

  /** @param {Place} place */
  remove(place) {
    this.remember();
    const { places } = this;
    places.waypoints = places.waypoints.filter((other) => other !== place);
    places.edges = places.edges.filter((edge) => !touches(edge, place.name));
    if (places.start === place.name) places.start = places.waypoints[0]?.name ?? "";
  }

  /**
   * Draws the edge, or takes away the one that is there. Between floors it is a lift.
   * @param {Place} first
   * @param {Place} second
   */
  toggleEdge(first, second) {
    this.remember();
    const others = this.places.edges.filter((edge) => !(touches(edge, first.name) && touches(edge, second.name)));
    if (others.length === this.places.edges.length) others.push({ from: first.name, to: second.name, passage: first.floor !== second.floor });
    this.places.edges = others;
  }

  /**
   * Throws if the name will not do.
   * @param {string} typed
   */
  addFloor(typed) {
    const name = asName(typed);
    const { floors } = this.places;
    if (!NAME.test(name) || floors.some((floor) => (floor.name || "ground") === name)) throw new Error("A floor needs a name of its own, of letters, digits, _ and -.");
    this.remember();
    floors[0].name ||= "ground";
    return floors.push({ name, map: "" }) - 1;
  }
}
