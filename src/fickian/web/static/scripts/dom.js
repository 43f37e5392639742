// Elements are built here and never parsed from text, so users' text stays text.

function filled(node, attributes, children) {
  for (const [name, value] of Object.entries(attributes)) {
    if (typeof value === "function") node.addEventListener(name.slice(2), value);
    else if (value !== undefined && value !== false) node.setAttribute(name, value);
  }
  return fill(node, children);
}

/** Replace what a node holds. Lists are flattened, and what is absent or false is left out. */
export function fill(node, ...children) {
  node.replaceChildren(...children.flat(Infinity).filter(Boolean));
  return node;
}

export function html(tag, attributes = {}, ...children) {
  return filled(document.createElement(tag), attributes, children);
}

export function svg(tag, attributes = {}, ...children) {
  return filled(document.createElementNS("http://www.w3.org/2000/svg", tag), attributes, children);
}

export function card(title, ...children) {
  return html("section", { class: "card stack" }, html("h2", {}, title), children);
}

export function note(...children) {
  return html("p", { class: "note" }, children);
}

export function table(headings, rows, kind) {
  const head = html("tr", {}, headings.map((text) => html("th", { scope: "col" }, text)));
  const body = rows.map((cells) => html("tr", {}, cells.map((cell) => html("td", {}, cell))));
  const parts = [html("thead", {}, head), html("tbody", {}, body)];
  return html("div", { class: "scrolls" }, html("table", { class: kind }, parts));
}

export function folded(summary, ...children) {
  return html("details", {}, html("summary", {}, summary), children);
}

/** Tell a screen reader. */
export function say(text) {
  document.getElementById("spoken").textContent = text;
}

export function copyButton(text, label = "Copy") {
  async function copy() {
    try {
      await navigator.clipboard.writeText(text);
    } catch {
      // Browsers keep the clipboard from a page that another machine serves over plain HTTP.
      window.prompt("Copy this:", text);
      return;
    }
    say((button.textContent = "Copied"));
    setTimeout(() => (button.textContent = label), 1500);
  }
  const button = html("button", { type: "button", class: "small", onclick: copy }, label);
  return button;
}

/** A place for what is still being calculated, or for the reason why it cannot be. */
export function later(promise, kind = "") {
  const place = html("div", { class: `stack ${kind}` }, note("Calculating…"));
  promise.catch((error) => note(error.message)).then((content) => fill(place, content));
  return place;
}
