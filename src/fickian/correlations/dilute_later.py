"""Infinite dilution: the correlations that came after those in ``dilute``.

In the equations D is in cm²/s, μ in mPa·s and V in cm³/mol; A is the solute and B the solvent.
Association rules, such as doubling water's volume, are the caller's to apply. Except for SEGWE,
none was checked against the original; Nakanishi's and Lusis and Ratcliff's are from memory.
"""

import math

import numpy as np
from numpy.typing import ArrayLike

from fickian._base.checks import positive
from fickian._base.constants import AVOGADRO, CM2_PER_S
from fickian._base.types import FloatArray
from fickian.correlations._units import centipoise, cm3, from_cm2, physical
from fickian.correlations.dilute import stokes_einstein


def segwe(
    T: ArrayLike,
    *,
    viscosity: ArrayLike,
    solute_molar_mass: ArrayLike,
    solvent_molar_mass: ArrayLike,
    effective_density: ArrayLike = 627.0,
) -> FloatArray:
    """D by the Stokes-Einstein-Gierer-Wirtz estimation of Evans and others (2013, 2018).

    D = kT·[3α/2 + 1/(1 + α)]/(6π·μ·r), α = (MB/MA)^(1/3), r that of a sphere of the solute's mass
    and the effective density (627 kg/m³ in 2018, 619 in 2013). For organics up to 1.5 kDa without
    atoms heavier than chlorine; published RMS error 15 %.

    >>> D = segwe(298.15, viscosity=0.89e-3, solute_molar_mass=0.19419, solvent_molar_mass=0.018015)
    >>> print(f"{D:.4g}")
    6.751e-10

    Anal. Chem. 90, 3987 (2018).
    """
    MA = positive("solute_molar_mass", solute_molar_mass)
    alpha = np.cbrt(positive("solvent_molar_mass", solvent_molar_mass) / MA)
    volume = MA / (positive("effective_density", effective_density) * AVOGADRO)
    radius = np.cbrt(3 * volume / (4 * math.pi)) / (1.5 * alpha + 1 / (1 + alpha))
    return stokes_einstein(T, viscosity=viscosity, solute_radius=radius)


def tyn_calus(
    T: ArrayLike,
    *,
    viscosity: ArrayLike,
    solute_volume: ArrayLike,
    solvent_volume: ArrayLike,
    solute_surface_tension: ArrayLike,
    solvent_surface_tension: ArrayLike,
) -> FloatArray:
    """D at infinite dilution after Tyn and Calus (1975).

    D = 8.93e-8·VB^0.267·VA^−0.433·(σB/σA)^0.15·T/μ, with surface tensions at the normal boiling
    points. For solvents below about 25 mPa·s.

    J. Chem. Eng. Data 20, 106 (1975).
    """
    sigma_A = positive("solute_surface_tension", solute_surface_tension)
    tensions = positive("solvent_surface_tension", solvent_surface_tension) / sigma_A
    VA, VB = cm3("solute_volume", solute_volume), cm3("solvent_volume", solvent_volume)
    constant = 8.93e-8 * VB**0.267 * VA**-0.433 * tensions**0.15
    return from_cm2(constant * positive("T", T) / centipoise(viscosity))


def hayduk_minhas_alkanes(
    T: ArrayLike, *, viscosity: ArrayLike, solute_volume: ArrayLike
) -> FloatArray:
    """D of one n-alkane in another, after Hayduk and Minhas (1982).

    D = 13.3e-8·T^1.47·μ^(10.2/VA − 0.791)·VA^−0.71.

    Can. J. Chem. Eng. 60, 295 (1982).
    """
    VA = cm3("solute_volume", solute_volume)
    viscosity_term = centipoise(viscosity) ** (10.2 / VA - 0.791)
    return from_cm2(13.3e-8 * VA**-0.71 * positive("T", T) ** 1.47 * viscosity_term)


def hayduk_minhas_aqueous(
    T: ArrayLike, *, viscosity: ArrayLike, solute_volume: ArrayLike
) -> FloatArray:
    """D in water after Hayduk and Minhas (1982).

    D = 1.25e-8·(VA^−0.19 − 0.292)·T^1.52·μ^(9.58/VA − 1.12). MethodError from 651 cm³/mol, where
    it turns negative.
    """
    VA = cm3("solute_volume", solute_volume)
    viscosity_term = centipoise(viscosity) ** (9.58 / VA - 1.12)
    return physical(
        1.25e-8 * CM2_PER_S * (VA**-0.19 - 0.292) * positive("T", T) ** 1.52 * viscosity_term,
        "the formula turns negative for solutes above 651 cm³/mol",
    )


def hayduk_minhas_organic(
    T: ArrayLike,
    *,
    viscosity: ArrayLike,
    solute_volume: ArrayLike,
    solvent_volume: ArrayLike,
    solute_surface_tension: ArrayLike,
    solvent_surface_tension: ArrayLike,
) -> FloatArray:
    """D in a solvent other than water, after Hayduk and Minhas (1982).

    D = 1.55e-8·VB^0.27·VA^−0.42·T^1.29·μ^−0.92·σB^0.125·σA^−0.105, with σ in mN/m at the normal
    boiling points.
    """
    sigma_A = 1e3 * positive("solute_surface_tension", solute_surface_tension)
    sigma_B = 1e3 * positive("solvent_surface_tension", solvent_surface_tension)
    VA, VB = cm3("solute_volume", solute_volume), cm3("solvent_volume", solvent_volume)
    constant = 1.55e-8 * VB**0.27 * VA**-0.42 * sigma_B**0.125 * sigma_A**-0.105
    return from_cm2(constant * positive("T", T) ** 1.29 * centipoise(viscosity) ** -0.92)


def hayduk_laudie(*, viscosity: ArrayLike, solute_volume: ArrayLike) -> FloatArray:
    """D of a non-electrolyte in water, after Hayduk and Laudie (1974).

    D = 13.26e-5·μ^−1.14·VA^−0.589.

    >>> print(f"{hayduk_laudie(viscosity=1e-3, solute_volume=139.5e-6):.3g}")
    7.23e-10

    AIChE J. 20, 611 (1974).
    """
    size = cm3("solute_volume", solute_volume) ** -0.589
    return from_cm2(13.26e-5 * size * centipoise(viscosity) ** -1.14)


def siddiqi_lucas_aqueous(
    T: ArrayLike, *, viscosity: ArrayLike, solute_volume: ArrayLike
) -> FloatArray:
    """D in water after Siddiqi and Lucas (1986): 2.98e-7·T·μ^−1.026·VA^−0.5473.

    Can. J. Chem. Eng. 64, 839 (1986).
    """
    size = cm3("solute_volume", solute_volume) ** -0.5473
    return from_cm2(2.98e-7 * size * positive("T", T) * centipoise(viscosity) ** -1.026)


def siddiqi_lucas_organic(
    T: ArrayLike, *, viscosity: ArrayLike, solute_volume: ArrayLike, solvent_volume: ArrayLike
) -> FloatArray:
    """D in an organic solvent after Siddiqi and Lucas: 9.89e-8·T·μ^−0.907·VA^−0.45·VB^0.265."""
    VA, VB = cm3("solute_volume", solute_volume), cm3("solvent_volume", solvent_volume)
    constant = 9.89e-8 * VA**-0.45 * VB**0.265
    return from_cm2(constant * positive("T", T) * centipoise(viscosity) ** -0.907)


def lusis_ratcliff(
    T: ArrayLike, *, viscosity: ArrayLike, solute_volume: ArrayLike, solvent_volume: ArrayLike
) -> FloatArray:
    """D in an organic solvent after Lusis and Ratcliff (1968).

    D = 8.52e-8·T·[1.40·(VB/VA)^(1/3) + VB/VA]/(μ·VB^(1/3)). Not checked against the original.

    Can. J. Chem. Eng. 46, 385 (1968).
    """
    VA, VB = cm3("solute_volume", solute_volume), cm3("solvent_volume", solvent_volume)
    constant = 8.52e-8 * (1.40 * np.cbrt(VB / VA) + VB / VA) / np.cbrt(VB)
    return from_cm2(constant * positive("T", T) / centipoise(viscosity))


def nakanishi(
    T: ArrayLike,
    *,
    viscosity: ArrayLike,
    solute_volume_25C: ArrayLike,
    solvent_volume_25C: ArrayLike,
    solute_interaction: ArrayLike = 1.0,
    association: ArrayLike = 1.0,
    solute_shape: ArrayLike = 1.0,
    solvent_shape: ArrayLike = 1.0,
) -> FloatArray:
    """D at infinite dilution after Nakanishi (1978).

    D = [9.97e-8·(I·VA)^(−1/3) + 2.40e-8·A·SB·VB/(I·SA·VA)]·T/μ, with liquid volumes at 25 °C, the
    solute's interaction factor I, the solvent's association factor A, and shape factors S. Not
    checked against the original.

    Ind. Eng. Chem. Fundam. 17, 253 (1978).
    """
    VA = cm3("solute_volume_25C", solute_volume_25C)
    VA = VA * positive("solute_interaction", solute_interaction)
    VB = cm3("solvent_volume_25C", solvent_volume_25C) * positive("association", association)
    shapes = positive("solvent_shape", solvent_shape) / positive("solute_shape", solute_shape)
    constant = 9.97e-8 / np.cbrt(VA) + 2.40e-8 * shapes * VB / VA
    return from_cm2(constant * positive("T", T) / centipoise(viscosity))
