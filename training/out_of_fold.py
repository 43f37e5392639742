"""Predictions by the product itself, on constants that were fitted without the rows predicted."""

import json
from collections.abc import Mapping
from dataclasses import replace
from typing import Any

import numpy as np
import pandas as pd

from fickian._base.kernel import KernelModel
from fickian.estimation.method import PREDICTED, Z_90
from fickian.estimation.routing import Router
from fickian.model.constants import Constants, packaged
from fickian.tables import predict
from fickian.tables.predict import NUMBERS
from training.measurements import OUT_OF_FOLD

ANSWER = list(NUMBERS)
_QUESTION = (
    "solute_smiles", "solvent_smiles", "solvent2_smiles", "x_solvent2", "x_solute", "c_solute",
    "T_K", "P_Pa", "solvent",
)  # fmt: skip


def with_fitted(fitted: Mapping[str, Any]) -> Constants:
    """The packaged constants, with those of these names replaced."""
    processes = fitted.keys() & {"diffusion", "viscosity_estimator"}
    return replace(
        packaged(), **{**fitted, **{name: KernelModel(fitted[name]) for name in processes}}
    )


def predicted(
    rows: pd.DataFrame, method: str = PREDICTED, constants: Constants | None = None
) -> pd.DataFrame:
    """The product's answers, asked as score.py asks: for a mean of ions, each ion alone."""
    is_mean = rows["regime"] == "ion_mean"
    species = [
        smiles.split(".") if mean else [smiles]
        for smiles, mean in zip(rows["solute_smiles"], is_mean, strict=True)
    ]
    asked = rows.assign(solute_smiles=species).reset_index(drop=True).explode("solute_smiles")
    answers = _answers(asked, method, constants)
    return answers.groupby(level=0).mean().set_axis(rows.index)


def _answers(rows: pd.DataFrame, method: str, constants: Constants | None) -> pd.DataFrame:
    asked = rows.filter(_QUESTION).assign(kind=np.where(rows["regime"] == "tracer", "tracer", ""))
    answers = predict.answers(asked.reset_index(drop=True), {}, Router(method, constants), None)
    return pd.DataFrame(answers, rows.index)[ANSWER]


def ln_errors(rows: pd.DataFrame, answers: pd.DataFrame) -> pd.Series:
    return np.log(answers["D_pred_m2_s"] / rows["D_m2_s"])


def sigmas(answers: pd.DataFrame) -> pd.Series:
    return np.log(answers["D_high_m2_s"] / answers["D_pred_m2_s"]) / Z_90


def error_percent(rows: pd.DataFrame, answers: pd.DataFrame) -> float:
    """The mean over systems of each one's mean relative error, as score.py defines it."""
    errors = 100 * np.expm1(ln_errors(rows, answers)).abs()
    return float(errors.groupby(system_of(rows)).mean().mean())


def stored(name: str) -> Any:
    """Constants that an earlier stage fitted for one fold."""
    return json.loads((OUT_OF_FOLD / f"{name}.json").read_text(encoding="utf-8"))


def system_of(rows: pd.DataFrame) -> pd.Series:
    """A key for each row's solute and solvents."""
    names = rows.filter(["solute_smiles", "solvent_smiles", "solvent2_smiles"]).fillna("")
    return names.agg(" ".join, axis=1)


def weights(rows: pd.DataFrame) -> np.ndarray:
    """Weights under which a much-measured system counts once."""
    systems = system_of(rows)
    return 1 / systems.map(systems.value_counts()).to_numpy() / systems.nunique()


def quantile_90(values: np.ndarray, rows: pd.DataFrame) -> float:
    return float(np.quantile(values, 0.9, weights=weights(rows), method="inverted_cdf"))
