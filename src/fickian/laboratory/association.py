"""The constant K of one association reaction in a binary, fitted to measurements.

A is the first component and ``x`` its mole fraction. The points are at one temperature.
"""

import math
from collections.abc import Callable
from dataclasses import replace
from functools import partial

import numpy as np
from numpy.typing import ArrayLike

from fickian._base.checks import fraction, non_negative, positive, require
from fickian._base.constants import BOLTZMANN
from fickian._base.types import FloatArray
from fickian.correlations._units import diffusivity
from fickian.errors import FitError, InputError
from fickian.laboratory.fit import Constant, Fit
from fickian.laboratory.least_squares import Solution, least_squares, points, straight_line
from fickian.mixtures import Association
from fickian.mixtures._composition import each

_LN_K = (math.log(1e-4), math.log(1e7))
_ADVICE = "add points at other compositions, and check that the reaction suits the mixture"
_QUANTITIES = ("mutual", "tracer_1", "tracer_2")


def fit_association_to_activities(x: ArrayLike, *, activities: ArrayLike, reaction: str) -> Fit:
    """K of a reaction such as "2A = A2", from a pair of activities for each point."""
    pairs = each("activities", activities, 2, non_negative)
    at = points(x=fraction("x", x), first=pairs[..., 0], second=pairs[..., 1])
    measured = np.stack([at.pop("first"), at.pop("second")])

    def function(K: float, x: FloatArray) -> FloatArray:
        return np.moveaxis(Association({reaction: K}).activities(x), -1, 0)

    solution = _fit_K(lambda K: (function(K, **at) - measured).ravel())
    fit = _result(reaction, solution, at, measured, partial(function, math.exp(solution.values[0])))
    return replace(fit, quantities=("activity_1", "activity_2"), unit="")


def fit_association_to_pressures(
    x: ArrayLike, *, pressure: ArrayLike, pure_pressures: ArrayLike, reaction: str
) -> Fit:
    """K from total pressures over an ideal vapour: P = P_A·a_A + P_B·a_B."""
    at = points(x=fraction("x", x), pressure=positive("pressure", pressure))
    measured, pure = at.pop("pressure"), each("pure_pressures", pure_pressures, 2)

    def function(K: float, x: FloatArray) -> FloatArray:
        return Association({reaction: K}).activities(x) @ pure

    solution = _fit_K(lambda K: function(K, **at) / measured - 1)
    fit = _result(reaction, solution, at, measured, partial(function, math.exp(solution.values[0])))
    return replace(fit, quantities=("pressure",), unit="Pa")


def complex_constant(x: ArrayLike, *, pressure: ArrayLike, pure_pressures: ArrayLike) -> Constant:
    """K of A + B ⇌ AB from total pressures, by the straight line of Wirth's Appendix I."""
    x_A, P = points(x=fraction("x", x), pressure=positive("pressure", pressure)).values()
    P_A, P_B = each("pure_pressures", pure_pressures, 2)
    require(P_A + P_B > P, "a total pressure is above the sum of the pure ones", FitError)
    Z = ((2 * x_A - 1) * (P_A - P_B) - P) / (P - P_A - P_B)
    line = straight_line(x_A * (1 - x_A), Z**2, names=("the intercept", "K"), advice=_ADVICE)
    require(-4 < line.values[1] <= 1e-9, "these pressures show no complex", FitError)
    return line.constant(lambda c: -c[1] / (c[1] + 4))


def fit_association_to_diffusion(
    x: ArrayLike,
    *,
    T: float,
    D: ArrayLike,
    viscosity: ArrayLike,
    reaction: str,
    quantity: str = "mutual",
    K: float | None = None,
) -> Fit:
    """K and the species' friction coefficients, from D and the mixture's viscosity at each point.

    ``quantity`` says what D is: "mutual", "tracer_1" or "tracer_2". Diffusion fixes K only
    loosely; give ``K`` to hold it at a known value.
    """
    if quantity not in _QUANTITIES:
        raise InputError(f"quantity must be one of {', '.join(_QUANTITIES)}, not {quantity!r}")
    at = points(
        x=fraction("x", x), viscosity=positive("viscosity", viscosity), D=diffusivity("D", D)
    )
    measured, kT = at.pop("D"), BOLTZMANN * float(positive("T", T))
    species = Association({reaction: 1.0}).species
    letter = {"mutual": "", "tracer_1": "A", "tracer_2": "B"}[quantity]
    tracked = [index for index, name in enumerate(species) if letter in name]
    typical = float(np.median(kT / (measured * at["viscosity"])))

    def function(c: FloatArray, x: FloatArray, viscosity: FloatArray) -> FloatArray:
        model, frictions = Association({reaction: math.exp(c[0])}), np.full(len(species), typical)
        frictions[tracked] *= np.exp(c[1:])
        d = kT / (viscosity[..., None] * frictions)
        if quantity == "mutual":
            return model.mutual(x, species_diffusion=d)
        return model.tracers(x, species_diffusion=d)[..., "AB".index(letter)]

    names = [f"friction_{species[index]}" for index in tracked]
    solution = _fit_frictions(lambda c: function(c, **at) / measured - 1, names, K)
    frictions = {
        name: solution.constant(lambda c, i=i: typical * math.exp(c[i]), "m")  # type: ignore[misc]
        for i, name in enumerate(names, 1)
    }
    return _result(reaction, solution, at, measured, partial(function, solution.values), frictions)


def _fit_K(residuals: Callable[[float], FloatArray]) -> Solution:
    start = min(np.linspace(*_LN_K, 25)[1:-1], key=lambda ln: np.sum(residuals(math.exp(ln)) ** 2))
    return least_squares(
        lambda c: residuals(math.exp(c[0])), [start], names=["K"], advice=_ADVICE, bounds=_LN_K
    )


def _fit_frictions(
    residuals: Callable[[FloatArray], FloatArray], names: list[str], K: float | None
) -> Solution:
    """The parameters are ln K, then the logarithms of the frictions over a typical one."""
    start, ln_limit = np.zeros(len(names)), np.full(len(names), 7.0)

    def at_fixed_K(ln_K: float) -> Solution:
        solution = least_squares(
            lambda c: residuals(np.r_[ln_K, c]),
            start,
            names=names,
            advice=_ADVICE,
            bounds=(-ln_limit, ln_limit),
        )
        covariance = None if solution.covariance is None else np.pad(solution.covariance, (1, 0))
        return Solution(np.r_[ln_K, solution.values], covariance)

    if K is not None:
        return at_fixed_K(math.log(positive("K", K)))
    trials, reason = [], None
    for ln_K in np.log([0.3, 3, 30, 3000]):
        try:
            trials.append(at_fixed_K(ln_K).values)
        except FitError as error:
            reason = error
    if reason and not trials:
        raise reason
    return least_squares(
        residuals,
        min(trials, key=lambda c: np.sum(residuals(c) ** 2)),
        names=["K", *names],
        advice=f"hold K at a known value, or {_ADVICE}",
        bounds=(np.r_[_LN_K[0], -ln_limit], np.r_[_LN_K[1], ln_limit]),
    )


def _result(
    reaction: str,
    solution: Solution,
    conditions: dict[str, FloatArray],
    measured: FloatArray,
    function: Callable[..., FloatArray],
    frictions: dict[str, Constant] | None = None,
) -> Fit:
    ln_K, ln_frictions = solution.values[0], solution.values[1:]
    if not _LN_K[0] + 0.1 < ln_K < _LN_K[1] - 0.1 or np.any(abs(ln_frictions) > 6.9):
        raise FitError(f"no K between 1e-4 and 1e7 explains these points; {_ADVICE}")
    K = solution.constant(lambda c: math.exp(c[0]))
    warnings = ("the points barely fix K",) * ((K.standard_error or 0) > K.value / 2)
    return Fit(
        model="association",
        equation=f"{reaction} with K on the mole-fraction scale",
        constants={"K": K, **(frictions or {})},
        conditions=conditions,
        measured=measured,
        warnings=solution.warnings + warnings,
        _function=function,
    )
