"""The one door to users' tables, of any format, from a file or from stdin."""

import re
import sys
import tempfile
from collections.abc import Callable, Iterator, Sequence
from contextlib import ExitStack, contextmanager
from pathlib import Path
from typing import BinaryIO, NamedTuple

from fickian._base.files import reading, unpacked
from fickian.errors import FileError
from fickian.tables.reading import chunks, json_lines, layouts, limits, molecule_lists
from fickian.tables.reading.cells import Dialect
from fickian.tables.reading.chunks import Chunk, Grid
from fickian.tables.reading.columns import SOLUTE, Column
from fickian.tables.reading.text_files import TextFile, check_size, opening

_ZIP, _OLD_EXCEL = b"PK\x03\x04", b"\xd0\xcf\x11\xe0"
_XML = re.compile(r"<(?:[?!]|[A-Za-z][\w:.-]*[\s>/])")
_JSON = re.compile(r'\[?\s*\{\s*"')
_THERMOML_KEY = re.compile(r'"(?:tml_elements|DataReport|PureOrMixtureData|nVersionMajor)"\s*:')


class Source(NamedTuple):
    """A file, or "-" for stdin, and what it may not say about itself.

    ``name`` is the user's own for it, where ``path`` is that of a copy.
    """

    path: Path
    encoding: str | None = None
    sheet: str | None = None
    name: str | None = None

    def __str__(self) -> str:
        return self.name or ("stdin" if str(self.path) == "-" else str(self.path))

    @property
    def extension(self) -> str:
        return Path(str(self).lower().removesuffix(".gz")).suffix


class Table(NamedTuple):
    """``chunks`` gives at least one chunk. ``progress`` is the share of the file read so far."""

    header: list[str]
    dialect: Dialect
    chunks: Iterator[Chunk]
    progress: Callable[[], float]
    warnings: list[str]


@contextmanager
def open_table(
    source: Source,
    wanted: Sequence[Column],
    *,
    unheaded: Sequence[str] = (),
    limit: limits.RowLimit | None = None,
) -> Iterator[Table]:
    """The table under the row that heads most of the ``wanted`` columns.

    ``unheaded`` is the header to assume if there is none.
    """
    limit = limit or limits.ROWS
    with ExitStack() as stack:
        with reading(source):
            file = _seekable(source, stack)
            check_size(size := file.seek(0, 2))
            grid = _grid(unpacked(file), source, wanted, unheaded)
            chunks.check(grid, limit)

        def guarded() -> Iterator[Chunk]:
            # Closed with the last row: Windows cannot replace a file that is open.
            with reading(source), stack:
                yield from chunks.chunks(grid, wanted, limit)

        def progress() -> float:
            return 1.0 if file.closed else file.tell() / size

        yield Table(grid.header, grid.dialect, guarded(), progress, grid.warnings)


def _seekable(source: Source, stack: ExitStack) -> BinaryIO:
    if str(source.path) == "-":
        if sys.stdin is None:
            raise FileError("it is closed")
        stream: BinaryIO = sys.stdin.buffer
    elif source.path.is_dir():
        raise FileError("it is a folder; name a file in it")
    else:
        stream = stack.enter_context(source.path.open("rb"))
        if source.path.is_file():
            return stream
    copy = stack.enter_context(tempfile.TemporaryFile())  # noqa: SIM115
    while block := stream.read(1 << 20):
        copy.write(block)
        check_size(copy.tell())
    return copy


def _grid(
    file: BinaryIO, source: Source, wanted: Sequence[Column], unheaded: Sequence[str]
) -> Grid:
    """The format is told by the content; only a list of molecules may go by its extension."""
    start = file.read(1 << 16)
    if not start:
        raise FileError("it is empty")
    if start.startswith(_OLD_EXCEL):
        raise FileError("it is an old or password-protected workbook; save it as xlsx or CSV")
    if start.startswith(_ZIP):
        sheets, warnings = layouts.of_workbook(file, source.sheet, wanted)
        grid = layouts.grid(sheets, wanted, unheaded)
        return Grid(grid.header, grid.rows, Dialect(has_types=True), warnings=warnings)
    if source.sheet:
        raise FileError("it is not a workbook, so it has no sheets; leave out --sheet")
    top = opening(start)
    if _XML.match(top) or (_JSON.match(top) and _THERMOML_KEY.search(top)):
        from fickian.tables.reading import thermoml

        return thermoml.grid(file)
    is_sdf = molecule_lists.is_sdf(top, source.extension)
    text = TextFile(file, source.encoding, has_rows=not is_sdf)
    if is_sdf:
        grid = molecule_lists.of_sdf(text)
    else:
        is_json = _JSON.match(top)
        grid = json_lines.grid(text) if is_json else _of_lines(text, source, wanted, unheaded)
        grid.most_rows, grid.row_bytes = text.line_count, 1 + text.size // (text.line_count or 1)
    guess = f"{source} is not UTF-8, so it is read as Windows-1252; --encoding names another"
    grid.warnings += [guess] * text.is_guessed
    return grid


def _of_lines(
    text: TextFile, source: Source, wanted: Sequence[Column], unheaded: Sequence[str]
) -> Grid:
    if source.extension in molecule_lists.SMILES_FILES and (grid := molecule_lists.of_smi(text)):
        return grid
    readings = layouts.of_text(text, wanted)
    headed = layouts.best(readings).headed
    may_be_list = SOLUTE in wanted and SOLUTE not in headed and len(headed) < 2
    grid = molecule_lists.without_header(text) if may_be_list else None
    return grid or layouts.grid(readings, wanted, unheaded)
