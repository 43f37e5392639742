"""Compounds from the chemicals package's records, guarded against their silent wrong answers.

Its synonyms come from PubChem's depositors, who file polymers under their monomers, mixtures
under one component, and any abbreviation under whatever they meant by it.
"""

import re
from collections.abc import Callable
from difflib import SequenceMatcher

from fickian.compounds.compound import Compound
from fickian.compounds.names import catalogue, table
from fickian.compounds.names.drawings import read_loose, without_water
from fickian.compounds.names.formulas import hill_formula
from fickian.compounds.names.molecules import formula_of, parse_smiles, pattern
from fickian.compounds.names.spelling import fold, tidy
from fickian.errors import CompoundError

_LONGEST_ABBREVIATION = 4
# Depositors' typos are on record as synonyms too.
_TYPO = 0.9
_CODE = re.compile(r"[\d-]+$|unii-|ac1|mls\d|nsc\d|schembl|chembl|dtxsid|einecs|zinc\d|ctk\d")
_POLYMER = re.compile(r"poly(?!datin|myxin)|(?:m?peg|ppg|pdms|tween|pluronic|triton)(?:x?\d|$)")
_DYE = re.compile(
    r"\b(?:red|orange|yellow|green|blue|violet|purple|brown|black|scarlet|crimson|pink|rose|magenta"
    r"|carmine|amaranth|ponceau|tartrazine|uranine|c\.i\.)(?:\b|\d| )|rhodamine|eosin|erythrosin"
    r"|phloxin|f?uchsin|safranin|pyronin|thioflavin|auramine|azure|thionin|oxazine \d|cyanine"
)
_COUNTER_ION = re.compile(r"salt|sodium|potassium|lithium|calcium|ammonium|(?:ide|ate)\b|hcl")

_Search = Callable[[str, int], list[catalogue.Record]]


def record_name(record: catalogue.Record) -> str:
    """The common name of a record, passing over catalogue numbers."""
    names = (record.names[1], record.names[0], record.smiles)
    return next(name for name in names if name and not _CODE.match(name.lower()))


def listed(inchikey: str) -> Compound | None:
    """The compound of our own tables with this InChIKey, so that it has one drawing."""
    entry = table.by_inchikey().get(inchikey) or table.by_inchikey(table.FURTHER).get(inchikey)
    return Compound.from_entry(entry) if entry else None


def from_record(record: catalogue.Record, text: str) -> Compound:
    """The compound of a record that was found for the user's text."""
    if compound := _drawn(record):
        return compound
    raise CompoundError(
        f"the structure on record for {text!r} is not that of one molecule or salt: give a SMILES"
    )


def _drawn(record: catalogue.Record) -> Compound | None:
    """None if the record's structure is unusable, or does not have the record's formula."""
    if compound := listed(record.inchikey):
        return compound
    mol = parse_smiles(record.smiles)
    if mol is None or _atoms(formula_of(mol)) != _atoms(record.formula):
        return None
    try:
        return read_loose(mol).or_named(record_name(record))
    except CompoundError:
        return _dried(record)


def _dried(record: catalogue.Record) -> Compound | None:
    """A liquid drawn with water is a mixture in a SMILES, but in a record it is the hydrate."""
    pieces = record.smiles.split(".")
    dry = [piece for piece in pieces if piece != "O"]
    if len(dry) != 1 or len(pieces) == 1 or "[" in dry[0]:
        return None
    return without_water(read_loose(parse_smiles(dry[0])), len(pieces) - 1)


def _atoms(formula: str) -> str | None:
    return hill_formula(re.split("[+-]", formula)[0].replace("D", "H", formula.count("Dy") - 1))


def as_dye(compound: Compound, name: str) -> Compound:
    """A dye's bare name means the coloured ion, not the salt in which it is sold."""
    is_dye = _DYE.search(name.lower()) and not _COUNTER_ION.search(name.lower())
    if not is_dye or "." not in compound.smiles:
        return compound
    ion = max(compound.fragments(), key=lambda ion: ion.molar_mass)
    if not ion.mol.HasSubstructMatch(pattern("a")):  # Prussian blue, blue vitriol
        return compound
    warning = f"{name} is taken as its coloured ion, without the counter-ions"
    return ion.or_named(name).warned(*compound.warnings, warning)


def read_title(text: str) -> Compound | None:
    """The compound whose record has this as its systematic or its common name."""
    if _POLYMER.match(fold(text)):
        raise CompoundError(
            f"{text!r} is a polymer, not one compound: give the SMILES of a chain of its length"
        )
    titled = [record for record in _named(text) if _has_title(record, text)]
    if len(titled) == 1 and _drawn(titled[0]) is None:
        return None  # A rule may still read the name; if none does, read_synonym refuses it.
    return _choose(titled, text) if titled else None


def read_synonym(text: str) -> Compound | None:
    """The compound that has this among its synonyms, if need be after a prefix such as D-(+)-."""
    records = _named(text) or _named(text, catalogue.with_prefixed_name)
    return _choose(records, text) if records else None


def _named(text: str, search: _Search = catalogue.with_name) -> list[catalogue.Record]:
    """The records of the first tier that has any."""
    tiers = range(len(catalogue.TIERS)) if _letters(text) > 1 else ()
    records = next(filter(None, (search(text, tier) for tier in tiers)), [])
    # Spaces count where they can: phenyl acetate is an ester and phenylacetate an ion.
    typed = text.lower()
    return [record for record in records if typed in map(str.lower, record.names)] or records


def _has_title(record: catalogue.Record, text: str) -> bool:
    return fold(text) in map(fold, map(tidy, record.names[:2]))


def _choose(records: list[catalogue.Record], text: str) -> Compound:
    names = "; ".join(dict.fromkeys(record_name(record) for record in records[:6]))
    if len({record.inchikey[:14] for record in records}) > 1:
        raise CompoundError(
            f"{text!r} is on record for several compounds ({names}): "
            "give a systematic name, a CAS number or a SMILES"
        )
    is_title = _has_title(records[0], text)
    if not is_title and _letters(text) <= _LONGEST_ABBREVIATION:
        raise CompoundError(
            f"{text!r} is not an abbreviation that we know; one database has it for {names}: "
            "give the full name, a CAS number or a SMILES"
        )
    compound = as_dye(from_record(records[0], text), text)
    is_named = is_title and (compound.is_ionic or compound.name == record_name(records[0]))
    if is_named or fold(text) in (fold(compound.name), catalogue.unprefixed(compound.name)):
        return compound
    # Only plain words are judged: N-ethylmorpholine is no typo for 4-ethylmorpholine.
    plain = text.isalpha() and compound.name.isalpha()
    if plain and SequenceMatcher(None, text.lower(), compound.name.lower()).ratio() > _TYPO:
        message = f"unknown compound {text!r}: did you mean {compound.name!r}?"
        raise CompoundError(message, suggestions=(compound.name,))
    warning = f"{text!r} is taken as {compound.name} ({compound.formula}), by a database's synonym"
    return compound.warned(warning)


def _letters(text: str) -> int:
    return sum(character.isalpha() for character in text)
