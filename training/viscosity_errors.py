"""The standard error of an estimated viscosity, from the errors on liquids that were left out."""

from collections.abc import Mapping, Sequence
from typing import Any, NamedTuple

import numpy as np
import pandas as pd
from scipy import optimize

from fickian._base.types import Values
from fickian.compounds.compound import Compound
from fickian.estimation.method import Z_90
from fickian.media.liquid import largest_sigma
from training.folds import split

_PRIOR_SPREAD = 1.0  # of each weight


class Trial(NamedTuple):
    """One liquid's estimated and actual ln viscosity, and the terms of the estimate's error."""

    compound: Compound
    kind: str
    T: np.ndarray
    estimate: np.ndarray
    actual: np.ndarray
    terms: Mapping[str, Values]


def _table(trials: Sequence[Trial]) -> pd.DataFrame:
    """A row for each point, indexed by its error and a weight that makes each liquid count once."""
    sizes = [len(trial.T) for trial in trials]
    index = {
        "error": np.concatenate([trial.estimate - trial.actual for trial in trials]),
        "weight": np.repeat(1 / np.array(sizes), sizes),
        "kind": np.repeat([trial.kind for trial in trials], sizes),
    }
    columns = {
        name: np.concatenate([np.broadcast_to(t.terms[name], t.T.shape) for t in trials])
        for name in trials[0].terms
    }
    return pd.DataFrame(columns, pd.MultiIndex.from_frame(pd.DataFrame(index)))


def _level(table: pd.DataFrame, name: str) -> np.ndarray:
    return table.index.get_level_values(name).to_numpy()


def _quantile_90(values: np.ndarray, weights: np.ndarray | None = None) -> float:
    return float(np.quantile(values, 0.9, weights=weights, method="inverted_cdf"))


def fit(trials: Sequence[Trial]) -> dict[str, Any]:
    """The errors follow Laplace's distribution, whose scale is then set to hold 90 % of them."""
    table = _table(trials)
    terms, size, weight = table.to_numpy(), np.abs(_level(table, "error")), _level(table, "weight")

    def loss(weights: np.ndarray) -> tuple[float, np.ndarray]:
        ln_scale = terms @ weights
        ratio, prior = size * np.exp(-ln_scale), weights / _PRIOR_SPREAD**2
        value = weight @ (ln_scale + ratio) + weights @ prior / 2
        return value, (weight * (1 - ratio)) @ terms + prior

    weights = optimize.minimize(loss, np.zeros(terms.shape[1]), jac=True, method="BFGS").x
    ln_sigma = dict(zip(table.columns, weights, strict=True))
    ln_sigma["intercept"] += np.log(_quantile_90(size / np.exp(terms @ weights), weight) / Z_90)
    return {"ln_sigma": ln_sigma, "slope_error": _slope_error(trials)}


def _slope_error(trials: Sequence[Trial]) -> float:
    """Of the change from the measured point nearest room temperature, as a share of it."""
    shares = []
    for trial in (trial for trial in trials if trial.kind == "measured"):
        known = np.abs(trial.T - 298.15).argmin()
        change, actual = trial.estimate - trial.estimate[known], trial.actual - trial.actual[known]
        is_large = np.abs(change) > 0.1
        shares.extend(np.abs(actual[is_large] / change[is_large] - 1))
    return _quantile_90(np.array(shares)) / Z_90


def report(trials: Sequence[Trial]) -> str:
    """The error and the share inside the interval by class, with the errors' model left out too."""
    parts = []
    for kept, tested in split(trials, lambda trial: trial.compound.inchikey, 5):
        table = _table(tested)
        parts.append(table.assign(sigma=np.exp(table @ pd.Series(fit(kept)["ln_sigma"]))))
    points = pd.concat(parts).reset_index()
    points["is_answered"] = points["sigma"] < largest_sigma(trials[0].compound)
    classes = {f"{kind} values": points["kind"] == kind for kind in points["kind"].unique()}
    classes["over 20 mPa·s"] = points["walther"] > np.log(np.log(0.02 / 1e-6)) - 2
    for name in points.columns.intersection(["rigid", "hydroxyl_network", "above_boiling"]):
        classes[name.replace("_", " ")] = points[name] > 0
    return "\n".join(_line(name, points[members]) for name, members in classes.items())


def _line(name: str, points: pd.DataFrame) -> str:
    answered = points[points["is_answered"]]
    size, weight = answered["error"].abs(), answered["weight"]
    median = np.quantile(np.expm1(size), 0.5, weights=weight, method="inverted_cdf")
    inside = np.average(size < Z_90 * answered["sigma"], weights=weight)
    return (
        f"  {name}: {points['weight'].sum():.0f} liquids, "
        f"{100 * weight.sum() / points['weight'].sum():.0f} % answered, "
        f"median error {100 * median:.1f} %, {100 * inside:.0f} % inside the interval"
    )
