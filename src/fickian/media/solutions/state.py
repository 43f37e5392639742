"""Whether so much dissolves, and how far it lowers the freezing point."""

from collections.abc import Mapping

import numpy as np

from fickian._base.checks import any_of, first_of, require
from fickian._base.constants import GAS_CONSTANT, ZERO_CELSIUS
from fickian._base.provenance import Notice, Property
from fickian._base.types import Mask, Values
from fickian.compounds.compound import Compound
from fickian.compounds.constants import constants
from fickian.compounds.structure import structure
from fickian.errors import NotLiquidError
from fickian.media.liquid import liquid
from fickian.media.liquids.state import supercooling_limit
from fickian.media.solutions import solubility, sources
from fickian.media.solutions.solutes import ions_from
from fickian.media.solutions.solution import Solution

# How far past its solubility a solution is answered for. Sugars stay supersaturated for months.
_SUPERSATURATED_SALT, _SUPERSATURATED_MOLECULE = 1.06, 1.2
# In mole fraction: what is too little to warn of, and the most that we answer for without data.
_TRACE, _MOST_DISSOLVED = 1e-3, 0.5
# In mass fraction: the same most, and the strength of a usual buffer or electrolyte.
_MOST_BY_MASS, _USUAL = 0.9, 0.3
# In Pa·s. Closer to a glass, diffusion no longer follows the viscosity.
_GLASSY = 30.0
# Entropies of fusion in J/(mol·K): that of ice, and Walden's rule for other solvents.
_ICE, _WALDEN = 22.0, 56.5
# The molecules of water that a solute holds, times its charge squared, and the least share that is
# left free. They give the recalled freezing points of brines and glycols within about 10 K.
_HYDRATION, _LEAST_FREE = 1.5, 0.4


def check_dissolved(
    solution: Solution, x: Mapping[Compound, Values], T: Values, viscosity_is_given: bool
) -> list[Notice]:
    """The warnings about the solutes, whose mole fractions are ``x``.

    Whoever gives a viscosity has the liquid in hand, so then too much is only warned of.
    """
    melt, notices = solution.is_melt(T), []
    solvent = " + ".join(compound.name for compound in solution.liquids)
    for solute, w in solution.solutes.items():
        limit = _limit(solute, solution, T)
        saturation = w / (limit * (1 - solution.w + 1e-300))
        margin = _SUPERSATURATED_SALT if solute.is_ionic else _SUPERSATURATED_MOLECULE
        if any_of(too_much := saturation > margin) and not viscosity_is_given:
            raise _more_than_dissolves(solute, solution, limit, T, too_much)
        notices.append(
            Notice(f"{solvent} is supersaturated with {solute.name}", saturation > 1.001)
        )
        if any_of(x[solute] > _TRACE):
            unproven = (x[solute] > _TRACE) & _is_unproven(solute, solution, T)
            notices.append(Notice(f"check that so much {solute.name} dissolves", unproven))
    beyond = (sum(x.values()) > _MOST_DISSOLVED) | (solution.w > _MOST_BY_MASS)
    if any_of(beyond := beyond & np.logical_not(melt)):
        names = " + ".join(solute.name for solute in solution.solutes)
        message = (
            f"{names} is not liquid there, and so little {solvent} does not dissolve it; without "
            "data we answer up to a mole fraction of 0.5 and 90 wt%"
        )
        require(~(beyond & (solution.w > solution.measured_to)), message, NotLiquidError)
    return [notice for notice in notices if any_of(notice.where)]


def _limit(solute: Compound, solution: Solution, T: Values) -> Values:
    """A blend dissolves no more of these solutes than its liquids would apart."""
    return sum(
        np.where(share > 0, solubility.most_dissolved(solute, solvent, T), 0.0) * share
        for solvent, share in solution.liquids.items()
    )


def _is_unproven(solute: Compound, solution: Solution, T: Values) -> Mask:
    """Whether neither a solubility nor a measured viscosity shows that so much dissolves."""
    unproven: Mask = False
    is_solid = solute.is_ionic or np.logical_not(liquid(solute).range.is_molten(T))
    for solvent, share in solution.liquids.items():
        known = solvent.is_water & np.isfinite(solubility.most_dissolved(solute, solvent, T))
        measured = solution.solutes[solute] <= sources.viscosity_curve(solute, solvent).w_max
        likely = _usually_dissolves(solute, solvent) & (solution.solutes[solute] < _USUAL)
        unproven = unproven | ((share > 0.2) & ~(known | measured | likely))
    return unproven & is_solid


def _usually_dissolves(solute: Compound, solvent: Compound) -> bool:
    """The buffers of biochemistry in water, and the salts of electrochemistry outside it."""
    groups = structure(solute)
    if solvent.is_water:
        return groups.carbons <= 8 and groups.count("[Na+,K+,NH4+,$([OH]S(=O)(=O)[CX4])]") > 0
    return groups.count("[$([B,P,As;-]F),$([Cl+3]),$([O-,N-]S(=O)(=O)[F,$(CF)])]") > 0


def _more_than_dissolves(
    solute: Compound, solution: Solution, limit: Values, T: Values, where: Mask
) -> NotLiquidError:
    ratio, kelvin = first_of(limit, where), first_of(T, where)
    about = "about" if all(solvent.is_water for solvent in solution.liquids) else "at most"
    return NotLiquidError(
        f"that is more {solute.name} than dissolves in "
        f"{' + '.join(solvent.name for solvent in solution.liquids)}: {about} "
        f"{100 * ratio / (1 + ratio):.3g} wt%, or {ratio / solute.molar_mass:.2g} mol/kg, at "
        f"{kelvin - ZERO_CELSIUS:.4g} °C ({solubility.SOURCE}); give less or, for a "
        "supersaturated solution, its viscosity",
        where,
    )


def refuse_glass(name: str, viscosity: Property) -> None:
    """An extrapolated viscosity counts at its upper end: near a glass it climbs ever faster."""
    message = (
        f"{name} is near a glass there, where diffusion no longer follows the viscosity; "
        "dilute it or raise the temperature"
    )
    require(viscosity.value * np.exp(2 * viscosity.sigma) < _GLASSY, message, NotLiquidError)


def warmed(solvent: Compound, x: Mapping[Compound, Values], T: Values) -> Values:
    """The temperature at which the pure solvent is as near to freezing as the solution is at T."""
    melting = _melting_point(solvent)
    if not melting or not any_of(melting > T):
        return T
    return np.maximum(T, np.minimum(T + _depression(solvent, x, melting), melting))[()]


def refuse_frozen(solvent: Compound, x: Mapping[Compound, Values], T: Values) -> None:
    """Where it is colder than the solvent, with the mole fractions ``x`` in it, supercools."""
    pure_T, melting = warmed(solvent, x, T), _melting_point(solvent)
    if melting and any_of(frozen := supercooling_limit(melting) > pure_T):
        kelvin, freezing = first_of(T, frozen), melting - _depression(solvent, x, melting)
        hint = f"did you mean {kelvin:g}C?" if kelvin < 150 else "choose a higher temperature"
        raise NotLiquidError(
            f"the solution is frozen, not liquid, at {kelvin:g} K: {solvent.name} freezes out of "
            f"it at about {first_of(freezing, frozen):.0f} K; {hint}",
            frozen,
        )


def _melting_point(solvent: Compound) -> float | None:
    """Water's spares reading the compilations."""
    return ZERO_CELSIUS if solvent.smiles == "O" else constants(solvent).melting_point


def _depression(solvent: Compound, x: Mapping[Compound, Values], melting: float) -> Values:
    """Of the freezing point, as in an ideal solution but for the water that solutes hold."""
    parts = [
        (part, share * number)
        for solute, share in x.items()
        for part, number in (ions_from(solute, solvent.is_water) or {solute: 1}).items()
    ]
    free = 1 - sum(x.values()) + 1e-9
    if solvent.is_water:
        held = sum(_HYDRATION * (part.charge**2 or 1) * moles for part, moles in parts)
        free = np.maximum(free - held, _LEAST_FREE * free)
    ln_activity = -np.log1p(sum(moles for _, moles in parts) / free)
    entropy = _ICE if solvent.is_water else _WALDEN
    return melting - melting / (1 - GAS_CONSTANT * ln_activity / entropy)
