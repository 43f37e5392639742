"""Shift an estimate onto the user's own measurements of the same system.

Most of a model's error for one system is a constant factor, which one measurement removes. The
rest changes slowly with the liquid's viscosity. So ln(measured/predicted) is interpolated by
ordinary kriging, as a free constant plus a smooth function of ln(predicted).
"""

from collections.abc import Callable, Mapping
from dataclasses import replace
from typing import Any

import numpy as np

from fickian._base.provenance import Credit, Input, Notice
from fickian._base.types import FloatArray, Values
from fickian.errors import InputError
from fickian.estimation.conditions import read_positive
from fickian.estimation.estimate import Estimate
from fickian.estimation.method import Z_90
from fickian.estimation.worksheet import GIVEN

# These four are judgement, not fitted.
_MEASUREMENT_SIGMA = 0.02  # a careful measurement
_VARYING_SHARE = 0.5  # of the unanchored estimate's standard error
_CORRELATION_LENGTH = 1.0  # in ln D
_WRONG_UNIT_FACTOR = 30.0  # no method is off by this factor; a value in cm²/s is

_FORM = "an anchor is a pair (T, D), such as ('25C', 6.8e-10); give several as a list"


def anchored(
    estimate: Estimate, anchor: Any, predict: Callable[[float, float | None], Estimate]
) -> Estimate:
    """The estimate moved onto the anchors. ``predict(T, viscosity)`` asks again at one point."""
    T, measured = np.array(_read_anchors(anchor)).T
    notices = list(estimate.notices)
    if estimate.P is not None:
        notices.append(Notice("the anchors are taken as measured at ambient pressure, not at P"))
    at_anchors = [predict(float(t), _viscosity_at(float(t), estimate, notices)) for t in T]
    predicted = np.array([float(each) for each in at_anchors])
    sigma = float(np.mean([np.log(each.high / each.low) for each in at_anchors])) / (2 * Z_90)
    residuals = np.log(measured / predicted)
    _check_plausible(residuals, measured, predicted, sigma, notices)

    shift, spread = _krige(np.log(predicted), residuals, np.log(np.ravel(estimate.value)), sigma)
    value = np.ravel(estimate.value) * np.exp(shift)
    factor = np.exp(Z_90 * spread)
    inputs = {"anchor_T": Input(T, "K", GIVEN), "anchor_D": Input(measured, "m²/s", GIVEN)}
    return replace(
        estimate,
        value=_like(value, estimate.value),
        low=_like(value / factor, estimate.value),
        high=_like(value * factor, estimate.value),
        inputs=estimate.inputs | inputs,
        notices=notices,
        credits=[
            Credit(f"{text}; moved to the user's anchors", at) for text, at in estimate.credits
        ],
    )


def _read_anchors(anchor: Any) -> list[tuple[float, float]]:
    try:
        items = list(anchor.items() if isinstance(anchor, Mapping) else anchor)
        if items and not isinstance(items[0], list | tuple | np.ndarray):
            items = [items]
        pairs = [(T, D) for T, D in items]
    except (TypeError, ValueError):
        raise InputError(_FORM) from None
    if not pairs:
        raise InputError(f"no anchor in {anchor!r}; {_FORM}")
    return [_read_pair(T, D) for T, D in pairs]


def _read_pair(T: Any, D: Any) -> tuple[float, float]:
    T, D = read_positive(T, "K", "an anchor's T"), read_positive(D, "m²/s", "an anchor's D")
    if not (isinstance(T, float) and isinstance(D, float)):
        raise InputError(_FORM)
    if T < 1 < D:
        raise InputError(f"an anchor's temperature comes first, then its D: {_FORM}")
    return T, D


def _viscosity_at(T: float, estimate: Estimate, notices: list[Notice]) -> float | None:
    """The user's viscosity, if it was given for this temperature."""
    viscosity = estimate.inputs.get("viscosity")
    if viscosity is None or viscosity.source != GIVEN:
        return None
    asked, given = np.broadcast_arrays(estimate.T, viscosity.value)
    matches = np.unique(given[np.abs(asked - T) < 0.01])
    if matches.size == 1 and estimate.P is None:
        return float(matches[0])
    notices.append(Notice("the given viscosity is for other conditions, so the anchors use ours"))
    return None


def _check_plausible(
    residuals: FloatArray,
    measured: FloatArray,
    predicted: FloatArray,
    sigma: float,
    notices: list[Notice],
) -> None:
    worst = int(np.abs(residuals).argmax())
    text = (
        f"the anchor {measured[worst]:.3g} m²/s is far from the {predicted[worst]:.3g} m²/s "
        "expected at its temperature; check its unit (a bare number is m²/s)"
    )
    if abs(residuals[worst]) > max(np.log(_WRONG_UNIT_FACTOR), 4 * sigma):
        raise InputError(text)
    if abs(residuals[worst]) > 4 * np.hypot(sigma, _MEASUREMENT_SIGMA):
        notices.append(Notice(text))


def _krige(
    known: FloatArray, residuals: FloatArray, wanted: FloatArray, sigma: float
) -> tuple[FloatArray, FloatArray]:
    """The residual expected at each wanted point, and its standard error."""
    prior = (_VARYING_SHARE * sigma) ** 2

    def covariance(points: FloatArray) -> FloatArray:
        return prior * np.exp(-0.5 * ((points[:, None] - known) / _CORRELATION_LENGTH) ** 2)

    precision = np.linalg.inv(covariance(known) + _MEASUREMENT_SIGMA**2 * np.eye(known.size))
    constant = precision.sum(axis=0) @ residuals / precision.sum()
    rest = residuals - constant
    cross = covariance(wanted)
    weights = cross @ precision
    variance = (
        prior - (weights * cross).sum(axis=1) + (1 - weights.sum(axis=1)) ** 2 / precision.sum()
    )
    # Anchors that disagree more than assumed widen the interval in proportion.
    disagreement = max(1.0, rest @ precision @ rest / max(known.size - 1, 1))
    return constant + weights @ rest, np.sqrt(variance * disagreement)


def _like(values: FloatArray, model: Values) -> Values:
    return float(values[0]) if isinstance(model, float) else values.reshape(model.shape)
