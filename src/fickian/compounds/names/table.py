"""Our own tables of names, indexed by name, structure and formula.

data/names.csv has the everyday compounds, and is read for every question. The ``FURTHER`` tables
are searched by name, CAS number and InChIKey only, so they make no formula ambiguous.
"""

import csv
from collections import defaultdict
from functools import cache
from typing import NamedTuple

from fickian.compounds.names.molecules import Mol, inchikey_of
from fickian.compounds.names.spelling import fold
from fickian.data import FOLDER

_EVERYDAY = ("names.csv",)
FURTHER = ("names_further.csv", "drugs.csv")


class Entry(NamedTuple):
    """A row of the table. Lists are joined by "|".

    ``in_salts`` has the words that mean this ion only beside another, as "sodium" does.
    ``cas`` is given only where the chemicals package lacks the number or has it wrong.
    """

    name: str
    smiles: str
    formula: str
    inchikey: str
    cas: str
    synonyms: str
    in_salts: str

    @property
    def names(self) -> list[str]:
        return [self.name, *self.synonyms.split("|")] if self.synonyms else [self.name]


def entries(files: tuple[str, ...] = _EVERYDAY) -> list[Entry]:
    """Every row, the everyday compounds first."""
    return [entry for name in files for entry in _rows(name)]


@cache
def _rows(name: str) -> list[Entry]:
    lines = (FOLDER / name).read_text(encoding="utf-8").splitlines()
    return list(map(Entry._make, csv.reader(lines[1:])))


@cache
def by_name(files: tuple[str, ...] = _EVERYDAY) -> dict[str, Entry]:
    """The entries by folded name or synonym."""
    rows = entries(files)
    lines = fold("\n".join(f"{row.name}|{row.synonyms}" for row in rows).replace("|", "\t"))
    keys = zip(rows, lines.split("\n"), strict=True)
    return {key: row for row, line in keys for key in line.split("\t") if key}


@cache
def by_smiles() -> dict[str, Entry]:
    return {entry.smiles: entry for entry in entries()}


@cache
def by_inchikey(files: tuple[str, ...] = _EVERYDAY) -> dict[str, Entry]:
    return {entry.inchikey: entry for entry in reversed(entries(files)) if entry.inchikey}


@cache
def by_cas(files: tuple[str, ...] = _EVERYDAY) -> dict[str, Entry]:
    return {entry.cas: entry for entry in entries(files) if entry.cas}


@cache
def by_formula() -> dict[str, list[Entry]]:
    isomers = defaultdict(list)
    for entry in entries():
        isomers[entry.formula].append(entry)
    return dict(isomers)


def find_structure(mol: Mol, smiles: str, formula: str) -> Entry | None:
    """The entry with this structure, in whichever tautomer or resonance form it is drawn.

    InChI knows those to be the same but is slow, so it is asked only if the formula is ours.
    """
    if smiles in by_smiles() or formula not in by_formula():
        return by_smiles().get(smiles)
    return by_inchikey().get(inchikey_of(mol))
