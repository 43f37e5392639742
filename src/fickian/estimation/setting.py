"""What is settled of a question before its conditions are known, and the checks once they are."""

import re
from dataclasses import dataclass, replace
from typing import Any, Generic, TypeVar

import numpy as np

from fickian._base.checks import common_shape
from fickian._base.provenance import Notice, Property
from fickian.estimation import activity
from fickian.estimation.conditions import Conditions, Solute
from fickian.estimation.medium_question import MediumQuestion
from fickian.estimation.question import Question
from fickian.estimation.worksheet import GIVEN
from fickian.media.medium import Medium
from fickian.model.constants import Constants

Asked = TypeVar("Asked", bound=MediumQuestion)


@dataclass(frozen=True, slots=True)
class Setting(Generic[Asked]):
    """A solute in a medium. ``notices`` are the warnings from reading their text."""

    kind: type[Asked]
    medium: Medium
    solute: Solute | None
    constants: Constants
    uses_curves: bool
    notices: tuple[Notice, ...]
    has_metal: bool

    def ask(self, conditions: Conditions, shows_amounts: bool = True) -> Asked:
        """The question with its first warnings, if the medium is one liquid at these conditions."""
        (T, P, given), medium = conditions, self.medium
        if not medium.is_pure and (shape := _shape(medium, conditions)) != medium.shape:
            medium = replace(medium, shape=shape)
        # By position: keywords would cost a tenth of a whole answer.
        q = self.kind(
            T, P, given, {}, [*self.notices], set(),
            medium, self.constants, self.uses_curves, [], (), self.solute,
        )  # fmt: skip
        if self.has_metal:
            return q
        if given:
            _check_state_and_inputs(q)
        else:
            q.notices += medium.check_state(T, P)
        if shows_amounts and not medium.is_pure:
            _show_amounts(q)
        return q


def _check_state_and_inputs(q: MediumQuestion) -> None:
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
