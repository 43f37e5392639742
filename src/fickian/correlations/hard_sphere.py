"""Enskog and rough-hard-sphere theory, as Chen, Davis and Evans use it, and the diameters for it.

J. Chem. Phys. 77, 2540 (1982). ρ = n·σ³ is the solvent's reduced density.
"""

import math

import numpy as np
from numpy.typing import ArrayLike

from fickian._base.checks import positive, require
from fickian._base.constants import AVOGADRO, CM3_PER_MOL, GAS_CONSTANT
from fickian._base.types import FloatArray, Mask
from fickian.correlations._units import cm3, diffusivity, grams, length, physical
from fickian.errors import InputError, MethodError

_CORRECTIONS = ("f12", "f11", "back-fit", "none")
# Reduced density, ratio of diameters and ratio of masses, with room for the rounding of the ends.
_BACK_FIT_RANGE = ((0.685, 0.965), (0.435, 1.215), (0.075, 3.045))


def reduced_density(*, solvent_molar_volume: ArrayLike, solvent_diameter: ArrayLike) -> FloatArray:
    """ρ = n·σ³ of the solvent. The volume over that of close packing is √2/ρ."""
    volume = cm3("solvent_molar_volume", solvent_molar_volume) * CM3_PER_MOL
    rho = AVOGADRO * length("solvent_diameter", solvent_diameter) ** 3 / volume
    require(rho < 2**0.5, "spheres of this diameter do not fit in the molar volume", MethodError)
    return rho


def contact_value(density: ArrayLike, *, diameter_ratio: ArrayLike) -> FloatArray:
    """The solute-solvent pair distribution at contact, in the form that Chen and others print.

    ``density`` is ρ and ``diameter_ratio`` is solute over solvent.
    """
    xi, s = math.pi / 6 * positive("density", density), positive("diameter_ratio", diameter_ratio)
    free = physical(1 - xi, "the spheres fill more than all space")
    return physical(1 / free + 3 * xi * s / (free**2 * (1 + s)) + xi**2 * s / (2 * free**3))


def enskog(
    T: ArrayLike,
    *,
    solvent_molar_volume: ArrayLike,
    solute_diameter: ArrayLike,
    solvent_diameter: ArrayLike,
    solute_molar_mass: ArrayLike,
    solvent_molar_mass: ArrayLike,
) -> FloatArray:
    """D of smooth hard spheres with uncorrelated collisions: 3·√(kT/2πm12)/(8·n·σ12²·g)."""
    rho = reduced_density(
        solvent_molar_volume=solvent_molar_volume, solvent_diameter=solvent_diameter
    )
    s1, s2 = (
        length("solute_diameter", solute_diameter),
        length("solvent_diameter", solvent_diameter),
    )
    M1 = grams("solute_molar_mass", solute_molar_mass)
    reduced_mass = 1e-3 / (1 / M1 + 1 / grams("solvent_molar_mass", solvent_molar_mass))
    speed = np.sqrt(GAS_CONSTANT * positive("T", T) / (2 * math.pi * reduced_mass))
    collisions = rho / s2**3 * ((s1 + s2) / 2) ** 2 * contact_value(rho, diameter_ratio=s1 / s2)
    return physical(3 * speed / (8 * collisions))


def enskog_correction(
    density: ArrayLike, *, diameter_ratio: ArrayLike, mass_ratio: ArrayLike, correction: str = "f12"
) -> FloatArray:
    """The factor C by which correlated collisions change Enskog's D. Ratios are solute/solvent.

    ``correction`` is one of:

    - "f11": for like spheres; Ruckenstein and Liu, Ind. Eng. Chem. Res. 36, 3927 (1997).
    - "f12": for unlike ones; Magalhães, Da Silva and Silva, J. Supercrit. Fluids 55, 898 (2011).
      Neither was checked against the original.
    - "back-fit": ours and unpublished, fitted to the values that Chen's Table III implies. It goes
      with Chen's diameters, and raises MethodError outside ρ 0.69-0.96, diameter ratios 0.44-1.21
      and mass ratios 0.08-3.04.
    - "none": 1.
    """
    if correction not in _CORRECTIONS:
        raise InputError(f"correction must be one of {', '.join(_CORRECTIONS)}, not {correction!r}")
    rho, sizes = positive("density", density), positive("diameter_ratio", diameter_ratio)
    masses = positive("mass_ratio", mass_ratio)
    L, M = np.log(sizes), np.log(masses)
    if correction == "none":
        return np.ones_like(rho * L * M)
    if correction == "back-fit":
        outside = "the back-fitted correction does not reach this density, size or mass; use f12"
        require(in_back_fit_range(rho, sizes, masses), outside, MethodError)
        u = rho - 0.85
        solute = -1.346 * u * L + 0.334 * L**2 + 0.050 * M - 0.061 * M**2
        return physical(np.exp(-0.186 - 2.893 * u - 6.170 * u**2 + solute))
    C = 1 + 0.94605 * rho**1.5 + 1.4022 * rho**3 - 5.6898 * rho**5 + 2.6626 * rho**7
    # The polynomial has a false minimum here, beyond which the spheres would have frozen.
    require(rho < 1.2, "the solvent is too dense for hard-sphere theory", MethodError)
    if correction == "f12":
        a, b = 1.638561 - 1.676382 * rho, 8.631536 - 8.516830 * rho
        c, d = 1.351067 - 1.320347 * rho, 5.409662 - 5.062546 * rho
        C = (C + rho**1.7 * (a * L + b * L**2 + c * M)) / (1 + rho**3 * (d * L) ** 2)
    return physical(C, "the correction to Enskog's theory turns negative here")


def in_back_fit_range(density: ArrayLike, diameter_ratio: ArrayLike, mass_ratio: ArrayLike) -> Mask:
    inside: Mask = True
    values = (density, diameter_ratio, mass_ratio)
    for value, (low, high) in zip(values, _BACK_FIT_RANGE, strict=True):
        inside = inside & np.less_equal(low, value) & np.less_equal(value, high)
    return inside


def rough_hard_sphere(
    T: ArrayLike,
    *,
    solvent_molar_volume: ArrayLike,
    solute_diameter: ArrayLike,
    solvent_diameter: ArrayLike,
    solute_molar_mass: ArrayLike,
    solvent_molar_mass: ArrayLike,
    coupling: ArrayLike = 0.70,
    correction: str = "f12",
) -> FloatArray:
    """D at infinite dilution by rough-hard-sphere theory: h·C times Enskog's.

    The coupling h is 0.78 for atoms, 0.70 for polyatomic solutes and 1 for smooth spheres; C is an
    ``enskog_correction``. For ρ below 0.94, and not for hydrogen-bonded solvents. On Chen's 75
    points the error is 12.8 % with "f12", and 3.6 % in sample with "back-fit".

    >>> D = rough_hard_sphere(298, solvent_molar_volume=163.47e-6, solute_diameter=3.37e-10,
    ...     solvent_diameter=6.28e-10, solute_molar_mass=0.039948, solvent_molar_mass=0.114232,
    ...     coupling=0.78, correction="back-fit")
    >>> print(f"{D:.3g}")
    6.78e-09
    """
    solvent = {"solvent_molar_volume": solvent_molar_volume, "solvent_diameter": solvent_diameter}
    masses = {"solute_molar_mass": solute_molar_mass, "solvent_molar_mass": solvent_molar_mass}
    smooth = enskog(T, solute_diameter=solute_diameter, **solvent, **masses)
    C = enskog_correction(
        reduced_density(**solvent),
        diameter_ratio=np.divide(solute_diameter, solvent_diameter),
        mass_ratio=np.divide(solute_molar_mass, solvent_molar_mass),
        correction=correction,
    )
    return physical(positive("coupling", coupling) * C * smooth)


def diameter_from_bondi(van_der_waals_volume: ArrayLike) -> FloatArray:
    """The diameter of a sphere with the molecule's van der Waals volume, given per mole."""
    return _sphere("van_der_waals_volume", van_der_waals_volume, 6 / math.pi)


def diameter_from_freezing(melting_volume: ArrayLike) -> FloatArray:
    """The hard-sphere diameter from the liquid's volume where it freezes, at ρ = 0.9427.

    Easteal and Woolf, Physica B 124, 173 (1984), as given by Matthews and Akgerman.
    """
    return _sphere("melting_volume", melting_volume, 0.9427)


def diameter_from_intercept(intercept_volume: ArrayLike, *, packing: float = 1.384) -> FloatArray:
    """The hard-sphere diameter from the volume V_D at which a free-volume line reaches zero.

    V_D is ``packing`` times the close-packed volume: 1.384 after Dymond, as Chen and others have
    it, and 1.3509 for Matthews and Akgerman.
    """
    return _sphere(
        "intercept_volume", intercept_volume, 2**0.5 / float(positive("packing", packing))
    )


def diameter_from_diffusion(
    T: float,
    *,
    D: float,
    solvent_molar_volume: float,
    solute_diameter: float,
    solute_molar_mass: float,
    solvent_molar_mass: float,
    coupling: float = 0.70,
    correction: str = "f12",
) -> float:
    """The solvent diameter with which ``rough_hard_sphere`` gives one measured D.

    It then predicts other solutes in that solvent at that temperature.
    """
    from scipy.optimize import brentq

    measured = float(diffusivity("D", D))
    at_unit_density = float(_sphere("solvent_molar_volume", solvent_molar_volume, 1.0))

    def miss(diameter: float) -> float:
        try:
            predicted = rough_hard_sphere(
                T,
                solvent_molar_volume=solvent_molar_volume,
                solute_diameter=solute_diameter,
                solvent_diameter=diameter * at_unit_density,
                solute_molar_mass=solute_molar_mass,
                solvent_molar_mass=solvent_molar_mass,
                coupling=coupling,
                correction=correction,
            )
        except MethodError:
            return math.nan
        return math.log(predicted / measured)

    grid = np.cbrt(np.linspace(0.4, 1.1, 141))
    misses = np.array([miss(diameter) for diameter in grid])
    crossings = np.flatnonzero((misses[:-1] >= 0) & (misses[1:] < 0))
    if not crossings.size:
        raise MethodError("no solvent diameter gives this D; check it and the solute's diameter")
    return float(brentq(miss, *grid[crossings[0] :][:2], xtol=1e-12)) * at_unit_density


def _sphere(name: str, volume: ArrayLike, density: float) -> FloatArray:
    return np.cbrt(density * cm3(name, volume) * CM3_PER_MOL / AVOGADRO)
