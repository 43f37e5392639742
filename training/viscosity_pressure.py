"""Fit data/viscosity_pressure.json: how each liquid's viscosity rises with pressure."""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np
import pandas as pd

from fickian._base.kernel import KernelModel
from fickian._base.provenance import Property
from fickian.compounds.compound import Compound
from fickian.estimation.method import Z_90
from fickian.media.liquid import liquid
from fickian.media.liquids import pressure
from training import gaussian_process
from training.folds import split
from training.gaussian_process import Settings, System
from training.liquid_curves import HIGHEST_PRESSURE, compound_of
from training.measurements import read, write_constants

SETTINGS = Settings(sizes=(0.3, 0.5, 0.5, 0.3, 0.5, 0.1), noise=0.02, length=4.0, iterations=24)
_POINTS = 12  # of each liquid
_LEAST_REACH = 5e6  # Pa


class Sample(NamedTuple):
    compound: Compound
    T: np.ndarray
    P: np.ndarray
    ambient: np.ndarray
    change: np.ndarray  # ln(viscosity at P / viscosity at ambient pressure)


def samples() -> Iterator[Sample]:
    for inchikey, points in read("viscosity_pure.csv.gz").groupby("inchikey"):
        compound = compound_of(inchikey)
        if compound is None or not points["P_Pa"].max() > _LEAST_REACH:
            continue
        pure = liquid(compound)
        points = points[pure.range.contains(points["T_K"].to_numpy() / 0.92)]
        points = points[pure.range.contains(points["T_K"].to_numpy())]
        if not (pure.has_measured_viscosity and points["P_Pa"].max() > _LEAST_REACH):
            continue
        points = points.assign(ambient=pure.viscosity(points["T_K"].to_numpy()).value)
        points = _spread_out(_changes(points))
        if len(points):
            yield Sample(compound, *points[["T_K", "P_Pa", "ambient", "change"]].to_numpy().T)


def _changes(points: pd.DataFrame) -> pd.DataFrame:
    """Each point against its own isotherm's lowest pressures, which removes the paper's offset."""
    points = points.dropna(subset="P_Pa").sort_values("P_Pa", kind="stable")
    points = points.assign(change=np.log(points["viscosity_Pa_s"] / points["ambient"]))
    isotherms = []
    for _, isotherm in points.groupby(["doi", (points["T_K"] / 2).round()]):
        P, change = isotherm["P_Pa"].to_numpy(), isotherm["change"].to_numpy()
        low = max(25e6, 3 * P[0]) > P
        can_extend = P[0] < 12e6 and np.ptp(P[low]) > max(P[0], HIGHEST_PRESSURE)
        offset = np.polyfit(P[low], change[low], 1)[1] if can_extend else 0.0
        isotherms.append(isotherm.assign(change=change - offset))
    points = pd.concat(isotherms)
    return points[points["P_Pa"] > 2 * HIGHEST_PRESSURE]


def _spread_out(points: pd.DataFrame) -> pd.DataFrame:
    """The typical point of each cell of a grid over T and P."""
    if len(points) <= _POINTS:
        return points
    cells = [pd.cut(points["T_K"], 3), pd.cut(np.sqrt(points["P_Pa"]), _POINTS // 3)]
    ranked = points.assign(rate=points["change"] / points["P_Pa"]).sort_values(
        "rate", kind="stable"
    )
    groups = ranked.groupby(cells, observed=True)
    return ranked.loc[[cell.index[len(cell) // 2] for _, cell in groups]]


def _fit(chosen: list[Sample]) -> dict[str, object]:
    systems = []
    for sample in chosen:
        features, Tb = pressure.describe(sample.compound.protonated())
        terms = np.column_stack(pressure.terms(sample.T, sample.P, sample.ambient, Tb))
        weight = 1 / (1 + np.abs(sample.change))  # A large change is measured less exactly.
        systems.append(System(features, terms * weight[:, None], sample.change * weight))
    highest = {each.compound.inchikey: (each.T.max(), each.P.max()) for each in chosen}
    constants = gaussian_process.fit(systems, SETTINGS)
    return constants | {"highest_measured": highest, "relative_sigma": (0.0, 0.0)}


def _relative_errors(sample: Sample, constants: dict[str, object]) -> np.ndarray:
    """The error of the predicted change, as a share of it."""
    compression = pressure.Compression(sample.compound, KernelModel(constants))
    compressed = compression.apply(Property(sample.ambient, "Pa·s", ""), sample.T, sample.P)
    predicted = np.log(compressed.value / sample.ambient)
    return (np.abs(predicted - sample.change) / np.abs(predicted))[np.abs(predicted) > 0.1]


def main() -> None:
    every = list(samples())
    left_out = []
    for kept, tested in split(every, lambda sample: sample.compound.inchikey[:14], 3):
        constants = _fit(kept)
        left_out += [_relative_errors(sample, constants) for sample in tested]
    constants = _fit(every)
    errors = [np.concatenate([_relative_errors(sample, constants) for sample in every])]
    errors.append(np.concatenate(left_out))
    sigmas = [float(np.quantile(part, 0.9)) / Z_90 for part in errors]
    write_constants("viscosity_pressure", constants | {"relative_sigma": sigmas})
    print(
        f"viscosity_pressure.json: {len(every)} liquids; median error of the change in ln μ "
        f"{100 * np.median(errors[0]):.1f} % in sample, "
        f"{100 * np.median(errors[1]):.1f} % out of fold"
    )


if __name__ == "__main__":
    main()
