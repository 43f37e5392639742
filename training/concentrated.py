"""Fit the powers in data/concentrated.json to mutual coefficients.

ln D of the product is linear in them, so its own answers give the design matrix.
"""

from typing import Any

import numpy as np
import pandas as pd
from scipy import optimize

from training.out_of_fold import ln_errors, predicted, system_of, with_fitted

#: Where a fit starts, and what it leans towards: Moggridge's power, and half of Stokes-Einstein.
PRIOR = {
    **dict.fromkeys(("organic_power", "aqueous_power", "amine_power"), 0.64),
    "rise_power": 0.3,
    "viscosity_power": 0.5,
}
UNCALIBRATED = {"spread": 0.2, "solvent_sigma": 0.03}
_PULL = 0.1


def design(rows: pd.DataFrame, constants: dict[str, Any]) -> pd.DataFrame:
    return linear_design(rows, constants, "concentrated", PRIOR, UNCALIBRATED)


def fit(table: pd.DataFrame) -> dict[str, float]:
    return fit_powers(table, PRIOR) | UNCALIBRATED


def linear_design(
    rows: pd.DataFrame,
    constants: dict[str, Any],
    law: str,
    prior: dict[str, float],
    fixed: dict[str, float],
) -> pd.DataFrame:
    """The error of ln D with every power of that law at zero, and what each power adds to it."""

    def errors(**powers: float) -> pd.Series:
        tried = {law: dict.fromkeys(prior, 0.0) | fixed | powers}
        return ln_errors(rows, predicted(rows, constants=with_fitted(constants | tried)))

    plain = errors()
    effects = {name: errors(**{name: 1.0}) - plain for name in prior}
    return pd.DataFrame({"plain": plain, **effects, "system": system_of(rows)}).dropna()


def fit_powers(table: pd.DataFrame, prior: dict[str, float]) -> dict[str, float]:
    """Least relative error, with each system counting once."""
    weights = 1 / table.groupby("system")["plain"].transform("size").to_numpy()
    plain, effects = table["plain"].to_numpy(), table[list(prior)].to_numpy()
    start = np.array(list(prior.values()))

    def loss(powers: np.ndarray) -> float:
        errors = np.hypot(np.expm1(plain + effects @ powers), 0.03)
        return weights @ errors + _PULL * np.sum((powers - start) ** 2)

    best = optimize.minimize(loss, start, method="L-BFGS-B", bounds=[(0, 1)] * len(start)).x
    return dict(zip(prior, best.round(3).tolist(), strict=True))
