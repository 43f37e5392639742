"""D against temperature in closed form, to paste into a simulator."""

from dataclasses import dataclass

import numpy as np
from numpy.polynomial import Polynomial
from numpy.typing import ArrayLike

from fickian._base.checks import positive
from fickian._base.numeric import polynomial
from fickian._base.types import FloatArray, Values

_MOST_TERMS = 7
# Terms are added until the deviation is under the first; over the second there is a warning.
_AIM, _LIMIT = 0.003, 0.01
_DIGITS = 12


@dataclass(frozen=True)
class Formula:
    """ln D as a polynomial in 1000/T, with D in m²/s and T in K. Call it with a temperature.

    ``deviation`` is the largest relative one from our values between ``T_min`` and ``T_max``.
    """

    coefficients: tuple[float, ...]
    T_min: float
    T_max: float
    deviation: float

    @property
    def expression(self) -> str:
        """Without a power sign, so that it reads the same in Python, C, MATLAB and COMSOL."""
        *lower, text = map(repr, self.coefficients)
        for coefficient in reversed(lower):
            text = f"{coefficient} + 1000.0/T*({text})"
        return f"exp({text})"

    @property
    def warnings(self) -> list[str]:
        text = f"the formula is up to {100 * self.deviation:.1f} % off our values; narrow the range"
        return [text] if self.deviation > _LIMIT else []

    def __call__(self, T: ArrayLike) -> Values:
        return np.exp(polynomial(self.coefficients, 1000 / positive("T", T)))

    def __str__(self) -> str:
        return (
            f"D = {self.expression}\n"
            f"with D in m²/s and T in K, from {self.T_min:g} to {self.T_max:g} K; its largest "
            f"deviation from our values is {100 * self.deviation:.2f} %"
        )


def fit_formula(T: FloatArray, D: FloatArray) -> Formula:
    """The shortest one that is close enough, or else the closest."""
    # With a term for every other point at most, the deviation at the points means something.
    most = min(_MOST_TERMS, max(2, (np.unique(T).size + 1) // 2))
    formulas = [_with_terms(T, D, terms) for terms in range(2, most + 1)]
    closest = min(formulas, key=lambda formula: formula.deviation)
    return next((formula for formula in formulas if formula.deviation < _AIM), closest)


def _with_terms(T: FloatArray, D: FloatArray, terms: int) -> Formula:
    fitted = Polynomial.fit(1000 / T, np.log(D), terms - 1).convert().coef
    digits = min(_DIGITS, 4 + 2 * terms)
    coefficients = tuple(float(f"{c:.{digits}g}") for c in np.pad(fitted, (0, terms - fitted.size)))
    deviation = np.abs(np.exp(polynomial(coefficients, 1000 / T)) / D - 1).max()
    return Formula(coefficients, float(T.min()), float(T.max()), float(deviation))
