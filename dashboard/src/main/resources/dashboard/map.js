/** The map: rooms, waypoints, edges, people, and the robots with their tracks. */
import { byId, field, html, patch, set, svg } from "./dom.js";
import { order } from "./server.js";

/** @param {{x: number, y: number}[]} path */
const points = (path) => path.map(({ x, y }) => `${x},${y}`).join(" ");

/**
 * A mark that keeps its size on the screen however large the map is.
 * @param {{x: number, y: number}} place
 * @param {...Node} shapes
 */
const pin = ({ x, y }, ...shapes) => svg("g", { transform: `translate(${x} ${y})` }, svg("g", { class: "pin" }, ...shapes));

/** @param {{x: number, y: number}[]} path */
function halfway(path) {
  const lengths = path.slice(1).map((to, i) => Math.hypot(to.x - path[i].x, to.y - path[i].y));
  let left = lengths.reduce((sum, length) => sum + length, 0) / 2;
  for (const [i, length] of lengths.entries()) {
    if (left < length) {
      const [from, to] = [path[i], path[i + 1]];
      return { x: from.x + ((to.x - from.x) * left) / length, y: from.y + ((to.y - from.y) * left) / length };
    }
    left -= length;
  }
  return path[0];
}

/**
 * @param {import("./model.js").Edge} edge
 * @param {import("./model.js").Model} model
 */
function drawEdge({ from, to, open, path }, model) {
  const [start, end] = [from, to].map((name) => model.waypoints.filter((waypoint) => waypoint.name === name).map(({ pose }) => pose));
  const way = [...start, ...path, ...end];
  const edge = svg(
    "g",
    { class: open ? "edge" : "edge blocked", "data-key": `${from} ${to}` },
    svg("title", {}, `${from} – ${to}${open ? "" : ", blocked"}`),
    svg("polyline", { class: "reach", points: points(way) }),
    svg("polyline", { class: "way", points: points(way) }),
    pin(halfway(way), svg("circle", { r: 9 }), svg("rect", { x: -5.5, y: -1.5, width: 11, height: 3 })),
  );
  if (model.about.mode === "simulation") {
    const toggle = () => order("block", { from, to, on: open });
    set(edge, { role: "button", tabindex: 0, "aria-label": `Block the way between ${from} and ${to}`, "aria-pressed": !open });
    edge.addEventListener("click", toggle);
    edge.addEventListener("keydown", (event) => {
      if (event.key !== "Enter" && event.key !== " ") return;
      event.preventDefault();
      toggle();
    });
  }
  return edge;
}

/**
 * @param {import("./model.js").Robot} robot
 * @param {number} radius
 */
function drawRobot(robot, radius) {
  const shape = [svg("circle", { class: "halo", r: 1.6 }), svg("circle", { class: "hull", r: 1 }), svg("path", { d: "M.7 0L-.45 .5L-.2 0L-.45-.5z" })];
  return svg(
    "g",
    { class: "robot" },
    svg("g", {}, svg("g", { style: `transform: scale(max(${radius}, 9 * var(--scale)))` }, ...shape)),
    pin({ x: 0, y: radius }, svg("text", {}, robot.name)),
  );
}

/**
 * @param {import("./model.js").Robot[]} robots
 * @param {number} radius
 */
function moveRobots(robots, radius) {
  const layer = byId("robots");
  if (layer.children.length !== robots.length) layer.replaceChildren();
  robots.forEach((robot, i) => {
    const { x, y, yaw } = /** @type {import("./model.js").Pose} */ (robot.pose);
    const mark = layer.children[i] ?? drawRobot(robot, radius);
    set(mark, { style: `${robot.style}; transform: translate(${x}px, ${y}px)` });
    set(mark.children[0], { transform: `rotate(${(yaw * 180) / Math.PI})` });
    const beneath = robots.slice(0, i).filter(({ pose }) => pose && Math.hypot(pose.x - x, pose.y - y) < 0.5).length;
    mark.querySelector("text")?.setAttribute("y", String(20 + 13 * beneath));
    if (!mark.isConnected) layer.append(mark);
  });
  byId("tracks").replaceChildren(...robots.map((robot) => svg("polyline", { style: robot.style, points: points(robot.track) })));
}

/**
 * @param {() => void} redraw
 * @returns {import("./model.js").View}
 */
export function mapView(redraw) {
  const map = byId("map");
  const choice = field("storey");
  let box = [0, 0, 1, 1];
  let shown = "";

  function rescale() {
    const scale = Math.max(box[2] / map.clientWidth, box[3] / map.clientHeight);
    if (Number.isFinite(scale)) set(map, { style: `--scale: ${scale}` });
  }
  new ResizeObserver(rescale).observe(map);
  choice.addEventListener("change", redraw);

  return (model, changed) => {
    if (changed("site")) {
      choice.hidden = model.sites.size < 2;
      patch(choice, ["", ...model.sites.keys()].map((name) => html("option", { value: name }, name || "the robot's floor")));
    }
    const robots = [...model.robots.values()].filter((robot) => robot.pose);
    const storey = choice.value || (robots[0]?.storey ?? "");
    const moved = storey !== shown;
    const site = model.sites.get(storey);
    const isHere = (/** @type {{storey?: string}} */ thing) => (thing.storey ?? "") === storey;
    shown = storey;
    if (moved || changed("site")) {
      box = site?.box ?? box;
      set(map, { viewBox: box.join(" ") });
      set(byId("floor"), { d: site?.floor });
      set(byId("walls"), { d: site?.walls });
      byId("no-map").hidden = Boolean(model.sites.size);
      byId("robots").replaceChildren();
      rescale();
    }
    if (moved || changed("layout")) {
      patch(byId("edges"), model.edges.filter(isHere).map((edge) => drawEdge(edge, model)));
      patch(byId("waypoints"), model.waypoints.filter(isHere).map(({ name, pose }) => pin(pose, svg("circle", { r: 5 }), svg("text", { y: -14 }, name))));
      byId("map-hint").textContent = model.about.mode === "simulation" && model.edges.length ? "Click an edge to block or open it" : "";
    }
    if (changed("people")) {
      const figure = () => [svg("circle", { cy: -6, r: 4.5 }), svg("path", { d: "M-8 8a8 8 0 0 1 16 0z" })];
      patch(byId("people"), model.people.map((person) => pin(person, ...figure(), svg("text", { y: 22 }, person.name))));
    }
    if (moved || changed("pose", "site")) moveRobots(robots.filter(isHere), site?.radius ?? 0);
  };
}
