"""RDKit molecules: reading them in silence, and bringing other drawings to the usual one."""

import threading
from collections.abc import Iterator
from contextlib import contextmanager
from functools import cache
from typing import Any, TypeAlias

from rdkit import Chem, rdBase
from rdkit.Chem import rdMolDescriptors

Mol: TypeAlias = Any

_NONMETALS = frozenset({1, 2, 6, 7, 8, 9, 10, 15, 16, 17, 18, 35, 36, 53, 54, 85, 86})
_IMIDIC_ACID = "[OX2H,SX2H][CX3]=[NX2;!$(N-[#7,#8])]"
_SPLIT_DOUBLE_BOND = "[O-][S+,P+,Se+]"
_ALKALI_BOND = "[Li,Na,K,Rb,Cs,Mg,Ca,Sr,Ba]-[O,S,F,Cl,Br,I]"

# By default RDKit reads "CCO typo" as ethanol with a title.
_WHOLE_TEXT = Chem.SmilesParserParams()
_WHOLE_TEXT.parseName = False
_WHOLE_TEXT.allowCXSMILES = False

_LOG_LOCK = threading.RLock()


@contextmanager
def _quiet() -> Iterator[None]:
    """Keep RDKit off stderr. Its logs are global, so threads take turns to switch them."""
    with _LOG_LOCK, rdBase.BlockLogs():
        yield


@cache
def pattern(smarts: str) -> Mol:
    """A SMARTS pattern, compiled once."""
    return Chem.MolFromSmarts(smarts)


def parse_smiles(text: str) -> Mol | None:
    """The molecule as drawn, or None if the text is not a SMILES from end to end."""
    if not (text and text.isascii() and text.isprintable()) or " " in text:
        return None
    with _quiet():
        return Chem.MolFromSmiles(text, _WHOLE_TEXT)


def parse_inchi(text: str) -> Mol | None:
    if not (text.isascii() and text.isprintable()):
        return None
    with _quiet():
        return Chem.MolFromInchi(text)


def inchikey_of(mol: Mol) -> str:
    """The standard InChIKey; empty for the rare structure that InChI cannot describe."""
    with _quiet():
        return str(Chem.MolToInchiKey(mol) or "")


def formula_of(mol: Mol) -> str:
    """The Hill formula with any charge after it, as O4S-2; deuterium is D."""
    return str(rdMolDescriptors.CalcMolFormula(mol, True, True))


def is_metal(atom: Any) -> bool:
    """Whether an atom is of a metal or a semimetal."""
    return atom.GetAtomicNum() not in _NONMETALS


def without_isotopes(mol: Mol) -> Mol:
    plain = Chem.Mol(mol)
    for atom in plain.GetAtoms():
        atom.SetIsotope(0)
    return parse_smiles(Chem.MolToSmiles(plain))


def deuterated(mol: Mol) -> Mol:
    """The molecule with every hydrogen replaced by deuterium."""
    heavy = Chem.AddHs(mol)
    for atom in heavy.GetAtoms():
        if atom.GetAtomicNum() == 1:
            atom.SetIsotope(2)
    return heavy


def standardise(mol: Mol, smiles: str) -> Mol:
    """The usual drawing of a molecule that was written as ``smiles``.

    Imidic acids (InChI's way with amides) become amides, inner salts such as an amino acid's
    become neutral, S⁺-O⁻ becomes S=O, and sodium bonded to oxygen becomes a pair of ions. The
    text spares most molecules most of the searches.
    """
    while match := mol.GetSubstructMatch(pattern(_IMIDIC_ACID)):
        mol = _to_amide(mol, *match)
    if "[" not in smiles:
        return mol
    if ":" in smiles:
        for atom in mol.GetAtoms():
            atom.SetAtomMapNum(0)
        mol = parse_smiles(Chem.MolToSmiles(mol))
    while match := mol.GetSubstructMatch(pattern(_ALKALI_BOND)):
        mol = _shift_bond(mol, match[0], match[1], None)
    if "+" not in smiles:
        return mol
    while match := mol.GetSubstructMatch(pattern(_SPLIT_DOUBLE_BOND)):
        mol = _shift_bond(mol, match[0], match[1], Chem.BondType.DOUBLE)
    inner_salt = "." not in smiles and mol.HasSubstructMatch(pattern("[#7+;!H0]"))
    if not inner_salt or Chem.GetFormalCharge(mol):
        return mol
    from rdkit.Chem.MolStandardize import rdMolStandardize

    with _quiet():
        return rdMolStandardize.Uncharger().uncharge(mol)


def _to_amide(mol: Mol, oxygen: int, carbon: int, nitrogen: int) -> Mol:
    amide = Chem.RWMol(mol)
    amide.GetBondBetweenAtoms(oxygen, carbon).SetBondType(Chem.BondType.DOUBLE)
    bond = amide.GetBondBetweenAtoms(carbon, nitrogen)
    bond.SetStereo(Chem.BondStereo.STEREONONE)
    bond.SetBondType(Chem.BondType.SINGLE)
    for index in (oxygen, nitrogen):
        amide.GetAtomWithIdx(index).SetNumExplicitHs(0)
        amide.GetAtomWithIdx(index).SetNoImplicit(False)
    return _finish(amide, mol)


def _shift_bond(mol: Mol, giver: int, taker: int, new_bond: Any) -> Mol:
    """Move an electron between two bonded atoms, and change their bond or (None) break it."""
    edited = Chem.RWMol(mol)
    edited.RemoveBond(giver, taker)
    if new_bond is not None:
        edited.AddBond(giver, taker, new_bond)
    for index, step in ((giver, 1), (taker, -1)):
        atom = edited.GetAtomWithIdx(index)
        atom.SetFormalCharge(atom.GetFormalCharge() + step)
        atom.SetChiralTag(Chem.ChiralType.CHI_UNSPECIFIED)
    return _finish(edited, mol)


def _finish(edited: Mol, original: Mol) -> Mol:
    with _quiet():
        if Chem.SanitizeMol(edited, catchErrors=True):
            raise ValueError(f"impossible valences in {Chem.MolToSmiles(original)}")
        # Writing and reading again perceives the stereochemistry anew.
        return Chem.MolFromSmiles(Chem.MolToSmiles(edited))
