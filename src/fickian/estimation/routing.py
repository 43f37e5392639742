"""From a solute and a Medium to the method that answers. Nothing from here on sees a name."""

import re
from dataclasses import replace
from typing import Any, NamedTuple

import numpy as np

from fickian._base.checks import common_shape
from fickian._base.provenance import Property
from fickian.compounds.compound import Compound
from fickian.errors import InputError, MethodError
from fickian.estimation import activity
from fickian.estimation.conditions import Conditions
from fickian.estimation.engine import answer
from fickian.estimation.estimate import Estimate
from fickian.estimation.matrix import FickMatrix, answer_matrix
from fickian.estimation.method import PREDICTED, Kind
from fickian.estimation.question import Question
from fickian.estimation.registry import find_method, known_name
from fickian.estimation.worksheet import GIVEN
from fickian.media.medium import MAX_COMPONENTS, Medium
from fickian.model.constants import Constants, packaged


class Router(NamedTuple):
    """Answers by the method of that name. Training gives it each fold's ``constants``."""

    method: str
    constants: Constants | None = None

    def dilute(self, solute: Compound, medium: Medium, conditions: Conditions) -> Estimate:
        method = find_method(self.method, kind_of(solute, medium))
        q = self._ask(solute, medium, conditions)
        if not medium.is_pure:
            _show_composition(q)
        return answer(q, method, title=q.title)

    def mutual(self, medium: Medium, conditions: Conditions) -> Estimate:
        method = find_method(self.method, "mutual")
        q = self._ask(medium.components[0], medium, conditions)
        return answer(q, method, title=f"mutual diffusion of {medium.name}", x=medium.fractions[0])

    def tracer(self, solute: Compound, medium: Medium, conditions: Conditions) -> Estimate:
        if solute not in medium.components:
            raise InputError(
                f"{solute.name} is not in the mixture; add it, or ask for it as a dilute solute"
            )
        if medium.is_pure:
            return self.dilute(solute, medium, conditions)
        method, q = find_method(self.method, "tracer"), self._ask(solute, medium, conditions)
        if len(medium.components) > 2:
            _show_composition(q)
        x = medium.fractions[medium.components.index(solute)]
        return answer(q, method, title=f"tracer diffusion of {q.title}", x=x)

    def fick_matrix(self, medium: Medium, conditions: Conditions, frame: str) -> FickMatrix:
        method = find_method(self.method, "fick-matrix")
        if medium.is_pure:
            raise InputError(f"a mixture has 2 to {MAX_COMPONENTS} components, not 1")
        return answer_matrix(self._ask(medium.components[0], medium, conditions), method, frame)

    def _ask(self, solute: Compound, medium: Medium, conditions: Conditions) -> Question:
        (T, P, given), constants = conditions, self.constants or packaged()
        if constants.viscosity_estimator:
            medium = replace(medium, estimator=constants.viscosity_estimator)
        if not medium.is_pure:
            medium = replace(medium, shape=_shape(medium, conditions))
        q = Question(solute=solute, medium=medium, T=T, P=P, given=given, constants=constants)
        # A cross-validation must not see curves through the rows that it leaves out.
        q.uses_curves = self.constants is None and known_name(self.method) != PREDICTED
        for compound in (solute, *medium.components):
            for text in compound.warnings:
                q.warn(text)
            if compound.is_metal and not medium.is_pure:
                raise MethodError(f"{compound} is a metal, and we answer for dilute alloys only")
        if not (solute.is_metal or q.solvent.is_metal):
            _check_state(q)
        return q


def kind_of(solute: Compound, medium: Medium) -> Kind:
    if not medium.is_pure:
        return "mixed-solvent"
    if solute.is_metal or medium.components[0].is_metal:
        return "metal"
    return "self" if solute.smiles == medium.components[0].smiles else "dilute"


def _check_state(q: Question) -> None:
    activity_is_given = not q.medium.is_pure and activity.chosen_model(q) is not None
    q.notices += q.medium.check_state(q.T, q.P, "viscosity" in q.given, activity_is_given)
    # On copies: what a check looks at is not an input of the answer.
    if activity_is_given:
        activity.check_stable(replace(q, used={}))
    if "viscosity" in q.given and (
        not q.medium.is_pure or q.medium.liquids[0].has_measured_viscosity
    ):
        q.warn_of_suspect_viscosity(replace(q, used={}, notices=[]).our_viscosity)


def _shape(medium: Medium, conditions: Conditions) -> tuple[int, ...]:
    """That of the answer. The user's ranges count too, though their units are read later."""
    T, P, given = conditions
    arrays: dict[str, Any] = {f"x_{place}": x for place, x in enumerate(medium.fractions, 1)}
    for name in given.keys() - {"reactions", "frictions", "species_diffusion", "ln_gamma"}:
        value = getattr(given[name], "magnitude", given[name])
        if isinstance(value, str) and (match := re.fullmatch(r".*:.*:\s*([0-9]{1,6})\s*", value)):
            value = range(int(match[1]))
        arrays[name] = np.asarray(value, dtype=object)
    return common_shape(**arrays | {"T": T, "P": P})


def _show_composition(q: Question) -> None:
    for compound, x in zip(q.medium.components, q.medium.fractions, strict=True):
        q.record(f"x_{compound.name}", Property(x, "", GIVEN))
