"""Fit data/ions.json and data/ionic_solvents.json: a few constants each, as the data are few."""

from collections.abc import Callable
from functools import cache
from typing import Any

import numpy as np
from numpy.typing import ArrayLike
from scipy import optimize

from fickian._base.constants import CENTIPOISE, ROOM_TEMPERATURE
from fickian._base.provenance import Property
from fickian.compounds.compound import Compound
from fickian.compounds.conductances import conductance
from fickian.compounds.identify import from_smiles, identify
from fickian.compounds.names import table
from fickian.estimation.method import Z_90
from fickian.model import ions
from fickian.model.dilute import dilute_in
from fickian.model.features import describe, ln_stokes_einstein
from fickian.model.molecules import IONIC_LN_VISCOSITY, ionic_terms
from training.diffusion import Measured, with_viscosity
from training.measurements import read
from training.out_of_fold import with_fitted

# Least errors of ln D, where the few systems agree better than the next one will.
_LEAST_SIGMA = {"water": 0.08, "organic": 0.12}


@cache
def measurements(regime: str) -> list[Measured]:
    rows = read("dilute.csv")
    return list(with_viscosity(rows[rows["regime"] == regime]))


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
    best = _minimise(
        lambda c: weight @ _softened(np.expm1(design @ c - y)) + 0.05 * c @ c,
        np.linalg.lstsq(design * weight[:, None] ** 0.5, y * weight**0.5, rcond=0.02)[0],
    )
    error = np.quantile(np.abs(design @ best - y), 0.9, weights=weight, method="inverted_cdf")
    return dict(zip(terms, best, strict=True)) | {"sigma": error / Z_90}


def fit_ions(chosen: list[Measured]) -> dict[str, Any]:
    """Water's shell comes from the tabulated ions, the rest from the measured salts."""
    water = identify("water")
    shell = _shell(water)

    def constants(c: np.ndarray) -> dict[str, Any]:
        return {
            "viscosity_exponent": c[0],
            "water": {"ln_factor": c[1], "shell": shell, "sigma": _LEAST_SIGMA["water"]},
            "organic": {"ln_factor": c[2], "sigma": _LEAST_SIGMA["organic"]},
        }

    def loss(c: np.ndarray) -> float:
        tried = with_fitted({"ions": constants(c)})
        predictions = [
            dilute_in(series.solute, series.solvent, series.T, series.viscosity, tried)
            for series in chosen
        ]
        errors = (np.log(D.value / series.D) for D, series in zip(predictions, chosen, strict=True))
        # The prior stands in when the one salt with conductances is left out.
        return sum(_softened(error).mean() for error in errors) + (c[0] - 0.95) ** 2

    return constants(_minimise(loss, [0.95, -0.1, -0.1]))


@cache
def _shell(water: Compound) -> float:
    """The number of water molecules that best explains the tabulated ions' conductances."""
    charged = map(from_smiles, (smiles for smiles in table.by_smiles() if "." not in smiles))
    known = [ion for ion in charged if ion.charge and conductance(ion) and ion.molar_mass > 0.0195]
    viscosity = Property(ions.WATER_VISCOSITY, "Pa·s", "")
    walden = with_fitted({"ions": {"viscosity_exponent": 1.0}})
    D = [ions.ion_law(ion, water, walden).at(ROOM_TEMPERATURE, viscosity).value for ion in known]
    ln_prefactors = np.log(np.array(D) * ions.WATER_VISCOSITY / CENTIPOISE)

    def loss(c: np.ndarray) -> float:
        by_size = [ions.by_size(ion, water, abs(c[0])) for ion in known]
        return _softened(np.array(by_size) + c[1] - ln_prefactors).sum()

    return abs(_minimise(loss, [1.0, -0.1])[0])


def _softened(errors: np.ndarray) -> np.ndarray:
    """The absolute error, rounded off at zero."""
    return np.hypot(errors, 0.03)


def _minimise(loss: Callable[[np.ndarray], float], start: ArrayLike) -> np.ndarray:
    return optimize.minimize(loss, start, method="L-BFGS-B").x.round(4)
