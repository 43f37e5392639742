"""The tables and the parity plot of docs/accuracy.md: ``python -m benchmarks.accuracy``.

It reads the out-of-fold predictions that ``python -m training`` writes.
"""

from collections.abc import Iterable
from functools import cache

import numpy as np
import pandas as pd

from fickian import plots
from fickian.compounds.identify import from_smiles
from fickian.compounds.structure import structure
from fickian.estimation.method import OURS, PREDICTED, Kind
from fickian.estimation.registry import methods_for
from fickian.media.liquid import liquid
from training.measurements import OUT_OF_FOLD, ROOT, read
from training.out_of_fold import ANSWER, error_percent, predicted, system_of

_REGIMES = {
    "dilute": ("ordinary", "high_pressure", "salt", "ionic_solvent", "mixed_solvent"),
    "further": ("ion", "large", "varied", "ion_mean", "supercritical"),
    "self": ("ordinary",),
    "solutions": ("molecule", "salt"),
    "mutual": ("ordinary", "near_dilute", "tracer"),
}
_PLOTTED = {
    "ordinary": ("dilute", "ordinary"),
    "organic ions": ("further", "ion"),
    "varied": ("further", "varied"),
    "large": ("further", "large"),
}
_FEWEST_SYSTEMS = 8


@cache
def out_of_fold(table: str, regime: str) -> pd.DataFrame:
    rows = read(f"{table}.csv").loc[lambda rows: rows["regime"] == regime].reset_index(drop=True)
    return rows.join(pd.read_csv(OUT_OF_FOLD / f"{table}_{regime}.csv"))


@cache
def answers(table: str, method: str, regime: str = "ordinary") -> pd.DataFrame:
    rows = out_of_fold(table, regime)
    return rows[ANSWER] if method == PREDICTED else predicted(rows, method)


def with_measured_viscosity() -> pd.DataFrame:
    rows = out_of_fold("self", "ordinary")
    return rows[rows["smiles"].map(viscosity_class) == "measured viscosity"]


def viscosity_class(smiles: str) -> str:
    is_measured = liquid(from_smiles(smiles)).has_measured_viscosity
    return "measured viscosity" if is_measured else "estimated viscosity"


def ion_class(smiles: str) -> str:
    charge = from_smiles(smiles).charge
    return "several charges" if abs(charge) > 1 else "cations" if charge > 0 else "anions"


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


def by_regime() -> Iterable[list[str]]:
    for table, regimes in _REGIMES.items():
        for regime in regimes:
            yield summary(f"{table}, {regime.replace('_', ' ')}", out_of_fold(table, regime))


def by_class() -> Iterable[list[str]]:
    for table, regime, column, classify in (
        ("dilute", "ordinary", "solute_smiles", solute_class),
        ("dilute", "ordinary", "solvent_smiles", solvent_class),
        ("further", "ion", "solute_smiles", ion_class),
        ("self", "ordinary", "smiles", viscosity_class),
    ):
        rows = out_of_fold(table, regime)
        for name, subset in rows.groupby(rows[column].map(classify)):
            yield summary(f"{table}, {regime}: {name}", subset)


def by_method() -> Iterable[list[str]]:
    tests = (
        (out_of_fold("dilute", "ordinary"), "dilute", "ordinary"),
        (out_of_fold("further", "varied"), "further", "varied"),
        (with_measured_viscosity(), "self", "ordinary"),
    )
    for method in _methods("self"):
        cells = [_cell(rows, answers(table, method, regime)) for rows, table, regime in tests]
        if any(cells):
            yield [f"`{method}`", *cells]


def _methods(kind: Kind) -> list[str]:
    """Ours comes first, without its measured curves."""
    return [PREDICTED, *(name for name in methods_for(kind) if name not in OURS)]


def for_mixtures() -> Iterable[list[str]]:
    for kind, table, regime in (
        ("mutual", "mutual", "ordinary"),
        ("mixed-solvent", "dilute", "mixed_solvent"),
    ):
        for method in _methods(kind):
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


def plot() -> None:
    parts = {label: out_of_fold(*key) for label, key in _PLOTTED.items()}
    every = pd.concat(parts.values())
    ax = plots.plot_parity(every["D_m2_s"], every["D_pred_m2_s"])
    points = ax.lines[-1]
    ends = np.cumsum([len(rows) for rows in parts.values()])
    for label, part in zip(parts, np.split(points.get_xydata(), ends[:-1]), strict=True):
        ax.plot(*part.T, "o", ms=2.5, label=label, color=f"C{list(parts).index(label)}")
    points.remove()
    ax.legend(loc="upper left")
    ax.set_title("Dilute solutes, out of fold")
    plots.save(ax, ROOT / "docs" / "parity.png")


def main() -> None:
    columns = ("Systems answered", "Error, %", "Inside, %", "Half-width, %")
    print_table(("Measurements", *columns), by_regime())
    print_table(("Class", *columns), by_class())
    print_table(("Method", "Dilute, ordinary", "Further, varied", "Self"), by_method())
    print_table(("Question", "Method", "Error, %"), for_mixtures())
    plot()


if __name__ == "__main__":
    main()
