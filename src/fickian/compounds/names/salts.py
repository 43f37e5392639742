"""Salts and ionic liquids, put together from a cation and an anion of our table."""

import re
from collections import defaultdict
from functools import cache
from math import gcd

from fickian.compounds.compound import Compound
from fickian.compounds.names import table
from fickian.compounds.names.drawings import read_structure
from fickian.compounds.names.formulas import charge_readings, hill_formula
from fickian.compounds.names.molecules import parse_smiles
from fickian.compounds.names.spelling import fold
from fickian.errors import CompoundError

_CHARGE = re.compile(r"([+-])(\d?)$")
_IGNORED = re.compile(r"[()+/:·^]|(?<=\D)-|-(?=\D|$)")
# A word as short as a symbol belongs to a formula, whose subscripts must then be right.
_SYMBOL_LENGTH = 3
_MULTIPLES = {"mono": 1, "di": 2, "tri": 3, "tetra": 4}


def read(text: str) -> Compound | None:
    """The salt that the text spells, as in [bmim][BF4], LiTFSI, Na2SO4 or sodium benzoate."""
    if not (key := _key(text)) or _is_no_salt(text):
        return None
    salts = set()
    for split in range(1, len(key)):
        for word, cation, cations in _ions(key[:split], "+"):
            for _, anion, anions in _ions(key[split:], "-"):
                needed = _numbers(cation, anion)
                # A name may leave its numbers out; a formula leaves out only a 1.
                implied = needed if len(word) > _SYMBOL_LENGTH else (1, 1)
                if (cations or implied[0], anions or implied[1]) == needed:
                    salts.add(balanced(cation, anion))
    if len(salts) > 1:
        meanings = " or ".join(sorted(map(str, salts)))
        raise CompoundError(f"{text!r} can be {meanings}: give the name in full")
    return salts.pop().or_named(text) if salts else None


def balanced(cation: Compound, anion: Compound) -> Compound:
    """The salt of two ions, or what they make instead, as H⁺ and carbonate make an acid."""
    cations, anions = _numbers(cation, anion)
    smiles = ".".join([cation.smiles] * cations + [anion.smiles] * anions)
    return read_structure(parse_smiles(smiles), smiles)


def _numbers(cation: Compound, anion: Compound) -> tuple[int, int]:
    share = gcd(cation.charge, anion.charge)
    return -anion.charge // share, cation.charge // share


def _is_no_salt(text: str) -> bool:
    """Formulas that would pass for one without their charge or their case: NaCl+ and COCl2."""
    body, charge = charge_readings(text)[0]
    return bool(hill_formula(body) and (charge or body.startswith("CO")))


def _key(text: str) -> str:
    return _IGNORED.sub("", fold(text))


def _ions(key: str, sign: str) -> list[tuple[str, Compound, int | None]]:
    """The ions that a key names, with the word for each and any subscript after it."""
    readings: list[tuple[str, int | None]] = [(key, None)]
    if key[-1] in "23456":
        readings.append((key[:-1], int(key[-1])))
    for prefix, count in _MULTIPLES.items():
        if key.startswith(prefix) and len(key) > len(prefix) + _SYMBOL_LENGTH:
            readings.append((key.removeprefix(prefix), count))
    return [
        (word, Compound.from_entry(entry), count)
        for word, count in readings
        for entry in _words().get((word, sign), ())
    ]


@cache
def _words() -> dict[tuple[str, str], set[table.Entry]]:
    words = defaultdict(set)
    for entry in table.entries():
        if charge := _CHARGE.search(entry.formula):
            for word in filter(None, [*entry.names, *entry.in_salts.split("|")]):
                words[_key(word), charge[1]].add(entry)
    return dict(words)
