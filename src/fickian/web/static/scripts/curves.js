// The plots against temperature and composition, and the formula for the first.

import { go, withChanges } from "./address.js";
import { ask } from "./api.js";
import { chart } from "./chart.js";
import { complete } from "./completion.js";
import { card, copyButton, folded, html, later, note } from "./dom.js";
import { suggestion } from "./fields.js";
import { warningList } from "./provenance.js";

const ICE_POINT = 273.15;

/** A small form whose fields go into the address. */
function control(...children) {
  function onsubmit(event) {
    event.preventDefault();
    go(withChanges(Object.fromEntries(new FormData(event.target))));
  }
  const button = html("button", { class: "small" }, "Plot");
  return html("form", { class: "row control", autocomplete: "off", spellcheck: "false", onsubmit }, children, button);
}

function field(label, name, value, more = {}) {
  return [html("label", { for: name }, label), html("input", { id: name, name, value, class: "small", ...more })];
}

/** What a curve warns of that the answer above does not. */
function remarks({ warnings, left_out }, answer) {
  const texts = [...left_out.map((reason) => `not drawn: ${reason}`), ...warnings.filter((text) => !answer.warnings.includes(text))];
  return texts.length > 0 && folded(`Warnings for this range (${texts.length})`, warningList(texts));
}

function against(title, form, ...content) {
  return html("section", { class: "card stack plot" }, html("h2", {}, title), content, form);
}

function temperature({ solute, solvent, concentration, P, method, anchor }, address, answer, { unit, scale }) {
  const around = (kelvins) => String(5 * Math.round(scale.fromKelvin(answer.T_K + kelvins) / 5));
  // Most media hold water, so a range around the bench's temperatures starts at 0 °C.
  const below = answer.T_K >= ICE_POINT ? Math.min(25, answer.T_K - ICE_POINT) : 25;
  const [from, to] = [address.from ?? around(-below), address.to ?? around(35)];
  const [start, stop] = [from, to].map((text) => text.trim() + scale.symbol);
  const curve = ask("curve/temperature", { solute, solvent, start, stop, concentration, P, method, anchor });
  const drawn = curve.then((curve) => {
    const points = curve.points.map((point) => ({ ...point, x: scale.fromKelvin(point.x) }));
    const asked = { x: scale.fromKelvin(answer.T_K), D: answer.D_pred_m2_s };
    return [chart(points, { xLabel: `Temperature (${scale.label})`, xUnit: scale.label, unit, asked }), remarks(curve, answer)];
  });
  const written = curve.then(({ expression, terms, formula_warnings }) => [
    html("code", { class: "formula" }, `D = ${expression}`),
    note(`${terms}. The range is that of the plot against temperature.`),
    warningList(formula_warnings),
    html("div", { class: "row" }, copyButton(expression, "Copy formula")),
  ]);
  const form = control(field("From", "from", from), field("to", "to", to), scale.label);
  return [against("Against temperature", form, later(drawn, "awaited")), card("A formula to take away", later(written))];
}

function composition({ solute, solvent, concentration, T, P, method }, { varied }, answer, { unit }) {
  const [label, input] = field("Vary", "varied", varied, { "data-complete": "solute", autocapitalize: "none" });
  const form = control(label, html("span", { class: "completed" }, input));
  complete(input);
  const drawn = ask("curve/composition", { solute, solvent, varied, concentration, T, P, method }).then((curve) => {
    input.placeholder = curve.varied;
    const points = curve.points.map((point) => ({ ...point, x: 100 * point.x }));
    const asked = { x: 100 * curve.present, D: answer.D_pred_m2_s };
    // With an electrolyte added, a salt's answer is that of one of its ions.
    const caption = note(curve.caption, curve.species !== answer.species && ` The curve is for ${curve.species}.`);
    return [chart(points, { xLabel: `${curve.varied} (wt%)`, xUnit: "wt%", unit, asked }), caption, remarks(curve, answer)];
  });
  const refused = ({ message, field, suggestions }) => [note(message), field === "varied" && suggestions.map((text) => suggestion(field, text))];
  return against("Against composition", form, later(drawn.catch(refused), "awaited"));
}

/** The plots, and the card of the formula. */
export function plots(question, address, answer, display) {
  const [byTemperature, formula] = temperature(question, address, answer, display);
  const figures = [
    html("div", { class: "pair" }, byTemperature, composition(question, address, answer, display)),
    question.viscosity && note("Your own viscosity holds for one point, so the plots and the formula use ours."),
    question.anchor && note("Your own measurement is not used in the plot against composition."),
  ];
  return [figures, formula];
}
