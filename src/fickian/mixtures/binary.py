"""Mutual diffusion of two components without association.

``x`` is the mole fraction of the first. A pair of values lists the first component, then the
second. The mutual coefficient D relates J = −D·∇C in the volume frame.
"""

import numpy as np
from numpy.typing import ArrayLike

from fickian._base.checks import finite, positive, require
from fickian._base.constants import BOLTZMANN, GAS_CONSTANT
from fickian._base.types import FloatArray
from fickian.errors import NotLiquidError
from fickian.mixtures._composition import binary, each


def friction_coefficient(T: ArrayLike, *, tracer: ArrayLike, viscosity: ArrayLike) -> FloatArray:
    """f = kT/(μ·D*) in m, which is 6π·r for a Stokes sphere and hardly varies with composition."""
    mobility = positive("tracer", tracer) * positive("viscosity", viscosity)
    return BOLTZMANN * positive("T", T) / mobility


def regular_solution_factor(x: ArrayLike, *, T: ArrayLike, interaction: ArrayLike) -> FloatArray:
    """Γ = 1 − 2B·x1·x2/RT, where the heat of mixing is B·x1·x2 with B in J/mol."""
    strength = 2 * finite("interaction", interaction) / (GAS_CONSTANT * positive("T", T))
    factor: FloatArray = 1 - strength * binary(x).prod(axis=-1)
    return factor


def intrinsic_coefficients(
    x: ArrayLike, *, tracers: ArrayLike, molar_volumes: ArrayLike, thermodynamic_factor: ArrayLike
) -> FloatArray:
    """Each component's coefficient in the medium frame: D_Am = D_A*·Γ·V/V_B, and likewise D_Bm."""
    V = each("molar_volumes", molar_volumes, 2)
    scale = (binary(x) * V).sum(axis=-1) * _stable(thermodynamic_factor)
    coefficients: FloatArray = each("tracers", tracers, 2) * scale[..., None] / V[..., ::-1]
    return coefficients


def darken(x: ArrayLike, *, tracers: ArrayLike, thermodynamic_factor: ArrayLike) -> FloatArray:
    """D = (x2·D1* + x1·D2*)·Γ, from the tracer coefficients at that composition (Darken 1948).

    >>> print(f"{darken(0.3, tracers=[2e-9, 1.5e-9], thermodynamic_factor=0.8446):.6g}")
    1.56251e-09
    """
    mean: FloatArray = (binary(x)[..., ::-1] * each("tracers", tracers, 2)).sum(axis=-1)
    return mean * _stable(thermodynamic_factor)


def hartley_crank(
    x: ArrayLike,
    *,
    T: ArrayLike,
    viscosity: ArrayLike,
    frictions: ArrayLike,
    thermodynamic_factor: ArrayLike,
) -> FloatArray:
    """D = (kT/μ)·(x2/f1 + x1/f2)·Γ, with the mixture's viscosity (Hartley and Crank 1949)."""
    drive = BOLTZMANN * positive("T", T) / positive("viscosity", viscosity)
    tracers = drive[..., None] / each("frictions", frictions, 2)
    return darken(x, tracers=tracers, thermodynamic_factor=thermodynamic_factor)


def moggridge(x: ArrayLike, *, tracers: ArrayLike, thermodynamic_factor: ArrayLike) -> FloatArray:
    """Darken's rule with Γ^0.64, for non-ideal liquids in which nothing dimerises.

    Moggridge, Chem. Eng. Sci. 71, 226 (2012); not checked against the original.
    """
    return darken(x, tracers=tracers, thermodynamic_factor=_stable(thermodynamic_factor) ** 0.64)


def vignes(x: ArrayLike, *, dilute: ArrayLike, thermodynamic_factor: ArrayLike) -> FloatArray:
    """D = D12^x2·D21^x1·Γ. ``dilute`` is the first component in the second, then the reverse.

    >>> print(f"{vignes(0.7808, dilute=[2.75e-9, 4.15e-9], thermodynamic_factor=0.871):.3g}")
    3.3e-09

    Vignes, Ind. Eng. Chem. Fundam. 5, 189 (1966); not checked against the original.
    """
    mean: FloatArray = np.prod(each("dilute", dilute, 2) ** binary(x)[..., ::-1], axis=-1)
    return mean * _stable(thermodynamic_factor)


def leffler_cullinan(
    x: ArrayLike,
    *,
    dilute: ArrayLike,
    pure_viscosities: ArrayLike,
    viscosity: ArrayLike,
    thermodynamic_factor: ArrayLike,
) -> FloatArray:
    """Vignes's rule for D·μ: D = (D12·μ2)^x2·(D21·μ1)^x1·Γ/μ, with the mixture's viscosity.

    Leffler and Cullinan, Ind. Eng. Chem. Fundam. 9, 84 (1970); not checked against the original.
    """
    ends = each("dilute", dilute, 2) * each("pure_viscosities", pure_viscosities, 2)[..., ::-1]
    mean = vignes(x, dilute=ends, thermodynamic_factor=thermodynamic_factor)
    return mean / positive("viscosity", viscosity)


def _stable(thermodynamic_factor: ArrayLike) -> FloatArray:
    factor = finite("thermodynamic_factor", thermodynamic_factor)
    message = (
        "the thermodynamic factor is not positive, so by this activity model the liquid splits"
    )
    require(factor > 0, message, NotLiquidError)
    return factor
