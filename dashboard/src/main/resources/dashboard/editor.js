/** The tree editor: its files, palette and ports, and checking, saving and running. */
import { button, byId, field, html, onSubmit, patch } from "./dom.js";
import { Outline } from "./outline.js";
import { ask, complain, order, paced } from "./server.js";
import { blankFile, groupOf, portsOf, TreeFile, typeOf } from "./tree-file.js";

const GROUPS = { action: "Actions", condition: "Conditions", control: "Controls", decorator: "Decorators" };

/**
 * @param {string} text
 * @param {string} tone
 */
function say(text, tone = "") {
  Object.assign(byId("editor-status"), { textContent: text, className: `foot ${tone}` });
}

/**
 * @param {string} name
 * @param {string} value
 * @param {(value: string) => void} typed
 * @param {string} placeholder
 */
function labelled(name, value, typed, placeholder = "") {
  const input = html("input", { name, value, placeholder, autocomplete: "off", autocapitalize: "off", spellcheck: false });
  input.addEventListener("input", () => typed(input.value));
  return html("label", {}, name, input);
}

/** @param {import("./tree-file.js").Port | undefined} port */
function hint(port) {
  if (!port) return "";
  const what = { OUT: "an {entry} to write", IN_OUT: "an {entry} to read and write" }[port.direction] ?? port.type;
  return port.preset ? `${what}; ${port.preset} if empty` : what;
}

class Editor {
  #outline = new Outline(() => this.#file, () => this.#draw());
  /** @type {import("./model.js").Behaviour[]} */ #running = [];
  /** @type {Map<Element | undefined, string>} */ #problems = new Map();
  /** @type {Record<string, string>} */ #values = {};
  #palette;
  #hooks;
  #files;
  #file;

  /** @param {{palette: import("./tree-file.js").Kind[], hooks: string[], files: {name: string, xml: string, parameters: string[]}[]}} shelf */
  constructor({ palette, hooks, files }) {
    this.#hooks = hooks;
    this.#palette = palette;
    this.#files = files.map((file) => new TreeFile(file, palette, true));
    this.#file = this.#files[0] ?? this.#create("untitled");
    this.#drawPalette();
    this.#listen();
    this.#draw();
    say("Click a node of the palette to add it, or drag it into place. Arrows choose a node, Alt+arrows move it, Enter edits its ports.");
  }

  /** @param {string} id */
  #create(id) {
    const file = new TreeFile({ name: `${id}.xml`, xml: blankFile(id), parameters: [] }, this.#palette, false);
    this.#files.push(file);
    return file;
  }

  #listen() {
    const dialog = /** @type {HTMLDialogElement} */ (byId("new-dialog"));
    /** @type {(id: string, type: string, action: () => void) => void} */
    const on = (id, type, action) =>
      byId(id).addEventListener(type, () => {
        action();
        this.#draw();
      });
    on("file", "change", () => (this.#file = this.#files[Number(field("file").value)]));
    on("tree", "change", () => this.#file.select(this.#file.trees[Number(field("tree").value)]));
    on("undo", "click", () => this.#file.travel(true));
    on("redo", "click", () => this.#file.travel(false));
    on("new", "click", () => dialog.showModal());
    on("new-cancel", "click", () => dialog.close());
    on("save", "click", () => this.#save());
    on("run", "click", () => this.#run());
    on("halt", "click", () => order("tree-stop"));
    onSubmit("new-form", () => {
      const id = field("new-name").value;
      const tree = this.#file.trees.find((one) => one.getAttribute("ID") === id);
      if (field("new-kind").value === "file") this.#file = this.#files.find((file) => file.name === `${id}.xml`) ?? this.#create(id);
      else if (tree) this.#file.select(tree);
      else this.#file.addTree(id);
      dialog.close();
      this.#draw();
    });
    addEventListener("keydown", (event) => {
      const command = { z: event.shiftKey ? "redo" : "undo", y: "redo", s: "save" }[event.key.toLowerCase()];
      const elsewhere = event.target instanceof HTMLInputElement && !byId("ports").contains(event.target);
      if (!command || !(event.ctrlKey || event.metaKey) || elsewhere || !byId("outline").checkVisibility()) return;
      event.preventDefault();
      byId(command).click();
    });
    addEventListener("beforeunload", (event) => {
      if (this.#files.some((file) => file.canUndo && file.text() !== file.saved)) event.preventDefault();
    });
  }

  #drawPalette() {
    const entry = (/** @type {import("./tree-file.js").Kind} */ kind) => {
      const element = button({ class: groupOf(kind), "data-tag": kind.tag }, kind.tag, () => {
        if (!this.#file.add(this.#file.make(kind))) say("There is no room for it. Add a Sequence first; it will go around the chosen node.", "notice");
        this.#draw();
      });
      element.addEventListener("pointerdown", (press) => this.#outline.drag(press, this.#file.make(kind)));
      return element;
    };
    const ownFirst = this.#palette.toSorted((a, b) => Number(!a.model) - Number(!b.model));
    byId("palette").replaceChildren(
      ...Object.entries(GROUPS).flatMap(([group, title]) => [html("h3", {}, title), ...ownFirst.filter((kind) => groupOf(kind) === group).map(entry)]),
    );
  }

  #drawPorts() {
    const file = this.#file;
    const node = file.selected;
    const declared = (node && file.kindOf(node)?.ports) ?? [];
    const ports = node ? [...new Set([...[...declared, ...portsOf(node)].map((port) => port.name), "name"])] : [];
    const edit = (/** @type {string} */ port) => {
      const typed = (/** @type {string} */ value) => {
        file.setPort(port, value);
        this.#drawTree();
      };
      return labelled(port, node?.getAttribute(port) ?? "", typed, this.#hooks.includes(port) ? "a script" : hint(declared.find(({ name }) => name === port)));
    };
    byId("ports").replaceChildren(html("h3", {}, node ? `Ports of ${typeOf(node)}` : ""), ...ports.map(edit));
    if (node?.tagName.startsWith("SubTree")) {
      const remap = html("input", { placeholder: "port, then Enter", autocomplete: "off" });
      remap.addEventListener("change", () => {
        if (!/^[A-Za-z_][\w-]*$/.test(remap.value) || node.hasAttribute(remap.value)) return;
        file.setPort(remap.value, remap.value === "_autoremap" ? "true" : `{${remap.value}}`);
        remap.value = "";
        this.#draw();
      });
      byId("ports").append(html("label", {}, "Remap another port", remap));
    }
    const hooks = this.#hooks.filter((hook) => !ports.includes(hook));
    if (node) byId("ports").append(html("details", {}, html("summary", {}, "Pre- and post-conditions"), ...hooks.map(edit)));
    byId("values").replaceChildren(
      html("h3", {}, file.parameters.length ? "Parameters for a run" : ""),
      ...file.parameters.map((name) => labelled(name, this.#values[name] ?? "", (value) => (this.#values[name] = value))),
    );
  }

  #drawTree() {
    const file = this.#file;
    patch(byId("file"), this.#files.map((one, value) => html("option", { value }, one.name + (one.text() === one.saved ? "" : " (unsaved)"))));
    patch(byId("tree"), file.trees.map((tree, value) => html("option", { value }, tree.getAttribute("ID") ?? "")));
    field("file").value = String(this.#files.indexOf(file));
    field("tree").value = String(file.trees.indexOf(file.tree));
    byId("tree").hidden = file.trees.length < 2;
    byId("undo").toggleAttribute("disabled", !file.canUndo);
    byId("redo").toggleAttribute("disabled", !file.canRedo);
    this.#outline.draw();
    this.#outline.mark(this.#problems);
    this.#outline.light(this.#running);
    this.#check();
  }

  #draw() {
    this.#drawTree();
    this.#drawPorts();
  }

  #check = paced(async () => {
    const file = this.#file;
    const xml = file.text();
    /** @type {Record<"errors" | "warnings", {line: number, message: string}[]>} */
    const { errors, warnings = [] } = await ask("tree-check", { name: file.name, xml });
    if (file !== this.#file || xml !== file.text()) return;
    this.#problems = new Map(errors.map(({ line, message }) => [file.nodeAt(line), message]));
    this.#outline.mark(this.#problems);
    const entry = (/** @type {Element | undefined} */ node, /** @type {string} */ message) =>
      button({}, message, () => {
        if (node) file.select(node);
        this.#draw();
      });
    const all = [...errors, ...warnings.map(({ line, message }) => ({ line, message: `Warning: ${message}` }))];
    byId("problems").replaceChildren(...all.map(({ line, message }) => html("li", {}, entry(file.nodeAt(line), message))));
  }, 150);

  #save() {
    const file = this.#file;
    const text = file.text();
    ask("tree-save", { name: file.name, xml: file.text(true) }).then(
      (/** @type {{obstacles: string[]}} */ { obstacles }) => {
        file.saved = text;
        if (obstacles.length) say(`Saved ${file.name}, but the old tree runs until a restart: ${obstacles.join("; ")}.`, "notice");
        else say(`Saved ${file.name}. It takes effect at its next run.`, "succeeded");
        this.#drawTree();
      },
      (error) => say(`Not saved: ${error.message}`, "aborted"),
    );
  }

  #run() {
    const file = this.#file;
    const missing = file.parameters.find((name) => !this.#values[name] && file.text().includes(`{${name}}`));
    if (missing) {
      say(`Not run: give the parameter ${missing} a value first.`, "aborted");
      return;
    }
    const values = Object.fromEntries(file.parameters.map((name) => [name, this.#values[name]]));
    // Said first, since a short tree may end before the reply comes.
    say(`Running ${file.name}…`, "running");
    byId("run").toggleAttribute("disabled", true);
    ask("tree-run", { name: file.name, xml: file.text(), values }).catch((error) => {
      say(`Not run: ${error.message}`, "aborted");
      byId("run").removeAttribute("disabled");
    });
  }

  /** @param {import("./model.js").Behaviour[]} running */
  light(running) {
    this.#running = running;
    this.#outline.light(running);
  }
}

/** @returns {import("./model.js").View} */
export function editorView() {
  /** @type {Promise<Editor | void> | undefined} */
  let editor;
  /** @type {number | undefined} */
  let trialTime;

  return (model, changed) => {
    if (!byId("outline").checkVisibility() || !changed("behaviours", "trial_finished")) return;
    editor ??= ask("trees")
      .then((shelf) => new Editor(shelf))
      .catch((error) => {
        editor = undefined;
        complain(error);
      });
    editor.then((ready) => ready?.light([...model.robots.values()].flatMap((robot) => robot.behaviours)));
    for (const id of ["run", "hold", "halt"]) byId(id).hidden = model.about.mode !== "simulation";
    const { trial } = model;
    if (changed("trial_finished")) byId("run").removeAttribute("disabled");
    if (trial && (changed() ? trial.time !== trialTime : changed("trial_finished"))) say(`${trial.tree} ${trial.outcome}${trial.explanation ? `: ${trial.explanation}` : "."}`, trial.outcome);
    trialTime = trial?.time;
  };
}
