"""Our own table of names (data/names.csv), indexed by name, structure and formula."""

from collections import defaultdict
from functools import cache
from typing import NamedTuple

from fickian.compounds.names.molecules import Mol, inchikey_of
from fickian.compounds.names.spelling import fold
from fickian.data import read_csv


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


@cache
def entries() -> tuple[Entry, ...]:
    """Every row, the everyday compounds first."""
    return tuple(Entry(**row) for row in read_csv("names.csv"))


@cache
def by_name() -> dict[str, Entry]:
    """The entries by folded name or synonym."""
    names = [(name, entry) for entry in entries() for name in entry.names]
    keys = fold("\n".join(name for name, _ in names)).split("\n")
    return {key: entry for key, (_, entry) in zip(keys, names, strict=True)}


@cache
def by_smiles() -> dict[str, Entry]:
    return {entry.smiles: entry for entry in entries()}


@cache
def by_inchikey() -> dict[str, Entry]:
    return {entry.inchikey: entry for entry in entries()}


@cache
def by_cas() -> dict[str, Entry]:
    return {entry.cas: entry for entry in entries() if entry.cas}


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
