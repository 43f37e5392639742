"""Fit data/supercritical.json, and answer each solute in carbon dioxide by a fit without it."""

from typing import Any

import numpy as np
import pandas as pd

from fickian._base.provenance import Property
from fickian.compounds.identify import from_smiles
from fickian.estimation.method import Z_90, with_interval
from fickian.media.liquid import liquid
from fickian.media.liquids import carbon_dioxide
from fickian.model import supercritical
from training.folds import solute_fold
from training.measurements import OUT_OF_FOLD, read, write_constants
from training.out_of_fold import ANSWER, error_percent, quantile_90, weights

_TRAITS = ("ln_volume", "ln_mass_per_volume", "donors_per_volume")


def measurements() -> pd.DataFrame:
    rows = read("further.csv").query("regime == 'supercritical'").reset_index(drop=True)
    solutes = list(map(from_smiles, rows["solute_smiles"]))
    viscosity = _viscosity(rows)
    return rows.join(pd.DataFrame(map(supercritical.traits, solutes))).assign(
        fold=list(map(solute_fold, solutes)),
        ln_T=np.log(rows["T_K"]),
        ln_viscosity=np.log(viscosity.value / supercritical.REFERENCE_VISCOSITY),
        viscosity_sigma=viscosity.sigma,
        ln_D_over_T=np.log(rows["D_m2_s"] / rows["T_K"]),
    )


def _viscosity(rows: pd.DataFrame) -> Property:
    solvent = liquid(from_smiles(carbon_dioxide.SMILES))
    return solvent.viscosity(rows["T_K"].to_numpy(), rows["P_Pa"].to_numpy())


def _design(rows: pd.DataFrame) -> np.ndarray:
    return np.column_stack([np.ones(len(rows)), -rows["ln_volume"], -rows["ln_viscosity"]])


def _coefficients(rows: pd.DataFrame) -> np.ndarray:
    """By least squares in which each solute counts once."""
    weighted = _design(rows).T * weights(rows)
    return np.linalg.solve(weighted @ _design(rows), weighted @ rows["ln_D_over_T"])


def fit(rows: pd.DataFrame) -> dict[str, Any]:
    """The errors come from leaving out each of these rows' solutes in turn."""
    ln_prefactor, volume_exponent, viscosity_exponent = _coefficients(rows)
    errors, slopes = pd.Series(0.0, rows.index), []
    for _, solute in rows.groupby("solute_smiles"):
        predicted = _design(solute) @ _coefficients(rows.drop(solute.index))
        errors[solute.index] = predicted - solute["ln_D_over_T"]
        slopes.append(np.polyfit(solute["ln_viscosity"], errors[solute.index], 1)[0])
    per_ln_viscosity = np.sqrt(np.mean(np.square(slopes)))
    explained = np.hypot(
        per_ln_viscosity * rows["ln_viscosity"], viscosity_exponent * rows["viscosity_sigma"]
    )
    needed = np.sqrt(np.maximum((errors / Z_90) ** 2 - explained**2, 0))
    ranges = rows[[*_TRAITS, "ln_T", "ln_viscosity"]].agg(["min", "max"])
    return {
        "ln_prefactor": ln_prefactor,
        "volume_exponent": volume_exponent,
        "viscosity_exponent": viscosity_exponent,
        "sigma": quantile_90(needed.to_numpy(), rows),
        "sigma_per_ln_viscosity": per_ln_viscosity,
        "measured": ranges.to_dict("list"),
    }


def out_of_fold(rows: pd.DataFrame) -> pd.DataFrame:
    answers = pd.DataFrame(np.nan, rows.index, ANSWER)
    for (fold, smiles), tested in rows.groupby(["fold", "solute_smiles"]):
        constants, T = fit(rows[rows["fold"] != fold]), tested["T_K"].to_numpy()
        D = supercritical.dilute(from_smiles(smiles), T, _viscosity(tested), constants)
        answers.loc[tested.index] = np.column_stack(with_interval(D.value, D.sigma))
    return answers


def main() -> None:
    rows = measurements()
    write_constants("supercritical", fit(rows))
    answers = out_of_fold(rows)
    OUT_OF_FOLD.mkdir(parents=True, exist_ok=True)
    answers.to_csv(OUT_OF_FOLD / "further_supercritical.csv", index=False)
    print(f"supercritical.json: error {error_percent(rows, answers):.1f} % out of fold")


if __name__ == "__main__":
    main()
