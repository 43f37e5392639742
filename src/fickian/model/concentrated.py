"""Mutual diffusion. It joins the dilute values, and meets each of them at its end.

The Fick matrix is Kooijman and Taylor's, which for two components is Vignes's rule, times a power
of the excess viscosity and with a power of Γ in place of Γ. training/concentrated.py fits them.
"""

from collections.abc import Mapping
from itertools import combinations
from typing import NamedTuple

import numpy as np

from fickian import mixtures
from fickian._base.numeric import hypot, stacked
from fickian._base.provenance import Property
from fickian._base.types import FloatArray, Values
from fickian.compounds.compound import Compound
from fickian.compounds.structure import structure
from fickian.media.blend_viscosity import size_fractions
from fickian.media.medium import Medium
from fickian.model.blends import Viscosities, evenness
from fickian.model.constants import Constants
from fickian.model.dilute import viscosity_exponent
from fickian.model.general import SOURCE

# Γ counts as no less than about this. UNIFAC's deepest dips are its least reliable.
_FLOOR, _FLOOR_IF_GIVEN = 0.2, 0.02
# The user's own Γ is not exaggerated, so it gets Moggridge's power.
_POWER_IF_GIVEN = 0.64
# Standard errors of ln D in an even mixture, by judgement: the data are too few to fit them.
_UNKNOWN_FACTOR_SIGMA, _SALT_SIGMA = 0.45, 0.12


class Inputs(NamedTuple):
    """``dilute`` is D of i in j by (i, j), and ``factor`` the matrix Γ where it is known.

    ``our_viscosity`` is set where the user's own has taken its place in ``viscosities``.
    """

    dilute: dict[tuple[int, int], Property]
    viscosities: Viscosities
    our_viscosity: Values | None
    factor: FloatArray | None
    factor_is_given: bool


def fick_matrix(medium: Medium, inputs: Inputs, constants: Constants) -> Property:
    """In the molar frame, with the standard error of its scale."""
    x, fitted = medium.x, constants.concentrated
    dilute = np.ones((*x.shape, x.shape[-1]))
    for (i, j), D in inputs.dilute.items():
        dilute[..., i, j] = D.value
    ln_viscosity_factor = _ln_viscosity_factor(medium, inputs, constants)
    factor, ln_factor, unknown = _damped_factor(medium, inputs, fitted)
    matrix = mixtures.fick_from_maxwell_stefan(
        x, maxwell_stefan=mixtures.kooijman_taylor(x, dilute=dilute), thermodynamic_factor=factor
    )
    ends = sum(x[..., j] * D.sigma for (_, j), D in inputs.dilute.items()) / (x.shape[-1] - 1)
    # The more the model corrects Vignes's rule, the more it can be wrong.
    model = fitted["spread"] * (ln_factor + np.abs(ln_viscosity_factor) + 0.2 * evenness(x))
    viscosity = inputs.viscosities.excess_sigma(size_fractions(medium.components, x))
    sigma = np.sqrt(ends**2 + model**2 + (fitted["viscosity_power"] * viscosity) ** 2 + unknown**2)
    return Property(matrix * np.exp(-ln_viscosity_factor)[..., None, None], "m²/s", SOURCE, sigma)


def _ln_viscosity_factor(medium: Medium, inputs: Inputs, constants: Constants) -> FloatArray:
    power, viscosity = constants.concentrated["viscosity_power"], inputs.viscosities.whole.value
    ours = viscosity if inputs.our_viscosity is None else inputs.our_viscosity
    ln_factor = np.asarray(power * (np.log(ours) - inputs.viscosities.ln_mean(medium.x)))
    if inputs.our_viscosity is None:
        return ln_factor
    # Towards a pure liquid, the user's viscosity must act as it does in ``dilute``.
    every = medium.components
    at_ends = medium.x @ np.array([
        np.mean([viscosity_exponent(each, solvent, constants) for each in every if each != solvent])
        for solvent in every
    ])  # fmt: skip
    blended: FloatArray = at_ends + (power - at_ends) * evenness(medium.x)
    return ln_factor + blended * np.log(viscosity / ours)


def _damped_factor(
    medium: Medium, inputs: Inputs, fitted: Mapping[str, float]
) -> tuple[FloatArray, Values, Values]:
    """What stands in for Γ, the size of its logarithm, and the error if Γ is unknown."""
    if inputs.factor is None:
        return np.eye(len(medium.components) - 1), 0.0, _sigma_without_factor(medium)
    if inputs.factor_is_given:
        floor, dip, rise = _FLOOR_IF_GIVEN, np.full(1, _POWER_IF_GIVEN), _POWER_IF_GIVEN
    else:
        floor, dip, rise = _FLOOR, _dip_power(medium, fitted)[..., None], fitted["rise_power"]
    values, vectors = np.linalg.eig(inputs.factor)
    ln = np.log(np.hypot(np.maximum(values.real, 0), floor) / np.hypot(1, floor))
    ln *= np.where(ln < 0, dip, rise)
    damped = (vectors * np.exp(ln)[..., None, :]) @ np.linalg.inv(vectors)
    return damped.real, np.abs(ln).max(axis=-1), 0.0


def _sigma_without_factor(medium: Medium) -> Values:
    salt = medium.x @ np.array([each.is_ionic for each in medium.components], dtype=float)
    # Ions feel one another from afar, so a little salt already counts.
    screening = _SALT_SIGMA * np.tanh(np.sqrt(salt * (1 - salt) / 5e-4))
    mixing = _UNKNOWN_FACTOR_SIGMA * evenness(size_fractions(medium.components, medium.x))
    return hypot(mixing, screening)


def _dip_power(medium: Medium, fitted: Mapping[str, float]) -> FloatArray:
    """The mean over the pairs, by how much of each there is."""
    pairs = combinations(np.moveaxis(medium.x, -1, 0), 2)
    weights = stacked(x_i * x_j + 1e-30 for x_i, x_j in pairs)
    powers = [_pair_power(pair, fitted) for pair in combinations(medium.components, 2)]
    mean: FloatArray = weights @ np.array(powers) / weights.sum(axis=-1)
    return mean


def _pair_power(pair: tuple[Compound, Compound], fitted: Mapping[str, float]) -> float:
    organic = [compound for compound in pair if not compound.is_water]
    if len(organic) != 1:
        return fitted["organic_power"]
    # UNIFAC foresees deep dips for glycols and glycerol in water, and their D shows none. It
    # exaggerates those of amino alcohols.
    groups = structure(organic[0])
    if groups.hydroxyls > 1:
        return 0.0
    return fitted["amine_power" if groups.amines and groups.hydroxyls else "aqueous_power"]
