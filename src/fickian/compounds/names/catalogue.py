"""The long tail of names: the identifier files that come with the chemicals package.

We read the files ourselves. The package's own search keeps one arbitrary record for a name that
several share, strips prefixes until something matches, and needs 230 MB to miss.
"""

import threading
from array import array
from functools import cache, lru_cache
from importlib.util import find_spec
from pathlib import Path
from typing import BinaryIO, NamedTuple

import numpy as np

from fickian.compounds.names.spelling import fold, tidy

#: Curated and small, then PubChem's bulk. The first tier that has an answer gives it.
TIERS = (
    (
        "chemical identifiers pubchem small.tsv",
        "chemical identifiers example user db.tsv",
        "Cation db.tsv",
        "Anion db.tsv",
        "Inorganic db.tsv",
    ),
    ("chemical identifiers pubchem large.tsv",),
)
_CAS, _FORMULA, _SMILES, _KEY, _NAMES = 1, 2, 4, 6, 7
_INDEX_LOCK = threading.Lock()


class Record(NamedTuple):
    """A line of those files. ``names`` are the systematic name, the common name, then synonyms."""

    cas: str
    formula: str
    smiles: str
    inchikey: str
    names: list[str]


def with_name(name: str, tier: int) -> list[Record]:
    key = fold(name)
    records = _candidates(key, tier, _NAMES)
    return [record for record in records if key in _keys("\t".join(record.names))]


def with_formula(formula: str, tier: int) -> list[Record]:
    return [record for record in _candidates(formula, tier, _FORMULA) if record.formula == formula]


def with_cas(cas: str) -> Record | None:
    """Only a record's own number counts: its synonyms hold those of isotopologues and mixtures."""
    return _first(cas, _CAS)


def with_inchikey(inchikey: str) -> Record | None:
    return _first(inchikey, _KEY) if inchikey else None


def _first(key: str, column: int) -> Record | None:
    records = (record for tier in range(len(TIERS)) for record in _candidates(key, tier, column))
    return next((record for record in records if key in (record.cas, record.inchikey)), None)


def _keys(names: str) -> list[str]:
    if not names.isascii():
        names = "\t".join(tidy(name) for name in names.split("\t"))
    return fold(names).split("\t")


def _candidates(key: str, tier: int, column: int) -> list[Record]:
    """The records that hold something with the hash of ``key`` in a column."""
    records = []
    for file_name in TIERS[tier]:
        with _INDEX_LOCK:
            hashes, offsets = _index(file_name, column)
        start, stop = (hashes.searchsorted(hash(key), side) for side in ("left", "right"))
        records += [_read(file_name, int(at)) for at in sorted(set(offsets[start:stop]))]
    return records


@cache
def chemicals_folder() -> Path:
    """Where the chemicals package lies, found without the cost of importing it."""
    package = find_spec("chemicals")
    if package is None or package.origin is None:
        raise ModuleNotFoundError("fickian needs the chemicals package")
    return Path(package.origin).parent


def _open(file_name: str) -> BinaryIO:
    return (chemicals_folder() / "Identifiers" / file_name).open("rb")


@cache
def _index(file_name: str, column: int) -> tuple[np.ndarray, np.ndarray]:
    """The sorted hashes of a column's values, and where in the file each one's line starts."""
    hashes, offsets, offset = array("q"), array("q"), 0
    with _open(file_name) as file:
        for line in file:
            fields = line.decode().rstrip("\r\n").split("\t", _NAMES)
            keys = _keys(fields[_NAMES]) if column == _NAMES else [fields[column]]
            hashes.extend(map(hash, keys))
            offsets.extend([offset] * len(keys))
            offset += len(line)
    order = np.argsort(hashes)
    return np.asarray(hashes)[order], np.asarray(offsets)[order]


@lru_cache(maxsize=256)
def _read(file_name: str, offset: int) -> Record:
    with _open(file_name) as file:
        file.seek(offset)
        fields = file.readline().decode().rstrip("\r\n").split("\t")
    return Record(fields[_CAS], fields[_FORMULA], fields[_SMILES], fields[_KEY], fields[_NAMES:])
