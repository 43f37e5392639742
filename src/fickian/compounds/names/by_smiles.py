"""From a SMILES to a compound. Short ones, such as CO, NO, PC or Cl, may mean something else."""

import re
from functools import lru_cache

from fickian.compounds.compound import CACHE_SIZE, Compound
from fickian.compounds.names import by_formula, by_name, further, table
from fickian.compounds.names.drawings import read_structure
from fickian.compounds.names.formulas import ELEMENTS
from fickian.compounds.names.molecules import parse_smiles
from fickian.errors import CompoundError

# PBS and NBS are valid SMILES, but of nothing that anybody means.
_ACRONYM = re.compile(r"(?=.*[BP]|[^C]*$)[A-Z]{2,5}")


@lru_cache(maxsize=CACHE_SIZE)
def strictly(text: str) -> Compound:
    if (mol := parse_smiles(text)) is None:
        raise CompoundError(
            f"{text!r} is not a valid SMILES: check its letter case, rings, brackets and valences"
        )
    return read_structure(mol, text)


def read(text: str) -> Compound | None:
    """Refuses a SMILES of our table that is also the name or formula of another of its rows."""
    if (mol := parse_smiles(text)) is None:
        return None
    short = len(text) <= by_formula.LONGEST_IN_ANY_CASE
    rivals = _rival_readings(text) if short and text.isalnum() else {}
    try:
        drawn = read_structure(mol, text)
    except CompoundError:
        if not rivals:
            raise
        return next(iter(rivals))
    rivals.pop(drawn, None)
    is_known = drawn.smiles in table.by_smiles()
    if rivals and (is_known or len(rivals) > 1 or next(iter(rivals)).charge):
        ways = [f"{rival.name} (write {way})" for rival, way in rivals.items()]
        raise CompoundError(f"{text!r} can be {' or '.join(ways)} or {drawn} (write smiles:{text})")
    if rivals:
        return next(iter(rivals))
    if not is_known and _ACRONYM.fullmatch(text):
        if abbreviated := further.read(text):
            return abbreviated
        raise CompoundError(
            f"{text!r} is not an abbreviation that we know: give the full name, "
            f"or write smiles:{text} if it is a SMILES"
        )
    warning = f"{text!r} is read as the SMILES of {drawn.name}; give an element by its name"
    return drawn.warned(warning) if text in ELEMENTS else drawn


def _rival_readings(text: str) -> dict[Compound, str]:
    """Our compounds that have the text as a name or a formula, and how to ask for each."""
    readings = {named: repr(named.name)} if (named := by_name.read(text)) else {}
    if by_formula.is_condensed(text):  # OCO and NN are nobody's way to write CO2 and N2.
        return readings
    # People leave the charge off Cl and CN, but by S they do not mean sulfide.
    for formula in (text, f"{text}-", f"{text}-2")[: 2 if text in ELEMENTS else 3]:
        for entry in by_formula.known_with_formula(formula):
            readings[Compound.from_entry(entry)] = f"formula:{formula}"
        if readings:
            break
    return readings
