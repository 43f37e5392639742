// Show the view that the address names, and answer the question that it holds.

import { current, follow, go, queryOf } from "./address.js";
import { complete } from "./completion.js";
import { diffusion } from "./diffusion.js";
import { fill, html, note, say } from "./dom.js";
import { checkFilled, clearErrors, describeFields, fillForm, readForm, showError } from "./fields.js";
import { size } from "./size.js";
import { takeFiles } from "./upload.js";

const ANSWERS = { diffusion, size };
const lastAddress = {};
let turn = 0;

function partsOf(view) {
  return [`#${view} > form`, `#${view} > .results`].map((part) => document.querySelector(part));
}

function showView(view) {
  lastAddress[view] = location.search || "?";
  for (const link of document.querySelectorAll("nav a")) {
    const name = link.dataset.view;
    document.getElementById(name).hidden = name !== view;
    link.ariaCurrent = name === view ? "page" : null;
    if (name in lastAddress) link.setAttribute("href", lastAddress[name]);
  }
}

async function show(address) {
  const view = ["size", "file"].includes(address.view) ? address.view : "diffusion";
  const [form, results] = partsOf(view);
  const myTurn = ++turn;
  showView(view);
  document.title = "fickian";
  if (view === "file") return;
  fillForm(form, address);
  clearErrors(form);
  if (!Object.keys(readForm(form)).some((name) => address[name])) return fill(results);

  const focused = document.activeElement.id;
  results.ariaBusy = "true";
  if (!results.firstChild) fill(results, html("div", { class: "card" }, note("Calculating…")));
  try {
    checkFilled(form);
    const { title, spoken, cards } = await ANSWERS[view](readForm(form), address);
    if (myTurn !== turn) return;
    document.title = `${title} · fickian`;
    fill(results, cards);
    say(spoken);
    if (document.activeElement === document.body) document.getElementById(focused)?.focus();
    reveal(results);
  } catch (error) {
    if (myTurn !== turn) return;
    // The last answer must not stand beside a question that it does not answer.
    fill(results);
    showError(form, error);
  }
  results.ariaBusy = "false";
}

/** On a phone the answer is under the form, and from a link it may be above the window. */
function reveal(results) {
  const { top } = results.getBoundingClientRect();
  const isInUse = results.contains(document.activeElement);
  if (!isInUse && (top < 0 || top > innerHeight / 2)) results.scrollIntoView();
}

for (const view of Object.keys(ANSWERS)) {
  const [form] = partsOf(view);
  form.addEventListener("submit", (event) => {
    event.preventDefault();
    const { view, unit } = current();
    go(`?${queryOf({ view, ...readForm(form), unit })}`);
  });
}
document.querySelectorAll(".view > form").forEach(describeFields);
document.querySelectorAll("[data-complete]").forEach(complete);
takeFiles(...partsOf("file"));
follow(show);
