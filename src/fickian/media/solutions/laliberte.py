"""Aqueous solutions after Laliberté, J. Chem. Eng. Data 54, 1725 (2009), as thermo has them.

His equations are sampled within the range that he gives for each solute, and refitted in our form,
which extrapolates safely and takes arrays.
"""

from typing import NamedTuple

import numpy as np

from fickian._base.constants import ZERO_CELSIUS
from fickian._base.types import FloatArray
from fickian.media.solutions.curves import Curve, design, ridge

SOURCE = "Laliberté's model, doi:10.1021/je8008123"
#: How far each term may lie from its estimate.
SPREAD = {
    "viscosity": np.array([3.0, 4.0, 5.0, 5.0, 6.0, 8.0, 15.0]),
    "volume": np.array([0.3, 0.5, 0.5, 0.5, 0.5, 0.5, 3.0]),
}
SIGMA = {"viscosity": 0.1, "volume": 0.005}
_SCATTER = {"viscosity": 0.003, "volume": 1e-4}
# Mass fractions: a range that ends lower says too little, and our form cannot follow one higher.
_WEAKEST, _STRONGEST = 0.02, 0.85


class Samples(NamedTuple):
    """``y`` is ln(μ/μ_water), or the volume in cm³ that the solute adds to a gram of solution."""

    w: FloatArray
    T: FloatArray
    y: FloatArray


def samples(cas: str, quantity: str) -> Samples | None:
    """Of "viscosity" or "volume"; None where he gives no constants."""
    from thermo import electrochem

    row = electrochem.Laliberte_data.loc[cas]
    suffix = ".1" if quantity == "viscosity" else ""
    low, high, w_max = (row[name + suffix] for name in ("Min T", "Max T", "Max w"))
    if not w_max > _WEAKEST:
        return None
    w_max = min(w_max, _STRONGEST)
    temperatures = np.linspace(low, high, 7) + ZERO_CELSIUS
    w, T = (grid.ravel() for grid in np.meshgrid(np.linspace(0, w_max, 13)[1:], temperatures))

    def at(w: float, T: float) -> float:
        if quantity == "viscosity":
            viscosity = electrochem.Laliberte_viscosity(T, [w], [cas])
            return float(np.log(viscosity / electrochem.Laliberte_viscosity_w(T)))
        density = electrochem.Laliberte_density(T, [w], [cas])
        return float(1000 / density - (1 - w) * 1000 / electrochem.Laliberte_density_w(T))

    return Samples(w, T, np.array(list(map(at, w, T))))


def curve(cas: str, quantity: str, estimate: Curve) -> Curve | None:
    """The ``estimate`` settles what his range leaves free, as at a single temperature."""
    if (sampled := samples(cas, quantity)) is None:
        return None
    w, T, y = sampled
    X = design(quantity, w, T)
    expected = np.array(estimate.terms)
    scatter = np.full(len(y), _SCATTER[quantity])
    terms = expected + ridge(X, y - X @ expected, scatter, SPREAD[quantity])
    limits = float(w.max()), float(T.min()), float(T.max())
    return Curve(tuple(terms.tolist()), SIGMA[quantity], SOURCE, *limits, estimate.slope)
