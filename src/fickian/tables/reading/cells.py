"""From the cells of a column to numbers in SI units, or to the text that names a compound."""

import datetime
import math
import re
from collections.abc import Iterable, Sequence
from contextlib import suppress
from dataclasses import dataclass
from itertools import pairwise
from typing import Any, NamedTuple

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from fickian._base.types import FloatArray
from fickian._base.unit_text import conversion, plain
from fickian._base.units import split_quantity
from fickian.compounds.compound import Compound
from fickian.compounds.identify import identify
from fickian.errors import CompoundError, FileError, InputError
from fickian.estimation.conditions import read_solute
from fickian.tables.reading.columns import Column, Heading

_BLANKS = frozenset({"", "-", "—", "na", "n/a", "#n/a", "nan", "null", "none"})
_NUMBER = re.compile(r"'?([-+]?[\d.,]*\d(?:[ '’]\d{3}(?![\d^]))*[\d.,]*)(.*)", re.S)
_EITHER = re.compile(r"[-+]?[1-9]\d{0,2}[.,]\d{3}")
_DECIMAL = re.compile(r"\s*[-+]?\d+([.,])\d+(?:[eE][-+]?\d+)?(?:\s*[^\W\d]{0,3}|\s*°\w)\s*")
_DATE = re.compile(
    r"\d{4}-\d\d-\d\d([ T].*)?|\d{1,4}([/.])\d{1,2}\2\d{1,4}( .*)?|\d\d?-\d\d?-\d{4}"
    r"|\d\d?[- ][A-Z][a-z]{2}[- ]\d{2,4}"
)
# A CAS number without its hyphens, or a date as a spreadsheet counts it.
_DIGITS = re.compile(r"(\d{5,10})(?:\.0)?")
_DAY_ZERO = datetime.date(1899, 12, 30)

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


class Numbers(NamedTuple):
    """NaN marks a blank cell, and also a bad one, which has its reason among ``faults`` by row."""

    values: FloatArray
    faults: dict[int, str]


def numbers(frame: pd.DataFrame, column: Column, headings: Sequence[Heading]) -> Numbers:
    """A column in SI units. If the file has it twice, the two must agree."""
    decimal = Dialect.of(frame).decimal
    first, *repeats = (
        _column(frame.iloc[:, each.place], column, each, decimal) for each in headings
    )
    values, faults = first
    for heading, repeat in zip(headings[1:], repeats, strict=True):
        clash = f"the columns {headings[0].text!r} and {heading.text!r} disagree; keep one of them"
        rows = np.flatnonzero(np.abs(values - repeat.values) > 2e-3 * np.abs(values))
        faults = dict.fromkeys(rows.tolist(), clash) | repeat.faults | faults
        values = np.where(np.isnan(values), repeat.values, values)
    return Numbers(values, faults)


def texts(
    frame: pd.DataFrame, headings: Sequence[Heading], default: str = ""
) -> tuple[NDArray[np.intp], list[str]]:
    """Each row's code and the text of each code, from the first heading that the row fills.

    ``default`` is the text of every row if there are no headings.
    """
    codes, words = np.zeros(len(frame), dtype=np.intp), ["" if headings else default]
    for heading in reversed(headings):
        places, distinct = _distinct(frame.iloc[:, heading.place])
        cleaned = [str(cell).strip().strip("\ufeff\u200b") for cell in distinct]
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


def solute(text: str) -> Compound:
    return read_solute(_undated(text))


def _undated(text: str) -> str:
    """The text, unless it is what a spreadsheet makes of a CAS number: a date, or its count."""
    if not text[:1].isdigit():
        return text
    if match := _DIGITS.fullmatch(text):
        digits = match[1]
        cas = f"{digits[:-3]}-{digits[-3:-1]}-{digits[-1]}"
        if len(digits) > 7 or (_is_on_record(cas) and not _is_on_record(_as_date(digits))):
            return cas
    elif not _DATE.fullmatch(text):
        return text
    raise CompoundError(
        f"{text!r} looks like a CAS number that a spreadsheet turned into a date; format the "
        "column as text and enter it again, with its hyphens"
    )


def _as_date(digits: str) -> str:
    """The CAS number that a spreadsheet would store as this count of days."""
    with suppress(OverflowError):
        date = _DAY_ZERO + datetime.timedelta(int(digits))
        return f"{date.year % 100 if date.year < 2000 else date.year}-{date.month:02}-{date.day}"
    return ""


def _is_on_record(cas: str) -> bool:
    with suppress(CompoundError):
        return re.fullmatch(r"\d+-\d\d-\d", cas) is not None and bool(identify(cas))
    return False


def split_by(keys: NDArray[np.intp], positions: NDArray[np.intp]) -> list[NDArray[np.intp]]:
    """The positions that share each key, in their order."""
    order = np.argsort(keys, kind="stable")
    starts, ordered = np.flatnonzero(np.diff(keys[order], prepend=-1)).tolist(), positions[order]
    return [ordered[start:end] for start, end in pairwise([*starts, len(keys)])]


def decimal_mark(cells: Iterable[Any], delimiter: str) -> str | None:
    """The mark that a file's numbers use, where they or its delimiter tell; ".," for both."""
    matches = (_DECIMAL.fullmatch(cell) for cell in cells if isinstance(cell, str))
    marks = [(match[1], bool(_EITHER.fullmatch(match[0].strip()))) for match in matches if match]
    if sure := {mark for mark, is_ambiguous in marks if not is_ambiguous}:
        return "," if "," in sure and delimiter == ";" else "".join(sorted(sure, reverse=True))
    return "," if delimiter == ";" and {mark for mark, _ in marks} == {","} else None


def _distinct(cells: pd.Series) -> tuple[NDArray[np.intp], Any]:
    """Each cell's code, -1 if it is missing, and the cell of each code."""
    values = cells.to_numpy(dtype=object)
    try:
        return pd.factorize(values)  # type: ignore[no-any-return]
    except TypeError:  # A list or the like, which as text fails its own row.
        return _distinct(
            cells.map(lambda cell: cell if pd.api.types.is_scalar(cell) else repr(cell))
        )


def _column(cells: pd.Series, column: Column, heading: Heading, decimal: str | None) -> Numbers:
    if heading.scale and (values := _plain_numbers(cells, decimal)) is not None:
        return Numbers(values * heading.scale[0] + heading.scale[1], {})
    codes, distinct = _distinct(cells)
    values, reasons = np.full(len(distinct) + 1, math.nan), {}
    for code, cell in enumerate(distinct):
        try:
            values[code] = _cell(cell, column, heading, decimal)
        except InputError as error:
            reasons[code] = str(error)
    if _no_unit(column, heading) in reasons.values() and np.isnan(values).all():
        raise FileError(_no_unit(column, heading))
    bad = np.flatnonzero(np.isin(codes, list(reasons)))
    return Numbers(values[codes], {row: reasons[codes[row]] for row in bad.tolist()})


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


def _cell(cell: Any, column: Column, heading: Heading, decimal: str | None) -> float:
    text = plain(str(cell))
    if is_blank(text):
        return math.nan
    if isinstance(cell, str):
        text = _with_point(text, decimal, heading.text)
    number, typed = split_quantity(text, heading.text)
    if not typed and heading.scale is None:
        raise InputError(_no_unit(column, heading))
    if re.fullmatch(r"[x×*·]?\s*10\s*\^\s*\(?[-+]?\d\d?\)?", typed):  # 1.2×10⁻⁹
        return _cell(number * conversion(typed, "")[0], column, heading, decimal)
    try:
        scale, offset = conversion(typed, column.unit or "") if typed else heading.scale or (1, 0)
    except InputError as error:
        raise InputError(f"{heading.text} is {str(cell)!r:.60}, and {error}") from None
    if not abs(number * scale) < 1e100:
        raise InputError(f"{heading.text} is {str(cell)!r:.60}, which is out of all range")
    return number * scale + offset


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
    example = {"K": "°C", "Pa": "bar", "Pa·s": "cP"}.get(column.unit or "", column.unit)
    return (
        f"the column {heading.text!r} has no unit, and we do not guess one from its values; "
        f"head it {column.name} or, say, '{heading.text.strip()} ({example})'"
    )
