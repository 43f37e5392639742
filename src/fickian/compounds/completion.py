"""Names that begin as the user has begun."""

from functools import cache

from fickian.compounds.names import table
from fickian.compounds.names.spelling import MAX_LENGTH, fold, tidy


def complete(prefix: str, limit: int = 10) -> list[str]:
    """Names from our own tables, one for each compound: an exact match, then the everyday ones."""
    key = fold(tidy(prefix[:MAX_LENGTH]).rstrip("-"))
    matches = [row for row in _names() if row[0].startswith(key)] if key else []
    names: dict[str, str] = {}
    for _, name, compound in sorted(matches, key=lambda row: row[0] != key):
        names.setdefault(compound, name)
    return list(names.values())[: max(limit, 0)]


@cache
def _names() -> list[tuple[str, str, str]]:
    """Each key with its spelling and its compound's name, in the order of the tables."""
    rows: dict[str, tuple[str, str, str]] = {}
    for entry in (*table.entries(), *table.entries(table.FURTHER)):
        for name in entry.names:
            rows.setdefault(key := fold(name), (key, name, entry.name))
    return list(rows.values())
