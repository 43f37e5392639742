"""Complexes and ion pairs by formula: NaSO4-, FeOH+2, [CuCl4]2- or Ag(NH3)2+."""

import re
from collections.abc import Iterator
from functools import cache

from fickian.compounds.compound import Compound
from fickian.compounds.names import metals, table
from fickian.compounds.names.drawings import known_complex
from fickian.compounds.names.formulas import charge_readings
from fickian.compounds.names.molecules import is_metal, parse_smiles

_NEUTRAL_LIGANDS = {
    "NH3": "N", "H2O": "O", "en": "NCCN", "py": "c1ccncc1", "bpy": "c1ccc(-c2ccccn2)nc1",
    "bipy": "c1ccc(-c2ccccn2)nc1", "phen": "c1cnc2c(c1)ccc1cccnc12",
}  # fmt: skip
_MOST_LIGANDS = 8


def read(text: str) -> Compound | None:
    """Charged ones only: a neutral formula, such as CaSO4, is the salt."""
    readings = [
        (body, charge, compound)
        for body, charge in charge_readings(text)
        if charge and (compound := _complex(body.removeprefix("[").removesuffix("]"), charge))
    ]
    if not readings:
        return None
    body, charge, compound = readings[0]
    compound = compound.or_named(text)
    if len(readings) > 1:
        return compound.warned(f"{text!r} is read as {body} with a charge of {charge:+d}")
    return compound


def _complex(formula: str, charge: int) -> Compound | None:
    """The first split into a cation of our table and ligands that has this charge."""
    for symbol, cations in _centres().items():
        rest = formula.removeprefix(symbol)
        for ligands in _ligands(rest, _MOST_LIGANDS) if rest not in ("", formula) else ():
            for cation in cations:
                if cation.charge + sum(ligand.charge for ligand in ligands) == charge:
                    return _bound(cation, ligands)
    return None


def _bound(cation: Compound, ligands: list[Compound]) -> Compound:
    # Water of hydration is part of every ion's size already.
    mols = [ligand.mol for ligand in ligands if not ligand.is_water]
    return known_complex(Compound.from_mol(metals.bound(cation.mol, mols))) if mols else cation


def _ligands(text: str, room: int) -> Iterator[list[Compound]]:
    """Every way to read the text as at most ``room`` ligands."""
    if not text:
        yield []
        return
    for symbol, ligand in _ligand_symbols().items():
        # Only a single atom takes a count without brackets.
        bare = rf"{symbol}([2-8]?)" if re.fullmatch("[A-Z][a-z]?", symbol) else f"{symbol}()"
        match = symbol in text and re.match(rf"\({symbol}\)([2-8]?)|{bare}", text)
        if match and (count := int(match[1] or match[2] or 1)) <= room:
            for more in _ligands(text[match.end() :], room - count):
                yield [ligand] * count + more


@cache
def _centres() -> dict[str, list[Compound]]:
    centres: dict[str, list[Compound]] = {}
    for entry in table.entries():
        if match := re.fullmatch(r"([A-Z][a-z]?|O2U|OV)\+\d?", entry.formula):
            cation = Compound.from_entry(entry)
            if any(map(is_metal, cation.mol.GetAtoms())):
                symbol = {"O2U": "UO2", "OV": "VO"}.get(match[1], match[1])
                centres.setdefault(symbol, []).append(cation)
    return centres


@cache
def _ligand_symbols() -> dict[str, Compound]:
    anions = {
        word: Compound.from_entry(entry)
        for entry in table.entries()
        if "-" in entry.formula
        for word in entry.in_salts.split("|")
        if word.isalnum() and not word.islower()
    }
    neutral = {word: parse_smiles(smiles) for word, smiles in _NEUTRAL_LIGANDS.items()}
    return anions | {word: Compound.from_mol(mol) for word, mol in neutral.items()}
