"""Where a molecule gives and takes protons, by functional group.

The pKa values are typical of each group in water, recalled and not checked against a table. They
rank the sites and tell on which side of a pH a group lies; they predict no molecule's pKa.
"""

from typing import NamedTuple

from rdkit import Chem

from fickian.compounds.names.molecules import Mol, finish, pattern

#: An acid below this pKa gives its proton to any base.
STRONG = 0.0

_SP3_AMINE = "NX3;+0;!$(N[!#6;!#1]);!$(N[#6;!X4])"
_NO_PURINE = "!$(n:c:c(:n):n);!$(n:c(:c:n):n)"
# In each list an atom belongs to the first group whose pattern starts with it.
_ACIDS = (
    ("strong acid", "[Cl,Br,I;H1;+0]", -6.0),
    ("strong acid", "[OH;$(O[N+](=O)[O-]),$(O[Cl;D3,D4])]", -2.0),
    ("sulfonic or sulfuric acid", "[OH][SX4](=O)=O", -3.0),
    ("strong acid", "[NH](S(=O)=O)S(=O)=O", -3.0),
    ("phosphate or phosphonate", "[OH]P=O", 2.0),
    ("inorganic acid", "[$([FH]),$([OH][S,Se,As,I,Br,N]=O)]", 3.0),
    ("carboxylic acid", "[OH]C=O", 4.0),
    ("acyl sulfonamide", "[NH](S(=O)=O)C=O", 4.5),
    ("tetrazole", "[nH;$(n1nnnc1),$(n1nncn1)]", 4.8),
    ("enol", "[OH;$(OC=CC=O),$(Oc1cc(=O)oaa1)]", 5.0),
    ("nitro- or polyhalophenol", "[OH;$(Oc1c([N+,Cl,Br,I])cc([N+])cc1),$(Oc1c(Cl)cc(Cl)cc1Cl)]", 5),
    ("aryl sulfonamide", "[NH](S(=O)=O)c:[n,o,s]", 6.5),
    ("imide", "[#7H]([#6]=O)[#6]=[O,S]", 8.5),
    ("thiol", "[SX2;!H0]", 9.0),
    ("phenol", "[OH]c", 10.0),
    ("sulfonamide", "[N;!H0]S(=O)=O", 10.0),
)
_BASES = (
    ("amidine or guanidine", "[NX2;+0;!$(N[O,S,a]);!$(NC=O);!$(NC#N)]=C[NX3;!$(NC=O)]", 11.5),
    ("amine", f"[{_SP3_AMINE};$(NCC(F)F),$(NCC#N),$(N1CCOCC1),$(N1CCN([#6]=O)CC1)]", 7.0),
    ("amine", f"[{_SP3_AMINE}]", 9.5),
    ("aminopyridine", "[nX2;+0]1ccc([NX3;!$(N[C,S]=O)])cc1", 9.0),
    ("imidazole", f"[nX2;+0;!$(ncc=O);!$(nc[N+]);!$(ncc[N+]);{_NO_PURINE}]1c[nX3]cc1", 6.5),
    ("hydrazine or hydroxylamine", "[NX3;+0;!$(N[C,S]=O)][NX3,OX2]", 6.0),
    ("pyridine", "[nX2;+0;r6]", 4.5),
    ("aniline", "[NX3;+0;!$(N[C,S]=O)]a", 4.0),
    ("imine or azole", "[#7X2;+0]", 1.5),
    ("amide", "[NX3;+0]", -1.0),
)
# Each charged neighbour makes the next site weaker, as with phosphoric acid or piperazine.
_NEIGHBOUR_SHIFT = 5.0
_ACID_REACH, _BASE_REACH = 2, 3  # in bonds


class Site(NamedTuple):
    """For a base, ``pKa`` is that of its protonated form."""

    pKa: float
    atom: int
    group: str


def acid_sites(mol: Mol) -> list[Site]:
    """The strongest first."""
    return _sites(mol, _ACIDS, _ACID_REACH, 1)


def base_sites(mol: Mol) -> list[Site]:
    """The strongest first."""
    return _sites(mol, _BASES, _BASE_REACH, -1)


def with_protons(mol: Mol, count: int) -> Mol:
    """The molecule with its strongest bases protonated or, for a negative count, acids ionised."""
    sites = base_sites(mol) if count > 0 else acid_sites(mol)
    return shift_protons(mol, [site.atom for site in sites[: abs(count)]], 1 if count > 0 else -1)


def shift_protons(mol: Mol, atoms: list[int], step: int, deuterium: bool = False) -> Mol:
    """The molecule with one proton more (step 1) or fewer (-1) on each of these atoms."""
    edited = Chem.RWMol(mol)
    for atom in map(edited.GetAtomWithIdx, atoms):
        atom.SetNumExplicitHs(atom.GetTotalNumHs() + (0 if deuterium else step))
        if deuterium:
            added = edited.AddAtom(Chem.AtomFromSmiles("[2H]"))
            edited.AddBond(atom.GetIdx(), added, Chem.BondType.SINGLE)
        atom.SetNoImplicit(True)
        atom.SetFormalCharge(atom.GetFormalCharge() + step)
        atom.UpdatePropertyCache(strict=False)
    return finish(edited, mol)


def _sites(
    mol: Mol, groups: tuple[tuple[str, str, float], ...], reach: int, weaker: int
) -> list[Site]:
    """``weaker`` is the sign of a change of pKa that weakens such a site."""
    by_atom: dict[int, Site] = {}
    for group, smarts, pKa in groups:
        for atom, *_ in mol.GetSubstructMatches(pattern(smarts), uniquify=False):
            by_atom.setdefault(atom, Site(pKa, atom, group))
    sites = sorted(by_atom.values(), key=lambda site: (weaker * site.pKa, site.atom))
    bonds = Chem.GetDistanceMatrix(mol) if len(sites) > 1 else None
    for place, site in enumerate(sites):
        neighbours = sum(bonds[site.atom, near.atom] <= reach for near in sites[:place])  # type: ignore[index]
        sites[place] = site._replace(pKa=site.pKa + weaker * _NEIGHBOUR_SHIFT * int(neighbours))
    return sorted(sites, key=lambda site: (weaker * site.pKa, site.atom))
