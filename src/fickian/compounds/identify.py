"""From what the user typed to a compound.

Text is read as a name, as a formula and as a SMILES. If the readings lead to different compounds
of our table it is refused. Only if none leads there do we try a new structure, a salt put
together from its ions, and the long tail of names.
"""

import re
from dataclasses import replace
from functools import lru_cache

from rdkit import Chem

from fickian.compounds.compound import CACHE_SIZE, Compound
from fickian.compounds.names import by_formula, by_name, catalogue, table
from fickian.compounds.names.formulas import ELEMENTS
from fickian.compounds.names.long_tail import from_record, read_rare_name
from fickian.compounds.names.molecules import inchikey_of, parse_inchi, parse_smiles
from fickian.compounds.names.salts import read_salt
from fickian.compounds.names.smiles import read_structure, without_water
from fickian.compounds.names.spelling import fold, tidy
from fickian.errors import CompoundError

#: The most characters in a name or a SMILES. Insulin's SMILES has about 1,000.
MAX_LENGTH = 2000

_PREFIX = re.compile(r"(smiles|formula) ?: ?(.*)", re.IGNORECASE)
_CAS = re.compile(
    r"(?:cas(?: ?(?:no|rn|number)\.?)?[ :#-]*)?0*([0-9]{2,7})-([0-9]{2})-([0-9])", re.I
)
_INCHIKEY = re.compile(r"(?:InChIKey=)?([A-Z]{14}-[A-Z]{10}-[A-Z])", re.IGNORECASE)
_HYDRATE = re.compile(
    r"(.+?)(?: (?:hemi|mono|sesqui|di|tri|tetra|penta|hexa|hepta|octa|nona|deca)hydrate"
    r"| ?[·•*.] ?\d* ?H2O)",
    re.IGNORECASE,
)
# PBS and NBS are valid SMILES, but of nothing that anybody means.
_ACRONYM = re.compile(r"(?=.*[BP]|[^C]*$)[A-Z]{2,5}")


def identify(text: str) -> Compound:
    """The compound meant by a name, shorthand, CAS number, formula, SMILES, InChI or InChIKey.

    ``smiles:CO`` and ``formula:CO`` force a reading. Raises CompoundError if the text is unknown
    or ambiguous.
    """
    return _identify(_checked(text))


def from_smiles(text: str) -> Compound:
    """The compound with this SMILES; no other reading is tried."""
    return _from_smiles(_checked(text))


def _checked(text: str) -> str:
    if not isinstance(text, str):
        raise CompoundError(f"a compound is given as text, such as 'ethanol', not as {text!r}")
    if len(text) > MAX_LENGTH:
        raise CompoundError(
            f"a name or SMILES may have {MAX_LENGTH:,} characters, and {text[:20]!r}… has "
            f"{len(text):,}: check that it is one compound"
        )
    if not (text := tidy(text)):
        raise CompoundError("the compound is blank: give a name, a CAS number or a SMILES")
    return text


@lru_cache(maxsize=CACHE_SIZE)
def _from_smiles(text: str) -> Compound:
    mol = parse_smiles(text)
    if mol is None:
        raise CompoundError(
            f"{text!r} is not a valid SMILES: check its letter case, rings, brackets and valences"
        )
    return read_structure(mol, text)


@lru_cache(maxsize=CACHE_SIZE)
def _identify(text: str) -> Compound:
    if match := _PREFIX.fullmatch(text):
        return from_smiles(match[2]) if match[1].lower() == "smiles" else _formula(match[2])
    if text[:6].lower() == "inchi=":
        return _from_inchi(text)
    if match := _INCHIKEY.fullmatch(text):
        return _from_inchikey(match[1].upper())
    if match := _CAS.fullmatch(text):
        return _from_cas(*match.groups())
    mol = parse_smiles(text)
    if mol is None:
        return by_name.known_name(text) or _from_other_text(text)
    return _from_valid_smiles(text, mol)


def _from_valid_smiles(text: str, mol: Chem.Mol) -> Compound:
    """Text such as CO, NO, PC or Cl is a SMILES, but may be meant as something else."""
    short = len(text) <= by_formula.LONGEST_IN_ANY_CASE
    others = _other_readings(text) if short and text.isalnum() else {}
    try:
        drawn = read_structure(mol, text)
    except CompoundError:
        if not others:
            raise
        return next(iter(others))
    others.pop(drawn, None)
    is_known = drawn.smiles in table.by_smiles()
    if others and (is_known or len(others) > 1 or next(iter(others)).charge):
        ways = [f"{other.name} (write {way})" for other, way in others.items()]
        raise CompoundError(f"{text!r} can be {' or '.join(ways)} or {drawn} (write smiles:{text})")
    if others:
        return next(iter(others))
    if not is_known and _ACRONYM.fullmatch(text):
        raise CompoundError(
            f"{text!r} is not an abbreviation that we know: give the full name, "
            f"or write smiles:{text} if it is a SMILES"
        )
    if text in ELEMENTS:
        warning = f"{text!r} is read as the SMILES of {drawn.name}; give an element by its name"
        return replace(drawn, warnings=(warning,))
    return drawn


def _other_readings(text: str) -> dict[Compound, str]:
    """Our compounds that have the text as a name or a formula, and how to ask for each."""
    readings = {}
    if named := by_name.known_name(text):
        readings[named] = repr(named.name)
    if by_formula.is_condensed(text):  # OCO and NN are nobody's way to write CO2 and N2.
        return readings
    for formula in (text, f"{text}-", f"{text}-2"):  # People leave the charge off Cl and CN.
        for entry in by_formula.known_with_formula(formula):
            readings[Compound.from_entry(entry)] = f"formula:{formula}"
        if readings:
            break
    return readings


def _from_other_text(text: str) -> Compound:
    """Text that is neither a SMILES nor one of our names."""
    if by_formula.known_with_formula(text):
        return by_formula.read_formula(text)
    if salts := read_salt(text):
        if len(salts) > 1:
            raise CompoundError(
                f"{text!r} can be {' or '.join(map(str, salts))}: give the name in full"
            )
        return salts[0]
    if match := _HYDRATE.fullmatch(text):
        return without_water(_identify(match[1]))
    if by_formula.in_any_case(text) or (by_formula.hill_readings(text) and not text.isalpha()):
        return _formula(text)
    by_name.refuse_polymer(text)
    if compound := read_rare_name(text):
        return compound
    raise by_name.unknown_name(text)


def _formula(text: str) -> Compound:
    text = _checked(text)
    spellings = [text] if by_formula.known_with_formula(text) else by_formula.in_any_case(text)
    if len(spellings) > 1:
        raise CompoundError(f"{text!r} can be {' or '.join(spellings)}: mind the letter case")
    if not spellings and not by_formula.hill_readings(text):
        raise CompoundError(f"{text!r} is not a formula: write it as in CO2, CH3OH or SO4^2-")
    formula = spellings[0] if spellings else text
    named = table.by_name().get(fold(formula))  # Ours settle C2H5OH and C6H6.
    if named and named.formula in by_formula.hill_readings(formula):
        return Compound.from_entry(named)
    return by_formula.read_formula(formula)


def _from_cas(first: str, second: str, check: str) -> Compound:
    cas = f"{first}-{second}-{check}"
    digits = reversed(first + second)
    if sum(place * int(digit) for place, digit in enumerate(digits, start=1)) % 10 != int(check):
        raise CompoundError(f"{cas} is not a CAS number: its check digit is wrong; look for a typo")
    if entry := table.by_cas().get(cas):
        return Compound.from_entry(entry)
    if mixture := by_name.known_name(cas):
        return mixture
    if record := catalogue.with_cas(cas):
        return from_record(record, cas)
    raise CompoundError(f"no compound is on record with CAS number {cas}: give a name or a SMILES")


def _from_inchi(text: str) -> Compound:
    mol = parse_inchi("InChI=" + text[6:])
    if mol is None:
        raise CompoundError(f"{text!r} is not a valid InChI: copy it again, or give a SMILES")
    # An InChI does not say which tautomer is the usual one; a record of the compound does.
    key = inchikey_of(mol)
    if key in table.by_inchikey() or catalogue.with_inchikey(key):
        return _from_inchikey(key)
    return read_structure(mol, Chem.MolToSmiles(mol))


def _from_inchikey(key: str) -> Compound:
    if entry := table.by_inchikey().get(key):
        return Compound.from_entry(entry)
    if record := catalogue.with_inchikey(key):
        return from_record(record, key)
    raise CompoundError(f"no compound is on record with InChIKey {key}: give its InChI or SMILES")
