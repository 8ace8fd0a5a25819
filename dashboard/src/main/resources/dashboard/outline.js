/** The tree under edit as an outline, whose nodes are chosen and moved by pointer or by keyboard. */
import { badge, byId, html, set } from "./dom.js";
import { drag } from "./drag.js";
import { groupOf, portsOf, typeOf } from "./tree-file.js";

/** @typedef {import("./tree-file.js").TreeFile} TreeFile */

/** @type {Record<string, {key: string, target: (node: Element) => Element | null, where: import("./tree-file.js").Where}>} */
const MOVES = {
  "move-up": { key: "ArrowUp", target: (node) => node.previousElementSibling, where: "before" },
  "move-down": { key: "ArrowDown", target: (node) => node.nextElementSibling, where: "after" },
  "move-out": { key: "ArrowLeft", target: (node) => node.parentElement, where: "after" },
  "move-in": { key: "ArrowRight", target: (node) => node.previousElementSibling, where: "inside" },
};

export class Outline {
  #view = byId("outline");
  /** @type {Map<Element, HTMLElement>} each node's row */ #rows = new Map();
  #file;
  #changed;

  /**
   * @param {() => TreeFile} file
   * @param {() => void} changed
   */
  constructor(file, changed) {
    this.#file = file;
    this.#changed = changed;
    this.#view.addEventListener("keydown", (event) => this.#press(event));
    for (const id of Object.keys(MOVES)) byId(id).addEventListener("click", () => this.#move(id));
    byId("delete").addEventListener("click", () => {
      file().remove();
      changed();
    });
  }

  /** @param {string} id */
  #move(id) {
    const node = this.#file().selected;
    if (node && this.#file().put(node, MOVES[id].target(node), MOVES[id].where)) this.#changed();
  }

  /** @param {KeyboardEvent} event */
  #press(event) {
    const file = this.#file();
    const { nodes, selected } = file;
    if (!selected) return;
    const index = nodes.indexOf(selected);
    const move = Object.keys(MOVES).find((id) => MOVES[id].key === event.key);
    /** @type {Record<string, Element | null | undefined>} */
    const steps = { ArrowUp: nodes[index - 1], ArrowDown: nodes[index + 1], ArrowLeft: selected.parentElement, ArrowRight: selected.firstElementChild, Home: nodes[0], End: nodes.at(-1) };
    if (event.altKey && move) this.#move(move);
    else if (event.key === "Delete" || event.key === "Backspace") byId("delete").click();
    else if (event.key === "Enter") byId("ports").querySelector("input")?.focus();
    else if (event.key in steps) this.#choose(steps[event.key] ?? selected);
    else return;
    event.preventDefault();
  }

  /** @param {Element} node */
  #choose(node) {
    this.#file().select(node);
    this.#changed();
  }

  /**
   * @param {PointerEvent} press
   * @param {Element} node one of the tree, or a new one
   */
  drag(press, node) {
    const file = this.#file();
    drag(press, typeOf(node), (x, y) => {
      const under = document.elementFromPoint(x, y);
      this.#rows.forEach((row) => delete row.dataset.drop);
      if (!this.#view.contains(under)) return undefined;
      const [target, row] = [...this.#rows].find(([, one]) => y <= one.getBoundingClientRect().bottom + 2) ?? [];
      if (!target || !row) {
        const root = file.tree.firstElementChild;
        return () => file.put(node, root ?? file.tree, "inside") && this.#changed();
      }
      const { top, height } = row.getBoundingClientRect();
      const share = (y - top) / height;
      /** @type {import("./tree-file.js").Where[]} */
      const wishes = share < 0.3 ? ["before", "inside"] : share > 0.7 && !target.childElementCount ? ["after", "inside"] : ["inside", share < 0.5 ? "before" : "after"];
      const where = wishes.find((wish) => file.canPut(node, target, wish));
      if (where) row.dataset.drop = where;
      return where && (() => file.put(node, target, where) && this.#changed());
    });
  }

  /**
   * @param {Element} node
   * @param {number} level
   * @returns {HTMLElement[]}
   */
  #drawNode(node, level) {
    const file = this.#file();
    const chosen = node === file.selected;
    const grip = html("span", { class: "grip", "aria-hidden": true }, "⠿");
    const ports = portsOf(node).map(({ name, value }) => `${name}=${value}`);
    const row = html(
      "div",
      { class: `node ${groupOf(file.kindOf(node))}`, role: "treeitem", "aria-level": level, "aria-selected": chosen, tabindex: chosen ? 0 : -1 },
      grip,
      html("b", {}, typeOf(node)),
      node.getAttribute("name") ?? "",
      html("code", {}, ports.join(" ")),
      html("span", { class: "status" }),
    );
    row.addEventListener("click", () => this.#choose(node));
    // A finger drags by the grip, so that it can still scroll.
    row.addEventListener("pointerdown", (press) => (press.pointerType !== "touch" || press.target === grip) && this.drag(press, node));
    this.#rows.set(node, row);
    const children = [...node.children].flatMap((child) => this.#drawNode(child, level + 1));
    return children.length ? [row, html("div", { role: "group" }, ...children)] : [row];
  }

  draw() {
    const file = this.#file();
    const node = file.selected;
    const focused = this.#view.contains(document.activeElement);
    this.#rows.clear();
    this.#view.replaceChildren(...[...file.tree.children].flatMap((top) => this.#drawNode(top, 1)));
    for (const [id, { target, where }] of Object.entries(MOVES)) {
      const other = node && target(node);
      byId(id).toggleAttribute("disabled", !(node && other && file.canPut(node, other, where)));
    }
    byId("delete").toggleAttribute("disabled", !node);
    const row = node && this.#rows.get(node);
    if (focused) row?.focus();
  }

  /** @param {Map<Element | undefined, string>} problems */
  mark(problems) {
    this.#rows.forEach((row, node) => set(row, { title: problems.get(node) }).classList.toggle("wrong", problems.has(node)));
  }

  /**
   * Lights the nodes as they stand in the newest running tree that has this one's name and shape.
   * @param {import("./model.js").Behaviour[]} running
   */
  light(running) {
    const { tree } = this.#file();
    const id = tree.getAttribute("ID") ?? "";
    /** @type {Map<Element, string>} */
    const activities = new Map();
    for (const { name, nodes } of running.filter((behaviour) => behaviour.is_tree)) {
      /** @type {(parent: Element, above: number) => void} */
      const match = (parent, above) => {
        const indices = [...nodes.keys()].filter((i) => nodes[i].above === above);
        if (indices.length !== parent.childElementCount) return;
        [...parent.children].forEach((node, i) => {
          const live = nodes[indices[i]];
          if (!live.name.includes(typeOf(node)) && live.name !== node.getAttribute("ID")) return;
          activities.set(node, live.activity.toLowerCase());
          match(node, indices[i]);
        });
      };
      const asSubtree = nodes.findIndex((node) => node.name === id);
      if (name === id || asSubtree >= 0) match(tree, name === id ? -1 : asSubtree);
    }
    this.#rows.forEach((row, node) => {
      const activity = activities.get(node) ?? "idle";
      for (const name of ["running", "success", "failure"]) row.classList.toggle(name, name === activity);
      row.lastElementChild?.replaceChildren(activity === "idle" ? "" : badge(activity));
    });
  }
}
