"""A table's rows, read as questions and grouped so that each system is asked once."""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from fickian._base.types import FloatArray
from fickian.errors import FileError
from fickian.tables.reading import cells, columns
from fickian.tables.reading.columns import Column, Heading

_TEXTS = (columns.SOLUTE, columns.SOLVENT, columns.SOLVENT2, columns.KIND)
_FRACTIONS = (columns.X_SOLUTE, columns.X_SOLVENT2)
_NUMBERS = (columns.TEMPERATURE, columns.PRESSURE, columns.VISCOSITY, *_FRACTIONS)
COLUMNS = (*_TEXTS, *_NUMBERS, columns.MEASURED)

Rows = NDArray[np.intp]


class System(NamedTuple):
    """The words of a row, as typed."""

    solute: str
    solvent: str
    solvent2: str
    kind: str


class RowNumbers(NamedTuple):
    """One value for each row. All of a group's rows have, or lack, the same ones; a lack is NaN."""

    T: FloatArray
    P: FloatArray
    viscosity: FloatArray
    x_solute: FloatArray
    x_solvent2: FloatArray


class Questions:
    """``faults`` has the rows that cannot be read, by position; ``warnings`` hold for every row."""

    def __init__(self, frame: pd.DataFrame, T: float | None) -> None:
        self.headings = headings = columns.find(list(frame.columns), COLUMNS)
        self.warnings = columns.unread(list(frame.columns), COLUMNS)
        _require_columns(frame, headings, T)
        self.faults: dict[int, str] = {}
        self._numbers = np.full((len(_NUMBERS), len(frame)), np.nan)
        self._numbers[0] = np.nan if T is None else T
        for values, column in zip(self._numbers, _NUMBERS, strict=True):
            if column in headings:
                values[:], faults = cells.numbers(frame, column, headings[column])
                self.faults = faults | self.faults
        self._texts = [cells.texts(frame, headings.get(column, ())) for column in _TEXTS]

    def groups(self) -> Iterator[tuple[Rows, System]]:
        """The readable rows that differ in their numbers alone."""
        fractions = self._numbers[-len(_FRACTIONS) :]
        flags = np.vstack([np.isnan(self._numbers), fractions == 0, fractions == 1])
        keys = (1 << np.arange(len(flags))) @ flags
        for codes, words in self._texts:
            keys = pd.factorize(keys)[0] * len(words) + codes
        readable = np.delete(np.arange(len(keys)), list(self.faults))
        for positions in cells.split_by(keys[readable]) if readable.size else ():
            rows = readable[positions]
            yield rows, System(*(words[codes[rows[0]]] for codes, words in self._texts))

    def numbers(self, rows: Rows) -> RowNumbers:
        return RowNumbers(*self._numbers[:, rows])


def _require_columns(
    frame: pd.DataFrame, headings: dict[Column, list[Heading]], T: float | None
) -> None:
    has = f"its columns are {', '.join(repr(str(name)[:40]) for name in frame.columns[:30])}"
    if columns.SOLUTE not in headings:
        raise FileError(f"the table has no column solute or solute_smiles; {has}")
    if not columns.says_the_solvent(headings):
        raise FileError(
            f"the table has no column solvent (leave it blank for self-diffusion); {has}"
        )
    if columns.TEMPERATURE not in headings and T is None:
        raise FileError(f"the table has no temperature column, such as T_K or 'T (°C)'; {has}")
    if columns.TEMPERATURE in headings and T is not None:
        raise FileError("the table has a temperature column, so leave out the T for all rows")
    for column in _TEXTS:
        notations = [h.notation for h in headings.get(column, ()) if h.notation != "formula"]
        if len(set(notations)) < len(notations):
            both = " and ".join(repr(heading.text) for heading in headings[column])
            raise FileError(f"the columns {both} could each be the {column.name}; rename one")
