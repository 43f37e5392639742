// Send a file, follow its progress, and offer the answers.

import { go, queryOf } from "./address.js";
import { UNREACHABLE, refusal, request } from "./api.js";
import { card, fill, html, note, say, table } from "./dom.js";
import { clearErrors, readForm, showError } from "./fields.js";
import { warningList } from "./provenance.js";

const POLL_MS = 300;

/** Not by `fetch`, which reports no progress of an upload. */
function send(file, options, signal, onProgress) {
  return new Promise((resolve, reject) => {
    const upload = new XMLHttpRequest();
    upload.open("POST", `api/batch?${queryOf({ name: file.name, ...options })}`);
    upload.responseType = "json";
    upload.upload.onprogress = ({ loaded, total }) => onProgress(loaded / (total || 1));
    upload.onload = () => (upload.status < 400 ? resolve(upload.response) : reject(refusal(upload.response)));
    upload.onerror = upload.onabort = () => reject(new Error(UNREACHABLE));
    signal.addEventListener("abort", () => upload.abort());
    upload.send(file);
  });
}

async function answer(file, options, signal, report) {
  // A browser reads no refusal until it has sent the whole file.
  const { upload_bytes: most } = await request("limits");
  if (file.size > most) throw new Error(`the file is over ${most / 1e6} MB; use \`fickian batch\` for it`);
  signal.throwIfAborted();
  let job = await send(file, options, signal, (share) => report("Sending…", share));
  const path = `batch/${job.id}`;
  // A fault in forgetting it costs nothing: the batch expires by itself.
  signal.addEventListener("abort", () => request(path, { method: "DELETE" }).catch(() => {}));
  while (!signal.aborted && ["waiting", "running"].includes(job.state)) {
    report(job.state === "waiting" ? "Waiting for other files…" : job.summary ?? "Reading…", job.done);
    await new Promise((resolve) => setTimeout(resolve, POLL_MS));
    job = await request(path);
  }
  if (job.error) throw refusal(job);
  return job;
}

function cell(text) {
  return html("span", { class: "clipped", title: text }, text);
}

function finished(name, { id, summary, warnings, preview }) {
  const download = html("a", { class: "button primary", href: `api/batch/${id}/answers`, download: "" }, "Download the answers");
  const errorColumn = preview.columns.lastIndexOf("error");
  const reasons = preview.rows.map((row, i) => row[errorColumn] && `row ${i + 1} has no answer: ${row[errorColumn]}`);
  return card(
    name,
    html("div", { class: "row" }, download, html("p", {}, summary)),
    warningList(warnings),
    table(preview.columns, preview.rows.map((row) => row.map(cell)), "preview"),
    warningList(reasons.filter(Boolean)),
    note("These are the first rows. In the download, each row that failed has the reason in its error column."),
  );
}

export function takeFiles(form, results) {
  const input = form.querySelector("[type=file]");
  let running;

  function stop() {
    running?.abort();
    clearErrors(form);
    fill(results);
  }

  async function start() {
    stop();
    const [file] = input.files;
    if (!file) return showError(form, new Error("Choose a file first"));
    document.getElementById("chosen").textContent = file.name;
    const { signal } = (running = new AbortController());
    const [bar, stage] = [html("progress", { "aria-label": "Progress" }), note()];
    const cancel = html("button", { type: "button", class: "small", onclick: stop }, "Cancel");
    fill(results, card(file.name, bar, html("div", { class: "row" }, cancel, stage)));
    results.scrollIntoView({ block: "nearest" });
    try {
      const job = await answer(file, readForm(form), signal, (text, share) => {
        stage.textContent = text;
        if (share) bar.value = share;
        else bar.removeAttribute("value");
      });
      if (signal.aborted) return;
      fill(results, finished(file.name, job));
      say(job.summary);
    } catch (error) {
      if (signal.aborted) return;
      stop();
      showError(form, error);
    }
  }

  form.addEventListener("submit", (event) => {
    event.preventDefault();
    start();
  });
  input.addEventListener("change", start);
  // No address holds a file, so here a suggestion's link only fills in its field.
  form.addEventListener("click", (event) => {
    const { field, text } = event.target.dataset;
    if (!field) return;
    event.preventDefault();
    event.stopPropagation();
    form.elements[field].value = text;
    start();
  });
  takeDrops((files) => {
    go("?view=file");
    input.files = files;
    start();
  });
}

/** A file may be dropped anywhere on the page. */
function takeDrops(take) {
  for (const kind of ["dragover", "dragleave", "drop"]) {
    addEventListener(kind, (event) => {
      if (!event.dataTransfer.types.includes("Files")) return;
      event.preventDefault();
      document.body.classList.toggle("dragging", kind === "dragover");
      if (kind === "drop") take(event.dataTransfer.files);
    });
  }
}
