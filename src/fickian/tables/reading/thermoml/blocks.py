"""One block of ThermoML data as rows of a table: who diffuses, in what, and in which state."""

import math
from collections.abc import Iterator, Sequence
from functools import lru_cache
from typing import Any
from xml.etree.ElementTree import Element

from fickian.compounds.constants import constants
from fickian.tables.reading.thermoml import conditions
from fickian.tables.reading.thermoml.compositions import MEASURES, Amount, mole_fractions
from fickian.tables.reading.thermoml.conditions import Condition, is_liquid
from fickian.tables.reading.thermoml.documents import text
from fickian.tables.reading.thermoml.substances import Substance, Substances

_LABELS = {
    "Binary diffusion coefficient, m2/s": "binary",
    "Self diffusion coefficient, m2/s": "self",
    "Tracer diffusion coefficient, m2/s": "tracer",
}
_ROLES = ("solute", "solvent", "solvent2")
_TOO_FAST = 1e-6  # No liquid's D reaches this in m²/s.
_RESCALED = "tracer values are stored in 1e-9 m²/s under a label that says m²/s: they are rescaled"
_SUPERCRITICAL = "some points are labelled liquid but are past the solvent's critical temperature"
_UNKNOWN = "some points have no composition that converts to mole fractions: x_solute is blank"

#: A row by its columns, which is empty if the block is left out; and the notes on it.
Point = tuple[dict[str, Any], list[str]]


def points(block: Element, substances: Substances) -> Iterator[Point]:
    for element in block.iterfind("Property"):
        if label := _LABELS.get(text(element, ".//ePropName")):
            series = _Series(block, element, label, substances)
            if reason := series.reason_to_leave_out():
                yield {}, [f"a block is left out: {reason}"]
            else:
                yield from series.points()


class _Series:
    """The values of one diffusion coefficient in a block."""

    def __init__(
        self, block: Element, element: Element, label: str, substances: Substances
    ) -> None:
        self._element, self._label = element, label
        self._D = conditions.described(element, substances)
        self._values = list(conditions.values(block, element, substances))
        self._phases = [conditions.phase_of(phase) for phase in block.iterfind("PhaseID")]
        self._phase = self._D.phase or next(
            filter(is_liquid, self._phases), "".join(self._phases[:1])
        )
        self._listed = [substances.named_by(each) for each in block.iterfind("Component")]
        self._solvent, self._notes = self._D.solvent, list[str]()
        for auxiliary in block.iterfind("AuxiliarySubstance"):
            self._add(auxiliary, substances.named_by(auxiliary))
        self._components = [*filter(None, dict.fromkeys([*self._listed, *self._solvent]))]
        self._composition = lru_cache(maxsize=64)(self._composition_of)

    def reason_to_leave_out(self) -> str:
        if not is_liquid(self._phase):
            return f"its phase is no liquid ({self._phase})"
        if not conditions.is_direct(self._element):
            return f"it is not D itself ({text(self._element, 'ePresentation')})"
        if not self._listed or None in self._listed:
            return "one of its components is not among the file's compounds"
        if len(self._components) > len(_ROLES):
            return "it has more than three components"
        return "" if self._values else "it gives an equation or limits, but no values"

    def points(self) -> Iterator[Point]:
        is_scaled = self._label == "tracer" and any(D > _TOO_FAST for D, _ in self._values)
        origin, remarks = self._origin()
        shared = [_RESCALED] * is_scaled + remarks + self._notes
        for D, stated in self._values:
            row, notes = self._point(stated)
            value = D * 1e-9 if is_scaled else D
            yield (
                row | {"D_m2_s": value, "property": self._label, "D_origin": origin},
                shared + notes,
            )

    def _add(self, auxiliary: Element, substance: Substance | None) -> None:
        role = (text(auxiliary, "eFunction") or text(auxiliary, "sFunction")).lower()
        if not is_liquid(conditions.phase_of(auxiliary)):
            return
        if substance is None:
            self._listed.append(None)
        elif "solvent" in role:
            self._solvent = (*self._solvent, substance)
        else:
            self._notes.append(
                f"the liquid also holds {substance.name} ({role}), which is left out"
            )

    def _origin(self) -> tuple[str, list[str]]:
        if (prediction := self._element.find(".//Prediction")) is not None:
            how = text(prediction, "ePredictionType") or "no method named"
            return "predicted", [f"D_m2_s is not measured, but predicted ({how})"]
        if self._element.find(".//CriticalEvaluation") is not None:
            return "evaluated", ["D_m2_s is not measured, but evaluated from other data"]
        return "measured", []

    def _point(self, stated: Sequence[Condition]) -> Point:
        # A block's only liquid may be called a liquid in one place and a solution in another.
        is_only_liquid = sum(map(is_liquid, self._phases)) < 2
        synonyms = [c.phase for c in stated if is_only_liquid and is_liquid(c.phase)]
        T, P, amounts, notes = conditions.state(stated, ["", self._phase, *synonyms], self._solvent)
        row, x, remarks = self._composition(
            tuple(amount for amount in amounts if amount.substance in self._components)
        )
        is_fluid = sum(x[substance] for substance in x if _is_supercritical(substance, T)) > 0.9
        is_mislabelled = is_fluid and not self._phase.startswith("Fluid")
        state = {"T_K": T, "P_Pa": P, "state": "supercritical" if is_fluid else "liquid"}
        return row | state, notes + [_SUPERCRITICAL] * is_mislabelled + remarks

    def _composition_of(
        self, amounts: tuple[Amount, ...]
    ) -> tuple[dict[str, Any], dict[Substance, float], list[str]]:
        """The row's compounds, amounts and kind; the mole fractions; and notes."""
        solute, notes = self._solute(amounts)
        if len(self._components) > 1 and all(amount.is_of_solvent for amount in amounts):
            is_dilute = text(self._element, "eStandardState").startswith("Infinite dilution")
            if not is_dilute and self._listed == [solute]:
                notes.append("the file gives no amount of the solute, which is taken as dilute")
            if is_dilute or self._listed == [solute]:
                amounts = (*amounts, Amount("Mole fraction", solute, 0.0))
        x = mole_fractions(amounts, self._components, solute)
        if self._label == "binary" and len(x) == 2 and x[solute] == 1:
            solute = next(substance for substance in x if substance is not solute)
        rest = [substance for substance in x if substance is not solute]
        kind = "mutual" if self._label == "binary" else "tracer"
        kind = {0.0: "dilute", 1.0: "self"}.get(x[solute], kind)
        row: dict[str, Any] = {"x_solute": x[solute], "kind": kind}
        for role, substance in zip(
            _ROLES, [solute, *([solute] if kind == "self" else rest)], strict=False
        ):
            smiles = substance.compound.smiles if substance.compound else ""
            row |= {role: substance.name, f"{role}_smiles": smiles}
        if "solvent2" in row:
            row["x_solvent2"] = round(x[rest[1]] / (1 - x[solute]), 12)
        if math.isnan(x[solute]):
            row["c_solute"] = _as_text(amounts, solute) if len(x) == 2 else ""
            notes += [_UNKNOWN] * (not row["c_solute"])
        return row, x, notes

    def _solute(self, amounts: Sequence[Amount]) -> tuple[Substance, list[str]]:
        """The component that D is of, and a note if that is a guess which matters."""
        if self._D.substance in self._components:
            return self._D.substance, []
        solvents = {*self._solvent, *(s for amount in amounts for s in amount.solvent)}
        solvents |= {amount.substance for amount in amounts if amount.is_of_solvent}
        candidates = [c for c in self._components if c not in solvents] or self._components
        by_absence = sorted(amounts, key=lambda amount: amount.value != 0)
        told = [amount for amount in by_absence if amount.substance in candidates]
        solute = told[0].substance if told else candidates[0]
        if self._label == "binary" or len(candidates) == 1 or (told and told[0].value == 0):
            return solute, []
        return solute, [f"the file does not say which component D is of: {solute.name} is taken"]


def _as_text(amounts: Sequence[Amount], solute: Substance) -> str:
    """An amount that we cannot convert here, for the column c_solute."""
    if len(amounts) != 1 or amounts[0].substance is not solute:
        return ""
    unit = MEASURES[amounts[0].measure].unit
    return unit and f"{amounts[0].value:.12g} {unit}"


def _is_supercritical(substance: Substance, T: float) -> bool:
    critical = constants(substance.compound).critical_temperature if substance.compound else None
    return critical is not None and critical <= T
