"""Text whose form says what it is: a CAS number, an InChI, an InChIKey, or ``smiles:CO``."""

import re

from rdkit import Chem

from fickian.compounds.compound import Compound
from fickian.compounds.names import by_formula, by_name, by_smiles, catalogue, table
from fickian.compounds.names.drawings import read_structure
from fickian.compounds.names.long_tail import from_record
from fickian.compounds.names.molecules import inchikey_of, parse_inchi
from fickian.compounds.names.spelling import checked
from fickian.errors import CompoundError

_PREFIX = re.compile(r"(smiles|formula) ?: ?(.*)", re.IGNORECASE)
_CAS = re.compile(
    r"(?:cas(?: ?(?:no|rn|number)\.?)?[ :#-]*)?0*([0-9]{2,7})-([0-9]{2})-([0-9])", re.I
)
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
    match = _CAS.fullmatch(text)
    return match and _from_cas(*match.groups())


def _from_cas(first: str, second: str, check: str) -> Compound:
    cas = f"{first}-{second}-{check}"
    digits = reversed(first + second)
    if sum(place * int(digit) for place, digit in enumerate(digits, start=1)) % 10 != int(check):
        raise CompoundError(f"{cas} is not a CAS number: its check digit is wrong; look for a typo")
    if entry := table.by_cas().get(cas):
        return Compound.from_entry(entry)
    if mixture := by_name.read(cas):
        return mixture
    if record := catalogue.with_cas(cas):
        return from_record(record, cas)
    raise CompoundError(f"no compound is on record with CAS number {cas}: give a name or a SMILES")


def _from_inchi(text: str) -> Compound:
    mol = parse_inchi("InChI=" + text[6:])
    if mol is None:
        raise CompoundError(f"{text!r} is not a valid InChI: copy it again, or give a SMILES")
    # An InChI does not say which tautomer is the usual one; a record of the compound does.
    return _on_record(inchikey_of(mol)) or read_structure(mol, Chem.MolToSmiles(mol))


def _on_record(inchikey: str) -> Compound | None:
    if entry := table.by_inchikey().get(inchikey):
        return Compound.from_entry(entry)
    record = catalogue.with_inchikey(inchikey)
    return from_record(record, inchikey) if record else None
