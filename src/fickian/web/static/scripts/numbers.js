// Numbers and units as people read them. The routes give SI.

import { html } from "./dom.js";

/** By the name in the address: how each unit of D is written, and its size in m²/s. */
export const UNITS = new Map([
  ["m2/s", { label: "m²/s", size: 1 }],
  ["cm2/s", { label: "cm²/s", size: 1e-4 }],
  ["mm2/s", { label: "mm²/s", size: 1e-6 }],
  ["um2/s", { label: "µm²/s", size: 1e-12 }],
  ["um2/ms", { label: "µm²/ms", size: 1e-9 }],
]);

const SCALES = [
  { symbol: "C", label: "°C", typed: /c(elsius)?$/i, fromKelvin: (T) => T - 273.15 },
  { symbol: "F", label: "°F", typed: /f(ahrenheit)?$/i, fromKelvin: (T) => T * 1.8 - 459.67 },
  { symbol: "K", label: "K", typed: /$/, fromKelvin: (T) => T },
];

/** The scale in which a temperature was asked. */
export function scaleOf(text) {
  return SCALES.find(({ typed }) => typed.test(text));
}

// The units of the bench, for inputs.
const EVERYDAY = new Map([
  ["Pa·s", { label: "mPa·s", size: 1e-3 }],
  ["m³/mol", { label: "cm³/mol", size: 1e-6 }],
  ["kg/mol", { label: "g/mol", size: 1e-3 }],
  ["m", { label: "nm", size: 1e-9 }],
]);

/** The power of ten to take out of a number: none if it reads well as it is. */
export function exponentOf(value, figures = 3) {
  const exponent = Number(value.toExponential(figures - 1).split("e")[1]);
  return exponent >= -2 && exponent <= 4 ? 0 : exponent;
}

export function digits(value, figures = 3) {
  const text = value.toPrecision(figures);
  return (text.includes("e+") ? String(Number(text)) : text).replace("-", "−");
}

/** Without trailing zeros, for what was typed or chosen rather than estimated. */
export function trimmed(value) {
  return String(Number(Number(value.toFixed(9)).toPrecision(5))).replace("-", "−");
}

export function powerOfTen(exponent) {
  const raised = [...String(exponent)].map((digit) => "⁰¹²³⁴⁵⁶⁷⁸⁹"[digit] ?? "⁻");
  return `10${raised.join("")}`;
}

export function times(exponent) {
  return exponent ? ` × ${powerOfTen(exponent)}` : "";
}

export function scientific(value, figures = 3) {
  const exponent = exponentOf(value, figures);
  return digits(value / 10 ** exponent, figures) + times(exponent);
}

export function quantity(value, unit) {
  const { label, size } = EVERYDAY.get(unit) ?? { label: unit, size: 1 };
  const text = [value].flat().map((each) => scientific(each / size, 4)).join(", ");
  return html("span", { class: "number" }, `${text} ${label}`.trim());
}

/** The unit with the power of ten that suits `D`, so that a column or an axis needs none. */
export function scaledUnit(unit, D) {
  const exponent = exponentOf(D / unit.size);
  const label = exponent ? `${powerOfTen(exponent)} ${unit.label}` : unit.label;
  const size = unit.size * 10 ** exponent;
  return { label, size, exponent, show: (value) => digits(value / size) };
}

/** The question in words, with the temperature in the scale in which it was typed. */
export function titleOf({ title, T_K, P_Pa }, typedT) {
  const { fromKelvin, label } = scaleOf(typedT);
  const pressure = P_Pa ? ` and ${trimmed(P_Pa / 1e5)} bar` : "";
  return `${title} at ${trimmed(fromKelvin(T_K))} ${label}${pressure}`;
}
