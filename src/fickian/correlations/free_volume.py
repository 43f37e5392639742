"""Free-volume lines, and the correlations that grew out of hard-sphere theory."""

import numpy as np
from numpy.typing import ArrayLike

from fickian._base.checks import positive
from fickian._base.constants import ANGSTROM, CM3_PER_MOL
from fickian._base.types import FloatArray
from fickian.correlations._units import centipoise, cm3, from_cm2, grams, length, physical
from fickian.errors import InputError

#: Matthews and Akgerman's a, b and V_D/Vc for each class of solute.
SOLUTE_CLASSES = {
    "n-alkane": (15.8, -1.56, 0.308),
    "gas": (1.65, -0.76, 0.302),
    "noble gas": (1.65 * 1.22, -0.76, 0.299),
}
_NO_FREE_VOLUME = "the liquid has no free volume left at this temperature"


def dymond_self(
    T: ArrayLike, *, molar_volume: ArrayLike, close_packed_volume: ArrayLike, molar_mass: ArrayLike
) -> FloatArray:
    """Self-diffusion of smooth hard spheres, after Dymond (1974).

    D = 2.306e-5·√(T/M)·(V − 1.384·V0)/V0^(2/3) cm²/s, with V0 = N·σ³/√2, for V/V0 from 1.5 to 2.

    J. Chem. Phys. 60, 969 (1974), as given by Chen, Davis and Evans.
    """
    free, V0 = _dymond_volumes(molar_volume, close_packed_volume)
    speed = np.sqrt(positive("T", T) / grams("molar_mass", molar_mass))
    return from_cm2(2.306e-5 * speed * free / V0 ** (2 / 3))


def dymond_viscosity(
    T: ArrayLike, *, molar_volume: ArrayLike, close_packed_volume: ArrayLike, molar_mass: ArrayLike
) -> FloatArray:
    """Viscosity of smooth hard spheres in Pa·s, after Dymond (1974).

    1/μ = 14520·(V − 1.384·V0)/(√(M·T)·V0^(1/3)) per poise. Real alkanes are half again as thick.
    """
    free, V0 = _dymond_volumes(molar_volume, close_packed_volume)
    momentum = np.sqrt(positive("T", T) * grams("molar_mass", molar_mass))
    return physical(0.1 * momentum * np.cbrt(V0) / (14520 * free))


def _dymond_volumes(volume: ArrayLike, close_packed: ArrayLike) -> tuple[FloatArray, FloatArray]:
    V0 = cm3("close_packed_volume", close_packed)
    return physical(cm3("molar_volume", volume) - 1.384 * V0, _NO_FREE_VOLUME), V0


def free_volume_line(
    T: ArrayLike,
    *,
    molar_volume: ArrayLike,
    slope: ArrayLike,
    intercept_volume: ArrayLike,
    power: float = 0.5,
) -> FloatArray:
    """D = β·T^power·(V − V_D): Dymond's line for power 0.5, Batschinski and Hildebrand's for 1."""
    free = cm3("molar_volume", molar_volume) - cm3("intercept_volume", intercept_volume)
    rate = positive("slope", slope) * positive("T", T) ** power
    return physical(rate * free * CM3_PER_MOL, _NO_FREE_VOLUME)


def chen_davis_evans(T: ArrayLike, *, viscosity: ArrayLike, solute_radius: ArrayLike) -> FloatArray:
    """D in an alkane from the solute's Bondi radius, after Chen, Davis and Evans (1982).

    D·μ^p = A·T, p = 1.0741 − 0.8365/r, ln A = 5.9734/r − 7.3401, with D in 1e-9 m²/s, μ in mPa·s
    and r in Å. C8-C14 alkanes, 298-433 K, r from 1.9 to 4.3 Å; published error 7 %.

    >>> print(f"{chen_davis_evans(298, viscosity=0.5123e-3, solute_radius=1.88e-10):.3g}")
    7.06e-09

    J. Chem. Phys. 77, 2540 (1982).
    """
    r = length("solute_radius", solute_radius) / ANGSTROM
    p = physical(1.0741 - 0.8365 / r, "the solute is too small for the formula")
    A = np.exp(5.9734 / r - 7.3401)
    return physical(1e-9 * A * positive("T", T) / centipoise(viscosity) ** p)


def matthews_akgerman_slope(
    *,
    solute_molar_mass: ArrayLike,
    solute_diameter: ArrayLike,
    solvent_diameter: ArrayLike,
    solute_class: str,
) -> FloatArray:
    """β of the ``free_volume_line`` after Matthews and Akgerman: a·M1^b·(σ1/σ2)³, in SI units.

    The diameters are Bondi's. ``solute_class`` is "n-alkane", "gas" (H₂, CO, CO₂) or "noble gas".
    """
    if solute_class not in SOLUTE_CLASSES:
        raise InputError(
            f"solute_class is one of {', '.join(SOLUTE_CLASSES)}, not {solute_class!r}"
        )
    a, b, _ = SOLUTE_CLASSES[solute_class]
    sizes = length("solute_diameter", solute_diameter) / length(
        "solvent_diameter", solvent_diameter
    )
    mass = grams("solute_molar_mass", solute_molar_mass)
    return physical(1e-9 / CM3_PER_MOL * a * mass**b * sizes**3)


def matthews_akgerman(
    T: ArrayLike,
    *,
    solvent_molar_volume: ArrayLike,
    critical_volume: ArrayLike,
    solute_molar_mass: ArrayLike,
    solute_diameter: ArrayLike,
    solvent_diameter: ArrayLike,
    solute_class: str,
) -> FloatArray:
    """D in an n-alkane near saturation, after Matthews and Akgerman (1987).

    D = β·√T·(V − V_D), with V_D about 0.3 of the solvent's critical volume. Use the older critical
    volumes that it was fitted on (432, 713 and 930 cm³/mol for C7, C12 and C16). Published error
    5.5 % for alkanes and 6.6 % for gases; methane comes out 67 % high.

    J. Chem. Phys. 87, 2285 (1987).
    """
    slope = matthews_akgerman_slope(
        solute_molar_mass=solute_molar_mass,
        solute_diameter=solute_diameter,
        solvent_diameter=solvent_diameter,
        solute_class=solute_class,
    )
    V_D = SOLUTE_CLASSES[solute_class][2] * cm3("critical_volume", critical_volume) * CM3_PER_MOL
    return free_volume_line(T, molar_volume=solvent_molar_volume, slope=slope, intercept_volume=V_D)
