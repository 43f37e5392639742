"""A pure liquid: its viscosity and volume, from the best source at each temperature."""

import math
from functools import cached_property, lru_cache

import numpy as np

from fickian._base.checks import any_of, require
from fickian._base.constants import ATMOSPHERE
from fickian._base.kernel import KernelModel
from fickian._base.provenance import Notice, Property, narrowed
from fickian._base.types import Values
from fickian.compounds.compound import Compound
from fickian.errors import MethodError, NotLiquidError
from fickian.media.liquids import carbon_dioxide, sources, water
from fickian.media.liquids.curves import VISCOSITY, VOLUME, Curve
from fickian.media.liquids.pressure import NEGLIGIBLE, Compression
from fickian.media.liquids.state import LiquidRange

__all__ = ["VISCOSITY", "VOLUME", "Liquid", "largest_sigma", "liquid"]

# In Pa·s. Beyond it a liquid is close to a glass, and no method holds.
_GLASSY_VISCOSITY = 1e5
# A viscosity is of no use once its 90 % interval, of so many standard errors, reaches this factor
# each way. Solutes feel less of an ionic liquid's.
_Z_90, _WIDEST_FACTOR, _WIDEST_IONIC_FACTOR = 1.645, 4, 10
# In Pa·s. Dissolved, a solid thickens water about as Einstein's spheres do, whatever its melt does.
_LEAST_VISCOSITY, _DISSOLVED_GAS, _DISSOLVED_SOLID, _SUPERCOOLED = 3e-5, 1e-4, 0.05, 1e3
_NOTIONAL_SIGMA, _GUESSED_SIGMA = 0.7, 1.4


class Liquid:
    """Any compound as a liquid. ``estimator`` stands in for the packaged model of viscosities."""

    def __init__(self, compound: Compound, estimator: KernelModel | None = None) -> None:
        if compound.charge:
            raise NotLiquidError(f"{compound.name} is an ion, not a liquid; name the whole salt")
        self.compound, self._estimator = compound, estimator

    @cached_property
    def range(self) -> LiquidRange:
        return LiquidRange(self.compound, self._sources.measured_somewhere)

    def viscosity(self, T: Values, P: Values | None = None) -> Property:
        """In Pa·s. Without P it is that at ambient or saturation pressure.

        MethodError where it is too uncertain to be of use.
        """
        viscosity = self._viscosity.at(T)
        if viscosity.notices:  # A measured value needs neither test.
            message = f"{self.compound.name} is a solid or a glass there; raise the temperature"
            require(viscosity.value < _GLASSY_VISCOSITY, message, NotLiquidError)
        if P is not None:
            viscosity = self._compressed(viscosity, T, P)
        if viscosity.notices:
            limit = largest_sigma(self.compound)
            message = (
                f"the viscosity of {self.compound.name} cannot be estimated there within a factor "
                f"of {math.exp(_Z_90 * limit):.0f}: it may be a solid or a glass, or unlike any "
                "measured liquid"
            )
            require(viscosity.sigma < limit, message, MethodError)
        return viscosity

    def viscosity_in_mixtures(self, T: Values, P: Values | None = None) -> Property:
        """The viscosity that it brings to a mixture, even where on its own it is no liquid."""
        is_liquid = self.range.is_molten(T)
        try:
            with np.errstate(over="ignore", invalid="ignore"):
                viscosity = self._viscosity_in_mixtures.at(T)
        except MethodError as error:
            guess = np.where(self.range.is_gas(T), _DISSOLVED_GAS, _DISSOLVED_SOLID)[()]
            notice = Notice(f"{error}, so a guess stands in", is_liquid)
            return Property(guess, VISCOSITY, "a guess", _GUESSED_SIGMA, (notice,))
        highest = _DISSOLVED_SOLID if self.range.is_solid_when_warm else _SUPERCOOLED
        notional = np.clip(viscosity.value, _LEAST_VISCOSITY, highest)
        holds = (is_liquid & (viscosity.value < _GLASSY_VISCOSITY)) | (notional == viscosity.value)
        widest = np.where(is_liquid, _GUESSED_SIGMA, _NOTIONAL_SIGMA)
        viscosity = viscosity._replace(
            value=np.where(holds, viscosity.value, notional)[()],
            sigma=np.where(holds, np.fmin(viscosity.sigma, widest), _NOTIONAL_SIGMA)[()],
        )
        if P is not None:
            # The model of pressure knows nothing of a compound past its critical point.
            P = np.where(self.range.is_supercritical(T), ATMOSPHERE, P)[()]
            viscosity = self._compressed(viscosity, T, P)
        return viscosity._replace(notices=narrowed(viscosity.notices, is_liquid))

    def molar_volume(self, T: Values, P: Values | None = None) -> Property:
        """In m³/mol; MethodError without a measured density, or under pressure."""
        if P is not None and any_of(high := P > 2 * NEGLIGIBLE):
            raise MethodError(f"the volume of {self.compound.name} under pressure is unknown", high)
        return self._volume.at(T)

    @property
    def has_measured_viscosity(self) -> bool:
        return self._sources.is_measured

    def _compressed(self, ambient: Property, T: Values, P: Values) -> Property:
        return self._compression.apply(ambient, T, P)

    @cached_property
    def _sources(self) -> sources.ViscositySources:
        return sources.ViscositySources(self.compound, self._estimator)

    @cached_property
    def _viscosity(self) -> Curve:
        return self._sources.curve()

    @property
    def _viscosity_in_mixtures(self) -> Curve:
        return self._viscosity

    @cached_property
    def _volume(self) -> Curve:
        return sources.volume_curve(self.compound)

    @cached_property
    def _compression(self) -> Compression:
        return Compression(self.compound)


class Water(Liquid):
    """Light or heavy water, which is known supercooled and compressed as well."""

    has_measured_viscosity = True

    @cached_property
    def range(self) -> LiquidRange:
        return water.WaterRange(self._formulation)

    def viscosity(self, T: Values, P: Values | None = None) -> Property:
        if P is None:
            return super().viscosity(T)
        return self._formulation.compressed(self._viscosity, T, P)

    def molar_volume(self, T: Values, P: Values | None = None) -> Property:
        if P is None:
            return self._volume.at(T)
        return self._formulation.compressed(self._volume, T, P)

    def _compressed(self, ambient: Property, T: Values, P: Values) -> Property:
        return self._formulation.in_mixtures_under_pressure(ambient, T, P)

    @cached_property
    def _formulation(self) -> water.Formulation:
        return water.Formulation(self.compound)

    @cached_property
    def _viscosity(self) -> Curve:
        return self._formulation.curve(VISCOSITY)

    @cached_property
    def _viscosity_in_mixtures(self) -> Curve:
        return self._formulation.curve(VISCOSITY, in_mixtures=True)

    @cached_property
    def _volume(self) -> Curve:
        return self._formulation.curve(VOLUME)


class CarbonDioxide(Liquid):
    """With a pressure it is the dense fluid, on either side of its critical temperature."""

    @cached_property
    def range(self) -> LiquidRange:
        return carbon_dioxide.DenseRange(self.compound)

    def viscosity(self, T: Values, P: Values | None = None) -> Property:
        return carbon_dioxide.viscosity(T, P)

    def molar_volume(self, T: Values, P: Values | None = None) -> Property:
        return carbon_dioxide.molar_volume(self.compound, T, P)


def largest_sigma(compound: Compound) -> float:
    """The standard error of ln viscosity from which a pure liquid is refused."""
    return math.log(_WIDEST_IONIC_FACTOR if compound.is_ionic else _WIDEST_FACTOR) / _Z_90


def liquid(compound: Compound, estimator: KernelModel | None = None) -> Liquid:
    """The compound as a liquid. Its curves are built once."""
    return _liquid(compound, compound.name, estimator)


@lru_cache(maxsize=2048)
def _liquid(compound: Compound, name: str, estimator: KernelModel | None) -> Liquid:
    """The name is part of the key because warnings quote it."""
    if compound.smiles in water.FILES:
        return Water(compound)
    kind = CarbonDioxide if compound.smiles == carbon_dioxide.SMILES else Liquid
    return kind(compound, estimator)
