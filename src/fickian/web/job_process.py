"""The process of one uploaded batch. It reports on stdout, a line of JSON at a time."""

import json
import os
import sys
import threading
import time
from collections.abc import Iterator
from pathlib import Path
from typing import Any

import pandas as pd

from fickian.errors import FickianError
from fickian.tables import questions
from fickian.tables.batch import Batch, Tally
from fickian.tables.reading.limits import RowLimit
from fickian.tables.reading.reader import Source, open_table
from fickian.tables.writer import write_table
from fickian.web import limits
from fickian.web.faults import fault_json

_ROWS = RowLimit(limits.BATCH_ROWS, "use `fickian batch` for it")
_REPORT_SECONDS = 0.2
_PREVIEW_ROWS, _PREVIEW_COLUMNS, _PREVIEW_CHARACTERS = 8, 24, 300
_REPORTING = threading.Lock()


def answer(order: dict[str, Any]) -> None:
    for_all = questions.ForAllRows.read(solvent=order["solvent"], T=order["T"], P=order["P"])
    source = Source(Path(order["upload"]), order["encoding"], order["sheet"], name=order["name"])
    with open_table(source, questions.COLUMNS, limit=_ROWS) as table:
        work = Batch(table, order["method"], for_all)
        threading.Thread(target=_keep_reporting, args=[work.tally], daemon=True).start()
        write_table(_watched(work), Path(order["answers"]))
    _report(warnings=work.warnings, **_progress(work.tally))


def _watched(work: Batch) -> Iterator[pd.DataFrame]:
    for number, frame in enumerate(work):
        if number == 0:
            _report(preview=_preview(frame))
        yield frame


def _preview(frame: pd.DataFrame) -> dict[str, Any]:
    """The first rows. Of a wide table, the first columns and the last, which are ours."""
    half, count = _PREVIEW_COLUMNS // 2, frame.shape[1]
    shown = frame.iloc[:_PREVIEW_ROWS, [j for j in range(count) if not half <= j < count - half]]
    rows = shown.to_numpy(dtype=object, na_value="")
    return {"columns": list(map(_brief, shown.columns)), "rows": [[*map(_brief, r)] for r in rows]}


def _brief(cell: Any) -> str:
    is_long_number = isinstance(cell, float) and len(str(cell)) > 10
    return f"{cell:.4g}" if is_long_number else str(cell)[:_PREVIEW_CHARACTERS]


def _progress(tally: Tally) -> dict[str, Any]:
    counts = {"answered": tally.answered, "warned": tally.warned, "failed": tally.failed}
    return {"done": tally.done, **counts, "summary": tally.summary()}


def _keep_reporting(tally: Tally) -> None:
    while True:
        time.sleep(_REPORT_SECONDS)
        _report(**_progress(tally))


def _report(**status: Any) -> None:
    with _REPORTING:
        print(json.dumps(status), flush=True)


def main(order: dict[str, Any]) -> None:
    if hasattr(os, "nice"):
        os.nice(5)
    try:
        answer(order)
    except FickianError as error:
        _report(**fault_json(error, [("solvent", order["solvent"] or "")]))
    _REPORTING.acquire()  # No report is cut short by the exit.


if __name__ == "__main__":
    main(json.loads(sys.argv[1]))
