"""Salts and ionic liquids, put together from a cation and an anion of our table."""

import re
from collections import defaultdict
from functools import cache
from math import gcd

from fickian.compounds.compound import Compound
from fickian.compounds.names import table
from fickian.compounds.names.drawings import salt
from fickian.compounds.names.spelling import fold
from fickian.errors import CompoundError

_CHARGE = re.compile(r"([+-])(\d?)$")
_IGNORED = re.compile(r"[()+/:·^]|(?<=\D)-|-(?=\D|$)")
# A word as short as a symbol belongs to a formula, whose subscripts must then be right.
_SYMBOL_LENGTH = 3


def read(text: str) -> Compound | None:
    """The salt that the text spells, as in [bmim][BF4], LiTFSI, Na2SO4 or sodium benzoate."""
    key = _key(text)
    salts = set()
    for split in range(1, len(key)):
        for word, cation, cations in _ions(key[:split], "+"):
            for _, anion, anions in _ions(key[split:], "-"):
                share = gcd(cation.charge, anion.charge)
                needed = (-anion.charge // share, cation.charge // share)
                unnumbered = len(word) > _SYMBOL_LENGTH and cations is anions is None
                if unnumbered or (cations or 1, anions or 1) == needed:
                    salts.add(salt([cation] * needed[0] + [anion] * needed[1]))
    if len(salts) > 1:
        meanings = " or ".join(sorted(map(str, salts)))
        raise CompoundError(f"{text!r} can be {meanings}: give the name in full")
    return salts.pop() if salts else None


def _key(text: str) -> str:
    return _IGNORED.sub("", fold(text))


def _ions(key: str, sign: str) -> list[tuple[str, Compound, int | None]]:
    """The ions that a key names, with the word for each and any subscript after it."""
    readings: list[tuple[str, int | None]] = [(key, None)]
    if key[-1] in "23456":
        readings.append((key[:-1], int(key[-1])))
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
