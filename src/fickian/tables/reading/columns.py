"""The columns that we read, and how people head them."""

import re
from collections.abc import Iterable, Sequence
from functools import cache
from typing import NamedTuple

from fickian._base.unit_text import POWER_OF_TEN, conversion, plain
from fickian.errors import FileError, InputError


class Column(NamedTuple):
    """``unit`` is SI, "" for a pure number and None for text. Spaces in synonyms are optional.

    A ``strict`` column changes the answer by being there, so an unknown unit is an error.
    """

    name: str
    unit: str | None
    synonyms: str
    strict: bool = False


class Heading(NamedTuple):
    """A column of the file. ``scale`` is None where the heading gives no unit."""

    place: int
    text: str
    scale: tuple[float, float] | None = None
    notation: str = ""


SOLUTE = Column(
    "solute", None, "solute, compound, molecule, analyte, substance, species, liquid, component 1"
)
SOLVENT = Column("solvent", None, "solvent, solvent 1, medium, component 2")
SOLVENT2 = Column("solvent2", None, "solvent 2, second solvent, co solvent, component 3")
KIND = Column("kind", None, "kind")
TEMPERATURE = Column("T_K", "K", "t, temp, temperature, theta")
PRESSURE = Column("P_Pa", "Pa", "p, press, pressure, total pressure", strict=True)
VISCOSITY = Column(
    "viscosity_Pa_s",
    "Pa·s",
    "viscosity, visc, dynamic viscosity, solvent viscosity, viscosity solvent, eta, mu, η, μ",
    strict=True,
)
X_SOLUTE = Column(
    "x_solute",
    "",
    "x, x solute, x 1, x a, mole fraction, mol fraction, molar fraction, solute mole fraction, "
    "mole fraction solute, mole fraction of solute",
    strict=True,
)
X_SOLVENT2 = Column(
    "x_solvent2",
    "",
    "x solvent 2, x co solvent, solvent 2 mole fraction, mole fraction solvent 2, "
    "co solvent mole fraction, mole fraction of solvent 2",
    strict=True,
)
MEASURED = Column(
    "D_m2_s",
    "m²/s",
    "d, d 12, d ab, d exp, d obs, d meas, d measured, measured d, experimental d, d mutual, "
    "d tracer, d self, diffusivity, measured diffusivity, diffusion, diffusion coefficient, "
    "diffusion coeff, measured diffusion coefficient, self diffusion coefficient",
)
MOLAR_VOLUME = Column("molar_volume_m3_mol", "m³/mol", "v, vm, molar volume, solvent molar volume")
CARBONS = Column("carbons", "", "carbons, n, n carbon, n carbons, carbon number, chain length")
CRITICAL = Column("Tc_K", "K", "tc, t crit, critical temperature")
ACTIVITY_1 = Column("activity_1", "", "a 1, a a, activity 1, activity a")
ACTIVITY_2 = Column("activity_2", "", "a 2, a b, activity 2, activity b")
TIME = Column("time_s", "s", "t, time, duration, elapsed, elapsed time, run time, retention time")
SIGNAL = Column("signal", "", "signal, detector, response, intensity, absorbance, voltage, ri, y")
CELL = Column("cell", None, "cell, cell no, cell number, cell id, capillary")
INITIAL = Column(
    "initial_counts", "", "initial, initial count, initial counts, counts initial, c 0, before"
)
FINAL = Column("final_counts", "", "final, final count, final counts, counts final, after")
FRACTION = Column("fraction", "", "fraction, fraction left, fraction remaining, f")
LENGTH = Column("length_m", "m", "l, length, cell length, capillary length", strict=True)
CELL_CONSTANT = Column("cell_constant", "", "cell constant, r, rd over l")

#: Ways to write a compound, the most exact first.
NOTATIONS = ("smiles", "inchi", "inchikey", "cas", "name", "", "formula")
# Only ratios of these count, so their unit does not matter.
_ANY_UNIT = (SIGNAL, INITIAL, FINAL)
_GAP = r"[\s_.\-]*"
_CONCENTRATION = re.compile(
    r"w(_?solute|_?[12]|t ?%.*)?|(mass|weight|volume)[ _]fraction.*|molality.*|molarity.*"
    r"|conc(entration)?([\W_].*)?|(x_?)?solvent ?3.*",
    re.I,
)
_LONGEST = 100


def find(header: Sequence[object], columns: Iterable[Column]) -> dict[Column, list[Heading]]:
    """The headings that belong to each column that is there."""
    headed: dict[Column, list[Heading]] = {}
    for column in columns:
        headings = [_read(place, str(text), column) for place, text in enumerate(header)]
        if fitting := [heading for heading in headings if heading]:
            with_unit = [heading for heading in fitting if heading.scale]
            headed[column] = sorted(with_unit or fitting, key=lambda h: NOTATIONS.index(h.notation))
    return headed


def says_the_solvent(headed: dict[Column, list[Heading]]) -> bool:
    """Whether the table has a solvent column, or calls its solutes liquids, each its own."""
    return SOLVENT in headed or any("liquid" in h.text.lower() for h in headed.get(SOLUTE, ()))


def unread(header: Sequence[object], columns: Sequence[Column]) -> list[str]:
    """A warning for each heading that looks as if it mattered; FileError if it surely does."""
    headed = find(header, columns)
    used = {heading.place for headings in headed.values() for heading in headings}
    warnings = []
    for text in (str(text) for place, text in enumerate(header) if place not in used):
        if X_SOLUTE in columns and _CONCENTRATION.fullmatch(text.strip()):
            warnings.append(f"the column {text!r} is not used: only x_solute and x_solvent2 are")
        for column in (column for column in columns if column.strict and column not in headed):
            match = _pattern(column).match(plain(text))
            if match and re.match(r"\s*[(\[/]", match["rest"]):
                raise FileError(
                    f"the unit of the column {text!r} is not one that we know for {column.name}; "
                    "convert it, or rename the column if it is something else"
                )
            if match and len(match["name"]) > 3:
                warnings.append(f"the column {text!r} is not used; {column.name} would be")
    return warnings


def _read(place: int, text: str, column: Column) -> Heading | None:
    if len(text) > _LONGEST:
        return None
    tidy = plain(text).strip("\ufeff\u200b#*: ")
    if column.unit is None:
        notation = _notation(tidy, column)
        return None if notation is None else Heading(place, text, notation=notation)
    power = POWER_OF_TEN.search(tidy)
    match = _pattern(column).match(POWER_OF_TEN.sub(" ", tidy, count=1).strip(" ·*"))
    if not match:
        return None
    unit = _unit_text(match["rest"])
    if column in _ANY_UNIT or (
        not column.unit and unit.lower() in ("", "molfrac", "dimensionless")
    ):
        return Heading(place, text, (1.0, 0.0)) if not power or column in _ANY_UNIT else None
    if not unit:
        return Heading(place, text)
    try:
        scale, offset = conversion(unit, column.unit)
    except InputError:
        return None
    if power and column.unit not in ("m²/s", "Pa·s", "m³/mol", "Pa"):
        return None
    # "D × 10⁹" and "D / 10⁻⁹" both mean small numbers scaled up; pressures are scaled down.
    exponent = abs(int(power[1])) * (1 if column.unit == "Pa" else -1) if power else 0
    return Heading(place, text, (scale * 10.0**exponent, offset))


def _unit_text(rest: str) -> str:
    unit = re.sub(r"^(?:[\s_,/:.·*]|-(?=\w)|in[\s_])+", "", rest).replace("_per_", "/")
    unit = re.sub(r"[(\[{]\s*[)\]}]", "", unit).strip(" _/")
    if re.fullmatch(r"[(\[{].*[)\]}]", unit):
        unit = unit[1:-1]
    return unit.strip(" _·*")


def _notation(text: str, column: Column) -> str | None:
    """How a compound's column says that it is written; None if the heading is not this column's."""
    folded = re.sub(r"[\W_]", "", text.lower())
    folded = re.sub("cas(no|rn|number)", "cas", folded)
    names = [synonym.replace(" ", "") for synonym in column.synonyms.split(",")]
    if column not in (SOLUTE, SOLVENT, SOLVENT2):
        return "" if folded in names else None
    for notation in NOTATIONS:
        spellings = {form for name in names for form in (name + notation, notation + name)}
        if folded in spellings or (column is SOLUTE and notation and folded == notation):
            # A bare "Name" or "Formula" may be anything, so it comes after every other column.
            return "formula" if folded == "name" else notation
    return None


@cache
def _pattern(column: Column) -> re.Pattern[str]:
    synonyms = sorted(column.synonyms.split(","), key=lambda name: -len(name.replace(" ", "")))
    names = "|".join(_GAP.join(map(re.escape, plain(name).split())) for name in synonyms)
    symbol = r"(?:,?\s+[TPDxVtη](?=\s*(?:[(\[/]|$)))?"  # as in "Temperature, T/K"
    return re.compile(rf"(?P<name>{names})(?![^\W_]){symbol}(?P<rest>.*)", re.I | re.S)
