"""Tables out, as CSV, TSV, xlsx or JSON Lines. The user's text stays text."""

import csv
import io
import json
import math
import re
import sys
from collections import Counter
from collections.abc import Callable, Iterable, Iterator
from contextlib import suppress
from functools import partial
from pathlib import Path
from typing import Any, BinaryIO

import pandas as pd

from fickian._base.files import replacing
from fickian.errors import FileError
from fickian.tables.reading import limits
from fickian.tables.reading.cells import Dialect, Formatted, Row

_CELL_CHARACTERS, _CELLS_AT_ONCE = 32_767, 200_000
# What a spreadsheet would calculate. A sign is harmless alone, and before a number and its unit.
_FORMULA = r"\s*(?:[=@]|[-+](?!(?:[\d.,]+(?:[eE][-+]?\d+)? ?[%°]?[^\W\d]{0,4}|-*) *(?:\0|\Z)))"
_IS_FORMULA, _HOLDS_FORMULA = re.compile(_FORMULA).match, re.compile(rf"\0{_FORMULA}").search
# Not 007 nor a twenty-digit sample number: as numbers they would change.
_PLAIN_NUMBER = re.compile(
    r"-?(?:0|[1-9][0-9]{0,14})(\.[0-9]+(?:[eE][-+]?[0-9]{1,2})?|e-[0-9]{1,2})?"
)
_LABEL = re.compile(
    r"(?i)(?:id|name|title|code|label|sample|batch|lot|run|entry|no|nr|number|ref|version|note)s?|#"
)
_UNWRITABLE = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")

Frames = Iterable[pd.DataFrame]


def write_table(frames: Frames, path: Path | None, *, as_json: bool = False) -> None:
    """Write the frames as one table: to a file in the format of its extension, or to stdout."""
    if path is None:
        sys.stdout.flush()
        (_write_json_lines if as_json else _write_csv)(frames, sys.stdout.buffer)
        sys.stdout.buffer.flush()
        return
    write = _FORMATS.get(path.suffix.lower())
    if write is None or (as_json and write is not _write_json_lines):
        known = ".jsonl, as --json is given" if as_json else ", ".join(_FORMATS)
        raise FileError(f"cannot write {path}: its extension must be one of {known}")
    with replacing(path) as file:
        write(frames, file)


def row_limit(path: Path | None) -> limits.RowLimit:
    """That of a table which is to be written there."""
    return limits.SHEET_ROWS if path and path.suffix.lower() == ".xlsx" else limits.ROWS


def _write_csv(frames: Frames, file: BinaryIO, delimiter: str = ",") -> None:
    def write(rows: Iterable[Iterable[Any]]) -> None:
        text = io.StringIO()
        csv.writer(text, delimiter=delimiter).writerows(rows)
        _write_text(text.getvalue(), file)

    for number, frame in enumerate(frames):
        if number == 0:
            write([_inert(list(frame.columns))])
        at_once = 1 + _CELLS_AT_ONCE // frame.shape[1]
        for start in range(0, len(frame), at_once):
            write(zip(*map(_inert, _columns(frame[start : start + at_once])), strict=True))


def _inert(cells: Row) -> Row:
    """CSV has no types, so a leading apostrophe is the only way to keep a formula as text."""
    if not _HOLDS_FORMULA("\0".join(["", *[c for c in cells if type(c) is str]])):
        return cells
    return [f"'{c}" if type(c) is str and _IS_FORMULA(c) else c for c in cells]


def _write_json_lines(frames: Frames, file: BinaryIO) -> None:
    for frame in frames:
        keys = _distinct(frame.columns)
        for row in _typed_rows(frame):
            line = json.dumps(dict(zip(keys, row, strict=True)), ensure_ascii=False, default=str)
            _write_text(f"{line}\n", file)


def _write_text(text: str, file: BinaryIO) -> None:
    """An unbuffered stdout may take only a part, and raises only if it is offered the rest."""
    rest = memoryview(text.encode(errors="backslashreplace"))
    while rest:
        rest = rest[file.write(rest) :]


def _write_xlsx(frames: Frames, file: BinaryIO) -> None:
    import openpyxl

    book, count = openpyxl.Workbook(write_only=True), 0
    sheet = book.create_sheet("fickian")
    sheet.freeze_panes = "A2"
    try:
        for number, frame in enumerate(frames):
            if (count := count + len(frame)) > limits.SHEET_ROWS.most:
                raise FileError(f"cannot write the table: {limits.SHEET_ROWS}")
            if number == 0:
                sheet.append([_xlsx_cell(sheet, name) for name in frame.columns])
            for row in _typed_rows(frame):
                sheet.append([_xlsx_cell(sheet, value) for value in row])
    except BaseException:
        with suppress(Exception):  # The first failure is the one to report.
            sheet.close()
        raise
    # In memory first: a zip archive that meets a full disk fails again when it is collected.
    book.save(packed := io.BytesIO())
    file.write(packed.getbuffer())


def _xlsx_cell(sheet: Any, value: Any) -> Any:
    if not isinstance(value, str | Formatted):
        return value
    from openpyxl.cell import WriteOnlyCell

    if isinstance(value, Formatted):
        cell = WriteOnlyCell(sheet, value.value)
        cell.number_format = value.number_format
        return cell
    text = _UNWRITABLE.sub(lambda match: f"_x{ord(match[0]):04X}_", value)
    if len(text) > _CELL_CHARACTERS:
        raise FileError(
            f"a cell holds {_CELL_CHARACTERS:,} characters; write .csv or .jsonl instead"
        )
    cell = WriteOnlyCell(sheet, text)
    cell.data_type = "s"
    return cell


def _columns(frame: pd.DataFrame) -> list[Row]:
    """Each column's cells, with None where there is no value."""
    values = frame.to_numpy(dtype=object, copy=True)
    values[pd.isna(values)] = None
    return values.T.tolist()  # type: ignore[no-any-return]


def _typed_rows(frame: pd.DataFrame) -> Iterator[tuple[Any, ...]]:
    columns = [list(map(_none_if_empty, cells)) for cells in _columns(frame)]
    if not Dialect.of(frame).has_types:
        columns = list(map(_with_numbers, frame.columns, columns))
    return zip(*columns, strict=True)


def _none_if_empty(cell: Any) -> Any:
    return None if cell == "" or (isinstance(cell, float) and math.isinf(cell)) else cell


def _with_numbers(heading: str, cells: Row) -> Row:
    """A text file has only text; here a plain number becomes a number again.

    1.10 does so only in a column of quantities: as a label it is not 1.1.
    """
    matches = [isinstance(cell, str) and _PLAIN_NUMBER.fullmatch(cell) for cell in cells]
    is_label = any(map(_LABEL.fullmatch, re.findall(r"[A-Z]?[a-z]+|[A-Z]+|#", heading)))
    has_quantities = None not in matches and not is_label
    numbers = [match and (float if match[1] else int)(match[0]) for match in matches]
    return [
        number if match and (has_quantities or repr(number) == cell) else cell
        for cell, match, number in zip(cells, matches, numbers, strict=True)
    ]


def _distinct(names: Iterable[str]) -> list[str]:
    seen: Counter[str] = Counter()
    keys = []
    for name in names:
        seen[name] += 1
        keys.append(name if seen[name] == 1 else f"{name} ({seen[name]})")
    return keys


_FORMATS: dict[str, Callable[[Frames, BinaryIO], None]] = {
    ".csv": _write_csv,
    ".tsv": partial(_write_csv, delimiter="\t"),
    ".xlsx": _write_xlsx,
    ".jsonl": _write_json_lines,
    ".ndjson": _write_json_lines,
}
