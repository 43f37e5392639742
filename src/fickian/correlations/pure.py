"""Self-diffusion of pure liquids.

In the equations D is in cm²/s, μ in mPa·s and volumes in cm³/mol. Except for Holz's curve they are
taken from Jethani's thesis (Oklahoma State University, 1985), not checked against the originals.
"""

import numpy as np
from numpy.typing import ArrayLike

from fickian._base.checks import finite, positive, require
from fickian._base.constants import CALORIE, GAS_CONSTANT
from fickian._base.types import FloatArray
from fickian.correlations._units import centipoise, cm3, diffusivity, from_cm2, physical
from fickian.errors import InputError, MethodError

_WATER_D, _WATER_T, _WATER_POWER = 1.635e-8, 215.05, 2.063
_CARBON_CARBON, _HYDROXYL = 31.22, 80.2
# The C-H increment, which steps with the chain length: (fewest carbons, most, increment).
_CARBON_HYDROGEN = {
    "n-alkane": ((5, 7, 62.44), (8, 12, 64.68), (14, 18, 78.05)),
    "1-alcohol": ((1, 4, 84.76), (8, 8, 86.98)),
}


def arrhenius(T: ArrayLike, *, D0: ArrayLike, activation_energy: ArrayLike) -> FloatArray:
    """D = D0·exp(−E/RT), with E in J/mol."""
    energy = finite("activation_energy", activation_energy)
    return physical(positive("D0", D0) * np.exp(-energy / (GAS_CONSTANT * positive("T", T))))


def ertl_dullien_energy(carbons: ArrayLike) -> FloatArray:
    """Activation energy of self-diffusion of a C5-C20 n-alkane: −6.11 + 8.04·ln N kJ/mol.

    The result is in J/mol. Ertl and Dullien, AIChE J. 19, 1215 (1973).
    """
    energy = 1e3 * (-6.11 + 8.04 * np.log(positive("carbons", carbons)))
    return physical(energy, "the activation energy turns negative for so short a chain")


def van_geet_adamson(T: ArrayLike, *, activation_energy: ArrayLike) -> FloatArray:
    """Self-diffusion of an n-alkane from its activation energy, after Van Geet and Adamson (1965).

    log10 D = −3.28 − E·[1000/(2.3·R·T) − 0.179], E in kcal/mol. C5-C32, −50 to 300 °C, about 5 %.

    Ind. Eng. Chem. 57(7), 62 (1965).
    """
    E = positive("activation_energy", activation_energy) / (1e3 * CALORIE)
    return from_cm2(10 ** (-3.28 - E * (1000 / (2.3 * 1.987 * positive("T", T)) - 0.179)))


def dullien(
    T: ArrayLike, *, viscosity: ArrayLike, molar_volume: ArrayLike, critical_volume: ArrayLike
) -> FloatArray:
    """Self-diffusion after Dullien (1972): 0.124e-7·Vc^(2/3)·RT/(μ·v).

    Published error 4 %; not for methanol or ethanol.

    >>> D = dullien(298, viscosity=0.2976e-3, molar_volume=131.62e-6, critical_volume=369.5e-6)
    >>> print(f"{D:.3g}")
    4.04e-09

    AIChE J. 18, 62 (1972).
    """
    constant = 0.124e-7 * GAS_CONSTANT * cm3("critical_volume", critical_volume) ** (2 / 3)
    viscosity_volume = centipoise(viscosity) * cm3("molar_volume", molar_volume)
    return from_cm2(constant * positive("T", T) / viscosity_volume)


def vadovic_colver(
    T: ArrayLike, *, viscosity: ArrayLike, molar_volume: ArrayLike, melting_volume: ArrayLike
) -> FloatArray:
    """Self-diffusion after Vadovic and Colver (1972): 0.216e-6·vm^(2/3)·T/(μ·v).

    vm is the liquid's volume at the melting point. Published error 6 %.

    AIChE J. 18, 1264 (1972).
    """
    constant = 0.216e-6 * cm3("melting_volume", melting_volume) ** (2 / 3)
    viscosity_volume = centipoise(viscosity) * cm3("molar_volume", molar_volume)
    return from_cm2(constant * positive("T", T) / viscosity_volume)


def tyn_calus_self(T: ArrayLike, *, molar_volume: ArrayLike, constitution: ArrayLike) -> FloatArray:
    """Self-diffusion after Tyn and Calus (1975): T·(v/[M])^7.7.

    The constitutive constant [M] is a pure number, in the paper's units. Published error 12 %.

    Trans. Inst. Chem. Eng. 53, 44 (1975).
    """
    ratio = cm3("molar_volume", molar_volume) / positive("constitution", constitution)
    require(ratio < 1, "constitution is in the paper's units, in which hexane has 1030")
    return from_cm2(positive("T", T) * ratio**7.7)


def tyn_calus_constitution(carbons: int, *, series: str) -> float:
    """[M] of an "n-alkane" or a "1-alcohol", from increments backed out of Jethani's tables."""
    for fewest, most, increment in _CARBON_HYDROGEN.get(series, ()):
        if fewest <= carbons <= most:
            rest = increment if series == "n-alkane" else _HYDROXYL
            return _CARBON_CARBON * (carbons - 1) + (2 * carbons + 1) * increment + rest
    raise MethodError(
        "its bond increments are known only for C5-C12 and C14-C18 n-alkanes, and for C1-C4 and "
        "C8 1-alcohols"
    )


def tyn_calus_constitution_from(
    T: ArrayLike, *, D: ArrayLike, molar_volume: ArrayLike
) -> FloatArray:
    """[M] from one measured self-diffusion coefficient."""
    ratio = from_cm2(positive("T", T)) / diffusivity("D", D)
    return physical(cm3("molar_volume", molar_volume) * ratio ** (1 / 7.7))


def holz(T: ArrayLike) -> FloatArray:
    """Self-diffusion of water, 273-373 K: 1.635e-8·(T/215.05 − 1)^2.063 m²/s.

    >>> print(f"{holz(298.15):.4g}")
    2.299e-09

    Holz, Heil and Sacco, Phys. Chem. Chem. Phys. 2, 4740 (2000); not checked against the original.
    """
    above = physical(positive("T", T) / _WATER_T - 1, f"water's curve ends at {_WATER_T} K")
    return physical(_WATER_D * above**_WATER_POWER)


def tyn_duhring(
    T: ArrayLike, *, T1: ArrayLike, D1: ArrayLike, T2: ArrayLike, D2: ArrayLike
) -> FloatArray:
    """Self-diffusion from two measurements, by Tyn's Dühring rule (1976).

    The temperature at which water has the same D is linear in T. Holz's curve stands in for Tyn's
    chart. 0-100 °C; published error 2 %.

    >>> print(f"{tyn_duhring(298, T1=273, D1=3.0e-9, T2=353, D2=7.3e-9):.3g}")
    4.14e-09

    Processing 22, 25 (1976).
    """
    first, second = (
        _WATER_T * (1 + (diffusivity(name, D) / _WATER_D) ** (1 / _WATER_POWER))
        for name, D in (("D1", D1), ("D2", D2))
    )
    apart = positive("T2", T2) - positive("T1", T1)
    require(apart * (second - first) > 0, "the two measurements must have D rising with T")
    water = first + (second - first) * (positive("T", T) - positive("T1", T1)) / apart
    return holz(physical(water))


def riazi_daubert(
    T: ArrayLike,
    *,
    critical_temperature: ArrayLike,
    critical_diffusion: ArrayLike,
    acentric_factor: ArrayLike,
    reduced_temperatures: ArrayLike,
    first_curve: ArrayLike,
    second_curve: ArrayLike,
) -> FloatArray:
    """Self-diffusion by corresponding states, after Riazi and Daubert (1980).

    D/Dc = (0.4 − ω)·D1(Tr) + (0.2 − ω)·D2(Tr). The paper gives D1 and D2 only as a graph, so pass
    points read from it; they are interpolated linearly. At Tr = 1 they are 5 and −5.

    AIChE J. 26, 386 (1980).
    """
    nodes = positive("reduced_temperatures", reduced_temperatures)
    curves = finite("first_curve", first_curve), finite("second_curve", second_curve)
    if nodes.ndim != 1 or nodes.size < 2 or any(curve.shape != nodes.shape for curve in curves):
        raise InputError("reduced_temperatures and both curves must be lists of one length, over 1")
    require(bool((np.diff(nodes) > 0).all()), "reduced_temperatures must rise")
    Tr = positive("T", T) / positive("critical_temperature", critical_temperature)
    inside = (nodes[0] <= Tr) & (Tr <= nodes[-1])
    require(inside, "the curves do not reach this reduced temperature; extend them", MethodError)
    omega = finite("acentric_factor", acentric_factor)
    first, second = (np.interp(Tr, nodes, curve) for curve in curves)
    reduced = (0.4 - omega) * first + (0.2 - omega) * second
    return physical(diffusivity("critical_diffusion", critical_diffusion) * reduced)
