// The answer to "how large is it?", as cards.

import { queryOf } from "./address.js";
import { askOne } from "./api.js";
import { html, note } from "./dom.js";
import { digits, scientific, titleOf } from "./numbers.js";
import { inputsCard, warningList } from "./provenance.js";

const VERDICTS = {
  monomer: "D fits the candidate's monomer, and not its dimer.",
  dimer: "D fits the candidate's dimer, and not its monomer.",
  "monomer or dimer": "D cannot tell the candidate's monomer from its dimer.",
  neither: "D fits neither the candidate's monomer nor its dimer.",
};

function figure(name, values, unit) {
  const [value, low, high] = values.map((each) => scientific(each));
  const parts = [
    html("p", { class: "interval" }, name),
    html("p", { class: "value" }, value, " ", html("span", { class: "unit" }, unit)),
    html("p", { class: "interval" }, "90 % interval ", html("b", {}, `${low} to ${high}`), ` ${unit}`),
  ];
  return { node: html("div", {}, parts), spoken: `${name} ${value} ${unit}` };
}

export async function size(question) {
  const answer = await askOne("size", question);
  const withInterval = (name, unit, factor) => ["", "_low", "_high"].map((end) => factor * answer[`${name}${end}_${unit}`]);
  const [factor, massUnit] = answer.molar_mass_kg_mol < 5 ? [1e3, "g/mol"] : [1, "kDa"];
  const figures = [
    figure("Hydrodynamic radius", withInterval("hydrodynamic_radius", "m", 1e9), "nm"),
    figure("Molar mass", withInterval("molar_mass", "kg_mol", factor), massUnit),
  ];
  const title = titleOf(answer, question.T);
  const verdict = answer.fits && [
    html("p", {}, html("b", {}, VERDICTS[answer.fits])),
    note(`It diffuses as about ${digits(answer.aggregation_number, 2)} of them together would.`),
  ];
  const pair = html("div", { class: "pair figures" }, figures.map(({ node }) => node));
  const cards = [
    html("section", { class: "card stack" }, html("h2", { class: "question" }, title), pair, verdict, warningList(answer.warnings)),
    inputsCard(answer.inputs, `api/size?${queryOf(question)}`),
  ];
  return { title, spoken: figures.map(({ spoken }) => spoken).join(", "), cards };
}
