"""A table's cells, and a column of them as text."""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import pairwise
from typing import Any, NamedTuple

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from fickian.tables.reading.columns import Heading

_BLANKS = frozenset({"", "-", "—", "na", "n/a", "#n/a", "nan", "null", "none"})

Row = list[Any]


class Dialect(NamedTuple):
    """What a frame remembers of its file. ``is_list`` marks an SD or a SMILES file."""

    delimiter: str = ""
    decimal: str | None = None
    has_types: bool = False
    is_list: bool = False

    @classmethod
    def of(cls, frame: pd.DataFrame) -> "Dialect":
        return cls(**frame.attrs.get("fickian", {}))

    def attach(self, frame: pd.DataFrame) -> pd.DataFrame:
        frame.attrs["fickian"] = self._asdict()
        return frame


@dataclass(frozen=True)
class Formatted:
    """A workbook's number whose format shows a unit, as in 50%. It is read as it is shown."""

    value: float
    number_format: str
    shown: str

    def __str__(self) -> str:
        return self.shown


def texts(
    frame: pd.DataFrame, headings: Sequence[Heading], default: str = ""
) -> tuple[NDArray[np.intp], list[str]]:
    """Each row's code and the text of each code, from the first heading that the row fills.

    ``default`` is the text of every row if there are no headings.
    """
    codes, words = np.zeros(len(frame), dtype=np.intp), ["" if headings else default]
    for heading in reversed(headings):
        places, values = distinct(frame.iloc[:, heading.place])
        cleaned = [str(cell).strip().strip("\ufeff\u200b") for cell in values]
        if len(headings) > 1 and heading is not headings[-1]:
            cleaned = ["" if text in ("NA", "N/A", "#N/A", "-") else text for text in cleaned]
        prefix = "smiles:" if heading.notation.endswith("smiles") else ""
        filled = np.array([*map(bool, cleaned), False])[places]
        codes = np.where(filled, places + len(words), codes)
        words += [prefix + text for text in cleaned]
    return codes, words


def is_filled(cell: Any) -> bool:
    return not isinstance(cell, str) or bool(cell.strip())


def is_blank(text: str) -> bool:
    return text.removeprefix("smiles:").lower() in _BLANKS


def split_by(keys: NDArray[np.intp], positions: NDArray[np.intp]) -> list[NDArray[np.intp]]:
    """The positions that share each key, in their order."""
    order = np.argsort(keys, kind="stable")
    starts, ordered = np.flatnonzero(np.diff(keys[order], prepend=-1)).tolist(), positions[order]
    return [ordered[start:end] for start, end in pairwise([*starts, len(keys)])]


def distinct(cells: pd.Series) -> tuple[NDArray[np.intp], Any]:
    """Each cell's code, -1 if it is missing, and the cell of each code."""
    values = cells.to_numpy(dtype=object)
    try:
        return pd.factorize(values)  # type: ignore[no-any-return]
    except TypeError:  # A list or the like, which as text fails its own row.
        return distinct(cells.map(lambda cell: cell if pd.api.types.is_scalar(cell) else str(cell)))
