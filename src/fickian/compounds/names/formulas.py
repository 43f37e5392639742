"""Molecular formulas: reading them as people write them, and writing them in Hill order."""

import re
from collections import Counter

from rdkit import Chem

_TABLE = Chem.GetPeriodicTable()
ELEMENTS = frozenset(_TABLE.GetElementSymbol(number) for number in range(1, 104))

_ATOMS = re.compile(r"([A-Z][a-z]?)(\d*)")
_TOKEN = re.compile(r"([A-Z][a-z]?|[(\[]|[)\]])([1-9]\d{0,3})?")
# Ca++, Ca+2, SO4^2-, SO4 2-, SO4(2-) and Na+. In Ca2+ and NH4+ the digit is found out later.
_CHARGE = re.compile(r"(?:[ ^(]+(\d?)([+-])\)?|[ ^]*([+-])(\d)|\^?(\+{1,4}|-{1,4}))$")


def charge_readings(text: str) -> list[tuple[str, int]]:
    """The ways to split a formula from its charge: SO42- gives (SO42, -1) and (SO4, -2)."""
    match = _CHARGE.search(text) if text[-1] in "+-)" or text[-2:-1] in ("+", "-") else None
    if not match:
        return [(text, 0)]
    body, sign = text[: match.start()], match[2] or match[3] or match[5][0]
    readings = [(body, int(sign + (match[1] or match[4] or str(len(match[5] or sign)))))]
    if match[0] == sign and body[-1:].isdecimal():
        readings.append((body[:-1], int(sign + body[-1])))
    return readings


def count_elements(formula: str) -> dict[str, int]:
    """The atoms of each element in a flat formula such as C2H6O; a trailing charge is ignored."""
    return {symbol: int(count or 1) for symbol, count in _ATOMS.findall(formula)}


def hill_formula(text: str) -> str | None:
    """A formula such as CH3(CH2)2OH or CDCl3 in Hill order, or None if the text is no formula."""
    groups: list[Counter[str]] = [Counter()]
    position = 0
    while match := _TOKEN.match(text, position):
        symbol, times, position = match[1], int(match[2] or 1), match.end()
        if symbol in ELEMENTS or symbol == "D":
            groups[-1][symbol] += times
        elif symbol in "([" and not match[2]:
            groups.append(Counter())
        elif symbol in ")]" and len(groups) > 1 and groups[-1]:
            inner = groups.pop()
            groups[-1].update({element: count * times for element, count in inner.items()})
        else:
            return None
    if position < len(text) or len(groups) > 1 or not groups[0]:
        return None
    return _hill_order(groups[0])


def _hill_order(atoms: Counter[str]) -> str:
    first = ["C", "H", "D"] if "C" in atoms else ["H", "D"]
    order = [symbol for symbol in first if symbol in atoms] + sorted(atoms.keys() - set(first))
    return "".join(f"{symbol}{atoms[symbol] if atoms[symbol] > 1 else ''}" for symbol in order)
