"""Answers for every row of a table."""

from collections.abc import Iterator, Mapping
from itertools import islice
from typing import Any

import numpy as np
import pandas as pd

from fickian._base.checks import any_of
from fickian.errors import FickianError, FileError, InputError
from fickian.estimation.estimate import Estimate
from fickian.estimation.registry import known_name
from fickian.estimation.routing import Router
from fickian.tables.asking import Ask, asker
from fickian.tables.prefetch import prefetch
from fickian.tables.questions import ForAllRows, Questions, RowNumbers, Rows, System
from fickian.tables.reading import cells, columns, quantities

NUMBERS = ("D_pred_m2_s", "D_low_m2_s", "D_high_m2_s")
DEVIATION = "deviation_percent"
_BETWEEN = " | "
_GROUPS_AT_ONCE = 500


def predict_table(
    frame: pd.DataFrame,
    *,
    method: str = "recommended",
    T: Any = None,
    solvent: str | None = None,
    P: Any = None,
) -> pd.DataFrame:
    """The table with an answer for each row, as ``fickian batch`` gives it.

    It reads the columns ``solute``, ``solvent`` and ``T_K``, and optionally ``x_solute`` or
    ``c_solute``, ``P_Pa``, ``solvent2``, ``x_solvent2``, ``viscosity_Pa_s`` and ``kind``. The
    arguments ``solvent``, ``T`` and ``P`` stand in for a missing column.

    It adds ``D_pred_m2_s``, ``D_low_m2_s``, ``D_high_m2_s``, ``method``, ``warnings`` and
    ``error``; ``deviation_percent`` if there is a measured ``D_m2_s``; and ``D_basis``,
    ``D_source`` and ``species``. A row without an answer has its reason in ``error``; only a fault
    of the whole table raises.

    Examples
    --------
    >>> asked = pd.DataFrame({"solute": ["NaCl"], "solvent": ["water"], "T (°C)": [25]})
    >>> print(f"{predict_table(asked)['D_pred_m2_s'][0]:.2e}")
    1.61e-09
    """
    if not isinstance(frame, pd.DataFrame):
        raise InputError(f"predict_table takes a pandas DataFrame, not {type(frame).__name__}")
    for_all = ForAllRows.read(solvent, T, P)
    return joined(frame, answers(frame, {}, Router(known_name(method)), for_all))


def answers(
    frame: pd.DataFrame,
    faults: Mapping[int, str],
    router: Router,
    for_all: ForAllRows | None = None,
) -> dict[str, Any]:
    """The new columns. Rows that have ``faults``, by position, are not asked."""
    questions = Questions(frame, for_all or ForAllRows())
    questions.faults |= faults
    sheet = _Answers(questions, len(frame))
    askable = sheet.askable(router)
    # Many compounds are read before any is answered: taking turns would keep evicting the cache.
    while block := list(islice(askable, _GROUPS_AT_ONCE)):
        prefetch((system for _, system, _ in block), router)
        for rows, _, ask in block:
            sheet.fill(rows, ask)
    for position, reason in questions.faults.items():
        sheet.errors[position] = reason
    added: dict[str, Any] = dict(zip(NUMBERS, sheet.numbers, strict=True))
    method = np.full(len(frame), router.method, dtype=object)
    added |= {"method": method, "warnings": sheet.warnings, "error": sheet.errors}
    if columns.MEASURED in questions.headings:
        added[DEVIATION] = sheet.deviations(frame)
    # A table may call its solutes species, and is run again by that heading.
    is_taken = any(heading.text == "species" for heading in questions.headings[columns.SOLUTE])
    species = "species_answered" if is_taken else "species"
    return added | {"D_basis": sheet.basis, "D_source": sheet.source, species: sheet.species}


def joined(frame: pd.DataFrame, added: dict[str, Any]) -> pd.DataFrame:
    """The user's columns and ours. One of theirs with a name of ours gets ``input_`` before it."""
    taken = {*frame.columns, *added}

    def free(name: Any) -> Any:
        renamed = name
        while name in added and renamed in taken:
            renamed = f"input_{renamed}"
        return renamed

    theirs = frame.set_axis(list(map(free, frame.columns)), axis=1).reset_index(drop=True)
    ours = pd.DataFrame({name: pd.Series(new, dtype=new.dtype) for name, new in added.items()})
    result = pd.concat([theirs, ours], axis=1).set_axis(frame.index)
    result.attrs = frame.attrs
    return result


class _Answers:
    def __init__(self, questions: Questions, count: int) -> None:
        self._questions = questions
        self.numbers = [np.full(count, np.nan) for _ in NUMBERS]
        self.warnings = np.full(count, _BETWEEN.join(questions.warnings), dtype=object)
        self.errors, self.basis, self.source, self.species = np.full((4, count), "", dtype=object)
        self._warn(questions.twice_given, "c_solute is not used, as x_solute is given")

    def askable(self, router: Router) -> Iterator[tuple[Rows, System, Ask]]:
        """Each group of rows whose words make a question. The others get their error."""
        for rows, system in self._questions.groups():
            try:
                yield rows, system, asker(system, self._questions.numbers(rows[:1]), router)
            except FickianError as error:
                self.errors[rows] = str(error)

    def fill(self, rows: Rows, ask: Ask) -> None:
        """Answer the rows together. Those at fault are asked singly, for a message of their own."""
        while rows.size:
            try:
                self._enter(rows, ask(self._questions.numbers(rows)))
                return
            except FickianError as error:
                if rows.size == 1 or not np.ndim(error.where):
                    self.errors[rows] = str(error)
                    return
                bad = np.reshape(error.where, (rows.size, -1)).any(axis=1)
            self._fill_singly(rows[bad], ask)
            rows = rows[~bad]

    def deviations(self, frame: pd.DataFrame) -> Any:
        """100·(predicted/measured − 1). A measurement that cannot be read costs only this."""
        headings = self._questions.headings[columns.MEASURED]
        try:
            measured, faults, _ = quantities.numbers(frame, columns.MEASURED, headings)
        except FileError as error:
            measured = np.full(len(frame), np.nan)
            faults = dict.fromkeys(range(len(frame)), str(error))
        impossible = np.flatnonzero((measured <= 0) | (measured > 1e-6)).tolist()
        faults |= dict.fromkeys(impossible, "the measured D is not a liquid's; check its unit")
        codes, origins = cells.texts(frame, self._questions.headings.get(columns.ORIGIN, ()))
        is_computed = np.array([origin in ("predicted", "evaluated") for origin in origins])[codes]
        faults |= dict.fromkeys(np.flatnonzero(is_computed).tolist(), "this D is not measured")
        for position, reason in faults.items():
            measured[position] = np.nan
            self._warn(np.array([position]), f"no deviation: {reason}")
        return 100 * (self.numbers[0] / measured - 1)

    def _fill_singly(self, rows: Rows, ask: Ask) -> None:
        refused: dict[RowNumbers, str] = {}
        for row in rows.reshape(-1, 1):
            if reason := refused.get(numbers := self._questions.numbers(row)):
                self.errors[row] = reason
            else:
                self.fill(row, ask)
                refused[numbers] = self.errors[row[0]]

    def _enter(self, rows: Rows, estimate: Estimate) -> None:
        place = rows[0] if len(rows) == 1 else rows  # An index is much quicker than a list of one.
        value, low, high = self.numbers
        value[place], low[place], high[place] = estimate.value, estimate.low, estimate.high
        self.basis[place], self.source[place] = estimate.basis, estimate.source
        self.species[place] = estimate.species
        places: dict[str, Any] = {}
        for text, where in estimate.notices:
            places[text] = places.get(text, False) | where
        for text, where in places.items():
            if any_of(where):
                self._warn(rows[where] if np.ndim(where) else rows, text)

    def _warn(self, rows: Rows, text: str) -> None:
        if len(rows) == 1:
            old = self.warnings[rows[0]]
            self.warnings[rows[0]] = f"{old}{_BETWEEN}{text}" if old else text
            return
        # Rows share their strings, or a million of them would each hold a copy.
        before = self.warnings[rows].tolist()
        after = {old: f"{old}{_BETWEEN}{text}" if old else text for old in set(before)}
        self.warnings[rows] = np.array([after[old] for old in before], dtype=object)
