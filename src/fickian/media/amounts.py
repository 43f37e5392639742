"""One amount of something in a liquid: its measure, and the many ways to write its unit."""

import re
import unicodedata
from enum import Enum
from functools import lru_cache
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from fickian._base.checks import first_of, non_negative
from fickian._base.types import Values
from fickian.errors import InputError


class Measure(Enum):
    """In SI units. Volumes are those at 25 °C, so a composition never depends on temperature."""

    MOLE_FRACTION = "mole fraction"
    MASS_FRACTION = "mass fraction"
    #: Of the pure liquids, before they are mixed.
    VOLUME_FRACTION = "volume fraction"
    #: Per volume of the whole medium.
    MOLARITY = "molarity"
    MASS_CONCENTRATION = "mass concentration"
    #: Per mass of the solvent.
    MOLALITY = "molality"
    MASS_RATIO = "mass ratio"


FRACTIONS = (Measure.MOLE_FRACTION, Measure.MASS_FRACTION, Measure.VOLUME_FRACTION)
#: The unit in which a measure is shown, and its value in SI.
USUAL_UNITS = {
    Measure.MOLE_FRACTION: ("mol%", 0.01),
    Measure.MASS_FRACTION: ("wt%", 0.01),
    Measure.VOLUME_FRACTION: ("vol%", 0.01),
    Measure.MOLARITY: ("mol/L", 1000.0),
    Measure.MASS_CONCENTRATION: ("g/L", 1.0),
    Measure.MOLALITY: ("mol/kg", 1.0),
    Measure.MASS_RATIO: ("g/kg solvent", 0.001),
}
UNITS_HINT = "use mol/L, mM, mol/kg, g/L, g/kg, wt%, % w/v, % v/v or mol%"


class Amount(NamedTuple):
    value: Values
    measure: Measure

    def __str__(self) -> str:
        unit, size = USUAL_UNITS[self.measure]
        if np.ndim(self.value):
            return f"{np.min(self.value) / size:g} to {np.max(self.value) / size:g} {unit}"
        if self.measure is Measure.MOLARITY and self.value < 100:
            unit, size = "mmol/L", 1.0
        return f"{self.value / size:g} {unit}"


_PREFIXES = {"": 1.0, "k": 1e3, "d": 0.1, "c": 0.01, "m": 1e-3, "μ": 1e-6, "u": 1e-6, "n": 1e-9,
             "p": 1e-12, "milli": 1e-3, "micro": 1e-6, "nano": 1e-9, "kilo": 1e3}  # fmt: skip
_PREFIX = "(?:milli|micro|nano|kilo|[kdcmμunp])?"
_QUANTITY = rf"(?:{_PREFIX}(?:moles?|mols?|grams?|g|lit(?:er|re)s?|l)|[dc]?m(?:\^|\*\*)?3|cc)"
_INVERSE = rf"(?:{_PREFIX}(?:mol|g|l) ?(?:\^|\*\*)?-1|[dc]?m ?(?:\^|\*\*)?-3)"
_OF = r"(?:[ _]?\(?(?:of )?(?:solvent|solution)\)?)?"
_QUOTIENT = rf"{_QUANTITY}(?:(?: ?/ ?| per )(?:100 ?)?{_QUANTITY}|[ ·⋅.*]?{_INVERSE}){_OF}"
_BY_MASS, _BY_VOLUME = r"(?:weight|wt\.?|mass|w|m)", r"(?:volume|vol\.?|v)"
_PAIRS = rf"{_BY_MASS} ?[/:] ?(?:{_BY_MASS}|{_BY_VOLUME})|{_BY_VOLUME} ?[/:] ?{_BY_VOLUME}"
_WORD = r"(?:weight|wt\.?|mass|volume|vol\.?|moles?|mol\.?)"
#: What a percentage or a ratio is of. A ratio of three may say v/v/v.
BASIS = (
    rf"(?i:(?:{_PAIRS}|mol ?[/:] ?mol|n/n|g/g)(?:[/:](?:w|wt|v|vol|m|mol))*"
    rf"|(?:by|in) {_WORD}(?: ratio)?|(?:{_WORD}|molar) ratio|{_WORD}|molar)(?![^\W\d_])"
)
PERCENT = r"(?i:%|per ?cent|pct)"
#: Any unit of an amount, a bare % included. Only M, m and their prefixes go by letter case.
UNIT = (
    rf"(?:(?i:(?:{_QUOTIENT}|{_PREFIX}mola[rl]|pp[mb]w?|{_WORD} fraction)(?![^\W\d_])"
    rf"|(?:\(?(?:{_PAIRS})\)?|{_WORD}|[wv])[ -]?{PERCENT})"
    rf"|{PERCENT}(?: ?\({BASIS}\)|[ -]?{BASIS})?|‰|{BASIS}"
    rf"|[mμunp]?M(?:/[lL])?(?![a-z]|M\b)|m(?![^\W\d_]|-))"
)

_BASES = (
    (rf"{_BY_MASS} ?[/:] ?{_BY_VOLUME}$", Measure.MASS_CONCENTRATION),
    (r"mol|n/n|x$", Measure.MOLE_FRACTION),
    (r"v", Measure.VOLUME_FRACTION),
    (r"[wmg]", Measure.MASS_FRACTION),
)
_QUOTIENTS = {
    ("mol", "mol"): Measure.MOLE_FRACTION,
    ("g", "g"): Measure.MASS_FRACTION,
    ("l", "l"): Measure.VOLUME_FRACTION,
    ("mol", "l"): Measure.MOLARITY,
    ("g", "l"): Measure.MASS_CONCENTRATION,
    ("mol", "g"): Measure.MOLALITY,
}
_TRACES = {"ppm": 1e-6, "ppmw": 1e-6, "ppb": 1e-9, "ppbw": 1e-9, "‰": 1e-3}
_CUBES = {"m3": "kl", "dm3": "l", "cm3": "ml", "cc": "ml"}


@lru_cache(maxsize=256)
def measure_of(unit: str) -> tuple[Measure, float] | None:
    """The measure of a unit and its value in SI; None for other text, and for a bare %."""
    unit = " ".join(unicodedata.normalize("NFKC", unit).replace("−", "-").split())
    # First, so that a buffer does not wait for the long patterns to be compiled.
    for measure, (usual, size) in USUAL_UNITS.items():
        if unit == usual:
            return measure, size
    if match := re.fullmatch(r"([mμunp]?)M(?:/[lL])?", unit):
        return Measure.MOLARITY, 1000 * _PREFIXES[match[1]]
    unit = re.sub(r"(?i)(?<=g)[ _]?\(?(?:of )?(?:water|H2O)\)?$", " solvent", unit)
    lower = unit.lower()
    if not re.fullmatch(UNIT, unit):
        return None
    if match := re.fullmatch(r"(.*)molar", lower):
        return Measure.MOLARITY, 1000 * _PREFIXES[match[1]]
    if match := re.fullmatch(r"(.*)molal|m", lower):
        return Measure.MOLALITY, _PREFIXES[match[1] or ""]
    if lower in _TRACES:
        return Measure.MASS_FRACTION, _TRACES[lower]
    if re.fullmatch(_QUOTIENT, lower):
        return _quotient(lower)
    is_percent = re.search(PERCENT, lower)
    if (basis := basis_of(lower)) is Measure.MASS_CONCENTRATION:
        return (basis, 10.0) if is_percent else None  # Grams in 100 mL.
    return basis and (basis, 0.01 if is_percent else 1.0)


def basis_of(text: str) -> Measure | None:
    """The measure that "w/w", "by volume" or "molar ratio" gives to a percentage or a ratio."""
    words = re.sub(r"^(?:by|in) ", "", re.sub(PERCENT, "", text).lower().strip(" ()-"))
    return next((measure for start, measure in _BASES if re.match(start, words)), None)


def _quotient(unit: str) -> tuple[Measure, float] | None:
    unit = re.sub(r"\^|\*\*", "", unit)
    unit = re.sub(rf"^({_QUANTITY})[ ·⋅.*]?({_PREFIX}(?:mol|g|l|m)) ?-(?:1|(3))", r"\1/\2\3", unit)
    parts = re.fullmatch(rf"({_QUANTITY})(?: ?/ ?| per )(100 ?)?({_QUANTITY})({_OF})", unit)
    if not parts:
        return None
    (above, size), (below, per) = _quantity(parts[1]), _quantity(parts[3])
    measure = _QUOTIENTS.get((above, below))
    if "solvent" in parts[4] and measure is not Measure.MOLALITY:
        measure = Measure.MASS_RATIO if measure is Measure.MASS_FRACTION else None
    if "solution" in parts[4] and measure is Measure.MOLALITY:
        return None
    return measure and (measure, size / per / (100 if parts[2] else 1))


def _quantity(text: str) -> tuple[str, float]:
    """Which of mol, g and l it is, and its size in mol, kg or m³."""
    match = re.fullmatch(rf"({_PREFIX})(mol|g|l).*", _CUBES.get(text, text))
    assert match
    return match[2], _PREFIXES[match[1]] * (1.0 if match[2] == "mol" else 1e-3)


def bare_percent(number: str, of: str = "") -> InputError:
    """The refusal of a percentage that does not say of what."""
    ways = (f"{number} {unit} {of}".strip() for unit in ("wt%", "% v/v", "mol%"))
    by_mass, by_volume, by_amount = ways
    return InputError(
        f"{f'{number} % {of}'.strip()!r} is ambiguous: write {by_mass!r} (by mass), {by_volume!r} "
        f"(by volume) or {by_amount!r} (by amount); '% w/v' is grams in 100 mL"
    )


def amount_in(numbers: ArrayLike, unit: str) -> Amount:
    """One number or an array in this unit; without a unit they are mole fractions."""
    values = non_negative("an amount", numbers)[()]
    known = measure_of(unit) if unit.strip() else (Measure.MOLE_FRACTION, 1.0)
    if not known:
        if re.fullmatch(PERCENT, unit.strip()):
            raise bare_percent(f"{np.ravel(values)[0]:g}" if np.size(values) else "50")
        raise InputError(f"{unit!r} is not a unit of an amount; {UNITS_HINT}")
    measure, size = known
    value = values * size
    if measure in FRACTIONS and np.any(over := value > 1 + 1e-12):
        written = f"{first_of(values, over):g} {unit}".strip()
        raise InputError(f"{written} is a {measure.value} of more than 100 %", over)
    value = np.minimum(value, 1.0) if measure in FRACTIONS else value
    return Amount(value if np.ndim(value) else float(value), measure)


# A decimal comma is taken too, unless it could part thousands.
_DECIMAL = r"(?:\d+\.\d*|\.\d+|0,\d+|\d+,(?!\d{3}(?!\d))\d+|\d+)"
_POWER_OF_TEN = r" ?[x×·*] ?10(?:\^|(?=-))(?=-?\d)"
NUMBER = rf"{_DECIMAL}(?:[eE][-+]?\d+|{_POWER_OF_TEN}-?\d+)?"


def read_number(text: str) -> float:
    return float(re.sub(_POWER_OF_TEN, "e", text.replace(",", ".")))


def read_amount(text: str) -> Amount:
    """Text such as "0.5 M", "30wt%" or "5 % (w/v)". A bare number is a mole fraction."""
    match = re.fullmatch(rf"\s*([-+]?{NUMBER})\s*(.*?)\s*", text.replace("−", "-"), re.DOTALL)
    if not match:
        raise InputError(f"{text!r} is not an amount; write a number and a unit, as in '0.5 mol/L'")
    return amount_in(read_number(match[1]), match[2])
