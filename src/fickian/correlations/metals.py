"""Dilute solutes in liquid metals, each as a multiple of the solvent's self-diffusion.

All are taken from Jethani's thesis (Oklahoma State University, 1985). The four screened-charge
models were not checked against the originals, and the thesis gives none of their parameters.
"""

import numpy as np
from numpy.typing import ArrayLike

from fickian._base.checks import finite, fraction, positive, require
from fickian._base.constants import BOLTZMANN, GAS_CONSTANT
from fickian._base.types import FloatArray
from fickian.correlations._units import diffusivity, length, physical
from fickian.correlations.jethani import jethani_dilute

_CHARGE_SQUARED = 2.307077e-28  # e²/(4πε₀) in J·m
# The true slope vanishes at infinite dilution, so these two compositions are part of the method.
_ALPHA_POINTS = np.array([0.01, 0.02])


def jethani_metal(
    T: ArrayLike,
    *,
    solvent_self_diffusion: ArrayLike,
    excess_gibbs: ArrayLike,
    coordination_number: ArrayLike,
) -> FloatArray:
    """D of a dilute metal by Jethani's equation 2-6: D_BB·[1 − 2G/(R·T·Z)].

    G is the solute's partial excess Gibbs energy at infinite dilution in J/mol, and Z the solvent's
    coordination number. Error 17.9 % on 20 pairs.

    >>> D = jethani_metal(1250, solvent_self_diffusion=10.74e-9, excess_gibbs=-17405,
    ...                   coordination_number=8.8)
    >>> print(f"{D:.4g}")
    1.483e-08
    """
    return jethani_dilute(
        solvent_self_diffusion=solvent_self_diffusion,
        ln_gamma=finite("excess_gibbs", excess_gibbs) / (GAS_CONSTANT * positive("T", T)),
        coordination_number=coordination_number,
    )


def jethani_metal_slope(
    *, solvent_self_diffusion: ArrayLike, activity_slope: ArrayLike
) -> FloatArray:
    """D of a dilute metal by Jethani's equation 2-4: D_BB·(1 + ∂ln γ/∂ln x). Error 16.0 %."""
    D = diffusivity("solvent_self_diffusion", solvent_self_diffusion)
    return physical(D * (1 + finite("activity_slope", activity_slope)))


def alpha_function_slope(T: ArrayLike, *, x: ArrayLike, excess_gibbs: ArrayLike) -> FloatArray:
    """∂ln γ/∂ln x for equation 2-4, from the solute's partial excess Gibbs energies in J/mol.

    α = G/(1 − x)² is interpolated to x = 0.01 and 0.02, and the slope is taken between those. With
    one point α is constant; several must span both.
    """
    nodes, G = np.atleast_1d(fraction("x", x), finite("excess_gibbs", excess_gibbs))
    require(nodes.ndim == 1 and nodes.shape == G.shape, "give one excess_gibbs for each x")
    require(bool((np.diff(nodes) > 0).all() and nodes[-1] < 1), "x must rise, and stay below 1")
    spans = nodes.size == 1 or (nodes[0] <= _ALPHA_POINTS[0] and nodes[-1] >= _ALPHA_POINTS[1])
    require(bool(spans), "x must reach from 0.01 or less to 0.02 or more")
    low, high = np.interp(_ALPHA_POINTS, nodes, G / (1 - nodes) ** 2) * (1 - _ALPHA_POINTS) ** 2
    return finite("the slope", (high - low) / (GAS_CONSTANT * positive("T", T) * np.log(2)))


def leak_swalin(
    *,
    solvent_self_diffusion: ArrayLike,
    excess_charge: ArrayLike,
    screening: ArrayLike,
    spacing: ArrayLike,
    force_constant: ArrayLike,
) -> FloatArray:
    """D of a dilute metal by the fluctuation model of Leak and Swalin (1964).

    D/D_BB = 1 + q²·U(d, d)/kf·[1 + 2/(qd) + 2/(qd)²], with U(a, b) = βz·e²·exp(−q·b)/a. The excess
    charge βz is a pure number, the screening constant q in 1/m, the atomic spacing d in m and the
    force constant kf in N/m. Published error 18 %.

    Trans. Metall. Soc. AIME 230, 426 (1964).
    """
    q, d = positive("screening", screening), length("spacing", spacing)
    push = q**2 * _energy(excess_charge, q, d, d) / positive("force_constant", force_constant)
    ratio = 1 + push * (1 + 2 / (q * d) + 2 / (q * d) ** 2)
    return physical(diffusivity("solvent_self_diffusion", solvent_self_diffusion) * ratio)


def swalin_leak(
    T: ArrayLike,
    *,
    solvent_self_diffusion: ArrayLike,
    excess_charge: ArrayLike,
    screening: ArrayLike,
    spacing: ArrayLike,
    fluctuation: ArrayLike,
) -> FloatArray:
    """D of a dilute metal by the critical-fluctuation model of Swalin and Leak (1965).

    D/D_BB = exp[U(d + j, d + j)/kT], with the fluctuation distance j in m and the rest as in
    ``leak_swalin``. Published error 28 %.

    Acta Metall. 13, 471 (1965).
    """
    reach = length("spacing", spacing) + length("fluctuation", fluctuation)
    return _activated(T, solvent_self_diffusion, _energy(excess_charge, screening, reach, reach))


def swalin_leak_hole(
    T: ArrayLike,
    *,
    solvent_self_diffusion: ArrayLike,
    excess_charge: ArrayLike,
    screening: ArrayLike,
    spacing: ArrayLike,
) -> FloatArray:
    """D of a dilute metal by Swalin and Leak's hole model: D/D_BB = exp[U(d, d)/kT]; error 18 %."""
    d = length("spacing", spacing)
    return _activated(T, solvent_self_diffusion, _energy(excess_charge, screening, d, d))


def gupta(
    T: ArrayLike,
    *,
    solvent_self_diffusion: ArrayLike,
    excess_charge: ArrayLike,
    screening: ArrayLike,
    spacing: ArrayLike,
    fluctuation: ArrayLike,
) -> FloatArray:
    """D of a dilute metal after Gupta (1966): D/D_BB = exp[U(d + j, d + j/2)/kT].

    Acta Metall. 14, 297 (1966).
    """
    d, j = length("spacing", spacing), length("fluctuation", fluctuation)
    energy = _energy(excess_charge, screening, d + j, d + j / 2)
    return _activated(T, solvent_self_diffusion, energy)


def _energy(charge: ArrayLike, screening: ArrayLike, a: FloatArray, b: FloatArray) -> FloatArray:
    q = positive("screening", screening)
    require(q > 1e6, "screening must be in 1/m, where it is about 1e10")
    return finite("excess_charge", charge) * _CHARGE_SQUARED * np.exp(-q * b) / a


def _activated(T: ArrayLike, solvent_self_diffusion: ArrayLike, energy: FloatArray) -> FloatArray:
    with np.errstate(over="ignore"):
        ratio = np.exp(energy / (BOLTZMANN * positive("T", T)))
    return physical(diffusivity("solvent_self_diffusion", solvent_self_diffusion) * ratio)
