"""The rows of an xlsx workbook, as its user sees them."""

import re
import warnings
import zipfile
from collections.abc import Iterator
from contextlib import contextmanager
from functools import cache
from typing import Any, BinaryIO

import openpyxl
from openpyxl.cell.read_only import ReadOnlyCell
from openpyxl.utils import range_boundaries
from openpyxl.worksheet._reader import FORMULA_TAG, WorkSheetParser

from fickian.errors import FickianError, FileError
from fickian.tables.reading import limits
from fickian.tables.reading.cells import Formatted, Row

_MERGED = re.compile(rb"""mergeCell\s+ref=["']([A-Z]+\d+:[A-Z]+\d+)["']""")
# A number format's parts: quoted, escaped, padding or a colour, and any other character.
_FORMAT_PART = re.compile(r'"([^"]*)"|\\(.)|[_*].|\[[^\]]*\]|(.)')
_UNIT = re.compile(r"\s*(?:[%°]|[^\W\d]).{0,11}")


class _Parser(WorkSheetParser):  # type: ignore[misc]
    """openpyxl's own rows are padded out to the last styled cell, and hide formulas."""

    def parse_cell(self, element: Any) -> Any:
        cell = super().parse_cell(element)
        # A formula that no spreadsheet has calculated yet is not a blank.
        if cell["value"] is None and cell["data_type"] != "str":
            formula = element.findtext(FORMULA_TAG)
            cell["value"] = None if formula is None else f"={formula}"
        return cell


class Workbook:
    def __init__(self, file: BinaryIO) -> None:
        with _reading():
            unpacked = sum(part.file_size for part in zipfile.ZipFile(file).infolist())
            if unpacked > limits.WORKBOOK_BYTES:
                raise FileError(
                    f"the workbook unpacks to over {limits.WORKBOOK_BYTES // 10**6} MB; save the "
                    "table as CSV"
                )
            self._book = openpyxl.load_workbook(file, read_only=True, keep_links=False)
        by_visibility = sorted(self._book.worksheets, key=lambda s: s.sheet_state != "visible")
        self.sheets: list[str] = [sheet.title for sheet in by_visibility]
        self._merged = cache(self._merged_downwards)

    def rows(self, name: str) -> Iterator[Row]:
        """A cell that is merged downwards fills each of its rows; a blank would mean something."""
        with _reading():
            last_rows = self._merged(name)
            carried: dict[int, tuple[int, Any]] = {}
            for number, values in self._filled_rows(name):
                if last_rows:
                    carried = {place: span for place, span in carried.items() if number <= span[0]}
                    for place in (place for place in values if (number, place) in last_rows):
                        carried[place] = last_rows[number, place], values[place]
                    values |= {place: value for place, (_, value) in carried.items()}
                # Cells past the limit count as such, however far to the right they stand.
                width = min(max(values), limits.COLUMNS)
                beyond = [value for place, value in values.items() if place > width]
                yield [values.get(place, "") for place in range(1, width + 1)] + beyond

    def _filled_rows(self, name: str) -> Iterator[tuple[int, dict[int, Any]]]:
        """The number of each row that has values, and those by the number of their column."""
        sheet, book = self._book[name], self._book

        @cache
        def number_format(style: int) -> str:
            return str(ReadOnlyCell(sheet, 1, 1, None, style_id=style).number_format)

        def shown(cell: dict[str, Any]) -> Any:
            is_styled = cell["style_id"] and type(cell["value"]) in (int, float)
            value = cell["value"]
            return _with_unit(value, number_format(cell["style_id"])) if is_styled else value

        with sheet._get_source() as xml:
            dates = book._date_formats, book._timedelta_formats
            parser = _Parser(xml, sheet._shared_strings, True, book.epoch, *dates)
            for number, row in parser.parse():
                parser.row_dimensions.clear()  # It would keep the height of every row.
                if values := {c["column"]: shown(c) for c in row if c["value"] not in (None, "")}:
                    yield number, values

    def _merged_downwards(self, name: str) -> dict[tuple[int, int], int]:
        """The last row of each such cell, by its row and column. They are listed after the rows."""
        spans, tail = set(), b""
        with self._book[name]._get_source() as xml:
            while block := xml.read(1 << 20):
                spans.update(_MERGED.findall(tail + block))
                tail = block[-100:]
        corners = (range_boundaries(span.decode()) for span in spans)
        return {(top, left): bottom for left, top, _, bottom in corners if bottom > top}


def _with_unit(value: float, number_format: str) -> Any:
    scale, unit = _unit_shown(number_format)
    return Formatted(value, number_format, f"{scale * value:.13g}{unit}") if unit else value


@cache
def _unit_shown(number_format: str) -> tuple[int, str]:
    """The factor, and the text after the digits. Only a bare % scales, not a quoted one."""
    scale, unit, has_digits = 1, "", False
    for quoted, escaped, code in _FORMAT_PART.findall(number_format.replace("General", "0")):
        if code == ";":
            break
        if code and code in "0#?":
            unit, has_digits = "", True
        else:
            scale *= 100 if code == "%" else 1
            unit += quoted + escaped + code * (code not in ".,)")
    if scale > 1 and "%" not in unit:
        unit = "%"  # Turkish puts it first.
    return scale, unit.rstrip() if has_digits and _UNIT.fullmatch(unit) else ""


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
