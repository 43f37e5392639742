"""A file of questions, answered chunk by chunk and on several cores."""

import multiprocessing
import signal
import sys
from collections.abc import Iterator
from concurrent.futures import BrokenExecutor, Executor, ProcessPoolExecutor
from contextlib import contextmanager
from dataclasses import dataclass
from itertools import repeat
from typing import Any

import numpy as np
import pandas as pd

from fickian.errors import FickianError
from fickian.estimation.registry import known_name
from fickian.estimation.routing import Router
from fickian.tables.predict import DEVIATION, NUMBERS, answers, joined
from fickian.tables.questions import ForAllRows, read_header
from fickian.tables.reading import cells, columns
from fickian.tables.reading.chunks import Chunk
from fickian.tables.reading.reader import Table

# Solutes in one piece of work: under a second, which keeps the progress bar moving.
_SOLUTES_AT_ONCE = 500
_MOST_JOBS_ON_WINDOWS = 61  # ProcessPoolExecutor refuses more.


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

    def summary(self) -> str:
        line = f"{self.answered:,} answered ({self.warned:,} with warnings), {self.failed:,} failed"
        if not self.compared:
            return line
        mean = self.deviations / self.compared
        return f"{line}; mean error {mean:.1f} % on {self.compared:,} measured values"


class Batch:
    """Iterating gives the answered table in frames. The work is split alike for any ``jobs``.

    ``warnings`` are about the whole file.
    """

    def __init__(self, table: Table, method: str, for_all: ForAllRows, jobs: int = 1) -> None:
        self._table, self._for_all, self._jobs = table, for_all, jobs
        self._router = Router(known_name(method))
        self.headings, warnings = read_header(table.header, table.dialect, for_all)
        self.warnings = table.warnings + warnings
        self.tally = Tally()

    def __iter__(self) -> Iterator[pd.DataFrame]:
        with _workers(self._jobs) as pool:
            for chunk in self._table.chunks:
                yield joined(chunk.frame, self._answer(chunk, pool))
        self.tally.done = 1.0

    def _answer(self, chunk: Chunk, pool: Executor | None) -> dict[str, Any]:
        frame = chunk.frame
        solutes = cells.texts(frame, self.headings[columns.SOLUTE])[0]
        every = np.arange(len(frame))
        # All of one solute's rows stay together.
        pieces = cells.split_by(solutes // _SOLUTES_AT_ONCE, every) or [every]
        frames = (frame.iloc[rows] for rows in pieces) if len(pieces) > 1 else [frame]
        faults = (chunk.faults and _among(chunk.faults, rows) for rows in pieces)
        work = pool.map if pool and len(pieces) > 1 else map
        step = (self._table.progress() - self.tally.done) / len(pieces)
        merged: dict[str, Any] = {}
        results = work(answers, frames, faults, repeat(self._router), repeat(self._for_all))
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


@contextmanager
def _workers(jobs: int) -> Iterator[Executor | None]:
    if jobs == 1:
        yield None
        return
    pool = ProcessPoolExecutor(
        min(jobs, _MOST_JOBS_ON_WINDOWS) if sys.platform == "win32" else jobs,
        # Not forked: the progress bar's thread may hold a lock.
        multiprocessing.get_context("spawn"),
        # Ctrl-C reaches every process, and is for this one to answer.
        initializer=signal.signal,
        initargs=(signal.SIGINT, signal.SIG_IGN),
    )
    try:
        yield pool
    except BrokenExecutor:
        raise FickianError("a worker died, as if out of memory; give fewer --jobs") from None
    finally:
        pool.shutdown(cancel_futures=True)


def _among(faults: dict[int, str], rows: np.ndarray) -> dict[int, str]:
    return {new: faults[old] for new, old in enumerate(rows.tolist()) if old in faults}
