"""Fit data/solutions.csv, each solute's curves of viscosity and volume, and the .json for the rest.

The points are measurements, samples of Laliberté's curves, and for a few everyday solutes that
neither covers, the values in recalled_solutions.csv, which a model recalled from handbooks.
"""

from collections import defaultdict
from collections.abc import Callable, Iterator
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np
import pandas as pd
from chemicals.elements import nested_formula_parser
from thermo import electrochem

from fickian._base.constants import ROOM_TEMPERATURE
from fickian.compounds.compound import Compound
from fickian.compounds.identify import identify
from fickian.compounds.structure import structure
from fickian.errors import FickianError
from fickian.estimation.method import Z_90
from fickian.media.liquid import liquid
from fickian.media.solutions import estimated, laliberte
from fickian.media.solutions.curves import Curve, design, ridge
from fickian.media.solutions.solutes import dissolved_in, key_of
from fickian.media.solutions.sources import LALIBERTE, RECALLED, WATER
from training.folds import split
from training.measurements import CONSTANTS, write_constants
from training.salt_points import solute_tables

#: Solutes that get curves of our own though only Laliberté has them, so as not to wait for thermo.
EVERYDAY = (
    "NaCl KCl LiCl NH4Cl MgCl2 CaCl2 NaBr KBr NaI KI NaNO3 KNO3 Na2SO4 K2SO4 (NH4)2SO4 MgSO4 ZnSO4 "
    "CuSO4 NaHCO3 KHCO3 Na2CO3 K2CO3 NaH2PO4 KH2PO4 Na2HPO4 K2HPO4 Na3PO4 K3PO4 NaCH3CO2 NaOH KOH "
    "LiOH HCl HNO3 H2SO4 H3PO4 NH3 H2O2 Sucrose"
)
# The scatter of one point, and how far one paper's pure solvent lies from ours.
_SCATTER = {"viscosity": 0.005, "volume": 2e-4}
_OFFSET_IN_WATER, _OFFSET = 0.015, 0.05
# The points of one source share their errors, so many count as this few.
_INDEPENDENT = 20
# The most that a curve may miss its points by, in ln μ; and two mass fractions.
_WORST, _WEAK, _NEARLY_PURE = 0.25, 0.06, 0.9
# A paper that the curve misses by this much is left out, if two others remain and reach as far.
_OUTVOTED = 0.1
_LEAST_SIGMA = {"viscosity": 0.08, "volume": 0.003}
_SPREADS = {"a0": 1.5, "slope": 0.8, "b0": 2.0, "ion": 0.25}


class System(NamedTuple):
    """One solute in one liquid. ``points`` has w, T, y as in Laliberté's samples, and a source."""

    solute: Compound
    solvent: Compound
    points: pd.DataFrame

    def design(self, quantity: str) -> np.ndarray:
        return design(quantity, self.points["w"].to_numpy(), self.points["T"].to_numpy())

    def predicted(self, curve: Curve, quantity: str) -> np.ndarray:
        w, T = self.points["w"].to_numpy(), self.points["T"].to_numpy()
        return self.design(quantity)[:, 0] * curve.at(w, T)

    @property
    def is_measured(self) -> bool:
        return bool((self.points["source"] != LALIBERTE).any())


def laliberte_solutes() -> Iterator[tuple[Compound, str, str]]:
    """Each with its CAS number and formula. His formula must agree with our structure."""
    for cas, row in electrochem.Laliberte_data.iterrows():
        formula = row["Formula"]
        for text in (formula.replace("CH3CO2", "OAc").replace("CHO2", "HCOO"), row["Name"]):
            try:
                solute = identify(text)
            except FickianError:
                continue
            atoms = formula == "Sucrose" or structure(solute).elements == nested_formula_parser(
                formula
            )
            if atoms and dissolved_in((WATER, solute))[1]:
                yield solute, cas, formula
            break


def tabulated(quantity: str, listed: list[tuple[Compound, str, str]]) -> Iterator[System]:
    for solute, cas, _ in listed:
        if sampled := laliberte.samples(cas, quantity):
            yield System(solute, WATER, pd.DataFrame(sampled._asdict()).assign(source=LALIBERTE))
    for name, rows in pd.read_csv(Path(__file__).with_name("recalled_solutions.csv")).groupby(
        "solute"
    ):
        w, T = rows["w"], rows["T_K"]
        water = liquid(WATER).molar_volume(T.to_numpy()).value / WATER.molar_mass
        added = 1000 * (1 / rows["density_kg_m3"] - (1 - w) * water)
        y = np.log(rows["relative_viscosity"]) if quantity == "viscosity" else added
        points = pd.DataFrame({"w": w, "T": T, "y": y, "source": RECALLED}).dropna()
        if len(points):
            yield System(identify(name), WATER, points)


def measured() -> Iterator[System]:
    for solute, solvent, rows in solute_tables():
        T, x = rows["T_K"].to_numpy(), rows["x1"].to_numpy()
        if not liquid(solvent).has_measured_viscosity:
            continue
        mass = x * solute.molar_mass
        y = np.log(rows["viscosity_Pa_s"] / liquid(solvent).viscosity_in_mixtures(T).value)
        w = mass / (mass + (1 - x) * solvent.protonated().molar_mass)
        points = pd.DataFrame({"w": w, "T": T, "y": y, "source": rows["doi"]})
        # A little water in an ionic liquid says nothing of its solutions.
        if ((w > 0) & (w < _NEARLY_PURE)).any():
            yield System(solute, solvent, points)


def merged(systems: list[System]) -> list[System]:
    by_key = defaultdict(list)
    for system in systems:
        by_key[key_of(system.solute), key_of(system.solvent)].append(system)
    return [
        parts[0]._replace(points=pd.concat([part.points for part in parts], ignore_index=True))
        for _, parts in sorted(by_key.items())
    ]


def fit_weights(
    systems: list[System], quantity: str, features: Callable[[System], dict[str, float]]
) -> dict[str, dict[str, float]]:
    """The weight of each feature in a0, in the slope against w and in b0."""
    terms = {"a0": 0, "slope": 1, "b0": 4} if quantity == "viscosity" else {"a0": 0}
    names = sorted({name for system in systems for name in features(system)})
    columns = [(term, name) for term in terms for name in names if term == "a0" or " " not in name]
    X, y, scatter = [], [], []
    for system in systems:
        basis, counts = system.design(quantity), features(system)
        X.append(
            np.column_stack([basis[:, terms[t]] * counts.get(name, 0.0) for t, name in columns])
        )
        packed = estimated.packed_volume(system.solute) if quantity == "volume" else 0.0
        y.append(system.points["y"].to_numpy() - packed * basis[:, 0])
        doubt = 0.015 + 0.4 * basis[:, 0] if quantity == "viscosity" else 2e-4 + 0.03 * basis[:, 0]
        # Strong solutions are so unlike each other that they would rule the fit.
        scatter.append(
            doubt * (1 + 4 * system.points["w"].to_numpy() ** 2) * (len(basis) / 3) ** 0.5
        )
    spread = np.array([_SPREADS["ion" if " " in name else term] for term, name in columns])
    spread *= 1.0 if quantity == "viscosity" else 0.3
    rows = np.vstack(X), np.concatenate(y), np.concatenate(scatter)
    weights: dict[str, dict[str, float]] = {term: {} for term in terms}
    for (term, name), weight in zip(columns, ridge(*rows, spread), strict=True):
        weights[term][name] = round(float(weight), 4)
    return weights


def viscosity_estimator(systems: list[System], group: str) -> dict[str, Any]:
    """With its error for a solute left out, in every liquid at once."""

    def fit(known: list[System]) -> dict[str, Any]:
        weights = fit_weights(known, "viscosity", lambda s: estimated.viscosity_features(*s[:2]))
        return weights | {"relative_sigma": 1.0}

    results = []
    for known, left_out in split(systems, lambda system: key_of(system.solute), 5):
        constants = {group: fit(known)}
        for system in left_out:
            curve = estimated.viscosity_curve(system.solute, system.solvent, constants)
            error = np.abs(system.predicted(curve, "viscosity") - system.points["y"])
            sigma = system.design("viscosity")[:, 0] * curve.sigma
            is_salt = system.solute.is_ionic
            results.append(
                system.points.assign(error=error, sigma=sigma, is_salt=is_salt, n=len(error))
            )
    errors = pd.concat(results).query("w > 0 and source not in (@LALIBERTE, @RECALLED)")
    for is_salt, rows in errors.groupby("is_salt"):
        bands = rows.groupby(pd.cut(rows["w"], [0, 0.05, 0.25, 1]), observed=True)["error"].median()
        by_band = ", ".join(
            f"{100 * np.expm1(e):.1f} % to w = {w.right:g}" for w, e in bands.items()
        )
        print(
            f"solutions.json, {group}, an unseen {'salt' if is_salt else 'solid'}, "
            f"out of fold: median error {100 * np.expm1(rows['error'].median()):.1f} % on "
            f"{len(rows)} points; {by_band}"
        )
    strong = errors[errors["w"].between(0.02, estimated.CALIBRATED_TO)]
    offset = _OFFSET_IN_WATER if systems[0].solvent.is_water else _OFFSET
    excess = np.sqrt((strong["error"] ** 2 - offset**2).clip(0))
    ratio = np.quantile(
        excess / strong["sigma"], 0.9, weights=1 / strong["n"], method="inverted_cdf"
    )
    return fit(systems) | {"relative_sigma": ratio / Z_90}


def _screened(system: System, quantity: str, estimate: Curve) -> System:
    """Without the papers that lie far from the estimate while others do not: mislabelled ones."""
    points = system.points
    offset = _OFFSET_IN_WATER if system.solvent.is_water else _OFFSET
    tolerance = 3 * (offset + estimate.sigma * system.design(quantity)[:, 0])
    distance = np.abs(points["y"] - system.predicted(estimate, quantity)) / tolerance
    is_near = distance.groupby(points["source"]).transform("median") < 1
    is_paper = ~points["source"].isin([LALIBERTE, RECALLED])
    return system._replace(points=points[is_near | ~is_paper]) if is_near.any() else system


def _slope(terms: np.ndarray, w_max: float, estimated_slope: float) -> float:
    """Past its data a curve goes on as over their upper half, if they reach far enough."""
    low, high = np.polynomial.polynomial.polyval([w_max / 2, w_max], terms[:4])
    trust = w_max**4 / (w_max**4 + 0.3**4)
    return float(trust * (high - low) / (w_max / 2) + (1 - trust) * estimated_slope)


def fit_curve(system: System, quantity: str, estimate: Curve) -> dict[str, Any] | None:
    """A row of solutions.csv. Each paper may be off from our pure solvent by its own factor."""
    system = _screened(system, quantity, estimate)
    points, basis = system.points, system.design(quantity)
    expected = np.array(estimate.terms) + np.eye(len(estimate.terms))[1] * estimate.slope
    papers = sorted(set(points["source"]) - {LALIBERTE, RECALLED})
    of_papers = [(points["source"] == paper).to_numpy(float) for paper in papers]
    tau = ROOM_TEMPERATURE / points["T"].to_numpy() - 1
    X = np.column_stack([basis, *of_papers, *(tau * is_its for is_its in of_papers)])
    offset = _OFFSET_IN_WATER if system.solvent.is_water else _OFFSET
    spread = np.array([*laliberte.SPREAD[quantity], *np.repeat([offset, 5 * offset], len(papers))])
    counts = points.groupby("source")["y"].transform("size").to_numpy()
    scatter = (
        _SCATTER[quantity] * (1 + 5 * basis[:, 0]) * np.maximum(counts / _INDEPENDENT, 1) ** 0.5
    )
    scatter[points["source"] == LALIBERTE] /= 2  # A curve has no scatter of its own.
    y = points["y"].to_numpy() - basis @ expected
    solution = ridge(X, y, scatter, spread)
    errors = np.abs(X @ solution - y)
    misses = pd.Series(np.abs(basis @ solution[: len(expected)] - y), points.index)
    if misses.median() > _WORST:
        return None
    by_paper = misses.groupby(points["source"]).median()[papers]
    if points["source"].nunique() > 2 and by_paper.max() > _OUTVOTED:
        others = points[points["source"] != by_paper.idxmax()]
        if others["w"].max() >= points["w"].max():
            return fit_curve(system._replace(points=others), quantity, estimate)
    # A stray point does not show how far the curve holds.
    inside = points[errors < np.maximum(5 * np.median(errors), 0.05 * (1 + np.abs(points["y"])))]
    scale = 0.5 * basis[:, 0].max()
    sigma = np.hypot(errors.mean(), _SCATTER[quantity] / 2) / scale
    if (points["source"] == RECALLED).all():
        sigma = max(sigma, 1.5 * _LEAST_SIGMA[quantity])
    terms, w_max = expected + solution[: len(expected)], max(inside["w"].max(), 1e-4)
    # Weak solutions that disagree with all like them would be extrapolated to nonsense.
    if w_max < _WEAK and papers and abs(solution[0]) > 2.5 * estimate.sigma:
        return None
    main = points.loc[points["source"].isin(papers), "source"].mode()[:1]
    return {
        "quantity": quantity,
        "solute": key_of(system.solute),
        "solvent": key_of(system.solvent),
        "terms": " ".join(f"{term:.4f}" for term in terms),
        "slope": round(_slope(terms, w_max, estimate.slope), 2),
        "sigma": round(float(np.clip(sigma, _LEAST_SIGMA[quantity], estimate.sigma)), 3),
        "w_max": round(w_max, 4),
        "T_min": round(inside["T"].min()),
        "T_max": round(inside["T"].max()),
        "sources": " ".join([*main, *sorted(set(points["source"]) - set(papers))]),
    }


def _write(constants: dict[str, Any], rows: list[dict[str, Any] | None]) -> None:
    write_constants("solutions", constants)
    table = pd.DataFrame(filter(None, rows))
    table.to_csv(CONSTANTS / "solutions.csv", index=False, lineterminator="\n")


def main() -> None:
    listed = list(laliberte_solutes())
    everyday = {key_of(solute) for solute, _, formula in listed if formula in EVERYDAY.split()}

    def is_kept(system: System) -> bool:
        return system.is_measured or key_of(system.solute) in everyday

    volumes = merged(list(tabulated("volume", listed)))
    weights = fit_weights(
        volumes, "volume", lambda system: estimated.volume_features(system.solute)
    )
    constants = {
        "laliberte": {key_of(solute): cas for solute, cas, _ in listed},
        "volume": weights["a0"],
    }
    rows = [
        fit_curve(system, "volume", estimated.volume_curve(system.solute, constants))
        for system in filter(is_kept, volumes)
    ]
    # The measurements given in mol/L are converted with these volumes, so they are written first.
    _write(constants, rows)
    systems = merged([*measured(), *tabulated("viscosity", listed)])
    for group in ("salts_in_water", "molecules_in_water", "outside_water"):
        chosen = [system for system in systems if estimated.group_of(*system[:2]) == group]
        constants[group] = viscosity_estimator(chosen, group)
    rows += [
        fit_curve(system, "viscosity", estimated.viscosity_curve(*system[:2], constants))
        for system in filter(is_kept, systems)
    ]
    _write(constants, rows)
    print(f"solutions.csv: {sum(map(bool, rows))} curves")


if __name__ == "__main__":
    main()
