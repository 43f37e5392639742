"""Tables out, as CSV, TSV, xlsx or JSON Lines. The user's text stays text."""

import csv
import io
import json
import math
import re
import sys
from collections import Counter
from collections.abc import Callable, Iterable, Iterator
from functools import partial
from pathlib import Path
from typing import Any, BinaryIO

import pandas as pd

from fickian._base.files import replacing
from fickian.errors import FileError

_SHEET_ROWS, _CELL_CHARACTERS = 1_048_576, 32_767
# What a spreadsheet would calculate. A sign before a plain number or word is harmless.
_FORMULA = re.compile(r"\s*(?:[=@]|[-+][^\n]*[(|!=])")
_MAY_HOLD_FORMULA = re.compile(r"\0[\s=@+-]")
# Not 007 nor a twenty-digit sample number: as numbers they would change.
_PLAIN_NUMBER = re.compile(
    r"-?(?:0|[1-9][0-9]{0,14})(\.[0-9]+(?:[eE][-+]?[0-9]{1,2})?|e-[0-9]{1,2})?"
)
_UNWRITABLE = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ufffe\uffff]")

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


def _write_csv(frames: Frames, file: BinaryIO, delimiter: str = ",") -> None:
    for number, frame in enumerate(frames):
        text = io.StringIO()
        writer = csv.writer(text, delimiter=delimiter)
        if number == 0:
            writer.writerow(_inert(list(frame.columns)))
        for start in range(0, max(len(frame), 1), 20_000):
            writer.writerows(
                zip(*map(_inert, _columns(frame[start : start + 20_000])), strict=True)
            )
            file.write(text.getvalue().encode())
            text.seek(0)
            text.truncate()


def _inert(cells: list[Any]) -> list[Any]:
    """CSV has no types, so a leading apostrophe is the only way to keep a formula as text."""
    if not _MAY_HOLD_FORMULA.search("\0".join(["", *[c for c in cells if type(c) is str]])):
        return cells
    return [f"'{c}" if type(c) is str and _FORMULA.match(c) else c for c in cells]


def _write_json_lines(frames: Frames, file: BinaryIO) -> None:
    for frame in frames:
        keys = _distinct(frame.columns)
        for row in _typed_rows(frame):
            line = json.dumps(dict(zip(keys, row, strict=True)), ensure_ascii=False, default=str)
            file.write(f"{line}\n".encode())


def _write_xlsx(frames: Frames, file: BinaryIO) -> None:
    import openpyxl

    book, count = openpyxl.Workbook(write_only=True), 1
    sheet = book.create_sheet("fickian")
    sheet.freeze_panes = "A2"
    try:
        for number, frame in enumerate(frames):
            if (count := count + len(frame)) > _SHEET_ROWS:
                raise FileError(f"a sheet holds {_SHEET_ROWS:,} rows; write .csv or .jsonl instead")
            if number == 0:
                sheet.append([_xlsx_cell(sheet, name) for name in frame.columns])
            for row in _typed_rows(frame):
                sheet.append([_xlsx_cell(sheet, value) for value in row])
    except BaseException:
        sheet.close()
        raise
    book.save(file)


def _xlsx_cell(sheet: Any, value: Any) -> Any:
    from openpyxl.cell import WriteOnlyCell

    if not isinstance(value, str):
        return value
    text = _UNWRITABLE.sub(lambda match: f"_x{ord(match[0]):04X}_", value)
    if len(text) > _CELL_CHARACTERS:
        raise FileError(
            f"a cell holds {_CELL_CHARACTERS:,} characters; write .csv or .jsonl instead"
        )
    cell = WriteOnlyCell(sheet, text)
    cell.data_type = "s"
    return cell


def _columns(frame: pd.DataFrame) -> Iterator[list[Any]]:
    """Each column's cells, with None where there is no value."""
    for _, cells in frame.items():
        yield cells.to_numpy(dtype=object, na_value=None).tolist()


def _typed_rows(frame: pd.DataFrame) -> Iterator[tuple[Any, ...]]:
    return zip(*(map(_typed, cells) for cells in _columns(frame)), strict=True)


def _typed(cell: Any) -> Any:
    """Text files have only text; here a plain number becomes a number again."""
    if isinstance(cell, str) and (match := _PLAIN_NUMBER.fullmatch(cell)):
        return float(cell) if match[1] else int(cell)
    return None if cell == "" or (isinstance(cell, float) and math.isinf(cell)) else cell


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
