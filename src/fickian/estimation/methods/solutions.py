"""A trace of a solute in a medium with something dissolved in it: a buffer, a brine or a syrup."""

from collections.abc import Callable
from dataclasses import replace

from fickian._base.provenance import Property
from fickian.estimation.question import Question
from fickian.model.solutions import in_solution


def from_base(q: Question, in_liquids: Callable[[Question], Property]) -> Property:
    """D in the liquids alone, carried to the whole medium by the ratio of their viscosities."""
    q.viscosity()
    given = {name: value for name, value in q.given.items() if name != "viscosity"}
    used = {name: value for name, value in q.used.items() if name.startswith("viscosity_")}
    base = replace(q.in_base(), given=given, used=used, notices=[])
    D = in_liquids(base)
    base.viscosity()
    viscosities = q.used["viscosity"], base.used.pop("viscosity")
    q.used |= base.used | ({} if base.medium.is_pure else {"base_viscosity": viscosities[1]})
    q.notices.extend(notice for notice in base.notices if notice.text not in _texts(q))
    return in_solution(q.solute, q.medium, q.T, D, viscosities, q.constants)


def _texts(q: Question) -> set[str]:
    return {notice.text for notice in q.notices}
