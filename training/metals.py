"""Fit the corresponding states of liquid metals: data/metals.json."""

from collections.abc import Iterator

import numpy as np
import pandas as pd

from fickian import data
from fickian._base.constants import GAS_CONSTANT, ROOM_TEMPERATURE
from fickian.compounds.compound import Compound
from fickian.model.measured import Curve, Range
from fickian.model.metals import SEMICONDUCTORS, melt, melting_contrast
from training.measurements import read, write_constants

_TERMS = ("ln_at_melting", "activation", "contrast_power")
# Standard errors of ln D of a published line, by judgement; the second spans a factor of 20.
_LINE_SIGMA, _DISPUTED_SIGMA = 0.2, 0.9
# So few solvents, most of them low-melting, understate the error on the rest.
_WIDENING = 1.4


def element(symbol: str) -> Compound:
    return Compound(symbol, f"[{symbol}]")


def measurements() -> pd.DataFrame:
    """Jethani's Table I and the compiled rows. A published line gives its middle point."""
    table = pd.DataFrame(data.read_csv("papers/jethani_metals.csv"))
    table = table.assign(solute=table["solute_symbol"], solvent=table["solvent_symbol"])
    pairs = table.assign(D_m2_s=1e-9 * table["D_1e5_cm2_s"].astype(float))
    solvents = table.assign(
        solute=table["solvent"], D_m2_s=1e-9 * table["D_solvent_self_1e5_cm2_s"].astype(float)
    )
    rows = pd.concat([pairs, solvents, _compiled()])[["solute", "solvent", "T_K", "D_m2_s"]]
    rows = rows[~("[" + rows["solvent"] + "]").isin(SEMICONDUCTORS)]
    return rows.astype({"T_K": float}).drop_duplicates(ignore_index=True)


def _compiled() -> pd.DataFrame:
    """Metals in pure metals. Oxygen and hydrogen sit between the atoms, which is another law."""
    rows = read("compiled/metals.csv")
    return rows[~rows["solute"].isin(["O", "H"]) & rows["solvent"].str.isalpha()]


def published_lines() -> Iterator[tuple[Compound, Compound, Curve]]:
    """Each Arrhenius line that has a range, as a curve."""
    for row in _compiled().dropna(subset=["Q_J_mol", "T_min_K"]).itertuples():
        slope = -row.Q_J_mol / (GAS_CONSTANT * ROOM_TEMPERATURE)
        curve = Curve(
            coefficients=((np.log(row.D0_m2_s) + slope, slope),),
            ranges=(Range((row.T_min_K, row.T_max_K)),),
            sigma=_LINE_SIGMA if pd.isna(row.note) else _DISPUTED_SIGMA,
            points=0,
            papers=1,
            source=f"the published Arrhenius fit of {row.source}",
        )
        yield element(row.solute), element(row.solvent), curve


def _regression(rows: pd.DataFrame) -> tuple[np.ndarray, np.ndarray]:
    design, target = [], []
    for row in rows.itertuples():
        solute, solvent = element(row.solute), element(row.solvent)
        design.append(
            (1, 1 - melt(solvent).melting_point / row.T_K, melting_contrast(solute, solvent))
        )
        target.append(np.log(row.D_m2_s / melt(solvent).diffusivity_scale))
    return np.array(design), np.array(target)


def _fit(rows: pd.DataFrame) -> np.ndarray:
    """Least squares in which each pair counts once."""
    weights = rows.groupby(["solute", "solvent"])["T_K"].transform("size").to_numpy() ** -0.5
    design, target = _regression(rows)
    return np.linalg.lstsq(design * weights[:, None], target * weights)[0]


def errors_out_of_sample(rows: pd.DataFrame) -> pd.Series:
    """ln(predicted/measured), with every row of the same solvent left out of the fit."""
    errors = pd.Series(np.nan, rows.index)
    for solvent, held_out in rows.groupby("solvent"):
        design, target = _regression(held_out)
        errors[held_out.index] = design @ _fit(rows[rows["solvent"] != solvent]) - target
    return errors


def main() -> None:
    rows = measurements()
    squares = errors_out_of_sample(rows) ** 2
    by_pair = squares.groupby([rows["solute"] == rows["solvent"], rows["solute"], rows["solvent"]])
    solute_sigma, solvent_sigma = by_pair.mean().groupby(level=0).mean() ** 0.5
    sigmas = {"solvent_sigma": _WIDENING * solvent_sigma, "solute_sigma": solute_sigma}
    fitted = dict(zip(_TERMS, _fit(rows), strict=True)) | sigmas
    write_constants("metals", {name: round(float(value), 3) for name, value in fitted.items()})


if __name__ == "__main__":
    main()
