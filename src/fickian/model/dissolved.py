"""How the mutual D of a salt or a solid changes with its own concentration.

A salt follows the Nernst-Hartley equation with a factor for the viscosity, D = D°·Γ^a·(μ/μ°)^−p,
where a is 1 in the first dip. The activity of a neutral solid is seldom known, so its power of the
viscosity stands for both factors. training/dissolved.py fits the powers.
"""

from typing import NamedTuple

import numpy as np

from fickian._base.numeric import excess, hypot
from fickian._base.provenance import Notice, Property, narrowed
from fickian._base.types import Values
from fickian.compounds.compound import Compound
from fickian.compounds.structure import structure
from fickian.media.medium import Medium
from fickian.media.pitzer import salt_factor
from fickian.model.constants import Constants
from fickian.model.general import SOURCE
from fickian.model.ions import ions_of

# Where logarithms begin to count for less, by judgement. A deep dip in Γ comes from ion pairs,
# which move on their own; and in a syrup, water slips past the molecules that thicken it.
_DIP_SCALE, _SYRUP_SCALE = 0.25, 2.0
# By how much ion pairs lower ln Γ outside water, by judgement.
_PAIRING = 0.25
# Standard errors by judgement: of ln Γ where ions pair, outside water, and where they aggregate.
_PAIRING_SIGMA, _MICELLE_SIGMA = 0.2, 0.6
_PAIRING_MOLALITY, _MICELLE_MOLALITY, _MICELLE_CARBONS = 0.02, 0.005, 10
# Likewise for what the equation leaves out: electrophoresis, hydrolysis and complexes. It was
# chosen with the salts of solutions.csv in view, so their coverage is in sample.
_LEFT_OUT_SIGMA, _LEFT_OUT_MOLALITY = 0.06, 0.002
# The share of the change in ln D that is in doubt outside water, where the data are few.
_SPREAD_OUTSIDE_WATER = 0.15


class Solution(NamedTuple):
    """``factor`` is Γ where it is known, and ``water`` the mole fraction of it in the solvent."""

    dilute: Property
    relative_viscosity: Property
    factor: Property | None
    water: Values


def water_share(solvent: Medium) -> Values:
    return sum(x for part, x in solvent.base.shares.items() if part.is_water)


def electrolyte_factor(salt: Compound, x: Values, solvent: Medium, T: Values) -> Property:
    """Γ of a salt at the mole fraction x. Outside water, it is that in water less pairing."""
    (cation, _, _), (anion, _, _) = ions_of(salt)
    # Heavy water counts by its moles, as light water does.
    mass = sum(n * part.protonated().molar_mass for part, n in solvent.shares.items())
    molality = x / (np.maximum(1 - x, 1e-6) * mass)
    factor = salt_factor(cation, anion, molality, T)
    # Even in water, sulfate keeps one of its protons.
    share = 1.0 if cation.smiles == "[H+]" and anion.charge < -1 else 1 - water_share(solvent)
    pairing = share * np.tanh(np.sqrt(molality / _PAIRING_MOLALITY))
    unknown = f"the activity of {salt.name} is not known in this solvent: it is estimated"
    left_out = _LEFT_OUT_SIGMA * np.tanh(np.sqrt(molality / _LEFT_OUT_MOLALITY))
    sigma, notices = hypot(left_out, _PAIRING_SIGMA * pairing), [Notice(unknown, pairing > 0.1)]
    if _aggregates(cation) or _aggregates(anion):
        crowding = water_share(solvent) * np.tanh(molality / _MICELLE_MOLALITY)
        sigma = hypot(sigma, _MICELLE_SIGMA * crowding)
        micelles = f"{salt.name} may stack or form micelles, which changes D severalfold"
        notices.append(Notice(micelles, crowding > 0.1))
    in_water = narrowed(factor.notices, water_share(solvent) > 0)
    source = factor.source + (", less for ion pairs" if np.any(pairing) else "")
    value, sigma = factor.value * np.exp(-_PAIRING * pairing), hypot(factor.sigma, sigma)
    return Property(value, "", source, sigma, in_water + narrowed(notices, True))


def mutual_in(solution: Solution, constants: Constants) -> Property:
    """D of the solution, which is the dilute value where nothing is dissolved."""
    fitted, (dilute, viscosity, factor, water) = constants.dissolved, solution
    ln_viscosity, power = np.log(viscosity.value), viscosity_power(solution, constants)
    spread: Values
    factor_sigma: Values
    size: Values
    if factor is None:
        ln_ratio = -fitted["molecule_viscosity"] * _levelled(ln_viscosity, _SYRUP_SCALE)
        spread, size, factor_sigma = fitted["molecule_spread"], np.abs(ln_ratio), 0.0
    else:
        ln_factor = np.log(factor.value)
        dip, rise = _levelled(excess(0.0, ln_factor), _DIP_SCALE), excess(ln_factor, 0.0)
        ln_ratio = fitted["salt_rise"] * rise - dip - power * ln_viscosity
        # The two factors may cancel, but their errors do not.
        spread, size = fitted["salt_spread"], hypot(ln_factor, ln_viscosity)
        factor_sigma = fitted["salt_rise"] * factor.sigma
    spread = hypot(spread, _SPREAD_OUTSIDE_WATER * (1 - water))
    sigma = hypot(hypot(dilute.sigma, spread * size), hypot(power * viscosity.sigma, factor_sigma))
    return Property(dilute.value * np.exp(ln_ratio), "m²/s", SOURCE, sigma)


def viscosity_power(solution: Solution, constants: Constants) -> Values:
    """p in D ∝ μ^−p, for a small change in the viscosity of this solution."""
    fitted, water = constants.dissolved, solution.water
    if solution.factor is None:
        syrup = np.maximum(np.log(solution.relative_viscosity.value), 0) / _SYRUP_SCALE
        return fitted["molecule_viscosity"] / (1 + syrup)
    return water * fitted["salt_viscosity"] + (1 - water) * fitted["salt_viscosity_outside_water"]


def _aggregates(ion: Compound) -> bool:
    """A dye stacks and a surfactant has a tail. A compact ion such as NBu4⁺ does neither."""
    groups = structure(ion)
    is_flat_or_long = groups.aromatic_atoms > 9 or groups.count("[CH2]" * 7) > 0
    return groups.carbons >= _MICELLE_CARBONS and is_flat_or_long


def _levelled(ln: Values, scale: float) -> Values:
    """The same while it is small or negative, and growing ever more slowly past the scale."""
    return np.minimum(ln, 0) + scale * np.log1p(np.maximum(ln, 0) / scale)
