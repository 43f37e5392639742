"""A trace of a solute in a buffer, brine or syrup, from its D in the liquids alone."""

import math

import numpy as np

from fickian._base.numeric import log
from fickian._base.provenance import Notice, Property
from fickian._base.types import Values
from fickian.compounds.compound import Compound
from fickian.media.blend_viscosity import size_fractions
from fickian.media.medium import Medium
from fickian.model.constants import Constants
from fickian.model.dilute import viscosity_exponent
from fickian.model.radii import stokes_einstein

# No measurements of a third solute test this law, so its errors are by judgement. That of the
# exponent p is the first of these, plus the second times 1 − p.
_EXPONENT_SIGMA, _DECOUPLING_SIGMA = 0.06, 0.4
# What ions do that the viscosity does not show: the error of ln D at an ionic strength of 1 mol/kg.
_BRINE_SIGMA, _ORGANIC_ELECTROLYTE_SIGMA = 0.03, 0.25
_FAR_FROM_BASE = 3.0
# In m, for water: Bjerrum's length, Debye's at 1 mol/kg, the Stokes radius of a typical small ion,
# and what a hydrated counter-ion adds to an ion's own radius at their closest approach.
_BJERRUM, _DEBYE, _SMALL_ION, _APPROACH = 0.714e-9, 0.304e-9, 0.145e-9, 0.4e-9


def in_solution(
    solute: Compound,
    medium: Medium,
    T: Values,
    in_base: Property,
    viscosities: tuple[Property, Property],
    constants: Constants,
) -> Property:
    """D = D_base·(μ/μ_base)^−p. ``viscosities`` are those of the medium and of its base."""
    whole, base = viscosities
    p = exponent_in(solute, medium.base, constants)
    ratio = whole.value / base.value
    ln_ratio = log(ratio)
    variance = in_base.sigma**2 + p**2 * np.abs(whole.sigma**2 - base.sigma**2)
    variance = variance + ((_EXPONENT_SIGMA + _DECOUPLING_SIGMA * np.abs(1 - p)) * ln_ratio) ** 2
    D = in_base.value * ratio**-p
    if medium.ions:
        is_aqueous = any(liquid.is_water for liquid in medium.base.components)
        pairs_up = solute.is_ionic and not is_aqueous
        sigma_at_one = _ORGANIC_ELECTROLYTE_SIGMA if pairs_up else _BRINE_SIGMA
        variance = variance + sigma_at_one**2 * medium.ionic_strength
        if solute.charge and is_aqueous:
            radius = stokes_einstein(T, base.value, in_base.value)
            drag = ionic_atmosphere(solute.charge, radius, medium.ionic_strength)
            D, variance = D / (1 + drag), variance + (drag / 3) ** 2
    notices = list(in_base.notices)
    if np.any(far := ratio > _FAR_FROM_BASE):
        text = f"{medium.name} is far more viscous than its solvent, where our law is untested"
        notices.append(Notice(text, far))
    return Property(D, "m²/s", in_base.source, variance**0.5, tuple(notices))


def exponent_in(solute: Compound, base: Medium, constants: Constants) -> Values:
    each = [viscosity_exponent(solute, liquid, constants) for liquid in base.components]
    return each[0] if base.is_pure else size_fractions(base.components, base.x) @ np.array(each)


def ionic_atmosphere(charge: int, stokes_radius: Values, ionic_strength: Values) -> Values:
    """The drag of its ionic atmosphere on a trace ion in water, over that of the water.

    Onsager's limiting law for tracer diffusion, with Stokes, Woolf and Mills's factor for the
    ions' size. Recalled by a model, and not checked against the originals.
    """
    kappa = ionic_strength**0.5 / _DEBYE
    kappa_a = kappa * (stokes_radius + _APPROACH)
    mobility_share = stokes_radius / (stokes_radius + _SMALL_ION)
    limiting = charge**2 * kappa * _BJERRUM / 3 * (1 - mobility_share**0.5)
    return limiting / ((1 + kappa_a) * (1 + kappa_a / math.sqrt(2)))
