"""Fit the recommended model, calibrate its intervals, and write its out-of-fold predictions.

Dilute and self-diffusion leave out whole solutes; mutual diffusion leaves out whole pairs. Every
stage that sees diffusion data is fitted anew in each fold. A fold's intervals are calibrated on the
errors of the other folds.
"""

from collections.abc import Callable
from functools import cache
from typing import Any

import numpy as np
import pandas as pd
from scipy import optimize

from fickian.compounds.compound import Compound
from fickian.compounds.identify import from_smiles
from fickian.estimation.method import Z_90
from training import concentrated, diffusion, electrolytes, intervals
from training.diffusion import Measured
from training.dissolved import add_dissolved
from training.folds import FOLDS, fold_of, pair_key, solute_fold
from training.measurements import OUT_OF_FOLD, read, write_constants
from training.out_of_fold import ln_errors, predicted, sigmas, stored, weights, with_fitted

Constants = dict[str, Any]
# Each calibrated number: the rows that set it, its place among the constants, and the range tried.
_SCALES = {
    "ions": (("further", "ion_mean"), ("ions", "organic", "sigma"), (0.1, 0.6)),
    "ionic": (("dilute", "ionic_solvent"), ("ionic_solvents", "sigma"), (0.2, 1.0)),
    "mixed": (("dilute", "mixed_solvent"), ("concentrated", "solvent_sigma"), (0.03, 0.3)),
    "mutual": (("mutual", "ordinary"), ("concentrated", "spread"), (0.1, 0.6)),
}
_TABLES = ("dilute", "self", "mutual", "further", "solutions")


def measurements() -> pd.DataFrame:
    """Every row, with its table and its fold. Those of mutual diffusion come after the solutes'."""
    tables = pd.concat(read(f"{name}.csv").assign(table=name) for name in _TABLES)
    # Carbon dioxide has a stage of its own.
    rows = tables[tables["regime"] != "supercritical"].reset_index(drop=True)
    keys = list(rows[["table", "solute_smiles", "solvent_smiles"]].itertuples(index=False))
    folds = {key: _fold_of_row(*key) for key in set(keys)}
    return rows.assign(fold=[folds[key] for key in keys])


def _fold_of_row(table: str, solute: str, solvent: str) -> int:
    if table == "mutual":
        return FOLDS + fold_of(pair_key(from_smiles(solute), from_smiles(solvent)))
    return solute_fold(from_smiles(solute))


def fit_without(fold: int | None) -> Constants:
    """The constants for dilute solutes, without one fold's measurements."""

    def kept(every: list[Measured]) -> list[Measured]:
        return [series for series in every if fold not in _folds_of(series.solute, series.solvent)]

    chosen = kept(diffusion.measurements())
    ions = electrolytes.fit_in_water([each for each in chosen if "inorganic" in each.kind])
    general = diffusion.fit(chosen, kept(electrolytes.salts(in_water=True)), ions)
    organic = electrolytes.fit_outside_water(kept(electrolytes.salts(in_water=False)), general)
    constants = {
        "diffusion": general,
        "ions": ions | {"organic": organic},
        "ionic_solvents": electrolytes.fit_ionic_solvents(kept(electrolytes.in_ionic_solvents())),
    }
    if fold is not None and fold < FOLDS:
        constants["viscosity_estimator"] = stored(f"viscosity_{fold}")
    return constants


@cache
def _folds_of(solute: Compound, solvent: Compound) -> set[int]:
    """The folds that must not see a system: that of each of its ions, and that of its pair."""
    folds = set(map(solute_fold, solute.fragments()))
    return folds if solute == solvent else folds | {FOLDS + fold_of(pair_key(solute, solvent))}


def add_concentrated(rows: pd.DataFrame, models: dict[int | None, Constants]) -> None:
    """Each pair's ends come from a model that has not seen it, as a new pair's will."""
    mutual = rows[(rows["table"] == "mutual") & (rows["regime"] != "tracer")]
    table = pd.concat(
        concentrated.design(subset, models[fold]) for fold, subset in mutual.groupby("fold")
    )
    for fold, constants in models.items():
        constants["concentrated"] = concentrated.fit(table[rows.loc[table.index, "fold"] != fold])


def out_of_fold(rows: pd.DataFrame, models: dict[int | None, Constants]) -> pd.DataFrame:
    answers = [
        predicted(part, constants=with_fitted(models[fold])) for fold, part in rows.groupby("fold")
    ]
    return pd.concat(answers).loc[rows.index]


def calibrate(rows: pd.DataFrame, models: dict[int | None, Constants]) -> None:
    for (table, regime), place, limits in _SCALES.values():
        subset = rows[(rows["table"] == table) & (rows["regime"] == regime)]
        coverage = _coverage(subset, models, place, limits)
        for fold, constants in models.items():
            _put(constants, place, _scale_that_holds(coverage, fold, limits))


def _coverage(
    rows: pd.DataFrame,
    models: dict[int | None, Constants],
    place: tuple[Any, ...],
    limits: tuple[float, float],
) -> Callable[[float, int | None], float]:
    """The share inside the interval at any scale. The variance is linear in the scale's square."""
    variances = []
    for limit in limits:
        for constants in models.values():
            _put(constants, place, limit)
        answers = out_of_fold(rows, models).dropna()
        variances.append(sigmas(answers) ** 2)
    rows = rows.loc[answers.index]
    errors, weight = ln_errors(rows, answers).abs(), weights(rows)

    def coverage(scale: float, fold: int | None) -> float:
        share = (scale**2 - limits[0] ** 2) / (limits[1] ** 2 - limits[0] ** 2)
        inside = errors <= Z_90 * np.sqrt(variances[0] + share * (variances[1] - variances[0]))
        return float(np.average(inside, weights=weight * (rows["fold"] != fold)))

    return coverage


def _scale_that_holds(
    coverage: Callable[[float, int | None], float], fold: int | None, limits: tuple[float, float]
) -> float:
    def short(scale: float) -> float:
        return 0.9 - coverage(scale, fold)

    if short(limits[0]) <= 0:
        return limits[0]
    return round(optimize.bisect(short, *limits, xtol=1e-4), 3)


def _put(constants: Constants, place: tuple[Any, ...], value: float) -> None:
    for key in place[:-1]:
        constants = constants[key]
    constants[place[-1]] = value


def main() -> None:
    rows = measurements()
    models = {fold: fit_without(fold) for fold in [*sorted(set(rows["fold"])), None]}
    intervals.add_to(models)
    add_concentrated(rows, models)
    add_dissolved(models)
    calibrate(rows, models)
    for name, constants in models[None].items():
        write_constants(name, constants)
    for fold, constants in models.items():
        write_constants(f"models_{fold}", constants, OUT_OF_FOLD)
    answers = out_of_fold(rows, models)
    for (table, regime), subset in rows.groupby(["table", "regime"]):
        answers.loc[subset.index].to_csv(OUT_OF_FOLD / f"{table}_{regime}.csv", index=False)
    print(f"recommended model: out-of-fold predictions are in {OUT_OF_FOLD}")


if __name__ == "__main__":
    main()
