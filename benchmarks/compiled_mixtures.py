"""Predictions against compiled values for mixtures: ``python -m benchmarks.compiled_mixtures``.

The error is the mean over systems of each one's mean relative error. No measured curve is used.
"""

from collections.abc import Callable, Iterator
from typing import Any, NamedTuple

import numpy as np
import pandas as pd

import fickian
from fickian.compounds.identify import from_smiles
from training.folds import pair_key
from training.measurements import read

METHOD = "predicted"


class Point(NamedTuple):
    """``error`` is relative, and ``inside`` whether the 90 % interval holds the value."""

    system: str
    error: float
    inside: float


def tracer(row: Any) -> Point:
    solute, solvent = from_smiles(row.solute_smiles), from_smiles(row.solvent_smiles)
    mixture = {solute: row.x_solute, solvent: 1 - row.x_solute}
    return _point(row, fickian.tracer(solute, mixture, row.T_K, method=METHOD))


def blend(row: Any) -> Point:
    pair = map(from_smiles, (row.solute_smiles, row.solvent_smiles))
    return _point(row, fickian.mutual(*pair, row.x_solute, row.T_K, method=METHOD))


def solution(row: Any) -> Point:
    asked = {"concentration": row.c_solute, "T": row.T_K, "method": METHOD}
    return _point(row, fickian.mutual(from_smiles(row.solute_smiles), row.solvent, **asked))


def matrix(row: Any, is_main: bool) -> Point:
    """The error of a cross term is relative to the mean of the main ones, as it may be zero."""
    components = map(from_smiles, (row.smiles1, row.smiles2, row.smiles3))
    mixture = dict(zip(components, (row.x1, row.x2, 1 - row.x1 - row.x2), strict=True))
    frame = row.frame.split()[0]
    answer = fickian.fick_matrix(mixture, row.T_K, frame=frame, method=METHOD)
    D = np.array([[row.D11_m2_s, row.D12_m2_s], [row.D21_m2_s, row.D22_m2_s]])
    errors = np.abs(answer.value - D) / (np.diag(D) if is_main else np.trace(D) / 2)
    inside, terms = (answer.low <= D) & (answer.high >= D), np.eye(2) == is_main
    return Point(row.component1, errors[terms].mean(), inside[terms].mean())


def _point(row: Any, answer: fickian.Estimate) -> Point:
    error, inside = abs(answer.value / row.D_m2_s - 1), answer.low <= row.D_m2_s <= answer.high
    return Point(f"{row.solute} {row.solvent}", error, inside)


def _pairs(table: pd.DataFrame) -> pd.Series:
    smiles = table[["solute_smiles", "solvent_smiles"]].map(from_smiles)
    return smiles.apply(lambda pair: pair_key(*pair), axis=1)


def cases() -> Iterator[tuple[str, str, pd.DataFrame, Callable[[Any], Point]]]:
    """What is tested, whether it was fitted to, its rows, and how one is asked."""
    mixed, salts = read("compiled/mutual.csv"), read("compiled/solutions.csv")
    unseen = "out of sample; the dilute ends may be in it"
    is_tracer = mixed["regime"] == "tracer"
    is_new = ~_pairs(mixed).isin(set(_pairs(read("mutual.csv"))))
    yield "tracers in binary liquids", unseen, mixed[is_tracer], tracer
    yield "mutual, pairs not fitted to", unseen, mixed[~is_tracer & is_new], blend
    matrices = read("compiled/ternary.csv")
    yield "Fick matrices, main terms", unseen, matrices, lambda row: matrix(row, True)
    yield "Fick matrices, cross terms", unseen, matrices, lambda row: matrix(row, False)
    yield "concentrated salts in water", "in sample", salts[salts["regime"] == "salt"], solution
    battery = salts[salts["regime"] == "battery"]
    yield "LiPF6 in carbonates", "in sample", battery, solution


def main() -> None:
    print("| Values | Sample | Points answered | Systems | Error, % | Inside, % |")
    print("| --- " * 6 + "|")
    for name, sample, rows, ask in cases():
        points = []
        for row in rows.itertuples():
            try:
                points.append(ask(row))
            except fickian.FickianError:
                continue  # The count of those answered shows it.
        by_system = pd.DataFrame(points).groupby("system").mean()
        error, inside = 100 * by_system.mean()
        counts = f"{len(points)} of {len(rows)} | {len(by_system)}"
        print(f"| {name} | {sample} | {counts} | {error:.1f} | {inside:.0f} |")


if __name__ == "__main__":
    main()
