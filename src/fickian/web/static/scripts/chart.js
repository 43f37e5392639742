// D against one variable, with its band. Measured stretches are solid, predicted ones dashed.

import { fill, html, svg } from "./dom.js";
import { scaledUnit, trimmed } from "./numbers.js";

const HEIGHT = 236;
const MARGIN = { left: 40, right: 14, top: 28, bottom: 40 };

/** Round numbers that enclose the range. */
function ticks(low, high, count) {
  const rough = (high - low || Math.abs(high) || 1) / count;
  const decade = 10 ** Math.floor(Math.log10(rough));
  const step = decade * [1, 2, 5, 10].find((factor) => factor * decade >= rough * 0.999);
  const [first, last] = [Math.floor(low / step + 1e-9), Math.ceil(high / step - 1e-9)];
  return Array.from({ length: Math.max(last - first, 1) + 1 }, (_, i) => (first + i) * step);
}

function linear(from, to, start, end) {
  return (value) => start + ((value - from) / (to - from)) * (end - start);
}

/** Runs of one basis. A step is measured only if both its ends are, and none crosses a gap. */
function stretches(points) {
  const runs = [];
  points.forEach((point, i) => {
    const before = points[i - 1];
    if (before?.place !== point.place - 1) return runs.push({ basis: point.basis, points: [point] });
    const basis = before.basis === point.basis ? point.basis : "predicted";
    if (runs.at(-1).basis !== basis) runs.push({ basis, points: [before] });
    runs.at(-1).points.push(point);
    if (basis !== point.basis) runs.push({ basis: point.basis, points: [point] });
  });
  return runs;
}

function drawStretch({ basis, points }, x, y) {
  const path = (key, list = points) => list.map((point) => `${x(point.x)},${y(point[key])}`).join(" ");
  const outline = `${path("high")} ${path("low", [...points].reverse())}`;
  const [only] = points.length === 1 ? points : [];
  return [
    svg("polygon", { class: `band ${basis}`, points: outline }),
    svg("polyline", { class: `line ${basis}`, points: path("D") }),
    only && svg("circle", { class: `dot ${basis}`, cx: x(only.x), cy: y(only.D), r: 3 }),
  ];
}

function drawAxes({ x, y, xTicks, yTicks, width }, xLabel, unit) {
  const [left, right, floor] = [MARGIN.left, width - MARGIN.right, HEIGHT - MARGIN.bottom];
  const label = (text, x, y, anchor) => svg("text", { x, y, "text-anchor": anchor }, text);
  return [
    yTicks.map((D) => [
      svg("line", { class: "grid", x1: left, x2: right, y1: y(D), y2: y(D) }),
      label(trimmed(D / unit.size), left - 7, y(D) + 4, "end"),
    ]),
    xTicks.map((value) => [
      svg("line", { class: "grid", x1: x(value), x2: x(value), y1: floor, y2: floor + 5 }),
      label(trimmed(value), x(value), floor + 18, "middle"),
    ]),
    label(`D (${unit.label})`, 0, 12, "start"),
    label(xLabel, (left + right) / 2, HEIGHT - 4, "middle"),
  ];
}

function layOut(points, width) {
  const along = points.map((point) => point.x);
  const [first, last] = [Math.min(...along), Math.max(...along)];
  const slack = (last - first) * 1e-6;
  const xTicks = ticks(first, last, width / 55).filter((t) => t >= first - slack && t <= last + slack);
  const yTicks = ticks(Math.min(...points.map((p) => p.low)), Math.max(...points.map((p) => p.high)), 5);
  const x = linear(first, last, MARGIN.left, width - MARGIN.right);
  const y = linear(yTicks[0], yTicks.at(-1), HEIGHT - MARGIN.bottom, MARGIN.top);
  return { x, y, xTicks, yTicks, width, holds: (value) => value >= first - slack && value <= last + slack };
}

function legend(points) {
  const key = (mark, text) =>
    html("span", { class: "key" }, svg("svg", { width: 21, height: 10, "aria-hidden": "true" }, mark), text);
  return [
    [...new Set(points.map((point) => point.basis))].map((basis) =>
      key(svg("line", { class: `line ${basis}`, x2: 21, y1: 5, y2: 5 }), basis),
    ),
    key(svg("rect", { class: `band ${points[0].basis}`, width: 21, height: 10 }), "90 % interval"),
  ];
}

/**
 * Each point is {place, x, D, low, high, basis}, and `asked` is the {x, D} of the answer above.
 * The pointer, or the left and right keys, read values off the curve.
 */
export function chart(points, { xLabel, xUnit, unit: chosenUnit, asked }) {
  const unit = scaledUnit(chosenUnit, asked.D);
  const name = `D against ${xLabel}. The left and right keys read its values.`;
  const picture = svg("svg", { class: "chart", height: HEIGHT, tabindex: 0, role: "img", "aria-label": name });
  const readout = html("figcaption", { class: "note readout", "aria-live": "polite" }, legend(points));
  const cursor = svg("g");
  let layout;
  let place = -1;

  function draw() {
    if (!picture.clientWidth) return;
    const { x, y, holds } = (layout = layOut(points, picture.clientWidth));
    const mark = holds(asked.x) && svg("circle", { class: "asked", cx: x(asked.x), cy: y(asked.D), r: 5 });
    const curves = stretches(points).map((stretch) => drawStretch(stretch, x, y));
    fill(picture, drawAxes(layout, xLabel, unit), curves, mark, fill(cursor));
  }

  function read(index) {
    place = Math.min(Math.max(index, 0), points.length - 1);
    const { x, D, low, high, basis } = points[place];
    const cx = layout.x(x);
    fill(
      cursor,
      svg("line", { class: "cursor", x1: cx, x2: cx, y1: MARGIN.top, y2: HEIGHT - MARGIN.bottom }),
      svg("circle", { class: `dot ${basis}`, cx, cy: layout.y(D), r: 4 }),
    );
    fill(readout, `${trimmed(x)} ${xUnit}: ${unit.show(D)} (${unit.show(low)} to ${unit.show(high)}), ${basis}`);
  }

  function leave() {
    fill(cursor);
    fill(readout, legend(points));
  }

  picture.addEventListener("pointermove", (event) => {
    const at = event.clientX - picture.getBoundingClientRect().left;
    const distances = points.map((point) => Math.abs(layout.x(point.x) - at));
    read(distances.indexOf(Math.min(...distances)));
  });
  picture.addEventListener("keydown", (event) => {
    const index = { ArrowLeft: place - 1, ArrowRight: place + 1, Home: 0, End: Infinity }[event.key];
    if (index === undefined) return;
    event.preventDefault();
    read(index);
  });
  picture.addEventListener("pointerleave", leave);
  picture.addEventListener("blur", leave);
  new ResizeObserver(draw).observe(picture);
  return html("figure", {}, picture, readout);
}
