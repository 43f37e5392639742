"""Fit data/dissolved.json: how the D of a salt or a solid changes with its concentration.

Only the change along each series counts, so the fit does not depend on the dilute model.
"""

from typing import Any

import numpy as np
import pandas as pd

from fickian.compounds.identify import from_smiles
from fickian.estimation.method import Z_90
from training import concentrated
from training.folds import solute_fold
from training.measurements import read
from training.out_of_fold import predicted, quantile_90, sigmas, with_fitted

#: Where a fit starts, and what it leans towards: between Stokes-Einstein and half of it.
PRIOR = dict.fromkeys(
    ("molecule_viscosity", "salt_rise", "salt_viscosity", "salt_viscosity_outside_water"), 0.75
)
NO_SPREAD = {"molecule_spread": 0.0, "salt_spread": 0.0}
# A change in ln D below these is lost in the scatter of its measurements.
_LEAST_CHANGE = {"molecule": 0.1, "salt": 0.25}


def design(constants: dict[str, Any]) -> pd.DataFrame:
    """As for blends, but from the most dilute point of each series; and each change's ``size``."""
    rows = pd.concat(map(read, ("solutions.csv", "compiled/solutions.csv")), ignore_index=True)
    table = concentrated.linear_design(rows, constants, "dissolved", PRIOR, NO_SPREAD)
    plain, spread = (
        sigmas(predicted(rows, constants=with_fitted(constants | {"dissolved": PRIOR | spreads})))
        for spreads in (NO_SPREAD, dict.fromkeys(NO_SPREAD, 1.0))
    )
    table["size"] = np.sqrt((spread**2 - plain**2).clip(lower=0))
    table["variance"] = plain**2
    rows, numbers = rows.loc[table.index], ["plain", *PRIOR, "size", "variance"]
    series = [rows[name] for name in ("solute", "solvent", "T_K", "source")]
    table[numbers] -= (
        table.sort_values("size", kind="stable")[numbers].groupby(series).transform("first")
    )
    folds = [solute_fold(from_smiles(smiles)) for smiles in rows["solute_smiles"]]
    return table.join(rows).assign(fold=folds)[table["size"] > 0]


def fit(table: pd.DataFrame) -> dict[str, float]:
    powers = concentrated.fit_powers(table, PRIOR)
    errors = table["plain"] + table[list(powers)] @ list(powers.values())
    # What the doubts about the viscosity and the activity do not already cover.
    needed = np.sqrt(((errors / Z_90) ** 2 - table["variance"]).clip(lower=0)) / table["size"]

    def spread(regime: str) -> float:
        clear = table[(table["regime"] == regime) & (table["size"] > _LEAST_CHANGE[regime])]
        return round(quantile_90(needed[clear.index], clear), 3)

    return powers | {f"{regime}_spread": spread(regime) for regime in _LEAST_CHANGE}


def add_dissolved(models: dict[int | None, dict[str, Any]]) -> None:
    table = design(models[None])
    for fold, constants in models.items():
        constants["dissolved"] = fit(table[table["fold"] != fold])
