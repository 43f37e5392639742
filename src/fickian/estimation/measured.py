"""Lay a system's measured curve, if it has one, over what the general model predicts."""

from collections.abc import Callable
from dataclasses import replace

import numpy as np

from fickian._base.checks import any_of
from fickian._base.constants import ATMOSPHERE, ROOM_TEMPERATURE
from fickian._base.numeric import exp
from fickian._base.provenance import Property, narrowed
from fickian._base.types import Mask
from fickian.compounds.conductances import conductance
from fickian.errors import MethodError
from fickian.estimation.question import Question
from fickian.model.ions import dissociates, ions_of
from fickian.model.measured import Curve, Point, Prediction, refined
from fickian.model.measured_systems import Match, find_curve

Model = Callable[[Question], Property]

# How far from 25 °C (K), and above ambient pressure (Pa), a conductance counts as measured.
_CONDUCTANCE_T, _CONDUCTANCE_P = 1.0, 2e6


def with_curve(q: Question, model: Model) -> Property:
    """D of a trace of the solute. ``model`` predicts it, and is also asked at other conditions."""
    if match := q.uses_curves and find_curve(q.solute, q.medium.components):
        return _laid_over(q, model, match)
    return model(q)


def with_mutual_curve(q: Question, model: Model) -> Property:
    """Likewise for the mutual coefficient of the medium's two components."""
    from fickian.estimation import activity  # A dilute question need not load it.

    # A curve holds the true thermodynamic factor, so the user's own would count twice.
    applies = q.uses_curves and activity.chosen_model(q) is None
    if match := applies and find_curve(None, q.medium.components):
        return _laid_over(q, model, match)
    return model(q)


def credit_conductances(q: Question, D: Property) -> None:
    """In water at 25 °C, the D of an ion or a salt may rest on measured conductances alone."""
    if q.solvent.smiles != "O" or not dissociates(q.solute, q.solvent):
        return
    limits = [conductance(ion) for ion, _, _ in ions_of(q.solute)]
    if not all(limits):
        return
    applies: Mask = np.abs(q.T - ROOM_TEMPERATURE) <= _CONDUCTANCE_T
    if q.P is not None:
        applies = applies & (q.P <= _CONDUCTANCE_P)
    if "viscosity" in q.given and any_of(applies):
        ours = q.medium.viscosity(ROOM_TEMPERATURE, None).value
        applies = applies & (np.abs(np.log(q.viscosity() / ours)) < D.sigma)
    sources = dict.fromkeys(limit.source for limit in limits if limit)
    q.credit(f"limiting conductance, from {'; '.join(sources)}", applies)


def _laid_over(q: Question, model: Model, match: Match) -> Property:
    curve, first = match
    x = 1.0 if q.medium.is_pure else q.medium.x[..., first][()]
    point = Point(q.T, ATMOSPHERE if q.P is None else q.P, x)
    earlier = len(q.notices)
    try:
        predicted = model(q)
    except MethodError as error:
        return _curve_alone(q, curve, point, error)

    def predict(conditions: Point) -> Prediction:
        elsewhere = _moved(q, conditions, first)
        return _prediction(elsewhere, model(elsewhere))

    is_ours = not q.given.keys() & q.used.keys()
    D = refined(curve, point, _prediction(q, predicted), predict, is_ours=is_ours)
    # Doubts about the model's inputs, such as a viscosity or an ion's size, do not touch a curve.
    is_predicted = np.logical_not(D.is_measured)
    if is_ours:
        q.notices[earlier:] = narrowed(q.notices[earlier:], is_predicted)
    if q.solute.is_ionic:
        predicted = predicted._replace(notices=narrowed(predicted.notices, is_predicted))
    q.record("measured_curve", Property(D.value, "m²/s", curve.description))
    q.credit(curve.source, D.is_measured)
    return predicted._replace(value=D.value, sigma=D.sigma)


def _curve_alone(q: Question, curve: Curve, point: Point, refusal: MethodError) -> Property:
    """Inside its range a curve needs no model, and so no viscosity."""
    if q.given or curve.variable == "viscosity":
        raise refusal
    if any_of(outside := np.logical_not(curve.contains(point))):
        at_fault = outside if refusal.where is None else outside & refusal.where
        refusal.where = at_fault if any_of(at_fault) else refusal.where
        raise refusal
    D = Property(exp(curve.ln_D(point, np.nan)), "m²/s", curve.description, curve.sigma)
    q.record("measured_curve", D)
    q.credit(curve.source)
    return D


def _prediction(q: Question, D: Property) -> Prediction:
    return Prediction(D, q.used["viscosity"].value if "viscosity" in q.used else np.nan)


def _moved(q: Question, point: Point, first: int) -> Question:
    """A blank copy of the question at other conditions, without the user's inputs."""
    medium = replace(q.medium, shape=np.broadcast(*point).shape)
    if not medium.is_pure:
        fractions = (point.x, 1 - point.x)
        medium = replace(medium, fractions=fractions[::-1] if first else fractions)
    T, P = point.T, point.pressure
    return replace(q, T=T, P=P, medium=medium, given={}, used={}, notices=[], credits=[])
