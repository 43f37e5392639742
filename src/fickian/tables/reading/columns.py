"""The columns that we read, and how people head them."""

import re
from collections.abc import Iterable, Sequence
from functools import cache, lru_cache
from typing import NamedTuple

from fickian._base.unit_text import POWER_OF_TEN, conversion, plain
from fickian.errors import FileError, InputError
from fickian.media.amounts import UNITS_HINT, Measure, measure_of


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
    measure: Measure = Measure.MOLE_FRACTION


Headings = dict[Column, list[Heading]]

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
C_SOLUTE = Column(
    "c_solute",
    "",
    "c solute, conc solute, concentration solute, concentration of solute, solute conc, "
    "solute concentration",
    strict=True,
)
#: Their units may be those of any measure.
AMOUNTS = (X_SOLUTE, C_SOLUTE, X_SOLVENT2)
MEASURED = Column(
    "D_m2_s",
    "m²/s",
    "d, d 12, d ab, d exp, d obs, d meas, d measured, measured d, experimental d, d mutual, "
    "d tracer, d self, diffusivity, measured diffusivity, diffusion, diffusion coefficient, "
    "diffusion coeff, measured diffusion coefficient, self diffusion coefficient",
)
ORIGIN = Column("D_origin", None, "d origin")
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
NOTATIONS = ("smiles", "inchi", "inchikey", "cas", "name", "", "exported smiles", "formula")
#: A table may have several of these, as a database exports canonical and isomeric SMILES.
VAGUE = NOTATIONS[-2:]
#: The column of a list of molecules that is asked.
STRUCTURE = "solute_smiles"
_EXPORTED = re.compile(
    r"(?:canonical|isomeric|standard|std|absolute|connectivity|rdkit)+smiles|smiles(?:string|code)"
)
# A heading has a letter, and not only that of an exponent.
_LETTER = re.compile(r"[^\W\d_eE]")
# Columns that we write, which must not be taken for a question when the table is run again.
_OURS = re.compile(r"d_(?:(?:pred|low|high)_m2_s|basis|source)")
# Only ratios of these count, so their unit does not matter.
_ANY_UNIT = (SIGNAL, INITIAL, FINAL)
_GAP = r"[\s_.\-]*"
_CONCENTRATION = re.compile(
    r"w(_?solute|_?[12]|t ?%.*)?|(mass|weight|volume)[ _]fraction.*|molality.*|molarity.*"
    r"|conc(entration)?([\W_].*)?|(x_?)?solvent ?3.*|[cm][\W_]+([mu]?mol|[mun]?M\b|m?g\W*m?L).*",
    re.I,
)
_AMOUNT_NAMES = "x_solute, c_solute and x_solvent2"
_LONGEST = 100


def find(header: Sequence[object], columns: Iterable[Column]) -> Headings:
    """The headings that belong to each column that is there."""
    headed: Headings = {}
    wanted, texts = tuple(columns), list(map(str, header))
    answers = _answers(texts)
    for place, text in enumerate(texts):
        if len(text) <= _LONGEST and _LETTER.search(text) and place not in answers:
            for column, heading in _readings(text, wanted):
                headed.setdefault(column, []).append(heading._replace(place=place))
    for column, fitting in headed.items():
        if any(heading.text == STRUCTURE for heading in fitting):
            # What an SD file's own field of SMILES becomes beside the structure that we read.
            fitting = [h for h in fitting if h.text.lower() != "smiles"]
        with_unit = [heading for heading in fitting if heading.scale]
        headed[column] = sorted(with_unit or fitting, key=_rank)
    return headed


def _answers(texts: list[str]) -> set[int]:
    """The places of the columns that an earlier run wrote, in whatever order they are now."""
    folded = [text.strip().lower() for text in texts]
    places = {place for place, text in enumerate(folded) if _OURS.fullmatch(text)}
    if "d_source" in folded and "species" in folded and "species_answered" not in folded:
        species = [place for place, text in enumerate(folded) if text == "species"]
        places.add(max(species, key=lambda place: texts[place] == "species"))
    return places


def says_the_solvent(headed: Headings) -> bool:
    """Whether the table has a solvent column, or calls its solutes liquids, each its own."""
    return SOLVENT in headed or any("liquid" in h.text.lower() for h in headed.get(SOLUTE, ()))


def unread(header: Sequence[object], columns: Sequence[Column]) -> list[str]:
    """A warning for each heading that looks as if it mattered; FileError if it surely does."""
    headed = find(header, columns)
    used = {heading.place for headings in headed.values() for heading in headings}
    missing = [column for column in columns if column.strict and column not in headed]
    warnings = []
    for text in (str(text) for place, text in enumerate(header) if place not in used):
        tidy, powers = POWER_OF_TEN.subn(" ", plain(text), count=1)
        tidy = tidy.strip(" ·*")
        if X_SOLUTE in columns and _CONCENTRATION.fullmatch(tidy):
            warnings.append(f"the column {text!r} is not used: only {_AMOUNT_NAMES} are")
        for column in missing:
            match = _pattern(column).match(tidy)
            if match and (re.match(r"\s*[(\[/]", match["rest"]) or (powers and not match["rest"])):
                raise FileError(
                    f"the unit of the column {text!r} is not one that we know for {column.name}; "
                    "convert it, or rename the column if it is something else"
                )
            if match and len(match["name"]) > 3:
                warnings.append(f"the column {text!r} is not used; {column.name} would be")
    return warnings


def amount_unit(unit: str, column: Column) -> tuple[Measure, float]:
    """The measure of an amount's unit, and its value in SI.

    In a column of mole fractions, a unit that names no measure, as % or ppm, is of moles.
    """
    is_of_moles = column is not C_SOLUTE and re.fullmatch(r"(?i)pp[mb]|‰", unit)
    spellings = (unit, unit.replace("_", " "), unit.replace("_", "/"))
    if not is_of_moles and (known := next(filter(None, map(measure_of, spellings)), None)):
        return known
    if column is C_SOLUTE:
        raise InputError(f"{unit!r} does not say which measure it is; {UNITS_HINT}")
    return Measure.MOLE_FRACTION, conversion(unit, "")[0]


def _rank(heading: Heading) -> tuple[int, bool]:
    return NOTATIONS.index(heading.notation), heading.measure is not Measure.MOLE_FRACTION


@lru_cache(maxsize=8192)
def _readings(text: str, columns: tuple[Column, ...]) -> list[tuple[Column, Heading]]:
    """Each column that the text could head. The heading's place is for the caller to fill in."""
    tidy = plain(text).strip("\ufeff\u200b#*: ")
    folded = re.sub("cas(no|rn|number)", "cas", re.sub(r"[\W_]", "", tidy.lower()))
    power = POWER_OF_TEN.search(tidy)
    unscaled = POWER_OF_TEN.sub(" ", tidy, count=1).strip(" ·*")
    readings = []
    for column in columns:
        if column.unit is None:
            if (notation := _notation(folded, column)) is not None:
                readings.append((column, Heading(0, text, notation=notation)))
        elif match := _pattern(column).match(unscaled):
            heading = _with_unit(text, _unit_text(match["rest"]), power, column)
            readings += [(column, heading)] if heading else []
    return readings


def _with_unit(text: str, unit: str, power: re.Match[str] | None, column: Column) -> Heading | None:
    is_number = not column.unit and column is not C_SOLUTE
    if column in _ANY_UNIT or (is_number and unit.lower() in ("", "molfrac", "dimensionless")):
        return Heading(0, text, (1.0, 0.0)) if not power or column in _ANY_UNIT else None
    if not unit:
        return None if power and not column.unit else Heading(0, text)
    try:
        # x (m) is a place, not a molality.
        if column in AMOUNTS and not (is_number and unit == "m"):
            measure, scale = amount_unit(unit, column)
            return None if power else Heading(0, text, (scale, 0.0), measure=measure)
        scale, offset = conversion(unit, column.unit)
    except InputError:
        return None
    if power and column.unit not in ("m²/s", "Pa·s", "m³/mol", "Pa"):
        return None
    # "D × 10⁹" and "D / 10⁻⁹" both mean small numbers scaled up; pressures are scaled down.
    exponent = abs(int(power[1])) * (1 if column.unit == "Pa" else -1) if power else 0
    return Heading(0, text, (scale * 10.0**exponent, offset))


def _unit_text(rest: str) -> str:
    unit = re.sub(r"^(?:[\s_,/:.·*]|-(?=\w)|in[\s_])+", "", rest).replace("_per_", "/")
    unit = re.sub(r"[(\[{]\s*[)\]}]", "", unit).strip(" _/")
    if re.fullmatch(r"[(\[{].*[)\]}]", unit):
        unit = unit[1:-1]
    return unit.strip(" _·*")


def _notation(folded: str, column: Column) -> str | None:
    """How a compound's column says that it is written; None if the heading is not this column's."""
    if column is SOLUTE and _EXPORTED.fullmatch(folded):
        return "exported smiles"
    return _spellings(column).get(folded)


@cache
def _spellings(column: Column) -> dict[str, str]:
    names = [synonym.replace(" ", "") for synonym in column.synonyms.split(",")]
    notations = NOTATIONS if column in (SOLUTE, SOLVENT, SOLVENT2) else ("",)
    spellings = {
        form: notation
        for name in names
        for notation in notations
        for form in (name + notation, notation + name)
    }
    if column is SOLUTE:
        # A bare "Name" or "Formula" may be anything, so it comes after every other column.
        spellings |= {notation: notation for notation in NOTATIONS if notation}
        spellings["name"] = "formula"
    return spellings


@cache
def _pattern(column: Column) -> re.Pattern[str]:
    synonyms = sorted(column.synonyms.split(","), key=lambda name: -len(name.replace(" ", "")))
    names = "|".join(_GAP.join(map(re.escape, plain(name).split())) for name in synonyms)
    symbol = r"(?:,?\s+[TPDxVtη](?=\s*(?:[(\[/]|$)))?"  # as in "Temperature, T/K"
    return re.compile(rf"(?P<name>{names})(?![^\W_]){symbol}(?P<rest>.*)", re.I | re.S)
