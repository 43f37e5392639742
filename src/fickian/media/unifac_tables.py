"""thermo's tables for Dortmund UNIFAC, read where they lie.

Importing thermo would make a new process a fifth slower. A test compares each table with its own.
"""

import re
from contextlib import closing
from functools import cache
from importlib.util import find_spec
from pathlib import Path
from typing import NamedTuple

DORTMUND = "Dortmund UNIFAC"
#: By the name that an answer shows, in order of preference.
INTERACTION_FILES = {
    DORTMUND: "UNIFAC modified Dortmund interaction parameters.tsv",
    "modified UNIFAC 2.0": "UNIFAC 2.0 Dortmund interaction parameters.tsv",
}
_SUBGROUP = re.compile(rb'\nDOUFSG\[(\d+)\] = \w+\(\d+, "[^"]+", (\d+), "[^"]+", (.+?), (.+?),')


class Subgroup(NamedTuple):
    main_group: int
    R: float
    Q: float


@cache
def subgroups() -> dict[int, Subgroup]:
    """By number. thermo keeps these in its source, and in no data file."""
    rows = _SUBGROUP.findall((_folder() / "unifac.py").read_bytes())
    return {int(key): Subgroup(int(main), float(R), float(Q)) for key, main, R, Q in rows}


@cache
def interactions(source: str) -> dict[tuple[int, int], tuple[float, float, float]]:
    """a, b and c by ordered pair of main groups."""
    text = (_folder() / "Phase Change" / INTERACTION_FILES[source]).read_text(encoding="utf-8")
    rows = map(str.split, text.splitlines())
    return {(int(m), int(n)): (float(a), float(b), float(c)) for m, n, a, b, c in rows}


def assignment(cas: str | None) -> dict[int, int]:
    """The count of each subgroup as the Dortmund Data Bank publishes it; empty if it does not."""
    if not cas:
        return {}
    import sqlite3

    path = _folder() / "Phase Change" / "DDBST_UNIFAC_assignments.sqlite"
    query = 'SELECT MODIFIED_UNIFAC FROM DDBST WHERE "index" = ?'
    with closing(sqlite3.connect(path)) as database:
        (text,) = database.execute(query, (int(cas.replace("-", "")),)).fetchone() or ("",)
    counts = {int(key): int(count) for key, count in re.findall(r"(\d+):(\d+)", text)}
    return counts if counts.keys() <= subgroups().keys() else {}


@cache
def _folder() -> Path:
    package = find_spec("thermo")
    if package is None or package.origin is None:
        raise ModuleNotFoundError("fickian needs the thermo package")
    return Path(package.origin).parent
