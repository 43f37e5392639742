"""A table of any format, as frames of bounded size."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, field
from itertools import chain, islice
from typing import Any, NamedTuple

import numpy as np
import pandas as pd

from fickian.errors import FileError
from fickian.tables.reading import columns, limits, quantities
from fickian.tables.reading.cells import Dialect, Row, is_filled
from fickian.tables.reading.columns import Column

_CELLS_AT_ONCE, _BYTES_AT_ONCE = 600_000, 30_000_000
_SAMPLE_ROWS, _SAMPLE_CELLS = 2_000, 5_000
_REMARKS = ("#", "```")  # A comment, and the fence of a table that was pasted from Markdown.


class BadRow(list[Any]):
    """A row that keeps its place and its cells, but cannot be asked."""

    def __init__(self, row: Row, reason: str) -> None:
        super().__init__(row)
        self.reason = reason


@dataclass
class Grid:
    """A file's header, and ``rows`` to read what is below it, from the top at each call.

    ``most_rows`` and ``row_bytes`` are what a quick look says of their number and mean size.
    """

    header: list[str]
    rows: Callable[[], Iterator[Row]]
    dialect: Dialect = field(default_factory=Dialect)
    most_rows: int = 0
    row_bytes: int = 1
    warnings: list[str] = field(default_factory=list)


class Chunk(NamedTuple):
    """Some rows. ``faults`` says, by position, why a row cannot be split into the columns."""

    frame: pd.DataFrame
    faults: dict[int, str]


def check(grid: Grid, limit: limits.RowLimit) -> None:
    """Refuse too large a table before any work is spent on it."""
    if len(grid.header) > limits.COLUMNS:
        raise FileError(f"it has over {limits.COLUMNS:,} columns; delete those that you can spare")
    if grid.most_rows > limit.most and next(islice(_filled_rows(grid), limit.most, None), None):
        raise FileError(str(limit))


def chunks(grid: Grid, wanted: Sequence[Column], limit: limits.RowLimit) -> Iterator[Chunk]:
    """At least one."""
    width, rows, dialect, count = len(grid.header), _filled_rows(grid), None, 0
    at_once = max(1, min(_CELLS_AT_ONCE // max(width, 3), _BYTES_AT_ONCE // grid.row_bytes))
    while True:
        # One flat list: a list for each row would keep the garbage collector busy.
        flat, faults = [], {}
        for position, row in enumerate(islice(rows, at_once)):
            if isinstance(row, BadRow):
                faults[position] = row.reason
            if len(row) != width and (fault := _fit_to(width, row)):
                faults.setdefault(position, fault)
            flat += row
        if dialect and not flat:
            return
        if (count := count + len(flat) // width) > limit.most:
            raise FileError(str(limit))
        values = np.array(flat, dtype=object).reshape(-1, width)
        dialect = dialect or _with_decimal_mark(grid, values, wanted)
        frame = pd.DataFrame(values, columns=grid.header, dtype=object, copy=False)
        yield Chunk(dialect.attach(frame), faults)


def _filled_rows(grid: Grid) -> Iterator[Row]:
    for row in grid.rows():
        if len(row) == 1 and str(row[0]).startswith(_REMARKS) and len(grid.header) > 1:
            continue
        if (row and is_filled(row[0])) or any(map(is_filled, row)) or isinstance(row, BadRow):
            yield row


def _with_decimal_mark(grid: Grid, values: np.ndarray, wanted: Sequence[Column]) -> Dialect:
    places = [h.place for same in columns.find(grid.header, wanted).values() for h in same]
    sample = chain(values[:_SAMPLE_ROWS, places].flat, values.flat[:_SAMPLE_CELLS])
    return grid.dialect._replace(decimal=quantities.decimal_mark(sample, grid.dialect.delimiter))


def _fit_to(width: int, row: Row) -> str | None:
    """Pad or cut the row in place. What is cut off is kept in the message."""
    extra = [str(cell) for cell in row[width:] if is_filled(cell)]
    row[:] = (row + [""] * width)[:width]
    if not extra:
        return None
    return (
        f"the row has more cells than the header, ending in {', '.join(map(repr, extra))}; head "
        "every column, and put quotes around a name or number that holds the delimiter"
    )
