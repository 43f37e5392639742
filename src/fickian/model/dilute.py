"""A molecule, an ion or a salt at infinite dilution in one liquid."""

from collections.abc import Callable
from functools import partial

from fickian._base.provenance import Property
from fickian._base.types import Values
from fickian.compounds.compound import Compound
from fickian.model import supercritical
from fickian.model.constants import Constants
from fickian.model.features import Molecule, describe
from fickian.model.ions import dissociates, electrolyte, ions_of, solvated_ion
from fickian.model.molecules import molecule_law

#: D from T and the solvent's viscosity.
Law = Callable[[Values, Property], Property]

# By judgement: p is 0.7 for a gas, 0.9 for glucose and 0.98 for sucrose. In 100 cm³/mol.
_MOST_DECOUPLING, _HALF_DECOUPLED_VOLUME = 0.3, 0.9


def dilute_in(
    solute: Compound, solvent: Compound, T: Values, viscosity: Property, constants: Constants
) -> Property:
    """D with its standard error, given the solvent's viscosity."""
    if dissociates(solute, solvent):
        return electrolyte(solute, solvent, T, viscosity, constants)[0]
    return law_of_molecule(solute, solvent, constants)(T, viscosity)


def law_of_molecule(solute: Compound, solvent: Compound, constants: Constants) -> Law:
    if supercritical.applies(solute, solvent):
        return partial(supercritical.dilute, solute)
    return molecule_law(solute, solvent, constants).at


def viscosity_exponent(solute: Compound, solvent: Compound, constants: Constants) -> float:
    """p in D ∝ μ^−p where an additive or a second liquid, not cold, thickens the solvent."""
    if supercritical.applies(solute, solvent):
        return supercritical.viscosity_exponent()
    if dissociates(solute, solvent):
        ions = (solvated_ion(ion, solvent, constants) for ion, _, _ in ions_of(solute))
        return max(map(_between_obstacles, ions))
    if solvent.is_water:
        return _between_obstacles(describe(solute))
    return molecule_law(solute, solvent, constants).viscosity_exponent


def _between_obstacles(solute: Molecule) -> float:
    """A small solute slips between the larger ones that make a solution thick."""
    return 1 - _MOST_DECOUPLING / (1 + (solute.volume / _HALF_DECOUPLED_VOLUME) ** 3)
