"""Fit data/everyday_liquids.json: the commonest solvents over their whole liquid range.

Beyond our own measurements a liquid follows thermo's curves, which take a second to load. For
these solvents we fit a polynomial to each curve that is needed, and keep their fixed points.
"""

from dataclasses import replace
from typing import Any

import numpy as np
from numpy.polynomial import polynomial

from fickian.compounds.compound import Compound
from fickian.compounds.constants import constants
from fickian.compounds.identify import identify
from fickian.media.liquids import curves, fitted, library
from fickian.media.liquids.curves import QUANTITY, VISCOSITY, VOLUME, Piece
from fickian.media.liquids.everyday import distance_below
from training.measurements import write_constants

SOLVENTS = (
    "water", "methanol", "ethanol", "1-propanol", "2-propanol", "1-butanol", "tert-butanol",
    "1-hexanol", "1-octanol", "ethylene glycol", "propylene glycol", "glycerol", "acetone",
    "2-butanone", "acetonitrile", "DMSO", "DMF", "dimethylacetamide", "NMP", "formamide", "THF",
    "2-methyltetrahydrofuran", "1,4-dioxane", "1,3-dioxolane", "diethyl ether", "MTBE",
    "1,2-dimethoxyethane", "diglyme", "tetraglyme", "ethyl acetate", "butyl acetate",
    "dichloromethane", "chloroform", "carbon tetrachloride", "1,2-dichloroethane", "chlorobenzene",
    "benzene", "toluene", "p-xylene", "pentane", "hexane", "heptane", "octane", "isooctane",
    "decane", "dodecane", "hexadecane", "cyclohexane", "pyridine", "triethylamine",
    "monoethanolamine", "formic acid", "acetic acid", "trifluoroacetic acid",
    "2,2,2-trifluoroethanol", "hexafluoroisopropanol", "nitromethane", "nitrobenzene",
    "carbon disulfide", "sulfolane", "gamma-butyrolactone", "ethylene carbonate",
    "propylene carbonate", "dimethyl carbonate", "ethyl methyl carbonate", "diethyl carbonate",
    "O=C1OCC(F)O1", "carbon dioxide",
)  # fmt: skip
_DEGREES, _TOLERANCE = range(2, 10), {VISCOSITY: 3e-3, VOLUME: 3e-4}
_CUT = 2.0  # K
_THICKEST = 0.01  # Pa·s


def _needed(first: Piece | None, candidates: list[Piece], unit: str) -> list[Piece]:
    """The library's curves that carry ours further. Without one of ours, only the good ones."""
    if not (first and first.is_curve):
        first, good = None, library.VISCOSITY_CURVES["VDI_PPDS"]
        candidates = [piece for piece in candidates if piece.sigma <= good]
    sources = {piece.source for piece in curves.joined(first, candidates, unit)}
    return [piece for piece in candidates if piece.source in sources]


def _fit(piece: Piece, Tc: float | None, unit: str) -> tuple[Piece, dict[str, Any]]:
    """The polynomial of lowest degree that follows the curve, and the part that it follows.

    An end at which none does is cut off: the steep cold one, or a kink near the critical point.
    """
    T_min, T_max = np.round([piece.T_min, piece.T_max], 2)
    T, T_end = np.linspace(T_min, T_max, 300), round(Tc or 1.5 * piece.T_max, 1)
    distance = distance_below(T, T_end)
    centre = round(distance.mean(), 2)
    for degree in _DEGREES:
        coefficients = polynomial.polyfit(distance - centre, piece.ln(T), degree)
        errors = np.abs(polynomial.polyval(distance - centre, coefficients) - piece.ln(T))
        if errors.max() < _TOLERANCE[unit]:
            fit = {"T_K": (T_min, T_max, T_end), "centre": centre, "coefficients": coefficients}
            return piece, {"curve": piece.source.split()[1]} | fit
    cut = {"T_min": T_min + _CUT} if errors.argmax() < len(T) / 2 else {"T_max": T_max - _CUT}
    return _fit(replace(piece, **cut), Tc, unit)


def _fits(
    first: Piece | None, candidates: list[Piece], Tc: float | None, unit: str
) -> list[dict[str, Any]]:
    """A polynomial for each curve that is needed, and more for a cold end that was cut off."""
    fits = {}
    for rest in candidates:
        while rest.T_max - rest.T_min > _CUT:
            piece, fit = _fit(rest, Tc, unit)
            fits[piece], rest = fit, replace(rest, T_max=piece.T_min)
    return [fits[piece] for piece in _needed(first, list(fits), unit)]


def _without_thick_end(piece: Piece) -> Piece:
    """thermo's fits to reference fluids run too steep there: ethylene glycol's by a third."""
    T = np.linspace(piece.T_min, piece.T_max, 2000)
    is_reference = piece.sigma == library.VISCOSITY_CURVES["REFPROP_FIT"]
    return replace(piece, T_min=T[piece.ln(T) < np.log(_THICKEST)][0]) if is_reference else piece


def entry(compound: Compound) -> dict[str, Any]:
    fixed_points = constants(compound)
    viscosities = list(map(_without_thick_end, library.viscosity_pieces(compound)))
    known = {
        VISCOSITY: (fitted.viscosity_piece(compound), viscosities),
        VOLUME: (fitted.volume_piece(compound), library.volume_pieces(compound)),
    }
    Tc = fixed_points.critical_temperature
    return {"name": compound.name, "fixed_points": fixed_points} | {
        QUANTITY[unit]: _fits(*pieces, Tc, unit) for unit, pieces in known.items()
    }


def main() -> None:
    compounds = list(map(identify, SOLVENTS))
    write_constants("everyday_liquids", {each.inchikey: entry(each) for each in compounds})
    print(f"everyday_liquids.json: {len(compounds)} liquids")


if __name__ == "__main__":
    main()
