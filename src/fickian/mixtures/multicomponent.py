"""Maxwell-Stefan coefficients and the Fick matrix of any number of components.

``x`` lists every mole fraction. ``dilute[i][j]`` is D of i at infinite dilution in j, and its
diagonal is self-diffusion. None of the rules was checked against its original.
"""

import numpy as np
from numpy.typing import ArrayLike

from fickian._base.checks import finite, positive
from fickian._base.types import FloatArray
from fickian.mixtures._composition import composition, each, square


def wesselingh_krishna(x: ArrayLike, *, dilute: ArrayLike) -> FloatArray:
    """Maxwell-Stefan Đ_ij = D_ij^((1 + x_j − x_i)/2)·D_ji^((1 + x_i − x_j)/2).

    Wesselingh and Krishna, Mass Transfer (1990).
    """
    X = composition(x)
    ln = np.log(square("dilute", dilute, X.shape[-1]))
    half = ln * (1 + X[..., None, :] - X[..., :, None]) / 2
    coefficients: FloatArray = np.exp(half + half.mT)
    return coefficients


def kooijman_taylor(x: ArrayLike, *, dilute: ArrayLike) -> FloatArray:
    """Maxwell-Stefan Đ_ij = D_ij^x_j·D_ji^x_i·Π (D_ik·D_jk)^(x_k/2), over every other k.

    Kooijman and Taylor, Ind. Eng. Chem. Res. 30, 1217 (1991).
    """
    X = composition(x)
    count = X.shape[-1]
    terms = np.log(square("dilute", dilute, count)) * X[..., None, :] * (1 - np.eye(count))
    half = (terms.sum(axis=-1, keepdims=True) + terms) / 2
    coefficients: FloatArray = np.exp(half + half.mT)
    return coefficients


def predictive_tracers(x: ArrayLike, *, dilute: ArrayLike) -> FloatArray:
    """Each component's tracer coefficient by 1/D_i* = Σ x_j/D_ij, for weak association.

    Liu, Bardow and Vlugt, Ind. Eng. Chem. Res. 50, 10350 (2011).
    """
    X = composition(x)
    tracers: FloatArray = 1 / (X[..., None, :] / square("dilute", dilute, X.shape[-1])).sum(axis=-1)
    return tracers


def liu_bardow_vlugt(x: ArrayLike, *, tracers: ArrayLike) -> FloatArray:
    """Maxwell-Stefan Đ_ij = D_i*·D_j*·Σ x_k/D_k*: Darken's rule for any number of components."""
    X = composition(x)
    D = each("tracers", tracers, X.shape[-1])
    friction = (X / D).sum(axis=-1)[..., None, None]
    coefficients: FloatArray = D[..., :, None] * D[..., None, :] * friction
    return coefficients


def fick_from_maxwell_stefan(
    x: ArrayLike, *, maxwell_stefan: ArrayLike, thermodynamic_factor: ArrayLike
) -> FloatArray:
    """The Fick matrix B⁻¹·Γ in the molar frame, with the last component as the dependent one.

    The diagonal of ``maxwell_stefan`` is not used.
    """
    X = composition(x)
    count = X.shape[-1]
    unused = np.eye(count, dtype=bool)
    given = square("maxwell_stefan", maxwell_stefan, count, finite)
    friction = ~unused / positive("maxwell_stefan", np.where(unused, 1.0, given))
    total = (friction * X[..., None, :]).sum(axis=-1)[..., :-1, None]
    B = total * np.eye(count - 1) - X[..., :-1, None] * (
        friction[..., :-1, :-1] - friction[..., :-1, -1:]
    )
    factor = square("thermodynamic_factor", thermodynamic_factor, count - 1, finite)
    matrix: FloatArray = np.linalg.inv(B) @ factor
    return matrix


def perkins_geankoplis(
    x: ArrayLike, *, dilute: ArrayLike, pure_viscosities: ArrayLike, viscosity: ArrayLike
) -> FloatArray:
    """D of a dilute solute in a mixed solvent: D·μ^0.8 = Σ x_j·D_j·μ_j^0.8.

    ``x`` is the solvent's composition, and ``dilute`` lists the solute's D in each pure solvent.

    >>> D = perkins_geankoplis([0.793, 0.207], dilute=[1.317e-9, 0.9953e-9],
    ...                        pure_viscosities=[0.894e-3, 1.043e-3], viscosity=2.35e-3)
    >>> print(f"{D:.3g}")
    5.9e-10

    Perkins and Geankoplis, Chem. Eng. Sci. 24, 1035 (1969).
    """
    X = composition(x)
    pure = each("pure_viscosities", pure_viscosities, X.shape[-1])
    total: FloatArray = (X * each("dilute", dilute, X.shape[-1]) * pure**0.8).sum(axis=-1)
    return total / positive("viscosity", viscosity) ** 0.8
