"""What training/everyday_liquids.py keeps of the commonest solvents, so that they load nothing."""

from collections.abc import Mapping
from dataclasses import replace
from typing import Any

from fickian import data
from fickian._base.numeric import polynomial
from fickian._base.types import Values
from fickian.compounds.compound import Compound
from fickian.compounds.constants import Constants, constants
from fickian.compounds.structure import structure
from fickian.media.liquids import library
from fickian.media.liquids.curves import QUANTITY, Piece


def fixed_points(compound: Compound) -> Constants:
    """The melting, boiling and critical points. Those listed for NMR solvents are often wrong."""
    parent = compound.protonated()
    if parent != compound and not structure(parent).carbons:
        return constants(compound)
    entry = _entry(parent)
    return Constants(*entry["fixed_points"]) if entry else constants(parent)


def pieces(compound: Compound, unit: str) -> list[Piece] | None:
    """Our fits to the library's curves, or None if the library itself must be asked."""
    entry = _entry(compound)
    return None if entry is None else [_piece(fit, unit) for fit in entry[QUANTITY[unit]]]


def distance_below(T: Values, T_end: float) -> Values:
    """The variable of these fits. In it a liquid's curves stay smooth to the critical point."""
    return (1 - T / T_end) ** (1 / 3)


def _entry(compound: Compound) -> Any:
    return data.read_json("everyday_liquids.json").get(compound.inchikey)


def _piece(fit: Mapping[str, Any], unit: str) -> Piece:
    coefficients, (T_min, T_max, T_end) = tuple(fit["coefficients"]), fit["T_K"]
    centre = fit["centre"]

    def ln(T: Values) -> Values:
        return polynomial(coefficients, distance_below(T, T_end) - centre)

    piece = library.piece(unit, fit["curve"], T_min, T_max, ln)
    return replace(piece, source=f"our fit to {piece.source}")
