"""Taylor dispersion: D from the spread of a pulse that flows through a long tube.

Taylor, Proc. R. Soc. A 219, 186 (1953); Aris, Proc. R. Soc. A 235, 67 (1956). The limit on coiling
is that of Alizadeh, Nieto de Castro and Wakeham, Int. J. Thermophys. 1, 243 (1980). None was
checked against the original.
"""

import math
from collections.abc import Iterator
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from fickian._base.checks import finite, non_negative, positive, require
from fickian._base.types import FloatArray
from fickian.errors import FitError
from fickian.laboratory.fit import Fit
from fickian.laboratory.least_squares import least_squares, points

_NAMES = ("D", "retention_time", "height", "baseline", "drift")
_ADVICE = "the trace must show one whole peak, with baseline on both sides"
_MIN_POINTS = 15
_WATER_KINEMATIC = 0.893e-6  # kinematic viscosity at 25 °C, in m²/s
_MAX_REYNOLDS, _MIN_FOURIER, _MIN_PECLET, _MAX_COILING = 2000, 20, 70, 20


class _Tube(NamedTuple):
    radius: float
    length: float
    coil_radius: float | None


def fit_taylor(
    time: ArrayLike,
    signal: ArrayLike,
    *,
    radius: float,
    length: float,
    coil_radius: float | None = None,
    kinematic_viscosity: float | None = None,
) -> Fit:
    """The Taylor-Aris peak on a drifting baseline. ``time`` counts from the injection.

    ``radius`` is the tube's inner one. The peak may point either way. The kinematic viscosity, in
    m²/s, serves only to check the flow; without it that of water at 25 °C does.
    """
    t, y = points(time=non_negative("time", time), signal=finite("signal", signal)).values()
    coil = None if coil_radius is None else float(positive("coil_radius", coil_radius))
    tube = _Tube(float(positive("radius", radius)), float(positive("length", length)), coil)
    require(tube.radius < min(tube.length / 100, 0.01), "the radius is too large; is it in metres?")
    require(t.size >= _MIN_POINTS, f"too few points: a peak takes {_MIN_POINTS}", FitError)
    require(np.ptp(t) > 0 and np.ptp(y) > 0, f"the trace is flat; {_ADVICE}", FitError)
    t, y = t[np.argsort(t)], y[np.argsort(t)]
    start, scale = _first_guess(t, y), float(np.ptp(y))

    def function(c: FloatArray, time: FloatArray) -> FloatArray:
        """The parameters are ln of the peak's variance, ln of its time, and three signals."""
        reduced = np.maximum(time / np.exp(c[1]), 1e-12)
        peak = np.exp(-((reduced - 1) ** 2) * np.exp(2 * c[1] - c[0]) / (2 * reduced))
        value: FloatArray = scale * (c[2] * peak / np.sqrt(reduced) + c[3] + c[4] * time / t[-1])
        return value

    solution = least_squares(
        lambda c: (function(c, t) - y) / scale, start, names=_NAMES, advice=_ADVICE
    )
    width, retention = math.exp(solution.values[0] / 2), math.exp(solution.values[1])
    height = solution.constant(lambda c: scale * c[2])
    is_peak = abs(height.value) > 8 * (height.standard_error or 0)
    if not (is_peak and t[0] < retention < t[-1] and np.sum(abs(t - retention) < 2 * width) >= 5):
        raise FitError(f"no peak stands out of the noise; {_ADVICE}")
    D = solution.constant(lambda c: _diffusion(tube, math.exp(c[0]), math.exp(c[1])), "m²/s")
    misfit = (function(solution.values, t) - y) / abs(height.value)
    return Fit(
        model="taylor",
        equation="signal = baseline + drift·t + height·√(tR/t)·exp(−L²(1 − t/tR)²/4Kt), with "
        "K = D + (R·L/tR)²/48D",
        constants={
            "D": D,
            "retention_time": solution.constant(lambda c: math.exp(c[1]), "s"),
            "height": height,
            "baseline": solution.constant(lambda c: scale * c[3]),
            "drift": solution.constant(lambda c: scale * c[4] / t[-1], "1/s"),
        },
        conditions={"time": t},
        quantities=("signal",),
        unit="",
        measured=y,
        warnings=(
            *_flow_warnings(tube, D.value, retention, kinematic_viscosity),
            *_shape_warnings((t - retention) / width, misfit),
        ),
        _function=lambda time: function(solution.values, time),
        _residual_scale=abs(height.value),
    )


def _first_guess(t: FloatArray, y: FloatArray) -> list[float]:
    from scipy.ndimage import median_filter

    edge = max(t.size // 20, 2)
    ends = np.r_[:edge, -edge:0]
    drift, baseline = np.polyfit(t[ends] / t[-1], y[ends], 1)
    # The median spares the guess from spikes, such as bubbles give.
    peak = median_filter(y - baseline - drift * t / t[-1], size=min(max(t.size // 100, 3), 101))
    top = int(np.abs(peak).argmax())
    require(t[top] > 0 and peak[top] != 0, f"the trace has no peak; {_ADVICE}", FitError)
    width = np.gradient(t)[peak / peak[top] > 0.5].sum() / 2.355
    signals = np.array([peak[top], baseline, drift]) / np.ptp(y)
    return [2 * math.log(max(width, 1e-6 * t[top])), math.log(t[top]), *signals]


def _diffusion(tube: _Tube, variance: float, retention: float) -> float:
    """The smaller root of Aris's K = D + (R·u)²/48D."""
    speed = tube.length / retention
    K, shear = variance * speed**2 / (2 * retention), (tube.radius * speed) ** 2 / 48
    if 4 * shear > K**2:
        raise FitError("the peak is narrower than this tube allows; check its radius and length")
    return 2 * shear / (K + math.sqrt(K**2 - 4 * shear))


def _flow_warnings(tube: _Tube, D: float, retention: float, given: float | None) -> Iterator[str]:
    viscosity = _WATER_KINEMATIC if given is None else float(positive("kinematic_viscosity", given))
    proviso = ", if the liquid is like water" if given is None else ""
    speed = tube.length / retention
    if (reynolds := 2 * tube.radius * speed / viscosity) > _MAX_REYNOLDS:
        yield f"the flow may not be laminar: Re is {reynolds:.0f}{proviso}; pump more slowly"
    if (fourier := D * retention / tube.radius**2) < _MIN_FOURIER:
        yield f"the residence time is short: D·t/R² is {fourier:.2g}, not over {_MIN_FOURIER}"
    if (peclet := speed * tube.radius / D) < _MIN_PECLET:
        yield f"the flow is so slow that axial diffusion counts: u·R/D is {peclet:.2g}; pump faster"
    if tube.coil_radius:
        coiling = reynolds**2 * tube.radius / tube.coil_radius * viscosity / D
        if coiling > _MAX_COILING:
            yield (
                f"coiling may raise the apparent D: De²·Sc is {coiling:.0f}{proviso}, not under "
                f"{_MAX_COILING}; pump more slowly"
            )
    if not 1e-12 < D < 1e-7:
        yield "this D is not a liquid's; check the units of the time and of the radius"


def _shape_warnings(widths: FloatArray, misfit: FloatArray) -> Iterator[str]:
    if widths[0] > -3 or widths[-1] < 3:
        yield "the trace ends before the peak has died away, so the baseline is unsure"
    near = misfit[np.abs(widths) < 4]
    noise = np.diff(near).std() / math.sqrt(2)
    if near.std() > max(1.5 * noise, 0.003):
        yield (
            f"the peak is off the Taylor-Aris shape by {100 * near.std():.1f} % of its height, so "
            "the standard error is too small; look for tailing, or a late start of the clock"
        )
