"""Jethani's own methods for organic liquids (PhD thesis, Oklahoma State University, 1985)."""

import numpy as np
from numpy.typing import ArrayLike

from fickian._base.checks import finite, fraction, non_negative, positive
from fickian._base.constants import GAS_CONSTANT
from fickian._base.types import FloatArray
from fickian.correlations._units import cm3, diffusivity, from_cm2, physical
from fickian.errors import InputError

# The (x, y, r) of A, of ln Dc with Dc in cm²/s, and of Tc in K.
_ALKANE = np.array(
    [[1.1731, 0.18227, 0.90992], [-8.9103, 0.06785, 0.80501], [234.2, 56.884, 0.90857]]
)
_HYDROXYL = np.array(
    [[2.9005, -0.1841, 0.08998], [3.0712, -2.36605, -0.61933], [219.6, -26.911, 0.03572]]
)
SERIES = {"n-alkane": _ALKANE, "1-alcohol": _ALKANE + _HYDROXYL}


def geometric_series(carbons: ArrayLike, *, x: float, y: float, r: float) -> FloatArray:
    """A property of a homologous series: x + y·(1 − rⁿ)/(1 − r) for n carbons."""
    n = positive("carbons", carbons)
    ratio = float(non_negative("r", r))
    terms = n if ratio == 1 else (1 - ratio**n) / (1 - ratio)
    return finite("x", x) + finite("y", y) * terms


def jethani_self(T: ArrayLike, *, carbons: ArrayLike, series: str | ArrayLike) -> FloatArray:
    """Self-diffusion in a homologous series, by Jethani's group contributions.

    ln D = ln Dc + A·(1 − Tc/T), where A, ln Dc and Tc are each a ``geometric_series``. ``series``
    is "n-alkane", "1-alcohol", or three rows of (x, y, r) for those three, with Dc in cm²/s. Fitted
    to C5-C18 alkanes at 185-440 K (2.7 %) and C1-C4 and C8 alcohols at 268-338 K (6.1 %).

    >>> print(f"{jethani_self(273, carbons=8, series='n-alkane'):.3g}")
    1.6e-09
    """
    rows = SERIES.get(series) if isinstance(series, str) else finite("series", series)
    if rows is None or rows.shape != (3, 3):
        raise InputError(f"series must be {', '.join(SERIES)} or three rows of (x, y, r)")
    A, ln_Dc, Tc = (geometric_series(carbons, x=x, y=y, r=r) for x, y, r in rows)
    return from_cm2(np.exp(ln_Dc + A * (1 - Tc / positive("T", T))))


def jethani_dilute(
    *, solvent_self_diffusion: ArrayLike, ln_gamma: ArrayLike, coordination_number: ArrayLike
) -> FloatArray:
    """D at infinite dilution from the solvent's own, by Jethani's equation 2-10.

    D = D_BB·(1 − 2·ln γ∞/Z), all at one temperature; ``scale_temperature`` carries it to others.
    Tested on organic pairs at 278-371 K, with an error of 15.8 %.
    """
    Z = positive("coordination_number", coordination_number)
    D = diffusivity("solvent_self_diffusion", solvent_self_diffusion)
    factor = 1 - 2 * finite("ln_gamma", ln_gamma) / Z
    return physical(D * factor, "the formula turns negative, as ln γ∞ is over Z/2")


def wilson_ln_gamma(
    T: ArrayLike,
    *,
    solute_molar_volume: ArrayLike,
    solvent_molar_volume: ArrayLike,
    solute_wilson_energy: ArrayLike,
    solvent_wilson_energy: ArrayLike,
) -> FloatArray:
    """ln γ∞ of a solute from Wilson's energies λAB − λAA and λAB − λBB, in J/mol.

    ln γ∞ = 1 − ln ΛAB − ΛBA, with ΛAB = (vB/vA)·exp[−(λAB − λAA)/RT] and liquid volumes at T.
    """
    RT = GAS_CONSTANT * positive("T", T)
    vA = cm3("solute_molar_volume", solute_molar_volume)
    ratio = cm3("solvent_molar_volume", solvent_molar_volume) / vA
    AB = ratio * np.exp(-finite("solute_wilson_energy", solute_wilson_energy) / RT)
    BA = np.exp(-finite("solvent_wilson_energy", solvent_wilson_energy) / RT) / ratio
    return finite("ln γ∞", 1 - np.log(AB) - BA)


def coordination_number(*, solute_volume: ArrayLike, solvent_volume: ArrayLike) -> FloatArray:
    """Solvent molecules around one of solute: Z = 10·(VA/VB)^(1/3), from Le Bas volumes.

    The thesis omits the formula that it used. This one of ours matches its table to 1.5 %.
    """
    return 10 * np.cbrt(cm3("solute_volume", solute_volume) / cm3("solvent_volume", solvent_volume))


def bearman(
    x: ArrayLike,
    *,
    tracer: ArrayLike,
    solute_molar_volume: ArrayLike,
    solvent_molar_volume: ArrayLike,
    thermodynamic_factor: ArrayLike,
) -> FloatArray:
    """Mutual D of a regular solution from the solute's tracer coefficient, after Bearman (1961).

    D = D_A*·Γ·(x·vA + (1 − x)·vB)/vB, for molecules alike in size and shape.

    J. Phys. Chem. 65, 1961 (1961), as given by Jethani.
    """
    share, vA = fraction("x", x), cm3("solute_molar_volume", solute_molar_volume)
    swelling = 1 - share + share * vA / cm3("solvent_molar_volume", solvent_molar_volume)
    factor = positive("thermodynamic_factor", thermodynamic_factor)
    return physical(diffusivity("tracer", tracer) * swelling * factor)
