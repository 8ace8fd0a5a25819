/** A file of behaviour trees under edit. It works on the XML itself, so comments, includes and unknown parts survive. */

/**
 * @typedef {{name: string, preset: string, type: string, direction: string}} Port
 * @typedef {{tag: string, children: number, model: string, ports: Port[]}} Kind
 * @typedef {"before" | "after" | "inside"} Where
 */

const WRAPPERS = new Set(["Action", "Condition", "Control", "Decorator"]);
/** @type {Record<string, string>} */
const VERSION_3 = { SequenceStar: "SequenceWithMemory", RetryUntilSuccesful: "RetryUntilSuccessful", SubTreePlus: "SubTree" };
/** @type {Record<string, string>} */
const PORT_MODELS = { IN: "input_port", OUT: "output_port", IN_OUT: "inout_port" };
const CONDITIONS = new Set(["ScriptCondition", "WasEntryUpdated"]);
const UNDO_DEPTH = 200;

/** @param {Element} node */
export const typeOf = (node) => (WRAPPERS.has(node.tagName) ? (node.getAttribute("ID") ?? "") : node.tagName);

/** @param {Element} node */
export const portsOf = (node) => [...node.attributes].filter(({ name }) => name !== "name" && !(name === "ID" && WRAPPERS.has(node.tagName)));

/** @param {Kind | undefined} kind */
export const groupOf = (kind) => (!kind ? "" : kind.children > 1 ? "control" : kind.children ? "decorator" : kind.model === "Condition" || CONDITIONS.has(kind.tag) ? "condition" : "action");

/** @param {string} text */
const escaped = (text) => text.replaceAll("&", "&amp;").replaceAll("<", "&lt;").replaceAll(">", "&gt;").replaceAll('"', "&quot;").replaceAll("\n", "&#10;");

/** @param {string} text */
const parse = (text) => new DOMParser().parseFromString(text, "application/xml");

/** @param {string} id */
export const blankFile = (id) => `<root BTCPP_format="4" main_tree_to_execute="${id}"><BehaviorTree ID="${id}"><Sequence/></BehaviorTree></root>`;

export class TreeFile {
  /** @type {{xml: string, tree: number, node: number}[]} */ #past = [];
  /** @type {{xml: string, tree: number, node: number}[]} */ #future = [];
  /** @type {Element[]} the element on each line of the text */ #lines = [];
  #palette;
  /** @type {Document} */ #document;
  #lastEdit = "";

  /**
   * @param {{name: string, xml: string, parameters: string[]}} file
   * @param {Kind[]} palette
   * @param {boolean} exists
   */
  constructor({ name, xml, parameters }, palette, exists) {
    this.name = name;
    this.parameters = parameters;
    this.#palette = palette;
    this.#document = parse(xml);
    if (this.#document.querySelector("parsererror") || !this.trees.length) throw new Error(`${name} is no longer a file of behaviour trees.`);
    /** The tree that is shown. */
    this.tree = this.main;
    /** @type {Element | null} */
    this.selected = this.tree.firstElementChild;
    this.saved = exists ? this.text() : "";
  }

  get trees() {
    return [...this.#document.querySelectorAll(":root > BehaviorTree")];
  }

  get main() {
    const named = this.#document.documentElement.getAttribute("main_tree_to_execute");
    const called = new Set([...this.#document.querySelectorAll("BehaviorTree SubTree")].map((call) => call.getAttribute("ID")));
    return this.trees.find((tree) => (named ? tree.getAttribute("ID") === named : !called.has(tree.getAttribute("ID")))) ?? this.trees[0];
  }

  /** The nodes of the tree that is shown, from top to bottom. */
  get nodes() {
    return [...this.tree.querySelectorAll("*")];
  }

  get canUndo() {
    return this.#past.length > 0;
  }

  get canRedo() {
    return this.#future.length > 0;
  }

  /** @param {Element} node */
  kindOf(node) {
    const type = (VERSION_3[typeOf(node)] ?? typeOf(node)).toLowerCase();
    // The mission's own leaves come last, and take the place of a built-in node of their name.
    const kinds = this.#palette.filter((kind) => kind.tag.toLowerCase() === type);
    return node.childElementCount ? kinds[0] : kinds.at(-1);
  }

  /** @param {Element} node */
  hasRoom(node) {
    return node.childElementCount < (node === this.tree ? 1 : (this.kindOf(node)?.children ?? 0));
  }

  /** @param {Element} node a tree, or a node of any tree */
  select(node) {
    this.tree = node.closest("BehaviorTree") ?? this.tree;
    this.selected = node === this.tree || !this.tree.contains(node) ? this.tree.firstElementChild : node;
    this.#lastEdit = "";
  }

  #state() {
    return { xml: this.text(), tree: this.trees.indexOf(this.tree), node: this.selected ? this.nodes.indexOf(this.selected) : -1 };
  }

  /** @param {string} edit edits of the same name in a row, such as the keys typed into one port, are undone together */
  #remember(edit = "") {
    if (!edit || edit !== this.#lastEdit) this.#past = [...this.#past.slice(-UNDO_DEPTH), this.#state()];
    this.#lastEdit = edit;
    this.#future = [];
  }

  /** @param {boolean} back */
  travel(back) {
    const state = (back ? this.#past : this.#future).pop();
    if (!state) return;
    (back ? this.#future : this.#past).push(this.#state());
    this.#document = parse(state.xml);
    this.tree = this.trees[state.tree];
    this.selected = this.nodes[state.node] ?? null;
    this.#lastEdit = "";
  }

  /**
   * A new node, not yet in the tree.
   * @param {Kind} kind
   */
  make(kind) {
    // A leaf may have a name, such as "go home", that no XML element can have.
    const node = /^[A-Za-z_][\w.-]*$/.test(kind.tag) ? this.#document.createElement(kind.tag) : this.#element(kind.model, { ID: kind.tag });
    kind.ports.forEach(({ name, preset }) => preset && node.setAttribute(name, preset));
    return node;
  }

  /**
   * @param {string} tag
   * @param {Record<string, string>} attributes
   */
  #element(tag, attributes) {
    const element = this.#document.createElement(tag);
    Object.entries(attributes).forEach(([name, value]) => element.setAttribute(name, value));
    return element;
  }

  /**
   * @param {Element} node
   * @param {Element} target
   * @param {Where} where
   */
  canPut(node, target, where) {
    const parent = where === "inside" ? target : target.parentElement;
    return parent !== null && !node.contains(target) && (node.parentElement === parent || this.hasRoom(parent));
  }

  /**
   * @param {Element} node
   * @param {Element | null} target
   * @param {Where} where
   */
  put(node, target, where) {
    if (!target || !this.canPut(node, target, where)) return false;
    this.#remember();
    target[where === "inside" ? "append" : where](node);
    this.selected = node;
    return true;
  }

  /**
   * Puts a node into the selected one or after it; a decorator, or a parent that fits nowhere else, goes around it.
   * @param {Element} node
   */
  add(node) {
    const at = this.selected ?? this.tree;
    const children = this.kindOf(node)?.children ?? 0;
    if (this.put(node, at, "inside") || (children !== 1 && this.put(node, at, "after"))) return true;
    if (children) {
      this.#remember();
      at.replaceWith(node);
      node.append(at);
      this.selected = node;
      return true;
    }
    for (let above = at.parentElement; above && above !== this.tree; above = above.parentElement) {
      if (this.put(node, above, "after")) return true;
    }
    return false;
  }

  remove() {
    const node = this.selected;
    if (!node) return;
    this.#remember();
    const next = node.nextElementSibling ?? node.previousElementSibling ?? node.parentElement;
    node.remove();
    this.selected = next === this.tree ? null : next;
  }

  /**
   * @param {string} port of the selected node
   * @param {string} value
   */
  setPort(port, value) {
    this.#remember(port);
    if (value) this.selected?.setAttribute(port, value);
    else this.selected?.removeAttribute(port);
  }

  /** @param {string} id */
  addTree(id) {
    this.#remember();
    this.#document.documentElement.setAttribute("main_tree_to_execute", this.main.getAttribute("ID") ?? "");
    const tree = this.#element("BehaviorTree", { ID: id });
    tree.append(this.#element("Sequence", {}));
    this.trees.at(-1)?.after(tree);
    this.select(tree);
  }

  /** The file's own TreeNodesModel, with any node that is used and that BehaviorTree.CPP does not have built in. */
  #models() {
    const models = this.#document.querySelector(":root > TreeNodesModel")?.cloneNode(true) ?? this.#element("TreeNodesModel", {});
    const declared = new Set([.../** @type {Element} */ (models).children].map((model) => model.getAttribute("ID")));
    for (const node of this.#document.querySelectorAll("BehaviorTree *")) {
      const kind = this.kindOf(node);
      const group = kind?.model;
      if (!kind || !group || declared.has(typeOf(node))) continue;
      declared.add(typeOf(node));
      const model = models.appendChild(this.#element(group, { ID: typeOf(node) }));
      for (const name of new Set([...kind.ports, ...portsOf(node)].map((port) => port.name))) {
        const direction = kind.ports.find((port) => port.name === name)?.direction ?? "IN";
        if (!name.startsWith("_")) model.append(this.#element(PORT_MODELS[direction], { name }));
      }
    }
    return models;
  }

  /**
   * The XML, one element a line.
   * @param {boolean} declaring whether to bring the TreeNodesModel up to date
   */
  text(declaring = false) {
    const lines = ['<?xml version="1.0" encoding="UTF-8"?>'];
    this.#lines = [];
    /** @type {(node: Node, indent: string) => void} */
    const write = (node, indent) => {
      if (node instanceof Comment) lines.push(...`${indent}<!--${node.data}-->`.split("\n"));
      if (!(node instanceof Element)) return;
      /** @type {Node[]} */
      let children = [...node.childNodes].filter((child) => !(child instanceof Text));
      if (declaring && node === this.#document.documentElement) {
        const old = node.querySelector("TreeNodesModel");
        children = [...children.filter((child) => child !== old), this.#models()];
      }
      const start = `${indent}<${node.tagName}${[...node.attributes].map(({ name, value }) => ` ${name}="${escaped(value)}"`).join("")}`;
      const words = node.textContent.trim();
      this.#lines[lines.push(start + (children.length ? ">" : words ? `>${escaped(words)}</${node.tagName}>` : "/>"))] = node;
      children.forEach((child) => write(child, `${indent}  `));
      if (children.length) lines.push(`${indent}</${node.tagName}>`);
    };
    this.#document.childNodes.forEach((node) => write(node, ""));
    return `${lines.join("\n")}\n`;
  }

  /**
   * @param {number} line of what {@link text} last returned, from 1
   * @returns {Element | undefined}
   */
  nodeAt(line) {
    return this.#lines[line];
  }
}
