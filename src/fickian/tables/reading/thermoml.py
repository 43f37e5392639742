"""Diffusion data from ThermoML, the IUPAC format in which journals deposit measurements."""

import math
import os
import warnings
from collections.abc import Iterator
from pathlib import Path
from typing import Any, BinaryIO, NamedTuple
from xml.etree.ElementTree import Element, ParseError

import pandas as pd
from defusedxml import DefusedXmlException, ElementTree

from fickian._base.files import reading
from fickian.compounds.compound import Compound
from fickian.compounds.constants import constants
from fickian.compounds.identify import identify
from fickian.errors import CompoundError, FileError
from fickian.tables.reading import limits
from fickian.tables.reading.compositions import Amount, mole_fractions

_PROPERTIES = {
    "Binary diffusion coefficient, m2/s": "binary",
    "Self diffusion coefficient, m2/s": "self",
    "Tracer diffusion coefficient, m2/s": "tracer",
}
_ROLES = ("solute", "solvent", "solvent2")
_NUMBERS = ("x_solute", "x_solvent2", "T_K", "P_Pa", "D_m2_s")
_TEXTS = ("kind", "state", "property", "doi", "note")
_COLUMNS = (*(f"{role}{end}" for role in _ROLES for end in ("", "_smiles")), *_NUMBERS, *_TEXTS)
# No liquid's D reaches this in m²/s.
_TOO_FAST = 1e-6
_RESCALED = "tracer values are stored in 1e-9 m²/s under a label that says m²/s: they are rescaled"
_SUPERCRITICAL = "some points are labelled liquid but are past the solvent's critical temperature"
_UNKNOWN = "some points have no composition that converts to mole fractions: x_solute is blank"


class _Substance(NamedTuple):
    name: str
    compound: Compound | None


def read_thermoml(path: str | os.PathLike[str]) -> pd.DataFrame:
    """The binary, self and tracer diffusion points of a ThermoML file, one to a row.

    The columns are those of ``predict_table`` with the measured ``D_m2_s``, and ``state`` (liquid
    or supercritical), ``property`` (the file's label), ``doi`` and ``note``. What was repaired
    or left out is reported as a ``UserWarning``.
    """
    with reading(path), Path(path).open("rb") as file:
        frame, notes = load(file)
    for note in notes:
        warnings.warn(note, stacklevel=2)
    return frame


def load(file: BinaryIO) -> tuple[pd.DataFrame, list[str]]:
    """The points, and the warnings about them."""
    root = _parse(file)
    substances = {_key(listed): _substance(listed) for listed in root.iterfind("Compound")}
    notes: list[str] = []
    blocks = root.iterfind("PureOrMixtureData")
    rows = [row for block in blocks for row in _block(block, substances, notes)]
    if not rows:
        raise FileError("; ".join(["it holds no diffusion coefficients of liquids", *notes]))
    frame = pd.DataFrame(rows).assign(doi=_text(root, "Citation/sDOI")).reindex(columns=_COLUMNS)
    texts = [name for name in _COLUMNS if name not in _NUMBERS]
    frame[texts] = frame[texts].astype(object).where(frame[texts].notna(), "")
    notes += [note for row in rows for note in row["note"].split(" | ") if note]
    return frame, list(dict.fromkeys(notes))


def _parse(file: BinaryIO) -> Element:
    if file.seek(0, 2) > limits.XML_BYTES:
        raise FileError(f"an XML file may have {limits.XML_BYTES // 10**6} MB")
    file.seek(0)
    try:
        root: Element = ElementTree.parse(file, forbid_dtd=True).getroot()
    except DefusedXmlException:
        raise FileError("it has a DOCTYPE, entities or external references; remove them") from None
    except (ParseError, LookupError, ValueError) as error:
        raise FileError(f"it is not well-formed XML ({error})") from None
    for element in root.iter():
        element.tag = element.tag.rpartition("}")[2]
    if root.tag != "DataReport":
        raise FileError("it is XML but not ThermoML; save a table as CSV or xlsx")
    return root


def _substance(element: Element) -> _Substance:
    name = _text(element, "sCommonName") or _text(element, "sIUPACName")
    inchi = _text(element, "sStandardInChI")
    try:
        compound = identify(inchi or name)
    except CompoundError:
        return _Substance(name or inchi, None)
    return _Substance(name or compound.name, compound)


def _block(
    block: Element, substances: dict[str, _Substance], notes: list[str]
) -> Iterator[dict[str, Any]]:
    for described in block.iterfind("Property"):
        label = _PROPERTIES.get(_text(described, ".//ePropName"))
        if label is None:
            continue
        phase, form = _text(described, ".//ePropPhase"), _text(described, "ePresentation")
        if phase.startswith(("Gas", "Crystal", "Glass")) or form not in ("", "Direct value, X"):
            notes.append(f"a block is left out, as it is not plain D in a liquid ({phase}; {form})")
            continue
        keys = [_key(component) for component in block.iterfind("Component")]
        if not keys or len(keys) > len(_ROLES) or not substances.keys() >= set(keys):
            notes.append("a block is left out: it has unlisted, or more than three, components")
            continue
        points = list(_points(block, _text(described, "nPropNumber")))
        rescale = label == "tracer" and any(D > _TOO_FAST for D, _ in points)
        for D, conditions in points:
            row = _row(described, label, {key: substances[key] for key in keys}, conditions)
            row["note"] = " | ".join([_RESCALED] * rescale + row["note"])
            yield row | {"D_m2_s": D * 1e-9 if rescale else D, "property": label}


def _points(block: Element, number: str) -> Iterator[tuple[float, list[Amount]]]:
    fixed = [
        _amount(element, _number(element, "nConstraintValue"))
        for element in block.iterfind("Constraint")
    ]
    variables = {_text(element, "nVarNumber"): element for element in block.iterfind("Variable")}
    for point in block.iterfind("NumValues"):
        values = {_text(entry, "nVarNumber"): entry for entry in point.iterfind("VariableValue")}
        if not values.keys() <= variables.keys():
            raise FileError("a point has a variable that its block does not declare")
        varied = [
            _amount(variables[key], _number(entry, "nVarValue")) for key, entry in values.items()
        ]
        for value in point.iterfind("PropertyValue"):
            # A value may be given only as a limit, which is no measurement.
            if _text(value, "nPropNumber") == number and value.find("nPropValue") is not None:
                yield _number(value, "nPropValue"), fixed + varied


def _row(
    described: Element, label: str, substances: dict[str, _Substance], conditions: list[Amount]
) -> dict[str, Any]:
    amounts = [amount for amount in conditions if amount.key in substances]
    solvents = [_key_of(number) for number in described.iterfind("Solvent/RegNum")]
    masses = {
        key: substance.compound.molar_mass if substance.compound else math.nan
        for key, substance in substances.items()
    }
    x = mole_fractions(amounts, masses, solvents)
    named = _key(described.find("Property-MethodID"))
    candidates = [named, *(key for key in substances if solvents and key not in solvents)]
    solute = next(key for key in (*candidates, *(a.key for a in amounts), *substances) if key in x)
    if label == "binary" and len(x) == 2 and x[solute] == 1:
        solute = next(key for key in x if key != solute)
    rest = [key for key in substances if key != solute]
    kind = "mutual" if label == "binary" else "tracer"
    kind = {0.0: "dilute", 1.0: "self"}.get(x[solute], kind)
    order = [solute, solute] if kind == "self" else [solute, *rest]
    state = {amount.measure: amount.value for amount in conditions}
    T, P = state.get("Temperature, K", math.nan), 1e3 * state.get("Pressure, kPa", math.nan)
    row: dict[str, Any] = {"x_solute": x[solute], "T_K": T, "P_Pa": P, "kind": kind}
    for role, key in zip(_ROLES, order, strict=False):
        name, compound = substances[key]
        row |= {role: name, f"{role}_smiles": compound.smiles if compound else ""}
    if len(order) == len(_ROLES):
        row["x_solvent2"] = round(x[rest[1]] / (1 - x[solute]), 12)
    is_fluid = sum(x[key] for key, each in substances.items() if _is_supercritical(each, T)) > 0.9
    notes = [_SUPERCRITICAL] * is_fluid + [_UNKNOWN] * math.isnan(x[solute])
    return row | {"state": "supercritical" if is_fluid else "liquid", "note": notes}


def _is_supercritical(substance: _Substance, T: float) -> bool:
    critical = constants(substance.compound).critical_temperature if substance.compound else None
    return critical is not None and critical <= T


def _amount(element: Element, value: float) -> Amount:
    identity = element.find("VariableID" if element.tag == "Variable" else "ConstraintID")
    if identity is None:
        raise FileError(f"a {element.tag} does not say what it is")
    measure = _text(identity, "VariableType/*") or _text(identity, "ConstraintType/*")
    return Amount(measure, _key(identity), value)


def _key(element: Element | None) -> str:
    """The compound that an element refers to, by registry number or by index."""
    if element is None:
        return ""
    number = element.find("RegNum")
    return _text(element, "nCompIndex") if number is None else _key_of(number)


def _key_of(number: Element) -> str:
    return _text(number, "nOrgNum") or _text(number, "nCASRNum")


def _text(element: Element, path: str) -> str:
    return (element.findtext(path) or "").strip()


def _number(element: Element, name: str) -> float:
    try:
        if math.isfinite(value := float(_text(element, name))):
            return value
    except ValueError:
        pass
    raise FileError(f"{name} is {_text(element, name)!r:.40}, which is not a number")
