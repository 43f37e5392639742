"""A curve fitted to the measurements of one system, and how it fades into the prediction.

The curve is ln D itself, so it does not depend on the general model. Outside its range the model
gives the trend: ln(measured/predicted) at the nearest measured conditions is carried over, and
dies away with distance as in kriging. training/measured.py fits the curves.
"""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from functools import partial, reduce
from itertools import zip_longest
from operator import mul, or_
from typing import Literal, NamedTuple, TypeAlias

import numpy as np

from fickian._base.constants import ATMOSPHERE, ROOM_TEMPERATURE
from fickian._base.numeric import excess, exp, hypot, log, span
from fickian._base.provenance import Property
from fickian._base.types import BoolArray, Mask, Values
from fickian.errors import MethodError, NotLiquidError

#: What a curve depends on besides T. In a dense gas the viscosity stands in for the pressure.
Variable: TypeAlias = Literal["pressure", "viscosity", "composition"]

#: In Pa. A liquid's properties follow ln(P + this), as in Tait's equation.
TAIT_PRESSURE = 3e8
_DENSE_GAS_VISCOSITY = 5e-5  # Pa·s
# A curve has faded away at a distance of one. These are that distance in ln T, in the logarithm
# of the pressure and in mass fraction; benchmarks/measured.py tests the first.
_FADE_T, _FADE_P, _FADE_MASS_FRACTION = 0.45, 0.8, 0.6
# Points this near count as measured: about 1 K, 2 MPa or 0.5 wt% outside the range.
_MARGIN = 0.008
# A change of ln D by the user's inputs over which the curve's narrow interval is lost.
_FADE_SHIFT = 0.7
_LARGE = 0.25  # an offset in ln D
# One paper is doubted by half of what it lies beyond this many of the model's standard errors.
_DOUBT_SIGMAS = 1.5


class Point(NamedTuple):
    """Conditions. ``x`` is the mole fraction of a curve's first liquid, and 1 if that is pure."""

    T: Values
    P: Values = ATMOSPHERE
    x: Values = 1.0

    @property
    def pressure(self) -> Values | None:
        """As the liquids take it: None for ambient."""
        return None if np.all(self.P == ATMOSPHERE) else self.P


class Range(NamedTuple):
    """Conditions that the measurements span, as the lowest and highest of each."""

    T: tuple[float, float]
    P: tuple[float, float] = (0.0, ATMOSPHERE)
    x: tuple[float, float] = (1.0, 1.0)

    def __str__(self) -> str:
        parts = [f"{_from_to(self.T, '.0f')} K"]
        if self.P[1] > 2 * ATMOSPHERE:
            parts.append(f"{_from_to([max(P, ATMOSPHERE) / 1e6 for P in self.P], '.3g')} MPa")
        if self.x[1] < 1:
            parts.append(f"x = {_from_to(self.x, '.3g')}")
        return ", ".join(parts)

    def holds(self, point: Point) -> bool:
        """Whether all of the points are inside."""
        spans = zip(self, map(span, point), strict=True)
        return all(low <= lowest and highest <= high for (low, high), (lowest, highest) in spans)

    def contains(self, point: Point) -> Mask:
        T, P, x = (
            (low <= part) & (part <= high) for part, (low, high) in zip(point, self, strict=True)
        )
        return T & P & x

    def nearest(self, point: Point) -> Point:
        return Point(*(np.clip(part, *limits) for part, limits in zip(point, self, strict=True)))


class Prediction(NamedTuple):
    """The general model's D, and the viscosity that it used."""

    D: Property
    viscosity: Values


Predict: TypeAlias = Callable[[Point], Prediction]


class Correction(NamedTuple):
    """D with its standard error, and the points at which it counts as measured."""

    value: Values
    sigma: Values
    is_measured: Mask


@dataclass(frozen=True, kw_only=True)
class Curve:
    """ln(D/(m²/s)) = Σ coefficients[j][i]·s^j·(298.15 K/T − 1)^i, with s from ``variable``.

    For a composition s = (r·x/(r·x + 1 − x))^``power`` with r the ``stretch``: that spreads out
    the end at which D changes fastest. ``mass_ratio`` is the first liquid's molar mass over the
    second's, and ``sigma`` the standard error of ln D against a further paper.
    """

    coefficients: tuple[tuple[float, ...], ...]
    ranges: tuple[Range, ...]
    sigma: float
    points: int
    papers: int
    source: str
    variable: Variable = "pressure"
    stretch: float = 1.0
    power: float = 1.0
    mass_ratio: float = 1.0

    @property
    def description(self) -> str:
        fitted = f" through {self.points} points" if self.points else ""
        spans = " and ".join(map(str, self.ranges))
        return f"a curve{fitted} at {spans}, fading outside into the prediction; {self.source}"

    def contains(self, point: Point) -> Mask:
        return reduce(or_, (limits.contains(point) for limits in self.ranges))

    def ln_D(self, point: Point, viscosity: Values) -> Values:
        # The second variable first, since it is mostly one number where T is an array.
        s = self.coordinate(point, viscosity)
        in_T = [_polynomial(row, s) for row in zip_longest(*self.coefficients, fillvalue=0.0)]
        return _polynomial(in_T, ROOM_TEMPERATURE / point.T - 1)

    def coordinate(self, point: Point, viscosity: Values) -> Values:
        if self.variable == "composition":
            return weighted_fraction(point.x, self.stretch) ** self.power
        if self.variable == "viscosity":
            return log(viscosity / _DENSE_GAS_VISCOSITY)
        return log(1 + point.P / TAIT_PRESSURE)

    def distance(self, a: Point, b: Point) -> Values:
        offset = 0.0 if self.variable == "viscosity" else TAIT_PRESSURE
        in_T, in_P = log(a.T / b.T) / _FADE_T, log((a.P + offset) / (b.P + offset)) / _FADE_P
        in_mass = weighted_fraction(a.x, self.mass_ratio) - weighted_fraction(b.x, self.mass_ratio)
        return hypot(hypot(in_T, in_P), in_mass / _FADE_MASS_FRACTION)

    def sigma_beside(self, predicted: Property, ratio: Values) -> Values:
        """The standard error where the curve is ``ratio`` times the prediction."""
        if self.papers > 1:
            return self.sigma
        lowest, highest = span(ratio)
        if log(max(highest, 1 / lowest)) <= _DOUBT_SIGMAS * span(predicted.sigma)[0]:
            return self.sigma
        return hypot(self.sigma, excess(np.abs(log(ratio)), _DOUBT_SIGMAS * predicted.sigma) / 2)


def weighted_fraction(x: Values, ratio: float) -> Values:
    """The mass fraction, if ``ratio`` is that of the molar masses."""
    return ratio * x / (ratio * x + 1 - x)


def refined(
    curve: Curve, point: Point, here: Prediction, predict: Predict, *, is_ours: bool
) -> Correction:
    """The curve inside its range, fading outside into the prediction ``here``.

    ``predict`` gives the general model at any conditions, from our own inputs. If ``here`` is
    from the user's instead, they move the curve as they move the model.
    """
    try:
        if is_ours:
            return _corrected(curve, point, here, predict)
        ours = predict(point)
        return _rescaled(_corrected(curve, point, ours, predict), ours.D, here.D)
    except (MethodError, NotLiquidError):
        # Without a viscosity of our own, nothing ties the curve to these conditions.
        return Correction(here.D.value, here.D.sigma, False)


def _corrected(curve: Curve, point: Point, here: Prediction, predict: Predict) -> Correction:
    if any(limits.holds(point) for limits in curve.ranges):
        D = exp(curve.ln_D(point, here.viscosity))
        if np.shape(D) != np.shape(here.D.value):
            D = np.full(np.shape(here.D.value), D)
        return Correction(D, curve.sigma_beside(here.D, D / here.D.value), True)

    shape = np.broadcast(*point, here.D.value).shape
    if not shape:
        shift, sigma, is_near = _carried(curve, point, here.D.sigma, predict)
        return Correction(here.D.value * exp(float(shift)), float(sigma), bool(is_near))
    inside = np.broadcast_to(curve.contains(point), shape)
    value, sigma, is_measured = np.empty(shape), np.empty(shape), inside.copy()
    if inside.any():
        at = partial(_selected, inside)
        predicted = here.D._replace(value=at(here.D.value), sigma=at(here.D.sigma))
        value[inside] = D = exp(curve.ln_D(Point(*map(at, point)), at(here.viscosity)))
        sigma[inside] = curve.sigma_beside(predicted, D / predicted.value)
    if (outside := ~inside).any():
        at = partial(_selected, outside)
        carried = _carried(curve, Point(*map(at, point)), at(here.D.sigma), predict)
        shift, sigma[outside], is_measured[outside] = carried
        value[outside] = at(here.D.value) * exp(shift)
    return Correction(value, sigma, is_measured)


def _selected(where: BoolArray, values: Values) -> Values:
    return np.broadcast_to(values, where.shape)[where] if np.ndim(values) else values


def _rescaled(measured: Correction, ours: Property, theirs: Property) -> Correction:
    """Moved as the user's inputs move the prediction, which is from ``ours`` to ``theirs``."""
    ratio = theirs.value / ours.value
    shift = log(ratio)
    correlation = exp(-((shift / _FADE_SHIFT) ** 2))
    # An error of our viscosity, which theirs may be putting right, is not in the measurements.
    model = np.maximum(ours.sigma, theirs.sigma)
    sigma = hypot(measured.sigma, model * (1 - correlation**2) ** 0.5)
    is_measured = measured.is_measured & (np.abs(shift) < measured.sigma)
    return Correction(measured.value * ratio, sigma, is_measured)


def _carried(
    curve: Curve, point: Point, sigma: Values, predict: Predict
) -> tuple[Values, Values, Mask]:
    """Outside the range: what to add to the predicted ln D, its error, and what is near enough."""
    weights, shifts, variances, distances = [], [], [], []
    for limits in curve.ranges:
        edge = limits.nearest(point)
        predicted, viscosity = predict(edge)
        offset = curve.ln_D(edge, viscosity) - log(predicted.value)
        measured = curve.sigma_beside(predicted, exp(offset)) ** 2
        distance = curve.distance(point, edge)
        bridge, fade = _towards_pure_liquid(point.x, edge.x), _fade(distance)
        correlation = (1 - (1 - bridge) ** 2) * fade
        variances.append(
            correlation**2 * measured
            + (1 - correlation**2) * sigma**2
            # While it fades, the offset may as well have stayed.
            + correlation * (1 - correlation) * (2 * measured + offset**2)
        )
        # A large offset fades more slowly, or D could fall as T rises.
        shifts.append(offset * bridge * _fade(distance / np.maximum(np.abs(offset) / _LARGE, 1)))
        distances.append(distance)
        # Of several ranges the nearest counts most, and alone at its own edge.
        weights.append(1 / (distance**2 + 1e-30))
    shift, variance = (sum(map(mul, weights, each)) / sum(weights) for each in (shifts, variances))
    return shift, variance**0.5, reduce(np.minimum, distances) < _MARGIN


def _fade(distance: Values) -> Values:
    """From 1 to 0 at a distance of one, level at both ends."""
    return excess(1, distance**2) ** 2


def _towards_pure_liquid(x: Values, edge: Values) -> Values:
    """From 1 at the last mixture measured to 0 at the pure liquid, where the dilute D holds."""
    if isinstance(x, float) and x == edge:
        return 1.0
    with np.errstate(divide="ignore", invalid="ignore"):
        return np.where(x == edge, 1.0, np.where(x < edge, x / edge, (1 - x) / (1 - edge)))[()]


def _from_to(limits: Iterable[float], form: str) -> str:
    return " to ".join(dict.fromkeys(format(limit, form) for limit in limits))


def _polynomial(coefficients: Sequence[Values], x: Values) -> Values:
    """The coefficients may be arrays of other shapes than x."""
    return reduce(lambda total, coefficient: total * x + coefficient, reversed(coefficients))
