"""Capillary runs, from a file, from options, or from both."""

from collections.abc import Mapping
from typing import NamedTuple

import numpy as np

from fickian._base.checks import positive
from fickian._base.types import Values
from fickian._base.units import read_quantity
from fickian.errors import FileError, InputError
from fickian.tables.reading import columns as c
from fickian.tables.reading.measurements import Measurements
from fickian.tables.reading.reader import Source

_OPTIONS = {
    c.FRACTION: "--fraction",
    c.TIME: "--time",
    c.LENGTH: "--length",
    c.CELL_CONSTANT: "--cell-constant",
}


class Runs(NamedTuple):
    fraction: Values
    time: Values
    length: Values
    cell_constant: Values | None
    cells: list[str] | None
    warnings: list[str]


def read_runs(source: Source | None, typed: Mapping[c.Column, str | None]) -> Runs:
    """``typed`` has the text of each option, by the column for which it stands."""
    file = Measurements(source, (*_OPTIONS, c.CELL, c.INITIAL, c.FINAL)) if source else None
    values: dict[c.Column, Values] = _from_file(file) if file else {}
    for column, option in _OPTIONS.items():
        if (text := typed[column]) is not None:
            if column in values:
                raise InputError(f"the file has {column.name}, so leave out {option}")
            values[column] = read_quantity(text, column.unit or "", option)
        elif column not in values and column is not c.CELL_CONSTANT:
            raise InputError(f"give {option}, or a file with the column {column.name}")
    cells = file.texts(c.CELL) if file and file.has(c.CELL) else None
    if cells and not all(cells):
        raise FileError(f"{source}, data row {cells.index('') + 1}: the cell's name is blank")
    shared = values[c.FRACTION], values[c.TIME], values[c.LENGTH], values.get(c.CELL_CONSTANT)
    return Runs(*shared, cells, file.warnings if file else [])


def _from_file(file: Measurements) -> dict[c.Column, Values]:
    values: dict[c.Column, Values] = {
        each: file.numbers(each) for each in _OPTIONS if file.has(each)
    }
    if c.FRACTION not in values or (file.has(c.INITIAL) and file.has(c.FINAL)):
        final, initial = map(file.numbers, (c.FINAL, c.INITIAL))
        values[c.FRACTION] = final / positive("initial_counts", initial)
    left = np.atleast_1d(values[c.FRACTION])
    for row in np.flatnonzero((left <= 0) | (left >= 1)):
        reason = f"the fraction left must be above 0 and below 1, not {left[row]:.4g}"
        raise FileError(f"{file.source}, data row {row + 1}: {reason}")
    return values
