"""Condensed formulas, such as CH3CH2COOH or (CH3)3N, which spell out a structure."""

import re
from collections.abc import Iterator

from rdkit import Chem

from fickian.compounds.names.molecules import Mol, formula_of, parse_smiles

# Each SMILES is written from the atom by which the chain enters and leaves the group.
_GROUPS = {
    "COOH|CO2H|HOOC|HO2C": "[C](=O)(O)", "COO-|CO2-": "[C](=O)([O-])", "COO|CO2": "[C](=O)[O]",
    "CO": "[C](=O)", "CHO|OHC": "[CH](=O)", "CHOH": "[CH](O)", "CH2OH": "[CH2](O)",
    "CN": "[C](#N)", "NC": "[N+](#[C-])",
    "NO2|O2N": "[N+](=O)([O-])", "SO3H": "[S](=O)(=O)(O)", "SO3-": "[S](=O)(=O)([O-])",
    "SO2": "[S](=O)(=O)", "SO": "[S](=O)", "C6H5": "c1(ccccc1)", "C2H5": "[CH2](C)",
    "HO": "[OH]", "HS": "[SH]", "H2N": "[NH2]", "H3C": "[CH3]", "H2C": "[CH2]", "F3C": "C(F)(F)(F)",
    "Cl3C": "C(Cl)(Cl)(Cl)", "H": "[H]", "F": "F", "Cl": "Cl", "Br": "Br", "I": "I",
}  # fmt: skip
_HALOGENS = r"(F|Cl|Br|I)([23]?)"
_ATOM = re.compile(rf"(C(?!l)|[NOS])(H[23]?|)((?:{_HALOGENS})*)([+-]?)")
_BRACKETS = re.compile(r"\(([^()]+)\)(\d{0,2})")
_IN_CHAIN = ("CH2", "CF2", "CHOH")
_LONGEST = 40


def structure_of(text: str, formulas: list[str], unpaired: int = 0) -> Mol | None:
    """The one way to join the groups that has one of these formulas and fills every valence."""
    if len(text) > _LONGEST or "C" not in text or text in formulas:
        return None
    text = re.sub("^NC(?=C)", "(CN)", text)  # At the head of a chain it is a nitrile.
    mols = filter(None, map(parse_smiles, set(_chains(text, is_start=True))))
    fitting = [mol for mol in mols if formula_of(mol) in formulas and _unpaired(mol) == unpaired]
    return fitting[0] if len(set(map(Chem.MolToSmiles, fitting))) == 1 else None


def _unpaired(mol: Mol) -> int:
    return sum(atom.GetNumRadicalElectrons() for atom in mol.GetAtoms())


def _chains(text: str, is_start: bool = False) -> Iterator[str]:
    """Every SMILES that the text may stand for, whatever the valences."""
    if not text:
        yield ""
    elif not (match := _BRACKETS.match(text)):
        for group, rest in _first_groups(text):
            yield from (group + tail for tail in _chains(rest))
    elif match[1] in _IN_CHAIN:
        count, rest = int(match[2] or 1), text[match.end() :]
        yield from (next(_chains(match[1])) * count + tail for tail in _chains(rest))
    else:
        yield from _branched(match[1], int(match[2] or 1), text[match.end() :], is_start)


def _branched(branch: str, count: int, rest: str, is_start: bool) -> Iterator[str]:
    """Branches hang on the atom before them, or at the start of a formula on the one after."""
    for side in _chains(branch):
        if is_start and not rest and count == 2:
            yield side + side
        for group, after in _first_groups(rest) if is_start else [("", rest)]:
            yield from (group + f"({side})" * count + tail for tail in _chains(after))


def _first_groups(text: str) -> Iterator[tuple[str, str]]:
    """Each group with which the text may open, and the text that it leaves."""
    for spellings, smiles in _GROUPS.items():
        for spelling in filter(text.startswith, spellings.split("|")):
            yield smiles, text.removeprefix(spelling)
    if match := _ATOM.match(text):
        halogens = (f"({x})" * int(count or 1) for x, count in re.findall(_HALOGENS, match[3]))
        yield f"[{match[1]}{match[2]}{match[6]}]{''.join(halogens)}", text[match.end() :]
