"""The answer to a question."""

from dataclasses import dataclass, field

import numpy as np

from fickian._base.provenance import Input, Notice, texts_of
from fickian._base.types import Values
from fickian._base.units import from_si
from fickian.errors import InputError


@dataclass(slots=True, kw_only=True, eq=False)
class Answer:
    """What every answer tells of itself.

    Attributes
    ----------
    method
        The name of the method that gave it.
    inputs
        Each input by name, with its ``value``, SI ``unit`` and ``source``.
    notices
        Each warning's ``text``, and ``where`` in an array it applies.
    title
        What was asked, in words.
    T, P
        The temperature in K, and the pressure in Pa (None for ambient or saturation).
    """

    method: str
    title: str
    T: Values
    P: Values | None = None
    inputs: dict[str, Input] = field(repr=False)
    notices: list[Notice] = field(repr=False)


@dataclass(slots=True, kw_only=True, eq=False)
class Estimate(Answer):
    """A diffusion coefficient with its 90 % interval and everything that went into it.

    ``value``, ``low`` and ``high`` are in m²/s: floats for one point, arrays of one shape for
    several. ``x`` is the mole fraction of the first component, and None outside mixtures.
    """

    value: Values
    low: Values
    high: Values
    x: Values | None = None

    @property
    def warnings(self) -> list[str]:
        """The warnings that apply to any point."""
        return texts_of(self.notices)

    def to(self, unit: str) -> Values:
        """The value as a plain number or array in another unit, such as ``"cm^2/s"``."""
        return from_si(self.value, "m²/s", unit)

    def __float__(self) -> float:
        if np.size(self.value) != 1:
            raise InputError("this estimate holds several values; read them from .value")
        return float(np.asarray(self.value).item())
