"""The one reader of users' tables: text, workbooks and ThermoML, from a file or from stdin."""

import re
import sys
import tempfile
from collections.abc import Callable, Iterator, Sequence
from contextlib import ExitStack, contextmanager, suppress
from dataclasses import dataclass, field
from functools import partial
from itertools import chain, islice
from pathlib import Path
from typing import Any, BinaryIO, NamedTuple

import numpy as np
import pandas as pd

from fickian._base.files import reading
from fickian.errors import FileError
from fickian.tables.reading import cells, columns, limits, text_files
from fickian.tables.reading.columns import Column

_CELLS_AT_ONCE, _SAMPLE_ROWS = 600_000, 2_000
_OLD_EXCEL = b"\xd0\xcf\x11\xe0"
_UNIT_CELL = re.compile(r"[(\[].*[)\]]|[°/]?[^\W\d]{1,4}([\W\d_]+[^\W\d]{0,3})*|%|-")

Row = list[Any]


class Source(NamedTuple):
    """A file, or "-" for stdin, and what it may not say about itself."""

    path: Path
    encoding: str | None = None
    sheet: str | None = None

    def __str__(self) -> str:
        return "stdin" if str(self.path) == "-" else str(self.path)


class Chunk(NamedTuple):
    """Some rows. ``faults`` says, by position, why a row cannot be split into the columns."""

    frame: pd.DataFrame
    faults: dict[int, str]


@dataclass
class Table:
    """``chunks`` gives at least one chunk. ``progress`` is the share of the file read so far."""

    header: list[str]
    chunks: Iterator[Chunk]
    progress: Callable[[], float]
    warnings: list[str] = field(default_factory=list)


class _Layout(NamedTuple):
    """One way to read the file: a delimiter or a sheet, and the row that is most like a header."""

    score: int
    top: int
    name: str
    rows: Callable[[], Iterator[Row]]


@contextmanager
def open_table(
    source: Source, wanted: Sequence[Column], *, unheaded: Sequence[str] = ()
) -> Iterator[Table]:
    """The table under the row that heads most of the ``wanted`` columns.

    ``unheaded`` is the header to assume if there is none.
    """
    with ExitStack() as stack:
        with reading(source):
            file = _seekable(source, stack)
            size = max(file.seek(0, 2), 1)
            table = _table(file, source, wanted, unheaded)
        table.chunks, table.progress = _guarded(table.chunks, source), lambda: file.tell() / size
        yield table


def _guarded(chunks: Iterator[Chunk], source: Source) -> Iterator[Chunk]:
    with reading(source):
        yield from chunks


def _seekable(source: Source, stack: ExitStack) -> BinaryIO:
    is_stdin = str(source.path) == "-"
    file = sys.stdin.buffer if is_stdin else stack.enter_context(source.path.open("rb"))
    if is_stdin or not source.path.is_file():
        stream = file
        file = stack.enter_context(tempfile.TemporaryFile())  # noqa: SIM115
        while file.tell() <= limits.FILE_BYTES and (block := stream.read(1 << 20)):
            file.write(block)
    if file.seek(0, 2) > limits.FILE_BYTES:
        raise FileError(f"it is over {limits.FILE_BYTES // 10**9} GB; split it")
    return file


def _table(
    file: BinaryIO, source: Source, wanted: Sequence[Column], unheaded: Sequence[str]
) -> Table:
    file.seek(0)
    start = file.read(200)
    if not start:
        raise FileError("it is empty")
    if start.startswith(_OLD_EXCEL):
        raise FileError("it is an old or password-protected workbook; save it as xlsx or CSV")
    if re.match(rb"[\xef\xbb\xbf\xff\xfe\s]*<[?!A-Za-z]", start.replace(b"\0", b"")):
        from fickian.tables.reading.thermoml import load

        frame, warnings = load(file)
        return Table(list(frame), iter([Chunk(frame, {})]), float, warnings)
    read = _sheets if start.startswith(b"PK\x03\x04") else _delimiters
    layouts, warnings = read(file, source, wanted)
    best = max(layouts, key=lambda layout: layout.score)
    if not best.score and unheaded:
        best, header = _without_header(layouts), list(unheaded)
        rows: Iterator[Row] = islice(best.rows(), best.top, None)
    elif not best.score:
        expected = ", ".join(column.name for column in wanted)
        raise FileError(f"no row near its top heads any of the columns {expected}")
    else:
        header, rows = _header(islice(best.rows(), best.top, None), wanted)
    return Table(header, _chunks(rows, header, best.name), float, warnings)


def _delimiters(
    file: BinaryIO, source: Source, wanted: Sequence[Column]
) -> tuple[list[_Layout], list[str]]:
    if source.sheet:
        raise FileError("it is not a workbook, so it has no sheets; leave out --sheet")
    encoding = source.encoding or text_files.encoding_of(file)
    layouts, errors = [], []
    for mark in text_files.DELIMITERS:
        try:
            layouts.append(_layout(mark, partial(text_files.rows, file, encoding, mark), wanted))
        except FileError as error:
            errors.append(error)
    if errors and not any(layout.score for layout in layouts if layout.name != " "):
        raise errors[0]
    # Any title splits at its spaces, so that reading is the last resort.
    if any(layout.score > 1 for layout in layouts if layout.name != " "):
        layouts = [layout for layout in layouts if layout.name != " "]
    is_guess = encoding == text_files.GUESSED and not source.encoding
    guess = f"{source} is not UTF-8, so it is read as Windows-1252; --encoding names another"
    return layouts, [guess] * is_guess


def _sheets(
    file: BinaryIO, source: Source, wanted: Sequence[Column]
) -> tuple[list[_Layout], list[str]]:
    from fickian.tables.reading.workbooks import Workbook

    book = Workbook(file)
    names = [name for name in book.sheets if source.sheet in (None, name)]
    if not names:
        raise FileError(f"it has no sheet {source.sheet!r}, only {', '.join(book.sheets)}")
    layouts = [_layout(name, partial(book.rows, name), wanted) for name in names]
    tables = [layout for layout in layouts if layout.score > 1]
    if len(tables) < 2:
        return layouts, []
    return tables[:1], [f"only the sheet {tables[0].name!r} is read; --sheet names another"]


def _layout(name: str, rows: Callable[[], Iterator[Row]], wanted: Sequence[Column]) -> _Layout:
    best = _Layout(0, 0, name, rows)
    for top, row in enumerate(_top_rows(rows)):
        score = len(columns.find(row[: limits.COLUMNS], wanted))
        if score > best.score:
            best = best._replace(score=score, top=top)
    return best


def _top_rows(rows: Callable[[], Iterator[Row]]) -> list[Row]:
    reader = rows()
    top = list(islice(reader, 1))
    # A fault further down is reported when it is reached, if this reading is chosen at all.
    with suppress(FileError):
        top.extend(islice(reader, limits.TITLE_ROWS))
    del reader  # Closes it, which frees the file for the next.
    return top


def _without_header(layouts: list[_Layout]) -> _Layout:
    """The first reading with a row of two numbers. Commas go last, as they may mark decimals."""
    for layout in sorted(layouts, key=lambda layout: layout.name == ","):
        for top, row in enumerate(_top_rows(layout.rows)):
            filled = [str(cell).strip() for cell in row if cell != ""]
            if len(filled) == 2 and all(
                re.fullmatch(r"[-+.\d]([\d.,eE+-]*\d)?", c) for c in filled
            ):
                return layout._replace(top=top)
    raise FileError("it has no header that we know, and no two columns of numbers")


def _header(rows: Iterator[Row], wanted: Sequence[Column]) -> tuple[list[str], Iterator[Row]]:
    """The header, with the units from the row below if they stand there."""
    header = [str(cell) for cell in next(rows)]
    while not header[-1].strip():
        header.pop()
    if len(header) > limits.COLUMNS:
        raise FileError(f"it has over {limits.COLUMNS:,} columns")
    below = next(rows, [])
    units = [str(cell).strip() for cell in below] + [""] * len(header)
    joined = [
        _with_unit(name, unit.strip("()[]")) for name, unit in zip(header, units, strict=False)
    ]
    if all(not unit or (len(unit) < 20 and _UNIT_CELL.fullmatch(unit)) for unit in units):
        before, after = (columns.find(names, wanted) for names in (header, joined))
        if before.keys() == after.keys():
            return joined, rows
    return header, chain([below], rows)


def _with_unit(name: str, unit: str) -> str:
    is_repeated = re.search(rf"[\W_]{re.escape(unit)}[)\]]?$", name.strip())
    return name if is_repeated or unit in ("", "-") else f"{name} ({unit})"


def _chunks(rows: Iterator[Row], header: list[str], delimiter: str) -> Iterator[Chunk]:
    width, count = len(header), 0
    sample = list(islice(rows, _SAMPLE_ROWS))
    decimal = cells.decimal_mark(chain.from_iterable(sample), delimiter)
    filled = (r for r in chain(sample, rows) if (r and _filled(r[0])) or any(map(_filled, r)))
    while True:
        # One flat list: a list for each row would keep the garbage collector busy.
        flat, faults = [], {}
        for position, row in enumerate(islice(filled, _CELLS_AT_ONCE // max(width, 3))):
            if len(row) != width and (fault := _fit_to(width, row)):
                faults[position] = fault
            flat += row
        if count and not flat:
            return
        count += len(flat) // width or 1
        if count > limits.ROWS:
            raise FileError(f"it has over {limits.ROWS:,} rows; split it")
        values = np.array(flat, dtype=object).reshape(-1, width)
        frame = pd.DataFrame(values, columns=header, dtype=object, copy=False)
        frame.attrs["decimal"] = decimal
        yield Chunk(frame, faults)


def _filled(cell: Any) -> bool:
    return not isinstance(cell, str) or bool(cell.strip())


def _fit_to(width: int, row: Row) -> str | None:
    """Pad or cut the row in place. What is cut off is kept in the message."""
    extra = [str(cell) for cell in row[width:] if _filled(cell)]
    row[:] = (row + [""] * width)[:width]
    if not extra:
        return None
    return (
        f"the row has more cells than the header, ending in {', '.join(map(repr, extra))}; head "
        "every column, and put quotes around a name or number that holds the delimiter"
    )
