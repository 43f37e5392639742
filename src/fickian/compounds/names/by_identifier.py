"""Text whose form says what it is: a CAS number, an InChI, an InChIKey, or ``smiles:CO``."""

import re

from fickian.compounds.compound import Compound
from fickian.compounds.names import (
    by_formula,
    by_name,
    by_smiles,
    catalogue,
    further,
    long_tail,
    table,
)
from fickian.compounds.names.drawings import read_loose
from fickian.compounds.names.molecules import inchi_of, inchikey_of, key_of_inchi, parse_inchi
from fickian.compounds.names.spelling import checked
from fickian.errors import CompoundError

_PREFIX = re.compile(r"(smiles|formula) ?: ?(.*)", re.IGNORECASE)
_CAS = re.compile(
    r"(?:cas(?: ?(?:no|rn|number)\.?)?[ :#-]*)?0*([0-9]{2,7})-([0-9]{2})-([0-9])", re.I
)
_BARE_CAS = re.compile(r"(?:cas[ :#]*)?0*([1-9][0-9]{1,6})([0-9]{2})([0-9])", re.IGNORECASE)
_INCHIKEY = re.compile(r"(?:InChIKey=)?([A-Z]{14}-[A-Z]{10}-[A-Z])", re.IGNORECASE)


def read(text: str) -> Compound | None:
    if match := _PREFIX.fullmatch(text):
        forced = by_smiles.strictly if match[1].lower() == "smiles" else by_formula.strictly
        return forced(checked(match[2]))
    if text[:6].lower() == "inchi=":
        return _from_inchi(text)
    if match := _INCHIKEY.fullmatch(text):
        if compound := _on_record(key := match[1].upper()):
            return compound
        raise CompoundError(
            f"no compound is on record with InChIKey {key}: give its InChI or SMILES"
        )
    if match := _CAS.fullmatch(text):
        return _from_cas("-".join(match.groups()))
    match = _BARE_CAS.fullmatch(text)
    if match and _check_digit_fits(cas := "-".join(match.groups())):
        return _from_cas(cas).warned(f"{text} is read as the CAS number {cas}")
    return None


def _check_digit_fits(cas: str) -> bool:
    check, *digits = map(int, reversed(cas.replace("-", "")))
    return sum(place * digit for place, digit in enumerate(digits, start=1)) % 10 == check


def _from_cas(cas: str) -> Compound:
    if not _check_digit_fits(cas):
        raise CompoundError(f"{cas} is not a CAS number: its check digit is wrong; look for a typo")
    if entry := table.by_cas().get(cas):
        return Compound.from_entry(entry)
    if mixture := by_name.read(cas):
        return mixture
    if (entry := table.by_cas(table.FURTHER).get(cas)) and (listed := further.from_entry(entry)):
        return listed
    if record := catalogue.with_cas(cas):
        return long_tail.as_dye(long_tail.from_record(record, cas), long_tail.record_name(record))
    raise CompoundError(f"no compound is on record with CAS number {cas}: give a name or a SMILES")


def _from_inchi(text: str) -> Compound:
    inchi = "InChI=" + text[6:]
    # An InChI does not say which tautomer is the usual one; a record of the compound does.
    if compound := _on_record(key_of_inchi(inchi)):
        return compound
    if (mol := parse_inchi(inchi)) is None:
        raise CompoundError(f"{text!r} is not a valid InChI: copy it again, or give a SMILES")
    # RDKit fills in whatever a cut-off InChI lacks, and so arrives at another formula.
    if _formula_and_charge(inchi_of(mol)) != _formula_and_charge(inchi):
        raise CompoundError(
            f"the structure in {text!r} does not match its formula, so it may be cut short: "
            "copy it again, or give a SMILES"
        )
    return _on_record(inchikey_of(mol)) or read_loose(mol)


def _formula_and_charge(inchi: str) -> tuple[list[str], int]:
    layers = re.split("/[fr]", inchi)[0].split("/")  # Later layers repeat the charges.
    charges = ";".join(layer[1:] for layer in layers[2:] if layer[:1] in ("q", "p"))
    terms = re.findall(r"(?:(\d+)\*)?([+-]\d+)", charges)
    return layers[1:2], sum(int(times or 1) * int(charge) for times, charge in terms)


def _on_record(inchikey: str) -> Compound | None:
    if listed := long_tail.listed(inchikey):
        return listed
    record = catalogue.with_inchikey(inchikey)
    return long_tail.from_record(record, inchikey) if record else None
