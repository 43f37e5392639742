// The answer to "how fast does it diffuse?", as cards.

import { go, queryOf, withChanges } from "./address.js";
import { askOne, refusal } from "./api.js";
import { plots } from "./curves.js";
import { card, copyButton, html, later, note } from "./dom.js";
import { methodsTable } from "./methods.js";
import { UNITS, scaleOf, scaledUnit, times, titleOf } from "./numbers.js";
import { inputsCard, linked, warningList } from "./provenance.js";

function unitMenu(chosen) {
  const options = [...UNITS].map(([value, unit]) => html("option", { value, selected: unit === chosen && "" }, unit.label));
  const onchange = ({ target }) => go(withChanges({ unit: target.value }));
  return html("select", { id: "unit", class: "small", "aria-label": "Unit of D", onchange }, options);
}

function species({ species, species_smiles: smiles }) {
  const onerror = ({ target }) => target.replaceWith(note(smiles));
  const src = `api/structure?${queryOf({ smiles })}`;
  const picture = smiles && html("img", { src, alt: `The structure ${smiles}`, width: 240, height: 170, onerror });
  return html("figure", { class: "species" }, picture, html("figcaption", { class: "note" }, species));
}

function headline(title, answer, unit) {
  const { exponent, show } = scaledUnit(unit, answer.D_pred_m2_s);
  const value = show(answer.D_pred_m2_s) + times(exponent);
  const interval = `${show(answer.D_low_m2_s)} to ${show(answer.D_high_m2_s)}`;
  const after = `${times(exponent)} ${unit.label}`;
  const plain = (answer.D_pred_m2_s / unit.size).toExponential(2);
  const spoken = `${title}: D is ${value} ${unit.label}, ${answer.D_basis}`;
  const method = answer.method === "recommended" ? "" : ` by ${answer.method}`;
  const parts = [
    html("h2", { class: "question" }, title),
    html(
      "div",
      {},
      html("p", { class: "value" }, value, " ", html("span", { class: "unit" }, unit.label)),
      html("p", { class: "interval" }, "90 % interval ", html("b", {}, interval), after),
    ),
    html(
      "div",
      { class: "row" },
      html("span", { class: `badge ${answer.D_basis}` }, answer.D_basis + method),
      unitMenu(unit),
      copyButton(plain, "Copy value"),
      copyButton(location.href, "Copy link"),
    ),
    answer.D_source && note("Fitted to measurements of this very system: ", linked(answer.D_source)),
  ];
  const stack = html("div", { class: "stack" }, parts);
  return { spoken, card: html("section", { class: "card answer" }, stack, species(answer), warningList(answer.warnings)) };
}

export async function diffusion(question, address) {
  const route = question.concentration ? "mutual" : "dilute";
  if (question.concentration && question.anchor) {
    throw refusal({ field: "anchor", error: "a measurement of your own is for a dilute solute; clear it, or the concentration" });
  }
  const answer = await askOne(route, question);
  const unit = UNITS.get(address.unit) ?? UNITS.get("m2/s");
  const amount = question.concentration && `, with ${question.concentration.replace(/^([\d.]+)(?=[mgw])/, "$1 ")} ${question.solute}`;
  const title = titleOf(answer, question.T) + amount;
  const { spoken, card: first } = headline(title, answer, unit);
  const [figures, formula] = plots(question, address, answer, { unit, scale: scaleOf(question.T) });
  const cards = [
    first,
    figures,
    inputsCard(answer.inputs, `api/${route}?${queryOf(question)}`),
    card("All methods side by side", later(methodsTable(question, answer, unit))),
    formula,
  ];
  return { title, spoken, cards };
}
