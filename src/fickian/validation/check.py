"""One comparison with a paper, and the paper's tables as arrays."""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from fickian import data
from fickian._base.types import FloatArray

Row = dict[str, str]


class Check(NamedTuple):
    """``printed`` is the paper's own figure, if any; ours must lie in ``low`` to ``high``."""

    work: str
    name: str
    ours: float
    printed: float | None
    low: float
    high: float
    decimals: int

    @property
    def passed(self) -> bool:
        return self.low <= self.ours <= self.high


class Work(NamedTuple):
    """Makes the checks of one work."""

    title: str

    def near(
        self, name: str, ours: float, expected: float, within: float, printed: float | None = None
    ) -> Check:
        low, high = round(expected - within, 6), round(expected + within, 6)
        decimals = 0 if within >= 1 else 1 if within >= 0.05 else 2
        return Check(self.title, name, float(ours), printed, low, high, decimals)

    def at_most(self, name: str, ours: float, limit: float, printed: float | None = None) -> Check:
        return Check(self.title, name, float(ours), printed, 0, limit, 1)


class Table:
    """Rows of a packaged table. Indexing gives a column as numbers, with NaN for a blank."""

    def __init__(self, rows: str | list[Row]) -> None:
        self.rows = list(data.read_csv(f"papers/{rows}.csv")) if isinstance(rows, str) else rows

    def __getitem__(self, column: str) -> FloatArray:
        return np.array([float(row[column] or "nan") for row in self.rows])

    def where(self, keep: Callable[[Row], object] = bool, **equal: str) -> "Table":
        return Table([row for row in self.rows if keep(row) and equal.items() <= row.items()])

    def values(self, column: str) -> list[str]:
        """Each different entry, in order."""
        return list(dict.fromkeys(row[column] for row in self.rows))


def errors(ours: ArrayLike, reference: ArrayLike) -> FloatArray:
    """Absolute relative errors in %."""
    return np.asarray(100 * np.abs(np.divide(ours, reference) - 1))
