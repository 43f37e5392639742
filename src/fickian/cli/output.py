"""Printing an estimate: results to stdout, warnings to stderr."""

import sys
from collections.abc import Iterable, Sequence
from pathlib import Path
from typing import Any

import numpy as np

from fickian._base.constants import ZERO_CELSIUS
from fickian._base.provenance import Input
from fickian._base.types import FloatArray, Values
from fickian._base.units import from_si
from fickian.estimation.estimate import Answer, Estimate
from fickian.estimation.report import dumps, to_json


def show(estimate: Estimate, unit: str, as_json: bool, with_formula: bool) -> None:
    """Print one estimate, or a table for a range."""
    in_unit(1.0, unit)  # A bad unit is refused before anything is printed.
    formula = estimate.formula() if with_formula else None
    if as_json:
        print_json(to_json(estimate, with_formula))
    else:
        print(heading(estimate))
        print(*(_one_point if np.ndim(estimate.value) == 0 else _range)(estimate, unit), sep="\n")
        print(f"species: {estimate.species}", _basis_line(estimate), sep="\n")
        print(*input_lines(estimate.inputs, f"method: {estimate.method}"), sep="\n")
        if formula:
            print(f"formula: {formula}")
    print_warnings([*estimate.warnings, *(formula.warnings if formula else ())])


def draw(estimate: Estimate, path: Path) -> None:
    """Against the composition if that varies, and otherwise against the temperature."""
    from fickian import plots

    plot = plots.plot_composition if isinstance(estimate.x, np.ndarray) else plots.plot_temperature
    plots.save(plot(estimate), path)


def print_warnings(warnings: Iterable[str]) -> None:
    sys.stdout.flush()
    for text in warnings:
        print(f"warning: {text}", file=sys.stderr)


def print_json(content: Any) -> None:
    print(dumps(content))


def aligned(rows: Iterable[Sequence[str]], indent: str = "") -> list[str]:
    """Lines of text with the cells in columns."""
    rows = list(rows)
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    return [(indent + "  ".join(map(str.ljust, row, widths))).rstrip() for row in rows]


def in_unit(D: Values, unit: str) -> Values:
    return from_si(D, "m²/s", unit)


def heading(estimate: Answer) -> str:
    """The question, with the conditions that do not vary."""
    parts = []
    if (x := getattr(estimate, "x", None)) is not None and np.ndim(x) == 0:
        parts.append(f"x = {x:g}")
    if np.ndim(estimate.T) == 0:
        parts.append(f"{estimate.T:g} K ({round(float(estimate.T) - ZERO_CELSIUS, 2) + 0:g} °C)")
    if estimate.P is not None and np.ndim(estimate.P) == 0:
        parts.append(f"{estimate.P / 1e6:g} MPa")
    return f"{estimate.title} at {', '.join(parts)}" if parts else estimate.title


def input_lines(inputs: dict[str, Input], first: str) -> list[str]:
    rows = [
        (name, f"{_summary(quantity.value)} {quantity.unit}".strip(), quantity.source)
        for name, quantity in inputs.items()
    ]
    return [first, *aligned(rows, indent="  ")]


def numbers(estimate: Estimate, unit: str) -> list[str]:
    return [f"{in_unit(D, unit):.2e}" for D in (estimate.value, estimate.low, estimate.high)]


def _one_point(estimate: Estimate, unit: str) -> list[str]:
    value, low, high = numbers(estimate, unit)
    return [f"D = {value} {unit}  (90 % interval {low} to {high})"]


def _range(estimate: Estimate, unit: str) -> list[str]:
    varying: dict[str, Any] = {"x": estimate.x, "T (K)": estimate.T, "P (Pa)": estimate.P}
    varying |= {
        f"{name} ({quantity.unit})" if quantity.unit else name: quantity.value
        for name, quantity in estimate.inputs.items()
        if name in ("concentration", "viscosity") or name.startswith("x_")
    }
    columns = {name: _cells(values, ".5g") for name, values in varying.items() if np.ndim(values)}
    results = {f"D ({unit})": estimate.value, "90 % from": estimate.low, "to": estimate.high}
    columns |= {name: _cells(in_unit(D, unit), ".2e") for name, D in results.items()}
    if len(set(np.ravel(estimate.basis))) > 1:
        columns["basis"] = list(np.ravel(estimate.basis))
    return aligned([list(columns), *zip(*columns.values(), strict=True)])


def _basis_line(estimate: Estimate) -> str:
    kinds = " or ".join(sorted(set(np.ravel(estimate.basis))))
    sources = "; ".join(dict.fromkeys(filter(None, np.ravel(estimate.source))))
    return f"basis: {kinds} ({sources})" if sources else f"basis: {kinds}"


def _cells(values: Any, spec: str) -> list[str]:
    return [format(value, spec) for value in np.ravel(values)]


def _summary(values: Values) -> str:
    array: FloatArray = np.ravel(values)
    low, high = f"{array.min():.4g}", f"{array.max():.4g}"
    return low if low == high else f"{low} to {high}"
