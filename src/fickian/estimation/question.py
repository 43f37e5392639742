"""What a method is handed: a solute, a Medium and the conditions.

Inputs are numbered in the order of the components: ``viscosity_2`` is that of the second, pure,
and ``dilute_12`` is D of the first at infinite dilution in the second.
"""

from dataclasses import dataclass, field
from itertools import product

import numpy as np

from fickian._base.checks import any_of
from fickian._base.numeric import stacked
from fickian._base.provenance import Credit, Property, narrowed
from fickian._base.types import FloatArray, Mask, Values
from fickian.compounds.compound import Compound
from fickian.estimation.worksheet import Worksheet
from fickian.media.liquid import VISCOSITY
from fickian.media.medium import Medium
from fickian.model.blends import Viscosities
from fickian.model.constants import Constants
from fickian.model.dilute import dilute_in
from fickian.model.measured_dilute import measured_in


@dataclass(kw_only=True)
class Question(Worksheet):
    """In self, tracer and mutual diffusion the solute is also a component of the medium."""

    solute: Compound
    medium: Medium
    constants: Constants
    uses_curves: bool = True
    credits: list[Credit] = field(default_factory=list)

    def credit(self, sources: str, where: Mask = True) -> None:
        """Mark these points of the answer as measured, by these sources."""
        if self.uses_curves and any_of(where):
            self.credits.append(Credit(sources, where))

    @property
    def solvent(self) -> Compound:
        """That of a pure liquid."""
        return self.medium.components[0]

    @property
    def is_self(self) -> bool:
        return self.medium.is_pure and self.solute.smiles == self.solvent.smiles

    @property
    def title(self) -> str:
        if self.is_self:
            return f"self-diffusion of {self.medium.name}"
        return f"{self.solute.name} in {self.medium.name}"

    @property
    def indices(self) -> range:
        return range(len(self.medium.components))

    def viscosity(self) -> Values:
        """The medium's viscosity at T and P, in Pa·s."""
        return self.use("viscosity", VISCOSITY, self.our_viscosity)

    def our_viscosity(self) -> Property:
        """Our value for the medium, whether or not the user gave one."""
        pure = None if self.medium.is_pure else [self.pure_viscosity(j) for j in self.indices]
        return self.medium.viscosity(self.T, self.P, pure)

    def pure_viscosity(self, j: int) -> Property:
        name = f"viscosity_{j + 1}"
        return self.positive(name, VISCOSITY, lambda: self.medium.pure_viscosity(j, self.T, self.P))

    def pure_viscosities(self) -> FloatArray:
        return stacked(self.pure_viscosity(j).value for j in self.indices)

    def viscosities(self) -> Viscosities:
        self.viscosity()
        return Viscosities(self.used["viscosity"], [self.pure_viscosity(j) for j in self.indices])

    def dilute(self, i: int, j: int) -> Property:
        """D of one component at infinite dilution in another, or in itself."""
        return self._in_component(f"dilute_{i + 1}{j + 1}", self.medium.components[i], j)

    def dilute_matrix(self, *, with_self: bool = False) -> FloatArray:
        """Unless asked for, the diagonal is a placeholder: only Darken's rule reads it."""
        matrix = np.ones((*self.medium.x.shape, len(self.indices)))
        for i, j in product(self.indices, repeat=2):
            if i != j or with_self:
                matrix[..., i, j] = self.dilute(i, j).value
        return matrix

    def in_each(self) -> list[Property]:
        """The solute's D in each pure component."""
        return [self._in_component(f"dilute_{j + 1}", self.solute, j) for j in self.indices]

    def _in_component(self, name: str, solute: Compound, j: int) -> Property:
        def look_up() -> Property:
            solvent = self.medium.components[j]
            viscosity = self.pure_viscosity(j)
            if self.uses_curves:
                at, is_ours = (self.T, self.P), f"viscosity_{j + 1}" not in self.given
                pure = self.medium.liquids[j]
                D = measured_in(solute, pure, at, viscosity, self.constants, is_ours=is_ours)
            else:
                D = dilute_in(solute, solvent, self.T, viscosity, self.constants)
            applies = self.medium.liquids[j].range.is_molten(self.T) & (self.medium.x[..., j] > 0)
            source = f"{solute.name} in {solvent.name}: {D.source}"
            return D._replace(source=source, notices=narrowed(D.notices, applies))

        return self.positive(name, "m²/s", look_up)
