"""Fit data/ions.json and data/ionic_solvents.json: a few constants each, as the data are few."""

from collections.abc import Callable
from dataclasses import replace
from functools import cache
from typing import Any

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike
from scipy import optimize

from fickian._base.constants import CENTIPOISE, ROOM_TEMPERATURE
from fickian.model import ions
from fickian.model.constants import Constants
from fickian.model.features import describe, ln_stokes_einstein
from fickian.model.molecules import IONIC_LN_VISCOSITY, ionic_terms
from training.diffusion import Measured, hops, inorganic_ions, uncalibrated, with_viscosity
from training.measurements import read

# The mean and spread of each constant for ions outside water. The data hold few small ions, so
# these are judgement: a metal ion binds four molecules, and other ions about one, of 40 cm³/mol.
_ORGANIC_PRIOR = {
    "ln_factor": (-0.2, 0.1),
    "ln_protic_factor": (0.0, 0.15),
    "per_size_ratio": (-0.1, 0.2),
    "per_size_ratio_in_alcohol": (-0.5, 0.3),
    "decoupling": (0.2, 0.15),
    "metal_molecules": (4.0, 1.0),
    "shell": (0.4, 0.15),
    "bonded_shell": (0.5, 0.2),
}
# Where the fit for ionic liquids leans. That of "tiny" is Graham's law, from CO2 to H2.
_IONIC_PRIOR = {"small": 1.0, "heavy_ions": 0.5, "tiny": 1.6, "decoupling": 0.5}
_USUAL_ERROR, _UNCALIBRATED_SIGMA = 0.08, 0.2


@cache
def in_ionic_solvents() -> list[Measured]:
    rows = read("dilute.csv")
    return list(with_viscosity(rows[rows["regime"] == "ionic_solvent"]))


@cache
def salts(in_water: bool) -> list[Measured]:
    rows = pd.concat([read("dilute.csv"), read("further.csv")], ignore_index=True)
    rows = rows[
        rows["regime"].isin(["salt", "ion_mean"]) & ((rows["solvent_smiles"] == "O") == in_water)
    ]
    by_regime = rows.assign(kind=rows["regime"]).groupby("regime")
    return [series for _, part in by_regime for series in with_viscosity(part)]


def fit_ionic_solvents(chosen: list[Measured]) -> dict[str, Any]:
    """Least relative error, with each system counting once."""
    designs, targets, weights = [], [], []
    for series in chosen:
        solute, solvent = describe(series.solute), describe(series.solvent)
        terms = ionic_terms(solute, solvent)
        ln_viscosity = np.log(series.viscosity.value / CENTIPOISE) - IONIC_LN_VISCOSITY
        terms["decoupling"] = terms["small"] * ln_viscosity
        designs.append(np.column_stack(np.broadcast_arrays(*terms.values())))
        targets.append(
            np.log(series.D * series.viscosity.value / series.T)
            - ln_stokes_einstein(solute, solvent)
        )
        weights.append(np.full(len(series.T), 1 / len(series.T)))
    design, y, weight = np.vstack(designs), np.concatenate(targets), np.concatenate(weights)
    prior = np.array([_IONIC_PRIOR[name] for name in terms])

    def loss(c: np.ndarray) -> float:
        return weight @ _softened(np.expm1(design @ c - y)) + 0.05 * np.sum((c - prior) ** 2)

    return dict(zip(terms, _minimise(loss, prior), strict=True)) | {"sigma": _UNCALIBRATED_SIGMA}


def fit_in_water(inorganic: list[Measured]) -> dict[str, Any]:
    """The hopping ions' exponents are curves for those two ions alone, so every fold has them."""
    rows = inorganic_ions()
    hopping = with_viscosity(rows[rows["solute_smiles"].map(hops)])
    exponents = {ions.HOPPING[series.solute.formula]: _exponents(series) for series in hopping}
    return {"decoupling": _decoupling(inorganic), **exponents}


def _from_room_temperature(series: Measured) -> tuple[float, np.ndarray, np.ndarray]:
    """D at 25 °C, and ln of D and of the viscosity over their values there."""
    D = float(series.D[series.T == ROOM_TEMPERATURE].mean())
    return D, np.log(series.D / D), np.log(series.viscosity.value / ions.WATER_VISCOSITY)


def _exponents(series: Measured) -> list[float]:
    """Those of the viscosity and of T."""
    _, ln_D, ln_viscosity = _from_room_temperature(series)
    design = np.column_stack([-ln_viscosity, np.log(series.T / ROOM_TEMPERATURE)])
    return np.linalg.lstsq(design, ln_D)[0].round(4).tolist()


def _decoupling(in_water: list[Measured]) -> float:
    """By how much the fastest ions' exponent of viscosity falls short of 1."""
    terms, excesses = [], []
    for series in in_water:
        D, ln_D, ln_viscosity = _from_room_temperature(series)
        terms.append(ions.speed(D) * ln_viscosity)
        excesses.append(ln_D - np.log(series.T / ROOM_TEMPERATURE) + ln_viscosity)
    term, excess = np.concatenate(terms), np.concatenate(excesses)
    return round(float(term @ excess / (term @ term)), 4)


def fit_outside_water(chosen: list[Measured], diffusion: dict[str, Any]) -> dict[str, float]:
    """With Cauchy's errors: some conductances are off by a factor of two."""
    prior, spread = np.array(list(_ORGANIC_PRIOR.values())).T
    others = uncalibrated({"diffusion": diffusion})

    def named(c: np.ndarray) -> dict[str, float]:
        return dict(zip(_ORGANIC_PRIOR, c.tolist(), strict=True)) | {"sigma": _UNCALIBRATED_SIGMA}

    def loss(c: np.ndarray) -> float:
        tried = replace(others, ions={"organic": named(c)})
        errors = (_ln_error(series, tried) / _USUAL_ERROR for series in chosen)
        misfit = sum(np.log1p(error**2).mean() for error in errors)
        return misfit + 0.5 * np.sum(((c - prior) / spread) ** 2)

    return named(_minimise(loss, prior, iterations=10))


def _ln_error(series: Measured, constants: Constants) -> np.ndarray:
    salt, each = ions.electrolyte(*series[:4], constants)
    D = np.mean([ion.value for ion in each], axis=0) if series.kind == "ion_mean" else salt.value
    return np.log(D / series.D)


def _softened(errors: np.ndarray) -> np.ndarray:
    """The absolute error, rounded off at zero."""
    return np.hypot(errors, 0.03)


def _minimise(
    loss: Callable[[np.ndarray], float], start: ArrayLike, iterations: int = 100
) -> np.ndarray:
    return optimize.minimize(
        loss, start, method="L-BFGS-B", options={"maxiter": iterations}
    ).x.round(4)
