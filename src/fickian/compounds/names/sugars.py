"""A sugar's open chain and its two anomers turn into one another in solution."""

from rdkit import Chem

from fickian.compounds.names.molecules import Mol, finish, pattern

# The carbonyl's oxygen and carbon, and last the hydroxyl that closes a ring of six on it.
_OPEN_CHAIN = "O=[$([CH1]),$(C[CH2][OH])][CX4;$(C[OH])][CX4;$(CO)][CX4;$(CO)][CX4][OH]"
_ANOMERIC = "[CX4;$(C([OH])[OX2;R]);R]"


def as_pyranose(mol: Mol) -> Mol | None:
    """The ring form with its anomeric centre left open; None if it is no reducing sugar."""
    if chain := mol.GetSubstructMatch(pattern(_OPEN_CHAIN)):
        mol = Chem.RWMol(mol)
        mol.GetBondBetweenAtoms(*chain[:2]).SetBondType(Chem.BondType.SINGLE)
        mol.AddBond(chain[1], chain[-1], Chem.BondType.SINGLE)
        return finish(mol, mol)
    if centre := mol.GetSubstructMatch(pattern(_ANOMERIC)):
        mol = Chem.Mol(mol)
        mol.GetAtomWithIdx(centre[0]).SetChiralTag(Chem.ChiralType.CHI_UNSPECIFIED)
        return finish(mol, mol)
    return None
