"""What a solute moves through: one or more components, with their amounts."""

from collections.abc import Iterable
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from fickian._base.checks import common_shape
from fickian._base.kernel import KernelModel
from fickian._base.numeric import stacked
from fickian._base.provenance import Notice, Property, narrowed
from fickian._base.types import FloatArray, Values
from fickian.compounds.compound import Compound
from fickian.errors import InputError
from fickian.media.blend_viscosity import blend_viscosity
from fickian.media.liquid import Liquid, liquid
from fickian.media.phases import Phases
from fickian.mixtures._composition import composition

#: Inputs are numbered with one digit for each component.
MAX_COMPONENTS = 9


@dataclass(frozen=True, eq=False)
class Medium:
    """A liquid by its components and their mole ``fractions``. A pure liquid has one.

    ``shape`` is that of the points asked for. ``estimator`` stands in for the packaged model of
    unmeasured viscosities, which a cross-validation must refit.
    """

    components: tuple[Compound, ...]
    fractions: tuple[Values, ...]
    shape: tuple[int, ...] = ()
    estimator: KernelModel | None = None

    @classmethod
    def pure(cls, compound: Compound) -> "Medium":
        return cls((compound,), (1.0,))

    @classmethod
    def of(cls, shares: Iterable[tuple[Compound, Values]]) -> "Medium":
        components, fractions = zip(*shares, strict=True)
        if len(components) > MAX_COMPONENTS:
            raise InputError(
                f"a mixture has 2 to {MAX_COMPONENTS} components, not {len(fractions)}"
            )
        if twice := next((each for each in components if components.count(each) > 1), None):
            raise InputError(f"{twice.name} is named twice; on its own it is self-diffusion")
        shape = common_shape(**{f"x_{place}": x for place, x in enumerate(fractions, 1)})
        composition(stacked([*fractions, 0.0]))
        return cls(components, fractions, shape)

    @cached_property
    def x(self) -> FloatArray:
        """The mole fractions on the last axis, with ``shape`` before it."""
        x = composition(stacked(self.fractions)) if len(self.components) > 1 else 1.0
        return np.broadcast_to(x, (*self.shape, len(self.components)))

    @cached_property
    def name(self) -> str:
        return " + ".join(component.name for component in self.components)

    @cached_property
    def is_pure(self) -> bool:
        return len(self.components) == 1

    @cached_property
    def liquids(self) -> tuple[Liquid, ...]:
        return tuple(liquid(component, self.estimator) for component in self.components)

    def viscosity(
        self, T: Values, P: Values | None, pure: list[Property] | None = None
    ) -> Property:
        """In Pa·s. ``pure`` takes the place of the components' own viscosities."""
        if self.is_pure:
            return self.liquids[0].viscosity(T, P)
        pure = pure or [self.pure_viscosity(j, T, P) for j in range(len(self.components))]
        return blend_viscosity(self.components, self.x, T, pure)

    def pure_viscosity(self, j: int, T: Values, P: Values | None) -> Property:
        """What one component brings to the blend."""
        pure, viscosity = self.liquids[j], self.liquids[j].viscosity_in_mixtures(T, P)
        notional = "" if np.all(pure.range.is_molten(T)) else ", notional where it is no liquid"
        return viscosity._replace(
            source=f"{pure.compound.name}{notional}: {viscosity.source}",
            notices=narrowed(viscosity.notices, self.x[..., j] > 0),
        )

    def density(self, T: Values, P: Values | None) -> Property:
        """In kg/m³, with the components' volumes taken to add up."""
        volumes = [pure.molar_volume(T, P) for pure in self.liquids]
        mass = self.x @ np.array([component.molar_mass for component in self.components])
        volume = (self.x * stacked(each.value for each in volumes)).sum(axis=-1)
        return volumes[0]._replace(value=mass / volume, unit="kg/m³")

    def check_state(
        self, T: Values, P: Values | None, own_viscosity: bool = False, own_activity: bool = False
    ) -> list[Notice]:
        """The warnings at these conditions; NotLiquidError where there is no single liquid."""
        if self.is_pure:
            return self.liquids[0].range.check(T, P, own_viscosity)
        return Phases(self.liquids, self.x, T, P).check(test_split=not own_activity)
