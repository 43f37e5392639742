"""A property against temperature, joined without steps from pieces of several sources."""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from typing import TypeAlias

import numpy as np

from fickian import data
from fickian._base.numeric import exp, hypot, in_blocks, log, span
from fickian._base.provenance import Notice, Property
from fickian._base.types import Values

Function: TypeAlias = Callable[[Values], Values]

VISCOSITY, VOLUME = "Pa·s", "m³/mol"
#: What the quantity with each unit is called in messages and in our files.
QUANTITY = {VISCOSITY: "viscosity", VOLUME: "density"}
#: A curve is trusted this many K past its measurements: 298 K is as good as 298.15 K.
MARGIN = 2.0
# Sources that differ by more than this in the logarithm, where they meet, are not joined.
_MISMATCH = {VISCOSITY: 0.15, VOLUME: 0.015}
# An extrapolation takes its slope from this many K at the end of the curve.
_SECANT = 25.0
# Walther's rule: ln ln(viscosity/floor) is close to a straight line in ln T, of about this slope.
_LN_FLOOR, _TYPICAL_SLOPE = math.log(1e-6), -0.5


def to_walther(ln_viscosity: Values) -> Values:
    return log(ln_viscosity - _LN_FLOOR)


def from_walther(y: Values) -> Values:
    ln_viscosity = exp(y)
    ln_viscosity += _LN_FLOOR
    return ln_viscosity


@dataclass(frozen=True, slots=True)
class Piece:
    """The logarithm of a property from one source, between two temperatures.

    Its standard error is ``sigma``, with ``further_sigma`` of T added in quadrature. ``value`` is
    the property itself, for a formula that has no need of logarithms.
    """

    T_min: float
    T_max: float
    ln: Function
    sigma: float
    source: str
    warning: str = ""
    further_sigma: Function | None = None
    value: Function | None = None

    @property
    def is_curve(self) -> bool:
        """False for a measurement at one temperature."""
        return self.T_max > self.T_min

    def evaluate(self, T: Values, unit: str) -> Property:
        function = self.value or self._exp_of_ln
        value = function(T) if isinstance(T, float) else in_blocks(lambda T: (function(T),), T)[0]
        sigma = hypot(self.sigma, self.further_sigma(T)) if self.further_sigma else self.sigma
        notices = (Notice(self.warning),) if self.warning else ()
        return Property(value, unit, self.source, sigma, notices)

    def shifted(self, offset: float) -> "Piece":
        ln = self.ln
        return replace(self, ln=lambda T: ln(T) + offset, value=None)

    def _exp_of_ln(self, T: Values) -> Values:
        return exp(self.ln(T))


@dataclass(frozen=True)
class Curve:
    """A property at any temperature. ``all_pieces`` is called only if ``first`` does not reach."""

    first: Piece | None
    all_pieces: Callable[[], tuple[Piece, ...]]
    unit: str

    def at(self, T: Values) -> Property:
        low, high = span(T)
        if (first := self.first) and first.T_min <= low and high <= first.T_max:
            return first.evaluate(T, self.unit)
        return evaluate(self._pieces, T, self.unit)

    @cached_property
    def _pieces(self) -> tuple[Piece, ...]:
        return self.all_pieces()


def evaluate(pieces: Sequence[Piece], T: Values, unit: str) -> Property:
    """The property from pieces that follow each other and cover every temperature."""
    low, high = span(T)
    needed = [piece for piece in pieces if piece.T_min <= high and low <= piece.T_max]
    if len(needed) == 1 or isinstance(T, float):
        return min(needed, key=_trust).evaluate(T, unit)
    value, sigma, left = np.empty_like(T), np.empty_like(T), np.ones(T.shape, dtype=bool)
    notices, sources = [], []
    for piece in sorted(needed, key=_trust):
        inside = left & (piece.T_min <= T) & (piece.T_max >= T)
        if inside.any():
            part = piece.evaluate(T[inside], unit)
            value[inside], sigma[inside], left[inside] = part.value, part.sigma, False
            notices += [Notice(notice.text, inside) for notice in part.notices]
            sources.append(piece.source)
    return Property(value, unit, "; ".join(dict.fromkeys(sources)), sigma, tuple(notices))


def _trust(piece: Piece) -> tuple[bool, float, float]:
    """Where two pieces meet, the point belongs to the better one."""
    return bool(piece.warning), piece.sigma, piece.T_max - piece.T_min


def joined(first: Piece | None, candidates: Sequence[Piece], unit: str) -> list[Piece]:
    """The first piece, carried on by each candidate that reaches further and agrees with it."""
    pieces = [first] if first else list(candidates[:1])
    for candidate in candidates:
        low, high = pieces[0], pieces[-1]
        reaches_lower = candidate.T_min < low.T_min <= candidate.T_max
        if reaches_lower and (met := _meet(low, candidate, low.T_min, unit)):
            pieces.insert(0, replace(met, T_max=low.T_min))
        reaches_higher = candidate.T_min <= high.T_max < candidate.T_max
        if reaches_higher and (met := _meet(high, candidate, high.T_max, unit)):
            pieces.append(replace(met, T_min=high.T_max))
    return pieces


def _meet(inner: Piece, outer: Piece, T: float, unit: str) -> Piece | None:
    offset = float(inner.ln(T) - outer.ln(T))
    if abs(offset) > _MISMATCH[unit]:
        return None
    return replace(outer.shifted(offset), sigma=math.hypot(inner.sigma, outer.sigma, offset))


def extrapolated(pieces: Sequence[Piece], unit: str, name: str) -> tuple[Piece, ...]:
    """The pieces, with one more at each end that runs on without limit, and warns."""
    low, high = pieces[0].T_min, pieces[-1].T_max
    what = f"the {QUANTITY[unit]} of {name}"
    warning = f"{what} is extrapolated from data between {low:.0f} and {high:.0f} K"
    errors = data.read_json("extrapolation.json")[QUANTITY[unit]]

    def beyond(edge: Piece, T: float, side: str, T_min: float, T_max: float) -> Piece:
        line, at_edge = line_beyond(pieces, T, unit), float(edge.ln(T))
        sigma = float(edge.evaluate(T, unit).sigma)
        share, power = errors[side]
        source = f"{edge.source}, extrapolated"

        def further_sigma(T: Values) -> Values:
            error: Values = share * abs(line(T) - at_edge) ** power
            return error

        return Piece(T_min, T_max, line, sigma, source, warning, further_sigma)

    below = beyond(pieces[0], low, "colder", 0.0, low)
    return below, *pieces, beyond(pieces[-1], high, "hotter", high, math.inf)


def line_beyond(pieces: Sequence[Piece], edge: float, unit: str) -> Function:
    """The secant through one end of the pieces: Walther's line for viscosity, else straight."""
    low, high = pieces[0].T_min, pieces[-1].T_max
    inside = min(low + _SECANT, high) if edge == low else max(high - _SECANT, low)
    at_edge, at_inside = (
        float(next(piece for piece in pieces if piece.T_max >= T).ln(T)) for T in (edge, inside)
    )
    if unit == VOLUME:
        return lambda T: at_edge + (at_inside - at_edge) / (inside - edge) * (T - edge)
    rise = to_walther(at_inside) - to_walther(at_edge)
    return walther_line(edge, at_edge, float(rise) / math.log(inside / edge))


def walther_line(T_0: float, ln_viscosity: float, slope: float = _TYPICAL_SLOPE) -> Function:
    start = to_walther(ln_viscosity)
    return lambda T: from_walther(start + slope * log(T / T_0))


def through_point(
    point: Piece, shape: Function, error_share: float, unit: str, name: str
) -> tuple[Piece, Piece]:
    """A curve of this shape through one measurement. It errs by a share of its change."""
    T_0 = point.T_min
    at_point, origin = float(point.ln(T_0)), float(shape(T_0))
    moved = replace(
        point,
        ln=lambda T: shape(T) + (at_point - origin),
        further_sigma=lambda T: error_share * (shape(T) - origin),
    )
    warning = f"the {QUANTITY[unit]} of {name} is extrapolated from data at {T_0:.0f} K"
    return (
        replace(moved, T_min=T_0 - MARGIN, T_max=T_0 + MARGIN),
        replace(moved, T_min=0.0, T_max=math.inf, warning=point.warning or warning),
    )
