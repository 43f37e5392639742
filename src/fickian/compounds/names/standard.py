"""The usual drawing of a structure, so that one species has one SMILES."""

import re

from rdkit import Chem

from fickian.compounds.names import metals, protons
from fickian.compounds.names.molecules import Mol, finish, parse_smiles, pattern, quiet

# An imidic acid or a lactim, and the imine form of an aminoazine such as cytosine.
_RARE_TAUTOMERS = (
    "[OX2H,SX2H;D1][#6X3]=,:[NX2,nX2&r6;+0;!$(*-[#7,#8]);!$(n:n)]",
    "[nH]:[c;r6]=[NX2H]",
)
_MAY_BE_RARE = "[OH,SH,NX2H]~[#6]=,:[#7]"  # Either of them, at a fifth of the cost
# Databases draw fluorescein and its kin as the colourless lactone; in solution the ring is open.
_LACTONE = (
    "[OH:1][c:2]1[c:3][c:4]([O;R:5])[c:6]([CX4;R2:7]-@[O:8][C:9]=[O:10])[c:11][c:12]1>>"
    "([OH0:1]=[C:2]1[C:3]=[C:4]([O:5])[C:6](=[C:7])[C:11]=[C:12]1.[OH:8][C:9]=[O:10])"
)
_RINGS_OF_LACTONE = 5
_SPLIT_DOUBLE_BOND = "[O-][S+,P+,Se+]"
_INNER_SALT = "[#7+;!H0;!$(*~[!#6;!#7;!#8;!#1])]"
_METAL = re.compile(r"\[\d*(?:[A-Z][a-z]|[KVYWU])")


def standardise(mol: Mol, smiles: str) -> Mol:
    """The usual drawing of a molecule that was written as ``smiles``.

    Imidic acids and lactims (InChI's way with amides) become amides, inner salts such as an amino
    acid's become neutral, and S⁺-O⁻ becomes S=O. Salts become their ions and complexes one piece.
    The text spares most molecules most of the searches. ValueError for impossible valences.
    """
    if mol.HasSubstructMatch(pattern(_MAY_BE_RARE)):
        mol = _usual_tautomer(mol)
    if mol.GetRingInfo().NumRings() >= _RINGS_OF_LACTONE:
        mol = _with_lactone_opened(mol)
    if "[" in smiles:
        mol = _with_usual_charges(mol, smiles)
    if has_metal := "[" in smiles and _METAL.search(smiles):
        mol = metals.as_salt(mol)
    if "." not in smiles:
        return mol
    parts = [parse_smiles(piece) for piece in Chem.MolToSmiles(mol).split(".")]
    if has_metal and not Chem.GetFormalCharge(mol):
        parts = metals.as_complex(parts)
    return parse_smiles(".".join(protons.settled([Chem.MolToSmiles(part) for part in parts])))


def _with_usual_charges(mol: Mol, smiles: str) -> Mol:
    if ":" in smiles:
        for atom in mol.GetAtoms():
            atom.SetAtomMapNum(0)
        mol = parse_smiles(Chem.MolToSmiles(mol))
    if "+" not in smiles:
        return mol
    while match := mol.GetSubstructMatch(pattern(_SPLIT_DOUBLE_BOND)):
        mol = _to_double_bond(mol, *match)
    inner_salt = "." not in smiles and mol.HasSubstructMatch(pattern(_INNER_SALT))
    if not inner_salt or Chem.GetFormalCharge(mol):
        return mol
    from rdkit.Chem.MolStandardize import rdMolStandardize

    with quiet():
        return rdMolStandardize.Uncharger().uncharge(mol)


def _with_lactone_opened(mol: Mol) -> Mol:
    lactone = pattern(_LACTONE.partition(">>")[0])
    if len(Chem.GetMolFrags(mol)) > 1 or not mol.HasSubstructMatch(lactone):
        return mol
    from rdkit.Chem.rdChemReactions import ReactionFromSmarts

    opened = (finish(dye, mol) for (dye,) in ReactionFromSmarts(_LACTONE).RunReactants((mol,)))
    return min(opened, key=Chem.MolToSmiles)


def _usual_tautomer(mol: Mol) -> Mol:
    """Each step moves a hydrogen from the first atom of a match to the last."""
    for smarts in _RARE_TAUTOMERS:
        while matches := mol.GetSubstructMatches(pattern(smarts)):
            shifted = next(filter(None, (_shift_hydrogen(mol, *match) for match in matches)), None)
            if shifted is None:
                break
            mol = shifted
    return mol


def _shift_hydrogen(mol: Mol, giver: int, carbon: int, taker: int) -> Mol | None:
    """None if the rings leave no place for the double bonds."""
    edited = Chem.RWMol(mol)
    for index, step, order in ((giver, -1, Chem.BondType.DOUBLE), (taker, 1, Chem.BondType.SINGLE)):
        atom, bond = edited.GetAtomWithIdx(index), edited.GetBondBetweenAtoms(index, carbon)
        atom.SetNumExplicitHs(atom.GetTotalNumHs() + step)
        atom.SetNoImplicit(True)
        if not bond.GetIsAromatic():
            bond.SetStereo(Chem.BondStereo.STEREONONE)
            bond.SetBondType(order)
    try:
        return finish(edited, mol)
    except ValueError:
        return None


def _to_double_bond(mol: Mol, oxygen: int, centre: int) -> Mol:
    edited = Chem.RWMol(mol)
    edited.GetBondBetweenAtoms(oxygen, centre).SetBondType(Chem.BondType.DOUBLE)
    for atom in map(edited.GetAtomWithIdx, (oxygen, centre)):
        atom.SetFormalCharge(0)
        atom.SetChiralTag(Chem.ChiralType.CHI_UNSPECIFIED)
    return finish(edited, mol)
