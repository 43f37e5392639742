"""Light and heavy water, from supercooled to critical and up to 1 GPa."""

from functools import cached_property, partial

import numpy as np

from fickian import data
from fickian._base.checks import any_of, require
from fickian._base.constants import ATMOSPHERE
from fickian._base.numeric import excess, exp, hypot, log, polynomial
from fickian._base.provenance import Notice, Property, narrowed
from fickian._base.types import Mask, Values
from fickian.compounds.compound import Compound
from fickian.compounds.constants import Constants
from fickian.errors import MethodError
from fickian.media.liquids import curves
from fickian.media.liquids.curves import QUANTITY, VISCOSITY, VOLUME, Curve, Piece
from fickian.media.liquids.pressure import HIGHEST, NEGLIGIBLE
from fickian.media.liquids.reference import Surface, surface
from fickian.media.liquids.state import LiquidRange, supercooling_limit

#: The file of constants for each SMILES. That with ``_surface`` after its name has the tables.
FILES = {"O": "water", "[2H]O[2H]": "heavy_water"}
# The standard error of ordinary water's value. It grows by as much with each of these steps: in
# pressure (Pa), below the melting point (K), and below the coldest water at ambient pressure (K).
_SIGMA = {VISCOSITY: 0.01, VOLUME: 0.0003}
_SIGMA_STEP_P, _SIGMA_STEP_T, _SIGMA_STEP_UNMEASURED = 2e8, 8.0, 1.5


class Formulation:
    """Our fits to the IAPWS formulations. Ordinary water needs only two short polynomials."""

    def __init__(self, compound: Compound) -> None:
        self.compound, self._file = compound, FILES[compound.smiles]
        self._constants = data.read_json(f"{self._file}.json")
        self.fixed_points = Constants(*self._constants["fixed_points"])
        self._Tm: float = self._constants["fixed_points"][0]

    @cached_property
    def surface(self) -> Surface:
        return surface(f"{self._file}_surface")

    def coldest(self, P: Values | None) -> Values:
        """Where ice nucleates by itself, or our tables end."""
        pressures, temperatures = self._constants["coldest"]
        coldest: Values = temperatures[0] if P is None else np.interp(P, pressures, temperatures)
        return coldest

    def curve(self, unit: str, *, in_mixtures: bool = False) -> Curve:
        """Anything dissolved breaks the network that makes very cold water so viscous."""
        ordinary = self._ordinary(unit)

        def pieces() -> tuple[Piece, ...]:
            coldest = supercooling_limit(self._Tm) if in_mixtures else float(self.coldest(None))
            further_sigma = partial(self._supercooled_sigma, unit)
            source = self._constants["sources"]["wide"]
            ln = partial(self._ln, unit, above_boundary=0.0)
            wide = Piece(coldest, self.surface.T[-1], ln, 0.0, source, "", further_sigma)
            known = curves.joined(ordinary, [wide], unit)
            return curves.extrapolated(known, unit, self.compound.name)

        return Curve(ordinary, pieces, unit)

    def compressed(self, ambient: Curve, T: Values, P: Values) -> Property:
        """Under pressure water stays liquid where it has no ambient value to start from."""
        T_ambient = T + excess(self.coldest(None), T)
        return self._under_pressure(ambient.at(T_ambient), T_ambient, T, P)

    def in_mixtures_under_pressure(self, ambient: Property, T: Values, P: Values) -> Property:
        T = T + excess(supercooling_limit(self._Tm), T)
        return self._under_pressure(ambient, T, T, P)

    def _under_pressure(
        self, ambient: Property, T_ambient: Values, T: Values, P: Values
    ) -> Property:
        if not any_of(P > ATMOSPHERE):
            return ambient
        unit, quantity = ambient.unit, QUANTITY[ambient.unit]
        require(P <= HIGHEST, f"no {quantity} is known above 1 GPa", MethodError)
        above_boundary, colder = excess(P, self.surface.boundary(T)), T_ambient - T
        change = self._ln(unit, T, above_boundary) - self._ln(unit, T_ambient, 0.0)
        steps = hypot(above_boundary / _SIGMA_STEP_P, colder / _SIGMA_STEP_UNMEASURED)
        warning = f"the {quantity} of {self.compound.name} is extrapolated so far below melting"
        return Property(
            ambient.value * exp(change),
            unit,
            self._constants["sources"]["wide"] if any_of(P > NEGLIGIBLE) else ambient.source,
            hypot(ambient.sigma, _SIGMA[unit] * steps),
            (*ambient.notices, *narrowed([Notice(warning)], colder > 0)),
        )

    def _ordinary(self, unit: str) -> Piece:
        """Fluidity and density are both close to polynomials in T."""
        T_min, T_max = self._constants["ordinary_K"]
        coefficients = tuple(self._constants["fluidity" if unit == VISCOSITY else "density"])
        numerator, Tm = 1.0 if unit == VISCOSITY else self.compound.molar_mass, self._Tm

        def value(T: Values) -> Values:
            return numerator / polynomial(coefficients, T - Tm)

        source = self._constants["sources"][QUANTITY[unit]]
        return Piece(T_min, T_max, lambda T: log(value(T)), _SIGMA[unit], source, value=value)

    def _ln(self, unit: str, T: Values, above_boundary: Values) -> Values:
        ln = self.surface.ln(QUANTITY[unit], T, above_boundary)
        return ln if unit == VISCOSITY else log(self.compound.molar_mass) - ln

    def _supercooled_sigma(self, unit: str, T: Values) -> Values:
        return _SIGMA[unit] * excess(self._Tm, T) / _SIGMA_STEP_T


class WaterRange(LiquidRange):
    """Pure water can be supercooled further than others, and pressure moves its melting point."""

    def __init__(self, formulation: Formulation) -> None:
        super().__init__(formulation.compound, None, formulation.fixed_points)
        self._formulation = formulation

    def _coldest_at(self, P: Values | None) -> Values:
        return self._formulation.coldest(P)

    def _supercooled_notices(self, T: Values, P: Values | None) -> list[Notice]:
        if P is None or not any_of(compressed := P > NEGLIGIBLE):
            return super()._supercooled_notices(T, P)
        ambient: Mask = np.logical_not(compressed)
        warning = f"{self._name} would freeze at this T and P: it is taken as a supercooled liquid"
        below_melting = self._formulation.surface.melting_point(P) - 0.5 > T
        return [
            *(Notice(text, at & ambient) for text, at in super()._supercooled_notices(T, None)),
            Notice(warning, below_melting & compressed),
        ]
