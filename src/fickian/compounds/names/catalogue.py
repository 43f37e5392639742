"""The long tail of names: the identifier files that come with the chemicals package.

We read the files ourselves. The package's own search keeps one arbitrary record for a name that
several share, strips prefixes until something matches, and needs 230 MB to miss.

One look-up scans the files' bytes, squeezed to lower-case letters and digits, which takes a tenth
of a second for all 47 MB and leaves nothing on disk. A process that keeps asking builds an index
of the same squeezed fields in memory.
"""

import re
import string
import threading
from array import array
from collections import Counter
from collections.abc import Iterable, Iterator
from functools import cache, lru_cache
from importlib.util import find_spec
from itertools import repeat
from pathlib import Path
from typing import BinaryIO, NamedTuple

import numpy as np

from fickian.compounds.names.spelling import GREEK, fold, tidy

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

_BLOCK = 1 << 18
#: An index costs about as much as this many scans.
_SCANS_BEFORE_INDEX = 12
_LOWER = bytes.maketrans(string.ascii_uppercase.encode(), string.ascii_lowercase.encode())
_DROPPED = bytes(set(range(256)) - set(f"{string.ascii_letters}{string.digits}\t\n".encode()))
# What fold() respells, and so must be respelt in the files too.
_RESPELT = {b"sulf": b"sulph"} | {word.encode(): letter.encode() for letter, word in GREEK.items()}

#: What a name may carry in front to tell stereoisomers apart, as in D-(+)-raffinose.
STEREO_PREFIX = re.compile(
    r"(?:(?:d|l|dl|rac|meso|\((?:[rs]|rs|\+|-|±|\+/?-)\))[- ]+|[dl](?=\([+-]\))){1,3}", re.I
)
_SQUEEZED_PREFIXES = ("d", "l", "dl", "rac", "meso", "r", "s", "rs")

_LOCK = threading.Lock()
_scans: Counter[str] = Counter()


class Record(NamedTuple):
    """A line of those files. ``names`` are the systematic name, the common name, then synonyms."""

    cas: str
    formula: str
    smiles: str
    inchikey: str
    names: list[str]


def with_name(name: str, tier: int) -> list[Record]:
    key = fold(name)
    return [record for record in _named(key, tier) if key in map(fold, map(tidy, record.names))]


def with_prefixed_name(name: str, tier: int) -> list[Record]:
    """The records that have the name only after a stereochemical prefix."""
    key = fold(name)
    return [record for record in _named(key, tier) if key in map(unprefixed, record.names)]


def with_formula(formula: str, tier: int) -> list[Record]:
    return [record for record in _candidates(formula, tier) if record.formula == formula]


def with_cas(cas: str) -> Record | None:
    """Only a record's own number counts: its synonyms hold those of isotopologues and mixtures."""
    return _first(cas)


def with_inchikey(inchikey: str) -> Record | None:
    return _first(inchikey) if inchikey else None


@cache
def chemicals_folder() -> Path:
    """Where the chemicals package lies, found without the cost of importing it."""
    package = find_spec("chemicals")
    if package is None or package.origin is None:
        raise ModuleNotFoundError("fickian needs the chemicals package")
    return Path(package.origin).parent


def unprefixed(name: str) -> str | None:
    """The key of a name without its stereochemical prefix; None if it has none."""
    prefix = STEREO_PREFIX.match(name := tidy(name))
    return prefix and fold(name[prefix.end() :])


@lru_cache(maxsize=64)
def _named(key: str, tier: int) -> list[Record]:
    return list(_candidates(key, tier, _SQUEEZED_PREFIXES))


def _first(key: str) -> Record | None:
    records = (record for tier in range(len(TIERS)) for record in _candidates(key, tier))
    return next((record for record in records if key in (record.cas, record.inchikey)), None)


def _candidates(key: str, tier: int, prefixes: tuple[str, ...] = ()) -> Iterator[Record]:
    """The records with a field that squeezes to the key, alone or after one of the prefixes."""
    stem = _squeeze(key.encode(errors="ignore"), ())
    fields = {prefix.encode() + stem for prefix in ("", *prefixes)}
    for file_name in TIERS[tier] if stem else ():
        _scans[file_name] += 1
        if _scans[file_name] > _SCANS_BEFORE_INDEX:
            lines = _look_up(file_name, fields)
        else:
            lines = _scan(file_name, stem, fields)
        for line in lines:
            cells = line.decode().rstrip("\r\n").split("\t")
            yield Record(cells[_CAS], cells[_FORMULA], cells[_SMILES], cells[_KEY], cells[_NAMES:])


def _squeeze(text: bytes, respelt: Iterable[bytes]) -> bytes:
    for word in respelt:
        text = text.replace(_RESPELT[word], word)
    return text.translate(_LOWER, _DROPPED)


def _open(file_name: str) -> BinaryIO:
    return (chemicals_folder() / "Identifiers" / file_name).open("rb")


def _blocks(file_name: str) -> Iterator[bytes]:
    """The file in pieces of whole lines."""
    with _open(file_name) as file:
        while block := file.read(_BLOCK):
            yield block + file.readline()


def _scan(file_name: str, stem: bytes, fields: set[bytes]) -> Iterator[bytes]:
    respelt = [word for word in _RESPELT if word in stem]
    for block in _blocks(file_name):
        squeezed = _squeeze(block, respelt)
        if stem in squeezed:
            for line, plain in zip(block.split(b"\n"), squeezed.split(b"\n"), strict=True):
                if stem in plain and not fields.isdisjoint(plain.split(b"\t")):
                    yield line


def _look_up(file_name: str, fields: set[bytes]) -> Iterator[bytes]:
    with _LOCK:
        hashes, offsets = _index(file_name)
    wanted = [hash(field) for field in fields]
    spans = zip(hashes.searchsorted(wanted), hashes.searchsorted(wanted, "right"), strict=True)
    if starts := {int(at) for first, last in spans for at in offsets[first:last]}:
        with _open(file_name) as file:
            for start in sorted(starts):
                file.seek(start)
                yield file.readline()


@cache
def _index(file_name: str) -> tuple[np.ndarray, np.ndarray]:
    """The sorted hashes of the squeezed fields, and where in the file each one's line starts."""
    hashes, offsets, offset = array("q"), array("I"), 0
    for block in _blocks(file_name):
        squeezed = _squeeze(block, _RESPELT)
        for line, plain in zip(block.split(b"\n"), squeezed.split(b"\n"), strict=True):
            fields = set(plain.split(b"\t"))
            hashes.extend(map(hash, fields))
            offsets.extend(repeat(offset, len(fields)))
            offset += len(line) + 1
        offset -= 1
    order = np.argsort(hashes)
    return np.asarray(hashes)[order], np.asarray(offsets)[order]
