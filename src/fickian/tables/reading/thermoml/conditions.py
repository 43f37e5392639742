"""The state of a ThermoML point: its temperature, its pressure and what the liquid holds."""

import math
import re
from collections.abc import Iterator, Sequence
from statistics import fmean
from typing import NamedTuple
from xml.etree.ElementTree import Element

from fickian._base.constants import ATMOSPHERE
from fickian.errors import FileError
from fickian.tables.reading.thermoml.compositions import MEASURES, Amount
from fickian.tables.reading.thermoml.documents import number, text
from fickian.tables.reading.thermoml.substances import Substance, Substances

_LIQUID = re.compile(r"(?i)(?!.*(?:crystal|solid|glass))(?:.*(?:liquid|solution)|fluid)|$")
# The ends of a run, as in a diaphragm cell, and the measure of which they are the ends.
_END = re.compile(r"(?:Initial|Final|Upper|Lower) (.*?)(?: of solute)?(,.*)?")
_DENSITIES = ("Mass density", "Amount density", "Molar volume", "Specific volume")
# The elements that say what a condition is, with the path to its name; and those for its phase.
_IDENTITIES = {
    "ConstraintID": "ConstraintType/*",
    "VariableID": "VariableType/*",
    "Property-MethodID": ".//ePropName",
}
_PHASES = ("ConstraintPhaseID", "VarPhaseID", "PropPhaseID")


class Condition(NamedTuple):
    """A constraint, a variable or another property of the point, under ThermoML's name for it."""

    measure: str
    substance: Substance | None
    phase: str
    solvent: tuple[Substance, ...]
    value: float = math.nan


class State(NamedTuple):
    """T in K and P in Pa, or NaN."""

    T: float
    P: float
    amounts: tuple[Amount, ...]
    notes: list[str]


def is_liquid(phase: str) -> bool:
    """A liquid, a solution or a fluid; no phase at all counts too."""
    return bool(_LIQUID.match(phase))


def described(element: Element, substances: Substances) -> Condition:
    """What a Constraint, a Variable or a Property is."""
    identity = next((c for c in element if c.tag in _IDENTITIES), None)
    if identity is None:
        raise FileError(f"a {element.tag} does not say what it is")
    solvents = (s for named in element.iterfind("Solvent") for s in substances.all_named_by(named))
    return Condition(
        measure=text(identity, _IDENTITIES[identity.tag]),
        substance=substances.named_by(identity),
        phase=next((phase_of(child) for child in element if child.tag in _PHASES), ""),
        solvent=tuple(solvents),
    )


def phase_of(identity: Element) -> str:
    tags = ("ePhase", "ePropPhase", "eVarPhase", "eConstraintPhase", "sPhaseDescription")
    return next(filter(None, (text(identity, tag) for tag in tags)), "")


def is_direct(element: Element) -> bool:
    """Whether a property is given as itself, not as a difference or a ratio."""
    return (text(element, "ePresentation") or "Direct").startswith(("Direct", "Mean"))


def values(
    block: Element, wanted: Element, substances: Substances
) -> Iterator[tuple[float, list[Condition]]]:
    """Each value of the ``wanted`` property, with the conditions of its point."""
    fixed = [
        described(constraint, substances)._replace(value=number(constraint, "nConstraintValue"))
        for constraint in block.iterfind("Constraint")
    ]
    variables = {
        text(v, "nVarNumber"): described(v, substances) for v in block.iterfind("Variable")
    }
    properties = {
        text(each, "nPropNumber"): described(each, substances)
        for each in block.iterfind("Property")
        if is_direct(each)
    }
    for point in block.iterfind("NumValues"):
        varied = _numbered(point, "VariableValue", "nVar")
        if not varied.keys() <= variables.keys():
            raise FileError("a point has a variable that its block does not declare")
        measured = _numbered(point, "PropertyValue", "nProp")
        if (D := measured.get(text(wanted, "nPropNumber"))) is not None:
            conditions = [variables[key]._replace(value=value) for key, value in varied.items()]
            # A solubility or a vapour pressure may have been measured along with D.
            beside = [
                properties[key]._replace(value=measured[key])
                for key in properties
                if key in measured
            ]
            yield D, fixed + conditions + beside


def _numbered(point: Element, tag: str, prefix: str) -> dict[str, float]:
    """A value that is given only as a limit is no measurement, and is passed over."""
    return {
        text(entry, f"{prefix}Number"): number(entry, f"{prefix}Value")
        for entry in point.iterfind(tag)
        if entry.find(f"{prefix}Value") is not None
    }


def state(
    conditions: Sequence[Condition], phases: Sequence[str], solvent: tuple[Substance, ...]
) -> State:
    """``phases`` are the names that D's liquid goes by. ``solvent`` is the one named for D."""
    notes: list[str] = []
    conditions = _between_ends(conditions, notes)
    stated = {condition.measure: condition.value for condition in conditions}
    amounts = tuple(
        Amount(c.measure, c.substance, c.value, c.solvent or solvent)
        for c in conditions
        if c.measure in MEASURES and c.substance and c.phase in phases
    )
    if any(name.startswith(("pH", "Ionic strength")) for name in stated):
        notes.append("the file gives a pH or an ionic strength, which the row leaves out")
    return State(
        stated.get("Temperature, K", math.nan), _pressure(conditions, notes), amounts, notes
    )


def _between_ends(conditions: Sequence[Condition], notes: list[str]) -> list[Condition]:
    """The conditions, with the mean in place of an initial and a final, or upper and lower, one."""
    plain, ends = [], dict[Condition, list[float]]()
    for condition in conditions:
        if match := _END.fullmatch(condition.measure):
            measure = f"{match[1].capitalize()}{match[2] or ''}"
            ends.setdefault(condition._replace(measure=measure, value=0), []).append(
                condition.value
            )
        else:
            plain.append(condition)
    for condition, span in ends.items():
        if not any(condition[:2] == each[:2] for each in plain):
            plain.append(condition._replace(value=fmean(span)))
            which = "the mean of its ends" if len(span) > 1 else "that at one end"
            notes.append(f"the {condition.measure.partition(',')[0].lower()} of a run is {which}")
    return plain


def _pressure(conditions: Sequence[Condition], notes: list[str]) -> float:
    def kilopascals(*names: str) -> list[float]:
        return [c.value for c in conditions if c.measure.partition(",")[0] in names]

    if total := kilopascals("Pressure") or kilopascals("Vapor or sublimation pressure"):
        return 1e3 * total[0]
    if partial := 1e3 * sum(kilopascals("Partial pressure")):
        if partial > ATMOSPHERE:
            notes.append("the file gives only partial pressures: P_Pa is their sum")
            return partial
        notes.append("the file gives only partial pressures, below 1 atm: P_Pa is blank")
    elif any(condition.measure.startswith(_DENSITIES) for condition in conditions):
        notes.append("the file gives a density, but no pressure: a blank P_Pa means ambient")
    return math.nan
