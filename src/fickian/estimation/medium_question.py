"""A Medium at the conditions asked for: the part of a question that needs no solute.

Inputs are numbered in the order of the components: ``viscosity_2`` is that of the second, pure.
"""

from dataclasses import dataclass, replace
from typing import Self

from fickian._base.checks import any_of
from fickian._base.numeric import stacked
from fickian._base.provenance import Credit, Property
from fickian._base.types import FloatArray, Mask, Values
from fickian.compounds.compound import Compound
from fickian.estimation.conditions import Solute
from fickian.estimation.worksheet import Worksheet
from fickian.media.liquid import VISCOSITY
from fickian.media.medium import Medium
from fickian.model.blends import Viscosities
from fickian.model.constants import Constants


@dataclass(slots=True)
class MediumQuestion(Worksheet):
    """``numbers`` are those of the components among the inputs, where they are not 1, 2, 3."""

    medium: Medium
    constants: Constants
    uses_curves: bool
    credits: list[Credit]
    numbers: tuple[int, ...]
    solute: Solute | None

    @property
    def solvent(self) -> Compound:
        """That of a pure liquid."""
        return self.medium.components[0]

    @property
    def indices(self) -> range:
        return range(len(self.medium.components))

    def number(self, j: int) -> int:
        return self.numbers[j] if self.numbers else j + 1

    def credit(self, sources: str, where: Mask = True) -> None:
        """Mark these points of the answer as measured, by these sources."""
        if self.uses_curves and any_of(where):
            self.credits.append(Credit(sources, where))

    def in_base(self) -> Self:
        """The same in the liquids alone. It shares the inputs so far, and adds to them."""
        base, places = self.medium.base, self.medium.components.index
        numbers = tuple(self.number(places(liquid)) for liquid in base.components)
        return replace(self, medium=base, numbers=numbers, credits=[])

    def viscosity(self) -> Values:
        """The medium's viscosity at T and P, in Pa·s."""
        return self.use("viscosity", VISCOSITY, self.our_viscosity)

    def our_viscosity(self) -> Property:
        """Our value for the medium, whether or not the user gave one."""
        if self.medium.is_pure and not self.numbers:
            return self.medium.viscosity(self.T, self.P)
        liquids = self.in_base() if self.medium.dissolved else self
        pure = [liquids.pure_viscosity(j) for j in liquids.indices]
        return self.medium.viscosity(self.T, self.P, pure)

    def pure_viscosity(self, j: int) -> Property:
        name = f"viscosity_{self.number(j)}"
        return self.positive(name, VISCOSITY, lambda: self.medium.pure_viscosity(j, self.T, self.P))

    def pure_viscosities(self) -> FloatArray:
        return stacked(self.pure_viscosity(j).value for j in self.indices)

    def viscosities(self) -> Viscosities:
        self.viscosity()
        return Viscosities(self.used["viscosity"], [self.pure_viscosity(j) for j in self.indices])
