"""The activity model of a mixture: the user's own, or else Dortmund UNIFAC."""

from collections.abc import Callable
from itertools import permutations
from typing import NamedTuple

import numpy as np

from fickian import mixtures
from fickian._base.checks import require
from fickian._base.provenance import Property
from fickian._base.types import FloatArray
from fickian.errors import InputError, MethodError
from fickian.estimation.question import Question
from fickian.estimation.worksheet import GIVEN
from fickian.media import unifac
from fickian.media.phases import OWN_MODEL, refuse_split, splits

FACTOR = "thermodynamic_factor"
INPUTS = (FACTOR, "margules_ij", "wilson_ij", "nrtl_ij", "nrtl_alpha", "ln_gamma")
_MODELS = ("margules", "wilson", "nrtl", "ln_gamma", FACTOR)


class Activity(NamedTuple):
    ln_gamma: Callable[[FloatArray], FloatArray]
    source: str


def chosen_model(q: Question) -> str | None:
    """Which of the models the user's inputs are for, if any."""
    chosen = [model for model in _MODELS if any(name.startswith(model) for name in q.given)]
    if len(chosen) > 1:
        raise InputError(f"{' and '.join(chosen)} are both given; give one activity model")
    return chosen[0] if chosen else None


def activity(q: Question) -> Activity:
    """MethodError if UNIFAC lacks a parameter: that never means an ideal mixture."""
    model = chosen_model(q)
    if model == "ln_gamma":
        return _given_function(q)
    if model == "margules":
        _require_binary(q, "Margules's equation")
        A12, A21 = q.needs(margules_12="", margules_21="").values()
        return Activity(lambda X: mixtures.margules(X, A12=A12, A21=A21), "Margules's equation")
    if model == "wilson":
        lambdas = _matrix(q, "wilson", 1.0)
        return Activity(lambda X: mixtures.wilson(X, lambdas=lambdas), "Wilson's equation")
    if model == "nrtl":
        taus, alpha = _matrix(q, "nrtl", 0.0), np.expand_dims(q.use("nrtl_alpha", ""), (-1, -2))
        return Activity(lambda X: mixtures.nrtl(X, taus=taus, alpha=alpha), "NRTL")
    groups = unifac.unifac(q.medium.components)
    return Activity(lambda X: groups.ln_gamma(X, q.T), groups.source)


def factor(q: Question) -> FloatArray:
    """The matrix Γ as the activity model has it, stable or not."""
    if chosen_model(q) == FACTOR:
        _require_binary(q, f"one {FACTOR}")
        return np.expand_dims(q.use(FACTOR, ""), (-1, -2))
    model = activity(q)
    gamma_matrix = mixtures.thermodynamic_factor(q.medium.x, ln_gamma=model.ln_gamma)
    if len(q.medium.components) == 2:
        q.record(FACTOR, Property(gamma_matrix[..., 0, 0][()], "", model.source))
    else:
        q.record(
            f"{FACTOR}_determinant", Property(np.linalg.det(gamma_matrix)[()], "", model.source)
        )
    return gamma_matrix


def stable_factor(q: Question) -> FloatArray:
    """Γ for a published method, which has no answer without a positive one."""
    try:
        gamma_matrix = factor(q)
    except MethodError as error:
        raise MethodError(f"{error}; {OWN_MODEL}", error.where) from error
    message = "the thermodynamic factor is not positive here, as if the liquid split"
    require(
        _least_eigenvalue(gamma_matrix) > 0,
        f"{message}; use recommended, or {OWN_MODEL}",
        MethodError,
    )
    return gamma_matrix


def check_stable(q: Question) -> None:
    """Refuse a mixture that splits by the user's own model."""
    if chosen_model(q) == FACTOR:
        refuse_split(
            q.medium.name, factor(q)[..., 0, 0] <= 0, "its thermodynamic factor is not positive"
        )
        return
    model = activity(q)
    refuse_split(q.medium.name, _least_eigenvalue(factor(q)) <= 0, f"by {model.source}")
    q.warn(f"by {model.source} this liquid is metastable", splits(q.medium.x, model.ln_gamma))


def _least_eigenvalue(matrix: FloatArray) -> FloatArray:
    if matrix.shape[-1] == 1:
        return matrix[..., 0, 0]
    least: FloatArray = np.linalg.eigvals(matrix).real.min(axis=-1)
    return least


def _given_function(q: Question) -> Activity:
    function = q.given["ln_gamma"]
    if not callable(function):
        raise InputError("for a mixture, ln_gamma is a function of (x, T) that gives every ln γ")

    def ln_gamma(X: FloatArray) -> FloatArray:
        values = np.asarray(function(X, q.T), dtype=float)
        if values.shape != X.shape:
            raise InputError(f"ln_gamma must return the shape of x, {X.shape}, not {values.shape}")
        return values

    q.record("ln_gamma", Property(ln_gamma(q.medium.x)[..., 0][()], "", f"{GIVEN}; of the first"))
    return Activity(ln_gamma, "your ln_gamma")


def _matrix(q: Question, model: str, diagonal: float) -> FloatArray:
    pairs = {f"{model}_{i + 1}{j + 1}": (i, j) for i, j in permutations(q.indices, 2)}
    q.require_given(*pairs)
    matrix = np.full((*q.medium.x.shape, len(q.medium.components)), diagonal)
    for name, (i, j) in pairs.items():
        matrix[..., i, j] = q.use(name, "")
    return matrix


def _require_binary(q: Question, what: str) -> None:
    if len(q.medium.components) != 2:
        raise InputError(f"{what} describes two components; use Wilson's equation or NRTL")
