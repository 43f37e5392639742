"""What water makes of an acid or a base that was written as a neutral molecule."""

from functools import lru_cache

from fickian.compounds.acidity import acid_sites, base_sites
from fickian.compounds.compound import CACHE_SIZE, Compound
from fickian.compounds.names.molecules import parse_smiles

# Larger sulfonic acids are left out: whoever asks for a dye or for PFOS does not mean its proton.
_STRONG_ACIDS = {
    "Cl": "[Cl-]", "Br": "[Br-]", "I": "[I-]", "O=[N+]([O-])O": "O=[N+]([O-])[O-]",
    "[O-][Cl+3]([O-])([O-])O": "[O-][Cl+3]([O-])([O-])[O-]", "O=S(=O)(O)O": "O=S(=O)([O-])[O-]",
    "CS(=O)(=O)O": "CS(=O)(=O)[O-]", "O=S(=O)(O)C(F)(F)F": "O=S(=O)([O-])C(F)(F)F",
    "O=C(O)C(F)(F)F": "O=C([O-])C(F)(F)F", "O=S(=O)(O)c1ccccc1": "O=S(=O)([O-])c1ccccc1",
    "Cc1ccc(S(=O)(=O)O)cc1": "Cc1ccc(S(=O)(=O)[O-])cc1",
    "[O-][Cl+2]([O-])O": "[O-][Cl+2]([O-])[O-]", "O=C(O)C(Cl)(Cl)Cl": "O=C([O-])C(Cl)(Cl)Cl",
    "O=S(=O)(NS(=O)(=O)C(F)(F)F)C(F)(F)F": "O=S(=O)([N-]S(=O)(=O)C(F)(F)F)C(F)(F)F",
}  # fmt: skip


def strong_acid_ions(compound: Compound) -> tuple[Compound, ...]:
    """The ions of a strong acid in water, each as often as it occurs; none for anything else."""
    smiles = _STRONG_ACIDS.get(compound.protonated().smiles)
    if smiles is None:
        return ()
    anion = Compound.from_mol(parse_smiles(smiles))
    hydron = "[H+]" if "H" in compound.formula or "D" not in compound.formula else "[2H+]"
    return (*[Compound.from_mol(parse_smiles(hydron))] * -anion.charge, anion)


@lru_cache(maxsize=CACHE_SIZE)
def mostly_ionised(compound: Compound, pH: float) -> str | None:
    """The group that gives a neutral molecule a net charge at this pH, if one does.

    This goes by each functional group's typical pKa, not by the molecule's own. An ion, a salt
    and a zwitterion without net charge give None.
    """
    if compound.is_ionic:
        return None
    mol = compound.protonated().mol
    acids = [site for site in acid_sites(mol) if site.pKa < pH]
    bases = [site for site in base_sites(mol) if site.pKa > pH]
    return None if len(acids) == len(bases) else max(acids, bases, key=len)[0].group
