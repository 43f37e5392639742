"""Whether a compound is a liquid at the conditions asked."""

import math

import numpy as np

from fickian._base.checks import any_of, first_of
from fickian._base.constants import ATMOSPHERE, ZERO_CELSIUS
from fickian._base.numeric import exp, span
from fickian._base.provenance import Notice
from fickian._base.types import Mask, Values
from fickian.compounds.compound import Compound
from fickian.compounds.constants import Constants
from fickian.errors import InputError, NotLiquidError
from fickian.media.liquids.curves import Piece
from fickian.media.liquids.estimated import boiling_point, listed_boiling_point
from fickian.media.liquids.everyday import fixed_points

# How far below its melting point a liquid is taken as supercooled: the lesser of the two.
_SUPERCOOLING, _SUPERCOOLED_SHARE = 25.0, 0.1
#: Below about two thirds of the melting point every supercooled liquid is a glass.
GLASS_SHARE = 0.65
# Limits as shares of the boiling point, where the melting or critical point is not known.
_FROZEN_SHARE, _CRITICAL_SHARE = 0.3, 1.5
_COLDEST_IONIC, _HOTTEST_IONIC = 200.0, 700.0  # K
_NEAR_CRITICAL = 0.9
_WARM, _HEAVY = 340.0, 620.0  # K: a bath, and a boiling point above which few compounds are liquid
_LOWEST_PRESSURE = 1000.0  # Pa; a smaller number was meant in bar, kPa or MPa
_TROUTON = 10.6  # ΔH/(R·Tb)
# Simon's law, Tm·(1 + P/a)^b, with a (Pa) and b by judgement for a typical molecular liquid.
_SIMON_PRESSURE, _SIMON_POWER = 4e8, 0.38
_ROUNDING = 0.5  # K: water is asked for at 273 and 373.15 K.


def supercooling_limit(melting_point: float) -> float:
    return melting_point - min(_SUPERCOOLING, _SUPERCOOLED_SHARE * melting_point)


def refuse_vacuum(P: Values) -> None:
    if any_of(vacuum := P < _LOWEST_PRESSURE):
        raise InputError(
            f"P = {first_of(P, vacuum):g} Pa is nearly a vacuum; give its unit, as in "
            f"{first_of(P, vacuum):g}bar (a bare number is Pa), or leave it out",
            vacuum,
        )


class LiquidRange:
    """The temperatures between which one compound is liquid."""

    def __init__(
        self, compound: Compound, measured: Piece | None, listed: Constants | None = None
    ) -> None:
        if listed is None:
            listed = fixed_points(compound)._replace(boiling_point=listed_boiling_point(compound))
        self._name, self._listed, self._Tm = compound.name, listed, listed.melting_point
        self._is_metal = compound.is_metal
        self._Tb = (
            math.inf if compound.is_ionic else listed.boiling_point or boiling_point(compound)
        )
        self._Tc = listed.critical_temperature or _CRITICAL_SHARE * self._Tb
        if compound.is_ionic:
            self._Tc = max(_HOTTEST_IONIC, 2 * (self._Tm or 0))
        if self._Tm:
            self._coldest = supercooling_limit(self._Tm)
        else:
            self._coldest = _COLDEST_IONIC if compound.is_ionic else _FROZEN_SHARE * self._Tb
        self._surely_molten = self._Tm - _ROUNDING if self._Tm else math.inf
        if measured:  # Whoever measured its viscosity had a liquid.
            self._coldest = min(self._coldest, measured.T_min)
            self._Tc = self._Tc if listed.critical_temperature else max(self._Tc, measured.T_max)
            self._surely_molten = self._surely_molten if self._Tm else measured.T_min - _ROUNDING
        self._plain_to = min(self._Tb + _ROUNDING, _NEAR_CRITICAL * self._Tc)

    def contains(self, T: Values) -> Mask:
        return (self._coldest <= T) & (self._Tc > T)

    def is_molten(self, T: Values) -> Mask:
        """Like ``contains``, but a likely solid counts only where it is known to have melted."""
        return self.contains(T) & ((self._surely_molten <= T) | (not self.is_solid_when_warm))

    def is_supercritical(self, T: Values) -> Mask:
        return self._Tc <= T

    def is_gas(self, T: Values) -> Mask:
        """At ambient pressure."""
        return min(self._Tb, self._Tc) < T

    @property
    def is_solid_when_warm(self) -> bool:
        """Whether it stays solid in a warm bath, or looks like a sugar or a drug that would."""
        return self._coldest > _WARM or (self._surely_molten == math.inf and self._Tb > _HEAVY)

    def check(self, T: Values, P: Values | None, viscosity_is_given: bool = False) -> list[Notice]:
        """The warnings at these conditions; NotLiquidError where there is no liquid."""
        low, high = span(T)
        if P is None and self._surely_molten <= low and high <= self._plain_to:
            return []
        coldest = self._coldest_at(P)
        if viscosity_is_given:
            coldest = np.minimum(coldest, GLASS_SHARE * (self._Tm or math.inf))
        self._refuse_frozen(T, coldest > T)
        self._refuse_past_critical(T, self._Tc <= T)
        notices = [
            *self._supercooled_notices(T, P),
            self._boiling_notice(T) if P is None else self._vapour_notice(T, P),
            Notice(
                f"{self._name} is near {self._upper_limit()}, where estimates are unreliable",
                _NEAR_CRITICAL * self._Tc < T,
            ),
        ]
        return [notice for notice in notices if any_of(notice.where)]

    def _coldest_at(self, P: Values | None) -> Values:
        return self._coldest

    def _supercooled_notices(self, T: Values, P: Values | None) -> list[Notice]:
        warning = f"the melting point of {self._name} is not known: it is taken to be liquid"
        if self._Tm:
            warning = f"{self._name} melts at {self._Tm:.1f} K: it is taken as a supercooled liquid"
        notices = [Notice(warning, self._surely_molten > T)]
        if self._Tm and P is not None and not self._is_metal:
            raised = self._Tm * (1 + P / _SIMON_PRESSURE) ** _SIMON_POWER - _ROUNDING
            warning = f"{self._name} may freeze at this pressure: it is taken to stay liquid"
            notices.append(Notice(warning, (self._surely_molten <= T) & (raised > T)))
        return notices

    def _boiling_notice(self, T: Values) -> Notice:
        about = "" if self._listed.boiling_point else "about "
        return Notice(
            f"{self._name} boils at {about}{self._Tb:.0f} K: it is taken as a liquid under its "
            "own vapour pressure",
            self._Tb + _ROUNDING < T,
        )

    def _upper_limit(self) -> str:
        if self._listed.critical_temperature:
            return f"its critical point, {self._Tc:.0f} K"
        limit = "critical point" if math.isfinite(self._Tb) else "decomposition"
        return f"its {limit}, put at {self._Tc:.0f} K"

    def _refuse_frozen(self, T: Values, frozen: Mask) -> None:
        if not any_of(frozen):
            return
        first = first_of(T, frozen)
        melts = f" (it melts at {self._Tm:.1f} K)" if self._Tm else ""
        way_out = "choose a higher temperature or another solvent"
        if first < 150 and self._coldest <= first + ZERO_CELSIUS < self._Tc:
            way_out = f"did you mean {first:g}C?"
        raise NotLiquidError(f"{self._name} is not liquid at {first:g} K{melts}; {way_out}", frozen)

    def _refuse_past_critical(self, T: Values, past_critical: Mask) -> None:
        if any_of(past_critical):
            raise NotLiquidError(
                f"{self._name} is not liquid at {first_of(T, past_critical):g} K, past "
                f"{self._upper_limit()}; choose a lower temperature or another solvent",
                past_critical,
            )

    def _vapour_notice(self, T: Values, P: Values) -> Notice:
        """Where P is clearly below the vapour pressure, which is known only roughly."""
        refuse_vacuum(P)
        if not math.isfinite(self._Tb):
            return Notice("", False)
        slope = _TROUTON * self._Tb
        if (Pc := self._listed.critical_pressure) and self._listed.critical_temperature:
            slope = math.log(Pc / ATMOSPHERE) / (1 / self._Tb - 1 / self._Tc)
        vapour_pressure = ATMOSPHERE * exp(slope * (1 / self._Tb - 1 / T))
        return Notice(
            f"{self._name} would boil at the given P: it is taken as a liquid under its own "
            "vapour pressure",
            0.85 * vapour_pressure > P,
        )
