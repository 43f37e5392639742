"""Our own model as a method: it gathers the inputs, the user's among them, and calls ``model``."""

from functools import partial

from fickian._base.provenance import Property
from fickian.estimation.measured import credit_conductances, with_curve
from fickian.estimation.method import Catalogue, Prediction, with_interval
from fickian.estimation.question import Question
from fickian.model.dilute import dilute_in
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
    D = with_curve(q, _predicted)
    credit_conductances(q, D)
    q.notices.extend(D.notices)
    return with_interval(D.value, D.sigma)


def _predicted(q: Question) -> Property:
    solute, solvent, is_glassy = q.solute, q.solvent, q.viscosity() > _NEAR_GLASS
    q.warn("the solvent is thicker than any that the model was fitted to", is_glassy)
    refuse_ions(solute, solvent)
    if dissociates(solute, solvent):
        D, each = electrolyte(solute, solvent, q.T, q.used["viscosity"], q.constants)
        for (_, _, charge), ion in zip(ions_of(solute), each, strict=True):
            q.used["cation_diffusion" if charge > 0 else "anion_diffusion"] = ion
    else:
        D = dilute_in(solute, solvent, q.T, q.used["viscosity"], q.constants)
        q.used["solute_mcgowan_volume"] = describe(solute).size
        if not q.is_self:
            q.used["solvent_mcgowan_volume"] = describe(solvent).size
    return D
