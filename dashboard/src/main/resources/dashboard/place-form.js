/** The list of waypoints in the set-up view, and the form for the chosen one. */
import { button, byId, field, html, patch } from "./dom.js";
import { touches } from "./draft.js";
import { complain } from "./server.js";

/**
 * @typedef {object} Bench what the form works on
 * @property {import("./draft.js").Draft} draft
 * @property {import("./draft.js").Place | undefined} place the chosen one
 * @property {(name: string) => void} choose draws everything anew, too
 */

/** @param {string} id */
const typedNumber = (id) => (field(id).value === "" ? undefined : Number(field(id).value));

/** @param {() => Bench | undefined} bench */
export function listenToPlaceForm(bench) {
  /** @type {(id: string, type: string, edit: (draft: Bench["draft"], place: import("./draft.js").Place) => void) => void} */
  const on = (id, type, edit) =>
    byId(id).addEventListener(type, () => {
      const { draft, place, choose } = bench() ?? {};
      if (!draft || !place) return;
      try {
        edit(draft, place);
      } catch (error) {
        complain(/** @type {Error} */ (error));
        field("place-name").value = place.name;
      }
      choose?.(place.name);
    });
  on("place-name", "change", (draft, place) => draft.rename(place, field("place-name").value));
  // Enter hands the keys back to driving.
  byId("place-name").addEventListener("keydown", (event) => event.key === "Enter" && byId("place-name").blur());
  for (const id of ["place-x", "place-y", "place-yaw"]) {
    on(id, "change", (draft, place) => {
      const heading = typedNumber("place-yaw");
      draft.remember();
      draft.move(place, { x: typedNumber("place-x") ?? place.x, y: typedNumber("place-y") ?? place.y, yaw: heading === undefined ? undefined : (heading * Math.PI) / 180 });
    });
  }
  on("place-start", "change", (draft, place) => {
    draft.remember();
    draft.places.start = place.name;
  });
  on("place-charger", "change", (draft, place) => {
    draft.remember();
    place.charger = field("place-charger").checked;
  });
  on("place-join", "change", (draft, place) => {
    const other = draft.named(field("place-join").value);
    if (other) draft.toggleEdge(place, other);
  });
  on("place-delete", "click", (draft, place) => draft.remove(place));
}

/**
 * @param {Bench} bench
 * @param {import("./draft.js").Place} place
 * @param {import("./draft.js").Link} edge
 */
function edgeRow({ draft, choose }, place, edge) {
  const other = /** @type {import("./draft.js").Place} */ (draft.named(edge.from === place.name ? edge.to : edge.from));
  const door = html("input", { type: "checkbox", checked: edge.passage || undefined, "data-key": `door ${other.name}` });
  door.addEventListener("change", () => {
    draft.remember();
    edge.passage = door.checked;
    choose(place.name);
  });
  const kind = other.floor === place.floor ? html("label", {}, door, " door") : html("span", { class: "hint" }, `lift to ${draft.places.floors[other.floor].name}`);
  const cut = button({ "aria-label": `Remove the edge to ${other.name}` }, "×", () => {
    draft.toggleEdge(place, other);
    choose(place.name);
  });
  return html("li", {}, html("span", {}, other.name), kind, cut);
}

/**
 * @param {Bench} bench
 * @param {Set<string>} faulty
 */
export function drawPlaceForm(bench, faulty) {
  const { draft, place, choose } = bench;
  const { edges, start, waypoints } = draft.places;
  const chip = (/** @type {string} */ name) => button({ "data-key": name, "aria-pressed": name === place?.name, class: faulty.has(name) ? "aborted" : "" }, name, () => choose(name));
  patch(byId("place-list"), waypoints.map(({ name }) => chip(name)));
  byId("place-form").hidden = !place;
  if (!place) return;
  const values = { "place-name": place.name, "place-x": place.x, "place-y": place.y, "place-yaw": place.yaw === undefined ? "" : Math.round((place.yaw * 180) / Math.PI) };
  for (const [id, value] of Object.entries(values)) {
    if (document.activeElement !== field(id)) field(id).value = String(value);
  }
  Object.assign(field("place-start"), { checked: place.name === start, disabled: place.name === start });
  field("place-charger").checked = place.charger;
  const own = edges.filter((edge) => touches(edge, place.name));
  byId("place-edges").replaceChildren(...own.map((edge) => edgeRow(bench, place, edge)));
  const others = waypoints.filter((other) => other !== place && !own.some((edge) => touches(edge, other.name)));
  patch(byId("place-join"), [html("option", { value: "" }, "Join to…"), ...others.map(({ name }) => html("option", { value: name }, name))]);
  field("place-join").value = "";
}
