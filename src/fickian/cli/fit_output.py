"""Printing a fit."""

from collections.abc import Iterable
from pathlib import Path
from typing import Any

import numpy as np

from fickian.cli.output import aligned, print_json, print_warnings
from fickian.laboratory.fit import CONDITION_UNITS, Constant, Fit

_MOST_ROWS = 40


def show_fit(
    fit: Fit, warnings: Iterable[str], as_json: bool, plot: Path | None, **more: Any
) -> None:
    """``more`` are further keys of the JSON object; as text, each is a line."""
    if plot:
        from fickian import plots

        plots.save(plots.plot_fit(fit)[0], plot)
    every = list(dict.fromkeys([*warnings, *fit.warnings]))
    if as_json:
        print_json(_json(fit) | more | {"warnings": every})
    else:
        print(*_lines(fit), sep="\n")
    print_warnings(every)


def with_error(constant: Constant) -> str:
    error = "" if constant.standard_error is None else f" ± {constant.standard_error:.2g}"
    return f"{constant.value:.6g}{error} {constant.unit}".strip()


def _lines(fit: Fit) -> list[str]:
    count = fit.measured.shape[-1]
    spans = [
        f"{name} {low:.5g} to {high:.5g} {CONDITION_UNITS[name]}".strip()
        for name, (low, high) in fit.range.items()
    ]
    lines = [
        f"{fit.model}: {fit.equation}",
        *aligned([(name, with_error(value)) for name, value in fit.constants.items()], indent="  "),
        f"{count} points, {', '.join(spans)}; mean residual {fit.error_percent:.2g} % in sample",
    ]
    return lines + (_residual_table(fit) if count <= _MOST_ROWS else [])


def _residual_table(fit: Fit) -> list[str]:
    columns = {name: (values, ".5g") for name, values in fit.conditions.items()}
    series = zip(*map(np.atleast_2d, (fit.measured, fit.residuals)), strict=True)
    for quantity, (measured, residuals) in zip(fit.quantities, series, strict=True):
        columns[quantity] = measured, ".4g"
        columns[f"residual of {quantity} (%)"] = 100 * residuals, "+.2f"
    cells = [[format(value, spec) for value in values] for values, spec in columns.values()]
    return aligned([list(columns), *zip(*cells, strict=True)], indent="  ")


def _json(fit: Fit) -> dict[str, Any]:
    return {
        "model": fit.model,
        "equation": fit.equation,
        "constants": {name: value._asdict() for name, value in fit.constants.items()},
        "range": fit.range,
        "conditions": fit.conditions,
        "measured": fit.measured,
        "fitted": fit.fitted,
        "residuals": fit.residuals,
        "error_percent": fit.error_percent,
    }
