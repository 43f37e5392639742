"""A molecule, an ion or a salt at infinite dilution in one liquid."""

from fickian._base.provenance import Property
from fickian._base.types import Values
from fickian.compounds.compound import Compound
from fickian.model import supercritical
from fickian.model.constants import Constants
from fickian.model.ions import dissociates, electrolyte
from fickian.model.molecules import molecule_law


def dilute_in(
    solute: Compound, solvent: Compound, T: Values, viscosity: Property, constants: Constants
) -> Property:
    """D with its standard error, given the solvent's viscosity."""
    if supercritical.applies(solute, solvent):
        return supercritical.dilute(solute, T, viscosity)
    if dissociates(solute, solvent):
        return electrolyte(solute, solvent, T, viscosity, constants)[0]
    return molecule_law(solute, solvent, constants).at(T, viscosity)


def viscosity_exponent(solute: Compound, solvent: Compound, constants: Constants) -> float:
    """p in D ∝ μ^−p."""
    if supercritical.applies(solute, solvent):
        return supercritical.viscosity_exponent()
    if dissociates(solute, solvent):
        return 1.0
    return molecule_law(solute, solvent, constants).viscosity_exponent
