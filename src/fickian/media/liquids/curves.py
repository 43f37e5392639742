"""A property against temperature, joined without steps from pieces of several sources."""

import math
from collections.abc import Callable, Iterable
from dataclasses import dataclass, replace

import numpy as np

from fickian._base.numeric import exp, hypot, log, span
from fickian._base.provenance import Notice, Property
from fickian._base.types import Values

# Sources that differ by more than this in the logarithm, where they meet, are not joined.
_MISMATCH = {"Pa·s": 0.15, "m³/mol": 0.015}
# An extrapolation takes its slope from this many K at the curve's end, and errs by this share.
_SECANT, _SIGMA_PER_LN = 25.0, 0.2
# Walther's rule: ln ln(viscosity/floor) is close to a straight line in ln T.
_LN_FLOOR = math.log(1e-6)


def to_walther(ln_viscosity: Values) -> Values:
    return log(ln_viscosity - _LN_FLOOR)


def from_walther(y: Values) -> Values:
    ln_viscosity = exp(y)
    ln_viscosity += _LN_FLOOR
    return ln_viscosity


@dataclass(frozen=True, slots=True)
class Piece:
    """The logarithm of a property from one source, between two temperatures.

    Its standard error is ``sigma``, and grows by ``sigma_per_ln`` times the change from ``origin``.
    """

    T_min: float
    T_max: float
    ln: Callable[[Values], Values]
    sigma: float
    source: str
    warning: str = ""
    sigma_per_ln: float = 0.0
    origin: float = 0.0

    def evaluate(self, T: Values, unit: str) -> Property:
        ln = self.ln(T)
        sigma: Values = self.sigma
        if self.sigma_per_ln:
            sigma = hypot(sigma, self.sigma_per_ln * (ln - self.origin))
        notices = (Notice(self.warning),) if self.warning else ()
        return Property(exp(ln), unit, self.source, sigma, notices)

    def shifted(self, offset: float) -> "Piece":
        ln = self.ln
        return replace(self, ln=lambda T: ln(T) + offset)


def evaluate(pieces: tuple[Piece, ...], T: Values, unit: str) -> Property:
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


def _trust(piece: Piece) -> tuple[bool, float]:
    """Where two pieces meet, the point belongs to the better one."""
    return bool(piece.warning), piece.sigma


def join(first: Piece, candidates: Iterable[Piece], unit: str) -> list[Piece]:
    """The first piece, carried on by each other one that reaches further and agrees with it."""
    pieces = [first]
    for candidate in candidates:
        low, high = pieces[0], pieces[-1]
        if candidate.T_min < low.T_min <= candidate.T_max and (
            met := _meet(low, candidate, low.T_min, unit)
        ):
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


def extrapolated(pieces: list[Piece], unit: str, what: str) -> tuple[Piece, ...]:
    """The pieces, with one more at each end that runs on without limit, and warns."""
    low, high = pieces[0].T_min, pieces[-1].T_max
    warning = f"{what} is extrapolated from data between {low:.0f} and {high:.0f} K"
    step = min(_SECANT, high - low)

    def ln(T: float) -> float:
        return float(next(piece for piece in pieces if piece.T_max >= T).ln(T))

    def beyond(edge: Piece, T: float, inside: float, T_min: float, T_max: float) -> Piece:
        line = (_walther_line if unit == "Pa·s" else _straight_line)(T, ln(T), inside, ln(inside))
        source = f"{edge.source}, extrapolated"
        return Piece(T_min, T_max, line, edge.sigma, source, warning, _SIGMA_PER_LN, ln(T))

    below = beyond(pieces[0], low, min(low + step, high), 0.0, low)
    return below, *pieces, beyond(pieces[-1], high, max(high - step, low), high, math.inf)


def _walther_line(T1: float, ln1: float, T2: float, ln2: float) -> Callable[[Values], Values]:
    start = to_walther(ln1)
    slope = (to_walther(ln2) - start) / math.log(T2 / T1)
    return lambda T: from_walther(start + slope * log(T / T1))


def _straight_line(T1: float, ln1: float, T2: float, ln2: float) -> Callable[[Values], Values]:
    return lambda T: ln1 + (ln2 - ln1) / (T2 - T1) * (T - T1)
