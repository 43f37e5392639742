"""The rows of an xlsx workbook, as its user sees them."""

import re
import warnings
import zipfile
from collections.abc import Iterator
from contextlib import contextmanager
from itertools import repeat
from typing import Any, BinaryIO

import openpyxl
from openpyxl.utils import range_boundaries

from fickian.errors import FickianError, FileError
from fickian.tables.reading import limits

_MERGED = re.compile(rb'<(?:\w+:)?mergeCell ref="([A-Z]+\d+:[A-Z]+\d+)"')
_FORMULA = re.compile(rb"<(?:\w+:)?f[ >]")


class Workbook:
    def __init__(self, file: BinaryIO) -> None:
        self._file = file
        with _reading():
            unpacked = sum(part.file_size for part in zipfile.ZipFile(file).infolist())
            if unpacked > limits.WORKBOOK_BYTES:
                raise FileError(
                    f"the workbook unpacks to over {limits.WORKBOOK_BYTES // 10**6} MB; save the "
                    "table as CSV"
                )
            self._values = openpyxl.load_workbook(file, read_only=True, data_only=True)
        by_visibility = sorted(self._values.worksheets, key=lambda s: s.sheet_state != "visible")
        self.sheets: list[str] = [sheet.title for sheet in by_visibility]

    def rows(self, name: str) -> Iterator[list[Any]]:
        """A cell that is merged downwards fills each of its rows; a blank would mean something."""
        with _reading():
            sheet = self._values[name]
            # openpyxl's streaming reader reports neither merged cells nor formulas.
            with sheet._get_source() as source:
                xml = source.read()
            merged = [range_boundaries(span.decode()) for span in _MERGED.findall(xml)]
            formulas = self._formulas(name) if _FORMULA.search(xml) else repeat(())
            del xml
            last_rows = {(top, left - 1): bottom for left, top, _, bottom in merged if bottom > top}
            carried: dict[int, tuple[int, Any]] = {}
            sheet.reset_dimensions()
            for number, (cells, typed) in enumerate(zip(sheet.rows, formulas, strict=False), 1):
                row = list(map(_value, cells, typed or repeat(None)))
                yield _filled(row, number, last_rows, carried) if last_rows else row

    def _formulas(self, name: str) -> Iterator[tuple[Any, ...]]:
        sheet = openpyxl.load_workbook(self._file, read_only=True)[name]
        sheet.reset_dimensions()
        yield from sheet.values


def _value(cell: Any, typed: Any) -> Any:
    if cell.value is None:
        # A formula that no spreadsheet has calculated yet is not a blank.
        return typed if isinstance(typed, str) and cell.data_type != "str" else ""
    if cell.data_type == "n" and cell.number_format.endswith("%"):
        return f"{100 * cell.value:.13g}%"
    return cell.value


def _filled(
    row: list[Any],
    number: int,
    last_rows: dict[tuple[int, int], int],
    carried: dict[int, tuple[int, Any]],
) -> list[Any]:
    for place, value in enumerate(row):
        if (number, place) in last_rows:
            carried[place] = last_rows[number, place], value
    for place, (last, value) in carried.items():
        if number <= last:
            row += [""] * (place + 1 - len(row))
            row[place] = value
    return row


@contextmanager
def _reading() -> Iterator[None]:
    # These are about styles and extensions, which we do not read.
    warnings.filterwarnings("ignore", category=UserWarning, module="openpyxl")
    try:
        yield
    except FickianError:
        raise
    except Exception as error:  # openpyxl has no family of errors for a damaged file.
        raise FileError("it is damaged, or not an xlsx workbook; save it as xlsx or CSV") from error
