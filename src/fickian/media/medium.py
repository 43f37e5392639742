"""What a solute moves through: one or more components, with their amounts."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass
from functools import cached_property
from itertools import compress

import numpy as np

from fickian._base.checks import any_of, common_shape
from fickian._base.kernel import KernelModel
from fickian._base.numeric import hypot, stacked
from fickian._base.provenance import Notice, Property, narrowed
from fickian._base.types import BoolArray, FloatArray, Values
from fickian.compounds.compound import Compound
from fickian.errors import InputError
from fickian.media.blend_viscosity import blend_viscosity
from fickian.media.contraction import contraction
from fickian.media.liquid import Liquid, liquid
from fickian.media.phases import Phases
from fickian.media.solutions import state
from fickian.media.solutions.solutes import dissolved_in, ions_from
from fickian.media.solutions.solution import Solution
from fickian.mixtures._composition import composition

#: Inputs are numbered with one digit for each component.
MAX_COMPONENTS = 9
_TINY = 1e-300
# The fraction below which the doubts about a liquid are not the blend's.
_MINOR = 0.02
# The mass fraction of solutes below which no solution is near a glass.
_SYRUP = 0.4


@dataclass(frozen=True, eq=False)
class Medium:
    """A liquid by its components and their mole ``fractions``. A pure liquid has one.

    ``shape`` is that of the points asked for. ``estimator`` stands in for the packaged model of
    unmeasured viscosities, which a cross-validation must refit. A medium that was read from text
    has a ``label``, the ``reading`` of that text line by line, its ``warnings``, and a ``pH`` if
    the text or the recipe gives one. A salt counts as one formula unit.
    """

    components: tuple[Compound, ...]
    fractions: tuple[Values, ...]
    shape: tuple[int, ...] = ()
    estimator: KernelModel | None = None
    label: str = ""
    reading: tuple[str, ...] = ()
    warnings: tuple[str, ...] = ()
    pH: float | None = None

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
        return self.label or " + ".join(component.name for component in self.components)

    @cached_property
    def is_pure(self) -> bool:
        return len(self.components) == 1

    @cached_property
    def liquids(self) -> tuple[Liquid, ...]:
        return tuple(liquid(component, self.estimator) for component in self.components)

    @cached_property
    def dissolved(self) -> tuple[Compound, ...]:
        """Salts and solids, and mineral acids and ammonia beside water, at any temperature."""
        if self.is_pure:
            return ()
        return tuple(compress(self.components, dissolved_in(self.components)))

    @cached_property
    def base(self) -> "Medium":
        """The liquids alone."""
        if not self.dissolved:
            return self
        shares = {
            compound: x for compound, x in self.shares.items() if compound not in self.dissolved
        }
        return Medium(tuple(shares), normalised(shares.values()), self.shape, self.estimator)

    @cached_property
    def shares(self) -> dict[Compound, Values]:
        """Each component's mole fraction."""
        return dict(zip(self.components, self.fractions, strict=True))

    @cached_property
    def molar_mass(self) -> Values:
        """The mean, in kg/mol."""
        return sum(x * compound.molar_mass for compound, x in self.shares.items())

    @cached_property
    def mass_fractions(self) -> FloatArray:
        """Shaped like ``x``."""
        masses = self.x * np.array([compound.molar_mass for compound in self.components])
        return np.asarray(masses / masses.sum(axis=-1, keepdims=True))

    @cached_property
    def ions(self) -> dict[Compound, Values]:
        """Moles of each ion in a mole of the medium. Ionic liquids alone are no electrolyte."""
        ions: dict[Compound, Values] = {}
        if not all(compound.is_ionic for compound in self.components) or self.dissolved:
            in_water = any(compound.is_water for compound in self.components)
            for compound, x in self.shares.items():
                for ion, number in ions_from(compound, in_water).items():
                    ions[ion] = ions.get(ion, 0.0) + number * x
        return ions

    @cached_property
    def ionic_strength(self) -> Values:
        """In mol for a kg of the molecular liquids, or else of the ionic ones."""
        liquids = [compound for compound in self.base.components if not compound.is_ionic]
        mass = sum(
            self.shares[compound] * compound.molar_mass
            for compound in liquids or self.base.components
        )
        return sum(x * ion.charge**2 for ion, x in self.ions.items()) / (2 * mass + _TINY)

    def viscosity(
        self, T: Values, P: Values | None, pure: list[Property] | None = None
    ) -> Property:
        """Of the whole medium, in Pa·s.

        ``pure`` takes the place of the viscosities of the components, or of those of the base.
        """
        if self.dissolved:
            if pure and len(pure) == len(self.components):
                pure = list(
                    compress(pure, (part not in self.dissolved for part in self.components))
                )
            base = self.base.viscosity(T, P, pure)
            ratio = self._relative_viscosity(T, P, lambda: base.value)
            source = f"{base.source}; for what is dissolved, {ratio.source}"
            sigma, notices = hypot(base.sigma, ratio.sigma), base.notices + ratio.notices
            return Property(base.value * ratio.value, base.unit, source, sigma, notices)
        if self.is_pure:
            return pure[0] if pure else self.liquids[0].viscosity(T, P)
        pure = pure or [self.pure_viscosity(j, T, P) for j in range(len(self.components))]
        return blend_viscosity(self.components, self.x, T, pure)

    def relative_viscosity(self, T: Values, P: Values | None = None) -> Property:
        """The viscosity over that of the base."""
        if not self.dissolved:
            return Property(1.0, "", "nothing is dissolved")
        return self._relative_viscosity(T, P, lambda: self.base.viscosity(T, P).value)

    def _relative_viscosity(
        self, T: Values, P: Values | None, of_base: Callable[[], Values]
    ) -> Property:
        if any_of(self._solution.is_melt(T)):
            return self._solution.towards_melt(T, P, of_base())
        return self._solution.relative_viscosity(T, P)

    def pure_viscosity(self, j: int, T: Values, P: Values | None) -> Property:
        """What one component brings to the blend."""
        pure, viscosity = self.liquids[j], self.liquids[j].viscosity_in_mixtures(T, P)
        notional = "" if np.all(pure.range.is_molten(T)) else ", notional where it is no liquid"
        return viscosity._replace(
            source=f"{pure.compound.name}{notional}: {viscosity.source}",
            notices=narrowed(viscosity.notices, self.is_major[..., j]),
        )

    @cached_property
    def is_major(self) -> BoolArray:
        """Shaped like ``x``: whether there is enough of a component for its warnings to count."""
        return (self.x > _MINOR) | (self.mass_fractions > _MINOR)

    def density(self, T: Values, P: Values | None) -> Property:
        """In kg/m³."""
        pure = {each.compound: each.molar_volume(T, P) for each in self.base.liquids}
        volumes = {part: self.shares[part] * volume.value for part, volume in pure.items()}
        added, lost = self.dissolved_volume(T), contraction(volumes)
        volume = sum(volumes.values()) + added.value - lost.value
        spread = sum(volumes[part] * pure[part].sigma for part in pure)
        sources = [part.source for part in pure.values()] + [lost.source] * (len(pure) > 1)
        sources += [f"for what is dissolved, {added.source}"] * bool(self.dissolved)
        return Property(
            self.molar_mass / volume * np.ones(self.shape)[()],
            "kg/m³",
            "; ".join(dict.fromkeys(sources)),
            hypot(hypot(spread, added.sigma), lost.sigma) / volume,
            tuple(notice for part in pure.values() for notice in part.notices),
        )

    def dissolved_volume(self, T: Values) -> Property:
        """In m³, what is dissolved adds to a mole of the medium; ``sigma`` is in that unit too."""
        if not self.dissolved:
            return Property(0.0, "m³/mol", "")
        added, mass = self._solution.volume(T), sum(self._light_masses.values())
        return Property(added.value * mass, "m³/mol", added.source, added.sigma * mass)

    def check_state(
        self, T: Values, P: Values | None, own_viscosity: bool = False, own_activity: bool = False
    ) -> list[Notice]:
        """The warnings at these conditions; NotLiquidError where there is no single liquid."""
        if self.is_pure:
            return self.liquids[0].range.check(T, P, own_viscosity)
        if not self.dissolved:
            return Phases(self.liquids, self.x, T, P).check(test_split=not own_activity)
        x = {solute: self.shares[solute] for solute in self.dissolved}
        main = max(self.base.components, key=lambda part: float(np.mean(self.shares[part])))
        state.refuse_frozen(main, {part: n for part, n in self.shares.items() if part != main}, T)
        notices = self.base.check_state(state.warmed(main, x, T), P, own_viscosity, own_activity)
        notices += state.check_dissolved(self._solution, x, T, own_viscosity)
        if any_of(self._solution.w > _SYRUP) and not own_viscosity:
            state.refuse_glass(self.name, self.viscosity(T, P))
        return notices

    @cached_property
    def _light_masses(self) -> dict[Compound, Values]:
        """Without isotopes, so that the curves of water serve for heavy water."""
        return {part: x * part.protonated().molar_mass for part, x in self.shares.items()}

    @cached_property
    def _solution(self) -> Solution:
        masses, liquids = self._light_masses, self.base.components
        total = sum(masses.values())
        return Solution(
            {solute: masses[solute] / total for solute in self.dissolved},
            dict(zip(liquids, normalised(masses[part] for part in liquids), strict=True)),
        )


def normalised(amounts: Iterable[Values]) -> tuple[Values, ...]:
    """Shares that add up to 1; equal ones where there is nothing."""
    amounts = [amount + _TINY for amount in amounts]
    total = sum(amounts)
    return tuple(amount / total for amount in amounts) if len(amounts) > 1 else (1.0,)
