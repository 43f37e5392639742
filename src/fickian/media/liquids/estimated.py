"""Boiling point and viscosity from the structure, for liquids that nobody has measured."""

import math
from collections.abc import Callable

from fickian import data
from fickian._base.kernel import KernelModel
from fickian._base.numeric import excess, exp, log
from fickian._base.types import Values
from fickian.compounds.compound import Compound
from fickian.compounds.structure import structure
from fickian.errors import MethodError
from fickian.media.liquids.curves import Function, Piece, from_walther, to_walther
from fickian.media.liquids.descriptors import group_counts, ionic_features, liquid_features
from fickian.media.liquids.everyday import fixed_points

#: Group contributions add up to this power of the boiling point.
BOILING_POWER = 2.5
#: Ionic liquids do not boil; their viscosity is reckoned from this temperature in K.
IONIC_REFERENCE = 330.0
#: Molecular ones are reckoned from this share of the boiling point, where most data lie.
REDUCED_REFERENCE = 0.7
_TRAINED_ELEMENTS = frozenset({"C", "H", "N", "O", "F", "Cl", "Br", "I", "S", "Si", "P", "B"})
_ERROR_FEATURES = ("rigid", "rigid_polar", "hydroxyl_network", "ring_count")
# Below this share of its boiling point a liquid that has not frozen nears its glass.
_COLD_SHARE = 0.5
_VACUUM_GAP = 70.0  # K
_LOWEST_BOILING = 100.0  # K: the sum can turn negative for the smallest gases.
# Bounds on the slope and curvature of Walther's line, which keep it falling with T.
_LEAST_SLOPE, _CURVATURE_SCALE = 0.2, 0.5


def boiling_point(compound: Compound) -> float:
    """The listed normal boiling point in K, or else an estimate from the groups."""
    return listed_boiling_point(compound) or estimated_boiling_point(compound)


def listed_boiling_point(compound: Compound) -> float | None:
    """None if there is none, or if it is so low that it must have been measured under vacuum."""
    listed = fixed_points(compound)
    if listed.boiling_point is None or not can_estimate(compound):
        return listed.boiling_point
    gap = _VACUUM_GAP * (2 if listed.critical_temperature else 1)
    is_credible = listed.boiling_point > estimated_boiling_point(compound) - gap
    return listed.boiling_point if is_credible else None


def estimated_boiling_point(compound: Compound) -> float:
    weights = data.read_json("boiling_point.json")["contributions"]
    total = sum(weights[name] * count for name, count in group_counts(compound).items())
    return float(100 * max(total, (_LOWEST_BOILING / 100) ** BOILING_POWER) ** (1 / BOILING_POWER))


def describe(compound: Compound) -> tuple[dict[str, float], float]:
    """The viscosity model's features, and the temperature from which it reckons."""
    if compound.is_ionic:
        return ionic_features(compound), IONIC_REFERENCE
    Tb = boiling_point(compound)
    return liquid_features(compound, Tb), REDUCED_REFERENCE * Tb


def temperature_terms(T: Values, reference: float) -> tuple[Values, Values]:
    """ln(reference/T), and a hyperbola in it whose slope stays below one."""
    ln_inverse_T = log(reference / T)
    return ln_inverse_T, (
        ln_inverse_T * ln_inverse_T + _CURVATURE_SCALE**2
    ) ** 0.5 - _CURVATURE_SCALE


def can_estimate(compound: Compound) -> bool:
    """Whether the liquid is an organic one of the elements that the model has seen."""
    elements = structure(compound).elements.keys()
    return "C" in elements and elements <= _TRAINED_ELEMENTS


def error_terms(
    compound: Compound, ln: Function, novelty: float
) -> Callable[[Values], dict[str, Values]]:
    """What the logarithm of an estimate's standard error is linear in.

    The estimate fails far from the data, for viscous liquids, and for the large, rigid and polar
    molecules that form glasses.
    """

    def of_any_liquid(T: Values) -> dict[str, Values]:
        return {"intercept": 1.0, "ln_novelty": log(novelty), "walther": to_walther(ln(T)) - 2.0}

    if compound.is_ionic:
        return of_any_liquid
    Tb, is_listed = boiling_point(compound), bool(listed_boiling_point(compound))
    features = liquid_features(compound, Tb)
    return lambda T: {
        **of_any_liquid(T),
        **{name: features[name] for name in _ERROR_FEATURES},
        "estimated_boiling_point": float(not is_listed),
        "above_boiling": excess(T / Tb, 1.0),
        "far_below_boiling": 10 * excess(_COLD_SHARE, T / Tb),
    }


def ln_viscosity(compound: Compound, model: KernelModel) -> tuple[Function, float]:
    """The estimate at any temperature, and how far the liquid lies from the model's data."""
    features, reference = describe(compound)
    (intercept, slope, curvature), novelty = model.predict(features)
    slope = max(slope, _LEAST_SLOPE)
    curvature = math.copysign(min(abs(curvature), 0.9 * slope), curvature)

    def ln(T: Values) -> Values:
        ln_inverse_T, hyperbola = temperature_terms(T, reference)
        return from_walther(intercept + slope * ln_inverse_T + curvature * hyperbola)

    return ln, math.hypot(novelty, model.constants["system_sigma"])


def viscosity_piece(compound: Compound, model: KernelModel | None = None) -> Piece:
    """ln viscosity at any temperature, by the packaged model unless another is given."""
    if not can_estimate(compound):
        raise MethodError(
            f"no viscosity is known for {compound.name}, and we estimate one only for organic "
            "liquids without metals"
        )
    model = model or _packaged(compound)
    (ln, novelty), weights = ln_viscosity(compound, model), model.constants["ln_sigma"]
    terms = error_terms(compound, ln, novelty)

    def sigma(T: Values) -> Values:
        return exp(sum(weights[name] * term for name, term in terms(T).items()))

    warning = (
        f"the viscosity of {compound.name} is estimated from its structure; give a measured one "
        "for a better answer"
    )
    return Piece(0.0, math.inf, ln, 0.0, "estimated from the structure", warning, sigma)


def slope_error(compound: Compound) -> float:
    """The standard error of an estimated change in ln viscosity with T, as a share of it."""
    return float(_packaged(compound).constants["slope_error"])


def _packaged(compound: Compound) -> KernelModel:
    return data.kernel_model("ionic_viscosity" if compound.is_ionic else "viscosity")
