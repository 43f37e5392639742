"""Functions of one point or of an array. One point skips NumPy, which would be ten times slower."""

import math
from collections.abc import Iterable

import numpy as np

from fickian._base.types import FloatArray, Values


def exp(x: Values) -> Values:
    return math.exp(x) if isinstance(x, float) and x < 700 else np.exp(x)


def log(x: Values) -> Values:
    return math.log(x) if isinstance(x, float) and x > 0 else np.log(x)


def hypot(a: Values, b: Values) -> Values:
    return (a * a + b * b) ** 0.5


def excess(x: Values, limit: Values) -> Values:
    """How far x lies above the limit; zero below it."""
    over = x - limit
    return max(over, 0.0) if isinstance(over, float) else np.maximum(over, 0.0)


def span(x: Values) -> tuple[float, float]:
    """The lowest and the highest value."""
    return (x, x) if isinstance(x, float) else (float(x.min()), float(x.max()))


def polynomial(coefficients: tuple[float, ...], x: Values) -> Values:
    """c0 + c1·x + c2·x² …, for two or more coefficients."""
    total = coefficients[-1] * x
    for coefficient in coefficients[-2:0:-1]:
        total += coefficient
        total *= x
    total += coefficients[0]
    return total


def stacked(values: Iterable[Values]) -> FloatArray:
    """One value for each component, along a new last axis."""
    return np.stack(np.broadcast_arrays(*values), axis=-1)
