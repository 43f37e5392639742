"""Several solutes in a blend of liquids, from the curve of each solute in each liquid.

As in Laliberté's model, each curve is read at the mass fraction of all the solutes together, and
counts by its own solute's share of them. The liquids count by their shares of the solvent.
"""

from collections.abc import Callable, Iterator
from functools import cached_property
from typing import NamedTuple

import numpy as np

from fickian._base.checks import any_of
from fickian._base.numeric import excess, exp, hypot, stacked
from fickian._base.provenance import Notice, Property
from fickian._base.types import Mask, Values
from fickian.compounds.compound import Compound
from fickian.media.liquid import liquid
from fickian.media.solutions import estimated, seawater, sources
from fickian.media.solutions.curves import Curve, crowding

# What an extrapolation adds to the relative error of a curve of viscosity, by judgement: far past
# its strongest solution, and for each K.
_EXTRAPOLATED_SIGMA, _SIGMA_PER_KELVIN = 0.15, 0.0015
# Likewise for an estimate, for each unit of mass fraction past those that set its error.
_ESTIMATED_SIGMA = 0.5
# The share of the effect on ln μ that is in doubt where solutes or liquids mix, and at 100 MPa.
_MIXING_SIGMA, _PRESSURE_SIGMA = 0.1, 0.15
# A doubt about ln μ below this needs no warning.
_NEGLIGIBLE = 0.005
# The mass fraction above which a solute that is liquid when pure counts as a melt.
_MELT = 0.5


class _Term(NamedTuple):
    """One solute in one liquid; ``share`` is its part of the medium's mass."""

    what: str
    share: Values
    curve: Curve | seawater.SeaCurve


class Solution:
    """``solutes`` has mass fractions of the medium, and ``liquids`` those of the solvent alone."""

    def __init__(self, solutes: dict[Compound, Values], liquids: dict[Compound, Values]) -> None:
        self.solutes, self.liquids = solutes, liquids
        self.w: Values = sum(solutes.values())

    def relative_viscosity(self, T: Values, P: Values | None) -> Property:
        """The viscosity over that of the solvent, which carries the whole effect of pressure."""
        scale, notices = crowding(self.w), []
        ln_ratio: Values = 0.0
        sigma: Values = 0.0
        for what, share, curve in self._viscosity_terms:
            too_strong, kelvin = excess(self.w, curve.w_max), curve.kelvin_beyond(T)
            value = curve.at(self.w, T)
            beyond = (
                _EXTRAPOLATED_SIGMA * too_strong / (self.w + 1e-300) + _SIGMA_PER_KELVIN * kelvin
            )
            if not curve.w_max:
                beyond = _ESTIMATED_SIGMA * excess(self.w, estimated.CALIBRATED_TO)
            doubt = (np.abs(value) + 1) * beyond
            term_sigma = share * scale * hypot(curve.sigma, doubt)
            ln_ratio = ln_ratio + share * scale * value
            sigma = sigma + term_sigma
            if not curve.w_max:
                notices.append(_notice(what, "estimated from its structure", term_sigma))
            else:
                how = f"extrapolated from data up to {100 * curve.w_max:.2g} wt% at {_range(curve)}"
                notices.append(_notice(what, how, share * scale * doubt / 3))
        doubt = _MIXING_SIGMA * self._unevenness + _PRESSURE_SIGMA * (0.0 if P is None else P / 1e8)
        sigma = hypot(sigma, doubt * ln_ratio)
        source = _sources(self._viscosity_terms)
        warned = tuple(notice for notice in notices if any_of(notice.where))
        return Property(exp(ln_ratio), "", source, sigma, warned)

    def is_melt(self, T: Values) -> Mask:
        """Where the main solute is itself a liquid, as an acid is, or a solid when hot."""
        if not any_of(self.w > _MELT) or self._main.is_ionic:
            return False
        return (self.w > _MELT) & liquid(self._main).range.is_molten(T)

    def towards_melt(self, T: Values, P: Values | None, solvent: Values) -> Property:
        """As ``relative_viscosity``, but past its data a curve runs straight to the pure melt."""
        melt, edge = self.is_melt(T), min(max(self.measured_to, _MELT), 0.99)
        way = melt * excess(self.w, edge) / (1 - edge)
        kept = np.where(way > 0, edge / np.maximum(self.w, edge), 1.0)[()]
        at_edge = Solution({solute: w * kept for solute, w in self.solutes.items()}, self.liquids)
        ratio = at_edge.relative_viscosity(T, P)
        if not any_of(way > 0):
            return ratio
        pure = liquid(self._main).viscosity_in_mixtures(T, P)
        bridged = f"the viscosity of so strong a solution of {self._main.name} is interpolated"
        return ratio._replace(
            value=ratio.value ** (1 - way) * (pure.value / solvent) ** way,
            sigma=hypot((1 - way) * ratio.sigma + way * pure.sigma, way * (1 - way)),
            notices=(*ratio.notices, Notice(bridged, way > 0)),
        )

    @cached_property
    def _main(self) -> Compound:
        return max(self.solutes, key=lambda solute: float(np.max(self.solutes[solute])))

    def volume(self, T: Values) -> Property:
        """In m³ for a kg of the medium, what the solutes add; ``sigma`` is in that unit too."""
        terms = self._volume_terms
        volume = sum(share * curve.at(self.w, T) for _, share, curve in terms)
        sigma = sum(
            share * (curve.sigma + 0.1 * excess(self.w, curve.w_max or 1))
            for _, share, curve in terms
        )
        return Property(volume / 1000, "m³/kg", _sources(terms), sigma / 1000)

    @cached_property
    def _viscosity_terms(self) -> list[_Term]:
        return list(self._terms(sources.viscosity_curve, seawater.VISCOSITY))

    @cached_property
    def _volume_terms(self) -> list[_Term]:
        return list(self._terms(sources.volume_curve, seawater.VOLUME))

    def _terms(
        self, curve_of: Callable[[Compound, Compound], Curve], sea_curve: seawater.SeaCurve
    ) -> Iterator[_Term]:
        for solvent, share in self.liquids.items():
            salinity = self._salinity if solvent.is_water else 0.0
            if any_of(salinity > 0):
                yield _Term("sea salt", salinity * share, sea_curve)
            for solute, w in self.solutes.items():
                rest = w - salinity * seawater.SHARES.get(solute.smiles, 0.0)
                if not any_of(salinity > 0) or any_of(rest > 1e-9 * w):
                    yield _Term(solute.name, rest * share, curve_of(solute, solvent))

    @cached_property
    def _salinity(self) -> Values:
        """The mass fraction of salts that are there in the proportions of the sea."""
        present = {solute.smiles: w for solute, w in self.solutes.items()}
        if not present.keys() >= seawater.SHARES.keys():
            return 0.0
        each = stacked(present[smiles] / share for smiles, share in seawater.SHARES.items())
        salinity: Values = np.minimum(each.min(axis=-1), seawater.MOST_SALINE)
        return salinity

    @cached_property
    def _unevenness(self) -> Values:
        """0 for one solute in one liquid, and towards 1 for many of either."""
        return 1 - sum(term.share**2 for term in self._viscosity_terms) / (self.w**2 + 1e-300)

    @property
    def measured_to(self) -> float:
        """The mass fraction up to which a curve of viscosity rests on data."""
        return max(term.curve.w_max for term in self._viscosity_terms)


def _notice(what: str, how: str, sigma: Values) -> Notice:
    where: Mask = sigma > _NEGLIGIBLE
    return Notice(f"the effect of {what} on the viscosity is {how}", where)


def _range(curve: Curve | seawater.SeaCurve) -> str:
    low, high = f"{curve.T_min:.0f}", f"{curve.T_max:.0f}"
    return f"{low} K" if low == high else f"{low} to {high} K"


def _sources(terms: list[_Term]) -> str:
    """Those of the solutes that matter: a buffer's traces would bury its salt."""
    largest = max(np.max(term.share) for term in terms)
    main = (term for term in terms if np.max(term.share) >= 0.2 * largest)
    return "; ".join(dict.fromkeys(term.curve.source for term in main))
