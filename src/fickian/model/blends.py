"""A trace of a solute in a blend of liquids. It meets the value in each pure one at its end."""

from typing import NamedTuple

import numpy as np

from fickian._base.numeric import excess, hypot, stacked
from fickian._base.provenance import Property
from fickian._base.types import FloatArray, Values
from fickian.compounds.compound import Compound
from fickian.media.blend_viscosity import size_fractions
from fickian.media.medium import Medium
from fickian.model.constants import Constants
from fickian.model.dilute import viscosity_exponent
from fickian.model.general import SOURCE

# Standard errors of ln D in an even mixture, by judgement: the data are too few to fit them.
_TRACER_SIGMA, _CONTRAST_SIGMA, _USUAL_CONTRAST = 0.12, 0.1, 1.5
# A liquid counts by its size fraction over this power of its viscosity, chosen among a few trials.
# How a gas slips through pure glycerol says little of water that glycerol has thickened.
_THINNER_COUNTS = 0.3


class Viscosities(NamedTuple):
    """That of the medium and of each pure component, be they ours or the user's."""

    whole: Property
    pure: list[Property]

    def ln_mean(self, shares: FloatArray) -> Values:
        return (shares * np.log(stacked(each.value for each in self.pure))).sum(axis=-1)[()]  # type: ignore[no-any-return]

    def excess_sigma(self, z: FloatArray) -> Values:
        """The part of the viscosity's error that the dilute values do not already carry."""
        pure = z * stacked(each.sigma for each in self.pure)
        return excess(self.whole.sigma**2, (pure**2).sum(axis=-1)) ** 0.5


def tracer_in(
    solute: Compound, medium: Medium, in_each: list[Property], mu: Viscosities, constants: Constants
) -> Property:
    """A mean of D ``in_each`` pure component, slowed by the blend's viscosity over that mean's."""
    z = size_fractions(medium.components, medium.x)
    weights = z * stacked(each.value for each in mu.pure) ** -_THINNER_COUNTS
    weights = weights / weights.sum(axis=-1, keepdims=True)
    ln_each = np.log(stacked(D.value for D in in_each))
    exponents = [viscosity_exponent(solute, each, constants) for each in medium.components]
    p = weights @ np.array(exponents)
    ln_excess = np.log(mu.whole.value) - mu.ln_mean(weights)
    is_component = solute in medium.components
    rule = _TRACER_SIGMA if is_component else constants.concentrated["solvent_sigma"]
    # Between components as unlike as glycerol and water, any mean is a guess. Not so for a third
    # solute that keeps D·μ the same in each, as a large one does.
    ln_viscosities = 0.0 if is_component else np.log(stacked(each.value for each in mu.pure))
    contrast = np.ptp(ln_each + ln_viscosities, axis=-1)
    mixing = hypot(rule, _CONTRAST_SIGMA * excess(contrast, _USUAL_CONTRAST))
    ends = (weights * stacked(D.sigma for D in in_each)).sum(axis=-1)
    sigma = np.sqrt(ends**2 + (p * mu.excess_sigma(z)) ** 2 + (mixing * evenness(z)) ** 2)
    ln_D = (weights * ln_each).sum(axis=-1) - p * ln_excess
    return Property(np.exp(ln_D), "m²/s", SOURCE, sigma)


def evenness(shares: FloatArray) -> FloatArray:
    """0 for a pure liquid, 1 for half and half."""
    return np.minimum(2 * (1 - (shares**2).sum(axis=-1)), 1)  # type: ignore[no-any-return]
