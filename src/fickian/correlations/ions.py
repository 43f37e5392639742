"""Ions and salts at infinite dilution. These are derived results, not checked against originals."""

import numpy as np
from numpy.typing import ArrayLike

from fickian._base.checks import finite, positive, require
from fickian._base.constants import FARADAY, GAS_CONSTANT
from fickian._base.types import FloatArray
from fickian.correlations._units import diffusivity, physical


def nernst_einstein(T: ArrayLike, *, conductance: ArrayLike, charge: ArrayLike) -> FloatArray:
    """D of one ion from its limiting conductance per equivalent at T, in S·m²/mol: RTλ/(|z|F²).

    >>> print(f"{nernst_einstein(298.15, conductance=50.1e-4, charge=1):.3g}")
    1.33e-09
    """
    lam = positive("conductance", conductance)
    require(lam < 1, "conductance must be in S·m²/mol, where it is about 0.005")
    return physical(GAS_CONSTANT * positive("T", T) * lam / (_size("charge", charge) * FARADAY**2))


def nernst_haskell(
    *,
    cation_diffusion: ArrayLike,
    anion_diffusion: ArrayLike,
    cation_charge: ArrayLike = 1,
    anion_charge: ArrayLike = -1,
) -> FloatArray:
    """D of a fully dissociated salt from those of its ions: (z₊ + |z₋|)/(|z₋|/D₊ + z₊/D₋)."""
    plus, minus = _size("cation_charge", cation_charge), _size("anion_charge", anion_charge)
    cations = minus / diffusivity("cation_diffusion", cation_diffusion)
    return physical(
        (plus + minus) / (cations + plus / diffusivity("anion_diffusion", anion_diffusion))
    )


def _size(name: str, charge: ArrayLike) -> FloatArray:
    return positive(f"the size of {name}", np.abs(finite(name, charge)))
