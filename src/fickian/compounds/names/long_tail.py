"""Compounds from the chemicals package's records, guarded against their silent wrong answers.

Its synonyms come from PubChem's depositors, who file polymers under their monomers, mixtures
under one component, and any abbreviation under whatever they meant by it.
"""

import re
from difflib import SequenceMatcher

from fickian.compounds.compound import Compound
from fickian.compounds.names import catalogue, table
from fickian.compounds.names.drawings import read_structure
from fickian.compounds.names.formulas import hill_formula
from fickian.compounds.names.molecules import formula_of, parse_smiles
from fickian.compounds.names.spelling import fold, tidy
from fickian.errors import CompoundError

_LONGEST_ABBREVIATION = 4
# Depositors' typos are on record as synonyms too.
_TYPO = 0.9
_CODE = re.compile(r"[\d-]+$|unii-|ac1|mls\d|nsc\d|schembl|chembl|dtxsid|einecs|zinc\d|ctk\d")
_POLYMER = re.compile(r"poly(?!datin|myxin)|(?:m?peg|ppg|pdms|tween|pluronic|triton)(?:x?\d|$)")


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
    return compound.or_named(record_name(record))


def _atoms(formula: str) -> str | None:
    return hill_formula(re.split("[+-]", formula)[0].replace("D", "H", formula.count("Dy") - 1))


def read(text: str) -> Compound | None:
    """The compound that the records give this name; None if there is none."""
    if _POLYMER.match(fold(text)):
        raise CompoundError(
            f"{text!r} is a polymer, not one compound: give the SMILES of a chain of its length"
        )
    if _letters(fold(text)) < 2:
        return None
    for tier in range(len(catalogue.TIERS)):
        if records := catalogue.with_name(text, tier):
            return _choose(records, text)
    return None


def _choose(records: list[catalogue.Record], text: str) -> Compound:
    # Spaces count where they can: phenyl acetate is an ester and phenylacetate an ion.
    typed = text.lower()
    records = [record for record in records if typed in map(str.lower, record.names)] or records
    titled = [record for record in records if fold(text) in map(fold, map(tidy, record.names[:2]))]
    records = titled or records
    names = "; ".join(dict.fromkeys(record_name(record) for record in records[:6]))
    if len({record.inchikey[:14] for record in records}) > 1:
        raise CompoundError(
            f"{text!r} is on record for several compounds ({names}): "
            "give a systematic name, a CAS number or a SMILES"
        )
    if not titled and _letters(text) <= _LONGEST_ABBREVIATION:
        raise CompoundError(
            f"{text!r} is not an abbreviation that we know; one database has it for {names}: "
            "give the full name, a CAS number or a SMILES"
        )
    compound = from_record(records[0], text)
    if fold(text) == fold(compound.name) or (titled and compound.name == record_name(records[0])):
        return compound
    # Only plain words are judged: N-ethylmorpholine is no typo for 4-ethylmorpholine.
    plain = text.isalpha() and compound.name.isalpha()
    if plain and SequenceMatcher(None, text.lower(), compound.name.lower()).ratio() > _TYPO:
        raise CompoundError(f"unknown compound {text!r}: did you mean {compound.name!r}?")
    warning = f"{text!r} is taken as {compound.name} ({compound.formula}), by a database's synonym"
    return compound.warned(warning)


def _letters(text: str) -> int:
    return sum(character.isalpha() for character in text)
