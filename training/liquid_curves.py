"""Fit data/viscosity.csv, viscosity_compiled.csv and density.csv: a robust curve for each liquid.

Each is a polynomial in ln(T/T_ref): of Walther's variable for viscosity, of ln density for density.
Weak priors keep a short or noisy series close to a straight line.
"""

import csv
from collections.abc import Iterator
from functools import cache
from pathlib import Path
from typing import NamedTuple

import numpy as np
import pandas as pd

from fickian._base.constants import CENTIPOISE, ROOM_TEMPERATURE, ZERO_CELSIUS
from fickian.compounds.compound import Compound
from fickian.compounds.constants import constants
from fickian.compounds.identify import from_smiles, identify
from fickian.compounds.names import table
from fickian.media.liquids import library
from fickian.media.liquids.curves import MARGIN, Piece, to_walther
from fickian.media.liquids.fitted import HANDBOOK
from fickian.media.liquids.state import GLASS_SHARE
from training.measurements import CONSTANTS, read

HIGHEST_PRESSURE = 1e6  # Pa; it changes a viscosity by about a percent
_SHORTEST_SPAN = 9.0  # K; a shorter series counts as one point
_SHORTEST_COMPILED_SPAN = 25.0  # K; second-hand points scatter too much for a slope over less
_CURVE_COLUMNS = ("T_min_K", "T_max_K", "T_ref_K", "coefficients")
_NEAR_CRITICAL = 0.88
_LISTED_PAPERS = 12
_BACKING = 3  # papers, which outweigh the library
_FLATTEST = -0.25  # of Walther's line; no liquid thins so little when heated
_CONFLICT = 8.0  # % fit error, at which nobody can tell which paper is right


class Quantity(NamedTuple):
    name: str
    column: str
    scatter: float  # the usual error of a point, in the logarithm
    priors: tuple[float, ...]  # the usual size of each coefficient


VISCOSITY = Quantity("viscosity", "viscosity_Pa_s", 0.012, (100, 10, 0.3, 0.6, 1.0))
DENSITY = Quantity("density", "density_kg_m3", 0.0006, (100, 10, 0.5, 0.7, 1.0))


def compound_of(inchikey: str) -> Compound | None:
    """The liquid with this key; None for a metal or for an ion listed without its partner."""
    entry = table.by_inchikey().get(inchikey)
    compound = Compound.from_entry(entry) if entry else _handbook_compounds().get(inchikey)
    return compound if compound and not (compound.is_metal or compound.charge) else None


def fit_curve(points: pd.DataFrame, quantity: Quantity) -> dict[str, object] | None:
    """The curve of highest degree that falls with T, over the points that agree with it."""
    T, ln = points["T_K"].to_numpy(), np.log(points[quantity.column].to_numpy())
    T_ref = round(float(np.exp(np.log(T).mean())), 2)
    membership = pd.get_dummies(points["doi"]).to_numpy(dtype=float)
    degrees = range(len(quantity.priors) - 1, 0, -1) if np.ptp(T) >= _SHORTEST_SPAN else [0]
    for degree in degrees:
        coefficients, errors = _robust_fit(np.log(T / T_ref), ln, membership, quantity, degree)
        good = np.abs(errors) < max(6 * quantity.scatter, 4 * np.median(np.abs(errors)))
        if good.sum() > degree and not good.all() and np.ptp(T[good]) < 0.9 * np.ptp(T):
            return fit_curve(points[good], quantity)
        grid = np.log(np.linspace(T[good].min() - MARGIN, T[good].max() + MARGIN, 50) / T_ref)
        slopes = np.diff(np.polynomial.polynomial.polyval(grid, coefficients))
        # Water is densest at 4 °C.
        if degree == 0 or (slopes < (1e-4 if quantity is DENSITY else 0)).all():
            papers = points["doi"][good].value_counts().sort_index().sort_values(kind="stable")
            return {
                "T_min_K": f"{T[good].min():.2f}",
                "T_max_K": f"{T[good].max():.2f}",
                "T_ref_K": T_ref,
                "coefficients": " ".join(f"{c:.7g}" for c in coefficients),
                "error_percent": f"{100 * np.abs(errors[good]).mean():.2f}",
                "points": good.sum(),
                "papers": len(papers),
                "dois": " ".join(papers.index[::-1][:_LISTED_PAPERS]),
            }
    return None


def _robust_fit(
    u: np.ndarray, ln: np.ndarray, papers: np.ndarray, quantity: Quantity, degree: int
) -> tuple[np.ndarray, np.ndarray]:
    """Coefficients, and each point's error in the logarithm, under a Cauchy loss.

    Each paper has an offset of its own, so papers that disagree do not tilt the curve.
    """
    y = to_walther(ln) if quantity is VISCOSITY else ln
    gain = np.exp(y) if quantity is VISCOSITY else np.ones_like(y)
    powers = np.vander(u, degree + 1, increasing=True) * gain[:, None]
    design = np.hstack([powers, papers])
    # A paper's points share more than an offset, so many of them count little more than a few.
    weights = (papers @ papers.sum(axis=0)) ** -0.5 * (2 / quantity.scatter) ** 2
    trust, paper_trust = np.ones_like(y), np.ones(papers.shape[1])
    # The loss narrows step by step, so that the fit settles on the majority of the papers.
    for width in np.geomspace(100, 1.5, 40) * quantity.scatter:
        priors = [*quantity.priors[: degree + 1], *(quantity.scatter / np.sqrt(paper_trust))]
        weighted = design.T * weights * trust
        ridge = np.diag(np.power(priors, -2))
        solution = np.linalg.solve(weighted @ design + ridge, weighted @ (y * gain))
        trust = 1 / (1 + ((design @ solution - y * gain) / width) ** 2)
        paper_trust = 1 / (1 + (solution[degree + 1 :] / width) ** 2)
    return solution[: degree + 1], powers @ solution[: degree + 1] - y * gain


def _contradicted(points: pd.DataFrame, compound: Compound) -> np.ndarray:
    """Points that stray from the library's curves, with too few other papers on their side."""
    pieces = library.viscosity_pieces(compound)
    T, papers = points["T_K"].to_numpy(), points["doi"].to_numpy()
    expected, tolerance = np.array([_consensus(pieces, each) for each in T]).reshape(-1, 2).T
    off = np.log(points[VISCOSITY.column].to_numpy()) - expected
    alike = (np.abs(T[:, None] - T) < 8) & (np.abs(off[:, None] - off) < 0.03)
    backed = np.array([len(set(papers[row])) >= _BACKING for row in alike], dtype=bool)
    if (backed & (np.abs(off) > tolerance + 0.06)).any():
        return np.zeros(len(T), dtype=bool)  # The fault is the library's.
    wrong = (np.abs(off) > tolerance) & ~backed & (papers != HANDBOOK)
    # A paper that is wrong where it can be checked is not trusted elsewhere.
    return wrong | (np.isnan(off) & np.isin(papers, papers[wrong]))


def _consensus(pieces: list[Piece], T: float) -> tuple[float, float]:
    """ln viscosity by the library, and how far from it a good measurement may lie."""
    here = [piece for piece in pieces if piece.T_min <= T <= piece.T_max]
    values = [piece.ln(T) for piece in here]
    if here and here[0].sigma == library.VISCOSITY_CURVES["REFPROP_FIT"]:
        return values[0], 0.035
    if len(values) > 1:
        return np.median(values), 0.035 + np.std(values)
    if here and here[0].sigma <= library.VISCOSITY_CURVES["VDI_PPDS"]:
        return values[0], 0.15
    return np.nan, np.nan


def _is_credible(curve: dict[str, object], compound: Compound) -> bool:
    # Ionic liquids differ more between samples, through traces of water and halide.
    agreed = float(curve["error_percent"]) < _CONFLICT * (3 if compound.is_ionic else 1)
    slope = str(curve["coefficients"]).split()[1:2]
    return agreed and not (slope and float(slope[0]) > _FLATTEST)


@cache
def _handbook_compounds() -> dict[str, Compound]:
    return {compound.inchikey: compound for compound in map(identify, _handbook()["liquid"])}


def _handbook() -> pd.DataFrame:
    """Everyday solvents that the archive lacks and thermo has wrong. A model recalled these."""
    points = pd.read_csv(Path(__file__).with_name("handbook_liquids.csv"))
    return points.assign(
        inchikey=[identify(name).inchikey for name in points["liquid"]],
        T_K=points["t_C"] + ZERO_CELSIUS,
        viscosity_Pa_s=points["viscosity_mPa_s"] * CENTIPOISE,
        doi=HANDBOOK,
    )


def curves(quantity: Quantity) -> Iterator[dict[str, object]]:
    measured = read(f"{quantity.name}_pure.csv.gz")
    measured = measured[~(measured["P_Pa"] > HIGHEST_PRESSURE)]
    measured = pd.concat([measured, _handbook().dropna(subset=quantity.column)], ignore_index=True)
    for inchikey, points in measured.groupby("inchikey"):
        if (compound := compound_of(inchikey)) is None or compound.is_water:
            continue  # Water has formulations of its own.
        if points["T_K"].max() < GLASS_SHARE * (constants(compound).melting_point or 0):
            continue  # Another liquid's values, filed under this solid.
        if Tc := constants(compound).critical_temperature:
            points = points[points["T_K"] < _NEAR_CRITICAL * Tc]
        if quantity is VISCOSITY:
            points = points[~_contradicted(points, compound)]
        curve = fit_curve(points, quantity) if len(points) else None
        if curve and (quantity is DENSITY or _is_credible(curve, compound)):
            yield {"inchikey": inchikey, "name": compound.name, **curve}


def second_hand_points() -> Iterator[tuple[Compound, pd.DataFrame]]:
    """The compilation's pure liquids, where they are not below their melting point."""
    compiled = read("compiled/viscosity.csv.gz").rename(columns={"source": "doi"})
    pure = compiled[compiled["smiles2"].isna()]
    compounds = {smiles: from_smiles(smiles) for smiles in pure["smiles1"].unique()}
    for _, points in pure.groupby([compounds[smiles].inchikey for smiles in pure["smiles1"]]):
        compound = compounds[points["smiles1"].iloc[0]]
        points = points[points["T_K"] > (constants(compound).melting_point or 0) - MARGIN]
        if len(points) and not (compound.charge or compound.is_water):
            yield compound, points


def compiled_curves(first_hand: set[object]) -> Iterator[dict[str, object]]:
    """Fits to second-hand values, for liquids without a curve of ours or a good one of thermo's."""
    for compound, points in second_hand_points():
        is_labelled = compound.protonated() != compound  # Its parent's curve gives the slope.
        if is_labelled or np.ptp(points["T_K"]) < _SHORTEST_COMPILED_SPAN:
            distance = (points["T_K"] - ROOM_TEMPERATURE).abs()
            points = points[(points["T_K"] - points["T_K"][distance.idxmin()]).abs() < MARGIN]
        if compound.inchikey in first_hand or (not is_labelled and _has_good_curve(compound)):
            continue
        if (curve := fit_curve(points, VISCOSITY)) and _is_credible(curve, compound):
            yield {"inchikey": compound.inchikey, **{name: curve[name] for name in _CURVE_COLUMNS}}


def _has_good_curve(compound: Compound) -> bool:
    good = library.VISCOSITY_CURVES["VDI_PPDS"]
    return any(piece.sigma <= good for piece in library.viscosity_pieces(compound))


def _write(name: str, rows: list[dict[str, object]]) -> None:
    with (CONSTANTS / f"{name}.csv").open("w", encoding="utf-8", newline="") as file:
        writer = csv.DictWriter(file, rows[0], lineterminator="\n")
        writer.writeheader()
        writer.writerows(rows)


def main() -> None:
    tables = {quantity.name: list(curves(quantity)) for quantity in (VISCOSITY, DENSITY)}
    for name, rows in tables.items():
        _write(name, rows)
        error = np.median([float(row["error_percent"]) for row in rows])
        print(f"{name}.csv: {len(rows)} liquids, median fit error {error:.2f} %")
    compiled = list(compiled_curves({row["inchikey"] for row in tables["viscosity"]}))
    _write("viscosity_compiled", compiled)
    print(f"viscosity_compiled.csv: {len(compiled)} liquids")


if __name__ == "__main__":
    main()
