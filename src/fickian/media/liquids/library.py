"""The data-fitted curves of thermo, each asked for by name and checked before use.

Left to choose, thermo extrapolates in silence and falls back on estimates that are 70 % off.
"""

import math
import threading
from typing import Any

import numpy as np

from fickian._base.provenance import Property
from fickian._base.types import FloatArray, Values
from fickian.compounds.compound import Compound
from fickian.compounds.constants import constants
from fickian.media.liquids.curves import VISCOSITY, VOLUME, Function, Piece

#: thermo's names for its curves, best first, and the error in the logarithm that we assume.
VISCOSITY_CURVES = {
    "REFPROP_FIT": 0.02,
    "DIPPR_PERRY_8E": 0.03,
    "VDI_PPDS": 0.04,
    "DUTT_PRASAD": 0.06,
    "VISWANATH_NATARAJAN_3": 0.08,
    "VISWANATH_NATARAJAN_2": 0.08,
    "VISWANATH_NATARAJAN_2E": 0.08,
}
_VOLUME_CURVES = {"HEOS_FIT": 0.001, "DIPPR_PERRY_8E": 0.003, "VDI_PPDS": 0.003}
_CURVES = {VISCOSITY: VISCOSITY_CURVES, VOLUME: _VOLUME_CURVES}
# Up to which share of the critical temperature a curve holds. VDI_PPDS viscosities are 15 % off
# at 0.8 of it, and some are tenfold off where they end.
_REACH = {"REFPROP_FIT": 0.995, "DIPPR_PERRY_8E": 0.85}
_USUAL_REACH = {VISCOSITY: 0.75, VOLUME: 0.995}
_LATENT_HEAT_CURVES = ("HEOS_FIT", "DIPPR_PERRY_8E", "VDI_PPDS", "CRC_HVAP_TB", "CRC_HVAP_298")
_TENSION_CURVES = ("IAPWS_SIGMA", "REFPROP_FIT", "SOMAYAJULU2", "SOMAYAJULU", "VDI_PPDS", "JASPER")
# The CRC table does not say whether a density is at 20 or 25 °C.
_ROOM, _POINT_SIGMA = 295.65, 0.01
_NODES = 300
_SHORTEST = 10.0  # K
_LOCK = threading.RLock()  # thermo loads its tables into globals on first use.


def viscosity_pieces(compound: Compound) -> list[Piece]:
    """ln viscosity from each curve that is plausible and falls with T."""
    return _pieces("ViscosityLiquid", compound, VISCOSITY, -1, (2e-6, 1e4))


def volume_pieces(compound: Compound) -> list[Piece]:
    """ln molar volume from each curve that is plausible and rises with T."""
    return _pieces("VolumeLiquid", compound, VOLUME, 1, (5e-6, 5e-3))


def volume_point(compound: Compound) -> Piece | None:
    """ln molar volume from the CRC table's one density, if it is that of a liquid in the room."""
    listed = constants(compound)
    if not (compound.cas and listed.melting_point and listed.boiling_point):
        return None
    with _LOCK:
        from chemicals import miscdata

        density = miscdata.CRC_organic_data["rho"].get(compound.cas, math.nan)
    if math.isnan(density) or not listed.melting_point + 5 < _ROOM < listed.boiling_point - 15:
        return None
    ln = math.log(compound.molar_mass / density)
    return Piece(_ROOM, _ROOM, lambda T: ln + 0 * T, _POINT_SIGMA, "the CRC table in chemicals")


def piece(unit: str, curve: str, T_min: float, T_max: float, ln: Function) -> Piece:
    """One of thermo's curves, with the error that we assume for it."""
    return Piece(T_min, T_max, ln, _CURVES[unit][curve], f"thermo's {curve} curve")


def latent_heat(compound: Compound, T: float) -> Property | None:
    """The molar heat of vaporisation at T."""
    return _point("EnthalpyVaporization", compound, T, _LATENT_HEAT_CURVES, "J/mol", (5e1, 2e5))


def surface_tension(compound: Compound, T: float) -> Property | None:
    return _point("SurfaceTension", compound, T, _TENSION_CURVES, "N/m", (5e-5, 0.1))


def _load(kind: str, compound: Compound) -> Any:
    with _LOCK:
        import thermo

        Tc = constants(compound).critical_temperature
        return getattr(thermo, kind)(CASRN=compound.cas, Tc=Tc)


def _pieces(
    kind: str, compound: Compound, unit: str, sign: int, limits: tuple[float, float]
) -> list[Piece]:
    if not compound.cas:
        return []
    library, listed = _load(kind, compound), constants(compound)
    pieces = []
    for name in (name for name in _CURVES[unit] if name in library.T_limits):
        low, high = library.T_limits[name]
        Tc = listed.critical_temperature or math.inf
        if name == "VDI_PPDS":  # Its limits are where the formula has a value, not the data's.
            low, Tc = max(low, listed.melting_point or 0.45 * high), min(Tc, high)
        high = min(high, max(_REACH.get(name, 0), _USUAL_REACH[unit]) * Tc)
        if high - low < _SHORTEST:
            continue
        T = np.linspace(low, high, _NODES)
        values = np.array([_value(library, node, name) for node in T.tolist()])
        run = _longest_run((limits[0] < values) & (values < limits[1]), sign * np.diff(values) > 0)
        if len(T[run]) > _NODES / 2:
            ln = _interpolated(T[run], np.log(values[run]))
            pieces.append(piece(unit, name, float(T[run][0]), float(T[run][-1]), ln))
    return pieces


def _value(library: Any, T: float, curve: str) -> float:
    try:
        value = library.calculate(T, curve)
    except (ArithmeticError, TypeError, ValueError):
        return math.nan
    return value if isinstance(value, float) else math.nan


def _longest_run(plausible: Any, right_way: Any) -> slice:
    breaks = np.flatnonzero(~(plausible[:-1] & plausible[1:] & right_way))
    edges = np.concatenate([[-1], breaks, [len(plausible) - 1]])
    longest = np.diff(edges).argmax()
    return slice(edges[longest] + 1, edges[longest + 1] + 1)


def _interpolated(nodes: FloatArray, ln: FloatArray) -> Function:
    def at(T: Values) -> Values:
        ln_value = np.interp(T, nodes, ln)
        return float(ln_value) if isinstance(T, float) else ln_value

    return at


def _point(
    kind: str,
    compound: Compound,
    T: float,
    curves: tuple[str, ...],
    unit: str,
    limits: tuple[float, float],
) -> Property | None:
    parent = compound.protonated()
    if not parent.cas:
        return None
    library = _load(kind, parent)
    for name in (name for name in curves if name in library.T_limits):
        low, high = library.T_limits[name]
        inside = min(max(T, low), high)
        # Tables differ by a degree or two on the boiling point at which a curve ends.
        if abs(T - inside) < 3 and limits[0] < (value := _value(library, inside, name)) < limits[1]:
            return Property(value, unit, f"thermo's {name} at {T:.0f} K")
    return None
