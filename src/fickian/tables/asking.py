"""Which question a row of a table asks."""

from collections.abc import Callable
from functools import lru_cache
from typing import Any, TypeAlias

from fickian._base.checks import fraction
from fickian._base.provenance import Notice
from fickian._base.types import Values
from fickian.compounds.compound import Compound
from fickian.errors import InputError
from fickian.estimation.conditions import Conditions, read_conditions
from fickian.estimation.estimate import Estimate
from fickian.estimation.registry import methods_for
from fickian.estimation.routing import Router
from fickian.media.medium import Medium
from fickian.tables.questions import RowNumbers, System
from fickian.tables.reading import cells
from fickian.tables.reading.cells import is_blank

Ask: TypeAlias = Callable[[RowNumbers], Estimate]
_KINDS = {
    "": "", "dilute": "dilute", "infinitedilution": "dilute", "self": "self",
    "selfdiffusion": "self", "mutual": "mutual", "tracer": "tracer",
}  # fmt: skip


def asker(system: System, example: RowNumbers, router: Router) -> Ask:
    """The function that answers a group's rows. ``example`` has the numbers of one of them."""
    solute = cells.solute(system.solute)
    solvent = cells.solute(system.solvent) if system.solvent else solute
    if example.T is None:
        raise InputError("the temperature is blank")
    second = _second_solvent(system, example.x_solvent2)
    is_pure = solute == solvent and second is None
    kind = _kind(system.kind, example.x_solute, is_pure, router.method)

    def ask(numbers: RowNumbers) -> Estimate:
        T, P, viscosity, x, x2 = numbers
        asked = read_conditions(T, P, viscosity, None)
        if kind == "dilute" and second is None:
            return router.dilute(solute, Medium.pure(solvent), asked)
        solvents = [(solvent, 1 - x2), (second, x2)] if second else [(solvent, 1.0)]
        return _in_mixture(kind, solute, x, solvents, asked, router)

    return ask


def _in_mixture(
    kind: str,
    solute: Compound,
    x: Values,
    solvents: list[tuple[Compound, Any]],
    asked: Conditions,
    router: Router,
) -> Estimate:
    fraction("x_solvent2", solvents[-1][1])
    if len(dict(solvents)) < len(solvents) or (kind != "dilute" and solute in dict(solvents)):
        raise InputError("a compound is named twice in this row")
    if kind == "dilute":
        return router.dilute(solute, Medium.of(solvents), asked)
    fraction("x_solute", x)
    rest = [(compound, (1 - x) * share) for compound, share in solvents]
    if kind == "tracer":
        return router.tracer(solute, Medium.of([(solute, x), *rest]), asked)
    if len(solvents) == 1:
        return router.mutual(Medium.of([(solute, x), *rest]), asked)
    matrix = router.fick_matrix(Medium.of([(solute, x), *rest[::-1]]), asked, "volume")
    note = Notice("three components have a Fick matrix: this is its D11, in the volume frame")
    D11 = {part: getattr(matrix, part)[..., 0, 0] for part in ("value", "low", "high")}
    shared = {part: getattr(matrix, part) for part in ("method", "title", "inputs")}
    return Estimate(**D11, **shared, T=asked.T, solute=solute, notices=[note, *matrix.notices])


def _second_solvent(system: System, share: float | None) -> Compound | None:
    if is_blank(system.solvent2):
        if share:
            raise InputError("x_solvent2 is given, but solvent2 is blank")
        return None
    if share is None:
        raise InputError("solvent2 is given, but its mole fraction x_solvent2 is blank")
    return cells.solute(system.solvent2) if share else None


def _kind(typed: str, x: float | None, is_pure: bool, method: str) -> str:
    """One of dilute, mutual and tracer; self-diffusion is a liquid dilute in itself."""
    kind = "" if is_blank(typed) else _KINDS.get("".join(filter(str.isalnum, typed.lower())))
    if kind is None:
        raise InputError(f"kind must be dilute, self, mutual, tracer or blank, not {typed!r:.40}")
    if is_pure:
        if kind == "mutual" or x not in (None, 0, 1):
            raise InputError("a mixture needs a solvent other than the solute")
        return "dilute"
    if kind == "self":
        raise InputError("kind is self, but the solvent is not the solute; is tracer meant?")
    if x is None:
        if kind in ("mutual", "tracer"):
            raise InputError(f"{kind} diffusion needs the mole fraction x_solute, which is blank")
        return "dilute"
    if x == 0 and (kind == "dilute" or _is_for_dilute(method)):
        return "dilute"
    if kind == "dilute":
        raise InputError("kind is dilute, but x_solute is not 0")
    return kind or "mutual"


@lru_cache(maxsize=64)
def _is_for_dilute(method: str) -> bool:
    kinds = ("dilute", "metal", "mixed-solvent")
    return method == "recommended" or any(method in methods_for(kind) for kind in kinds)  # type: ignore[arg-type]
