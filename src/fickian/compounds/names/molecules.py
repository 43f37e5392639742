"""RDKit molecules: reading them in silence, and small changes to them."""

import re
import threading
from collections.abc import Iterator
from contextlib import contextmanager
from functools import cache
from typing import Any, TypeAlias

from rdkit import Chem, rdBase
from rdkit.Chem import rdMolDescriptors

Mol: TypeAlias = Any

_NONMETALS = frozenset({1, 2, 6, 7, 8, 9, 10, 15, 16, 17, 18, 35, 36, 53, 54, 85, 86})

# Only these call for RDKit's perception of stereochemistry and its removal of hydrogen atoms.
_STEREO_OR_HYDROGEN = re.compile(r"[@/\\]|\[\d*(?:H(?![a-z])|#)")

_LOG_LOCK = threading.RLock()


@contextmanager
def quiet() -> Iterator[None]:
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
    with quiet():
        if _STEREO_OR_HYDROGEN.search(text):
            return Chem.MolFromSmiles(text, _parser_options(in_full=True))
        # Without those two steps a parse takes a third less, which a screening list feels.
        mol = Chem.MolFromSmiles(text, _parser_options(in_full=False))
        return None if mol is None or Chem.SanitizeMol(mol, catchErrors=True) else mol


@cache
def _parser_options(in_full: bool) -> Any:
    options = Chem.SmilesParserParams()
    # By default RDKit reads "CCO typo" as ethanol with a title.
    options.parseName = options.allowCXSMILES = False
    options.sanitize = options.removeHs = in_full
    return options


def parse_inchi(text: str) -> Mol | None:
    if not (text.isascii() and text.isprintable()):
        return None
    with quiet():
        return Chem.MolFromInchi(text)


def inchi_of(mol: Mol) -> str:
    """The standard InChI; empty for the rare structure that InChI cannot describe."""
    # RDKit splits chlorate's double bonds into charges, which would give it an InChI of its own.
    while match := mol.GetSubstructMatch(pattern("[O-][Cl,Br,I;+,+2,+3]")):
        mol = Chem.RWMol(mol)
        mol.GetBondBetweenAtoms(*match).SetBondType(Chem.BondType.DOUBLE)
        for atom, step in zip(map(mol.GetAtomWithIdx, match), (1, -1), strict=True):
            atom.SetFormalCharge(atom.GetFormalCharge() + step)
        mol.UpdatePropertyCache(strict=False)
    with quiet():
        return str(Chem.MolToInchi(mol) or "")


def inchikey_of(mol: Mol) -> str:
    return key_of_inchi(inchi_of(mol))


def key_of_inchi(inchi: str) -> str:
    """Empty if the text is no InChI."""
    if not (inchi and inchi.isascii() and inchi.isprintable()):
        return ""
    with quiet():
        return str(Chem.InchiToInchiKey(inchi) or "")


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


def without_atom(mol: Mol, symbol: str, substitute: str) -> Mol:
    """The molecule with a group's SMILES in place of a terminal atom, or else with nothing."""
    if substitute:
        return finish(
            Chem.ReplaceSubstructs(mol, pattern(symbol), parse_smiles(substitute))[0], mol
        )
    edited = Chem.RWMol(mol)
    index, holder = mol.GetSubstructMatch(pattern(f"{symbol}*"))
    atom = edited.GetAtomWithIdx(holder)
    atom.SetNumExplicitHs(atom.GetTotalNumHs())
    atom.SetNoImplicit(True)
    edited.RemoveAtom(index)
    return finish(edited, mol)


def finish(edited: Mol, original: Mol) -> Mol:
    """An edited molecule, checked; ValueError if its valences are impossible."""
    with quiet():
        if Chem.SanitizeMol(edited, catchErrors=True):
            raise ValueError(f"impossible valences in {Chem.MolToSmiles(original)}")
        # Writing and reading again perceives the stereochemistry anew.
        return Chem.MolFromSmiles(Chem.MolToSmiles(edited))
