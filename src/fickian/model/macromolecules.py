"""A macromolecule's hydrodynamic radius in one medium, if it dissolves there."""

import math
from functools import cache

import numpy as np

from fickian import data
from fickian._base.checks import any_of, require
from fickian._base.constants import G_PER_MOL, ROOM_TEMPERATURE
from fickian._base.numeric import excess, hypot
from fickian._base.provenance import Notice, Property
from fickian._base.types import Mask, Values
from fickian.compounds.compound import Compound
from fickian.compounds.identify import identify
from fickian.compounds.macromolecules import PROTEIN, SPHERE, Macromolecule
from fickian.compounds.structure import structure
from fickian.errors import MethodError
from fickian.media.liquid import liquid
from fickian.media.medium import Medium
from fickian.model import radii
from fickian.model.radii import RadiusLaw, power_law, stokes_einstein

# All by judgement. Standard errors of ln R: a published law in its own solvent, what a good and a
# poor solvent without a law add to it, and what each K away from 25 °C adds.
_LAW_SIGMA, _GOOD_SOLVENT_SIGMA, _POOR_SOLVENT_SIGMA, _SIGMA_PER_K = 0.07, 0.09, 0.2, 0.001
_POLYMER_MASSES = (0.4, 300.0)
# The mass fraction of other liquids that a solvent bears before a polymer falls out of it.
_MOST_NON_SOLVENT = 0.3
# Folded proteins: the temperature and the mass fraction of denaturants at which many unfold.
_MELTING_T, _DENATURING = 333.15, 0.15
# Below this radius in m, the liquid is no continuum to a sphere.
_CONTINUUM = 1e-9


def radius_of(solute: Macromolecule, medium: Medium, T: Values) -> Property:
    if solute.family == SPHERE:
        return _sphere(solute.radius)
    radius = radius_in(solute.family, solute.molar_mass, medium, T)
    if solute.elongation == 1:
        return radius
    warning = (
        f"{solute.name} is not globular: its radius is taken as {solute.elongation:g} times that "
        "of a globular protein, a factor recalled by a model"
    )
    return radius._replace(
        value=radius.value * solute.elongation,
        sigma=hypot(radius.sigma, math.log(solute.elongation) / 3),
        notices=(*radius.notices, Notice(warning)),
    )


def radius_in(family: str, molar_mass: Values, medium: Medium, T: Values) -> Property:
    """In a blend, the mean of ln R over the liquids that dissolve it, weighted by mass."""
    base = medium.base
    masses = dict(zip(base.components, np.moveaxis(base.mass_fractions, -1, 0), strict=True))
    laws = {part: law for part in masses if (law := _law(family, part.protonated()))}
    solvent = sum(masses[part] for part in laws)
    borne = sum(mass for part, mass in masses.items() if part not in laws and _is_polyol(part))
    dissolves = (solvent + borne >= 1 - _MOST_NON_SOLVENT) & (solvent > 0)
    require(dissolves, _insoluble(family, medium), MethodError)

    each = {part: law.at(molar_mass) for part, law in laws.items()}
    ln_radius = sum(masses[part] * np.log(R.value) for part, R in each.items()) / solvent
    sigma = sum(masses[part] * R.sigma for part, R in each.items()) / solvent
    sigma = hypot(sigma, _POOR_SOLVENT_SIGMA * (1 - solvent))
    sigma = hypot(sigma, _SIGMA_PER_K * (T - ROOM_TEMPERATURE))
    notices = [notice for R in each.values() for notice in R.notices]
    notices += [Notice(text, where) for text, where in _doubts(family, medium, T, solvent, laws)]
    source = "; ".join(dict.fromkeys(R.source for R in each.values()))
    kept = tuple(notice for notice in notices if any_of(notice.where))
    return Property(np.exp(ln_radius), "m", source, sigma, kept)


def _sphere(radius: float) -> Property:
    if radius >= _CONTINUUM:
        return Property(radius, "m", "given by the user")
    warning = "so small a sphere slips between molecules, and is faster than Stokes-Einstein says"
    sigma = 0.25 * excess(math.log(_CONTINUUM / radius), 0.0)
    return Property(radius, "m", "given by the user", sigma, (Notice(warning),))


def _doubts(
    family: str, medium: Medium, T: Values, solvent: Values, laws: dict[Compound, RadiusLaw]
) -> list[tuple[str, Mask]]:
    doubts: list[tuple[str, Mask]] = [
        (f"{part.name} is a poor solvent for {family}: long chains may shrink or fall out", True)
        for part, law in laws.items()
        if law.sigma > _POOR_SOLVENT_SIGMA and part.protonated() in _solvents(family, "poor")
    ]
    if family != PROTEIN:
        text = f"part of {medium.name} does not dissolve {family}, whose coils may shrink"
        return [*doubts, (text, solvent < 0.95)]
    denaturants = list(map(_denatures, medium.components))
    unfolds = (medium.mass_fractions @ np.array(denaturants) > _DENATURING) | (T > _MELTING_T)
    return [("many proteins unfold here; if this one does, write 'unfolded protein'", unfolds)]


def _denatures(compound: Compound) -> bool:
    """Organic solvents, urea and organic salts such as guanidinium's do; sugars and brines not."""
    is_organic = any(atom.GetAtomicNum() == 6 for atom in compound.mol.GetAtoms())
    return is_organic and not _is_polyol(compound)


def _is_polyol(compound: Compound) -> bool:
    """Sugars and glycerol, which stand in for water."""
    return structure(compound).hydroxyls >= 2


@cache
def _law(family: str, solvent: Compound) -> RadiusLaw | None:
    """None where it does not dissolve, or is not known to."""
    if family == PROTEIN or family in radii.PUBLISHED:
        law = radii.folded_protein() if family == PROTEIN else radii.PUBLISHED[family]
        if solvent.is_water:
            return law
    elif solvent in (measured := _polymer_laws(family)):
        return _as_radius(measured[solvent])
    else:
        law = _mean_law(family)
    for quality, sigma in (("good", _GOOD_SOLVENT_SIGMA), ("poor", _POOR_SOLVENT_SIGMA)):
        if solvent in _solvents(family, quality):
            source = f"{law.source}, carried to {solvent.name}"
            return law._replace(sigma=math.hypot(law.sigma, sigma), source=source)
    return None


@cache
def _solvents(family: str, quality: str) -> tuple[Compound, ...]:
    """The lists in polymers.csv are recalled by a model."""
    rows = (row for row in data.read_csv("polymers.csv") if row["polymer"] == family)
    return tuple(identify(name) for row in rows for name in row[f"{quality}_solvents"].split("|"))


@cache
def _polymer_laws(family: str) -> dict[Compound, dict[str, str]]:
    """By solvent, without its isotopes: a coil has one size in both."""
    rows = (row for row in data.read_csv("polymer_laws.csv") if row["polymer"] == family)
    return {identify(row["solvent"]).protonated(): row for row in rows}


def _as_radius(row: dict[str, str]) -> RadiusLaw:
    """A law D = c·M^−b, by way of the viscosity of the solvent that it was measured in."""
    T = float(row["T_K"])
    viscosity = liquid(identify(row["solvent"])).viscosity(T).value
    radius = power_law(float(stokes_einstein(T, viscosity, float(row["c_m2_s"]))), float(row["b"]))
    source = f"the law for {row['solvent']} of {row['source']}"
    return RadiusLaw(radius, _LAW_SIGMA, _POLYMER_MASSES, source)


def _mean_law(family: str) -> RadiusLaw:
    """The geometric mean of its laws in good solvents."""
    good = _solvents(family, "good")
    rows = [row for solvent, row in _polymer_laws(family).items() if solvent in good]
    factor = math.exp(np.mean([math.log(_as_radius(row).radius(G_PER_MOL)) for row in rows]))
    radius = power_law(factor, float(np.mean([float(row["b"]) for row in rows])))
    source = f"the mean of the laws for good solvents of {rows[0]['source']}"
    return RadiusLaw(radius, _LAW_SIGMA, _POLYMER_MASSES, source)


def _insoluble(family: str, medium: Medium) -> str:
    rows = [row for row in data.read_csv("polymers.csv") if row["polymer"] == family]
    solvents = ", ".join(rows[0]["good_solvents"].split("|")[:5]) if rows else "water"
    return (
        f"{family} does not dissolve in {medium.name}, as far as we know; it does in {solvents}. "
        "For a dispersion, or if you know its radius, write 'sphere radius 50 nm'"
    )
