"""Activity coefficients from the user's parameters, and the thermodynamic factor of any model.

``x`` lists every mole fraction, and each model gives ln γ of every component.
"""

from collections.abc import Callable

import numpy as np
from numpy.typing import ArrayLike

from fickian._base.checks import finite, require
from fickian._base.types import FloatArray
from fickian.errors import InputError
from fickian.mixtures._composition import composition, square

_STEP = 2e-6


def margules(x: ArrayLike, *, A12: ArrayLike, A21: ArrayLike) -> FloatArray:
    """ln γ of a binary by Margules's equation, where A12 and A21 are ln γ1∞ and ln γ2∞."""
    x1, x2 = np.moveaxis(composition(x, 2), -1, 0)
    a, b = finite("A12", A12), finite("A21", A21)
    return np.stack([(a + 2 * (b - a) * x1) * x2**2, (b + 2 * (a - b) * x2) * x1**2], axis=-1)


def wilson(x: ArrayLike, *, lambdas: ArrayLike) -> FloatArray:
    """ln γ by Wilson's equation, from the matrix Λ_ij with ones on its diagonal."""
    X = composition(x)
    L = square("lambdas", lambdas, X.shape[-1])
    require(bool((L.diagonal(0, -2, -1) == 1).all()), "the diagonal of lambdas must be 1")
    sums = (L * X[..., None, :]).sum(axis=-1)
    ln_gamma: FloatArray = 1 - np.log(sums) - (L * (X / sums)[..., :, None]).sum(axis=-2)
    return ln_gamma


def nrtl(x: ArrayLike, *, taus: ArrayLike, alpha: ArrayLike) -> FloatArray:
    """ln γ by NRTL, from the matrix τ_ij with zeros on its diagonal, and one α or a matrix."""
    X = composition(x)
    tau = square("taus", taus, X.shape[-1], finite)
    require(bool((tau.diagonal(0, -2, -1) == 0).all()), "the diagonal of taus must be 0")
    G = np.exp(-finite("alpha", alpha) * tau)
    sums = (G * X[..., :, None]).sum(axis=-2)
    mean = (tau * G * X[..., :, None]).sum(axis=-2) / sums
    cross_terms = G * (X / sums)[..., None, :] * (tau - mean[..., None, :])
    ln_gamma: FloatArray = mean + cross_terms.sum(axis=-1)
    return ln_gamma


def thermodynamic_factor(
    x: ArrayLike, *, ln_gamma: Callable[[FloatArray], ArrayLike]
) -> FloatArray:
    """The matrix Γ_ij = δ_ij + x_i·∂ln γ_i/∂x_j, with the last component as the dependent one.

    ``ln_gamma`` takes an array shaped like ``x`` and returns one. For a binary Γ is 1 by 1.

    >>> factor = thermodynamic_factor([0.3, 0.7], ln_gamma=lambda x: margules(x, A12=1, A21=1))
    >>> print(f"{factor[0, 0]:.4f}")
    0.5800
    """
    X = composition(x)
    count = X.shape[-1]

    def at(shares: FloatArray) -> FloatArray:
        values = finite("ln γ", ln_gamma(shares))
        if values.shape[-1:] != (count,):
            raise InputError(f"the activity model must give ln γ of all {count} components")
        return values

    # Steps towards each pure component never leave the range of compositions.
    here = at(X)
    slopes = [
        (4 * at(X + _STEP * (pure - X)) - at(X + 2 * _STEP * (pure - X)) - 3 * here) / (2 * _STEP)
        for pure in np.eye(count)
    ]
    derivatives = np.stack([slope - slopes[-1] for slope in slopes[:-1]], axis=-1)
    factor: FloatArray = np.eye(count - 1) + (X[..., None] * derivatives)[..., :-1, :]
    return factor
