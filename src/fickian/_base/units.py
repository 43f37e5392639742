"""Quantities as people type them, to SI and back."""

import math
import re
from typing import Any

import numpy as np

from fickian._base.checks import numbers
from fickian._base.types import FloatArray, Values
from fickian._base.unit_text import conversion, plain
from fickian.errors import InputError

#: The most points in a range such as 10C:60C:11.
MAX_POINTS = 100_000
_LONGEST = 100
_QUANTITY = re.compile(r"([-+]?(?:[0-9]+\.?[0-9]*|\.[0-9]+)(?:[eE][-+]?[0-9]+)?)\s*(.*)", re.S)


def to_si(value: Any, unit: str, name: str) -> Values:
    """A number, array, text, range or pint Quantity as a float or array in the SI ``unit``."""
    if type(value) is float:
        return value
    if isinstance(value, str):
        return _read_range(value, unit, name) if ":" in value else read_quantity(value, unit, name)
    if hasattr(value, "m_as"):
        try:
            value = value.m_as(plain(unit))
        except TypeError:  # pint's DimensionalityError is one.
            raise InputError(
                f"{name} must convert to {unit or 'a number'}, not {value!s}"
            ) from None
    elif isinstance(value, list | tuple) and any(map(_has_unit, [*value[:1], *value[-1:]])):
        value = [to_si(item, unit, name) for item in value]
    array = numbers(name, value)
    return array if array.ndim else float(array)


def to_si_list(value: Any, unit: str, name: str) -> FloatArray:
    """Like ``to_si``, but always an array, and text may list its values with commas."""
    if isinstance(value, str) and "," in value:
        value = value.split(",")
    return np.atleast_1d(to_si(value, unit, name))


def from_si(value: Values, unit: str, wanted: str) -> Values:
    """A value in the SI ``unit`` as a plain number in the ``wanted`` one."""
    scale, offset = conversion(wanted, unit)
    return (value - offset) / scale


def split_quantity(text: str, name: str) -> tuple[float, str]:
    """The number that the text begins with, and the unit after it, which may be empty."""
    match = _QUANTITY.fullmatch(plain(text)) if len(text) <= _LONGEST else None
    if not match or not math.isfinite(float(match[1])):
        raise InputError(f"{name} must be a number with an optional unit, not {text!r:.60}")
    if match[2].startswith(","):
        raise InputError(f"{name} is {text!r}: write one number, with a decimal point")
    if match[1] == "10" and match[2].startswith("^"):
        return 1.0, f"10{match[2]}"
    return float(match[1]), match[2]


def read_quantity(text: str, unit: str, name: str) -> float:
    number, typed = split_quantity(text, name)
    try:
        scale, offset = conversion(typed, unit)
    except InputError as error:
        raise InputError(f"{name} is {text!r}, and {error}") from None
    return number * scale + offset


def _has_unit(item: Any) -> bool:
    return isinstance(item, str) or hasattr(item, "m_as")


def _read_range(text: str, unit: str, name: str) -> FloatArray:
    *ends, count = text.split(":")
    if len(ends) != 2 or not re.fullmatch(r"\s*[0-9]{1,30}\s*", count):
        raise InputError(f"a range of {name} is FROM:TO:POINTS, as in 0:1:11, not {text!r:.60}")
    if not 2 <= int(count) <= MAX_POINTS:
        raise InputError(f"a range has 2 to {MAX_POINTS:,} points, not {int(count):,}")
    # In 10:60C:6 the bare 10 could be meant in either unit.
    bare = [number != 0 and not typed for number, typed in (split_quantity(e, name) for e in ends)]
    if any(bare) and any(split_quantity(end, name)[1] for end in ends):
        raise InputError(f"only one end of the range {text!r} has a unit; give it on both")
    start, stop = (read_quantity(end, unit, name) for end in ends)
    if not math.isfinite(stop - start):
        raise InputError(f"the range {text!r} of {name} must be finite")
    return np.linspace(start, stop, int(count))
