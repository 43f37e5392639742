"""From a solute and a Medium to the method that answers. Nothing from here on sees a name."""

from dataclasses import replace
from typing import Any, NamedTuple

from fickian._base.provenance import Input, Notice
from fickian.compounds.compound import Compound
from fickian.compounds.macromolecules import Macromolecule
from fickian.errors import InputError, MethodError
from fickian.estimation.conditions import Conditions, Solute
from fickian.estimation.engine import answer
from fickian.estimation.estimate import Estimate
from fickian.estimation.matrix import FickMatrix, answer_matrix
from fickian.estimation.method import OURS, PREDICTED, Kind, Method
from fickian.estimation.question import MacromoleculeQuestion, Question, title_of
from fickian.estimation.registry import find_method, known_name, methods_for
from fickian.estimation.setting import Asked, Setting
from fickian.estimation.species import species_in
from fickian.media.liquid import VISCOSITY
from fickian.media.medium import MAX_COMPONENTS, Medium
from fickian.model.constants import Constants, packaged


class Route(NamedTuple):
    """The way to the answer for a dilute solute, which serves at any conditions."""

    setting: Setting[Any]
    method: Method
    title: str

    def answer(self, conditions: Conditions) -> Estimate:
        setting, method, title = self
        q = setting.ask(conditions)
        if q.medium.is_pure or not isinstance(q, Question):
            return answer(q, method, title)
        return _in_mixture(q, method, title)


class Router(NamedTuple):
    """Answers by the method of that name. Training gives it each fold's ``constants``."""

    method: str
    constants: Constants | None = None

    def route(self, solute: Solute, medium: Medium) -> Route:
        if isinstance(solute, Macromolecule):
            method = find_method(self.method, "macromolecule")
            large = self.setting(MacromoleculeQuestion, medium, solute)
            return Route(large, method, title_of(solute, medium))
        if medium.is_pure:
            method = find_method(self.method, kind_of(solute, medium))
        else:
            solute = species_in(solute, medium)
            method = self._for_mixed_solvent(solute, medium)
        return Route(self.setting(Question, medium, solute), method, title_of(solute, medium))

    def dilute(self, solute: Solute, medium: Medium, conditions: Conditions) -> Estimate:
        return self.route(solute, medium).answer(conditions)

    def mutual(self, medium: Medium, conditions: Conditions) -> Estimate:
        method = find_method(self.method, "mutual")
        shows_amounts = len(medium.components) > 2
        q = self.setting(Question, medium, medium.components[0]).ask(conditions, shows_amounts)
        return answer(q, method, f"mutual diffusion of {medium.name}", medium.fractions[0])

    def tracer(self, solute: Compound, medium: Medium, conditions: Conditions) -> Estimate:
        if solute not in medium.components:
            raise InputError(
                f"{solute.name} is not in the mixture; add it, or ask for it as a dilute solute"
            )
        if medium.is_pure:
            return self.dilute(solute, medium, conditions)
        method = find_method(self.method, "tracer")
        q = self.setting(Question, medium, solute).ask(conditions, len(medium.components) > 2)
        title = f"tracer diffusion of {q.title}"
        return _with_inputs_of_dissolved(answer(q, method, title, medium.shares[solute]), medium)

    def fick_matrix(self, medium: Medium, conditions: Conditions, frame: str) -> FickMatrix:
        method = find_method(self.method, "fick-matrix")
        if not 1 < (count := len(medium.components)) <= MAX_COMPONENTS:
            raise InputError(f"a mixture has 2 to {MAX_COMPONENTS} components, not {count}")
        q = self.setting(Question, medium, medium.components[0]).ask(conditions, False)
        return answer_matrix(q, method, frame)

    def setting(
        self, kind: type[Asked], medium: Medium, solute: Solute | None = None
    ) -> Setting[Asked]:
        constants = self.constants or packaged()
        if constants.viscosity_estimator:
            medium = replace(medium, estimator=constants.viscosity_estimator)
        # A cross-validation must not see curves through the rows that it leaves out.
        uses_curves = self.constants is None and known_name(self.method) != PREDICTED
        parts = [solute, *medium.components] if solute else [*medium.components]
        has_metal = any(isinstance(part, Compound) and part.is_metal for part in parts)
        if has_metal and not (medium.is_pure and kind is Question):
            raise MethodError("in and of metals we answer for dilute alloys only")
        texts = [*(text for part in parts for text in part.warnings), *medium.warnings]
        notices = tuple(map(Notice, texts))
        return Setting(kind, medium, solute, constants, uses_curves, notices, has_metal)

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


def _in_mixture(q: Question, method: Method, title: str) -> Estimate:
    medium = q.medium
    if medium.dissolved and method.name not in OURS:
        q.viscosity()
        q.warn("a published method has no term for what is dissolved, beyond any for the viscosity")
        q = q.in_base()
    return _with_inputs_of_dissolved(answer(q, method, title), medium)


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
