// A field that offers names as one types: the combobox pattern of WAI-ARIA.

import { queryOf } from "./address.js";
import { request } from "./api.js";
import { fill, html } from "./dom.js";

const PAUSE_MS = 80;

export function complete(input) {
  const id = `${input.id}-names`;
  const list = html("ul", { id, role: "listbox", "aria-label": "Suggestions", hidden: "" });
  let active = -1;
  let timer;
  input.after(list);
  input.setAttribute("role", "combobox");
  input.setAttribute("aria-autocomplete", "list");
  input.setAttribute("aria-controls", id);

  function offer(names) {
    fill(list, names.map((name, i) => html("li", { id: `${id}-${i}`, role: "option" }, name)));
    list.hidden = !names.length;
    input.setAttribute("aria-expanded", String(!list.hidden));
    highlight(-1);
  }

  function close() {
    clearTimeout(timer);
    timer = undefined;
    offer([]);
  }

  function highlight(place) {
    active = place;
    [...list.children].forEach((option, i) => option.setAttribute("aria-selected", i === place));
    if (place < 0) input.removeAttribute("aria-activedescendant");
    else input.setAttribute("aria-activedescendant", list.children[place].id);
  }

  function choose(option) {
    input.value = option.textContent;
    close();
  }

  async function lookUp() {
    const asked = timer;
    const query = queryOf({ text: input.value.trimStart(), kind: input.dataset.complete });
    // Completion is a convenience: asking the question itself reports any fault.
    const names = await request(`complete?${query}`).catch(() => []);
    if (asked === timer) offer(names);
  }

  input.addEventListener("input", () => {
    clearTimeout(timer);
    highlight(-1);
    timer = setTimeout(lookUp, PAUSE_MS);
  });
  input.addEventListener("keydown", (event) => {
    const count = list.children.length;
    if (count && ["ArrowDown", "ArrowUp"].includes(event.key)) {
      event.preventDefault();
      highlight(event.key === "ArrowDown" ? (active + 1) % count : (active < 1 ? count : active) - 1);
    } else if (active >= 0 && ["Enter", "Tab"].includes(event.key)) {
      if (event.key === "Enter") event.preventDefault();
      choose(list.children[active]);
    } else if (["Enter", "Escape"].includes(event.key)) close();
  });
  input.addEventListener("blur", close);
  // The field must keep the focus, or the list would close before the click.
  list.addEventListener("mousedown", (event) => event.preventDefault());
  list.addEventListener("click", ({ target }) => target !== list && choose(target));
  close();
}
