"""Our own model as a method: it gathers the inputs, the user's among them, and calls ``model``."""

from collections.abc import Callable
from itertools import permutations

import numpy as np

from fickian._base.provenance import Property
from fickian._base.types import FloatArray
from fickian.errors import MethodError
from fickian.estimation import activity
from fickian.estimation.method import Catalogue, Compute, Prediction, with_interval
from fickian.estimation.question import Question
from fickian.media.phases import OWN_MODEL
from fickian.model import concentrated
from fickian.model.blends import tracer_in
from fickian.model.features import describe
from fickian.model.ions import dissociates, electrolyte, ions_of
from fickian.model.molecules import molecule_law

METHODS = Catalogue("dilute")
# In Pa·s. Towards a glass, molecules move faster than any power of the viscosity says.
_NEAR_GLASS = 10.0
_IN_BLEND = ("viscosity", "viscosity_i", "dilute_i")
_MUTUAL = ("viscosity", "viscosity_i", "dilute_ij", *activity.INPUTS)
_BY_COMPONENT = "any one liquid phase, from the values in each pure component"


def _add(kind: str, inputs: tuple[str, ...], range: str) -> Callable[[Compute], Compute]:
    citation = "this project; fitted to the NIST ThermoML Archive and other public measurements"
    return METHODS.add("recommended", kind=kind, inputs=inputs, range=range, citation=citation)


@_add("self", ("viscosity",), "any molecular or ionic liquid")
@_add("dilute", ("viscosity",), "molecules, ions and salts in molecular or ionic liquids")
def _dilute(q: Question) -> Prediction:
    solute, solvent, is_thick = q.solute, q.solvent, q.viscosity() > _NEAR_GLASS
    q.warn("the solvent is thicker than any that the model was fitted to", is_thick)
    if dissociates(solute, solvent):
        D, each = electrolyte(solute, solvent, q.T, q.used["viscosity"], q.constants)
        for (_, _, charge), ion in zip(ions_of(solute), each, strict=True):
            q.used["cation_diffusion" if charge > 0 else "anion_diffusion"] = ion
    else:
        D = molecule_law(solute, solvent, q.constants).at(q.T, q.used["viscosity"])
        q.used["solute_mcgowan_volume"] = describe(solute).size
        if not q.is_self:
            q.used["solvent_mcgowan_volume"] = describe(solvent).size
    q.notices.extend(D.notices)
    return with_interval(D.value, D.sigma)


@_add("tracer", _IN_BLEND, _BY_COMPONENT)
@_add("mixed-solvent", _IN_BLEND, _BY_COMPONENT)
def _in_blend(q: Question) -> Prediction:
    D = tracer_in(q.solute, q.medium, q.in_each(), q.viscosities(), q.constants)
    return with_interval(D.value, D.sigma)


@_add("mutual", _MUTUAL, "any pair that is one liquid")
def _mutual(q: Question) -> Prediction:
    matrix = _matrix(q)
    return with_interval(np.asarray(matrix.value)[..., 0, 0], matrix.sigma)


@_add("fick-matrix", (*_MUTUAL, "molar_volume_i"), "any one liquid phase; fitted to binaries only")
def _matrix(q: Question) -> Property:
    inputs = concentrated.Inputs(
        dilute={(i, j): q.dilute(i, j) for i, j in permutations(q.indices, 2)},
        viscosities=q.viscosities(),
        our_viscosity=q.our_viscosity().value if "viscosity" in q.given else None,
        factor=_factor(q),
        factor_is_given=activity.chosen_model(q) is not None,
    )
    return concentrated.fick_matrix(q.medium, inputs, q.constants)


def _factor(q: Question) -> FloatArray | None:
    try:
        return activity.factor(q)
    except MethodError as error:
        if activity.chosen_model(q):
            raise
        ideal = f"{error}, so the mixture is taken as ideal and may be several times slower"
        q.warn(f"{ideal}; {OWN_MODEL}", q.medium.x.max(axis=-1) < 1)
        return None
