"""From SI to the units in which the papers wrote their equations, and back.

Each conversion checks its input, and refuses a number that can only be in the paper's own unit.
"""

import math

import numpy as np
from numpy.typing import ArrayLike

from fickian._base.checks import positive, require
from fickian._base.constants import CENTIPOISE, CM2_PER_S, CM3_PER_MOL, G_PER_MOL
from fickian._base.types import FloatArray
from fickian.errors import MethodError


def centipoise(viscosity: ArrayLike, name: str = "viscosity") -> FloatArray:
    return positive(name, viscosity) / CENTIPOISE


def cm3(name: str, volume: ArrayLike) -> FloatArray:
    return _below(name, volume, 5.0, "m³/mol") / CM3_PER_MOL


def grams(name: str, molar_mass: ArrayLike) -> FloatArray:
    return _below(name, molar_mass, 10.0, "kg/mol") / G_PER_MOL


def length(name: str, value: ArrayLike) -> FloatArray:
    """A molecular length, which stays in m."""
    return _below(name, value, 1e-3, "m")


def diffusivity(name: str, D: ArrayLike) -> FloatArray:
    """A diffusion coefficient in a liquid, which stays in m²/s."""
    return _below(name, D, 1e-6, "m²/s")


def from_cm2(D: ArrayLike) -> FloatArray:
    return physical(np.multiply(D, CM2_PER_S))


def physical(D: ArrayLike, why: str = "the formula has no positive value here") -> FloatArray:
    """The result itself; MethodError where it is not positive and finite."""
    result: FloatArray = np.asarray(D, dtype=np.float64)[()]
    if result.size and not (result.min() > 0 and result.max() < math.inf):
        require((result > 0) & np.isfinite(result), f"{why}; use another method", MethodError)
    return result


def _below(name: str, value: ArrayLike, limit: float, unit: str) -> FloatArray:
    checked = positive(name, value)
    if checked.size and checked.max() >= limit:
        require(checked < limit, f"{name} must be in {unit}, and {checked.max():g} is too large")
    return checked
