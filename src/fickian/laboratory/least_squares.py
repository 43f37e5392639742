"""Least squares with standard errors, and refusal of points that determine nothing."""

import math
from collections.abc import Callable, Sequence
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from fickian._base.types import FloatArray
from fickian.errors import FitError, InputError
from fickian.laboratory.fit import Constant

# Below this ratio of the Jacobian's singular values, finite differences cannot tell it from zero.
SINGULAR = 1e-7


class Solution(NamedTuple):
    """The best parameters. The covariance is None when there are no more points than those."""

    values: FloatArray
    covariance: FloatArray | None

    def constant(self, of: int | Callable[[FloatArray], float], unit: str = "") -> Constant:
        """One parameter by its index, or any function of them with its propagated error."""
        function = of if callable(of) else lambda values: values[of]
        value = float(function(self.values))
        if self.covariance is None:
            return Constant(value, None, unit)
        steps = 1e-6 * np.where(self.values == 0, 1.0, np.abs(self.values))
        changes = [function(self.values + s) - function(self.values - s) for s in np.diag(steps)]
        gradient = np.array(changes) / (2 * steps)
        return Constant(value, math.sqrt(abs(gradient @ self.covariance @ gradient)), unit)

    @property
    def warnings(self) -> tuple[str, ...]:
        if self.covariance is not None:
            return ()
        return ("there are only as many points as constants, so the fit has no standard errors",)


def points(**columns: FloatArray) -> dict[str, FloatArray]:
    """The columns as equally long copies. A single number stands for every point."""
    lengths = {name: len(column) for name, column in columns.items() if column.ndim}
    if any(column.ndim > 1 for column in columns.values()):
        raise InputError(f"{' and '.join(columns)} must be flat lists, one value for each point")
    if len(set(lengths.values())) > 1:
        counts = ", ".join(f"{name} has {length}" for name, length in lengths.items())
        raise InputError(f"each point needs one value of each kind, but {counts}")
    count = max(lengths.values(), default=1)
    return {name: np.broadcast_to(column, count).copy() for name, column in columns.items()}


def least_squares(
    residuals: Callable[[FloatArray], FloatArray],
    start: ArrayLike,
    *,
    names: Sequence[str],
    advice: str,
    bounds: tuple[ArrayLike, ArrayLike] = (-np.inf, np.inf),
) -> Solution:
    """Minimise the sum of squared residuals. Parameters and residuals should be of order one.

    ``names`` are the parameters' and ``advice`` is the way out, both for the error messages.
    """
    from scipy import optimize

    guess = np.asarray(start, dtype=np.float64)
    with np.errstate(all="ignore"):
        at_start = residuals(guess)
        _require_enough(at_start.size, names)
        if not np.isfinite(at_start).all():
            raise FitError(f"the model has no value at these points; {advice}")
        result = optimize.least_squares(
            residuals,
            guess,
            jac="3-point",
            bounds=bounds,
            x_scale="jac",
            ftol=1e-13,
            xtol=1e-13,
            gtol=1e-13,
            max_nfev=2000,
        )
    if not result.success:
        raise FitError(f"the fit of {', '.join(names)} does not settle; {advice}")
    return Solution(result.x, _covariance(result.jac, result.fun, names, advice))


def straight_line(x: FloatArray, y: FloatArray, *, names: Sequence[str], advice: str) -> Solution:
    """The intercept and slope of y against x, by ordinary least squares."""
    _require_enough(x.size, names)
    design = np.column_stack([np.ones_like(x), x])
    scale = np.abs(design).max(axis=0).clip(min=np.finfo(float).tiny)
    values = np.linalg.lstsq(design / scale, y)[0] / scale
    return Solution(values, _covariance(design, design @ values - y, names, advice))


def _require_enough(count: int, names: Sequence[str]) -> None:
    if count < len(names):
        raise FitError(
            f"too few points: fitting {', '.join(names)} takes at least {len(names)}, "
            f"and {len(names) + 1} for standard errors, but there {'is' if count == 1 else 'are'} "
            f"{count}"
        )


def _covariance(
    jacobian: FloatArray, residuals: FloatArray, names: Sequence[str], advice: str
) -> FloatArray | None:
    undetermined = FitError(f"these points do not determine {', '.join(names)}; {advice}")
    lengths = np.linalg.norm(jacobian, axis=0)
    if not (np.isfinite(lengths) & (lengths > 0)).all():
        raise undetermined
    _, singular, directions = np.linalg.svd(jacobian / lengths, full_matrices=False)
    if singular[-1] < SINGULAR * singular[0]:
        raise undetermined
    degrees_of_freedom = residuals.size - len(names)
    if degrees_of_freedom == 0:
        return None
    root = directions / singular[:, None] / lengths
    covariance: FloatArray = root.T @ root * (residuals @ residuals / degrees_of_freedom)
    return covariance
