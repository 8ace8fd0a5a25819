/** Shows the running machines and trees, one or all, with what is active lit. */
import { layOut, packed } from "./behaviour-layout.js";
import { byId, field, html, patch } from "./dom.js";

const MOST_ZOOM = 1.5;
const ALL = "All";
const NEWEST = "Newest";

/** The style sheet in the page's present colours, which a canvas cannot take from CSS by itself. */
function styles() {
  const probe = document.body.appendChild(html("span"));
  const [panel, sunken, line, text, faint, accent, good, bad] = ["panel", "sunken", "line", "text", "faint", "accent", "good", "bad"].map((name) => {
    probe.style.color = `var(--${name})`;
    return getComputedStyle(probe).color;
  });
  const font = { "font-family": getComputedStyle(probe).fontFamily };
  probe.remove();
  const rules = {
    node: { ...font, "font-size": 13, color: text, shape: "round-rectangle", "text-valign": "center", "background-color": panel, "border-width": 1.5, "border-color": faint },
    "[label]": { label: "data(label)" },
    ".corner": { width: 1, height: 1, opacity: 0 },
    "node[width]": { width: "data(width)", height: "data(height)" },
    ".outcome": { "corner-radius": 16, "border-color": line, color: faint },
    ".good": { "border-color": good, color: good },
    ":parent": { "text-valign": "top", "text-margin-y": -3, "font-weight": "bold", padding: 14 },
    ".behaviour": { "background-color": sunken, "border-color": line, color: faint },
    "node[activity='running']": { "background-color": accent, "border-color": accent, color: panel, "font-weight": "bold" },
    ":parent[activity='running']": { "background-opacity": 0.15, color: accent },
    "node[activity='success']": { "border-color": good, "border-width": 2.5, color: good },
    "node[activity='failure']": { "border-color": bad, "border-width": 2.5, "border-style": "dashed", color: bad },
    edge: { ...font, "font-size": 11, color: faint, width: 1.5, "line-color": faint, "text-background-color": sunken, "text-background-opacity": 1, "text-background-padding": 2 },
    ".transition": { "curve-style": "bezier", "target-arrow-shape": "triangle", "target-arrow-color": faint },
    ".bent": { "curve-style": "unbundled-bezier", "control-point-weights": "data(along)", "control-point-distances": "data(across)", "edge-distances": "node-position" },
    ".branch": { "curve-style": "taxi", "taxi-direction": "rightward", "taxi-turn": "18px", "taxi-turn-min-distance": 2 },
  };
  return /** @type {import("cytoscape").StylesheetJson} */ (Object.entries(rules).map(([selector, style]) => ({ selector, style })));
}

/** @returns {import("./model.js").View} */
export function behavioursView() {
  const container = byId("graph");
  const graph = cytoscape({ container, autoungrabify: true, autounselectify: true, boxSelectionEnabled: false, minZoom: 0.05, maxZoom: 4 });
  /** @type {import("./model.js").Robot[]} */
  let robots = [];
  /** @type {Record<string, string>} by view; beside the map there is room to read only one */
  const choices = { mission: NEWEST };
  const view = () => document.body.dataset.view ?? "";
  let drawn = "";

  function fit() {
    graph.resize().fit(undefined, 16);
    if (graph.zoom() > MOST_ZOOM) graph.zoom(MOST_ZOOM);
    graph.center();
  }

  function draw() {
    // When nothing runs, the last picture stays, unlit: a short machine would otherwise be gone before it was read.
    const ended = robots.every((robot) => !robot.behaviours.length);
    const all = robots.flatMap((robot) => {
      const family = ended ? robot.latest : robot.behaviours;
      return family.map((behaviour) => ({ robot: robot.name, family, behaviour, label: `${robot.name} ${behaviour.name}`.trim() }));
    });
    const chosen = choices[view()] ?? ALL;
    patch(byId("shown"), [...new Set([ALL, NEWEST, ...all.map((one) => one.label), chosen])].map((label) => html("option", { value: label }, label)));
    field("shown").value = chosen;

    const outermost = all.filter(({ behaviour }) => !behaviour.parent);
    const tops = chosen === ALL ? outermost : chosen === NEWEST ? outermost.slice(-1) : all.filter(({ label }) => label === chosen);
    const aspect = container.clientWidth / container.clientHeight;
    const shape = JSON.stringify([chosen, aspect.toFixed(1), all.map(({ robot, behaviour }) => [robot, behaviour.id, behaviour.name, behaviour.nodes.length])]);
    if (shape !== drawn) {
      drawn = shape;
      graph.elements().remove();
      graph.add(packed(tops.map(({ behaviour, family, robot }) => layOut(behaviour, family, robot)), aspect));
      fit();
    }
    graph.batch(() => {
      for (const { robot, behaviour } of all) {
        behaviour.nodes.forEach((node, i) => graph.getElementById(`${robot}/${behaviour.id}/${i}`).data("activity", ended ? "idle" : node.activity.toLowerCase()));
      }
    });
    const active = all.map(({ behaviour, label }) => `${label}: ${behaviour.nodes.findLast((node) => node.activity === "RUNNING")?.name ?? "starting"}`);
    byId("active").textContent = !all.length ? "" : ended ? "Nothing is running; this ran last." : active.join("  ·  ");
    byId("no-behaviour").hidden = tops.length > 0;
  }

  new ResizeObserver(fit).observe(container);
  byId("fit").addEventListener("click", fit);
  byId("shown").addEventListener("change", () => {
    choices[view()] = field("shown").value;
    draw();
  });

  return (model, changed) => {
    if (changed()) graph.style(styles());
    robots = [...model.robots.values()];
    if (changed("behaviours") && container.checkVisibility()) draw();
  };
}
