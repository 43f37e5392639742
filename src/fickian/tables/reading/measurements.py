"""A small table of measurements, read whole, for a fit, a capillary or a trace."""

import re
from collections.abc import Sequence

import numpy as np
import pandas as pd

from fickian._base.types import FloatArray
from fickian.errors import FileError
from fickian.tables.reading import cells, columns, limits, quantities
from fickian.tables.reading.columns import Column
from fickian.tables.reading.reader import Source, open_table

_SUMMARY = re.compile(r"\s*(totals?|sum|mean|average|avg|median|sd|std\.? ?dev)[.:]?\s*", re.I)
_FOOTER_ROWS = 6


class Measurements:
    """Unlike in a batch, one bad row stops the work: a fit without it would look just as good."""

    def __init__(
        self, source: Source, wanted: Sequence[Column], *, unheaded: Sequence[str] = ()
    ) -> None:
        self.source, self._wanted = source, wanted
        frames: list[pd.DataFrame] = []
        with open_table(source, wanted, unheaded=unheaded, limit=limits.MEASUREMENTS) as table:
            for frame, faults in table.chunks:
                above = sum(map(len, frames))
                for position, reason in faults.items():
                    raise FileError(f"{source}, data row {above + position + 1}: {reason}")
                frames.append(frame)
        self.frame = pd.concat(frames, ignore_index=True)
        if self.frame.empty:
            raise FileError("; ".join([f"{source} has a header but no rows", *table.warnings]))
        self.warnings = table.warnings + columns.unread(table.header, wanted)
        self.headings = columns.find(table.header, wanted)
        self._drop_summaries()

    def _drop_summaries(self) -> None:
        """A row of totals or means under a spreadsheet's data would pass for one more point."""
        last = self.frame.tail(_FOOTER_ROWS)
        for index, row in zip(last.index, last.to_numpy(), strict=True):
            if label := next(filter(_SUMMARY.fullmatch, map(str, row)), None):
                self.frame = self.frame.drop(index=index)
                self.warnings.append(f"the row {label.strip()!r} is a summary, and is left out")

    def has(self, column: Column) -> bool:
        """Whether the column is there, and not wholly blank."""
        return any(self.texts(column))

    def numbers(self, column: Column, in_any_measure: bool = False) -> FloatArray:
        """The column in SI units; FileError if it, or any cell of it, is missing or bad."""
        if column not in self.headings:
            has = ", ".join(repr(name[:40]) for name in self.frame.columns[:30])
            raise FileError(f"{self.source} has no column {column.name}; its columns are {has}")
        values, faults, measures = quantities.numbers(self.frame, column, self.headings[column])
        if measures.any() and not in_any_measure:
            raise FileError(f"{self.source}: for this fit, give {column.name} as mole fractions")
        for row in sorted({*np.flatnonzero(np.isnan(values)).tolist(), *faults}):
            reason = faults.get(row, f"{self.headings[column][0].text} is blank")
            raise FileError(f"{self.source}, data row {self.frame.index[row] + 1}: {reason}")
        return values

    def texts(self, column: Column) -> list[str]:
        codes, words = cells.texts(self.frame, self.headings.get(column, ()))
        words = ["" if cells.is_blank(word) else word for word in words]
        return [words[code] for code in codes]

    def keep(self, rows: Sequence[bool]) -> None:
        self.frame = self.frame[np.array(rows)]

    def rename(self, place: int, text: str) -> None:
        """Head one column anew."""
        header = [text if index == place else name for index, name in enumerate(self.frame)]
        self.frame.columns = header
        self.headings = columns.find(header, self._wanted)
