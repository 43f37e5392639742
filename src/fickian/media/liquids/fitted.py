"""Our own viscosity and density curves, which training/liquid_curves.py fits to measurements."""

import math
from functools import cache

from fickian import data
from fickian._base.numeric import log, polynomial
from fickian.compounds.compound import Compound
from fickian.media.liquids.curves import MARGIN, Function, Piece, from_walther

#: Stands in place of a DOI for the few points in training/handbook_liquids.csv.
HANDBOOK = "handbook"
#: The source of second-hand values. Some of those are themselves estimates.
COMPILED = "our fit to the compilation of Bilodeau and others, Chem. Eng. J. 464, 142454 (2023)"
_RECALLED = "handbook values, which a model recalled and nobody checked"
_NMR_SOLVENTS = "our fit to the values of Holz and others, and of Evans and others (2018)"
_COMPILED_SIGMA, _NMR_SOLVENT_SIGMA = 0.1, 0.02
_HANDBOOK_SIGMA = {"viscosity": 0.05, "density": 0.005}
# No source is credited with less error than this, however smooth its points.
_LEAST_SIGMA = {"viscosity": 0.01, "density": 0.001}
# The usual disagreement between papers, which a curve from one paper cannot show.
_ONE_PAPER_SIGMA = {"viscosity": 0.02, "density": 0.001}
_ONE_PAPER_IONIC_FACTOR = 4.0


@cache
def rows(quantity: str) -> dict[str, dict[str, str]]:
    """The table of "viscosity", "viscosity_compiled" or "density", by InChIKey."""
    return {row["inchikey"]: row for row in data.read_csv(f"{quantity}.csv")}


def viscosity_piece(compound: Compound) -> Piece | None:
    """ln viscosity; for a liquid measured at one temperature only, a piece without width."""
    if not (row := rows("viscosity").get(compound.inchikey)):
        return None
    walther, sigma = _polynomial(row), _sigma(row, "viscosity", compound)
    return Piece(*_range(row), lambda T: from_walther(walther(T)), sigma, _source(row))


def compiled_piece(compound: Compound) -> Piece | None:
    """The same from second-hand values, for a liquid that has no better."""
    if not (row := rows("viscosity_compiled").get(compound.inchikey)):
        return None
    walther, is_labelled = _polynomial(row), compound.protonated() != compound
    origin = (_NMR_SOLVENT_SIGMA, _NMR_SOLVENTS) if is_labelled else (_COMPILED_SIGMA, COMPILED)
    return Piece(*_range(row), lambda T: from_walther(walther(T)), *origin)


def volume_piece(compound: Compound) -> Piece | None:
    """ln molar volume."""
    if not (row := rows("density").get(compound.inchikey)):
        return None
    ln_density, sigma = _polynomial(row), _sigma(row, "density", compound)
    ln_mass = math.log(compound.molar_mass)
    return Piece(*_range(row), lambda T: ln_mass - ln_density(T), sigma, _source(row))


def _polynomial(row: dict[str, str]) -> Function:
    coefficients, T_ref = tuple(map(float, row["coefficients"].split())), float(row["T_ref_K"])
    padded = (*coefficients, 0.0)[: max(len(coefficients), 2)]
    return lambda T: polynomial(padded, log(T / T_ref))


def _range(row: dict[str, str]) -> tuple[float, float]:
    if " " not in row["coefficients"]:
        return float(row["T_ref_K"]), float(row["T_ref_K"])
    return float(row["T_min_K"]) - MARGIN, float(row["T_max_K"]) + MARGIN


def _sigma(row: dict[str, str], quantity: str, compound: Compound) -> float:
    between = _ONE_PAPER_SIGMA[quantity] * (_ONE_PAPER_IONIC_FACTOR if compound.is_ionic else 1)
    is_recalled = HANDBOOK in row["dois"]
    scatter = _HANDBOOK_SIGMA[quantity] if is_recalled else float(row["error_percent"]) / 100
    return max(math.hypot(scatter, between) / int(row["papers"]) ** 0.5, _LEAST_SIGMA[quantity])


def _source(row: dict[str, str]) -> str:
    dois = row["dois"].split()
    origins = [_RECALLED] if HANDBOOK in dois else []
    if first := next((doi for doi in dois if doi != HANDBOOK), None):
        further_papers = int(row["papers"]) - 1 - len(origins)
        more = f" and {further_papers} more" if further_papers else ""
        origins.insert(0, f"ThermoML data, doi:{first}{more}")
    return f"our fit to {', and to '.join(origins)}"
