// Every method's answer side by side, each with its interval on one logarithmic scale.

import { withChanges } from "./address.js";
import { ask } from "./api.js";
import { folded, html, note, svg, table } from "./dom.js";
import { scaledUnit } from "./numbers.js";

function bar(answer, percent, chosen) {
  const [x1, cx, x2] = [answer.D_low_m2_s, answer.D_pred_m2_s, answer.D_high_m2_s].map(percent);
  const at = percent(chosen.D_pred_m2_s);
  return svg(
    "svg",
    { class: "bar", height: 14, "aria-hidden": "true" },
    svg("line", { class: "grid", x1: at, x2: at, y1: -11, y2: 25 }),
    svg("line", { class: `whisker ${answer.D_basis}`, x1, x2, y1: 7, y2: 7 }),
    svg("circle", { class: `dot ${answer.D_basis}`, cx, cy: 7, r: 4.5 }),
  );
}

function methodLink({ method }, chosen) {
  const href = withChanges({ method: method === "recommended" ? "" : method });
  return method === chosen.method ? html("b", { class: "current" }, method) : html("a", { href }, method);
}

/** Many methods give the same warning, so each stands once under the table, with a number. */
function footnotes(answers, chosen) {
  const own = ({ method, warnings }) =>
    warnings.filter((text) => !chosen.warnings.includes(text)).map((text) => text.replace(`${method}: `, ""));
  const texts = [...new Set(answers.flatMap(own))];
  const mark = (listed) => html("sup", {}, listed.map((text) => texts.indexOf(text) + 1).join(", "));
  return { marks: (answer) => mark(own(answer)), notes: texts.map((text) => note(mark([text]), " ", text)) };
}

/** `compare` is for dilute solutes. The methods for a concentration are asked one by one. */
async function everyMethod({ solute, solvent, concentration, T, P, viscosity }) {
  if (!concentration) return ask("compare", { solute, solvent, T, P, viscosity });
  const names = (await ask("methods", {})).filter(({ kind }) => kind === "mutual").map(({ name }) => name);
  const asked = { solute, solvent, concentration, T, P, viscosity };
  return Promise.all(names.map((method) => ask("mutual", { ...asked, method }).catch(({ message }) => ({ method, error: message }))));
}

export async function methodsTable(question, chosen, chosenUnit) {
  const all = await everyMethod(question);
  const answers = all.filter((answer) => !answer.error);
  const refused = all.filter((answer) => answer.error).map(({ method, error }) => [method, error]);
  const { marks, notes } = footnotes(answers, chosen);
  const unit = scaledUnit(chosenUnit, chosen.D_pred_m2_s);
  const lowest = Math.min(...[chosen, ...answers].map((answer) => answer.D_low_m2_s));
  const highest = Math.max(...[chosen, ...answers].map((answer) => answer.D_high_m2_s));
  const percent = (D) => `${2 + (96 * Math.log(D / lowest)) / Math.log(highest / lowest)}%`;
  const rows = answers.map((answer) => [
    [methodLink(answer, chosen), " ", marks(answer)],
    unit.show(answer.D_pred_m2_s),
    html("span", { class: "number" }, `${unit.show(answer.D_low_m2_s)} to ${unit.show(answer.D_high_m2_s)}`),
    bar(answer, percent, chosen),
  ]);
  const heading = html("span", { class: "number" }, `D (${unit.label})`);
  const scale = html("span", { class: "unseen" }, "On one scale");
  return [
    table(["Method", heading, "90 % interval", scale], rows, "methods"),
    notes.length > 0 && html("div", {}, notes),
    question.anchor && note("Your own measurement is not used in this table."),
    refused.length > 0 && folded(`Methods that do not apply (${refused.length})`, table(["Method", "Why not"], refused)),
  ];
}
