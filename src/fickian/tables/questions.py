"""A table's rows, read as questions and grouped so that each system is asked once."""

from collections.abc import Iterator, Sequence
from functools import lru_cache
from typing import Any, NamedTuple

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from fickian.errors import FileError, InputError
from fickian.estimation.compositions import read_medium
from fickian.estimation.conditions import read_one
from fickian.media.amounts import Measure
from fickian.tables.reading import cells, columns, quantities
from fickian.tables.reading.cells import Dialect
from fickian.tables.reading.columns import Column, Heading, Headings
from fickian.tables.reading.quantities import Numbers

_TEXTS = (columns.SOLUTE, columns.SOLVENT, columns.SOLVENT2, columns.KIND)
_AMOUNTS = (columns.X_SOLUTE, columns.X_SOLVENT2)
_NUMBERS = (columns.TEMPERATURE, columns.PRESSURE, columns.VISCOSITY, *_AMOUNTS)
COLUMNS = (*_TEXTS, *_NUMBERS, columns.C_SOLUTE, columns.MEASURED, columns.ORIGIN)

Rows = NDArray[np.intp]


class ForAllRows(NamedTuple):
    """What stands in for a column that the table lacks: a medium's text, K and Pa."""

    solvent: str | None = None
    T: float | None = None
    P: float | None = None

    @classmethod
    def read(cls, solvent: str | None = None, T: Any = None, P: Any = None) -> "ForAllRows":
        if solvent is not None:
            if not isinstance(solvent, str):
                raise InputError(f"the solvent for all rows is one text, not {solvent!r:.60}")
            read_medium(solvent)  # A misspelling is refused once, not in every row.
        kelvin = None if T is None else read_one(T, "K", "T")
        return cls(solvent, kelvin, None if P is None else read_one(P, "Pa", "P"))

    def by_column(self) -> dict[Column, Any]:
        every = {
            columns.SOLVENT: self.solvent,
            columns.TEMPERATURE: self.T,
            columns.PRESSURE: self.P,
        }
        return {column: value for column, value in every.items() if value is not None}


class System(NamedTuple):
    """The words of a row, as typed, and the measures of its two amounts."""

    solute: str
    solvent: str
    solvent2: str
    kind: str
    solute_measure: Measure
    solvent2_measure: Measure


class RowNumbers(NamedTuple):
    """Floats for one row, which are much quicker than arrays; None for a blank.

    All of a group's rows have, or lack, the same ones.
    """

    T: Any
    P: Any
    viscosity: Any
    solute_amount: Any
    solvent2_amount: Any


class Questions:
    """``faults`` has the rows that cannot be read, by position; ``warnings`` hold for every row.

    ``twice_given`` are the rows that have both x_solute and c_solute, of which the first counts.
    """

    def __init__(self, frame: pd.DataFrame, for_all: ForAllRows) -> None:
        self.headings, self.warnings = read_header(frame.columns, Dialect.of(frame), for_all)
        self.faults: dict[int, str] = {}
        given = for_all.by_column()
        read = [self._read(frame, column, given.get(column, np.nan)) for column in _NUMBERS]
        self._numbers = np.array([numbers.values for numbers in read])
        measures = [numbers.measures for numbers in read[-len(_AMOUNTS) :]]
        x, c = self._numbers[_NUMBERS.index(columns.X_SOLUTE)], self._read(frame, columns.C_SOLUTE)
        self.twice_given = np.flatnonzero(~np.isnan(x + c.values))
        measures[0] = np.where(np.isnan(x), c.measures, measures[0])
        np.copyto(x, c.values, where=np.isnan(x))
        self._labels: list[tuple[Any, Sequence[Any]]] = [
            cells.texts(frame, self.headings.get(column, ()), given.get(column, ""))
            for column in _TEXTS
        ]
        self._labels += [(codes, quantities.MEASURES) for codes in measures]

    def groups(self) -> Iterator[tuple[Rows, System]]:
        """The readable rows that differ in their numbers alone."""
        amounts = self._numbers[-len(_AMOUNTS) :]
        flags = np.vstack([np.isnan(self._numbers), amounts == 0, amounts == 1])
        keys = (1 << np.arange(len(flags))) @ flags
        for codes, words in self._labels:
            keys = pd.factorize(keys)[0] * len(words) + codes
        readable = np.delete(np.arange(len(keys)), list(self.faults))
        groups = cells.split_by(keys[readable], readable)
        firsts = [rows[0] for rows in groups]
        typed = (np.array(words, dtype=object)[codes[firsts]] for codes, words in self._labels)
        return zip(groups, map(System, *typed), strict=True)

    def numbers(self, rows: Rows) -> RowNumbers:
        first = self._numbers[:, rows[0]].tolist()
        values = first if len(rows) == 1 else self._numbers[:, rows]
        # Only NaN differs from itself.
        return RowNumbers._make([v if x == x else None for x, v in zip(first, values, strict=True)])

    def _read(self, frame: pd.DataFrame, column: Column, default: float = np.nan) -> Numbers:
        if column not in self.headings:
            return Numbers(np.full(len(frame), default), {}, np.zeros(len(frame), np.int8))
        numbers = quantities.numbers(frame, column, self.headings[column])
        self.faults = numbers.faults | self.faults
        return numbers


def read_header(
    header: Sequence[Any], dialect: Dialect, for_all: ForAllRows
) -> tuple[Headings, list[str]]:
    """The columns to read, and the warnings about the rest. FileError if one is missing."""
    return _read_header(tuple(map(str, list(header))), dialect.is_list, for_all)


@lru_cache(maxsize=4)
def _read_header(
    header: tuple[str, ...], is_list: bool, for_all: ForAllRows
) -> tuple[Headings, list[str]]:
    headings = columns.find(header, COLUMNS)
    if is_list:
        headings, warnings = _beyond_doubt(headings), []
    else:
        warnings = columns.unread(header, COLUMNS)
    for column in (column for column in for_all.by_column() if column in headings):
        text = headings[column][0].text
        if not is_list:
            raise FileError(f"the table has the column {text!r}; leave out the value for all rows")
        warnings.append(f"the value for all rows is used, not the field {text!r}")
        del headings[column]
    _require_columns(header, headings, for_all)
    return headings, warnings


def _beyond_doubt(headings: Headings) -> Headings:
    """A vendor's fields may be called anything, and cannot be renamed as easily as a column."""

    def is_meant(column: Column, heading: Heading) -> bool:
        if column is columns.SOLUTE:
            return heading.text == columns.STRUCTURE
        is_ours = heading.text.lower() == column.name.lower() or column.unit is None
        return is_ours or column is columns.C_SOLUTE or bool(column.unit and heading.scale)

    meant = {column: [h for h in same if is_meant(column, h)] for column, same in headings.items()}
    return {column: same for column, same in meant.items() if same}


def _require_columns(header: Sequence[str], headings: Headings, for_all: ForAllRows) -> None:
    has = f"its columns are {', '.join(repr(name[:40]) for name in header[:30])}"
    if columns.SOLUTE not in headings:
        raise FileError(f"the table has no column solute or solute_smiles; {has}")
    if not (for_all.solvent or columns.says_the_solvent(headings)):
        raise FileError(
            "the table has no column solvent (blank for self-diffusion); add one, or give one "
            f"solvent for all rows, as in --solvent water; {has}"
        )
    if columns.TEMPERATURE not in headings and for_all.T is None:
        raise FileError(
            "the table has no temperature column, such as T_K or 'T (°C)'; add one, or give one "
            f"temperature for all rows, as in -T 25C; {has}"
        )
    for column in _TEXTS:
        notations = [
            h.notation for h in headings.get(column, ()) if h.notation not in columns.VAGUE
        ]
        if len(set(notations)) < len(notations):
            both = " and ".join(repr(heading.text) for heading in headings[column])
            raise FileError(f"the columns {both} could each be the {column.name}; rename one")
