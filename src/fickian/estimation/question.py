"""What a method is handed: a solute, a Medium and the conditions.

The input ``dilute_12`` is D of the first component at infinite dilution in the second.
"""

from dataclasses import dataclass
from itertools import product

import numpy as np

from fickian._base.provenance import Property, narrowed
from fickian._base.types import FloatArray
from fickian.compounds.compound import Compound
from fickian.compounds.macromolecules import Macromolecule
from fickian.estimation.conditions import Solute
from fickian.estimation.medium_question import MediumQuestion
from fickian.media.medium import Medium
from fickian.model.dilute import dilute_in
from fickian.model.measured_dilute import measured_in


def title_of(solute: Solute, medium: Medium) -> str:
    if medium.components == (solute,):
        return f"self-diffusion of {medium.name}"
    return f"{solute.name} in {medium.name}"


@dataclass(slots=True)
class MacromoleculeQuestion(MediumQuestion):
    solute: Macromolecule


@dataclass(slots=True)
class Question(MediumQuestion):
    """In self, tracer and mutual diffusion the solute is also a component of the medium."""

    solute: Compound

    @property
    def is_self(self) -> bool:
        return self.medium.is_pure and self.solute.smiles == self.solvent.smiles

    @property
    def title(self) -> str:
        return title_of(self.solute, self.medium)

    def dilute(self, i: int, j: int) -> Property:
        """D of one component at infinite dilution in another, or in itself."""
        name = f"dilute_{self.number(i)}{self.number(j)}"
        return self._in_component(name, self.medium.components[i], j)

    def dilute_matrix(self, *, with_self: bool = False) -> FloatArray:
        """Unless asked for, the diagonal is a placeholder: only Darken's rule reads it."""
        matrix = np.ones((*self.medium.x.shape, len(self.indices)))
        for i, j in product(self.indices, repeat=2):
            if i != j or with_self:
                matrix[..., i, j] = self.dilute(i, j).value
        return matrix

    def in_each(self) -> list[Property]:
        """The solute's D in each pure component."""
        return [
            self._in_component(f"dilute_{self.number(j)}", self.solute, j) for j in self.indices
        ]

    def _in_component(self, name: str, solute: Compound, j: int) -> Property:
        def look_up() -> Property:
            solvent = self.medium.components[j]
            viscosity = self.pure_viscosity(j)
            if self.uses_curves:
                at, is_ours = (self.T, self.P), f"viscosity_{self.number(j)}" not in self.given
                pure = self.medium.liquids[j]
                D = measured_in(solute, pure, at, viscosity, self.constants, is_ours=is_ours)
            else:
                D = dilute_in(solute, solvent, self.T, viscosity, self.constants)
            applies = self.medium.liquids[j].range.is_molten(self.T) & (self.medium.x[..., j] > 0)
            source = f"{solute.name} in {solvent.name}: {D.source}"
            return D._replace(source=source, notices=narrowed(D.notices, applies))

        return self.positive(name, "m²/s", look_up)
