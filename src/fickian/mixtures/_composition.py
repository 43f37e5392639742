"""Checks on arrays whose last axis runs over the components of a mixture."""

from collections.abc import Callable

import numpy as np
from numpy.typing import ArrayLike

from fickian._base.checks import first_of, fraction, positive
from fickian._base.types import FloatArray
from fickian.errors import InputError

# Enough for 0.333 three times, and not for a forgotten component.
_ROUNDING = 1.5e-3


def composition(x: ArrayLike, count: int | None = None) -> FloatArray:
    """Mole fractions that add up to exactly 1."""
    shares = fraction("x", x)
    if shares.ndim == 0 or shares.shape[-1] != (count or max(shares.shape[-1], 2)):
        raise InputError(f"x must list the mole fractions of all {count or 'the'} components")
    total = shares.sum(axis=-1)
    if (off := np.abs(total - 1) > _ROUNDING).any():
        raise InputError(f"the mole fractions must add up to 1, not {first_of(total, off):g}", off)
    normalised: FloatArray = shares / total[..., None]
    return normalised


def binary(x: ArrayLike) -> FloatArray:
    """Both mole fractions, from that of the first component."""
    first = fraction("x", x)
    return np.stack([first, 1 - first], axis=-1)


def each(
    name: str,
    values: ArrayLike | None,
    count: int,
    check: Callable[[str, ArrayLike], FloatArray] = positive,
) -> FloatArray:
    """One value for each of ``count`` components or species, along the last axis."""
    checked = None if values is None else check(name, values)
    if checked is None or checked.shape[-1:] != (count,):
        raise InputError(f"{name} must list {count} values, one for each")
    return checked


def square(
    name: str,
    values: ArrayLike,
    count: int,
    check: Callable[[str, ArrayLike], FloatArray] = positive,
) -> FloatArray:
    checked = check(name, values)
    if checked.shape[-2:] != (count, count):
        raise InputError(f"{name} must be a {count} by {count} matrix")
    return checked
