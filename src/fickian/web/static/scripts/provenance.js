// What stands behind an answer: its warnings, and its inputs with their sources.

import { card, html, note, table } from "./dom.js";
import { quantity } from "./numbers.js";

// A DOI may hold brackets, but does not end with one or with a full stop.
const DOI = /(10\.\d{4,9}\/[^\s,;]*[^\s,;.)])/;

/** The text, with each DOI in it a link. */
export function linked(text) {
  return text.split(DOI).map((part, i) => {
    const href = `https://doi.org/${encodeURIComponent(part).replaceAll("%2F", "/")}`;
    return i % 2 ? html("a", { href, target: "_blank", rel: "noreferrer" }, part) : part;
  });
}

export function warningList(warnings) {
  const items = [...new Set(warnings)].map((text) => html("li", {}, linked(text)));
  return items.length > 0 && html("ul", { class: "warnings", "aria-label": "Warnings" }, items);
}

/** An input's key in words. A number in it stands for a component, which its source names. */
function labelOf(key) {
  return key
    .replace(/^x_/, "mole fraction of ")
    .replace(/^viscosity_\d+$/, "viscosity when pure")
    .replace(/^dilute(_\d+)?$/, "D when dilute")
    .replace("mcgowan", "McGowan")
    .replaceAll("_", " ");
}

export function inputsCard(inputs, jsonAddress) {
  const rows = Object.entries(inputs).map(([name, { value, unit, source }]) => [
    labelOf(name),
    quantity(value, unit),
    linked(source),
  ]);
  const json = note(html("a", { href: jsonAddress }, "This answer as JSON"));
  return card("What went in", rows.length > 0 && table(["Input", "Value", "Source"], rows, "inputs"), json);
}
