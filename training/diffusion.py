"""Fit data/diffusion.json: the recommended model for neutral solutes in molecular liquids."""

from collections.abc import Iterator
from functools import cache
from typing import Any, NamedTuple

import numpy as np
import pandas as pd

from fickian._base.constants import CENTIPOISE, ROOM_TEMPERATURE
from fickian._base.provenance import Property
from fickian.compounds.compound import Compound
from fickian.compounds.identify import from_smiles
from fickian.errors import FickianError
from fickian.media.liquid import liquid
from fickian.model.features import describe, ln_stokes_einstein, pair_features, size_ratio
from training.gaussian_process import Settings, System
from training.gaussian_process import fit as fit_process
from training.measurements import read

SETTINGS = Settings(
    sizes=(0.2, 0.08, 0.1),
    noise=0.02,
    length=3.5,
    length_spread=0.4,
    linear_spread=0.7,
    iterations=16,
)
# Mutual coefficients up to this mole fraction count as infinitely dilute.
_DILUTE = 0.003
# Points whose viscosity is less certain than this teach the model nothing about diffusion.
_SURE_VISCOSITY = 0.15
# Of ln D per unit of ln viscosity, for a solute of the solvent's size.
_SIGMA_PER_LN_VISCOSITY = 0.02


class Measured(NamedTuple):
    """The points of one solute in one solvent."""

    solute: Compound
    solvent: Compound
    T: np.ndarray
    viscosity: Property
    D: np.ndarray


def with_viscosity(rows: pd.DataFrame) -> Iterator[Measured]:
    """Each system whose solvent has a viscosity at all its points."""
    for (solute, solvent), points in rows.groupby(["solute_smiles", "solvent_smiles"]):
        T, P = points["T_K"].to_numpy(), points["P_Pa"].fillna(101325.0).to_numpy()
        try:
            pair = from_smiles(solute), from_smiles(solvent)
            viscosity = liquid(pair[1]).viscosity(T, P)
        except FickianError:
            continue
        viscosity = viscosity._replace(sigma=np.broadcast_to(viscosity.sigma, T.shape))
        yield Measured(*pair, T, viscosity, points["D_m2_s"].to_numpy())


@cache
def measurements() -> list[Measured]:
    dilute, mutual = read("dilute.csv"), read("mutual.csv")
    rows = pd.concat(
        [
            dilute[dilute["regime"].isin(["ordinary", "high_pressure"])],
            read("self.csv"),
            mutual[(mutual["x_solute"] <= _DILUTE) & (mutual["regime"] != "tracer")],
        ]
    )
    return [
        series
        for series in with_viscosity(rows)
        if liquid(series.solvent).has_measured_viscosity
        and (series.viscosity.sigma < _SURE_VISCOSITY).any()
    ]


def system(series: Measured) -> System:
    """Up to three averages along the viscosity, so that no system outweighs the others."""
    solute, solvent = describe(series.solute), describe(series.solvent)
    sure = series.viscosity.sigma < _SURE_VISCOSITY
    T, viscosity = series.T[sure], series.viscosity.value[sure]
    ln_viscosity = np.log(viscosity / CENTIPOISE)
    y = np.log(series.D[sure] * viscosity / T) - ln_stokes_einstein(solute, solvent)
    terms = [
        np.ones_like(T),
        size_ratio(solute, solvent) * ln_viscosity,
        np.log(T / ROOM_TEMPERATURE),
    ]
    table = np.column_stack([*terms, y])[np.argsort(ln_viscosity, kind="stable")]
    cells = min(len(T), 1 + (np.ptp(ln_viscosity) > 0.15) + (np.ptp(ln_viscosity) > 0.8))
    means = np.array([part.mean(axis=0) for part in np.array_split(table, cells)])
    return System(
        pair_features(solute, solvent),
        means[:, :-1],
        means[:, -1],
        kind=int(series.solute == series.solvent),
        extra_variance=float(np.mean(series.viscosity.sigma[sure] ** 2)),
    )


def fit(chosen: list[Measured], settings: Settings = SETTINGS) -> dict[str, Any]:
    """The model's constants, with intervals that are not yet calibrated."""
    constants = fit_process([system(series) for series in chosen], settings)
    dilute, pure = constants["kind_sigmas"]
    errors = {
        "dilute": [1.0, dilute],
        "self": [1.0, pure],
        "sigma_per_ln_viscosity": _SIGMA_PER_LN_VISCOSITY,
    }
    return constants | {"errors": errors}
