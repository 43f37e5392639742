"""Proteins, polymers and particles: Stokes-Einstein, with the radius that their law gives."""

from fickian._base.numeric import hypot
from fickian._base.provenance import Property
from fickian.estimation.method import RECOMMENDED, Catalogue, Prediction, with_interval
from fickian.estimation.question import MacromoleculeQuestion
from fickian.model.macromolecules import radius_of
from fickian.model.radii import stokes_einstein

METHODS = Catalogue("macromolecule")


@METHODS.add(
    "stokes-einstein",
    inputs=("viscosity", "viscosity_i", "hydrodynamic_radius"),
    range="a solute far larger than the solvent's molecules",
    citation="Einstein, Ann. Phys. 17, 549 (1905)",
)
@METHODS.add(
    RECOMMENDED,
    inputs=("viscosity", "viscosity_i", "hydrodynamic_radius"),
    range="proteins, polymers, nucleic acids and spheres, far from each other",
    citation="Stokes-Einstein, with the law for the radius that each answer names",
)
def _by_radius(q: MacromoleculeQuestion) -> Prediction:
    solute = q.solute
    if solute.molar_mass:
        q.record("molar_mass", Property(solute.molar_mass, "kg/mol", solute.mass_source))
    radius = q.positive("hydrodynamic_radius", "m", lambda: radius_of(solute, q.medium, q.T))
    D = stokes_einstein(q.T, q.viscosity(), radius.value)
    return with_interval(D, hypot(radius.sigma, q.used["viscosity"].sigma))
