"""Carbon dioxide as a solvent: liquid, or supercritical and dense."""

import numpy as np

from fickian._base.checks import any_of, first_of, require
from fickian._base.numeric import excess, exp, hypot
from fickian._base.provenance import Notice, Property
from fickian._base.types import Values
from fickian.compounds.compound import Compound
from fickian.errors import MethodError, NotLiquidError
from fickian.media.liquids.curves import VISCOSITY, VOLUME
from fickian.media.liquids.reference import Surface, surface
from fickian.media.liquids.state import LiquidRange, refuse_vacuum

SMILES = "O=C=O"
#: In kg/m³. Thinner than this it is a gas in all but name, and D follows its density.
LEAST_DENSITY = 200.0
#: In Pa, where our tables end.
HIGHEST = 1e8
_SIGMA = {VISCOSITY: 0.02, VOLUME: 0.003}
# Near the critical point the density swings with the last digit of T and P, and solutes slow
# down by clustering. These are the half-widths of that region, in K and in ln density.
_CRITICAL_WIDTH_T, _CRITICAL_WIDTH_DENSITY, _CRITICAL_SIGMA = 15.0, 0.35, 0.25
# The vapour pressure is granted within this share, as people round it.
_ROUNDING = 0.01


def viscosity(T: Values, P: Values | None) -> Property:
    """Without P it is that of the saturated liquid."""
    source = "our fit to Laesecke and Muzny (2017), as in CoolProp"
    return Property(exp(_ln("viscosity", T, P)), VISCOSITY, source, _sigma(VISCOSITY, T, P))


def molar_volume(compound: Compound, T: Values, P: Values | None) -> Property:
    volume = compound.molar_mass / exp(_ln("density", T, P))
    source = "our fit to Span and Wagner (1996), as in CoolProp"
    return Property(volume, VOLUME, source, _sigma(VOLUME, T, P))


class DenseRange(LiquidRange):
    """As one of several components it keeps the range of any other liquid."""

    def __init__(self, compound: Compound) -> None:
        super().__init__(compound, None)

    def check(self, T: Values, P: Values | None, viscosity_is_given: bool = False) -> list[Notice]:
        Tm = _surface().melting_point(0.0 if P is None else P)
        self._refuse_frozen(T, Tm > T)
        if P is None:
            gas = f"{self._name} is a gas at ambient pressure, and not liquid at any above "
            way_out = "give the pressure of the dense fluid, as in -P 150bar"
            require(self._Tc > T, f"{gas}{self._Tc:.0f} K; {way_out}", NotLiquidError)
            taken = "it is taken as a liquid under its own vapour pressure"
            notices = [Notice(f"{self._name} is a gas at ambient pressure: {taken}")]
        else:
            refuse_vacuum(P)
            self._refuse_gas(T, P)
            notices = []
        warning = f"{self._name} is near its critical point, where D changes fast and may be lower"
        if any_of(near := _nearness_to_critical(T, P) > 0.2):
            notices.append(Notice(warning, near))
        return notices

    def _refuse_gas(self, T: Values, P: Values) -> None:
        vapour = (self._Tc > T) & ((1 - _ROUNDING) * _surface().boundary(T) > P)
        if any_of(gas := vapour | (exp(_ln("density", T, P)) < LEAST_DENSITY)):
            T, P = first_of(T, gas), first_of(P, gas)
            raise NotLiquidError(
                f"{self._name} is a gas at {T:g} K and {P / 1e5:g} bar, not liquid or a dense "
                f"fluid; at that temperature we answer from {_least_pressure(T) / 1e5:.0f} bar",
                gas,
            )


def _surface() -> Surface:
    return surface("carbon_dioxide_surface")


def _ln(quantity: str, T: Values, P: Values | None) -> Values:
    table = _surface()
    limits = f"{table.T[-1]:.0f} K and {HIGHEST / 1e5:.0f} bar"
    within = (table.T[-1] >= T) & (P is None or P <= HIGHEST)
    require(within, f"we know the {quantity} of carbon dioxide up to {limits}", MethodError)
    above = 0.0 if P is None else P - table.boundary(T)
    is_liquid = table.constants["critical_T_K"] > T
    return table.ln(quantity, T, np.where(is_liquid, excess(above, 0.0), above))


def _least_pressure(T: float) -> float:
    """In Pa, rounded up to a whole bar."""
    table = _surface()
    if table.constants["critical_T_K"] > T:
        return float(np.ceil(table.boundary(T) / 1e5) * 1e5)
    pressures = np.arange(1e5, HIGHEST, 1e5)
    return float(pressures[np.argmax(exp(_ln("density", T, pressures)) >= LEAST_DENSITY)])


def _nearness_to_critical(T: Values, P: Values | None) -> Values:
    """One at the critical point, and falling to zero away from it."""
    critical = _surface().constants
    in_T = (T - critical["critical_T_K"]) / _CRITICAL_WIDTH_T
    in_density = (_ln("density", T, P) - critical["ln_critical_density"]) / _CRITICAL_WIDTH_DENSITY
    return exp(-(in_T**2) - in_density**2)


def _sigma(unit: str, T: Values, P: Values | None) -> Values:
    return hypot(_SIGMA[unit], _CRITICAL_SIGMA * _nearness_to_critical(T, P))
