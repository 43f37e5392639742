"""Our own model as a method: it gathers the inputs, the user's among them, and calls ``model``."""

from functools import lru_cache, partial

from fickian._base.checks import any_of
from fickian._base.provenance import Property
from fickian.compounds.compound import CACHE_SIZE, Compound
from fickian.estimation.measured import credit_conductances, with_curve
from fickian.estimation.method import Catalogue, Prediction, with_interval
from fickian.estimation.question import Question
from fickian.model.constants import Constants
from fickian.model.dilute import Law, law_of_molecule
from fickian.model.features import describe
from fickian.model.ions import dissociates, electrolyte, ions_of
from fickian.model.supercritical import refuse_ions

METHODS = Catalogue("dilute")
# In Pa·s. Towards a glass, molecules move faster than any power of the viscosity says.
_NEAR_GLASS = 10.0
CITATION = "this project; fitted to the NIST ThermoML Archive and other public measurements"
_add = partial(METHODS.add, "recommended", inputs=("viscosity",), citation=CITATION)


@_add(kind="self", range="any molecular or ionic liquid")
@_add(kind="dilute", range="molecules, ions and salts in molecular or ionic liquids")
def _dilute(q: Question) -> Prediction:
    if dissociates(q.solute, q.medium.components[0]):
        D = with_curve(q, _of_electrolyte)
        credit_conductances(q, D)
    else:
        D = with_curve(q, _of_molecule)
    q.notices += D.notices
    return with_interval(D.value, D.sigma)


def _of_molecule(q: Question) -> Property:
    viscosity = _viscosity(q)
    law, sizes = _law_and_sizes(q.solute, q.solvent, q.constants)
    q.used |= sizes
    return law(q.T, viscosity)


@lru_cache(maxsize=CACHE_SIZE)
def _law_and_sizes(
    solute: Compound, solvent: Compound, constants: Constants
) -> tuple[Law, dict[str, Property]]:
    sizes = {"solute_mcgowan_volume": describe(solute).size}
    if solute != solvent:
        sizes["solvent_mcgowan_volume"] = describe(solvent).size
    return law_of_molecule(solute, solvent, constants), sizes


def _of_electrolyte(q: Question) -> Property:
    viscosity = _viscosity(q)
    refuse_ions(q.solute, q.solvent)
    D, each = electrolyte(q.solute, q.solvent, q.T, viscosity, q.constants)
    for (_, _, charge), ion in zip(ions_of(q.solute), each, strict=True):
        q.used["cation_diffusion" if charge > 0 else "anion_diffusion"] = ion
    return D


def _viscosity(q: Question) -> Property:
    if any_of(is_glassy := q.viscosity() > _NEAR_GLASS):
        q.warn("the solvent is thicker than any that the model was fitted to", is_glassy)
    return q.used["viscosity"]
