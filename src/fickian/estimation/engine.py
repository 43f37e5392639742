"""Run a method on a question and turn its result into an Estimate."""

import math
import re
from typing import Any, TypeAlias

import numpy as np

from fickian import data
from fickian._base.checks import common_shape, require
from fickian._base.types import Mask, Values
from fickian.errors import InputError, MethodError
from fickian.estimation.estimate import Estimate
from fickian.estimation.method import OURS, Method, Prediction, with_interval
from fickian.estimation.question import MacromoleculeQuestion, Question
from fickian.media.liquids.pressure import NEGLIGIBLE

AnyQuestion: TypeAlias = Question | MacromoleculeQuestion
_FOLLOWS_PRESSURE = re.compile(r"(viscosity(_\d)?|molar_volume)$")


def answer(q: AnyQuestion, method: Method, title: str, x: Values | None = None) -> Estimate:
    """The method's answer, with its interval, inputs and warnings."""
    result = run(q, method)
    if not isinstance(result, Prediction):
        result = _with_interval(result, q, method)
    value, low, high = _checked(result, q, method)
    # By position: keywords would cost a tenth of a whole answer.
    estimate = Estimate(
        method.name, title, q.T, q.inputs(), q.notices, value, low, high, x, q.solute, q.credits
    )
    estimate.P = q.P
    return estimate


def run(question: AnyQuestion, method: Method) -> Any:
    """What the method computes. None of the user's inputs goes unused without a word."""
    if question.given:
        _refuse_unknown_inputs(question, method)
    try:
        result = method.compute(question)
    except MethodError as error:
        if method.name in OURS:
            raise
        raise MethodError(f"{method.name}: {error}", error.where) from error
    for name in question.given:
        if name not in question.used:
            question.warn(f"{method.name} does not use the given {name} here")
    if question.P is not None:
        _warn_of_unused_pressure(question, method, question.P > NEGLIGIBLE)
    return result


def measured_error(method: Method, kind: str) -> dict[str, float] | None:
    """The method's record on the public measurements of that kind, if they test it."""
    records: dict[str, dict[str, float]] = data.read_json("method_errors.json").get(kind, {})
    return records.get(method.name)


def _refuse_unknown_inputs(question: AnyQuestion, method: Method) -> None:
    for name in question.given:
        if name != "viscosity" and not method.takes(name):
            takes = ", ".join(method.inputs) or "none"
            raise InputError(f"{method.name} has no input {name!r}; its inputs are: {takes}")


def _warn_of_unused_pressure(question: AnyQuestion, method: Method, high: Mask) -> None:
    """Pressure acts through the viscosity or the volume, be it ours or the user's."""
    if "viscosity" in question.given and "viscosity" in question.used:
        question.warn("the given viscosity is taken to be that at P", high)
    elif not any(map(_FOLLOWS_PRESSURE.search, question.used)) or "viscosity_20C" in question.used:
        question.warn(f"{method.name} has no term for pressure: this is D at ambient P", high)


def _with_interval(D: Values, question: AnyQuestion, method: Method) -> Prediction:
    is_self = method.kind == "dilute" and isinstance(question, Question) and question.is_self
    record = measured_error(method, "self" if is_self else method.kind)
    sigma: Values = record["sigma"] if record else method.sigma
    if "viscosity" in question.used:
        sigma = np.hypot(sigma, question.used["viscosity"].sigma)
    # The record is of systems whose dilute values the recommended model was fitted to.
    if ends := [end.sigma for name, end in question.used.items() if name.startswith("dilute_")]:
        sigma = np.hypot(sigma, sum(ends) / len(ends))
    return with_interval(D, sigma)


def _checked(prediction: Prediction, question: AnyQuestion, method: Method) -> Prediction:
    """The last guard: only positive, finite numbers leave, in the shape of the question."""
    value, low, high = prediction
    one_point = type(value) is type(low) is type(high) is type(question.T) is float
    if one_point and question.P is None and not question.given and low > 0 and high < math.inf:
        return prediction
    viscosity = question.given.get("viscosity")
    shape = common_shape(T=question.T, P=question.P, viscosity=viscosity, D=value)
    if not (np.min(low) > 0 and np.max(high) < math.inf):
        message = f"{method.name} has no positive, finite answer here; check the inputs"
        require(np.greater(low, 0) & np.isfinite(high), message, MethodError)
    return Prediction(*(_shaped(part, shape) for part in prediction))


def _shaped(values: Values, shape: tuple[int, ...]) -> Values:
    if not shape:
        return float(values)
    return values if np.shape(values) == shape else np.full(shape, values)
