"""Limiting conductances of ions in water at 25 °C, from the tables that come with chemicals."""

import csv
import re
from collections.abc import Iterator
from functools import cache

from fickian._base.provenance import Property
from fickian.compounds.compound import Compound
from fickian.compounds.names.catalogue import chemicals_folder
from fickian.compounds.names.formulas import count_elements, hill_formula
from fickian.compounds.names.table import by_formula, by_smiles

UNIT = "S·m²/mol"
_CRC, _MARCUS = "CRC conductivity infinite dilution", "Marcus Ion Conductivities"
_CHARGE = re.compile(r"(.+?)([+-])(\d?)")
#: Ions whose formula does not settle their structure, by their names in the tables.
ORGANIC = {
    "Me4N+": "C[N+](C)(C)C",
    "Et4N+": "CC[N+](CC)(CC)CC",
    "Pr4N+": "CCC[N+](CCC)(CCC)CCC",
    "Bu4N+": "CCCC[N+](CCCC)(CCCC)CCCC",
    "Pe4N+": "CCCCC[N+](CCCCC)(CCCCC)CCCCC",
    "CH3CO2-": "CC(=O)[O-]",
    "C2H5CO2-": "CCC(=O)[O-]",
    "PhCO2-": "O=C([O-])c1ccccc1",
    "PhSO3-": "O=S(=O)([O-])c1ccccc1",
    "BPh4-": "c1ccc([B-](c2ccccc2)(c2ccccc2)c2ccccc2)cc1",
    "Ph4P+": "c1ccc([P+](c2ccccc2)(c2ccccc2)c2ccccc2)cc1",
    "Ph4As+": "c1ccc([As+](c2ccccc2)(c2ccccc2)c2ccccc2)cc1",
    "C6H2(NO2)3O-": "O=[N+]([O-])c1cc([N+](=O)[O-])c([O-])c([N+](=O)[O-])c1",
}


def conductance(ion: Compound) -> Property | None:
    """Per equivalent, or None if no table has the ion."""
    keys = (key for form in (ion, ion.protonated()) for key in _keys(form))
    return next((_table()[key] for key in keys if key in _table()), None)


def _keys(ion: Compound) -> tuple[str, ...]:
    """A formula stands for the everyday ion: peroxynitrite must not get nitrate's value."""
    is_rare_isomer = ion.formula in by_formula() and ion.smiles not in by_smiles()
    return (ion.smiles,) if is_rare_isomer else (ion.smiles, ion.formula)


@cache
def _table() -> dict[str, Property]:
    """By SMILES for the organic ions, and by formula for the rest. The CRC's value comes first."""
    table: dict[str, Property] = {}
    for name, value, source in _entries():
        if key := ORGANIC.get(name) or _formula(name):
            table.setdefault(key, Property(value, UNIT, f"{source}, in the chemicals package"))
    return table


def _entries() -> Iterator[tuple[str, float, str]]:
    for _, name, value, *_ in _rows(_CRC):
        yield name, float(value), "the CRC Handbook"
    for _, name, charge, molar, *_ in _rows(_MARCUS):
        yield name, float(molar) * 1e-4 / abs(int(charge)), "Marcus's table"


def _rows(name: str) -> list[list[str]]:
    text = (chemicals_folder() / "Electrolytes" / f"{name}.tsv").read_text(encoding="utf-8")
    return list(csv.reader(text.splitlines()[1:], delimiter="\t"))


def _formula(name: str) -> str | None:
    match = _CHARGE.fullmatch(name)
    if not match or not (atoms := hill_formula(match[1])):
        return None
    elements = count_elements(atoms)
    has_isomers = elements.get("C", 0) > 1 and "H" in elements
    return None if has_isomers else f"{atoms}{match[2]}{match[3]}"
