"""A capillary that is closed at one end and loses its tracer through a frit at the other.

After Wirth (PhD thesis, Michigan State University, 1968). The cell constant is the frit's
resistance over the column's, R·D/L; zero is the open capillary.
"""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import lru_cache

import numpy as np
from numpy.typing import ArrayLike

from fickian._base import checks
from fickian._base.checks import non_negative, positive, require
from fickian._base.types import BoolArray, FloatArray
from fickian.errors import FitError, InputError
from fickian.laboratory.least_squares import points

# Before this D·t/L² the closed end is not yet felt, and the series would need ever more terms.
_SHORT_TIME, _TERMS = 0.005, 32
_MAX_RESISTANCE = 1e3
# A cell strays if it is further than both of these from the median of the others.
_STRAY_SHARE, _STRAY_SIGMAS = 0.05, 4.0


def capillary_fraction(
    time: ArrayLike, *, D: ArrayLike, length: ArrayLike, cell_constant: ArrayLike = 0.0
) -> FloatArray:
    """The fraction of the tracer that is left after ``time``.

    >>> print(f"{capillary_fraction(0.2e9, D=1e-9, length=1, cell_constant=0.012):.6f}")
    0.507662
    """
    return _pointwise(_remaining, _reduced_time(time, D, length), _resistance(cell_constant))


def capillary_profile(
    position: ArrayLike,
    *,
    time: ArrayLike,
    D: ArrayLike,
    length: ArrayLike,
    cell_constant: ArrayLike = 0.0,
) -> FloatArray:
    """The concentration over its first value, at ``position`` metres from the closed end."""
    depth = non_negative("position", position) / positive("length", length)
    depth, tau = checks.fraction("position/length", depth), _reduced_time(time, D, length)
    return _pointwise(_concentration, depth, tau, _resistance(cell_constant))


def capillary_diffusion(
    fraction: ArrayLike, *, time: ArrayLike, length: ArrayLike, cell_constant: ArrayLike = 0.0
) -> FloatArray:
    """D from the fraction of the tracer that a run has left.

    >>> D = capillary_diffusion(0.5, time=5 * 86400, length=0.0678, cell_constant=0.012)
    >>> print(f"{D:.6g}")
    2.19417e-09
    """
    tau = _pointwise(_time_to_reach, _checked_fraction(fraction), _resistance(cell_constant))
    return tau * positive("length", length) ** 2 / positive("time", time)


def capillary_cell_constant(
    fraction: ArrayLike, *, time: ArrayLike, length: ArrayLike, D: ArrayLike
) -> FloatArray:
    """The cell constant from a run with a standard whose D is known."""
    tau = _reduced_time(positive("time", time), D, length)
    return _pointwise(_resistance_to_reach, _checked_fraction(fraction), tau)


@dataclass(frozen=True, kw_only=True, eq=False)
class CapillaryRuns:
    """One result for each cell, and their mean.

    Attributes
    ----------
    cells, values, strays
        Each cell's name, the mean of its runs, and whether it is far from the other cells.
    mean, standard_error
        Over all cells, strays included. One cell has no standard error.
    """

    cells: tuple[str, ...]
    values: FloatArray
    strays: BoolArray
    mean: float
    standard_error: float | None


def capillary_runs(values: ArrayLike, *, cells: Sequence[str] | None = None) -> CapillaryRuns:
    """The mean of several runs' D, and the cells that stray. Without names each run is a cell."""
    (runs,) = points(values=non_negative("values", values)).values()
    names = np.array(range(1, runs.size + 1) if cells is None else cells, dtype=str)
    if names.shape != runs.shape or not runs.size:
        raise InputError("give at least one value, and one cell's name for each")
    order = tuple(dict.fromkeys(names.tolist()))
    means = np.array([runs[names == name].mean() for name in order])
    error = float(means.std(ddof=1) / math.sqrt(means.size)) if means.size > 1 else None
    strays = np.array([_strays(mean, np.delete(means, i)) for i, mean in enumerate(means)])
    return CapillaryRuns(
        cells=order, values=means, strays=strays, mean=float(means.mean()), standard_error=error
    )


def _strays(value: float, others: FloatArray) -> bool:
    if others.size < 2:
        return False
    centre = np.median(others)
    scatter = 1.4826 * np.median(np.abs(others - centre))
    return bool(abs(value - centre) > max(_STRAY_SHARE * centre, _STRAY_SIGMAS * scatter))


def _pointwise(function: Callable[..., float], *arrays: FloatArray) -> FloatArray:
    values: FloatArray = np.vectorize(function, otypes=[float])(*arrays)[()]
    return values


def _reduced_time(time: ArrayLike, D: ArrayLike, length: ArrayLike) -> FloatArray:
    return positive("D", D) * non_negative("time", time) / positive("length", length) ** 2


def _resistance(cell_constant: ArrayLike) -> FloatArray:
    r = non_negative("cell_constant", cell_constant)
    require(r <= _MAX_RESISTANCE, "the cell constant is R·D/L, and is usually near 0.01")
    return np.where(r < 1e-12, 0.0, r)


def _checked_fraction(fraction: ArrayLike) -> FloatArray:
    remaining = checks.finite("fraction", fraction)
    message = "the fraction left, final over initial, must be above 0 and below 1"
    require((remaining > 1e-12) & (remaining < 1 - 1e-9), message)
    return remaining


def _root(function: Callable[[float], float], low: float, high: float) -> float:
    from scipy.optimize import brentq

    return float(brentq(function, low, high, xtol=1e-14))


@lru_cache(maxsize=256)
def _roots(r: float) -> FloatArray:
    """Of cos β = r·β·sin β."""

    def root_after(start: float) -> float:
        return start + _root(lambda b: b - math.atan2(1, r * (start + b)), 0, 2)

    return np.array([root_after(k * math.pi) for k in range(_TERMS)])


def _remaining(tau: float, r: float) -> float:
    from scipy.special import erfcx

    if tau < _SHORT_TIME:
        frit_term = r * (1 - erfcx(math.sqrt(tau) / r)) if r else 0.0
        return float(1 - 2 * math.sqrt(tau / math.pi) + frit_term)
    squares = _roots(r) ** 2
    return float(np.sum(2 * np.exp(-squares * tau) / (squares * (1 + r + r * r * squares))))


def _concentration(depth: float, tau: float, r: float) -> float:
    from scipy.special import erfcx

    if tau == 0:
        return 1.0
    if tau < _SHORT_TIME:
        eta = (1 - depth) / (2 * math.sqrt(tau))
        frit_term = math.exp(-(eta**2)) * erfcx(eta + math.sqrt(tau) / r) if r else 0.0
        return float(math.erf(eta) + frit_term)
    b = _roots(r)
    weights = 2 * np.sin(b) / (b + np.sin(b) * np.cos(b))
    return float(np.sum(weights * np.cos(b * depth) * np.exp(-b * b * tau)))


def _time_to_reach(remaining: float, r: float) -> float:
    return math.exp(_root(lambda ln: _remaining(math.exp(ln), r) - remaining, -60, 15))


def _resistance_to_reach(remaining: float, tau: float) -> float:
    if remaining < (open_end := _remaining(tau, 0.0)):
        raise FitError(
            f"less is left ({remaining:.4g}) than an open capillary would leave ({open_end:.4g}), "
            "so no cell constant fits; check the standard's D, and for stirring at the mouth"
        )
    if remaining > _remaining(tau, _MAX_RESISTANCE):
        raise FitError(
            "hardly any tracer has left, so no cell constant fits; check time and length"
        )
    return _root(lambda r: _remaining(tau, r) - remaining, 0, _MAX_RESISTANCE)
