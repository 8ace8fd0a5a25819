/** Builds elements. Text only ever becomes text nodes, so nothing that a user wrote is read as markup. */

/** @typedef {Record<string, string | number | boolean | undefined>} Attributes */

/**
 * @template {Element} T
 * @param {T} element
 * @param {Attributes} attributes those that are undefined are removed
 */
export function set(element, attributes) {
  for (const [name, value] of Object.entries(attributes)) {
    if (value === undefined) element.removeAttribute(name);
    else element.setAttribute(name, String(value));
  }
  return element;
}

/**
 * @template {keyof HTMLElementTagNameMap} K
 * @param {K} tag
 * @param {Attributes} attributes
 * @param {...(Node | string)} children
 */
export function html(tag, attributes = {}, ...children) {
  const element = set(document.createElement(tag), attributes);
  element.append(...children);
  return element;
}

/**
 * @param {string} tag
 * @param {Attributes} attributes
 * @param {...(Node | string)} children
 */
export function svg(tag, attributes = {}, ...children) {
  const element = set(document.createElementNS("http://www.w3.org/2000/svg", tag), attributes);
  element.append(...children);
  return element;
}

/**
 * @param {Attributes} attributes
 * @param {Node | string} label
 * @param {() => void} action
 */
export function button(attributes, label, action) {
  const element = html("button", attributes, label);
  element.addEventListener("click", action);
  return element;
}

/** @param {string} id */
export function byId(id) {
  const element = document.getElementById(id);
  if (!element) throw new Error(`the page has no #${id}`);
  return element;
}

/** @param {string} id of an input or a select */
export const field = (id) => /** @type {HTMLInputElement} */ (byId(id));

/**
 * @param {string} id
 * @param {() => void} action
 */
export function onSubmit(id, action) {
  byId(id).addEventListener("submit", (event) => {
    event.preventDefault();
    action();
  });
}

/**
 * Gives a list new children, and leaves alone those that look the same, so that a click or the focus is not lost.
 * @param {Element} parent
 * @param {Element[]} children
 */
export function patch(parent, children) {
  const old = [...parent.children];
  const focused = parent.contains(document.activeElement) ? document.activeElement?.getAttribute("data-key") : null;
  children.forEach((child, i) => {
    if (!old[i]) parent.append(child);
    else if (!old[i].isEqualNode(child)) old[i].replaceWith(child);
  });
  old.slice(children.length).forEach((child) => child.remove());
  const again = focused && parent.querySelector(`[data-key="${CSS.escape(focused)}"]`);
  if (again instanceof HTMLElement || again instanceof SVGElement) again.focus({ preventScroll: true });
}

/** @param {number} seconds */
export function clock(seconds) {
  const whole = Math.floor(seconds);
  const two = (/** @type {number} */ number) => String(number).padStart(2, "0");
  const minutes = Math.floor(whole / 60);
  return `${minutes < 60 ? minutes : `${Math.floor(minutes / 60)}:${two(minutes % 60)}`}:${two(whole % 60)}`;
}

/**
 * The time of day if the robot has a wall clock, and else the mission's time.
 * @param {import("./model.js").Model} model
 * @param {number} time
 */
export const moment = (model, time) => model.wallAt(time)?.slice(11, 19) ?? clock(time);

/** @param {string} time in ISO 8601, whose own date counts, whatever the browser's zone */
export const weekday = (time) => new Date(time.slice(0, 10)).toLocaleDateString("en-GB", { weekday: "short", timeZone: "UTC" });

/**
 * @param {string} tone
 * @param {string} text
 */
export const badge = (tone, text = tone) => html("span", { class: `badge ${tone}` }, text);

/**
 * The name of a robot of a team in its colour; nothing for a robot on its own.
 * @param {import("./model.js").Robot | undefined} robot
 */
export const who = (robot) => (robot?.name ? html("span", { class: "who", style: robot.style }, robot.name) : "");
