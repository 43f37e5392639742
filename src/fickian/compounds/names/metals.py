"""Bonds to metals. Databases draw salts with them and complexes without; solution decides."""

from collections.abc import Sequence
from functools import reduce
from typing import Any

from rdkit import Chem

from fickian.compounds.names.molecules import Mol, finish, is_metal, pattern, quiet

_ALKALI = "Li,Na,K,Rb,Cs"
_ALKALINE_EARTH = "Mg,Ca,Sr,Ba"
# These keep their halides in water, as do the semimetals.
_NOBLE = "Pt,Pd,Au,Hg,Ir,Os,Rh,Ru"
_SEMIMETALS = "#5,#14,#32,#33,#34,#51,#52"
_COVALENT = f"[{_NOBLE},{_SEMIMETALS}]"
_HIGHEST_AQUA_CHARGE = 3
_LARGE_ENOUGH_FOR_FOUR = "[Zr,Hf,Ce,Th,U,Np,Pu]"
# A halide, a hydroxide, or the anion of an oxyacid.
_LEAVES = "[F,Cl,Br,I,$([OH]),$([OX2][#6,#7,#15,#16,Cl]~[OX1])]"
_LEAVES_ALKALI = "[O,S,F,Cl,Br,I,$(C#N),$([#7X3][#6,#16]=O)]"
# EDTA and its kin, porphyrins and corrins.
_CHELATOR = "[$([O-]C(=O)CN(CC(=O)[#8,#7])),$([O-]C(=O)CNCCNCC(=O)O),$([#7-;R]~*~*~*~[#7;R])]"
# Cyanide, carbon monoxide, cyclopentadienide, acetylacetonate, oxide, ammonia and amines.
_LIGAND = "[$([#6-]),$([O-]C=CC=O),$([O;D0;H0]),$([N-;!$(N[S,C]=,#*);!$(N=*)])]"
_NEUTRAL_DONOR = "[$([#7;+0;X2,X3]),$([PX3])]"
_DONORS = ("[#6-]", "[-,-2]", "[#6;v3]", _NEUTRAL_DONOR, "[#8,#16]", "*")
_SQUARE_PLANAR = 4


def as_salt(mol: Mol) -> Mol:
    """The molecule with ions in place of the bonds that a solvent breaks, as those of FeCl3.

    A charged fragment, such as NaSO4⁻ or FeCl4⁻, is an ion pair or a complex, and keeps its bonds.
    """
    bonds = [
        (metal.GetIdx(), ligand.GetIdx())
        for (index,) in mol.GetSubstructMatches(pattern("[!#6;!#7;!#8;!#1;!D0;+0]"))
        if is_metal(metal := mol.GetAtomWithIdx(index)) and _dissolves(mol, metal)
        for ligand in metal.GetNeighbors()
    ]
    if not bonds:
        return mol
    edited = Chem.RWMol(mol)
    for metal_index, ligand_index in bonds:
        edited.RemoveBond(metal_index, ligand_index)
        _charge(edited, metal_index, 1)
        _charge(edited, ligand_index, -1)
    return finish(edited, mol)


def _dissolves(mol: Mol, metal: Any) -> bool:
    index = metal.GetIdx()
    if index in _atoms(mol, _COVALENT) or metal.GetTotalNumHs():
        return False
    fragment = next(atoms for atoms in Chem.GetMolFrags(mol) if index in atoms)
    if sum(mol.GetAtomWithIdx(member).GetFormalCharge() for member in fragment):
        return False
    is_s_block = index in _atoms(mol, f"[{_ALKALI},{_ALKALINE_EARTH}]")
    leaving = _atoms(mol, _LEAVES_ALKALI if is_s_block else _LEAVES)
    most = _HIGHEST_AQUA_CHARGE + (index in _atoms(mol, _LARGE_ENOUGH_FOR_FOUR))
    return metal.GetDegree() <= most and all(
        bond.GetBondType() == Chem.BondType.SINGLE and bond.GetOtherAtomIdx(index) in leaving
        for bond in metal.GetBonds()
    )


def as_complex(parts: Sequence[Mol]) -> list[Mol]:
    """The pieces of a drawing, with a lone metal atom bound to those that stay on it."""
    centres = [part for part in parts if _is_centre(part) and not _atoms(part, f"[{_ALKALI}]")]
    if len(centres) != 1:
        return list(parts)
    metal = centres[0]
    rest = [part for part in parts if part is not metal]
    ligands = [part for part in rest if _binds(metal, part)]
    donors = sum(max(len(_atoms(part, _NEUTRAL_DONOR)), 1) for part in ligands)
    is_covalent = _atoms(metal, _COVALENT) or (
        Chem.GetFormalCharge(metal) > _HIGHEST_AQUA_CHARGE and _atoms(metal, "[Ti,V,Sn,Nb,Ta,Mo,W]")
    )
    if is_covalent and donors < _SQUARE_PLANAR:
        # Nitrate, perchlorate and sulfate hold on to nothing.
        anions = (part for part in rest if Chem.GetFormalCharge(part) < 0 and part not in ligands)
        ligands += [part for part in anions if not _atoms(part, "[#7,#16,Cl](~O)(~O)~O")]
    if not ligands:
        return list(parts)
    return [bound(metal, ligands), *(part for part in rest if part not in ligands)]


def as_one_ion(mol: Mol) -> Mol:
    """A record's or an InChI's loose pieces are one ion if their charges do not cancel."""
    with quiet():
        parts = Chem.GetMolFrags(mol, asMols=True)
    centres = [part for part in parts if _is_centre(part)]
    if len(parts) == 1 or len(centres) != 1 or not Chem.GetFormalCharge(mol):
        return mol
    return bound(centres[0], [part for part in parts if part is not centres[0]])


def bound(centre: Mol, ligands: Sequence[Mol]) -> Mol:
    """One bond from the centre's metal to each ligand, which is enough to make them one species."""
    whole = Chem.RWMol(reduce(Chem.CombineMols, ligands, centre))
    Chem.Kekulize(whole, clearAromaticFlags=True)
    metal = next(atom.GetIdx() for atom in centre.GetAtoms() if is_metal(atom))
    first_atom = centre.GetNumAtoms()
    for ligand in ligands:
        donor = first_atom + min(next(filter(None, (_atoms(ligand, kind) for kind in _DONORS))))
        atom = whole.GetAtomWithIdx(donor)
        electrons_given = 0 if atom.GetNumRadicalElectrons() and not atom.GetFormalCharge() else 1
        _charge(whole, donor, electrons_given)
        _charge(whole, metal, -electrons_given)
        whole.AddBond(donor, metal, Chem.BondType.SINGLE)
        first_atom += ligand.GetNumAtoms()
    return finish(whole, centre)


def _is_centre(part: Mol) -> bool:
    return bool(part.GetNumAtoms() == 1 and is_metal(part.GetAtomWithIdx(0)))


def _binds(metal: Mol, part: Mol) -> bool:
    charge = Chem.GetFormalCharge(part)
    # Only a complex that was taken apart leaves a metal with a negative charge.
    if charge <= 0 and (_atoms(part, _CHELATOR) or Chem.GetFormalCharge(metal) < 0):
        return True
    if charge > 0 or _atoms(metal, f"[{_ALKALINE_EARTH}]"):
        return False
    return bool(_atoms(part, _LIGAND) or (not charge and _atoms(part, _NEUTRAL_DONOR)))


def _atoms(mol: Mol, smarts: str) -> set[int]:
    return {match[0] for match in mol.GetSubstructMatches(pattern(smarts))}


def _charge(edited: Mol, index: int, step: int) -> None:
    """Change an atom's charge, but not its hydrogens."""
    atom = edited.GetAtomWithIdx(index)
    atom.SetNumExplicitHs(atom.GetTotalNumHs())
    atom.SetNoImplicit(True)
    atom.SetNumRadicalElectrons(0)
    atom.SetFormalCharge(atom.GetFormalCharge() + step)
    atom.SetChiralTag(Chem.ChiralType.CHI_UNSPECIFIED)
