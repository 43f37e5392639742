"""Fit data/blend_viscosity.csv, each measured pair's terms, and the .json for other pairs.

For two everyday pairs that the data leave open, a model recalled the values in recalled_blends.csv.
"""

from collections import defaultdict
from collections.abc import Iterator
from functools import cache
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np
import pandas as pd

from fickian._base.kernel import KernelModel
from fickian.compounds.compound import Compound
from fickian.compounds.identify import from_smiles
from fickian.errors import FickianError
from fickian.estimation.method import Z_90
from fickian.media import blend_viscosity as product
from fickian.media.hydrophilicity import spare_carbons
from fickian.media.liquid import liquid
from fickian.media.solutions.sources import RECALLED
from fickian.mixtures._composition import binary
from training.folds import split
from training.gaussian_process import Settings, System, fit
from training.measurements import CONSTANTS, read, write_constants
from training.salt_points import liquid_salt_rows

SETTINGS = Settings(sizes=(0.3,), noise=0.02, length=6.0, length_spread=0.6, iterations=12)
# How far each term is expected to lie from its estimate, and the scatter of one point.
_PRIOR, _SCATTER = np.array([2.0, 0.7, 0.5, 3.0, 1.5]), 0.02
# Cold thickens an aqueous blend most on the side of the water. Points over most of z show that.
_PRIOR_IN_WATER, _MOST_Z = np.array([2.0, 0.7, 0.5, 3.0, 6.0]), 0.5
_WORST_PERCENT = 25.0
# In z. A wider stretch without measurements may hide a miscibility gap.
_WIDEST_GAP = 0.33
_ISOTHERM = 2.5  # K either way
_NEAR_Z = 0.15


class Pair(NamedTuple):
    """The mixture points of two compounds, in the order of their keys."""

    compounds: tuple[Compound, Compound]
    z: np.ndarray
    T: np.ndarray
    excess: np.ndarray  # of ln μ over the mean of the pure ones
    doi: str  # empty for a compilation

    @property
    def keys(self) -> tuple[str, ...]:
        return tuple(map(product.key_of, self.compounds))

    @property
    def design(self) -> np.ndarray:
        return np.column_stack(product.basis(self.z, 1 - self.z, self.T))

    @property
    def is_well_known(self) -> bool:
        measured = all(liquid(each).has_measured_viscosity for each in self.compounds)
        return measured and self.z.min() < 0.55 and self.z.max() > 0.45


def pairs(table: pd.DataFrame) -> Iterator[Pair]:
    by_keys = defaultdict(list)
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


def compiled_pairs() -> Iterator[Pair]:
    """The compilation interpolates even across the gaps of oils with water, which are left out."""
    for pair in pairs(read("compiled/viscosity.csv.gz").assign(doi="")):
        organic = [each for each in pair.compounds if not each.is_water]
        if len(organic) == 2 or spare_carbons(organic[0])[1] >= 0:
            yield pair
    recalled = pd.read_csv(Path(__file__).with_name("recalled_blends.csv"))
    yield from pairs(recalled.assign(doi=RECALLED))


def filled_in(measured: Pair, compiled: Pair | None) -> Pair:
    """With the compilation's points at the compositions that no measurement is near."""
    if compiled is None:
        return measured
    far = np.abs(compiled.z[:, None] - measured.z).min(axis=1) > _NEAR_Z
    joined = (np.concatenate([measured[column], compiled[column][far]]) for column in (1, 2, 3))
    return Pair(measured.compounds, *joined, f"{measured.doi} {compiled.doi}".strip())


def one_liquid(pair: Pair) -> product.OneLiquid:
    """The span of the isotherms that leave no room for a gap, or else the gap that may be there."""

    def widest_gap(z: np.ndarray) -> tuple[float, float]:
        edges = np.sort([0, *z, 1]).round(3)
        start = np.diff(edges).argmax()
        return tuple(edges[start : start + 2]) if np.diff(edges).max() > _WIDEST_GAP else (0, 0)

    isotherms = np.unique(pair.T.round())
    whole = [T for T in isotherms if widest_gap(pair.z[np.abs(pair.T - T) <= _ISOTHERM]) == (0, 0)]
    if whole:
        return product.OneLiquid(whole[0], whole[-1], 0, 0)
    return product.OneLiquid(isotherms[0], isotherms[-1], *widest_gap(pair.z))


@cache
def _compound(smiles: str) -> Compound:
    return from_smiles(smiles)


def fit_pair(pair: Pair, expected: np.ndarray, b0_per_a0: float = 0.0) -> np.ndarray:
    """Robust least squares, drawn towards the expected terms where the points leave them free.

    b0 is expected in proportion to the fitted a0: all that one temperature can say of it.
    """
    design, terms, departures = pair.design, expected, np.eye(len(_PRIOR))
    departures[product.TERMS.index("b0"), 0] = -b0_per_a0
    is_free = any(each.is_water for each in pair.compounds) and np.ptp(pair.z) > _MOST_Z
    prior = departures.T * (_PRIOR_IN_WATER if is_free else _PRIOR) ** -2 @ departures
    # The points of one pair share their errors, so many count as few.
    weight = np.full(len(pair.z), min(1.0, 20 / len(pair.z)) / _SCATTER**2)
    robust = weight
    for _ in range(8):
        normal = design.T * robust @ design + prior
        terms = np.linalg.solve(normal, design.T * robust @ pair.excess + prior @ expected)
        robust = weight / np.maximum(1, np.abs(design @ terms - pair.excess) / _SCATTER)
    return terms


def _system(pair: Pair) -> System:
    at_middle = fit_pair(pair, np.zeros(len(_PRIOR)))[0] / 4
    return System(product.pair_features(*pair.compounds), np.ones((1, 1)), np.array([at_middle]))


def _estimator(known: list[Pair]) -> dict[str, Any]:
    tests = []
    for kept, left_out in split(known, lambda pair: "".join(pair.keys), 3):
        constants = fit(list(map(_system, kept)), SETTINGS)
        model = KernelModel(constants)
        for pair in left_out:
            system = _system(pair)
            (value,), novelty = model.predict(system.features)
            sigma = np.hypot(novelty, constants["system_sigma"])
            tests.append((product.kind_of_pair(*pair.compounds), abs(value - system.y[0]), sigma))
    calibration = {}
    for kind, rows in pd.DataFrame(tests, columns=["kind", "error", "sigma"]).groupby("kind"):
        calibration[kind] = (rows["error"] / rows["sigma"]).quantile(0.9) / Z_90
        print(
            f"blend_viscosity.json: {len(rows)} {kind} pairs, error at equal fractions out of "
            f"fold: median {100 * rows['error'].median():.1f} %, "
            f"mean {100 * rows['error'].mean():.1f} %"
        )
    terms = np.array(
        [fit_pair(pair, np.zeros(len(_PRIOR))) for pair in known if np.ptp(pair.T) > 20]
    )
    b0_per_a0 = terms[:, 0] @ terms[:, 3] / (terms[:, 0] @ terms[:, 0])
    more = {"calibration": calibration, "b0_per_a0": b0_per_a0}
    return fit(list(map(_system, known)), SETTINGS) | more


def _row(pair: Pair, seen: product.OneLiquid | None, estimator: KernelModel) -> dict[str, Any]:
    expected = np.array(product.estimated_interaction(*pair.compounds, estimator).terms)
    terms = fit_pair(pair, expected, estimator.constants["b0_per_a0"])
    error = np.abs(np.expm1(pair.design @ terms - pair.excess)).mean()
    return {
        **dict(zip(("first", "second"), pair.keys, strict=True)),
        **dict(zip(product.TERMS, terms.round(3), strict=True)),
        "z_min": pair.z.min().round(2),
        "z_max": pair.z.max().round(2),
        "T_min": round(pair.T.min()),
        "T_max": round(pair.T.max()),
        **dict(zip(product.EVIDENCE, seen or [np.nan] * len(product.EVIDENCE), strict=True)),
        "error_percent": round(100 * error, 1),
        "doi": pair.doi,
    }


def main() -> None:
    measured = list(pairs(pd.concat([read("viscosity_binary.csv.gz"), liquid_salt_rows()])))
    estimator = _estimator([pair for pair in measured if pair.is_well_known])
    write_constants("blend_viscosity", estimator)
    model, compiled = KernelModel(estimator), {pair.keys: pair for pair in compiled_pairs()}
    rows = [
        _row(filled_in(pair, compiled.pop(pair.keys, None)), one_liquid(pair), model)
        for pair in measured
    ]
    table = pd.DataFrame(rows + [_row(pair, None, model) for pair in compiled.values()])
    table = table[table["error_percent"] < _WORST_PERCENT].sort_values(["first", "second"])
    path = CONSTANTS / "blend_viscosity.csv"
    table.to_csv(path, index=False, lineterminator="\n", float_format="%g")
    print(f"blend_viscosity.csv: {len(table)} pairs, median error "
          f"{table['error_percent'].median():.1f} % in sample")  # fmt: skip


if __name__ == "__main__":
    main()
