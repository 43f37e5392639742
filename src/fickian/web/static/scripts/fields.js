// A form's fields: read into a question, filled from one, and marked with its errors.

import { withChanges } from "./address.js";
import { html } from "./dom.js";

// However a number is written, as 25,5 or 5.2 × 10⁻⁶, the server must not take it for SI.
const NUMBER = /^[-+−]?\s*[\d.,][-+−–\d\s.,e×x*·⋅^(){}⁺⁻⁰¹²³⁴-⁹]*$/i;

function fieldsOf(form) {
  return [...form.elements].filter((element) => element.name);
}

/** The menu that gives a bare number its unit. A unit that is typed needs none. */
function unitMenu(field) {
  return field.closest(".with-unit")?.querySelector("select");
}

export function readForm(form) {
  const entries = fieldsOf(form).map((field) => {
    const text = field.type === "checkbox" && !field.checked ? "" : field.value.trim();
    return [field.name, text + (NUMBER.test(text) ? unitMenu(field)?.value ?? "" : "")];
  });
  return Object.fromEntries(entries);
}

export function fillForm(form, question) {
  form.reset();
  for (const field of fieldsOf(form).filter(({ name }) => question[name])) {
    const text = question[field.name];
    if (field.type === "checkbox") field.checked = !["false", "0"].includes(text);
    else if (unitMenu(field)) fillWithUnit(field, text);
    else field.value = text;
    field.closest("details")?.setAttribute("open", "");
  }
}

function fillWithUnit(field, text) {
  const menu = unitMenu(field);
  // In an address, as in the command, a bare number is in SI units.
  const whole = NUMBER.test(text) ? text + (menu.dataset.si ?? "") : text;
  const unit = [...menu.options]
    .map((option) => option.value)
    .find((unit) => whole.endsWith(unit) && NUMBER.test(whole.slice(0, -unit.length)));
  field.value = unit ? whole.slice(0, -unit.length).trim() : text;
  if (unit) menu.value = unit;
}

export function checkFilled(form) {
  const blank = fieldsOf(form).find((field) => field.required && !field.value.trim());
  if (!blank) return;
  const label = blank.labels[0].textContent;
  throw Object.assign(new Error(`${label} is needed`), { field: blank.name });
}

/** Let screen readers find each field's hint and error. */
export function describeFields(form) {
  for (const field of fieldsOf(form)) {
    field.closest(".field").querySelector(".hint")?.setAttribute("id", `${field.id}-hint`);
    field.setAttribute("aria-describedby", `${field.id}-error ${field.id}-hint`);
  }
}

export function clearErrors(form) {
  for (const error of form.querySelectorAll(".error")) error.remove();
  for (const field of fieldsOf(form)) field.removeAttribute("aria-invalid");
}

export function suggestion(name, text) {
  return html("a", { href: withChanges({ [name]: text }), "data-field": name, "data-text": text }, `Use ${text}`);
}

/** Beside the field at fault, or above the button if the fault is in the question as a whole. */
export function showError(form, error) {
  const field = fieldsOf(form).find(({ name }) => name === error.field);
  const links = (field && error.suggestions) || [];
  const message = html(
    "div",
    { class: "error", role: "alert", id: field && `${field.id}-error` },
    html("p", {}, error.message),
    links.map((text) => suggestion(field.name, text)),
  );
  if (!field) return form.querySelector(".primary").before(message);
  (field.closest(".with-unit") ?? field).after(message);
  field.setAttribute("aria-invalid", "true");
  field.closest("details")?.setAttribute("open", "");
  field.focus();
}
