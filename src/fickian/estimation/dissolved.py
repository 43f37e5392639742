"""The inputs of mutual diffusion where one component is a salt or a solid in a solvent."""

from collections.abc import Callable
from contextlib import suppress
from dataclasses import replace

import numpy as np

from fickian._base.numeric import excess
from fickian._base.provenance import Property
from fickian._base.types import Values
from fickian.errors import MethodError
from fickian.estimation import activity
from fickian.estimation.question import Question
from fickian.media.medium import Medium, normalised
from fickian.model import dissolved
from fickian.model.dilute import dilute_in
from fickian.model.ions import dissociates
from fickian.model.solutions import exponent_in

INPUTS = ("dilute",)
_UNUSED = "notional, for the pure solute: it does not enter D"
# Between these mole fractions a solute that is itself a liquid passes from a solution to a blend.
_SOLUTION_TO, _BLEND_FROM = 0.1, 0.4
# The ln of a relative viscosity below which the solution is as good as its solvent.
_DILUTE = 0.05


def solute_index(medium: Medium) -> int | None:
    """The component that is dissolved in the rest; None for a blend of two liquids."""
    parts = medium.components
    if len(parts) > 2:
        _require_one_coefficient(medium)
        return 0
    for i, (solute, solvent) in enumerate((parts, parts[::-1])):
        if solute in medium.dissolved or (solute.is_ionic and not solvent.is_ionic):
            return i
    return None


def blend_share(q: Question, i: int) -> Values:
    """The weight of the law for blends, which meets the dilute value in the pure solute."""
    x = q.medium.x[..., i][()]
    if len(q.indices) > 2 or np.max(x) <= _SOLUTION_TO:
        return 0.0
    way = np.clip((x - _SOLUTION_TO) / (_BLEND_FROM - _SOLUTION_TO), 0, 1)
    share: Values = way * way * (3 - 2 * way) * q.medium.liquids[i].range.is_molten(q.T)
    return share


def mutual(q: Question, i: int, in_medium: Callable[[Question], Property]) -> Property:
    """D of component i. ``in_medium`` answers for a trace of it in a solvent of several."""
    solution = _solution(q, i, in_medium)
    D = dissolved.mutual_in(solution, q.constants)
    if "viscosity" not in q.given:
        return D
    # Towards the pure solvent, the user's viscosity must act as it does in ``dilute``.
    at_end = _dilute_exponent(q, i)
    strength = np.tanh(np.abs(np.log(solution.relative_viscosity.value)) / _DILUTE)
    power = at_end + (dissolved.viscosity_power(solution, q.constants) - at_end) * strength
    return D._replace(value=D.value * (q.viscosity() / q.our_viscosity().value) ** -power)


def _solution(q: Question, i: int, in_medium: Callable[[Question], Property]) -> dissolved.Solution:
    """With our own viscosity, but no error in it if the user has given theirs."""
    solvent = _solvent(q.medium, i)
    dilute, of_solvent = _binary_ends(q, i) if solvent.is_pure else _ends(q, solvent, in_medium)
    q.viscosity()
    whole = q.our_viscosity() if "viscosity" in q.given else q.used["viscosity"]
    sigma = excess(q.used["viscosity"].sigma ** 2, of_solvent.sigma**2) ** 0.5
    relative = Property(whole.value / of_solvent.value, "", whole.source, sigma)
    factor = _factor(q, i, solvent)
    return dissolved.Solution(dilute, relative, factor, dissolved.water_share(solvent))


def _dilute_exponent(q: Question, i: int) -> Values:
    """p in D ∝ μ^−p, as the dilute value follows a viscosity that the user gives."""
    solute, solvent = q.medium.components[i], _solvent(q.medium, i)
    if not solvent.is_pure:
        return exponent_in(solute, solvent.base, q.constants)
    viscosity = q.pure_viscosity(1 - i)
    ours, doubled = (
        dilute_in(solute, solvent.components[0], q.T, each, q.constants).value
        for each in (viscosity, viscosity._replace(value=2 * viscosity.value))
    )
    return np.log2(ours / doubled)


def _require_one_coefficient(medium: Medium) -> None:
    solute, *rest = medium.components
    way_out = f"ask for a trace of {solute.name} in the whole medium, or for the Fick matrix"
    if not (solute in medium.dissolved or solute.is_ionic):
        raise MethodError(f"three liquids have no single mutual coefficient; {way_out}")
    if solute.is_ionic and any(part.is_ionic for part in rest):
        raise MethodError(f"beside other ions a salt has no single mutual coefficient; {way_out}")


def _solvent(medium: Medium, i: int) -> Medium:
    rest = {part: x for part, x in medium.shares.items() if part != medium.components[i]}
    return Medium(tuple(rest), normalised(rest.values()), medium.shape, medium.estimator)


def _binary_ends(q: Question, i: int) -> tuple[Property, Property]:
    """The dilute value and the solvent's viscosity."""
    ends = q.dilute(i, 1 - i), q.pure_viscosity(1 - i)
    with suppress(MethodError):
        q.dilute(1 - i, i)  # Every mutual answer shows both ends, even a notional one.
    is_solution = blend_share(q, i) == 0
    for name in filter(q.used.get, (f"viscosity_{i + 1}", f"dilute_{2 - i}{i + 1}")):
        if name in q.given:
            q.warn(f"the given {name} does not count in a solution", is_solution)
        elif np.all(is_solution):
            q.used[name] = q.used[name]._replace(source=_UNUSED)
    return ends


def _ends(
    q: Question, solvent: Medium, in_medium: Callable[[Question], Property]
) -> tuple[Property, Property]:
    """The same for a solvent of several."""
    given = {name: value for name, value in q.given.items() if name.startswith("viscosity_")}
    numbers = tuple(map(q.number, q.indices))[1:]
    trace = replace(
        q, medium=solvent, numbers=numbers, given=given, used={}, notices=[], credits=[]
    )

    def look_up() -> Property:
        D = in_medium(trace)
        source = f"{q.solute.name} in {solvent.name}: {D.source}"
        return D._replace(source=source, notices=(*D.notices, *trace.notices))

    dilute = q.positive("dilute", "m²/s", look_up)
    q.record("solvent_viscosity", trace.our_viscosity())
    return dilute, q.used["solvent_viscosity"]


def _factor(q: Question, i: int, solvent: Medium) -> Property | None:
    solute = q.medium.components[i]
    if activity.chosen_model(q):
        if not solvent.is_pure:
            raise MethodError("an activity model of your own serves two components here")
        activity.factor(q)
        return q.used[activity.FACTOR]
    if any(dissociates(solute, part) for part in solvent.base.components):
        x = q.medium.x[..., i][()]
        q.record(activity.FACTOR, dissolved.electrolyte_factor(solute, x, solvent, q.T))
        return q.used[activity.FACTOR]
    folded = "not known: the power of the viscosity allows for it"
    q.record(activity.FACTOR, Property(1.0, "", folded))
    return None
