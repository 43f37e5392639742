"""How well a molar mass follows from D: ``python -m benchmarks.size``.

The model that is read backwards was fitted to these solutes, and its interval set on them, so the
masses are in sample; but it is handed no structure. The proteins are each left out of their fit.
"""

import numpy as np
import pandas as pd

import fickian
from fickian.compounds.identify import from_smiles
from fickian.compounds.structure import structure
from training import proteins
from training.measurements import read


def measurements() -> pd.DataFrame:
    """Of neutral solutes with carbon, but for CO2, in one or two solvents."""
    rows = pd.concat([read("dilute.csv"), read("further.csv")], ignore_index=True)
    solutes = {smiles: from_smiles(smiles) for smiles in rows["solute_smiles"].unique()}
    masses = {
        smiles: solute.molar_mass
        for smiles, solute in solutes.items()
        if not solute.is_ionic and structure(solute).carbons and solute.formula != "CO2"
    }
    rows["molar_mass"] = rows["solute_smiles"].map(masses)
    return rows.dropna(subset="molar_mass")


def sized(row: pd.Series) -> tuple[float, float, float]:
    solvent: object = f"smiles:{row['solvent_smiles']}"
    if isinstance(row.get("solvent2_smiles"), str) and row["x_solvent2"] > 0:
        solvent = {
            solvent: 1 - row["x_solvent2"],
            f"smiles:{row['solvent2_smiles']}": row["x_solvent2"],
        }
    P = None if pd.isna(row["P_Pa"]) else row["P_Pa"]
    try:
        size = fickian.size(row["D_m2_s"], solvent, row["T_K"], P=P)
    except fickian.FickianError:
        return np.nan, np.nan, np.nan
    return size.molar_mass, size.molar_mass_low, size.molar_mass_high


def summary(name: str, rows: pd.DataFrame) -> str:
    """Each system counts once. A refusal counts as outside the interval."""
    by_system = rows.groupby(["solute_smiles", "solvent_smiles", "solvent2_smiles"], dropna=False)
    systems = by_system[["inside", "error", "width"]].mean()
    return (
        f"| {name} | {len(systems)} | {100 * systems['inside'].mean():.0f} | "
        f"{100 * systems['error'].median():.0f} | {systems['width'].median():.1f} |"
    )


def main() -> None:
    rows = measurements()
    mass, low, high = np.array([sized(row) for _, row in rows.iterrows()]).T
    true = rows["molar_mass"].to_numpy()
    rows = rows.assign(inside=(low <= true) & (true <= high), error=abs(mass / true - 1))
    rows["width"] = high / low
    print(
        "| Regime | Systems | Inside, % | Median error, % | Median high/low |\n"
        + "| --- " * 5
        + "|"
    )
    for regime, part in [*rows.groupby("regime"), ("all", rows)]:
        print(summary(regime, part))
    print(f"\n{np.isnan(mass).sum()} of {len(rows)} points are refused.")
    error = 100 * np.abs(np.expm1(proteins.left_out_errors())).mean()
    print(f"D of folded proteins, leaving each out: mean error {error:.1f} %")


if __name__ == "__main__":
    main()
