"""The result that every fit returns."""

import warnings
from collections.abc import Callable
from dataclasses import dataclass, field
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from fickian._base.checks import fraction, positive, require
from fickian._base.types import FloatArray, Values
from fickian.errors import FitError, InputError

CONDITION_UNITS = {
    "T": "K",
    "molar_volume": "m³/mol",
    "viscosity": "Pa·s",
    "time": "s",
    "x": "",
    "carbons": "",
}


class Constant(NamedTuple):
    """A fitted number. It has no standard error if no point was left over to show the scatter."""

    value: float
    standard_error: float | None
    unit: str


@dataclass(frozen=True, kw_only=True, eq=False)
class Fit:
    """Constants fitted to measurements, and a way to predict with them.

    Attributes
    ----------
    model, equation
        What was fitted: its name, and its formula in the names of ``constants``.
    constants
        Each constant by name, with its ``value``, ``standard_error`` and SI ``unit``.
    conditions
        Where each point was measured, by name (``T``, ``molar_volume`` …), in SI units.
    quantities, unit
        What was measured, such as ``("D",)``, and its SI unit.
    measured
        One value per point, or one row of them per quantity if there are several.
    warnings
        Reasons to doubt the fit.
    """

    model: str
    equation: str
    constants: dict[str, Constant]
    conditions: dict[str, FloatArray] = field(repr=False)
    quantities: tuple[str, ...] = field(default=("D",), repr=False)
    unit: str = field(default="m²/s", repr=False)
    measured: FloatArray = field(repr=False)
    warnings: tuple[str, ...] = ()
    _function: Callable[..., FloatArray] = field(repr=False)
    _residual_scale: float | None = field(default=None, repr=False)

    @property
    def fitted(self) -> FloatArray:
        """The fit's value at each measured point."""
        return self._function(**self.conditions)

    @property
    def residuals(self) -> FloatArray:
        """fitted / measured − 1 at each point; for a trace, the difference over the peak height."""
        scale = self._residual_scale or np.where(self.measured == 0, 1.0, self.measured)
        return (self.fitted - self.measured) / scale

    @property
    def error_percent(self) -> float:
        """The mean absolute residual in %. It is in sample, so it flatters the fit."""
        return float(100 * np.abs(self.residuals).mean())

    @property
    def range(self) -> dict[str, tuple[float, float]]:
        """The lowest and highest measured value of each condition."""
        return {name: (float(c.min()), float(c.max())) for name, c in self.conditions.items()}

    def predict(self, **conditions: ArrayLike) -> Values:
        """The fitted quantity at other conditions: all of ``conditions``, by name, in SI units.

        Outside ``range`` it gives a ``UserWarning``, and where the formula has no positive value it
        raises FitError.
        """
        if set(conditions) != set(self.conditions):
            raise InputError(
                f"the {self.model} fit predicts from {' and '.join(self.conditions)}; "
                f"it was given {' and '.join(conditions) or 'nothing'}"
            )
        checked = {
            name: (fraction if name == "x" else positive)(name, value)
            for name, value in conditions.items()
        }
        try:
            np.broadcast(*checked.values())
        except ValueError:
            raise InputError(f"{' and '.join(checked)} must have matching lengths") from None
        with np.errstate(all="ignore"):
            value = self._function(**checked)
        require(
            # An activity or a signal may be zero; no quantity with a unit is.
            np.isfinite(value) & ((value > 0) | (not self.unit)),
            f"the {self.model} fit has no positive value there; stay nearer to the measured range",
            FitError,
        )
        for name, (low, high) in self.range.items():
            if np.any((checked[name] < low * (1 - 1e-9)) | (checked[name] > high * (1 + 1e-9))):
                span = f"{low:.6g} to {high:.6g} {CONDITION_UNITS.get(name, '')}".strip()
                warnings.warn(f"{name} is outside the fitted range, {span}", stacklevel=2)
        return float(value) if np.ndim(value) == 0 else value
