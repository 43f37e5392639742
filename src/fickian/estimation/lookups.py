"""Inputs that several methods share, each taken through the question so that the user's wins."""

import math

from fickian._base.constants import AVOGADRO, CM3_PER_MOL, GAS_CONSTANT
from fickian._base.provenance import Notice, Property
from fickian._base.types import Values
from fickian.compounds import constants as tabulated
from fickian.compounds.compound import Compound
from fickian.compounds.structure import structure
from fickian.compounds.volumes import le_bas_volume, mcgowan_volume
from fickian.errors import MethodError
from fickian.estimation.question import Question
from fickian.estimation.worksheet import Worksheet
from fickian.media.liquid import liquid
from fickian.media.liquids import carbon_dioxide, library
from fickian.media.liquids.estimated import boiling_point as any_boiling_point
from fickian.media.liquids.estimated import can_estimate, listed_boiling_point

VOLUME, MASS, DIFFUSION = "m³/mol", "kg/mol", "m²/s"
_ASSOCIATION = {"O": 2.6, "CO": 1.9, "CCO": 1.5}
_LE_BAS_OVER_MCGOWAN = 1.4  # typical of solvents


def molecular(question: Question) -> None:
    """Refuse what the correlations for molecules were never meant for."""
    if question.solute.is_ionic and not question.is_self:
        raise MethodError("it is for neutral solutes; use recommended or nernst-haskell")
    if question.solvent.is_ionic:
        raise MethodError("it is for molecular solvents, not ionic liquids; use recommended")
    if question.solvent.smiles == carbon_dioxide.SMILES:
        question.warn("this method's interval was measured in ordinary liquids, not in dense CO2")


def family(compound: Compound) -> str:
    return structure(compound).family


def molar_mass(sheet: Worksheet, role: str, compound: Compound) -> Values:
    mass = Property(compound.molar_mass, MASS, "from the formula")
    return sheet.use(f"{role}_molar_mass".lstrip("_"), MASS, lambda: mass)


def volume(sheet: Worksheet, role: str, compound: Compound, *, doubled: bool = False) -> Values:
    """The volume at the normal boiling point. A volume that the user gives is never doubled."""

    def look_up() -> Property:
        monomer = boiling_volume(compound)
        dimer = monomer._replace(value=2 * monomer.value, source=f"{monomer.source}, as a dimer")
        return dimer if doubled else monomer

    return sheet.use(f"{role}_volume", VOLUME, look_up)


def boiling_volume(compound: Compound) -> Property:
    """Le Bas's volume, or a stand-in for an element that he lacks."""
    try:
        return le_bas_volume(compound)
    except MethodError as error:
        if Vc := tabulated.constants(compound).critical_volume:
            estimate = 0.285 * (Vc / CM3_PER_MOL) ** 1.048 * CM3_PER_MOL
            return Property(estimate, VOLUME, "0.285·Vc^1.048, after Tyn and Calus")
        return Property(
            _LE_BAS_OVER_MCGOWAN * mcgowan_volume(compound).value,
            VOLUME,
            f"{_LE_BAS_OVER_MCGOWAN} times McGowan's volume",
            notices=(Notice(f"{error}, so its volume is estimated"),),
        )


def sphere_radius(molar_volume: Values) -> Values:
    return (3 * molar_volume / (4 * math.pi * AVOGADRO)) ** (1 / 3)


def association(solvent: Compound) -> Property:
    return Property(_ASSOCIATION.get(solvent.protonated().smiles, 1.0), "", "Wilke and Chang")


def latent_heat(sheet: Worksheet, role: str, compound: Compound) -> Values:
    """The molar heat of vaporisation at the normal boiling point."""

    def look_up() -> Property:
        Tb = listed_boiling_point(compound)
        if Tb and (heat := library.latent_heat(compound, Tb)):
            return heat
        if not (Tb or can_estimate(compound)):
            raise MethodError(f"no heat of vaporisation is known for {compound.name}")
        Tb = any_boiling_point(compound)
        entropy = GAS_CONSTANT * (4.4 + math.log(Tb)) * (1.25 if structure(compound).donors else 1)
        warning = Notice(f"the heat of vaporisation of {compound.name} is estimated")
        return Property(entropy * Tb, "J/mol", "Kistiakowsky's rule", notices=(warning,))

    return sheet.use(f"{role}_latent_heat", "J/mol", look_up)


def surface_tension(sheet: Worksheet, role: str, compound: Compound) -> Values:
    """The surface tension at the normal boiling point."""

    def look_up() -> Property:
        Tb = listed_boiling_point(compound)
        if Tb and (tension := library.surface_tension(compound, Tb)):
            return tension
        warning = f"no surface tension is known for {compound.name}: a typical 20 mN/m stands in"
        return Property(0.020, "N/m", "typical at the boiling point", notices=(Notice(warning),))

    return sheet.use(f"{role}_surface_tension", "N/m", look_up)


def molar_volume(sheet: Worksheet, name: str, compound: Compound) -> Values:
    """The liquid's volume at the question's T and P."""
    return sheet.use(name, VOLUME, lambda: liquid(compound).molar_volume(sheet.T, sheet.P))


def critical_volume(compound: Compound) -> Property:
    if Vc := tabulated.constants(compound).critical_volume:
        return Property(Vc, VOLUME, tabulated.SOURCE)
    raise MethodError(f"no critical volume is known for {compound.name}")


def melting_volume(compound: Compound) -> Property:
    """The liquid's volume at its melting point."""
    if Tm := tabulated.constants(compound).melting_point:
        at_Tm = liquid(compound).molar_volume(Tm)
        return at_Tm._replace(source=f"{at_Tm.source}, at {Tm:.0f} K")
    raise MethodError(f"no melting point is known for {compound.name}")


def warn_outside(sheet: Worksheet, low: float, high: float, what: str) -> None:
    sheet.warn(f"{what} {low:g} to {high:g} K", (low - 0.5 > sheet.T) | (high + 0.5 < sheet.T))
