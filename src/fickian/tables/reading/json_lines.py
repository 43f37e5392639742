"""JSON Lines, as ``batch`` writes them: one object for each row."""

import json
from collections.abc import Iterator
from typing import Any

from fickian.errors import FileError
from fickian.tables.reading import limits
from fickian.tables.reading.cells import Dialect, Row
from fickian.tables.reading.chunks import Grid
from fickian.tables.reading.text_files import TextFile


def grid(text: TextFile) -> Grid:
    keys: dict[str, Any] = {}
    for record in _records(text):
        keys |= record
        if len(keys) > limits.COLUMNS:
            break

    def rows() -> Iterator[Row]:
        return ([_cell(record.get(key)) for key in keys] for record in _records(text))

    return Grid(list(keys), rows, Dialect(has_types=True))


def _records(text: TextFile) -> Iterator[dict[str, Any]]:
    for number, line in enumerate(text.lines(), 1):
        if not line.strip():
            continue
        try:
            record = json.loads(line)
        except (ValueError, RecursionError):
            record = None
        if not isinstance(record, dict):
            raise FileError(
                f"it is JSON, but neither ThermoML nor JSON Lines (line {number} is not one "
                "object); save the table as CSV or xlsx"
            )
        yield record


def _cell(value: Any) -> Any:
    if isinstance(value, list | dict):
        return json.dumps(value, ensure_ascii=False)
    return "" if value is None else value
