"""Where the table is in a text file or a workbook: its delimiter or sheet, and its header."""

import re
from collections.abc import Callable, Iterator, Sequence
from contextlib import suppress
from functools import partial
from itertools import islice
from typing import BinaryIO, NamedTuple

from fickian.errors import FileError
from fickian.tables.reading import columns, limits, text_files
from fickian.tables.reading.cells import Dialect, Row
from fickian.tables.reading.chunks import Grid
from fickian.tables.reading.columns import Column
from fickian.tables.reading.text_files import TextFile

_UNIT_CELL = re.compile(
    r"[(\[].*[)\]]|(10\S{1,5}\s*|1[eE]-?\d+\s*)?[°/%]?\s?[^\W\d]{1,4}([\W\d_]+[^\W\d]{0,3})*|%|:?-+:?"
)
# So many cells below a header that head no more columns are its data, not the rest of a title.
_CELLS_BELOW = 2_000


class Layout(NamedTuple):
    """One way to read the file: a delimiter or a sheet, and the row that is most like a header.

    ``headed`` are the wanted columns that it heads.
    """

    name: str
    rows: Callable[[], Iterator[Row]]
    headed: tuple[Column, ...] = ()
    top: int = 0

    @property
    def score(self) -> int:
        return len(self.headed)


def of_text(text: TextFile, wanted: Sequence[Column]) -> list[Layout]:
    layouts, errors = dict[str, Layout](), []
    for mark in text_files.DELIMITERS:
        if mark == " " and any(layout.score > 1 for layout in layouts.values()):
            break  # Any title splits at its spaces, so that reading is the last resort.
        try:
            layouts[mark] = _scored(Layout(mark, partial(text.rows, mark)), wanted)
        except FileError as error:
            errors.append(error)
    score = max((layout.score for mark, layout in layouts.items() if mark != " "), default=0)
    if errors and not score:
        raise errors[0]
    if score == 1 and "\t" in layouts and _width(best(list(layouts.values()))) == 1:
        return [layouts["\t"]]  # In one column, the commas of 1,2-dichloroethane part nothing.
    return list(layouts.values())


def of_workbook(
    file: BinaryIO, sheet: str | None, wanted: Sequence[Column]
) -> tuple[list[Layout], list[str]]:
    """The layouts, and a warning if a sheet is passed over."""
    from fickian.tables.reading.workbooks import Workbook

    book = Workbook(file)
    names = [name for name in book.sheets if sheet is None or sheet.lower() == name.lower()]
    if not names:
        raise FileError(f"it has no sheet {sheet!r}, only {', '.join(book.sheets)}")
    layouts = [_scored(Layout(name, partial(book.rows, name)), wanted) for name in names]
    tables = [layout for layout in layouts if layout.score > 1]
    tables = tables or [layout for layout in layouts if layout.score]
    if len(tables) < 2:
        return layouts, []
    return tables[:1], [f"only the sheet {tables[0].name!r} is read; --sheet names another"]


def best(layouts: list[Layout]) -> Layout:
    return max(layouts, key=lambda layout: layout.score)


def grid(layouts: list[Layout], wanted: Sequence[Column], unheaded: Sequence[str]) -> Grid:
    """The table of the best layout. ``unheaded`` is the header to assume if there is none."""
    layout = best(layouts)
    if layout.score:
        header, height = _header(islice(layout.rows(), layout.top, None), wanted)
    elif unheaded:
        layout, header, height = _without_header(layouts), list(unheaded), 0
    else:
        expected = ", ".join(column.name for column in wanted)
        raise FileError(
            f"none of its first {limits.TITLE_ROWS} rows heads any of the columns {expected}"
        )
    first = layout.top + height
    return Grid(header, lambda: islice(layout.rows(), first, None), Dialect(layout.name))


def _scored(layout: Layout, wanted: Sequence[Column]) -> Layout:
    cells_below = 0
    for top, row in enumerate(_top_rows(layout)):
        headed = tuple(columns.find(row[: limits.COLUMNS], wanted))
        if len(headed) > layout.score:
            layout, cells_below = layout._replace(headed=headed, top=top), 0
        elif layout.score and (cells_below := cells_below + len(row)) > _CELLS_BELOW:
            break
    return layout


def _top_rows(layout: Layout) -> Iterator[Row]:
    reader = layout.rows()
    yield from islice(reader, 1)
    # A fault further down is reported when it is reached, if this reading is chosen at all.
    with suppress(FileError):
        yield from islice(reader, limits.TITLE_ROWS)


def _width(layout: Layout) -> int:
    return len(next(islice(layout.rows(), layout.top, None), ()))


def _without_header(layouts: list[Layout]) -> Layout:
    """The first reading with a row of two numbers. Commas go last, as they may mark decimals."""
    for layout in sorted(layouts, key=lambda layout: layout.name == ","):
        for top, row in enumerate(_top_rows(layout)):
            filled = [str(cell).strip() for cell in row if cell != ""]
            if len(filled) == 2 and all(
                re.fullmatch(r"[-+.\d]([\d.,eE+-]*\d)?", c) for c in filled
            ):
                return layout._replace(top=top)
    raise FileError("it has no header that we know, and no two columns of numbers")


def _header(rows: Iterator[Row], wanted: Sequence[Column]) -> tuple[list[str], int]:
    """The header, with the units from the row below if they stand there; and its height."""
    header = [str(cell) for cell in next(rows)]
    while not header[-1].strip():
        header.pop()
    below = enumerate(islice(rows, limits.TITLE_ROWS), 2)
    height, units = next(((n, row) for n, row in below if any(map(str, row))), (1, []))
    # A heading that is merged over both rows stands in each.
    units = [str(cell).strip() for cell in units] + [""] * len(header)
    units[: len(header)] = [u * (u != name.strip()) for name, u in zip(header, units, strict=False)]
    if all(not unit or (len(unit) < 20 and _UNIT_CELL.fullmatch(unit)) for unit in units):
        joined = list(map(_with_unit, header, units))
        if columns.find(header, wanted).keys() == columns.find(joined, wanted).keys():
            return joined, height
    return header, 1


def _with_unit(name: str, unit: str) -> str:
    unit = unit.strip("()[]")
    is_repeated = re.search(rf"[\W_]{re.escape(unit)}[)\]]?$", name.strip())
    return name if is_repeated or not unit.strip("-:") else f"{name} ({unit})"
