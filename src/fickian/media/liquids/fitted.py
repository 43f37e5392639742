"""Our own viscosity and density curves, which training/liquid_curves.py fits to measurements."""

import math
from collections.abc import Callable
from functools import cache

from fickian import data
from fickian._base.numeric import log, polynomial
from fickian._base.types import Values
from fickian.compounds.compound import Compound
from fickian.media.liquids.curves import Piece, from_walther

#: A curve is trusted this many K past its measurements: 298 K is as good as 298.15 K.
MARGIN = 2.0
#: Stands in place of a DOI for the few points in training/handbook_viscosities.csv.
HANDBOOK = "handbook"
# No source is credited with less error than this, however smooth its points.
_LEAST_SIGMA = {"viscosity": 0.01, "density": 0.001}
# The usual disagreement between papers, which a curve from one paper cannot show.
_ONE_PAPER_SIGMA = {"viscosity": 0.02, "density": 0.001}
_ONE_PAPER_IONIC_FACTOR = 4.0


@cache
def rows(quantity: str) -> dict[str, dict[str, str]]:
    """The table of "viscosity" or "density", by InChIKey."""
    return {row["inchikey"]: row for row in data.read_csv(f"{quantity}.csv")}


def viscosity_piece(compound: Compound) -> Piece | None:
    """ln viscosity; for a liquid measured at one temperature only, a piece without width."""
    if not (row := rows("viscosity").get(compound.inchikey)):
        return None
    walther, sigma = _polynomial(row), _sigma(row, "viscosity", compound)
    return Piece(*_range(row), lambda T: from_walther(walther(T)), sigma, _source(row))


def volume_piece(compound: Compound) -> Piece | None:
    """ln molar volume."""
    if not (row := rows("density").get(compound.inchikey)):
        return None
    ln_density, sigma = _polynomial(row), _sigma(row, "density", compound)
    ln_mass = math.log(compound.molar_mass)
    return Piece(*_range(row), lambda T: ln_mass - ln_density(T), sigma, _source(row))


def _polynomial(row: dict[str, str]) -> Callable[[Values], Values]:
    coefficients, T_ref = tuple(map(float, row["coefficients"].split())), float(row["T_ref_K"])
    padded = (*coefficients, 0.0)[: max(len(coefficients), 2)]
    return lambda T: polynomial(padded, log(T / T_ref))


def _range(row: dict[str, str]) -> tuple[float, float]:
    if " " not in row["coefficients"]:
        return float(row["T_ref_K"]), float(row["T_ref_K"])
    return float(row["T_min_K"]) - MARGIN, float(row["T_max_K"]) + MARGIN


def _sigma(row: dict[str, str], quantity: str, compound: Compound) -> float:
    between = _ONE_PAPER_SIGMA[quantity] * (_ONE_PAPER_IONIC_FACTOR if compound.is_ionic else 1)
    scatter = 0.05 if HANDBOOK in row["dois"] else float(row["error_percent"]) / 100
    return max(math.hypot(scatter, between) / int(row["papers"]) ** 0.5, _LEAST_SIGMA[quantity])


def _source(row: dict[str, str]) -> str:
    if HANDBOOK in row["dois"]:
        return "our fit to handbook values, which were not checked against the book"
    first, further_papers = row["dois"].split()[0], int(row["papers"]) - 1
    more = f" and {further_papers} more" if further_papers else ""
    return f"our fit to ThermoML data, doi:{first}{more}"
