"""Infinite dilution: Wilke and Chang's correlation, and those that were compared with it.

In the equations D is in cm²/s, μ in mPa·s, M in g/mol and V in cm³/mol; A is the solute and B the
solvent. Except for Wilke and Chang's, they are taken from Jethani's thesis (Oklahoma State
University, 1985) and checked against its tables, not against the originals.
"""

import math

import numpy as np
from numpy.typing import ArrayLike

from fickian._base.checks import positive, require
from fickian._base.constants import BOLTZMANN, CALORIE, CENTIPOISE, CM2_PER_S
from fickian._base.types import FloatArray
from fickian.correlations._units import (
    centipoise,
    cm3,
    diffusivity,
    from_cm2,
    grams,
    length,
    physical,
)
from fickian.errors import InputError
from fickian.mixtures._composition import composition, each

# Scheibel's K, and the ratio VA/VB below which it replaces his formula.
_SCHEIBEL_EXCEPTIONS = {"water": (25.2e-8, 1.0), "benzene": (18.9e-8, 2.0), "other": (17.5e-8, 2.5)}


def stokes_einstein(T: ArrayLike, *, viscosity: ArrayLike, solute_radius: ArrayLike) -> FloatArray:
    """D of a sphere in a continuum: kT/(6π·μ·r).

    It is the limit for solutes far larger than the solvent, and low for small ones.

    >>> print(f"{stokes_einstein(298.15, viscosity=0.848e-3, solute_radius=3.605e-10):.3g}")
    7.14e-10
    """
    friction = 6 * math.pi * length("solute_radius", solute_radius)
    return physical(BOLTZMANN / friction * positive("T", T) / positive("viscosity", viscosity))


def wilke_chang(
    T: ArrayLike,
    *,
    viscosity: ArrayLike,
    solvent_molar_mass: ArrayLike,
    solute_volume: ArrayLike,
    association: ArrayLike = 1.0,
) -> FloatArray:
    """D at infinite dilution after Wilke and Chang (1955).

    D = 7.4e-8·(x·MB)^0.5·T/(μ·VA^0.6). The association factor x is 2.6 for water, 1.9 for methanol,
    1.5 for ethanol and otherwise 1. The authors doubled VA for carboxylic acids in organic
    solvents. For mid-sized solutes that form no complex; published error 10 %.

    >>> D = wilke_chang(298.15, viscosity=0.848e-3, solvent_molar_mass=0.14228,
    ...                 solute_volume=118.2e-6)
    >>> print(f"{D:.4g}")
    1.771e-09

    AIChE J. 1, 264 (1955), doi:10.1002/aic.690010222.
    """
    mass = positive("association", association) * grams("solvent_molar_mass", solvent_molar_mass)
    constant = 7.4e-8 * CM2_PER_S * CENTIPOISE * mass**0.5
    constant = constant / cm3("solute_volume", solute_volume) ** 0.6
    return physical(constant * positive("T", T) / positive("viscosity", viscosity))


def wilke_chang_mixed(
    T: ArrayLike,
    *,
    x: ArrayLike,
    viscosity: ArrayLike,
    solvent_molar_masses: ArrayLike,
    associations: ArrayLike,
    solute_volume: ArrayLike,
) -> FloatArray:
    """Wilke and Chang's D in a mixed solvent, with the molar mean of association times mass.

    The last axis of ``x`` and of the two lists runs over the solvents. The rule is Perkins and
    Geankoplis's, Chem. Eng. Sci. 24, 1035 (1969); not checked against the original.
    """
    X = composition(x)
    masses = each("solvent_molar_masses", solvent_molar_masses, X.shape[-1])
    mean = (X * each("associations", associations, X.shape[-1]) * masses).sum(axis=-1)
    return wilke_chang(T, viscosity=viscosity, solvent_molar_mass=mean, solute_volume=solute_volume)


def diffusion_factor(T: ArrayLike, *, D: ArrayLike, viscosity: ArrayLike) -> FloatArray:
    """Wilke and Chang's F = T/(D·μ) in K/N, which is nearly constant for one system.

    Their unit, K·s/(cm²·cP), is 1e7 K/N.
    """
    return positive("T", T) / (diffusivity("D", D) * positive("viscosity", viscosity))


def scale_temperature(
    T: ArrayLike,
    *,
    viscosity: ArrayLike,
    D_ref: ArrayLike,
    T_ref: ArrayLike,
    viscosity_ref: ArrayLike,
) -> FloatArray:
    """D at T from its value at another temperature, with the diffusion factor held constant."""
    hotter = positive("T", T) / positive("T_ref", T_ref)
    thinner = positive("viscosity_ref", viscosity_ref) / positive("viscosity", viscosity)
    return physical(diffusivity("D_ref", D_ref) * hotter * thinner)


def othmer_thakar(
    *,
    viscosity_20C: ArrayLike,
    water_viscosity: ArrayLike,
    solute_volume: ArrayLike,
    latent_heat_ratio: ArrayLike,
) -> FloatArray:
    """D at infinite dilution after Othmer and Thakar (1953).

    D = 14e-5/(μ20·VA^0.6·μw^(1.1·L)), with the solvent's viscosity at 20 °C, water's at T, and L
    the solvent's molar latent heat over water's. Over 30 % low in unassociated solvents.

    >>> D = othmer_thakar(viscosity_20C=0.913e-3, water_viscosity=0.890e-3,
    ...                   solute_volume=118.2e-6, latent_heat_ratio=1.168)
    >>> print(f"{D:.3g}")
    1.02e-09

    Ind. Eng. Chem. 45, 589 (1953), as given by Wilke and Chang.
    """
    exponent = 1.1 * positive("latent_heat_ratio", latent_heat_ratio)
    water = centipoise(water_viscosity, "water_viscosity") ** exponent
    size = cm3("solute_volume", solute_volume) ** 0.6
    return from_cm2(14e-5 / (centipoise(viscosity_20C, "viscosity_20C") * size * water))


def scheibel(
    T: ArrayLike,
    *,
    viscosity: ArrayLike,
    solute_volume: ArrayLike,
    solvent_volume: ArrayLike,
    solvent: str = "other",
) -> FloatArray:
    """D at infinite dilution after Scheibel (1954).

    D = K·T/(μ·VA^(1/3)), K = 8.2e-8·[1 + (3VB/VA)^(2/3)]. Small solutes have a constant K that
    depends on whether ``solvent`` is "water", "benzene" or "other". Published error 11 % in water
    and 20 % in organics.

    >>> D = scheibel(278, viscosity=0.8235e-3, solute_volume=140.6e-6, solvent_volume=96e-6,
    ...              solvent="benzene")
    >>> print(f"{D:.4g}")
    1.227e-09

    Ind. Eng. Chem. 46, 2007 (1954).
    """
    if solvent not in _SCHEIBEL_EXCEPTIONS:
        raise InputError(f"solvent must be 'water', 'benzene' or 'other', not {solvent!r}")
    VA, VB = cm3("solute_volume", solute_volume), cm3("solvent_volume", solvent_volume)
    small, limit = _SCHEIBEL_EXCEPTIONS[solvent]
    K = np.where(limit * VB > VA, small, 8.2e-8 * (1 + (3 * VB / VA) ** (2 / 3)))
    return from_cm2(K / np.cbrt(VA) * positive("T", T) / centipoise(viscosity))


def sitaraman(
    T: ArrayLike,
    *,
    viscosity: ArrayLike,
    solute_volume: ArrayLike,
    solute_molar_mass: ArrayLike,
    solvent_molar_mass: ArrayLike,
    solute_latent_heat: ArrayLike,
    solvent_latent_heat: ArrayLike,
) -> FloatArray:
    """D at infinite dilution after Sitaraman, Ibrahim and Kuloor (1963).

    D = 5.4e-8·[MB^0.5·LB^(1/3)·T/(μ·VA^0.5·LA^0.3)]^0.93, with L in cal/g at the normal boiling
    point; the arguments are in J/mol. As good as Wilke-Chang, and 12 % for water as the solute.

    J. Chem. Eng. Data 8, 198 (1963).
    """
    MA = grams("solute_molar_mass", solute_molar_mass)
    MB = grams("solvent_molar_mass", solvent_molar_mass)
    LA = positive("solute_latent_heat", solute_latent_heat) / CALORIE / MA
    LB = positive("solvent_latent_heat", solvent_latent_heat) / CALORIE / MB
    group = MB**0.5 * np.cbrt(LB) / (cm3("solute_volume", solute_volume) ** 0.5 * LA**0.3)
    return from_cm2(5.4e-8 * (group * positive("T", T) / centipoise(viscosity)) ** 0.93)


def reddy_doraiswamy(
    T: ArrayLike,
    *,
    viscosity: ArrayLike,
    solvent_molar_mass: ArrayLike,
    solute_volume: ArrayLike,
    solvent_volume: ArrayLike,
) -> FloatArray:
    """D at infinite dilution after Reddy and Doraiswamy (1967).

    D = K·MB^0.5·T/[μ·(VA·VB)^(1/3)], K = 10e-8 up to VB/VA = 1.5 and 8.5e-8 above. Published error
    under 20 %.

    Ind. Eng. Chem. Fundam. 6, 77 (1967).
    """
    VA, VB = cm3("solute_volume", solute_volume), cm3("solvent_volume", solvent_volume)
    K = np.where(VB > 1.5 * VA, 8.5e-8, 10e-8)
    constant = K * grams("solvent_molar_mass", solvent_molar_mass) ** 0.5 / np.cbrt(VA * VB)
    return from_cm2(constant * positive("T", T) / centipoise(viscosity))


def king(
    T: ArrayLike,
    *,
    viscosity: ArrayLike,
    solute_volume: ArrayLike,
    solvent_volume: ArrayLike,
    solute_latent_heat: ArrayLike,
    solvent_latent_heat: ArrayLike,
) -> FloatArray:
    """D at infinite dilution after King, Hsueh and Mao (1965).

    D = 4.4e-8·(T/μ)·(VB/VA)^(1/6)·(HB/HA)^0.5, with molar latent heats at the normal boiling
    points. Not for viscous solvents; published error 20 %.

    J. Chem. Eng. Data 10, 348 (1965).
    """
    sizes = cm3("solvent_volume", solvent_volume) / cm3("solute_volume", solute_volume)
    HA = positive("solute_latent_heat", solute_latent_heat)
    heats = positive("solvent_latent_heat", solvent_latent_heat) / HA
    constant = 4.4e-8 * sizes ** (1 / 6) * heats**0.5
    return from_cm2(constant * positive("T", T) / centipoise(viscosity))


def lo(
    *, solvent_self_diffusion: ArrayLike, solute_carbons: ArrayLike, solvent_carbons: ArrayLike
) -> FloatArray:
    """D of one n-alkane in another at 25 °C, after Lo (1974).

    D = D_BB + 1e-5·log10(NA/NB)/(0.1964 − 0.06785·NB), with N the carbon numbers.

    >>> print(f"{lo(solvent_self_diffusion=4.12e-9, solute_carbons=7, solvent_carbons=6):.3g}")
    3.8e-09

    J. Chem. Eng. Data 19, 236 (1974).
    """
    NA, NB = (
        positive("solute_carbons", solute_carbons),
        positive("solvent_carbons", solvent_carbons),
    )
    require(NB >= 3, "solvent_carbons must be at least 3: Lo's formula has a pole below that")
    step = 1e-9 * np.log10(NA / NB) / (0.1964 - 0.06785 * NB)
    return physical(
        diffusivity("solvent_self_diffusion", solvent_self_diffusion) + step,
        "the formula turns negative for so long a solute",
    )
