"""From the cells of a column to numbers in SI units."""

import math
import re
from collections.abc import Iterable, Sequence
from typing import Any, NamedTuple

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from fickian._base.types import FloatArray
from fickian._base.unit_text import conversion, plain
from fickian._base.units import split_quantity
from fickian.errors import FileError, InputError
from fickian.media.amounts import FRACTIONS, Measure
from fickian.tables.reading.cells import Dialect, distinct, is_blank
from fickian.tables.reading.columns import AMOUNTS, Column, Heading, amount_unit

_NUMBER = re.compile(r"'?([-+]?[\d.,]*\d(?:[ '’]\d{3}(?![\d^]))*[\d.,]*)(.*)", re.S)
_EITHER = re.compile(r"[-+]?[1-9]\d{0,2}[.,]\d{3}")
_DECIMAL = re.compile(r"\s*[-+]?\d+([.,])\d+(?:[eE][-+]?\d+)?(?:\s*[^\W\d]{0,3}|\s*°\w)\s*")
_POWER = re.compile(r"([x×*·]?\s*10\s*\^\s*\(?[-+]?\d\d?\)?)\s*(.*)", re.S)

MEASURES = tuple(Measure)


class Numbers(NamedTuple):
    """NaN marks a blank cell, and also a bad one, which has its reason among ``faults`` by row.

    ``measures`` says of each amount what it is, by its place in MEASURES.
    """

    values: FloatArray
    faults: dict[int, str]
    measures: NDArray[np.int8]


def numbers(frame: pd.DataFrame, column: Column, headings: Sequence[Heading]) -> Numbers:
    """A column in SI units. If the file has it twice in one measure, the two must agree."""
    decimal = Dialect.of(frame).decimal
    first, *repeats = (_column(frame.iloc[:, h.place], column, h, decimal) for h in headings)
    values, faults, measures = first
    for heading, repeat in zip(headings[1:], repeats, strict=True):
        clash = f"the columns {headings[0].text!r} and {heading.text!r} disagree; keep one of them"
        differs = np.abs(values - repeat.values) > 2e-3 * np.abs(values)
        rows = np.flatnonzero(differs & (measures == repeat.measures))
        faults = dict.fromkeys(rows.tolist(), clash) | repeat.faults | faults
        measures = np.where(np.isnan(values), repeat.measures, measures)
        values = np.where(np.isnan(values), repeat.values, values)
    return Numbers(values, faults, measures)


def decimal_mark(cells: Iterable[Any], delimiter: str) -> str | None:
    """The mark that a file's numbers use, where they or its delimiter tell; ".," for both."""
    matches = (_DECIMAL.fullmatch(cell) for cell in cells if isinstance(cell, str))
    marks = [(match[1], bool(_EITHER.fullmatch(match[0].strip()))) for match in matches if match]
    if sure := {mark for mark, is_ambiguous in marks if not is_ambiguous}:
        return "," if "," in sure and delimiter == ";" else "".join(sorted(sure, reverse=True))
    return "," if delimiter == ";" and {mark for mark, _ in marks} == {","} else None


def _column(cells: pd.Series, column: Column, heading: Heading, decimal: str | None) -> Numbers:
    if heading.scale and (values := _plain_numbers(cells, decimal)) is not None:
        measures = np.full(len(values), MEASURES.index(heading.measure), np.int8)
        return Numbers(values * heading.scale[0] + heading.scale[1], {}, measures)
    codes, texts = distinct(cells)
    values, measures = np.full(len(texts) + 1, math.nan), np.zeros(len(texts) + 1, np.int8)
    reasons = {}
    for code, cell in enumerate(texts):
        try:
            values[code], measure = _cell(cell, column, heading, decimal)
            measures[code] = MEASURES.index(measure)
        except InputError as error:
            reasons[code] = str(error)
    if _no_unit(column, heading) in reasons.values() and not np.nan_to_num(values).any():
        raise FileError(_no_unit(column, heading))
    bad = np.flatnonzero(np.isin(codes, list(reasons))).tolist()
    return Numbers(values[codes], {row: reasons[codes[row]] for row in bad}, measures[codes])


def _plain_numbers(cells: pd.Series, decimal: str | None) -> FloatArray | None:
    """The quick way, for a column of nothing but numbers."""
    if cells.dtype.kind in "fiu":
        values: FloatArray = cells.to_numpy(dtype=float, na_value=math.nan)
    elif decimal in (None, ".") and pd.api.types.infer_dtype(cells, skipna=False) == "string":
        try:
            values = cells.to_numpy(dtype=object).astype(float)
        except (ValueError, TypeError):
            return None
    else:
        return None
    return None if (np.abs(values) > 1e100).any() else values


def _cell(
    cell: Any, column: Column, heading: Heading, decimal: str | None
) -> tuple[float, Measure]:
    text = plain(str(cell))
    if is_blank(text):
        return math.nan, Measure.MOLE_FRACTION
    if isinstance(cell, str):
        text = _with_point(text, decimal, heading.text)
    number, typed = split_quantity(text, heading.text)
    if power := _POWER.fullmatch(typed):  # 1.2×10⁻⁹
        number, typed = number * conversion(power[1], "")[0], power[2]
    if not (typed or heading.scale or (number == 0 and column in AMOUNTS)):
        raise InputError(_no_unit(column, heading))
    try:
        (scale, offset), measure = _unit(typed, column, heading)
    except InputError as error:
        raise InputError(f"{heading.text} is {str(cell)!r:.60}, and {error}") from None
    if not abs(number * scale) < 1e100:
        raise InputError(f"{heading.text} is {str(cell)!r:.60}, which is out of all range")
    return number * scale + offset, measure


def _unit(typed: str, column: Column, heading: Heading) -> tuple[tuple[float, float], Measure]:
    """A cell's own unit goes before its heading's, but a bare % is of what the heading says."""
    is_amount = column in AMOUNTS and heading.scale
    if not typed or (typed == "%" and is_amount and "%" in heading.text):
        return heading.scale or (1.0, 0.0), heading.measure
    if typed == "%" and is_amount and heading.measure in FRACTIONS:
        return (0.01, 0.0), heading.measure
    if column in AMOUNTS:
        measure, scale = amount_unit(typed, column)
        return (scale, 0.0), measure
    return conversion(typed, column.unit or ""), heading.measure


def _with_point(text: str, decimal: str | None, name: str) -> str:
    """The text with a decimal point, and without marks between the thousands."""
    if not (match := _NUMBER.fullmatch(text)):
        return text
    digits, rest = re.sub("[ '’]", "", match[1]), match[2]
    marks = re.findall("[.,]", digits)
    if not marks:
        return digits + rest
    if _EITHER.fullmatch(digits) and not rest.startswith(("e", "E")):
        if marks == [","] and decimal == ".":
            return digits.replace(",", "") + rest
        if marks[0] != (decimal or "."):
            raise InputError(
                f"{name} is {text!r}, where {marks[0]!r} may mark decimals or thousands; write "
                "it without the mark, or with one more decimal"
            )
    point = marks[-1] if marks.count(marks[-1]) == 1 else ""
    whole, _, decimals = digits.rpartition(point) if point else (digits, "", "")
    if not re.fullmatch(r"[-+]?(\d*|\d{1,3}([.,]\d{3})+)", whole):
        raise InputError(f"{name} must be a number, not {text!r:.60}")
    return f"{re.sub('[.,]', '', whole)}.{decimals}{rest}"


def _no_unit(column: Column, heading: Heading) -> str:
    example = {"K": "°C", "Pa": "bar", "Pa·s": "cP", "": "mol/L"}.get(
        column.unit or "", column.unit
    )
    ours = f"{column.name} or, say, " * bool(column.unit)
    return (
        f"the column {heading.text!r} has no unit, and we do not guess one from its values; "
        f"head it {ours}'{heading.text.strip()} ({example})'"
    )
