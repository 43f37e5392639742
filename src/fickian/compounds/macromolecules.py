"""Proteins, polymers and particles: solutes known by their size, not by a structure."""

import re
from dataclasses import dataclass
from difflib import get_close_matches
from functools import cache
from typing import NamedTuple

from fickian import data
from fickian._base.constants import G_PER_MOL
from fickian._base.units import read_quantity
from fickian.compounds.names.spelling import checked, fold
from fickian.errors import CompoundError, InputError

SPHERE, PROTEIN = "sphere", "folded protein"
UNFOLDED, DISORDERED = "unfolded protein", "disordered protein"
DNA, CIRCULAR_DNA, PLASMID, RNA = "double-stranded DNA", "circular DNA", "supercoiled DNA", "RNA"
#: In kg/mol, as sodium salts.
BASE_PAIR, NUCLEOTIDE = 0.650, 0.340

_FAMILIES = {
    PROTEIN: "protein|globular protein|folded protein|native protein|enzyme",
    UNFOLDED: "unfolded protein|denatured protein|protein unfolded|protein denatured",
    DISORDERED: "disordered protein|intrinsically disordered protein|IDP|protein disordered",
    DNA: "DNA|dsDNA|double-stranded DNA|linear DNA|duplex DNA",
    CIRCULAR_DNA: "circular DNA|relaxed plasmid|nicked plasmid",
    PLASMID: "plasmid|plasmid DNA|pDNA|supercoiled DNA|supercoiled plasmid",
    RNA: "RNA|folded RNA",
}
# Without a mass these are more likely something else, such as a formula.
_NEED_A_MASS = ("ps", "idp")
_MASS_UNITS = {
    "da": G_PER_MOL, "dalton": G_PER_MOL, "daltons": G_PER_MOL, "g/mol": G_PER_MOL, "kda": 1.0,
    "kd": 1.0, "k": 1.0, "kg/mol": 1.0, "mda": 1e3, "bp": BASE_PAIR, "kbp": 1e3 * BASE_PAIR,
    "kb": 1e3 * BASE_PAIR, "nt": NUCLEOTIDE,
}  # fmt: skip
_NUMBER = r"\d{1,3}(?:[, ]\d{3})+(?!\d)|(?:\d+\.?\d*|\.\d+)(?:e[-+]?\d+)?"
_UNIT = "|".join(sorted(_MASS_UNITS, key=len, reverse=True))
_MASS = rf"(?:(?:m[wnv]?|molar mass) ?[=:~]? ?)?(?P<number>{_NUMBER})[ -]?(?P<unit>{_UNIT})?"
_WITH_MASS = (
    re.compile(rf"(?P<name>.*?[a-z)])(?:,| of)?[ _-]?\(?{_MASS}\)?", re.I),
    re.compile(rf"{_MASS} (?P<name>[a-z].*)", re.I),
)
_PARTICLE = re.compile(
    r"\b(?:hard |spherical |latex )?(?:nano|micro)?(?:sphere|particle|bead)s?\b", re.I
)
_IS_STRUCTURE = re.compile(r"[\[#@]|\(=|c\d|C\(|CC|C\d")
_LENGTH = rf"(?P<length>(?:{_NUMBER}) ?[a-zµμÅå]*)"
_WHICH = r"(?:hydrodynamic |stokes )?(?P<which>radius|diameter|dia\.?|r_?h?|d)"
_SIZES = (
    re.compile(rf"(?:of |with )?(?:a )?{_WHICH}(?: of)? ?[=:]? ?{_LENGTH}", re.I),
    re.compile(rf"(?:of )?{_LENGTH}(?: in)? {_WHICH}", re.I),
)
_RADII = (1e-10, 1e-3)  # m: from an atom to a grain
_MASSES = (0.1, 1e8)  # kg/mol
# One slip in eight letters. A shorter name that is one off, as dextrin, is another thing.
_LIKENESS = 0.85


@dataclass(frozen=True)
class Macromolecule:
    """One of a ``family``, with its molar mass in kg/mol; or a sphere, with its radius in m.

    ``elongation`` is a protein's hydrodynamic radius over that of a globular one of its mass.
    """

    name: str
    family: str
    molar_mass: float = 0.0
    radius: float = 0.0
    elongation: float = 1.0
    mass_source: str = "given by the user"
    warnings: tuple[str, ...] = ()

    def __str__(self) -> str:
        return self.name

    @property
    def description(self) -> str:
        if self.family == SPHERE or self.name.startswith(self.family):
            return self.name
        return f"{self.name} ({self.family})"


class _Known(NamedTuple):
    name: str
    family: str
    molar_mass: float = 0.0
    elongation: float = 1.0


def read_macromolecule(text: str) -> Macromolecule | None:
    """None unless the text plainly names one. CompoundError if it does, but without a size."""
    if _IS_STRUCTURE.search(text) and " " not in text:
        return None  # Spares a batch of SMILES the rest.
    text = checked(text)
    if _PARTICLE.search(text):
        return _sphere(text)
    if (known := _known(text)) and fold(text) not in _NEED_A_MASS:
        return _standard(known)
    for pattern in _WITH_MASS:
        if match := pattern.fullmatch(text):
            if known := _known(match["name"]):
                return _of_mass(known, match["number"], (match["unit"] or "").lower())
            if (match["unit"] or "k").lower() != "k" or match["name"].lower().startswith("poly("):
                raise _no_law(match["name"], spelt_alike(text))
    return None


def read_family(text: str) -> str:
    """The family that a polymer's name stands for."""
    if known := _known(checked(text)):
        return known.family
    raise _no_law(text, spelt_alike(text))


def spelt_alike(text: str) -> list[str]:
    """The text with the macromolecule's name that it may be a misspelling of."""
    match = next(filter(None, (pattern.fullmatch(text) for pattern in _WITH_MASS)), None)
    typed = match["name"] if match else text
    names = {fold(name): name for name in all_names()}
    close = get_close_matches(fold(typed), names, n=1, cutoff=_LIKENESS) if len(typed) > 7 else []
    return [text.replace(typed, names[key]) for key in close]


def misspelt(text: str, alike: list[str]) -> CompoundError:
    return CompoundError(
        f"unknown compound {text!r}: did you mean {alike[0]!r}?", suggestions=alike
    )


def all_names() -> list[str]:
    """For completion."""
    return list(dict.fromkeys(known.name for known in _by_name().values()))


def _known(name: str) -> _Known | None:
    names = _by_name()
    name = re.sub(r"(?i)[, ]+\(?(unfolded|denatured)\)?$", r" \1", name)
    if known := names.get(fold(name)):
        return known
    protein = names.get(
        fold(re.sub(r"(?i)^(unfolded|denatured) | (unfolded|denatured)$", "", name))
    )
    if protein and protein.family == PROTEIN:
        return _Known(f"unfolded {protein.name}", UNFOLDED, protein.molar_mass)
    return None


@cache
def _by_name() -> dict[str, _Known]:
    """The masses and elongations in protein_names.csv are recalled by a model."""
    known: dict[str, _Known] = {}
    for row in data.read_csv("protein_names.csv"):
        names = row["names"].split("|")
        protein = _Known(names[0], PROTEIN, float(row["kDa"]), float(row["elongation"]))
        known |= dict.fromkeys(map(fold, names), protein)
    polymers = {row["polymer"]: row["names"] for row in data.read_csv("polymers.csv")}
    for family, listed in (_FAMILIES | polymers).items():
        names = listed.split("|")
        known |= dict.fromkeys(map(fold, names), _Known(names[0], family))
    return known


def _standard(known: _Known) -> Macromolecule:
    if not known.molar_mass:
        example = {DNA: "1000 bp", CIRCULAR_DNA: "5 kbp", PLASMID: "5 kbp", RNA: "76 nt"}
        size = example.get(known.family, "20 kDa")
        raise CompoundError(f"{known.name} needs its molar mass, as in '{known.name} {size}'")
    return Macromolecule(
        name=f"{known.name} {_in_kilodaltons(known.molar_mass)}",
        family=known.family,
        molar_mass=known.molar_mass,
        elongation=known.elongation,
        mass_source="its usual mass, recalled by a model",
    )


def _of_mass(known: _Known, number: str, unit: str) -> Macromolecule:
    value, warnings = float(re.sub("[, ]", "", number)), []
    if not unit:
        unit = _usual_unit(known, value)
        warnings = [f"{known.name} {value:g} is taken as {value:g} kDa"] * (unit == "kda")
    counts = {"nt"} if known.family == RNA else {"bp", "kbp", "kb"} if "DNA" in known.family else ()
    if unit in ("nt", "bp", "kbp", "kb") and unit not in counts:
        raise CompoundError(f"the size of {known.name} is not counted in {unit}; give it in kDa")
    mass = value * _MASS_UNITS[unit]
    if not _MASSES[0] <= mass <= _MASSES[1]:
        raise CompoundError(f"no {known.name} has {mass / G_PER_MOL:g} g/mol; check the unit")
    name = f"{known.name} {f'{value:g} {unit}' if unit in counts else _in_kilodaltons(mass)}"
    return Macromolecule(name, known.family, mass, 0.0, known.elongation, warnings=tuple(warnings))


def _usual_unit(known: _Known, value: float) -> str:
    """Trade names give g/mol, as PEG 4000; but dextran 40 is in kDa, and PEG-40 counts units."""
    if known.family == "dextran" and value < 1000:
        return "kda"
    least = {"poly(ethylene oxide)": 200, "dextran": 3000}.get(known.family, 1000)
    if value < least or "NA" in known.family:
        units = "bp or kDa" if "DNA" in known.family else "kDa or g/mol"
        raise CompoundError(f"'{known.name} {value:g}' is ambiguous: add its unit, such as {units}")
    return "g/mol"


def _sphere(text: str) -> Macromolecule:
    rest = " ".join(re.sub(r"[(),]", " ", _PARTICLE.sub(" ", text)).split())
    if re.search(r"\d,\d", text) or not (
        match := next(filter(None, (size.fullmatch(rest) for size in _SIZES)), None)
    ):
        raise CompoundError(
            "a particle needs its radius or its diameter, and which of the two it is, as in "
            "'sphere radius 50 nm' or 'sphere diameter 0.1 µm'"
        )
    try:
        radius = read_quantity(match["length"], "m", "its size")
    except InputError as error:
        raise CompoundError(str(error)) from None
    radius /= 2 if match["which"][0] in "dD" else 1
    if not _RADII[0] <= radius <= _RADII[1]:
        raise CompoundError(
            f"a sphere's radius is 0.1 nm to 1 mm, not {radius:g} m; check the unit (a bare number "
            "is m)"
        )
    return Macromolecule(f"sphere of radius {radius * 1e9:g} nm", SPHERE, radius=radius)


def _no_law(name: str, alike: list[str]) -> CompoundError:
    if alike:
        return misspelt(name, alike)
    polymers = ", ".join(row["names"].partition("|")[0] for row in data.read_csv("polymers.csv"))
    return CompoundError(
        f"we have no law for the size of {name!r:.60}, only for protein, unfolded protein, "
        f"{polymers}, DNA and RNA; if you know its hydrodynamic radius, write 'sphere radius 5 nm'"
    )


def _in_kilodaltons(molar_mass: float) -> str:
    return f"{molar_mass:g} kDa"
