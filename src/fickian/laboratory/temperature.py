"""Fits of how D, or the viscosity, of one system follows temperature."""

import math

import numpy as np
from numpy.typing import ArrayLike

from fickian._base.checks import positive, require
from fickian._base.constants import CENTIPOISE, GAS_CONSTANT
from fickian._base.types import FloatArray
from fickian.correlations._units import diffusivity
from fickian.errors import FitError, InputError
from fickian.laboratory.fit import Fit
from fickian.laboratory.least_squares import points, straight_line

_ADVICE = "measure at more temperatures, further apart"
_FORMS = {0.5: ("dymond", "√T", "K^0.5"), 1.0: ("batschinski-hildebrand", "T", "K")}


def fit_arrhenius(T: ArrayLike, *, D: ArrayLike, over_T: bool = False) -> Fit:
    """D = D0·exp(−E/RT), or the same for D/T as Chen, Davis and Evans have it.

    >>> fit = fit_arrhenius([280, 300, 320], D=[1.0e-9, 1.5e-9, 2.1e-9])
    >>> print(f"{fit.constants['activation_energy'].value:.0f} J/mol")
    13826 J/mol
    """
    at = points(T=positive("T", T), D=diffusivity("D", D))
    measured = at.pop("D")
    y = np.log(measured / at["T"] ** over_T)
    names = ("D0", "activation_energy")
    line = straight_line(-1 / (GAS_CONSTANT * at["T"]), y, names=names, advice=_ADVICE)
    ln_D0, energy = line.values
    require(abs(ln_D0) < 300, f"these points are no Arrhenius line; {_ADVICE}", FitError)
    falls = bool(energy < 0 and not over_T)
    return Fit(
        model="arrhenius-over-t" if over_T else "arrhenius",
        equation=f"D{'/T' * over_T} = D0·exp(−activation_energy/RT)",
        constants={
            "D0": line.constant(lambda c: math.exp(c[0]), "m²/(s·K)" if over_T else "m²/s"),
            "activation_energy": line.constant(1, "J/mol"),
        },
        conditions=at,
        measured=measured,
        warnings=line.warnings + ("D falls as T rises, which is not how liquids behave",) * falls,
        _function=lambda T: T**over_T * np.exp(ln_D0 - energy / (GAS_CONSTANT * T)),
    )


def fit_free_volume(
    T: ArrayLike,
    *,
    molar_volume: ArrayLike,
    D: ArrayLike | None = None,
    viscosity: ArrayLike | None = None,
    power: float = 0.5,
) -> Fit:
    """A straight line against the solvent's molar volume, for either D or the viscosity.

    Dymond's (``power`` 0.5) has D/√T or √T/μ; Batschinski and Hildebrand's (1) has D/T or 1/μ. Use
    it only to interpolate.
    """
    if power not in _FORMS or (D is None) == (viscosity is None):
        raise InputError("give either D or viscosity, and a power of 0.5 or 1")
    model, scale, scale_unit = _FORMS[power]
    is_D = D is not None
    given = diffusivity("D", D) if D is not None else positive("viscosity", viscosity)  # type: ignore[arg-type]
    at = points(T=positive("T", T), molar_volume=positive("molar_volume", molar_volume), y=given)
    measured = at.pop("y")
    y = measured / at["T"] ** power if is_D else at["T"] ** (1 - power) / measured
    names = ("slope", "intercept_volume")
    line = straight_line(at["molar_volume"], y, names=names, advice=_ADVICE)
    intercept, slope = line.values
    message = "the points do not rise with the molar volume, so they have no free-volume line"
    require((intercept + slope * at["molar_volume"].min() > 0) & (slope > 0), message, FitError)

    def function(T: FloatArray, molar_volume: FloatArray) -> FloatArray:
        linear = intercept + slope * molar_volume
        value: FloatArray = linear * T**power if is_D else T ** (1 - power) / linear
        return value

    fluidity, fluidity_unit = ("1/μ", "") if power == 1 else ("√T/μ", "K^0.5·")
    slope_unit = f"mol/(m·s·{scale_unit})" if is_D else f"{fluidity_unit}mol/(Pa·s·m³)"
    return Fit(
        model=model if is_D else f"{model}-viscosity",
        equation=f"{f'D/{scale}' if is_D else fluidity} = slope·(V − intercept_volume)",
        constants={
            "slope": line.constant(1, slope_unit),
            "intercept_volume": line.constant(lambda c: -c[0] / c[1], "m³/mol"),
        },
        conditions=at,
        quantities=("D" if is_D else "viscosity",),
        unit="m²/s" if is_D else "Pa·s",
        measured=measured,
        warnings=line.warnings,
        _function=function,
    )


def fit_viscosity_power(T: ArrayLike, *, viscosity: ArrayLike, D: ArrayLike) -> Fit:
    """D·μ^p = A·T for one solute, in one solvent or in several alike, with μ in mPa·s."""
    at = points(
        T=positive("T", T), viscosity=positive("viscosity", viscosity), D=diffusivity("D", D)
    )
    measured = at.pop("D")
    line = straight_line(
        -np.log(at["viscosity"] / CENTIPOISE),
        np.log(measured / at["T"]),
        names=("A", "p"),
        advice="measure at viscosities that are further apart",
    )
    ln_A, p = line.values
    require(abs(ln_A) < 300, "these points follow no power of the viscosity", FitError)
    return Fit(
        model="viscosity-power",
        equation="D·(μ/1 mPa·s)^p = A·T",
        constants={"A": line.constant(lambda c: math.exp(c[0]), "m²/(s·K)"), "p": line.constant(1)},
        conditions=at,
        measured=measured,
        warnings=line.warnings,
        _function=lambda T, viscosity: T * np.exp(ln_A) * (viscosity / CENTIPOISE) ** -p,
    )
