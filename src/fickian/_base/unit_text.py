"""Units as people write them. Everyday ones are listed here, which spares the import of pint."""

import math
import re
import threading
import unicodedata
from functools import cache, lru_cache
from typing import Any

from fickian._base.constants import ATMOSPHERE, CALORIE, ZERO_CELSIUS
from fickian.errors import InputError

_KELVIN, _CELSIUS, _FAHRENHEIT = (1.0, 0.0), (1.0, ZERO_CELSIUS), (5 / 9, 459.67 * 5 / 9)
_TEMPERATURES = {
    "k": _KELVIN, "kelvin": _KELVIN, "c": _CELSIUS, "celsius": _CELSIUS, "centigrade": _CELSIUS,
    "f": _FAHRENHEIT, "fahrenheit": _FAHRENHEIT, "r": (5 / 9, 0.0), "rankine": (5 / 9, 0.0),
}  # fmt: skip
_PSI = 6894.757293168
_GAUGES = {"barg": 1e5, "psig": _PSI, "kpag": 1e3, "mpag": 1e6}
# Keys are in lower case and without separators: among these, letter case changes no meaning.
_EVERYDAY = {
    "": {"1": 1.0, "-": 1.0, "%": 0.01, "mol%": 0.01, "mol/mol": 1.0, "molefraction": 1.0},
    "Pa": {
        "pa": 1.0, "hpa": 1e2, "kpa": 1e3, "mpa": 1e6, "gpa": 1e9, "bar": 1e5, "bara": 1e5,
        "mbar": 1e2, "kbar": 1e8, "atm": ATMOSPHERE, "psi": _PSI, "psia": _PSI,
        "torr": ATMOSPHERE / 760, "mmhg": 133.322387415, "inhg": 25.4 * 133.322387415,
    },
    "Pa·s": {"pas": 1.0, "mpas": 1e-3, "upas": 1e-6, "cp": 1e-3, "cps": 1e-3, "p": 0.1},
    "m²/s": {
        "m2/s": 1.0, "m2s": 1.0, "m2s-1": 1.0, "cm2/s": 1e-4, "cm2s": 1e-4, "cm2s-1": 1e-4,
        "mm2/s": 1e-6, "um2/s": 1e-12, "um2/ms": 1e-9,
    },
    "m": {"m": 1.0, "cm": 1e-2, "mm": 1e-3, "um": 1e-6, "nm": 1e-9, "å": 1e-10, "a": 1e-10},
    "s": {"s": 1.0, "min": 60.0, "mins": 60.0, "h": 3600.0, "hr": 3600.0, "hrs": 3600.0,
          "hours": 3600.0,          "d": 86400.0, "days": 86400.0},
    "m³/mol": {"m3/mol": 1.0, "m3mol": 1.0, "cm3/mol": 1e-6, "cm3mol": 1e-6, "ml/mol": 1e-6,
               "l/mol": 1e-3},
    "kg/mol": {"kg/mol": 1.0, "g/mol": 1e-3, "da": 1e-3, "kda": 1.0},
    "J/mol": {"j/mol": 1.0, "kj/mol": 1e3, "cal/mol": CALORIE, "kcal/mol": 1e3 * CALORIE},
}  # fmt: skip
_SUPERSCRIPTS = re.compile("[⁺⁻⁰¹²³⁴⁵⁶⁷⁸⁹]+")
POWER_OF_TEN = re.compile(r"[x×*·]?\s*(?:1(?:\.0)?[eE]|10\s*\^|10(?=-))\s*\(?([-+]?\d{1,2})\)?")
_FACTOR = re.compile(r"[\s.*·_]*(/?)\s*([^\W\d_]{1,24}|1)(?:\^?([-+]?\d))?\s*")
_LOCK = threading.Lock()


def plain(text: str) -> str:
    """The text with superscripts after a caret, and ordinary spaces, minus signs and digits."""
    text = _SUPERSCRIPTS.sub(r"^\g<0>", text).replace("º", "°").replace("˚", "°")
    text = unicodedata.normalize("NFKC", text).replace("**", "^").replace("μ", "u")
    return re.sub("[−–]", "-", text).replace("⋅", "·").strip()


@lru_cache(maxsize=1024)
def conversion(typed: str, unit: str) -> tuple[float, float]:
    """The scale and offset that take a number in the ``typed`` unit to the SI ``unit``."""
    scale, text = 1.0, plain(typed)
    if power := POWER_OF_TEN.match(text):
        scale, text = float(f"1e{power[1]}"), re.sub(r"^[\s_*·]+", "", text[power.end() :])
    if text in ("", unit):
        return scale, 0.0
    if unit == "K":
        name = re.sub(r"^(?:°|deg(?:rees?)?|o(?=[cf]$))[\s_.]*", "", text.lower())
        if scale == 1 and name in _TEMPERATURES:
            return _TEMPERATURES[name]
        raise InputError(f"{typed!r} is not a unit of temperature; use K, C or F")
    text = _in_symbols(text)
    key = re.sub(r"[\s.*·_^()]", "", text.lower())
    if unit == "Pa" and key in _GAUGES:
        return scale * _GAUGES[key], ATMOSPHERE
    known = _EVERYDAY.get(unit, {}).get(key)
    if (known is None or text == "mPa") and _may_convert(text, unit):
        known = next(filter(None, (_by_pint(reading, unit) for reading in _readings(text))), None)
    if known is None or not 0 < known < math.inf:
        wanted = f"a unit that converts to {unit}" if unit else "allowed after a plain number"
        raise InputError(f"{typed!r} is not {wanted}")
    return scale * known, 0.0


def _in_symbols(text: str) -> str:
    """A hyphen between units multiplies them, as in mPa-s. Some words stand for signs."""
    text = re.sub(r"(?<=\w)[-×•∙](?=[^\W\d])", "·", re.sub(r"(?i)[\s_]per[\s_]", "/", text))
    text = re.sub(r"(?i)\b(?:sq\.?|square)\s*(\w+)", r"\g<1>2", text)
    return re.sub(r"(?i)(?:(?<![a-z])|(?<=pa))sec(?:ond)?s?\b", "s", text)


def _may_convert(text: str, unit: str) -> bool:
    """pint would cancel g/kg or mL/L, and so pass a fraction by mass for one by amount."""
    is_quotient = re.search(r"/|-1", text)
    return bool(re.search(r"[^\W\d_]", text)) and bool(unit or not is_quotient or "mol" in text)


def _readings(text: str) -> dict[str, None]:
    """As typed; with whole words in lower case; with all after the slash below the line."""
    words = re.sub(r"\b[A-Z]{4,}\b|\b[A-Z][a-z]{2,}\b", lambda word: word[0].lower(), text)
    return dict.fromkeys([text, words, re.sub(r"/([^/()]+)$", r"/(\1)", words)])


def _by_pint(text: str, unit: str) -> float | None:
    """pint is given one name at a time, as it would evaluate any arithmetic in the text."""
    with _LOCK:
        import pint

        try:
            return float((_product(text) / _product(plain(unit) or "1")).m_as(""))
        except (pint.PintError, ValueError, ArithmeticError, AttributeError):
            return None


def _product(text: str) -> Any:
    above, bracket, below = text.partition("/(")
    if bracket and below.endswith(")"):
        return _product(above) / _product(below[:-1])
    product, position = _registry().Quantity(1.0), 0
    while position < len(text):
        if not (match := _FACTOR.match(text, position)):
            raise ValueError(text)
        if match[2] != "1":
            power = int(match[3] or 1) * (-1 if match[1] else 1)
            product = product * _registry().Quantity(1.0, _registry().get_name(match[2])) ** power
        position = match.end()
    return product


@cache
def _registry() -> Any:
    import pint

    return pint.UnitRegistry()
