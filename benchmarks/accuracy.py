"""The tables and the parity plot of docs/accuracy.md: ``python -m benchmarks.accuracy``.

It reads the out-of-fold predictions that ``python -m training recommended`` writes.
"""

from collections.abc import Iterable
from functools import cache

import numpy as np
import pandas as pd

from fickian import plots
from fickian.compounds.identify import from_smiles
from fickian.compounds.structure import structure
from fickian.estimation.registry import methods_for
from fickian.media.liquid import liquid
from training.measurements import OUT_OF_FOLD, ROOT, read
from training.out_of_fold import ANSWER, error_percent, predicted, system_of

_REGIMES = (
    ("dilute", "ordinary"), ("dilute", "high_pressure"), ("dilute", "salt"),
    ("dilute", "ionic_solvent"), ("dilute", "mixed_solvent"), ("self", "ordinary"),
    ("mutual", "ordinary"), ("mutual", "near_dilute"), ("mutual", "tracer"),
)  # fmt: skip
_PEERS = ("wilke-chang", "hayduk-minhas", "tyn-calus", "siddiqi-lucas", "scheibel", "segwe")
_FEWEST_SYSTEMS = 8


@cache
def out_of_fold(table: str, regime: str) -> pd.DataFrame:
    rows = read(f"{table}.csv").loc[lambda rows: rows["regime"] == regime].reset_index(drop=True)
    return rows.join(pd.read_csv(OUT_OF_FOLD / f"{table}_{regime}.csv"))


@cache
def answers(table: str, method: str, regime: str = "ordinary") -> pd.DataFrame:
    rows = out_of_fold(table, regime)
    return rows[ANSWER] if method == "recommended" else predicted(rows, method)


def with_measured_viscosity() -> pd.DataFrame:
    rows = out_of_fold("self", "ordinary")
    return rows[[liquid(from_smiles(smiles)).has_measured_viscosity for smiles in rows["smiles"]]]


def summary(name: str, rows: pd.DataFrame) -> list[str]:
    answered = rows.dropna(subset=ANSWER)
    value, low, high = (answered[column] for column in ANSWER)
    systems = system_of(answered)
    inside = answered["D_m2_s"].between(low, high).groupby(systems).mean().mean()
    width = ((high - low) / value / 2).groupby(systems).mean().median()
    count = f"{systems.nunique()} of {system_of(rows).nunique()}"
    return [
        name,
        count,
        f"{error_percent(answered, answered):.1f}",
        f"{100 * inside:.0f}",
        f"{100 * width:.0f}",
    ]


def solute_class(smiles: str) -> str:
    groups = structure(from_smiles(smiles))
    if groups.family == "water":
        return "water"
    if groups.heavy_atoms <= 3 and groups.hydrogen_bonding == "none":
        return "gases and other tiny solutes"
    if groups.carboxylic_acids:
        return "acids"
    return "other hydrogen-bond donors" if groups.donors else "other solutes"


def solvent_class(smiles: str) -> str:
    groups = structure(from_smiles(smiles))
    if groups.family == "water":
        return "in water"
    return (
        "in alcohols"
        if groups.hydroxyls
        else "in alkanes"
        if "alkane" in groups.family
        else "in other solvents"
    )


def by_class() -> Iterable[list[str]]:
    rows = out_of_fold("dilute", "ordinary")
    for classes in (
        rows["solute_smiles"].map(solute_class),
        rows["solvent_smiles"].map(solvent_class),
    ):
        for name, subset in rows.groupby(classes):
            errors = (
                error_percent(subset, answers("dilute", m).loc[subset.index])
                for m in ("recommended", *_PEERS)
            )
            yield [name, str(system_of(subset).nunique()), *(f"{error:.1f}" for error in errors)]


def by_method() -> Iterable[list[str]]:
    tests = (out_of_fold("dilute", "ordinary"), "dilute"), (with_measured_viscosity(), "self")
    for method in methods_for("self"):
        cells = [_cell(rows, answers(table, method)) for rows, table in tests]
        if any(cells):
            yield [f"`{method}`", *cells]


def for_mixtures() -> Iterable[list[str]]:
    for kind, table, regime in (
        ("mutual", "mutual", "ordinary"),
        ("mixed-solvent", "dilute", "mixed_solvent"),
    ):
        for method in methods_for(kind):
            if cell := _cell(out_of_fold(table, regime), answers(table, method, regime)):
                yield [kind, f"`{method}`", cell]


def _cell(rows: pd.DataFrame, predictions: pd.DataFrame) -> str:
    predictions = predictions.loc[rows.index].dropna()
    if (
        predictions.empty
        or (count := system_of(rows.loc[predictions.index]).nunique()) < _FEWEST_SYSTEMS
    ):
        return ""
    return f"{error_percent(rows.loc[predictions.index], predictions):.1f} ({count})"


def print_table(header: Iterable[str], rows: Iterable[list[str]]) -> None:
    header = list(header)
    for row in (header, ["---"] * len(header), *rows):
        print(f"| {' | '.join(row)} |")
    print()


def main() -> None:
    rows = [
        summary(f"{table}, {regime.replace('_', ' ')}", out_of_fold(table, regime))
        for table, regime in _REGIMES
    ]
    rows.insert(5, summary("self, liquids with a measured viscosity", with_measured_viscosity()))
    print_table(
        ("Measurements", "Systems answered", "Error, %", "Inside interval, %", "Half-width, %"),
        rows,
    )
    print_table(
        ("Class", "Systems", *(f"`{name}`" for name in ("recommended", *_PEERS))), by_class()
    )
    print_table(("Method", "Dilute", "Self"), by_method())
    print_table(("Question", "Method", "Error"), for_mixtures())
    dilute = out_of_fold("dilute", "ordinary")
    ax = plots.plot_parity(np.array(dilute["D_m2_s"]), np.array(dilute["D_pred_m2_s"]))
    ax.set_title("Dilute solutes, out of fold")
    plots.save(ax, ROOT / "docs" / "parity.png")


if __name__ == "__main__":
    main()
