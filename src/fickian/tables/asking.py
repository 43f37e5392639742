"""Which question a row of a table asks."""

from collections.abc import Callable
from dataclasses import replace
from functools import lru_cache
from typing import TypeAlias

from fickian._base.checks import fraction, non_negative, require
from fickian._base.provenance import Notice
from fickian._base.types import Values
from fickian.compounds.compound import Compound
from fickian.compounds.macromolecules import Macromolecule
from fickian.errors import InputError, MethodError
from fickian.estimation.compositions import Typed, with_solute
from fickian.estimation.conditions import Conditions, Solute, read_conditions
from fickian.estimation.estimate import Estimate
from fickian.estimation.method import OURS
from fickian.estimation.registry import methods_for
from fickian.estimation.routing import Router
from fickian.media.amounts import FRACTIONS, Amount, Measure
from fickian.media.medium import Medium
from fickian.media.mixing import mix
from fickian.tables.questions import RowNumbers, System
from fickian.tables.reading import named
from fickian.tables.reading.cells import is_blank

Ask: TypeAlias = Callable[[RowNumbers], Estimate]
_KINDS = {
    "": "", "dilute": "dilute", "infinitedilution": "dilute", "self": "self",
    "selfdiffusion": "self", "mutual": "mutual", "tracer": "tracer",
}  # fmt: skip
# The share by mass up to which a macromolecule is answered as dilute; by judgement.
_NEARLY_DILUTE = 0.02
_DENSITY = 1000.0  # kg/m³, near enough to tell that.


def asker(system: System, example: RowNumbers, router: Router) -> Ask:
    """The function that answers a group's rows. ``example`` has the numbers of one of them."""
    solute = named.solute(system.solute)
    solvent = (
        named.medium(system.solvent)
        if system.solvent
        else Medium.pure(named.compound(system.solute))
    )
    if example.T is None:
        raise InputError("the temperature is blank")
    second = _second_solvent(system, example.solvent2_amount)
    in_solvent = solute in solvent.components
    if in_solvent and solvent.is_pure and second is None:
        kind = _kind_of_pure(system, example.solute_amount)
    else:
        kind = _kind(system, example.solute_amount, in_solvent, router.method)

    def ask(numbers: RowNumbers) -> Estimate:
        T, P, viscosity, share, second_share = numbers
        conditions, medium = read_conditions(T, P, viscosity, None), solvent
        if second:
            amount = _amount("x_solvent2", second_share, system.solvent2_measure)
            medium = _with_second(solvent, second, amount)
        if kind == "dilute":
            return router.dilute(solute, medium, conditions)
        if share is None:
            return router.tracer(named.compound(system.solute), medium, conditions)
        is_x = system.solute_measure is Measure.MOLE_FRACTION
        amount = _amount(
            "x_solute" if is_x else "the solute's amount", share, system.solute_measure
        )
        return _concentrated(kind, solute, amount, medium, router, conditions)

    return ask


def _amount(name: str, value: Values, measure: Measure) -> Amount:
    (fraction if measure in FRACTIONS else non_negative)(name, value)
    return Amount(value, measure)


def _with_second(solvent: Medium, second: Medium, amount: Amount) -> Medium:
    if solvent.components == second.components and solvent.is_pure:
        raise InputError("a compound is named twice in this row")
    if amount.measure is not Measure.MOLE_FRACTION or not (solvent.is_pure and second.is_pure):
        return mix([(second, amount)], solvent)
    shares = 1 - amount.value, amount.value
    medium = Medium.of(zip(solvent.components + second.components, shares, strict=True))
    return replace(medium, warnings=solvent.warnings + second.warnings)


def _concentrated(
    kind: str, solute: Solute, amount: Amount, solvent: Medium, router: Router, asked: Conditions
) -> Estimate:
    if isinstance(solute, Macromolecule):
        _require_nearly_dilute(solute, amount, solvent)
        estimate = router.dilute(solute, solvent, asked)
        note = Notice(
            f"this is D at infinite dilution: we have no term for the amount of {solute.name}"
        )
        return replace(estimate, notices=[*estimate.notices, note])
    if solute in solvent.components and not solvent.label:
        raise InputError("a compound is named twice in this row")
    medium = with_solute(solute, Typed(amount), solvent)
    if kind == "tracer":
        return router.tracer(solute, medium, asked)
    if len(medium.components) == 2 or (solute in medium.dissolved and router.method in OURS):
        return router.mutual(medium, asked)
    return _main_coefficient(solute, medium, router, asked)


def _main_coefficient(
    solute: Compound, medium: Medium, router: Router, asked: Conditions
) -> Estimate:
    """D11 of the Fick matrix in which the first solvent is the dependent component."""
    first, *solvents = medium.shares.items()
    components, fractions = zip(first, *solvents[::-1], strict=True)
    medium = replace(medium, components=components, fractions=fractions)
    matrix = router.fick_matrix(medium, asked, "volume")
    count = "three" if len(components) == 3 else len(components)
    note = Notice(f"{count} components have a Fick matrix: this is its D11, in the volume frame")
    D11 = {part: getattr(matrix, part)[..., 0, 0] for part in ("value", "low", "high")}
    shared = {part: getattr(matrix, part) for part in ("method", "title", "inputs")}
    return Estimate(**D11, **shared, T=asked.T, solute=solute, notices=[note, *matrix.notices])


def _require_nearly_dilute(solute: Macromolecule, amount: Amount, solvent: Medium) -> None:
    mass = solute.molar_mass or float("inf")  # A particle's is unknown.
    by_mass = {
        Measure.MOLE_FRACTION: mass / solvent.molar_mass,
        Measure.MOLARITY: mass / _DENSITY,
        Measure.MOLALITY: mass,
        Measure.MASS_CONCENTRATION: 1 / _DENSITY,
    }
    require(
        amount.value <= _NEARLY_DILUTE / by_mass.get(amount.measure, 1.0),
        f"we answer for {solute.name} only up to about {100 * _NEARLY_DILUTE:g} wt% (a particle's "
        "amount must be by mass or volume); leave the amount blank for D at infinite dilution",
        MethodError,
    )


def _second_solvent(system: System, share: float | None) -> Medium | None:
    if is_blank(system.solvent2):
        if share:
            raise InputError("x_solvent2 is given, but solvent2 is blank")
        return None
    if share is None:
        raise InputError("solvent2 is given, but its amount x_solvent2 is blank")
    return named.medium(system.solvent2) if share else None


def _typed_kind(typed: str) -> str:
    kind = "" if is_blank(typed) else _KINDS.get("".join(filter(str.isalnum, typed.lower())))
    if kind is None:
        raise InputError(f"kind must be dilute, self, mutual, tracer or blank, not {typed!r:.40}")
    return kind


def _kind_of_pure(system: System, share: float | None) -> str:
    """Self-diffusion is a liquid dilute in itself."""
    is_whole = share == 1 and system.solute_measure in FRACTIONS
    if _typed_kind(system.kind) == "mutual" or (share and not is_whole):
        raise InputError("a mixture needs a solvent other than the solute")
    return "dilute"


def _kind(system: System, share: float | None, in_solvent: bool, method: str) -> str:
    """One of dilute, mutual and tracer. A tracer needs no amount if the solvent's text has it."""
    kind = _typed_kind(system.kind)
    if kind == "self":
        raise InputError("kind is self, but the solvent is not the solute; is tracer meant?")
    if share is None:
        if kind == "mutual" or (kind == "tracer" and not in_solvent):
            raise InputError(f"{kind} diffusion needs x_solute or c_solute, and both are blank")
        return kind or "dilute"
    if share == 0 and (kind == "dilute" or _is_for_dilute(method)):
        return "dilute"
    if kind == "dilute":
        raise InputError("kind is dilute, but x_solute or c_solute is not 0")
    return kind or "mutual"


@lru_cache(maxsize=64)
def _is_for_dilute(method: str) -> bool:
    kinds = ("dilute", "metal", "mixed-solvent")
    return method in OURS or any(method in methods_for(kind) for kind in kinds)  # type: ignore[arg-type]
