"""How pressure thickens a liquid, from a model fitted by training/viscosity_pressure.py."""

import math

from fickian import data
from fickian._base.checks import any_of, require
from fickian._base.constants import ATMOSPHERE
from fickian._base.kernel import KernelModel
from fickian._base.numeric import excess, hypot, log
from fickian._base.provenance import Notice, Property
from fickian._base.types import Values
from fickian.compounds.compound import Compound
from fickian.errors import MethodError
from fickian.media.liquids.curves import to_walther
from fickian.media.liquids.descriptors import liquid_features
from fickian.media.liquids.estimated import boiling_point
from fickian.media.liquids.lucas import ERROR_SHARE, Lucas

#: In Pa. No measurement lies higher, and most liquids have frozen by then.
HIGHEST = 1e9
#: In Pa. Below this the change is under a percent, and needs no warning.
NEGLIGIBLE = 1e6
_SCALE = 1e8
_NEVER_BOILS = 1000.0  # K, for ionic liquids
_FEATURES = ("size", "mass", "hydroxyls", "donors", "aromatic_atoms", "ring_atoms", "methyls", "F")


def describe(compound: Compound) -> tuple[dict[str, float], float]:
    """The model's features and the boiling point."""
    Tb = _NEVER_BOILS if compound.is_ionic else boiling_point(compound)
    features = liquid_features(compound, Tb)
    kinds = {"ionic": float(compound.is_ionic), "water": float(compound.smiles == "O")}
    return {name: features[name] for name in _FEATURES} | kinds, Tb


def terms(T: Values, P: Values, viscosity: Values, Tb: float) -> list[Values]:
    """The terms of ln(viscosity at P / viscosity at ambient pressure)."""
    p = excess(P, ATMOSPHERE) / _SCALE
    ln_p = log(1 + p)
    walther = to_walther(log(viscosity)) - 2.0
    # A liquid near its critical point is soft, and stiffens within the first few MPa.
    near_critical = log(1 + 10 * p) * (T / Tb / 1.4) ** 8
    rest = p - ln_p
    return [ln_p, ln_p * walther, ln_p * walther * walther, rest, rest * walther, near_critical]


class Compression:
    """The effect of pressure on one liquid's viscosity."""

    def __init__(self, compound: Compound, model: KernelModel | None = None) -> None:
        model = model or data.kernel_model("viscosity_pressure")
        parent = compound.protonated()
        features, self._Tb = describe(parent)
        self._coefficients, _ = model.predict(features)
        hottest, self._highest = model.constants["highest_measured"].get(parent.inchikey, (0, 0))
        self._lucas = None if parent.is_ionic else Lucas(parent, self._Tb, hottest)
        self._relative_sigma = model.constants["relative_sigma"]
        reach = f"above {self._highest / 1e6:.0f} MPa " if self._highest else ""
        self._warning = (
            f"the effect of pressure {reach}on the viscosity of {compound.name} is estimated "
            "from other liquids"
        )

    def apply(self, ambient: Property, T: Values, P: Values) -> Property:
        require(P <= HIGHEST, "no viscosity is known above 1 GPa", MethodError)
        parts = terms(T, P, ambient.value, self._Tb)
        change = sum(c * part for c, part in zip(self._coefficients, parts, strict=True))
        guessed = max(1.1 * self._highest, NEGLIGIBLE) < P
        measured, estimated = self._relative_sigma
        sigma = (measured + (estimated - measured) * guessed) * change
        if self._lucas and any_of((weight := self._lucas.weight(T)) > 0):
            hot = self._lucas.change(T, P)
            disagreement = weight * (1 - weight) * (hot - change)
            sigma = hypot(sigma + weight * (ERROR_SHARE * hot - sigma), disagreement)
            change = change + weight * (hot - change)
        notices = (Notice(self._warning, guessed),) if any_of(guessed) else ()
        return Property(
            ambient.value * math.e**change,
            ambient.unit,
            f"{ambient.source}; corrected for pressure",
            hypot(ambient.sigma, sigma),
            ambient.notices + notices,
        )
