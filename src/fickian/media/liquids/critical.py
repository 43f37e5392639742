"""A liquid's viscosity on its way to the critical point, by corresponding states.

Curves that were fitted below the boiling point are up to tenfold off there, yet the viscosity at
the critical point itself is known within a quarter.
"""

import math
from collections.abc import Sequence
from dataclasses import replace

from fickian import data
from fickian._base.constants import ATMOSPHERE, G_PER_MOL
from fickian._base.numeric import excess, hypot, log
from fickian._base.types import Values
from fickian.compounds.compound import Compound
from fickian.media.liquids import curves
from fickian.media.liquids.curves import VISCOSITY, Function, Piece
from fickian.media.liquids.everyday import fixed_points

#: As shares of the critical temperature: the approach takes over from here, unless data go on.
START = 0.72
_DATA_SUFFICE = 0.95


def approach(compound: Compound, T_0: float, ln_viscosity: float, amplitude: float) -> Function:
    """ln(μ/μc) = amplitude·(1 − T/Tc)^(1/3) + b·(Tc/T − 1), with b set by the value at T_0.

    μc is by Uyehara and Watson's rule, as recalled; ``amplitude`` is fitted with it.
    """
    _, _, Tc, Pc, _ = fixed_points(compound)
    assert Tc and Pc
    scale = (compound.molar_mass / G_PER_MOL) ** 0.5 * (Pc / ATMOSPHERE) ** (2 / 3) / Tc ** (1 / 6)
    ln_critical = math.log(7.7e-7 * scale)

    def universal(T: Values) -> Values:
        return ln_critical + amplitude * excess(1, T / Tc) ** (1 / 3)

    b = (ln_viscosity - universal(T_0)) / (Tc / T_0 - 1)
    return lambda T: universal(T) + b * excess(Tc / T, 1)


def with_approach(compound: Compound, pieces: Sequence[Piece], data_end: float) -> Sequence[Piece]:
    """The pieces, replaced near the critical point where no data reach it."""
    _, _, Tc, Pc, _ = fixed_points(compound)
    if not (Tc and Pc) or data_end > _DATA_SUFFICE * Tc:
        return pieces
    T_0 = max(data_end, START * Tc)
    start = curves.evaluate(pieces, T_0, VISCOSITY)
    amplitude, error_share = data.read_json("extrapolation.json")["critical"]
    ln = approach(compound, T_0, float(log(start.value)), amplitude)
    if ln(T_0) <= ln(Tc):
        return pieces  # The listed critical point cannot be right.

    def sigma(T: Values) -> Values:
        return hypot(start.sigma, error_share * (ln(T) - ln(T_0)))

    warning = f"the viscosity of {compound.name} is extrapolated towards its critical point"
    source = f"{start.source}, carried on by corresponding states"
    kept = [replace(piece, T_max=min(piece.T_max, T_0)) for piece in pieces if piece.T_min < T_0]
    return *kept, Piece(T_0, math.inf, ln, 0.0, source, warning, sigma)
