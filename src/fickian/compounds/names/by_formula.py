"""From a formula to the one compound that it can mean."""

import re
from collections.abc import Iterator

from fickian.compounds.compound import Compound
from fickian.compounds.names import catalogue, condensed, table
from fickian.compounds.names.drawings import known_complex, read_loose
from fickian.compounds.names.formulas import ELEMENTS, charge_readings, count_elements, hill_formula
from fickian.compounds.names.long_tail import from_record, record_name
from fickian.compounds.names.molecules import parse_smiles, pattern
from fickian.compounds.names.spelling import fold
from fickian.errors import CompoundError

_LISTED = 6
LONGEST_IN_ANY_CASE = 16


def read_known(text: str) -> Compound | None:
    """A formula of our table, in its own letter case or in none."""
    if known_with_formula(text):
        return _sole_compound(text)
    return strictly(text) if text.islower() and in_any_case(text) else None


def read(text: str) -> Compound | None:
    """Any other formula. Letters alone are more often an abbreviation."""
    is_formula = in_any_case(text) or (hill_readings(text) and not text.isalpha())
    return strictly(text) if is_formula else None


def strictly(text: str) -> Compound:
    spellings = [text] if known_with_formula(text) else in_any_case(text)
    if len(spellings) > 1:
        raise CompoundError(f"{text!r} can be {' or '.join(spellings)}: mind the letter case")
    if not spellings and not hill_readings(text):
        raise CompoundError(f"{text!r} is not a formula: write it as in CO2, CH3OH or SO4^2-")
    formula = spellings[0] if spellings else text
    named = table.by_name().get(fold(formula))  # Ours settle C2H5OH and C6H6.
    if named and named.formula in hill_readings(formula):
        return Compound.from_entry(named)
    return _sole_compound(formula)


def hill_readings(text: str) -> list[str]:
    """The Hill formulas, with charges, that the text can be: SO42- gives O42S- and O4S-2."""
    readings = (
        hill + (f"{charge:+d}".removesuffix("1") if charge else "")
        for body, charge in charge_readings(text)
        if (hill := hill_formula(body))
    )
    return list(dict.fromkeys(readings))


def known_with_formula(text: str) -> list[table.Entry]:
    """Our entries with a formula that the text can be."""
    return [entry for hill in hill_readings(text) for entry in table.by_formula().get(hill, ())]


def in_any_case(text: str) -> list[str]:
    """The formulas of our table that differ from the text in letter case alone: co is CO or Co."""
    if len(text) > LONGEST_IN_ANY_CASE:
        return []
    spellings = [formula for formula in _spellings(text) if known_with_formula(formula)]
    return list({tuple(hill_readings(formula)): formula for formula in spellings}.values())


def _spellings(text: str) -> Iterator[str]:
    if not text:
        yield ""
        return
    for head in dict.fromkeys((text[0].upper(), text[:2].capitalize())):
        if head in ELEMENTS or head == "D" or (len(head) == 1 and not head.isalpha()):
            yield from (head + tail for tail in _spellings(text[len(head) :]))


def is_condensed(text: str) -> bool:
    """Whether an element comes twice, as in CH3OCH3: such a formula says more than its sum."""
    symbols = re.findall(r"[A-Z][a-z]?", text)
    return len(set(symbols)) < len(symbols)


def _sole_compound(text: str) -> Compound:
    """The compound with this formula; CompoundError if there is none, or several everyday ones."""
    if mol := condensed.structure_of(text, hill_readings(text)):
        return read_loose(mol).or_named(text)
    known, says_more = known_with_formula(text), is_condensed(text)
    if acid := _textbook_acid(text, known):
        return acid
    # One carbon leaves no room for everyday isomers, which spares a search for them.
    if len(known) == 1 and count_elements(known[0].formula).get("C", 0) <= 1 and not says_more:
        return Compound.from_entry(known[0])
    hills = [entry.formula for entry in known] or hill_readings(text)
    common, rare = (_more_isomers(hills, known, tier) for tier in range(len(catalogue.TIERS)))
    everyday = len(known) + len(common)
    if not everyday + len(rare):
        if oxyacid := _protonated_oxyanion(hills):
            return oxyacid.or_named(text)
        raise CompoundError(f"no compound is known with the formula {text}: give its SMILES")
    if everyday + len(rare) > 1 and (everyday != 1 or says_more):
        names = [entry.name for entry in known] + [record_name(record) for record in common + rare]
        listed = "; ".join(names[:_LISTED]) + ("; …" if len(names) > _LISTED else "")
        raise CompoundError(
            f"the formula {text} fits several compounds ({listed}): give a name or a SMILES"
        )
    compound = Compound.from_entry(known[0]) if known else from_record((common + rare)[0], text)
    warning = f"the formula {text} is taken as {compound.name}; it may have other isomers"
    return compound if known and not rare else compound.warned(warning)


def _more_isomers(hills: list[str], known: list[table.Entry], tier: int) -> list[catalogue.Record]:
    """One record for each skeleton that is not among our entries."""
    ours = {entry.inchikey[:14] for entry in known}
    records = (record for hill in hills for record in catalogue.with_formula(hill, tier))
    isomers = {record.inchikey[:14]: record for record in records if not _is_our_complex(record)}
    return [record for skeleton, record in isomers.items() if skeleton not in ours]


def _is_our_complex(record: catalogue.Record) -> bool:
    """A record draws a complex in pieces, and so has an InChIKey of its own."""
    if "." not in record.smiles or parse_smiles(record.smiles) is None:
        return False
    pieces = Compound(record.smiles, record.smiles)
    return known_complex(pieces) != pieces


def _textbook_acid(text: str, known: list[table.Entry]) -> Compound | None:
    """HC2H3O2: the hydrogens in front are those of its carboxyl groups."""
    match = re.fullmatch(r"H([2-4]?)C\d+H\d*O\d+", text)
    acids = [
        compound
        for compound in map(Compound.from_entry, known)
        if match and len(compound.mol.GetSubstructMatches(pattern("[OH]C=O"))) == int(match[1] or 1)
    ]
    return acids[0] if len({acid.inchikey[:14] for acid in acids}) == 1 else None


def _protonated_oxyanion(hills: list[str]) -> Compound | None:
    """HCrO4- or H2MoO4, from an anion of our table that lacks only their protons."""
    for hill in hills:
        match = re.fullmatch(r"H(\d?)([A-Z][^+-]*)(?:(-)(\d?))?", hill)
        if not match:
            continue
        protons, charge = int(match[1] or 1), int(match[4] or bool(match[3]))
        anions = known_with_formula(f"{match[2]}-{protons + charge}")
        if len(anions) == 1 and anions[0].smiles.count("[O-]") >= protons:
            return read_loose(parse_smiles(anions[0].smiles.replace("[O-]", "O", protons)))
    return None
