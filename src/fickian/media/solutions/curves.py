"""A solution's viscosity and volume against the solute's mass fraction w and temperature.

Both have the form a0 + a1·w + a2·w² + a3·w³ + (b0 + b1·w)·τ + c·τ², with τ = 298.15 K/T − 1.
For the volume that is the solute's apparent specific volume in cm³/g. For the viscosity it is
ln(μ/μ_solvent) over w/(1 − 0.7·w), a divisor that takes up most of the steep rise of a syrup.
"""

from typing import NamedTuple

import numpy as np

from fickian._base.constants import ROOM_TEMPERATURE
from fickian._base.numeric import excess
from fickian._base.types import FloatArray, Values

_CROWDING = 0.7
# A polynomial is followed this many K past its data; further out only its terms linear in τ are.
_MARGIN_T = 15.0


class Curve(NamedTuple):
    """``sigma`` is the standard error of its value; ``w_max`` is 0 for an estimate."""

    terms: tuple[float, ...]
    sigma: float
    source: str
    w_max: float = 0.0
    T_min: float = ROOM_TEMPERATURE
    T_max: float = ROOM_TEMPERATURE
    #: Its slope against w beyond ``w_max``, where the polynomial would run wild.
    slope: float = 0.0

    def at(self, w: Values, T: Values) -> Values:
        a0, a1, a2, a3, b0, b1, c = self.terms
        beyond = excess(w, self.w_max)
        w, tau = w - beyond, ROOM_TEMPERATURE / T - 1
        near = T + excess(self.T_min - _MARGIN_T, T) - excess(T, self.T_max + _MARGIN_T)
        curvature = c * (ROOM_TEMPERATURE / near - 1) ** 2
        inside = a0 + w * (a1 + w * (a2 + w * a3)) + (b0 + b1 * w) * tau + curvature
        return inside + self.slope * beyond

    def kelvin_beyond(self, T: Values) -> Values:
        return excess(self.T_min - _MARGIN_T, T) + excess(T, self.T_max + _MARGIN_T)


def crowding(w: Values) -> Values:
    """A curve of viscosity times this and w is ln(μ/μ_solvent)."""
    return 1 / (1 - _CROWDING * w)


def design(quantity: str, w: FloatArray, T: FloatArray) -> FloatArray:
    """For each term, its part in ln(μ/μ_solvent) or in the volume added to a gram of solution."""
    tau, scale = ROOM_TEMPERATURE / T - 1, w * crowding(w) if quantity == "viscosity" else w
    terms = np.column_stack([np.ones_like(w), w, w**2, w**3, tau, w * tau, tau**2])
    return np.asarray(terms * scale[:, None])


def ridge(X: FloatArray, y: FloatArray, scatter: FloatArray, spread: FloatArray) -> FloatArray:
    """Huber's robust regression, with each coefficient expected within ``spread`` of zero."""
    scaled, weights = X * spread, scatter**-2
    for _ in range(12):
        normal = scaled.T * weights @ scaled + np.eye(len(spread))
        solution = np.linalg.solve(normal, scaled.T * weights @ y)
        weights = scatter**-2 / np.maximum(1, np.abs(scaled @ solution - y) / scatter)
    coefficients: FloatArray = solution * spread
    return coefficients
