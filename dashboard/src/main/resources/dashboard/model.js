/** How things stand after the frames so far. A live run and a replay go through the same steps. */

/**
 * @typedef {{event: string, time: number, robot?: string, [field: string]: any}} Frame
 * @typedef {{name: string, mode: "simulation" | "robot" | "store" | "replay" | "", set_up?: "first" | "offered" | "never"}} About
 * @typedef {{x: number, y: number, yaw: number}} Pose
 * @typedef {{name: string, above: number, transitions: Record<string, string>, activity: string}} Item
 * @typedef {{id: number, parent: number, parent_node: number, name: string, is_tree: boolean, outcomes: string[], nodes: Item[]}} Behaviour
 * @typedef {{id: number, robot: string, duty: string, objects: string[], kind: string, due: string, deadline: string, standing: string}} Duty
 * @typedef {{box: number[], floor: string, walls: string, radius: number}} Site
 * @typedef {{name: string, style: string, duties: Duty[], vitals?: Frame, storey?: string, pose?: Pose, track: Pose[], behaviours: Behaviour[], latest: Behaviour[]}} Robot
 * @typedef {{text: string, start: number, duration: number, began?: number, ended?: number, state: string}} Step
 * @typedef {{robot: Robot, goal: string, time: number, planner: string, planningMs: number, steps: Step[], over: boolean, reason?: string}} Plan
 * @typedef {{robot: Robot, text: string, state: string, explanation?: string}} Goal
 * @typedef {{id?: string, goal: string, states: Map<string, string>}} Task
 * @typedef {{text: string, added: boolean, source: string, time: number}} Change
 * @typedef {{from: string, to: string, open: boolean, path: Pose[], storey?: string}} Edge
 * @typedef {(model: Model, changed: (...events: string[]) => boolean) => void} View
 */

const KEPT = { track: 3000, log: 300, plans: 12, goals: 100, changes: 200, tasks: 200 };
const PICTURES = new Set(["site", "layout", "pose", "people", "behaviours", "moods", "knowledge", "agenda", "vitals"]);
const COLOURS = 6;

/**
 * @template T
 * @param {T[]} list
 * @param {T} item
 * @param {number} most
 */
function keep(list, item, most) {
  if (list.push(item) > most) list.shift();
}

export class Model {
  time = 0;
  paused = false;
  stopped = false;
  /** @type {Set<string>} */ doubts = new Set();
  /** @type {string | undefined} */ outcome;
  /** @type {{clock: string, time: number} | undefined} the wall's clock as it was last told, and the mission's then */ wall;
  missed = 0;
  /** @type {Map<string, Site>} by the floor's name, which is empty in a world without floors */ sites = new Map();
  /** @type {{name: string, pose: Pose, storey?: string}[]} */ waypoints = [];
  /** @type {Edge[]} */ edges = [];
  /** @type {{name: string, x: number, y: number}[]} */ people = [];
  /** @type {Map<string, Robot>} */ robots = new Map();
  /** @type {Plan[]} */ plans = [];
  /** @type {Goal[]} */ goals = [];
  /** @type {Map<string, Task>} by goal */ tasks = new Map();
  /** @type {Record<string, Record<string, number>> | undefined} */ moods;
  /** @type {Change[]} */ changes = [];
  /** @type {Frame[]} */ log = [];
  /** @type {Frame | undefined} */ trial;

  /** @param {About} about */
  constructor(about) {
    this.about = about;
  }

  /** @param {Frame} frame */
  #robot({ robot: name = "" }) {
    const style = `--robot: var(--robot-${[...this.robots.keys()].filter(Boolean).length % COLOURS})`;
    const robot = this.robots.get(name) ?? { name, style, duties: [], track: [], behaviours: [], latest: [] };
    this.robots.set(name, robot);
    return robot;
  }

  get busy() {
    return this.plans.some((plan) => plan.steps.some((step) => step.state === "running"));
  }

  get duties() {
    return [...this.robots.values()].flatMap((robot) => robot.duties);
  }

  /**
   * What the robot's wall clock read at a time on the mission's, in ISO 8601 without an offset.
   * @param {number} time
   */
  wallAt(time) {
    if (!this.wall) return undefined;
    const local = Date.parse(this.wall.clock.replace(/(Z|[+-][\d:]+)$/, "Z"));
    return new Date(local + Math.round(1000 * (time - this.wall.time))).toISOString();
  }

  /** @param {Frame} frame */
  apply(frame) {
    this.time = frame.time;
    if (frame.clock) this.wall = { clock: frame.clock, time: frame.time };
    if (PICTURES.has(frame.event)) {
      this.#picture(frame);
      return;
    }
    keep(this.log, frame, KEPT.log);
    if (frame.event.startsWith("goal_")) this.#goal(frame);
    else if (frame.event === "step_in_doubt") this.doubts.add(frame.step);
    else if (frame.event === "step_settled") this.doubts.delete(frame.step);
    else if (frame.event.startsWith("step_")) this.#step(frame);
    else if (frame.event.startsWith("task_")) this.#task(frame);
    else if (frame.event === "plan_found") this.#plan(frame);
    else if (frame.event === "replanning") this.#replan(frame);
    else if (frame.event === "duty_finished") this.missed += Number(frame.outcome === "aborted");
    else if (frame.event === "paused") this.paused = frame.paused;
    else if (frame.event === "emergency_stop") this.stopped = frame.engaged;
    else if (frame.event === "trial_finished") this.trial = frame;
    else if (frame.event === "mission_finished") this.outcome = frame.outcome;
  }

  /** @param {Frame} frame */
  #picture(frame) {
    if (frame.event === "site") {
      this.sites.set(frame.storey ?? "", { box: frame.box, floor: frame.floor, walls: frame.walls, radius: frame.radius });
    } else if (frame.event === "agenda") {
      this.#robot(frame).duties = frame.duties;
    } else if (frame.event === "vitals") {
      this.#robot(frame).vitals = frame;
    } else if (frame.event === "layout") {
      this.waypoints = frame.waypoints;
      this.edges = frame.edges;
    } else if (frame.event === "pose") {
      const robot = this.#robot(frame);
      Object.assign(robot, { pose: frame.pose, storey: frame.storey, track: robot.storey === frame.storey ? robot.track : [] });
      keep(robot.track, frame.pose, KEPT.track);
    } else if (frame.event === "behaviours") {
      this.#robot(frame).behaviours = frame.behaviours;
      if (frame.behaviours.length) this.#robot(frame).latest = frame.behaviours;
    } else if (frame.event === "people") {
      this.people = frame.people;
    } else if (frame.event === "moods") {
      this.moods = frame.moods;
      // The mission file's own tasks have no event until a robot takes them.
      Object.values(frame.moods).flatMap(Object.keys).forEach((goal) => this.#taskFor(goal));
    } else if (frame.source !== "start") {
      for (const line of frame.changes.slice(-KEPT.changes)) {
        keep(this.changes, { text: line.slice(1).trim(), added: line[0] === "+", source: frame.source, time: frame.time }, KEPT.changes);
      }
    }
  }

  /** @param {Frame} frame */
  #goal(frame) {
    const robot = this.#robot(frame);
    let goal = this.goals.findLast((one) => one.robot === robot && one.text === frame.goal && isOpen(one));
    if (!goal || frame.event === "goal_started") {
      goal = { robot, text: frame.goal, state: "running" };
      keep(this.goals, goal, KEPT.goals);
    }
    goal.state = frame.outcome ?? (frame.event === "goal_suspended" ? "suspended" : "running");
    goal.explanation = frame.explanation;
    if (goal.state !== "running") this.#plansFor(robot, frame.goal).forEach((plan) => (plan.over = true));
  }

  /**
   * @param {Robot} robot
   * @param {string} goal
   */
  #plansFor(robot, goal) {
    return this.plans.filter((plan) => plan.robot === robot && plan.goal === goal);
  }

  /** @param {Frame} frame */
  #plan(frame) {
    const robot = this.#robot(frame);
    const goal = this.goals.findLast((one) => one.robot === robot && one.state === "running")?.text ?? "";
    const steps = /** @type {string[]} */ (frame.steps).map((text, i) => ({
      text,
      start: frame.time + (frame.starts[i] ?? 0),
      duration: frame.durations[i] ?? 0,
      state: "waiting",
    }));
    keep(this.plans, { robot, goal, time: frame.time, planner: frame.planner, planningMs: frame.planning_ms, steps, over: false }, KEPT.plans);
  }

  /** @param {Frame} frame */
  #replan(frame) {
    const plan = this.#plansFor(this.#robot(frame), frame.goal).at(-1);
    if (plan) Object.assign(plan, { over: true, reason: frame.reason });
  }

  /** @param {Frame} frame */
  #step(frame) {
    const starts = frame.event === "step_started";
    const matches = (/** @type {Step} */ step) => step.text === frame.step && step.state === (starts ? "waiting" : "running");
    const step = this.plans.findLast((plan) => plan.robot === this.#robot(frame) && plan.steps.some(matches))?.steps.find(matches);
    if (step) Object.assign(step, starts ? { state: "running", began: frame.time } : { state: frame.outcome, ended: frame.time });
  }

  /** @param {string} goal */
  #taskFor(goal) {
    /** @type {Task} */
    const task = this.tasks.get(goal) ?? { goal, states: new Map() };
    this.tasks.set(goal, task);
    if (this.tasks.size > KEPT.tasks) this.tasks.delete([...this.tasks.keys()][0]);
    return task;
  }

  /** @param {Frame} frame */
  #task(frame) {
    const task = this.#taskFor(frame.goal);
    if (task.id !== frame.task && frame.event !== "task_finished") Object.assign(task, { id: frame.task, states: new Map() });
    if (frame.event !== "task_added") task.states.set(frame.robot ?? "", frame.outcome ?? "running");
  }
}

/** @param {Goal} goal */
export const isOpen = (goal) => goal.state === "running" || goal.state === "suspended";
