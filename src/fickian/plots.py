"""Figures. Each function draws on the Matplotlib axes that it is given, or on new ones."""

import os
import textwrap
from pathlib import Path
from typing import TYPE_CHECKING, Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.ticker import LogLocator
from numpy.typing import ArrayLike

from fickian._base.checks import positive
from fickian._base.files import picture_format, replacing
from fickian.errors import InputError
from fickian.estimation.estimate import Estimate
from fickian.laboratory.fit import CONDITION_UNITS, Fit

if TYPE_CHECKING:
    from fickian.estimation.comparison import Comparison

__all__ = [
    "plot_composition",
    "plot_fit",
    "plot_methods",
    "plot_parity",
    "plot_temperature",
    "save",
]

_UNIT, _D_LABEL = 1e-9, "D (10⁻⁹ m²/s)"
_SHOWN_AS = {"m²/s": (_UNIT, "10⁻⁹ m²/s"), "Pa·s": (1e-3, "mPa·s"), "m³/mol": (1e-6, "cm³/mol")}
_MANY_POINTS = 200


def plot_temperature(estimate: Estimate, ax: Axes | None = None) -> Axes:
    """D with its 90 % interval against T, or against whichever condition varies instead."""
    ax = ax or _new_axes()
    conditions = {"T (K)": estimate.T, "P (MPa)": 0.1 if estimate.P is None else estimate.P / 1e6}
    for name, quantity in estimate.inputs.items():
        if name.startswith("x_") or name == "viscosity":
            conditions[f"{name} ({quantity.unit or 'mol/mol'})"] = quantity.value
    label = next((name for name, values in conditions.items() if np.ndim(values)), "T (K)")
    _curve(ax, conditions[label], estimate, estimate.method)
    _credit(ax, estimate)
    ax.set(xlabel=label, ylabel=_D_LABEL, title=_short(estimate.title))
    ax.legend()
    return ax


def plot_composition(*estimates: Estimate, ax: Axes | None = None) -> Axes:
    """Mutual and tracer coefficients of one binary against the first estimate's mole fraction."""
    if len({np.shape(each.value) for each in estimates}) != 1:
        raise InputError("give estimates from mutual or tracer, all at the same compositions")
    first, *tracers = estimates
    if first.x is None:
        raise InputError(f"{first.title} has no composition; use plot_temperature")
    ax = ax or _new_axes()
    _curve(ax, first.x, first, _quantity(first))
    _credit(ax, first)
    for tracer in tracers:
        ax.plot(first.x, tracer.value / _UNIT, "--", label=_quantity(tracer))
    name = first.title.partition(" of ")[2].partition(" + ")[0].partition(" in ")[0]
    at = f" at {first.T:g} K" if np.ndim(first.T) == 0 else ""
    ax.set(xlabel=f"x of {_short(name)} (mol/mol)", ylabel=_D_LABEL, title=_short(first.title) + at)
    ax.set_ylim(bottom=0)
    ax.legend()
    return ax


def plot_methods(comparison: "Comparison", ax: Axes | None = None) -> Axes:
    """Every method's value and 90 % interval, side by side."""
    estimates = list(comparison.estimates.values())
    if any(np.ndim(each.value) for each in estimates):
        raise InputError("compare methods at one set of conditions, not over a range")
    ax = ax or _new_axes(height=max(3, 1.4 + 0.25 * len(estimates)))
    value, low, high = np.array([(each.value, each.low, each.high) for each in estimates]).T / _UNIT
    ax.errorbar(value, range(len(estimates)), xerr=[value - low, high - value], fmt="o", capsize=3)
    ax.axvline(value[0], color="0.7", zorder=0)
    names = [each.method + " (measured)" * (each.basis == "measured") for each in estimates]
    ax.set_yticks(range(len(estimates)), names)
    ax.set(xlabel=f"{_D_LABEL}, with 90 % intervals", ylim=(len(estimates) - 0.5, -0.5))
    ax.set_title(f"{_short(comparison.title)} at {estimates[0].T:g} K")
    return ax


def plot_fit(fit: Fit, axes: tuple[Axes, Axes] | None = None) -> tuple[Axes, Axes]:
    """The points and the fit on the first axes, and the residuals on the second."""
    if axes is None:
        figure = Figure(figsize=(6.4, 5.6), layout="constrained")
        axes = tuple(figure.subplots(2, sharex=True, height_ratios=(3, 1)))
    above, below = axes
    name = next(n for n in ("x", "molar_volume", "viscosity", "time", "T") if n in fit.conditions)
    x, x_label = _shown(name, fit.conditions[name], CONDITION_UNITS[name])
    scale, y_label = _shown(", ".join(fit.quantities), 1.0, fit.unit)
    groups = fit.conditions.get("carbons", np.zeros(x.size))
    dots: dict[str, Any] = {
        "marker": "o",
        "linestyle": "",
        "ms": 1.5 if x.size > _MANY_POINTS else 5,
    }
    series = zip(*map(np.atleast_2d, (fit.measured, fit.fitted, fit.residuals)), strict=True)
    for quantity, (measured, fitted, residuals) in zip(fit.quantities, series, strict=True):
        for group in np.unique(groups):
            rows = np.flatnonzero(groups == group)[np.argsort(x[groups == group])]
            label = f"C{group:g}" if group else f"{quantity}, measured"
            (line,) = above.plot(x[rows], measured[rows] * scale, label=label, **dots)
            above.plot(x[rows], fitted[rows] * scale, color="0.2", linewidth=1)
            below.plot(x[rows], 100 * residuals[rows], color=line.get_color(), **dots)
    above.set(ylabel=y_label, title=f"{fit.model} fit")
    above.legend(ncols=1 + len(np.unique(groups)) // 6)
    below.axhline(0, color="0.2", linewidth=1)
    below.set(xlabel=x_label, ylabel="residual (%)")
    return above, below


def plot_parity(
    measured: ArrayLike,
    predicted: ArrayLike,
    *,
    low: ArrayLike | None = None,
    high: ArrayLike | None = None,
    ax: Axes | None = None,
) -> Axes:
    """Predicted against measured D in m²/s, with the intervals if both their ends are given."""
    x, y = positive("measured", measured) / _UNIT, positive("predicted", predicted) / _UNIT
    if not x.size or x.shape != y.shape:
        raise InputError("there is nothing to draw: no row has both a measured and a predicted D")
    ax = ax or _new_axes(width=5.2, height=5)
    ends = np.array([min(x.min(), y.min()) / 1.5, max(x.max(), y.max()) * 1.5])
    ax.fill_between(ends, ends / 1.2, ends * 1.2, color="0.9", label="within 20 %")
    ax.plot(ends, ends, color="0.4", linewidth=1)
    if low is not None and high is not None:
        span = positive("low", low) / _UNIT, positive("high", high) / _UNIT
        ax.vlines(x, *span, alpha=0.3, linewidth=1, label="90 % interval")
    ax.plot(x, y, "o", ms=2 if x.size > _MANY_POINTS else 5, rasterized=x.size > 10_000)
    ax.set(xscale="log", yscale="log", xlim=ends, ylim=ends, aspect="equal")
    ax.set(xlabel=f"measured {_D_LABEL}", ylabel=f"predicted {_D_LABEL}")
    for axis in (ax.xaxis, ax.yaxis):
        axis.set_major_formatter("{x:g}")
        axis.set_major_locator(LogLocator(subs=(1, 2, 5) if ends[1] < 300 * ends[0] else (1,)))
        axis.set_minor_formatter("")
    ax.legend(loc="upper left")
    return ax


def save(ax: Axes, path: str | os.PathLike[str]) -> None:
    """Write the figure that holds these axes, as png, svg or pdf by the extension."""
    kind, figure = picture_format(Path(path)), ax.figure.figure
    with replacing(Path(path)) as file:
        figure.savefig(file, format=kind, dpi=150)


def _new_axes(width: float = 6.4, height: float = 4.4) -> Axes:
    # Not through pyplot, which would need a display and keep every figure alive.
    return Figure(figsize=(width, height), layout="constrained").add_subplot()


def _curve(ax: Axes, x: Any, estimate: Estimate, label: str) -> None:
    value, low, high = (np.divide(D, _UNIT) for D in (estimate.value, estimate.low, estimate.high))
    if value.ndim > 1:
        raise InputError("a plot takes an estimate along one range, not over a grid")
    if value.ndim == 0:
        spread = [[value - low], [high - value]]
        label = f"{label}, {estimate.basis}, 90 % interval"
        ax.errorbar([x], [value], spread, fmt="o", capsize=4, label=label)
        return
    x = np.broadcast_to(x, value.shape)
    order = np.argsort(x)
    measured = estimate.basis[order] == "measured"
    basis = "measured" if measured.all() else "predicted"
    (line,) = ax.plot(x[order], value[order], label=f"{label}, {basis}")
    if measured.any() and not measured.all():
        stretch = np.ma.masked_array(value[order], ~measured)
        style: dict[str, Any] = {"color": line.get_color(), "linewidth": 3.5, "marker": "."}
        ax.plot(x[order], stretch, label=f"{label}, measured", **style)
    shade: dict[str, Any] = {"color": line.get_color(), "alpha": 0.2, "linewidth": 0}
    ax.fill_between(x[order], low[order], high[order], label="90 % interval", **shade)


def _credit(ax: Axes, estimate: Estimate) -> None:
    if sources := "; ".join(dict.fromkeys(filter(None, np.ravel(estimate.source)))):
        text = textwrap.shorten(f"measured: {sources}", 130, placeholder=" …").replace("$", r"\$")
        ax.annotate(text, (0, 0), (0, -44), "axes fraction", "offset points", size=6, color="0.4")


def _quantity(estimate: Estimate) -> str:
    is_mutual = estimate.title.startswith("mutual")
    return "mutual" if is_mutual else _short(estimate.title.partition(" in ")[0])


def _shown(name: str, values: Any, unit: str) -> tuple[Any, str]:
    scale, shown = _SHOWN_AS.get(unit, (1.0, unit))
    return values / scale, name.replace("_", " ") + (f" ({shown})" if shown else "")


def _short(text: str) -> str:
    """A long SMILES would run off the figure, and a dollar sign would start a formula."""
    return (text if len(text) <= 60 else f"{text[:36]}…{text[-22:]}").replace("$", r"\$")
