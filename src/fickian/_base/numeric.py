"""Functions of one point or of an array. One point skips NumPy, which would be ten times slower."""

import math
from collections.abc import Callable, Iterable

import numpy as np

from fickian._base.types import FloatArray, Values

# So many points, with a formula's temporaries, stay in the processor's cache.
_BLOCK = 16_384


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


def in_blocks(formula: Callable[..., tuple[Values, ...]], *values: Values) -> tuple[Values, ...]:
    """The formula's results. However many its steps, a large array is read and written once."""
    if not any(isinstance(part, np.ndarray) and part.size > _BLOCK for part in values):
        return formula(*values)
    shape = np.broadcast_shapes(*map(np.shape, values))
    flat = [np.broadcast_to(part, shape).reshape(-1) if np.ndim(part) else part for part in values]
    results: list[FloatArray] = []
    for start in range(0, math.prod(shape), _BLOCK):
        block = slice(start, start + _BLOCK)
        parts = formula(*(part[block] if np.ndim(part) else part for part in flat))  # type: ignore[index]
        results = results or [np.empty(math.prod(shape)) for _ in parts]
        for result, part in zip(results, parts, strict=True):
            result[block] = part
    return tuple(result.reshape(shape) for result in results)


def stacked(values: Iterable[Values]) -> FloatArray:
    """One value for each component, along a new last axis."""
    return np.stack(np.broadcast_arrays(*values), axis=-1)
