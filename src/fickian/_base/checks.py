"""Checks on numeric input. Each returns its input as an array of floats, or raises."""

import math

import numpy as np
from numpy.typing import ArrayLike

from fickian._base.types import FloatArray, Mask
from fickian.errors import FickianError, InputError


def any_of(mask: Mask) -> bool:
    """``np.any``, without its cost on one point."""
    return bool(mask.any() if isinstance(mask, np.ndarray) else mask)


def first_of(values: ArrayLike, mask: Mask) -> float:
    """The first value that the mask marks, for quoting in a message."""
    values, marked = np.broadcast_arrays(values, mask)
    return float(values[marked].flat[0])


def require(ok: Mask, message: str, error: type[FickianError] = InputError) -> None:
    """Raise unless ``ok`` holds everywhere. Phrased that way round, a NaN fails too."""
    if not (ok.all() if isinstance(ok, np.ndarray) else ok):
        raise error(message, where=np.logical_not(ok))


def numbers(name: str, value: ArrayLike) -> FloatArray:
    """Real numbers of any size."""
    # NumPy would strip a pint Quantity of its unit, and read True as 1 and "25" as 25.
    if hasattr(value, "units") and hasattr(value, "magnitude"):
        raise InputError(f"{name} must be a plain number in SI units, not a quantity ({value!s})")
    try:
        array = np.asarray(value)
        if value is not None and array.dtype.kind in "fiuO":
            return array.astype(np.float64, copy=False)
    except (TypeError, ValueError, OverflowError):
        pass
    raise InputError(f"{name} must be a number or an array of numbers, not {value!r:.60}")


def finite(name: str, value: ArrayLike) -> FloatArray:
    return _between(name, value, -math.inf, math.inf, "finite")


def positive(name: str, value: ArrayLike) -> FloatArray:
    return _between(name, value, 0.0, math.inf, "positive and finite")


def non_negative(name: str, value: ArrayLike) -> FloatArray:
    return _between(name, value, -math.ulp(0.0), math.inf, "zero or positive, and finite")


def fraction(name: str, value: ArrayLike) -> FloatArray:
    return _between(name, value, -math.ulp(0.0), math.nextafter(1.0, 2.0), "between 0 and 1")


def common_shape(**values: object) -> tuple[int, ...]:
    """The shape to which these arrays broadcast; anything else counts as one point."""
    shapes = {name: value.shape for name, value in values.items() if isinstance(value, np.ndarray)}
    if not shapes:
        return ()
    try:
        return np.broadcast_shapes(*shapes.values())
    except ValueError:
        listed = ", ".join(f"{name} has shape {shape}" for name, shape in shapes.items())
        raise InputError(f"the arrays do not match: {listed}; give them one length") from None


def _between(name: str, value: ArrayLike, low: float, high: float, wanted: str) -> FloatArray:
    array = numbers(name, value)
    # min and max allocate nothing and pass a NaN on; the mask is built only for the message.
    if array.size == 0 or (low < array.min() and array.max() < high):
        return array
    bad = ~((low < array) & (array < high))
    raise InputError(f"{name} must be {wanted}, not {first_of(array, bad):g}", where=bad)
