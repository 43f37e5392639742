"""A file of questions, answered chunk by chunk and on several cores."""

import multiprocessing
from collections.abc import Iterator
from concurrent.futures import Executor, ProcessPoolExecutor
from contextlib import nullcontext
from dataclasses import dataclass
from itertools import repeat
from typing import Any

import numpy as np
import pandas as pd

from fickian.estimation.routing import Router
from fickian.tables.predict import DEVIATION, NUMBERS, answers, joined
from fickian.tables.reading import cells, columns
from fickian.tables.reading.reader import Chunk, Table

# Solutes in one piece of work: a second or so, which keeps the progress bar moving.
_SOLUTES_AT_ONCE = 500


@dataclass
class Tally:
    """Counts of rows. ``warned`` rows are also ``answered``; ``done`` is a share of the file."""

    answered: int = 0
    warned: int = 0
    failed: int = 0
    compared: int = 0
    deviations: float = 0.0
    done: float = 0.0

    def add(self, added: dict[str, Any]) -> None:
        ok = added["error"] == ""
        self.answered += int(ok.sum())
        self.failed += int((~ok).sum())
        self.warned += int((ok & (added["warnings"] != "")).sum())
        if DEVIATION in added:
            self.compared += int(np.isfinite(added[DEVIATION]).sum())
            self.deviations += float(np.nansum(np.abs(added[DEVIATION])))


class Batch:
    """Iterating gives the answered table in frames. The work is split alike for any ``jobs``."""

    def __init__(self, table: Table, method: str, T: float | None, jobs: int) -> None:
        self._table, self._method, self._T, self._jobs = table, method, T, jobs
        self.tally = Tally()

    def __iter__(self) -> Iterator[pd.DataFrame]:
        # Not forked: the progress bar's thread may hold a lock.
        context = multiprocessing.get_context("spawn")
        with ProcessPoolExecutor(self._jobs, context) if self._jobs > 1 else nullcontext() as pool:
            for chunk in self._table.chunks:
                yield joined(chunk.frame, self._answer(chunk, pool))

    def _answer(self, chunk: Chunk, pool: Executor | None) -> dict[str, Any]:
        frame, pieces = chunk.frame, _pieces(chunk.frame)
        frames = [frame.iloc[rows] for rows in pieces] if len(pieces) > 1 else [frame]
        faults = [chunk.faults and _among(chunk.faults, rows) for rows in pieces]
        work = pool.map if pool and len(pieces) > 1 else map
        step = (self._table.progress() - self.tally.done) / len(pieces)
        merged: dict[str, Any] = {}
        results = work(answers, frames, faults, repeat(Router(self._method)), repeat(self._T))
        for rows, added in zip(pieces, results, strict=True):
            for name, values in added.items():
                if name not in merged:
                    merged[name] = np.empty(len(frame), values.dtype)
                merged[name][rows] = values
            self.tally.add(added)
            self.tally.done += step
        return merged


def measured_pairs(frame: pd.DataFrame) -> np.ndarray:
    """Measured D, then the predicted with its interval, for the rows that have both."""
    if DEVIATION not in frame:
        return np.empty((0, 1 + len(NUMBERS)))
    compared = frame[np.isfinite(frame[DEVIATION])]
    predicted = compared[list(NUMBERS)].to_numpy()
    return np.column_stack([predicted[:, 0] / (1 + compared[DEVIATION] / 100), predicted])


def _pieces(frame: pd.DataFrame) -> list[np.ndarray]:
    """Positions of rows, split so that all of one solute's stay together."""
    headings = columns.find(list(frame.columns), [columns.SOLUTE]).get(columns.SOLUTE, ())
    return cells.split_by(cells.texts(frame, headings)[0] // _SOLUTES_AT_ONCE)


def _among(faults: dict[int, str], rows: np.ndarray) -> dict[int, str]:
    return {new: faults[old] for new, old in enumerate(rows.tolist()) if old in faults}
