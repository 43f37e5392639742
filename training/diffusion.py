"""Fit data/diffusion.json: the general law, for molecules in any liquid and for ions in water."""

from collections import defaultdict
from collections.abc import Iterable, Iterator
from functools import cache
from itertools import compress
from typing import Any, NamedTuple

import numpy as np
import pandas as pd

from fickian._base.constants import ATMOSPHERE, CENTIPOISE, G_PER_MOL, ROOM_TEMPERATURE
from fickian._base.provenance import Property
from fickian.compounds.compound import Compound
from fickian.compounds.identify import from_smiles, identify
from fickian.correlations.pure import holz
from fickian.errors import FickianError
from fickian.media.liquid import liquid
from fickian.model.constants import Constants
from fickian.model.features import describe
from fickian.model.ions import HOPPING, electrolyte, ions_of, measured_conductance
from fickian.model.pairs import ln_hydrodynamic, pair_features, solvated, weights
from training.gaussian_process import Settings, System, Trained
from training.measurements import read, rounded
from training.out_of_fold import with_fitted

# The priors are narrow: lengths fitted freely look better in sample and are worse out of fold.
SETTINGS = Settings(
    sizes=(0.15, 0.08, 0.1, 0.15),
    noise=0.02,
    length=5.0,
    finer=("solvent_",),
    length_spread=0.2,
    linear_spread=0.5,
    iterations=12,
    degrees_of_freedom=2.5,
    wild_points=True,
)
_ROUNDS = 3
# Mutual coefficients count as infinitely dilute up to this mole fraction, or this many mol/L.
_DILUTE, _DILUTE_MOLARITY = 0.003, 0.13
# Points whose viscosity is less certain than this teach the model nothing about diffusion.
_SURE_VISCOSITY = 0.15
# A liquid's own D this far in ln from Stokes-Einstein is an error in D or in the viscosity.
_IMPOSSIBLE = 1.0
# The ends, the repeating unit and the lengths of chains of about 600 and 1,000 g/mol.
_OLIGOMERS = {
    "polystyrene": ("CCCC", "CC(c1ccccc1)", (5, 10)),
    "poly(ethylene oxide)": ("O", "CCO", (12, 22)),
    "poly(methyl methacrylate)": ("", "CC(C)(C(=O)OC)", (6, 10)),
}
# Each has a scatter of its own.
_KINDS = ("molecule", "self", "organic ion", "oligomer", "inorganic anion", "inorganic cation")


class Measured(NamedTuple):
    """The points of one solute in one solvent."""

    solute: Compound
    solvent: Compound
    T: np.ndarray
    viscosity: Property
    D: np.ndarray
    kind: str = "molecule"


def with_viscosity(rows: pd.DataFrame) -> Iterator[Measured]:
    """Each system, with those of its points at which the solvent has a viscosity."""
    keys = [rows[name].map(_canonical) for name in ("solute_smiles", "solvent_smiles")]
    for (solute, solvent), points in rows.groupby(keys):
        pair = from_smiles(solute), from_smiles(solvent)
        T = points["T_K"].to_numpy()
        P = points.reindex(columns=["P_Pa"])["P_Pa"].fillna(ATMOSPHERE).to_numpy()
        value, sigma = np.array([_viscosity(pair[1], *at) for at in zip(T, P, strict=True)]).T
        if (known := np.isfinite(value)).any():
            viscosity = Property(value[known], "Pa·s", "", sigma[known])
            kind = points["kind"].iloc[0] if "kind" in points else "molecule"
            yield Measured(*pair, T[known], viscosity, points["D_m2_s"].to_numpy()[known], kind)


@cache
def _canonical(smiles: str) -> str:
    return from_smiles(smiles).smiles


def _viscosity(solvent: Compound, T: float, P: float) -> tuple[float, float]:
    try:
        viscosity = liquid(solvent).viscosity(float(T), float(P))
    except FickianError:
        return np.nan, np.nan
    return float(viscosity.value), float(viscosity.sigma)


def inorganic_ions() -> pd.DataFrame:
    """The rows of compiled/ions.csv, with those from PHREEQC made diffusion coefficients.

    PHREEQC's formula follows the conductance, and so lacks the Nernst-Einstein factor T/298.15 K.
    With that factor its rows agree with Boudreau's, and with KCl as measured up to 423 K.
    """
    rows = read("compiled/ions.csv")
    factor = (rows["T_K"] / ROOM_TEMPERATURE).where(rows["source"].str.contains("phreeqc"), 1.0)
    return rows.assign(D_m2_s=rows["D_m2_s"] * factor)


def hops(smiles: str) -> bool:
    return from_smiles(smiles).formula in HOPPING


def oligomers() -> pd.DataFrame:
    """Points on the published laws of polymers: all that shows large solutes outside water."""
    rows = []
    for law in read("compiled/polymer_laws.csv").itertuples():
        end, unit, lengths = _OLIGOMERS[law.polymer]
        for chain in (from_smiles(end + unit * length) for length in lengths):
            D = law.c_m2_s * (chain.molar_mass / G_PER_MOL) ** -law.b
            rows.append((chain.smiles, identify(law.solvent).smiles, law.T_K, D))
    return pd.DataFrame(rows, columns=["solute_smiles", "solvent_smiles", "T_K", "D_m2_s"])


@cache
def measurements() -> list[Measured]:
    dilute, further, mutual = (read(f"{name}.csv") for name in ("dilute", "further", "mutual"))
    solutions, ions = read("solutions.csv"), inorganic_ions()
    molarity = solutions["c_solute"].str.removesuffix(" mol/L").astype(float)
    solutes = [
        dilute[dilute["regime"].isin(["ordinary", "high_pressure"])],
        further[further["regime"].isin(["ion", "large", "varied"])],
        mutual[(mutual["x_solute"] <= _DILUTE) & (mutual["regime"] != "tracer")],
        solutions[(molarity <= _DILUTE_MOLARITY) & (solutions["regime"] == "molecule")],
        read("compiled/dilute.csv"),
    ]
    rows = pd.concat(solutes).drop_duplicates(["solute_smiles", "solvent_smiles", "T_K", "D_m2_s"])
    is_ion = [from_smiles(smiles).charge != 0 for smiles in rows["solute_smiles"]]
    ions = ions[~ions["solute_smiles"].map(hops)]
    is_cation = [from_smiles(smiles).charge > 0 for smiles in ions["solute_smiles"]]
    parts = [
        rows.assign(kind=np.where(is_ion, "organic ion", "molecule")),
        read("self.csv").assign(kind="self"),
        oligomers().assign(kind="oligomer"),
        ions.assign(kind=np.where(is_cation, "inorganic cation", "inorganic anion")),
    ]
    every = with_viscosity(pd.concat(parts, ignore_index=True))
    return [series for series in every if liquid(series.solvent).has_measured_viscosity]


def system(series: Measured) -> System | None:
    """Up to three averages along the viscosity, so that no system outweighs the others."""
    solvent = describe(series.solvent)
    solute = solvated(describe(series.solute), solvent)
    _, smallness, activation = weights(solute, solvent)
    T, (viscosity, _, _, sigma, _) = series.T, series.viscosity
    y = np.log(series.D * viscosity / T) - ln_hydrodynamic(solute, solvent)
    ln_viscosity = np.log(viscosity / CENTIPOISE)
    terms = 1.0, smallness * ln_viscosity, activation * np.log(T / ROOM_TEMPERATURE), smallness
    sound = (sigma < _SURE_VISCOSITY) & ((series.kind != "self") | (np.abs(y) < _IMPOSSIBLE))
    if not sound.any():
        return None
    table = np.column_stack(np.broadcast_arrays(*terms, sigma**2, y))[sound]
    table, span = table[np.argsort(ln_viscosity[sound], kind="stable")], np.ptp(ln_viscosity[sound])
    cells = min(len(table), 1 + (span > 0.15) + (span > 0.8))
    means = np.array([part.mean(axis=0) for part in np.array_split(table, cells)])
    return System(
        pair_features(solute, solvent),
        means[:, :-2],
        means[:, -1],
        kind=_KINDS.index(series.kind),
        extra_variance=float(means[:, -2].mean()),
        point_variances=means[:, -2],
    )


@cache
def water_law() -> tuple[float, float]:
    """ln of the prefactor and the exponent of viscosity, with Holz's curve as half of the weight.

    It sees none of the rows of self.csv, so it serves every fold.
    """
    rows = read("compiled/self.csv")
    (cold,) = with_viscosity(rows[rows["solute_smiles"] == "O"])
    warm = np.linspace(275, 370, len(cold.T))
    viscosity = np.append(cold.viscosity.value, liquid(cold.solvent).viscosity(warm).value)
    y = np.log(np.append(cold.D / cold.T, holz(warm) / warm) * ROOM_TEMPERATURE)
    weight = 1 / np.hypot(np.append(cold.viscosity.sigma, 0 * warm), 0.02)
    slope, intercept = np.polyfit(np.log(viscosity / CENTIPOISE), y, 1, w=weight)
    return intercept, -slope


def fit(chosen: list[Measured], salts: list[Measured], ions: dict[str, Any]) -> dict[str, Any]:
    """Salts in water teach it their ions too. Each round shares out their D by the last one's."""
    trained = Trained(_systems(chosen), SETTINGS)
    constants = trained.constants()
    for _ in range(_ROUNDS):
        so_far = uncalibrated({"diffusion": constants, "ions": ions})
        constants = trained.constants(_systems(i for salt in salts for i in _ions_in(salt, so_far)))
    return constants | {"water": rounded(water_law())}


def _systems(every: Iterable[Measured]) -> list[System]:
    return list(filter(None, map(system, every)))


def _ions_in(salt: Measured, constants: Constants) -> Iterator[Measured]:
    """Each ion without a known conductance, all sped up alike until the salt's D is right."""
    ions = [(ion, number) for ion, number, _ in ions_of(salt.solute)]
    each = [D.value for D in electrolyte(*salt[:4], constants)[1]]
    drags = np.array([number / D for (_, number), D in zip(ions, each, strict=True)])
    is_free = np.array([not measured_conductance(ion, salt.solvent) for ion, _ in ions])
    left = sum(number for _, number in ions) / salt.D - drags[~is_free].sum(axis=0)
    for (ion, _), D in compress(zip(ions, each, strict=True), is_free):
        kind = "inorganic anion" if describe(ion).is_inorganic_ion else "molecule"
        yield salt._replace(solute=ion, D=D * drags[is_free].sum(axis=0) / left, kind=kind)


def uncalibrated(fitted: dict[str, Any]) -> Constants:
    """These constants, with a standard error of 1 for everything."""
    return with_fitted(fitted | {"intervals": defaultdict(float, sigma_per_ln_viscosity=1.0)})
