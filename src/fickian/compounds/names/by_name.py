"""From a name to a compound of our table, and the names that mean no single compound."""

import re
from functools import cache

from fickian.compounds.compound import Compound
from fickian.compounds.names import table
from fickian.compounds.names.molecules import deuterated
from fickian.compounds.names.spelling import fold
from fickian.data import read_csv
from fickian.errors import CompoundError

# Words that do not change which compound is meant. An n- goes only from a plain chain, since
# N-butylaniline is no butylaniline.
_DECORATION = re.compile(
    r"^(?:n-|n |normal )(?=[a-z]+yl |(?:prop|but|pent|hex|hept|oct|non|[a-z]*(?:dec|cos|cont))"
    r"(?:an|en)(?:e|ol|al|oic acid)$)"
    r"|^(?:\(±\)|\(\+/-\)|\(rs\)|dl|rac)-|^(?:liquid|molten|pure|anhydrous|dissolved) "
    r"| ?\((?:aq|l|g|liquid|gas)\)$|,? (?:gas|metal|anhydrous)$",
    re.IGNORECASE,
)
_ION = re.compile(r"(.+) (?:an|cat)?ion", re.IGNORECASE)
_DEUTERATED = re.compile(
    r"(?:per)?deuter(?:ated |i?o-?)(?P<all>.+)|\[?d(?P<before>\d*)[\] -]-?(?P<second>.+)"
    r"|(?P<first>.+?)[ _-]?\(?d-?(?P<after>\d*)\)?",
    re.IGNORECASE,
)


def read(text: str) -> Compound | None:
    """The compound of our table with this name, or its deuterated form; None if there is none."""
    for name in (text, _DECORATION.sub("", text)):
        if entry := table.by_name().get(fold(name)):
            return Compound.from_entry(entry)
        if row := _vague_names().get(fold(name)):
            return _stand_in(text, row)
    match = _ION.fullmatch(text)
    return _ion(match[1]) if match else _deuterated(text)


def read_solvent(text: str) -> Compound | None:
    """An abbreviation with several meanings, of which one is a usual solvent."""
    row = _vague_names().get(fold(text))
    if not row or row["kind"] != "ambiguous but for a solvent":
        return None
    solvent = Compound.from_entry(table.by_name()[fold(row["meanings"].split("|")[0])])
    return solvent.warned(f"{text!r} is taken as the solvent {solvent.name}")


@cache
def _vague_names() -> dict[str, dict[str, str]]:
    rows = read_csv("names_vague.csv")
    return {fold(name): row for row in rows for name in row["names"].split("|")}


def _stand_in(text: str, row: dict[str, str]) -> Compound:
    meanings = row["meanings"].split("|")
    if row["kind"] == "stand-in":
        entry = table.by_name()[fold(meanings[0])]
        warning = f"{text!r} does not say which isomer: {entry.name} stands in for it"
        return Compound.from_entry(entry).warned(warning)
    if row["kind"].startswith("ambiguous"):
        raise CompoundError(f"{text!r} can mean {' or '.join(meanings)}: give the name in full")
    instead = f"a compound like it, such as {' or '.join(meanings)}" if meanings[0] else "a SMILES"
    raise CompoundError(f"{text!r} is a mixture or a material, not one compound: give {instead}")


def _ion(word: str) -> Compound | None:
    """The ion in "sodium ion" or "chloride anion"."""
    key = fold(word)
    for entry in table.entries():
        if entry.in_salts and key in map(fold, entry.in_salts.split("|")):
            return Compound.from_entry(entry)
    named = table.by_name().get(key)
    compound = named and Compound.from_entry(named)
    return compound if compound and compound.charge else None


def _deuterated(text: str) -> Compound | None:
    """DMSO-d6, d8-THF, [D6]acetone or deuterated chloroform, if every hydrogen is replaced."""
    match = _DEUTERATED.fullmatch(text)
    entry = match and table.by_name().get(fold(match["all"] or match["first"] or match["second"]))
    if not (match and entry):
        return None
    mol = deuterated(Compound.from_entry(entry).mol)
    hydrogens = mol.GetNumAtoms() - mol.GetNumHeavyAtoms()
    count = match["before"] or match["after"]
    if count and int(count) != hydrogens:
        raise CompoundError(
            f"{entry.name} has {hydrogens} hydrogens, so {text!r} does not say which are "
            "deuterium: give a SMILES with [2H]"
        )
    if not hydrogens or not (count or match["all"] or hydrogens == 1):
        return None
    return Compound.from_mol(mol).or_named(f"{entry.name}-d{hydrogens if hydrogens > 1 else ''}")
