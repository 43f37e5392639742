"""What a compound's structure says about it: counts of atoms and groups, and its class."""

from functools import cached_property, lru_cache
from typing import Literal

from rdkit.Chem import rdMolDescriptors

from fickian.compounds.compound import CACHE_SIZE, Compound
from fickian.compounds.names.formulas import count_elements
from fickian.compounds.names.molecules import pattern

HydrogenBonding = Literal["network", "donor and acceptor", "acceptor", "weak donor", "none"]

_NOBLE_GASES = frozenset({"He", "Ne", "Ar", "Kr", "Xe", "Rn"})
_HALOGENS = frozenset({"F", "Cl", "Br", "I"})
_NO_LIMIT = 1_000_000
_FAMILY_GROUPS = {
    "amide": "amides", "amine": "amines", "ester": "esters", "carbonyl": "carbonyls",
    "nitrile": "nitriles", "nitro": "nitro_groups", "ether": "ethers",
}  # fmt: skip


def _count(smarts: str) -> "cached_property[int]":
    """An attribute of Structure that counts a pattern's matches when it is first read."""
    return cached_property(lambda self: int(self.count(smarts)))


class Structure:
    """Counts for one compound. Each is computed when first read, so a caller pays only for its own.

    Deuterium counts as hydrogen throughout.
    """

    aromatic_atoms = _count("a")
    #: Atoms of N, O or F that carry hydrogen.
    donors = _count("[#7,#8,#9;!H0]")
    #: O, and N whose lone pair is free: not that of an amide, a pyrrole, a nitro group or a cation.
    acceptors = _count("[#8,nX2,NX1,NX2,NX3&+0&!$(N[C,S,P]=[O,S])]")
    #: OH on carbon: alcohols and phenols, not acids.
    hydroxyls = _count("[OX2H][#6;!$(C=O)]")
    phenols = _count("[OX2H]c")
    carboxylic_acids = _count("[OX2H][CX3]=O")
    amines = _count("[NX3;+0;!$(N[C,S,P]=[O,S,N]);!$(N[#7,#8]);$(N[#6])]")
    #: Carbonyls bound to nitrogen, so urea has one.
    amides = _count("O=[#6X3;$(*[#7])]")
    esters = _count("O=[CX3;$(C[OX2][#6])]")
    #: Every C=O, those of acids, esters and amides included.
    carbonyls = _count("O=[#6X3]")
    #: Those in a ring, as of a lactone, a lactam or a cyclic carbonate.
    ring_carbonyls = _count("O=[#6X3;R;$(*[#7,#8])]")
    ethers = _count("[OX2;!$(OC=O)]([#6])[#6]")
    nitriles = _count("N#C")
    nitro_groups = _count("[N+](=O)([O-])[#6]")
    #: Oxygens doubly bound to sulfur or phosphorus.
    oxo_groups = _count("[OX1]~[#15,#16]")
    #: Atoms of saturated or partly saturated rings.
    ring_atoms = _count("[R;!a]")
    #: Atoms outside aromatic rings that bear three or four carbons.
    branches = _count("[!a;$(*([#6])([#6])[#6])]")
    methyls = _count("[CH3]")
    double_bonds = _count("C=,#C")
    #: Single bonds outside rings with a heavy atom beyond each end.
    rotatable_bonds = _count("[!D1;!$(*#*)]-&!@[!D1;!$(*#*)]")

    def __init__(self, compound: Compound) -> None:
        self._compound = compound.protonated()
        self._mol = self._compound.mol
        #: Atoms of each element, hydrogen included.
        self.elements: dict[str, int] = count_elements(self._compound.formula)
        self.atoms = sum(self.elements.values())
        self.heavy_atoms = self.atoms - self.elements.get("H", 0)
        self.carbons = self.elements.get("C", 0)
        #: Bonded pairs of atoms, hydrogen included; a double bond is one.
        self.bonds: int = self._mol.GetNumBonds(False)
        self.rings = self.bonds - self.atoms + compound.smiles.count(".") + 1

    def count(self, smarts: str) -> int:
        """How many different sets of atoms match a SMARTS pattern."""
        return len(self._mol.GetSubstructMatches(pattern(smarts), True, False, False, _NO_LIMIT))

    @cached_property
    def halogens(self) -> int:
        return sum(n for element, n in self.elements.items() if element in _HALOGENS)

    @cached_property
    def polar_surface(self) -> float:
        """Topological polar surface area in Å² (Ertl, Rohde and Selzer 2000)."""
        return round(float(rdMolDescriptors.CalcTPSA(self._mol)), 2)

    @cached_property
    def log_p(self) -> float:
        """log10 of the octanol-water partition coefficient (Wildman and Crippen 1999)."""
        return float(rdMolDescriptors.CalcCrippenDescriptors(self._mol)[0])

    @cached_property
    def family(self) -> str:
        """The chemical family. A compound with several kinds of group is named for the first of
        acid, alcohol, amide, amine, ester, carbonyl, nitrile, nitro and ether.
        """
        if self._compound.is_ionic:
            return "ion" if self._compound.charge else "salt"
        if self._compound.is_metal:
            return "metal"
        if self._compound.is_water:
            return "water"
        if self.elements.keys() <= _NOBLE_GASES:
            return "noble gas"
        if self.elements.keys() == {"C", "H"}:
            return self._hydrocarbon_family()
        if not self.carbons or not (self.halogens or "H" in self.elements):
            return "inorganic"
        halocarbon = self.elements.keys() <= {"C", "H", *_HALOGENS}
        families = (name for name, group in _FAMILY_GROUPS.items() if getattr(self, group))
        last_resort = "halocarbon" if halocarbon else "other"
        return self._alcohol_or_acid_family() or next(families, last_resort)

    @cached_property
    def hydrogen_bonding(self) -> HydrogenBonding:
        """The class after Ewell, Harrison and Berg, Ind. Eng. Chem. 36, 871 (1944).

        "network": water, and molecules with several OH or NH groups (glycols, sugars, amino
        alcohols) or a primary amide. "weak donor": C-H made acidic by halogens, as in chloroform.
        """
        if self.family == "water" or self.donors > 1 or (self.donors and self.count("[NH2]C=O")):
            return "network"
        if self.donors:
            return "donor and acceptor"
        if self.acceptors and self.family != "inorganic":
            return "acceptor"
        if self.count("[CX4;!H0;$(C([F,Cl,Br])[F,Cl,Br]),$(C([F,Cl,Br])C[F,Cl,Br])]"):
            return "weak donor"
        return "none"

    def _hydrocarbon_family(self) -> str:
        if self.aromatic_atoms:
            return "aromatic hydrocarbon"
        if self.count("[CX4]") < self.carbons:
            return "unsaturated hydrocarbon"
        if self.rings:
            return "cycloalkane"
        return "branched alkane" if self.count("[D3,D4]") else "n-alkane"

    def _alcohol_or_acid_family(self) -> str | None:
        if self.carboxylic_acids:
            return "amino acid" if self.amines and self.count("[NX3;!$(NC=O)][CX4]") else "acid"
        if not self.hydroxyls:
            return None
        if self.phenols:
            return "phenol"
        if self.hydroxyls > 1:
            return "polyol"
        return "1-alcohol" if self._compound.smiles == "C" * self.carbons + "O" else "alcohol"


@lru_cache(maxsize=CACHE_SIZE)
def structure(compound: Compound) -> Structure:
    """The counts and the class of a compound."""
    return Structure(compound)
