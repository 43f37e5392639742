"""Jethani's geometric series, fitted to self-diffusion in a homologous series."""

from collections.abc import Mapping

import numpy as np
from numpy.typing import ArrayLike

from fickian._base.checks import finite, positive
from fickian._base.constants import CM2_PER_S
from fickian._base.types import FloatArray
from fickian.correlations._units import diffusivity
from fickian.correlations.jethani import geometric_series
from fickian.errors import FitError, InputError
from fickian.laboratory.fit import Fit
from fickian.laboratory.least_squares import Solution, least_squares, points, straight_line

_LOW, _HIGH, _FIRST_RATIO = (-np.inf, -np.inf, 1e-4), (np.inf, np.inf, 0.9999), 0.9
_ADVICE = "give at least three chain lengths, each at two or more temperatures"
_NAMES = tuple(f"{series}_{part}" for series in ("A", "ln_Dc", "Tc") for part in "xyr")


def fit_geometric_series(
    T: ArrayLike,
    *,
    carbons: ArrayLike,
    D: ArrayLike,
    critical_temperatures: Mapping[float, float] | ArrayLike,
) -> Fit:
    """Jethani's group contributions for a series of your own: ln D = ln Dc + A·(1 − Tc/T).

    Each of A, ln Dc (in cm²/s) and Tc is x + y·(1 − rⁿ)/(1 − r). ``critical_temperatures`` maps
    carbon numbers to Tc and is fitted first, or else it is the (x, y, r) of Tc. The nine constants,
    in rows of three, are a ``series`` for ``correlations.jethani_self``; less the alkanes' they
    are the contributions of the functional group.
    """
    at = points(T=positive("T", T), carbons=positive("carbons", carbons), D=diffusivity("D", D))
    measured = at.pop("D")
    critical = _critical_series(critical_temperatures)

    def function(c: FloatArray, T: FloatArray, carbons: FloatArray) -> FloatArray:
        A, ln_Dc, Tc = (_series(carbons, part) for part in (c[:3], c[3:], critical.values))
        return np.exp(ln_Dc + A * (1 - Tc / T)) * CM2_PER_S

    solution = least_squares(
        lambda c: function(c, **at) / measured - 1,
        _start(at["carbons"], 1 - _series(at["carbons"], critical.values) / at["T"], measured),
        names=_NAMES[:6],
        advice=_ADVICE,
        bounds=(_LOW * 2, _HIGH * 2),
    )
    constants = [solution.constant(index) for index in range(6)]
    constants += [critical.constant(index, unit) for index, unit in enumerate(("K", "K", ""))]
    named = dict(zip(_NAMES, constants, strict=True))
    on_bound = [n for n in _NAMES[2::3] if not 2 * _LOW[2] < named[n].value < _HIGH[2] - 1e-5]
    bounds = [f"{name} is at its bound, so its standard error means little" for name in on_bound]
    return Fit(
        model="geometric-series",
        equation="ln(D/(cm²/s)) = ln_Dc + A·(1 − Tc/T), each as x + y·(1 − rⁿ)/(1 − r)",
        constants=named,
        conditions=at,
        measured=measured,
        warnings=(*solution.warnings, *bounds),
        _function=lambda T, carbons: function(solution.values, T, carbons),
    )


def _series(carbons: FloatArray, c: FloatArray) -> FloatArray:
    return geometric_series(carbons, x=c[0], y=c[1], r=c[2])


def _critical_series(given: Mapping[float, float] | ArrayLike) -> Solution:
    if not isinstance(given, Mapping):
        if (values := finite("critical_temperatures", given)).shape != (3,):
            raise InputError("critical_temperatures maps carbon numbers to Tc, or is (x, y, r)")
        return Solution(values, None)
    n, Tc = positive("carbons", list(given)), positive("Tc", list(given.values()))
    advice = "give the critical temperatures of at least three chain lengths"
    return least_squares(
        lambda c: _series(n, c) / Tc - 1,
        _first_guess(n, Tc, advice),
        names=_NAMES[6:],
        advice=advice,
        bounds=(_LOW, _HIGH),
    )


def _start(carbons: FloatArray, reduced: FloatArray, D: FloatArray) -> list[float]:
    """Each compound's own line gives its A and ln Dc, and their trend with n gives x and y."""
    lines = {
        n: np.polyfit(reduced[member], np.log(D[member] / CM2_PER_S), 1)
        for n in np.unique(carbons)
        if np.ptp(reduced[member := carbons == n]) > 1e-3
    }
    if len(lines) < 3:
        raise FitError(f"too few points: {_ADVICE}")
    n, (A, ln_Dc) = np.array(list(lines)), np.array(list(lines.values())).T
    return [*_first_guess(n, A, _ADVICE), *_first_guess(n, ln_Dc, _ADVICE)]


def _first_guess(n: FloatArray, values: FloatArray, advice: str) -> list[float]:
    terms = (1 - _FIRST_RATIO**n) / (1 - _FIRST_RATIO)
    return [*straight_line(terms, values, names=("x", "y"), advice=advice).values, _FIRST_RATIO]
