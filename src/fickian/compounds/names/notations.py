"""Formulas as other programs write them: Na[+1], Ca_2+, SO_4^{2-}, Fe(III), CO2(aq) and OH•."""

import re

from fickian.compounds.compound import Compound
from fickian.compounds.names import by_formula, by_name, complexes, condensed, further, salts, table
from fickian.compounds.names.formulas import ELEMENTS
from fickian.errors import CompoundError

_PHASE = r"^dissolved |(?: ?[(\[](?:aq\.?|AQ|aqueous|l|g|0)[)\]]|[ ,_]?aq|@)$"
_MARKUP = r"</?sub>|</sup>|[{}$]|_(?=\{?\d+\}?(?![\d+-]))"
_CHARGE = r"(?:\[(\d?[+-]|[+-]\d|\+{2,4}|-{2,4})\]|(?:[_/]|<sup>)(\d?[+-]|[+-]\d)|\(([+-]\d)\))$"
_OXIDATION_STATE = r"([A-Za-z]+) ?\((I|II|III|IV|V|VI|VII)\)(?: ion)?"
_NUMERALS = ("I", "II", "III", "IV", "V", "VI", "VII")
_RADICAL = r"^[•·∙⋅*.]|\^?[•·∙⋅*.](?=[+-]?$)|(?<=[+-])[•·∙⋅*.]$|[ (]rad(?:ical)?\)?$"


def read(text: str) -> Compound | None:
    formula = re.sub(_PHASE, "", text)
    if radical := _radical(formula):
        return radical
    if match := re.fullmatch(_OXIDATION_STATE, formula):
        return _metal_ion(match[1], _NUMERALS.index(match[2]) + 1)
    formula = re.sub(_MARKUP, "", formula)
    formula = re.sub(_CHARGE, lambda match: f"^{match[match.lastindex or 0]}", formula)
    if formula == text or not formula:
        return None
    for read_plain in (by_formula.read_known, complexes.read, salts.read):
        if compound := read_plain(formula):
            return compound
    return by_formula.strictly(formula) if by_formula.hill_readings(formula) else None


def _radical(text: str) -> Compound | None:
    formula = re.sub(_RADICAL, "", text)
    readings = by_formula.hill_readings(formula) if formula and formula != text else []
    if not readings:
        return None
    if mol := condensed.structure_of(formula, readings, unpaired=1):
        return Compound.from_mol(mol).or_named(text)
    entries = [
        entry
        for entry in (*table.entries(), *table.entries(table.FURTHER))
        if entry.formula in readings and Compound.from_entry(entry).is_radical
    ]
    if len(entries) > 1:
        names = " or ".join(entry.name for entry in entries)
        raise CompoundError(f"{text!r} can be {names}: give the name or a SMILES")
    return further.from_entry(entries[0]) if entries else None


def _metal_ion(word: str, charge: int) -> Compound | None:
    """Cr(VI) and As(III) are oxyanions, so only a cation of our table is taken."""
    element = by_name.read(word) if word not in ELEMENTS else None
    entries = by_formula.known_with_formula(f"{element.formula if element else word}+{charge}")
    if len(entries) != 1 and word in ELEMENTS:  # Or As(III) would pass for the formula AsI3.
        raise CompoundError(
            f"{word}({_NUMERALS[charge - 1]}) is an oxidation state, not one species: give the "
            "formula of its ion or acid, such as CrO4-2 or H3AsO3"
        )
    return Compound.from_entry(entries[0]) if len(entries) == 1 else None
