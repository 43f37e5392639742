"""Fit data/intervals.json: the general law's standard error, from its errors out of fold.

It is a quantile regression, so 90 % lie inside the interval in each class that has a term.
"""

from typing import Any

import numpy as np
import pandas as pd
from scipy import optimize

from fickian._base.constants import CENTIPOISE
from fickian.estimation.method import Z_90
from fickian.model.constants import Constants
from fickian.model.features import describe
from fickian.model.general import error_terms, general_law, untested_sigma
from fickian.model.pairs import pair_features, solvated
from training import diffusion
from training.diffusion import Measured
from training.folds import FOLDS, solute_fold

_SIGMA, _SIGMA_PER_LN_VISCOSITY = 0.08, 0.04
# The prior spread of each constant, and the width in ln over which the loss turns its corner.
_SPREAD, _CORNER = 1.0, 0.1
_KNOWN = ["fold", "weight", "error", "variance", "ln_viscosity"]


def add_to(models: dict[int | None, dict[str, Any]]) -> None:
    """Give each fold the intervals that the other folds' errors call for."""
    by_fold = [diffusion.uncalibrated(models[fold]) for fold in range(FOLDS)]
    table = pd.concat(
        _points(series, by_fold[solute_fold(series.solute)])
        for series in diffusion.measurements()
        # Oligomers lie on a fitted law, and water in water follows a curve of its own.
        if series.kind != "oligomer" and not (series.solute.is_water and series.solvent.is_water)
    )
    for fold, constants in models.items():
        constants["intervals"] = _fit(table[table["fold"] != fold])


def _points(series: Measured, constants: Constants) -> pd.DataFrame:
    """Each point's error, the variance that is not fitted here, and the terms of the rest."""
    solute, solvent, is_self = (
        describe(series.solute),
        describe(series.solvent),
        series.kind == "self",
    )
    law, moving = general_law(solute, solvent, constants, is_self), solvated(solute, solvent)
    _, distance = constants.diffusion.predict_with_distance(pair_features(moving, solvent))
    from_viscosity = law.viscosity_exponent * series.viscosity.sigma
    known = (
        solute_fold(series.solute),
        1 / len(series.D),
        np.log(law.at(series.T, series.viscosity).value / series.D),
        from_viscosity**2 + untested_sigma(moving, solvent, is_self) ** 2,
        law.sigma_per_ln_viscosity * np.log(series.viscosity.value / CENTIPOISE),
    )
    terms = error_terms(moving, solvent, distance, is_self)
    return pd.DataFrame(dict(zip(_KNOWN, known, strict=True)) | terms)


def _fit(table: pd.DataFrame) -> dict[str, float]:
    terms = table.drop(columns=_KNOWN)
    design, (_, weight, error, variance, ln_viscosity) = (
        terms.to_numpy(),
        table[_KNOWN].to_numpy().T,
    )
    ln_error = np.log(np.maximum(np.abs(error), 1e-4) / Z_90)
    prior = np.zeros(design.shape[1] + 1)
    prior[[0, -1]] = np.log([_SIGMA, _SIGMA_PER_LN_VISCOSITY])

    def loss(c: np.ndarray) -> float:
        total = np.exp(2 * design @ c[:-1]) + (np.exp(c[-1]) * ln_viscosity) ** 2 + variance
        outside = ln_error - 0.5 * np.log(total)
        pinball = 0.9 * outside + _CORNER * np.logaddexp(0, -outside / _CORNER)
        return weight @ pinball + 0.5 * np.sum(((c - prior) / _SPREAD) ** 2)

    *slopes, ln_growth = optimize.minimize(loss, prior, method="L-BFGS-B").x.round(3).tolist()
    return dict(zip(terms, slopes, strict=True)) | {"sigma_per_ln_viscosity": np.exp(ln_growth)}
