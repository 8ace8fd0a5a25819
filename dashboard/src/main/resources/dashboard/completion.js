/** Offers predicates and objects while a goal or a fact is typed. */
import { html, set } from "./dom.js";
import { ask, paced } from "./server.js";

/** @param {HTMLInputElement} input */
export function offerCompletion(input) {
  const list = html("ul", { id: `${input.id}-choices`, role: "listbox", tabindex: -1, hidden: "" });
  /** @type {string[]} */
  let choices = [];
  let active = -1;

  /**
   * @param {string[]} offered
   * @param {number} index
   */
  function show(offered, index = -1) {
    choices = offered;
    active = index;
    list.replaceChildren(...choices.map((choice, i) => html("li", { id: `${list.id}-${i}`, role: "option", "aria-selected": i === active }, choice)));
    list.hidden = !choices.length;
    list.children[active]?.scrollIntoView({ block: "nearest" });
    set(input, { "aria-expanded": !list.hidden, "aria-activedescendant": list.children[active]?.id });
  }

  const suggest = paced(async () => {
    const text = input.value;
    const reply = await ask("complete", { text });
    if (input.value === text && document.activeElement === input) show(reply.choices, reply.choices.indexOf(choices[active]));
  }, 40);

  /** @param {string} choice */
  function accept(choice) {
    input.value = choice;
    show([]);
    suggest();
  }

  set(input, { role: "combobox", "aria-controls": list.id, "aria-expanded": false, autocomplete: "off", autocapitalize: "off", spellcheck: false }).after(list);
  input.addEventListener("input", suggest);
  input.addEventListener("click", suggest);
  input.addEventListener("blur", () => show([]));
  input.form?.addEventListener("submit", () => show([]));
  input.addEventListener("keydown", (event) => {
    if (event.key === "ArrowDown" && !choices.length) suggest();
    else if (event.key === "ArrowDown") show(choices, (active + 1) % choices.length);
    else if (event.key === "ArrowUp" && choices.length) show(choices, (active < 1 ? choices.length : active) - 1);
    else if (event.key === "Enter" && active >= 0) accept(choices[active]);
    else if (event.key === "Escape") show([]);
    else return;
    event.preventDefault();
  });
  // Not on click: by then the input would have lost the focus, and the list would be gone.
  list.addEventListener("mousedown", (event) => {
    event.preventDefault();
    if (event.target instanceof HTMLLIElement) accept(event.target.textContent);
  });
}
