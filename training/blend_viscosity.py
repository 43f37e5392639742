"""Fit data/blend_viscosity.csv, each measured pair's terms, and the .json for other pairs."""

from collections import defaultdict
from collections.abc import Iterator
from functools import cache
from typing import Any, NamedTuple

import numpy as np
import pandas as pd

from fickian._base.kernel import KernelModel
from fickian.compounds.compound import Compound
from fickian.compounds.identify import from_smiles
from fickian.errors import FickianError
from fickian.estimation.method import Z_90
from fickian.media import blend_viscosity as product
from fickian.media.liquid import liquid
from fickian.mixtures._composition import binary
from training.folds import split
from training.gaussian_process import Settings, System, fit
from training.measurements import CONSTANTS, read, write_constants

SETTINGS = Settings(sizes=(0.3,), noise=0.02, length=6.0, length_spread=0.6, iterations=12)
# How far each term is expected to lie from its estimate, and the scatter of one point.
_PRIOR, _SCATTER = np.array([2.0, 0.7, 0.5, 3.0, 1.5]), 0.02
_WORST_PERCENT = 25.0


class Pair(NamedTuple):
    """The mixture points of two compounds, in the order of their keys."""

    compounds: tuple[Compound, Compound]
    z: np.ndarray
    T: np.ndarray
    excess: np.ndarray  # of ln μ over the mean of the pure ones
    doi: str

    @property
    def design(self) -> np.ndarray:
        return np.column_stack(product.basis(self.z, 1 - self.z, self.T))

    @property
    def is_well_known(self) -> bool:
        measured = all(liquid(each).has_measured_viscosity for each in self.compounds)
        return measured and self.z.min() < 0.55 and self.z.max() > 0.45


def pairs() -> Iterator[Pair]:
    table, by_keys = read("viscosity_binary.csv.gz"), defaultdict(list)
    mixed = table[(table["x1"] > 0) & (table["x1"] < 1)]
    for smiles, points in mixed.groupby(["smiles1", "smiles2"]):
        try:
            compounds = tuple(map(_compound, smiles))
            T = points["T_K"].to_numpy()
            pure = np.column_stack(
                [liquid(each).viscosity_in_mixtures(T).value for each in compounds]
            )
        except FickianError:
            continue
        z = product.size_fractions(compounds, binary(points["x1"].to_numpy()))
        excess = np.log(points["viscosity_Pa_s"].to_numpy()) - (z * np.log(pure)).sum(axis=1)
        keys = tuple(map(product.key_of, compounds))
        if keys[0] > keys[1]:
            compounds, z = compounds[::-1], z[:, ::-1]
        if keys[0] != keys[1]:
            doi = points["doi"].mode()[0]
            by_keys[tuple(sorted(keys))].append(Pair(compounds, z[:, 0], T, excess, doi))
    for _, parts in sorted(by_keys.items()):
        joined = (np.concatenate([part[column] for part in parts]) for column in (1, 2, 3))
        yield Pair(parts[0].compounds, *joined, parts[0].doi)


@cache
def _compound(smiles: str) -> Compound:
    return from_smiles(smiles)


def fit_pair(pair: Pair, expected: np.ndarray) -> np.ndarray:
    """Robust least squares, drawn towards the expected terms where the points leave them free."""
    design, terms = pair.design, expected
    # The points of one pair share their errors, so many count as few.
    weight = np.full(len(pair.z), min(1.0, 20 / len(pair.z)) / _SCATTER**2)
    robust = weight
    for _ in range(8):
        normal = design.T * robust @ design + np.diag(_PRIOR**-2)
        terms = np.linalg.solve(normal, design.T * robust @ pair.excess + expected * _PRIOR**-2)
        robust = weight / np.maximum(1, np.abs(design @ terms - pair.excess) / _SCATTER)
    return terms


def _system(pair: Pair) -> System:
    at_middle = fit_pair(pair, np.zeros(len(_PRIOR)))[0] / 4
    return System(product.pair_features(*pair.compounds), np.ones((1, 1)), np.array([at_middle]))


def _estimator(known: list[Pair]) -> dict[str, Any]:
    errors, ratios = [], []
    for kept, left_out in split(known, lambda pair: "".join(map(product.key_of, pair[0])), 3):
        constants = fit(list(map(_system, kept)), SETTINGS)
        model = KernelModel(constants)
        for system in map(_system, left_out):
            (value,), novelty = model.predict(system.features)
            errors.append(abs(value - system.y[0]))
            ratios.append(errors[-1] / np.hypot(novelty, constants["system_sigma"]))
    print(
        f"blend_viscosity.json: {len(known)} pairs, error at equal fractions out of fold: "
        f"median {100 * np.median(errors):.1f} %, mean {100 * np.mean(errors):.1f} %"
    )
    terms = np.array(
        [fit_pair(pair, np.zeros(len(_PRIOR))) for pair in known if np.ptp(pair.T) > 20]
    )
    b0_per_a0 = terms[:, 0] @ terms[:, 3] / (terms[:, 0] @ terms[:, 0])
    more = {"calibration": np.quantile(ratios, 0.9) / Z_90, "b0_per_a0": b0_per_a0}
    return fit(list(map(_system, known)), SETTINGS) | more


def _row(pair: Pair, estimator: KernelModel) -> dict[str, Any]:
    terms = fit_pair(
        pair, np.array(product.estimated_interaction(*pair.compounds, estimator).terms)
    )
    return {
        **dict(zip(("first", "second"), map(product.key_of, pair.compounds), strict=True)),
        **dict(zip(product.TERMS, terms.round(3), strict=True)),
        "z_min": pair.z.min().round(2),
        "z_max": pair.z.max().round(2),
        "z_gap": np.diff(np.sort([0, *pair.z, 1])).max().round(2),
        "T_min": round(pair.T.min()),
        "T_max": round(pair.T.max()),
        "error_percent": (100 * np.abs(np.expm1(pair.design @ terms - pair.excess)).mean()).round(
            1
        ),
        "doi": pair.doi,
    }


def main() -> None:
    every = list(pairs())
    estimator = _estimator([pair for pair in every if pair.is_well_known])
    write_constants("blend_viscosity", estimator)
    model = KernelModel(estimator)
    table = pd.DataFrame(_row(pair, model) for pair in every)
    table = table[table["error_percent"] < _WORST_PERCENT]
    table.to_csv(CONSTANTS / "blend_viscosity.csv", index=False, lineterminator="\n")
    print(f"blend_viscosity.csv: {len(table)} pairs, median error "
          f"{table['error_percent'].median():.1f} % in sample")  # fmt: skip


if __name__ == "__main__":
    main()
