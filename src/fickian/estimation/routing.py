"""From a solute and a Medium to the method that answers. Nothing from here on sees a name."""

import re
from dataclasses import replace
from typing import Any, NamedTuple, TypeVar

import numpy as np

from fickian._base.checks import common_shape
from fickian._base.provenance import Input, Property
from fickian.compounds.compound import Compound
from fickian.compounds.macromolecules import Macromolecule
from fickian.errors import InputError, MethodError
from fickian.estimation import activity
from fickian.estimation.conditions import Conditions, Solute
from fickian.estimation.engine import answer
from fickian.estimation.estimate import Estimate
from fickian.estimation.matrix import FickMatrix, answer_matrix
from fickian.estimation.medium_question import MediumQuestion
from fickian.estimation.method import OURS, PREDICTED, Kind, Method
from fickian.estimation.question import MacromoleculeQuestion, Question
from fickian.estimation.registry import find_method, known_name, methods_for
from fickian.estimation.species import species_in
from fickian.estimation.worksheet import GIVEN
from fickian.media.liquid import VISCOSITY
from fickian.media.medium import MAX_COMPONENTS, Medium
from fickian.model.constants import Constants, packaged

Asked = TypeVar("Asked", bound=MediumQuestion)


class Router(NamedTuple):
    """Answers by the method of that name. Training gives it each fold's ``constants``."""

    method: str
    constants: Constants | None = None

    def dilute(self, solute: Solute, medium: Medium, conditions: Conditions) -> Estimate:
        if isinstance(solute, Macromolecule):
            method = find_method(self.method, "macromolecule")
            large = self.ask(MacromoleculeQuestion, medium, conditions, solute=solute)
            return answer(large, method, title=f"{solute.name} in {medium.name}")
        if medium.is_pure:
            method = find_method(self.method, kind_of(solute, medium))
            q = self.ask(Question, medium, conditions, solute=solute)
            return answer(q, method, title=q.title)
        solute = species_in(solute, medium)
        method = self._for_mixed_solvent(solute, medium)
        return _in_mixture(self.ask(Question, medium, conditions, solute=solute), method)

    def mutual(self, medium: Medium, conditions: Conditions) -> Estimate:
        method = find_method(self.method, "mutual")
        shows_amounts = len(medium.components) > 2
        q = self.ask(Question, medium, conditions, shows_amounts, solute=medium.components[0])
        return answer(q, method, title=f"mutual diffusion of {medium.name}", x=medium.fractions[0])

    def tracer(self, solute: Compound, medium: Medium, conditions: Conditions) -> Estimate:
        if solute not in medium.components:
            raise InputError(
                f"{solute.name} is not in the mixture; add it, or ask for it as a dilute solute"
            )
        if medium.is_pure:
            return self.dilute(solute, medium, conditions)
        method = find_method(self.method, "tracer")
        q = self.ask(Question, medium, conditions, len(medium.components) > 2, solute=solute)
        estimate = answer(
            q, method, title=f"tracer diffusion of {q.title}", x=medium.shares[solute]
        )
        return _with_inputs_of_dissolved(estimate, medium)

    def fick_matrix(self, medium: Medium, conditions: Conditions, frame: str) -> FickMatrix:
        method = find_method(self.method, "fick-matrix")
        if not 1 < (count := len(medium.components)) <= MAX_COMPONENTS:
            raise InputError(f"a mixture has 2 to {MAX_COMPONENTS} components, not {count}")
        q = self.ask(Question, medium, conditions, False, solute=medium.components[0])
        return answer_matrix(q, method, frame)

    def ask(
        self,
        kind: type[Asked],
        medium: Medium,
        conditions: Conditions,
        shows_amounts: bool = True,
        **solute: Any,
    ) -> Asked:
        """The question with its first warnings, if the medium is one liquid at these conditions."""
        (T, P, given), constants = conditions, self.constants or packaged()
        if constants.viscosity_estimator:
            medium = replace(medium, estimator=constants.viscosity_estimator)
        if not medium.is_pure and (shape := _shape(medium, conditions)) != medium.shape:
            medium = replace(medium, shape=shape)
        q = kind(medium=medium, T=T, P=P, given=given, constants=constants, **solute)
        # A cross-validation must not see curves through the rows that it leaves out.
        q.uses_curves = self.constants is None and known_name(self.method) != PREDICTED
        has_metal = False
        for part in (*solute.values(), *medium.components, medium):
            for text in part.warnings:
                q.warn(text)
            has_metal = has_metal or getattr(part, "is_metal", False)
        if not has_metal:
            _check_state(q)
        elif not (medium.is_pure and isinstance(q, Question)):
            raise MethodError("in and of metals we answer for dilute alloys only")
        if shows_amounts and not medium.is_pure:
            _show_amounts(q)
        return q

    def _for_mixed_solvent(self, solute: Compound, medium: Medium) -> Method:
        """A method for pure solvents serves a solution in one liquid, with its viscosity."""
        name, kind = known_name(self.method), kind_of(solute, medium.base)
        if name in OURS or kind == "mixed-solvent":
            return find_method(name, "mixed-solvent")
        is_rule = name in methods_for("mixed-solvent")
        by_rule = is_rule and not (medium.label and name in methods_for(kind))
        return find_method(name, "mixed-solvent" if by_rule else kind)


def kind_of(solute: Solute, medium: Medium) -> Kind:
    if isinstance(solute, Macromolecule):
        return "macromolecule"
    if not medium.is_pure:
        return "mixed-solvent"
    if solute.is_metal or medium.components[0].is_metal:
        return "metal"
    return "self" if solute.smiles == medium.components[0].smiles else "dilute"


def _in_mixture(q: Question, method: Method) -> Estimate:
    medium, title = q.medium, q.title
    if medium.dissolved and method.name not in OURS:
        q.viscosity()
        q.warn("a published method has no term for what is dissolved, beyond any for the viscosity")
        q = q.in_base()
    return _with_inputs_of_dissolved(answer(q, method, title=title), medium)


def _with_inputs_of_dissolved(estimate: Estimate, medium: Medium) -> Estimate:
    """A medium given by components has numbered inputs for each, though a solid is no liquid."""
    if medium.label:
        return estimate
    inputs = estimate.inputs
    for solid in medium.dissolved:
        number = medium.components.index(solid) + 1
        source = f"{solid.name} is dissolved, so this is the value in the whole medium"
        for name, value, unit in (
            ("viscosity", inputs["viscosity"].value, VISCOSITY),
            ("dilute", estimate.value, "m²/s"),
        ):
            inputs.setdefault(f"{name}_{number}", Input(value, unit, source))
    return estimate


def _check_state(q: MediumQuestion) -> None:
    if not q.given:
        q.notices += q.medium.check_state(q.T, q.P)
        return
    by_user = isinstance(q, Question) and not q.medium.is_pure and activity.chosen_model(q)
    q.notices += q.medium.check_state(q.T, q.P, "viscosity" in q.given, bool(by_user))
    # On copies: what a check looks at is not an input of the answer.
    if by_user and isinstance(q, Question):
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


def _show_amounts(q: MediumQuestion) -> None:
    source = f"read from {q.medium.label!r}" if q.medium.label else GIVEN
    for compound, x in q.medium.shares.items():
        q.record(f"x_{compound.name}", Property(x, "", source))
