"""What is known of whether two liquids mix: from measurements, else structures, else UNIFAC."""

import math
from functools import lru_cache
from typing import NamedTuple

import numpy as np

from fickian._base.constants import ROOM_TEMPERATURE
from fickian._base.numeric import excess, span
from fickian._base.types import FloatArray, Mask, Values
from fickian.compounds.compound import CACHE_SIZE, Compound
from fickian.compounds.structure import structure
from fickian.media.blend_viscosity import measured_interaction, size_fractions
from fickian.media.hydrophilicity import spare_carbons
from fickian.media.unifac import has_groups, unifac

# K beyond its measurements within which a pair surely mixes, and likely does.
_SURE_MARGIN, _LIKELY_MARGIN = 2.0, 5.5
# With few carbons to spare, ethers and amines leave water when warm, and nitriles when cold.
_MILD_T, _SPARE_AT_ANY_T = (273.0, 310.0), 1.0
_ALIKE_LOG_P = 1.0
_POLARITY = {"network": 2, "donor and acceptor": 2, "acceptor": 1, "weak donor": 0, "none": 0}
# Weights of UNIFAC's ln γ. A deep split is refused only if it survives the first, as solubilities
# may be threefold off. The second is for alcohols from ethanol up, whose splits from hydrocarbons
# it exaggerates. A split that the third would bring about gets a warning.
_WEIGHT_IF_DEEP, _WEIGHT_OF_ALCOHOL, _WARY_WEIGHT = 0.9, 0.87, 1.05
_LOSS_PER_KELVIN = 1e-3  # On warming, its gaps between organic liquids close too slowly.
_DEEP_FACTOR, _STABLE_FACTOR = -1.5, 0.1
_T_STEP = 5.0
_X_GRID = 1 / (1 + np.exp(np.linspace(5, -5, 61)))


class Mixing(NamedTuple):
    """Where a pair mixes in all proportions. What is sure is likely too."""

    sure: Mask
    likely: Mask


def mixing(first: Compound, second: Compound, T: Values) -> Mixing:
    """As far as that is known without an activity model."""
    measured, by_structure = _as_measured(first, second, T), _by_structure(first, second, T)
    return Mixing(measured.sure | by_structure.sure, measured.likely | by_structure.likely)


def is_measured_as_one(first: Compound, second: Compound, x: FloatArray, T: Values) -> Mask:
    """Where a viscosity was measured, on either side of a gap. ``x`` lists the two fractions."""
    pair = measured_interaction(first, second)
    if pair is None or pair.one_liquid is None:
        return False
    T_min, T_max, gap_from, gap_to = pair.one_liquid
    z = size_fractions((first, second), x + 1e-300)[..., 0]
    within = (T_min - _SURE_MARGIN <= T) & (T_max + _SURE_MARGIN >= T)
    return within & ((z <= gap_from) | (z >= gap_to))


def unifac_weights(first: Compound, second: Compound, T: Values) -> tuple[Values, Values]:
    """What to multiply the pair's ln γ by before a split is refused, and before it is warned of."""
    known, least = mixing(first, second, T), least_factor(first, second, T)
    # Γ − 1 is in proportion to ln γ.
    stable = (1 - _STABLE_FACTOR) / (1 - np.minimum(least, _STABLE_FACTOR))
    weight = 1 - (1 - _WEIGHT_IF_DEEP) * np.clip(least / _DEEP_FACTOR, 0, 1)
    if not (first.is_water or second.is_water):
        weight = weight * np.exp(-_LOSS_PER_KELVIN * excess(T, ROOM_TEMPERATURE))
        if _is_higher_alcohol(first) or _is_higher_alcohol(second):
            weight = np.minimum(weight, _WEIGHT_OF_ALCOHOL)
    return np.where(known.likely, stable, weight), np.where(known.sure, stable, _WARY_WEIGHT)


def unifac_can_tell(first: Compound, second: Compound) -> bool:
    """Not without its groups, nor where it mixes what structures say is oil and a polar liquid."""
    if not (has_groups(first) and has_groups(second)):
        return False
    if is_oil_and_polar(first, second) or is_oil_and_polar(second, first):
        return _least_factor_at(first, second, ROOM_TEMPERATURE) < _STABLE_FACTOR
    return True


def least_factor(first: Compound, second: Compound, T: Values) -> Values:
    """UNIFAC's least thermodynamic factor over all compositions: negative if the pair splits."""
    low, high = span(T)
    nodes = _T_STEP * np.arange(low // _T_STEP, high // _T_STEP + 2)
    least: Values = np.interp(T, nodes, [_least_factor_at(first, second, node) for node in nodes])
    return least


def water_held_by(compound: Compound) -> float:
    """The mole fraction of water that an alcohol takes up, which UNIFAC puts far too low.

    About a half for butanol, and a quarter however long the chain, as recalled by a model.
    """
    if not _is_higher_alcohol(compound):
        return 0.0
    return 0.26 + 0.45 * math.exp(min(spare_carbons(compound)[1], -0.5))


def is_oil_and_polar(oil: Compound, polar: Compound) -> bool:
    """Whether structures alone say that they hardly mix."""
    if polar.is_water:
        if oil.is_ionic:
            return structure(oil).elements.get("F", 0) >= 6  # as PF6⁻ and bistriflimide have
        return not oil.is_water and spare_carbons(oil)[1] < 0
    if oil.is_ionic or structure(oil).elements.keys() != {"C", "H"}:
        return False
    groups = structure(polar)
    # Small lactones, lactams and cyclic carbonates owe their large dipoles to the ring.
    if polar.is_ionic or (groups.ring_carbonyls and groups.carbons <= 5):
        return not structure(oil).aromatic_atoms
    return groups.hydrogen_bonding == "network" and groups.log_p < -0.5


def _as_measured(first: Compound, second: Compound, T: Values) -> Mixing:
    pair = measured_interaction(first, second)
    if pair is None or pair.one_liquid is None or pair.one_liquid.has_gap:
        return Mixing(False, False)
    beyond = pair.one_liquid.T_min - T
    if first.is_water or second.is_water:  # Other pairs hardly ever split on warming.
        beyond = np.maximum(beyond, T - pair.one_liquid.T_max)
    return Mixing(beyond <= _SURE_MARGIN, beyond <= _LIKELY_MARGIN)


def _by_structure(first: Compound, second: Compound, T: Values) -> Mixing:
    if first.is_ionic or second.is_ionic:
        return Mixing(False, False)
    if first.is_water == second.is_water:
        alike = _are_alike(first, second)
        return Mixing(alike, alike)
    cosolvent = second if first.is_water else first
    (least, most), groups = spare_carbons(cosolvent), structure(cosolvent)
    is_mild = (_MILD_T[0] <= T) & (_MILD_T[1] >= T)
    # A simple alcohol that mixes with water does so at any temperature.
    at_any_T = least >= _SPARE_AT_ANY_T or groups.hydroxyls == groups.acceptors
    return Mixing((least >= 0) & (is_mild | at_any_T), most >= 0)


def _are_alike(first: Compound, second: Compound) -> bool:
    a, b = structure(first), structure(second)
    # Fluorocarbons shun even the hydrocarbons.
    fluorine_gap = abs(a.elements.get("F", 0) - b.elements.get("F", 0))
    same_kind = _POLARITY[a.hydrogen_bonding] == _POLARITY[b.hydrogen_bonding] and fluorine_gap < 4
    return same_kind and abs(a.log_p - b.log_p) < _ALIKE_LOG_P


def _is_higher_alcohol(compound: Compound) -> bool:
    groups = structure(compound)
    return groups.hydroxyls == groups.acceptors == 1 and groups.carbons > 1 and not groups.halogens


@lru_cache(maxsize=CACHE_SIZE)
def _least_factor_at(first: Compound, second: Compound, T: float) -> float:
    ln_gamma = unifac((first, second)).ln_gamma(np.column_stack([_X_GRID, 1 - _X_GRID]), T)
    return float(1 + np.min(np.diff(ln_gamma[:, 0]) / np.diff(np.log(_X_GRID))))
