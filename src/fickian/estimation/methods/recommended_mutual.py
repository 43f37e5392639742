"""Our own model for blends, as a method: mixed solvents, tracers, mutual D and the Fick matrix."""

from dataclasses import replace
from functools import partial
from itertools import permutations

import numpy as np

from fickian._base.checks import any_of
from fickian._base.provenance import Property, narrowed
from fickian._base.types import FloatArray
from fickian.errors import MethodError
from fickian.estimation import activity, dissolved
from fickian.estimation.measured import with_curve, with_mutual_curve
from fickian.estimation.method import Catalogue, Prediction, with_interval
from fickian.estimation.methods.recommended import CITATION
from fickian.estimation.methods.solutions import from_base
from fickian.estimation.question import Question
from fickian.media.medium import Medium
from fickian.media.phases import OWN_MODEL
from fickian.model import concentrated
from fickian.model.blends import tracer_in

METHODS = Catalogue("mutual")
_add = partial(METHODS.add, "recommended", citation=CITATION)
_IN_BLEND = ("viscosity", "viscosity_i", "dilute_i")
_MUTUAL = ("viscosity", "viscosity_i", "dilute_ij", *activity.INPUTS)
_BY_COMPONENT = "any one liquid phase, from the values in each pure component"
# The standard error of ln D that is carried to another liquid by its viscosity alone.
_WALDEN_SIGMA = 1.0


@_add(kind="tracer", inputs=_IN_BLEND, range=_BY_COMPONENT)
@_add(kind="mixed-solvent", inputs=_IN_BLEND, range=_BY_COMPONENT)
def _in_blend(q: Question) -> Prediction:
    D = with_curve(q, in_blend)
    return with_interval(D.value, D.sigma)


def in_blend(q: Question) -> Property:
    if q.medium.dissolved:
        return from_base(q, _in_liquids)
    return tracer_in(q.solute, q.medium, _in_each(q), q.viscosities(), q.constants)


def _in_each(q: Question) -> list[Property]:
    """D in each pure liquid. A trace of one, as of the acid in a buffer, is no cause to refuse."""
    if q.medium.is_major.all():
        return q.in_each()
    main = int(np.argmax([np.mean(x) for x in q.medium.fractions]))
    each = []
    for j in q.indices:
        try:
            each.append(_in_one(q, j))
        except MethodError:
            if any_of(q.medium.is_major[..., j]):
                raise
            D, thicker = _in_one(q, main), q.pure_viscosity(j).value / q.pure_viscosity(main).value
            each.append(D._replace(value=D.value / thicker, sigma=_WALDEN_SIGMA))
    return each


def _in_one(q: Question, j: int) -> Property:
    q.pure_viscosity(j)
    pure = Medium((q.medium.components[j],), (1.0,), estimator=q.medium.estimator)
    alone = replace(q, medium=pure, numbers=(q.number(j),), notices=[])
    (D,) = alone.in_each()
    q.notices.extend(narrowed(alone.notices, q.medium.is_major[..., j]))
    return D


def _in_liquids(q: Question) -> Property:
    return q.in_each()[0] if q.medium.is_pure else with_curve(q, in_blend)


@_add(
    kind="mutual",
    inputs=(*_MUTUAL, *dissolved.INPUTS),
    range="any pair that is one liquid; a salt or a solid in any solvent",
)
def _mutual(q: Question) -> Prediction:
    D = with_mutual_curve(q, _mutual_model)
    return with_interval(D.value, D.sigma)


def _mutual_model(q: Question) -> Property:
    i = dissolved.solute_index(q.medium)
    if i is None:
        return _first_entry(_blend_matrix(q))
    D, share = (
        dissolved.mutual(q, i, partial(with_curve, model=in_blend)),
        dissolved.blend_share(q, i),
    )
    if not any_of(share > 0):
        return D
    inner = replace(q, used=dict(q.used), notices=[])
    blend = _first_entry(_blend_matrix(inner))
    q.notices.extend(narrowed(inner.notices, share > 0))
    return D._replace(
        value=D.value ** (1 - share) * blend.value**share,
        sigma=(1 - share) * D.sigma + share * blend.sigma,
    )


def _first_entry(matrix: Property) -> Property:
    return matrix._replace(value=np.asarray(matrix.value)[..., 0, 0][()])


@_add(
    kind="fick-matrix",
    inputs=(*_MUTUAL, "molar_volume_i"),
    range="any one liquid phase; fitted to binaries only",
)
def _matrix(q: Question) -> Property:
    if len(q.indices) > 2:
        return _blend_matrix(q)
    D = with_mutual_curve(q, _mutual_model)
    return D._replace(value=np.broadcast_to(D.value, q.medium.shape)[..., None, None])


def _blend_matrix(q: Question) -> Property:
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
