"""``fickian capillary``."""

from pathlib import Path
from typing import Annotated, Any

import numpy as np
import typer

from fickian import laboratory
from fickian._base.units import read_quantity
from fickian.cli import options
from fickian.cli.options import option
from fickian.cli.output import aligned, in_unit, print_json, print_warnings
from fickian.errors import InputError
from fickian.tables.reading import columns
from fickian.tables.reading.reader import Source
from fickian.tables.runs import Runs, read_runs


def capillary(
    file: Annotated[Path | None, typer.Argument(help="Runs, one to a row; - for stdin.")] = None,
    fraction: Annotated[
        str | None, option("--fraction", "F", "Tracer left: final over initial.")
    ] = None,
    time: Annotated[str | None, option("--time", "TIME", "Such as 5d.")] = None,
    length: Annotated[str | None, option("--length", "L", "Such as 6.78cm.")] = None,
    cell_constant: Annotated[
        str | None, option("--cell-constant", "R", "The frit's R·D/L. Default: an open end.")
    ] = None,
    standard: Annotated[
        str | None, option("--standard", "D", "The tracer's known D: find the cell constant.")
    ] = None,
    unit: options.Unit = options.DEFAULT_UNIT,
    sheet: options.Sheet = None,
    encoding: options.Encoding = None,
    as_json: options.Json = False,
) -> None:
    """D from a capillary run, or the cell constant from a standard.

    A file has the columns initial_counts and final_counts, or fraction. It may name each cell, and
    give time_s, length_m and cell_constant in place of the options.

    \b
    Examples:
      fickian capillary --fraction 0.5 --time 5d --length 6.78cm --cell-constant 0.012
      fickian capillary --fraction 0.615 --time 5d --length 6.78cm --standard 1.32e-5cm2/s
      fickian capillary runs.csv --length 6.78cm --cell-constant 0.012
    """
    typed = {
        columns.FRACTION: fraction,
        columns.TIME: time,
        columns.LENGTH: length,
        columns.CELL_CONSTANT: cell_constant,
    }
    in_unit(1.0, unit)
    runs = read_runs(Source(file, encoding, sheet) if file else None, typed)
    results = laboratory.capillary_runs(_values(runs, standard), cells=runs.cells)
    strays = [name for name, stray in zip(results.cells, results.strays, strict=True) if stray]
    runs.warnings.extend(
        f"cell {name} strays from the others; it is in the mean" for name in strays
    )
    if as_json:
        key = "cell_constant" if standard else "D_m2_s"
        each = zip(results.cells, results.values, results.strays, strict=True)
        cells = [{"cell": name, key: value, "strays": stray} for name, value, stray in each]
        rest = {"standard_error": results.standard_error, "cells": cells, "warnings": runs.warnings}
        print_json({key: results.mean} | rest)
    else:
        print(*_lines(results, None if standard else unit), sep="\n")
    print_warnings(runs.warnings)


def _values(runs: Runs, standard: str | None) -> Any:
    shared = {"time": runs.time, "length": runs.length}
    if standard:
        if runs.cell_constant is not None:
            raise InputError("--standard finds the cell constant, so do not also give one")
        known = read_quantity(standard, "m²/s", "--standard")
        return laboratory.capillary_cell_constant(runs.fraction, D=known, **shared)
    if runs.cell_constant is None:
        runs.warnings.append("no cell constant is given, so the capillary is taken as open")
    resistance = 0.0 if runs.cell_constant is None else runs.cell_constant
    D = laboratory.capillary_diffusion(runs.fraction, cell_constant=resistance, **shared)
    if not np.all((D > 1e-13) & (D < 1e-7)):
        runs.warnings.append("this D is not a liquid's; check the units (bare numbers are s and m)")
    return D


def _lines(results: laboratory.CapillaryRuns, unit: str | None) -> list[str]:
    name, scale = ("D", float(in_unit(1.0, unit))) if unit else ("cell constant", 1.0)
    if results.standard_error is None:
        return [f"{name} = {scale * results.mean:.6g} {unit or ''}".strip()]
    each = zip(results.cells, results.values, results.strays, strict=True)
    rows = [(cell, f"{scale * value:.4g}", "strays" * bool(stray)) for cell, value, stray in each]
    mean = f"{scale * results.mean:.4g} ± {scale * results.standard_error:.2g} {unit or ''}".strip()
    return [
        *aligned([("cell", f"{name} ({unit})" if unit else name, ""), *rows]),
        f"{name} = {mean} (mean and standard error of {len(rows)} cells)",
    ]
