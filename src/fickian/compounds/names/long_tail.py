"""Compounds from the chemicals package's records, guarded against their silent wrong answers.

Its synonyms come from PubChem's depositors, who file polymers under their monomers, mixtures
under one component, and any abbreviation under whatever they meant by it.
"""

import re
from dataclasses import replace
from difflib import SequenceMatcher

from fickian.compounds.compound import Compound
from fickian.compounds.names import catalogue, table
from fickian.compounds.names.formulas import hill_formula
from fickian.compounds.names.molecules import formula_of, parse_smiles
from fickian.compounds.names.smiles import read_structure
from fickian.compounds.names.spelling import fold, tidy
from fickian.errors import CompoundError

_LONGEST_ABBREVIATION = 4
# Depositors' typos are on record as synonyms too.
_TYPO = 0.9
_CODE = re.compile(r"[\d-]+$|unii-|ac1|mls\d|nsc\d|schembl|chembl|dtxsid|einecs|zinc\d|ctk\d")


def record_name(record: catalogue.Record) -> str:
    """The common name of a record, passing over catalogue numbers."""
    names = (record.names[1], record.names[0], record.smiles)
    return next(name for name in names if name and not _CODE.match(name.lower()))


def from_record(record: catalogue.Record, text: str) -> Compound:
    """The compound of a record that was found for the user's text."""
    if entry := table.by_inchikey().get(record.inchikey):
        return Compound.from_entry(entry)
    mol = parse_smiles(record.smiles)
    try:
        if mol is None or _atoms(formula_of(mol)) != _atoms(record.formula):
            raise CompoundError("the structure does not have the formula")
        compound = read_structure(mol, record.smiles)
    except CompoundError as error:
        raise CompoundError(
            f"the structure on record for {text!r} is not that of one molecule or salt: "
            "give a SMILES"
        ) from error
    if compound.name == compound.smiles:
        return replace(compound, name=record_name(record))
    return compound


def _atoms(formula: str) -> str | None:
    return hill_formula(re.split("[+-]", formula)[0].replace("D", "H", formula.count("Dy") - 1))


def read_rare_name(text: str) -> Compound | None:
    """The compound that the records give this name; None if there is none."""
    key = fold(text)
    if sum(character.isalpha() for character in key) < 2:
        return None
    for tier in range(len(catalogue.TIERS)):
        if records := catalogue.with_name(text, tier):
            return _choose(records, text)
    return None


def _choose(records: list[catalogue.Record], text: str) -> Compound:
    # Spaces count where they can: phenyl acetate is an ester and phenylacetate an ion.
    typed = text.lower()
    records = [one for one in records if typed in map(str.lower, one.names)] or records
    own = [one for one in records if fold(text) in (fold(tidy(name)) for name in one.names[:2])]
    records = own or records
    names = "; ".join(dict.fromkeys(record_name(record) for record in records[:6]))
    if len({record.inchikey[:14] for record in records}) > 1:
        raise CompoundError(
            f"{text!r} is on record for several compounds ({names}): "
            "give a systematic name, a CAS number or a SMILES"
        )
    if not own and _is_abbreviation(text):
        raise CompoundError(
            f"{text!r} is not an abbreviation that we know; one database has it for {names}: "
            "give the full name, a CAS number or a SMILES"
        )
    compound = from_record(records[0], text)
    if fold(text) == fold(compound.name) or (own and compound.name == record_name(records[0])):
        return compound
    if _is_misspelt(text, compound.name):
        raise CompoundError(f"unknown compound {text!r}: did you mean {compound.name!r}?")
    warning = f"{text!r} is taken as {compound.name} ({compound.formula}), by a database's synonym"
    return replace(compound, warnings=(*compound.warnings, warning))


def _is_abbreviation(text: str) -> bool:
    return sum(character.isalpha() for character in text) <= _LONGEST_ABBREVIATION


def _is_misspelt(text: str, name: str) -> bool:
    """Only plain words are judged: N-ethylmorpholine is no typo for 4-ethylmorpholine."""
    plain = text.isalpha() and name.isalpha()
    return plain and SequenceMatcher(None, text.lower(), name.lower()).ratio() > _TYPO
