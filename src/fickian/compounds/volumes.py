"""Molecular volumes summed from the structure, after Le Bas, Bondi and McGowan.

An isotopologue has the volume of its parent, except where a table lists it (Le Bas's D2O).
"""

from functools import cache, lru_cache

from rdkit import Chem

from fickian._base.constants import CM3_PER_MOL
from fickian._base.provenance import Notice, Property
from fickian.compounds.compound import CACHE_SIZE, Compound
from fickian.compounds.names.molecules import Mol, pattern
from fickian.compounds.structure import structure
from fickian.errors import MethodError

UNIT = "m³/mol"

# All increments are in cm³/mol. In a list of patterns an atom takes the first that matches.
_LE_BAS_MOLECULES = {
    "H2": 14.3, "O2": 25.6, "N2": 31.2, "CO": 30.7, "CO2": 34.0, "O2S": 44.8, "NO": 23.6,
    "N2O": 36.4, "H3N": 25.8, "H2O": 18.9, "D2O": 20.0, "H2S": 32.9, "COS": 51.5, "Cl2": 48.4,
    "Br2": 53.2, "I2": 71.5,
}  # fmt: skip
_LE_BAS_HYDROGEN = 3.7
_LE_BAS_ATOMS = (
    ("[#6]", 14.8),
    ("[O;$([OH]C=O),$(O=C[OH])]", 12.0),  # Wilke and Chang count both oxygens of an acid so.
    ("[O;$(O([CH3])C=O)]", 9.1),
    ("[O;$(O([CH3])[#6])]", 9.9),
    ("[#8;$(*([#6])[#6])]", 11.0),
    ("[O;$(O~[#15,#16])]", 8.3),
    ("[#8]", 7.4),
    ("[#7;X1,X2,$(*=*)]", 15.6),
    ("[#7;H2,H3]", 10.5),
    ("[#7]", 12.0),  # The table has no tertiary amine: it counts as a secondary one.
    ("F", 8.7), ("Cl", 24.6), ("Br", 27.0), ("I", 37.0), ("[#16]", 25.6), ("[#15]", 27.0),
)  # fmt: skip
_LE_BAS_RINGS = {3: -6.0, 4: -8.5, 5: -11.5, 6: -15.0}
# Naphthalene's -30.0 is two rings' worth; anthracene's -47.5 is 2.5 more than three.
_ANTHRACENE, _ANTHRACENE_EXTRA = "c1ccc2cc3ccccc3cc2c1", -2.5

_BONDI_MOLECULES = {
    "H2": 5.365, "CO": 16.2, "CO2": 19.7, "CH4": 17.12, "N2": 15.8, "O2": 13.0, "H2O": 12.37,
    "H3N": 13.8, "H2S": 18.7, "O2S": 25.7, "N2O": 18.9,
    # Spheres of Bondi's radii: 1.40, 1.54, 1.88, 2.02 and 2.16 Å.
    "He": 6.922, "Ne": 9.213, "Ar": 16.76, "Kr": 20.79, "Xe": 25.42,
}  # fmt: skip
# Each atom with its hydrogens. Where Bondi gives one volume for a group (C=O 11.70, CHO 15.14,
# COO 15.2, C≡N 14.70, NO2 16.8), the heteroatoms take what its carbon leaves.
_BONDI_ATOMS = (
    ("[CX4H3]", 13.67), ("[CX4H2]", 10.23), ("[CX4H1]", 6.78), ("[CX4H0]", 3.33),
    ("[CX3H2]", 11.94), ("[CX3H1]", 8.47), ("[CX3H0]", 5.01),
    ("[CX2H1]", 11.55), ("[CX2;$(C#*)]", 8.05), ("[CX2]", 6.96),
    ("[cH]", 8.06), ("[c;$(c(:a)(:a):a)]", 4.74), ("c", 5.54),
    ("[O;$(O~[N+;$(N(=O)[O-])]);X1]", 0.0), ("[OH]", 8.04), ("[OX1]", 6.69),
    ("[O;$(OC=O)]", 3.5), ("[#8;R]", 5.2), ("[#8]", 3.71),
    ("[N+;$(N(=O)[O-])]", 16.8), ("[NX1]", 6.65), ("[#7X2H0]", 5.2),
    ("[#7H2]", 10.54), ("[#7H1]", 8.08), ("[#7X3]", 4.33),
    ("[SH]", 14.8), ("[#16]", 10.8), ("[PX3,PX4]", 10.44), ("[SiX4H0]", 16.6), ("[SnX4H0]", 16.8),
    ("[F;$(F[CH2,CH3])]", 5.72), ("[F;$(Fc)]", 5.8), ("F", 6.0),
    ("[Cl;$(Cl[CH2,CH3])]", 11.62), ("[Cl;$(Clc)]", 12.0), ("Cl", 12.24),
    ("[Br;$(Br[CH2,CH3])]", 14.4), ("[Br;$(Brc)]", 15.12), ("Br", 14.6),
    ("[I;$(I[CH2,CH3])]", 19.18), ("[I;$(Ic)]", 19.64), ("I", 20.35),
)  # fmt: skip

# McGowan's atomic volumes fall in equal steps along each period:
# (atomic number of its first element, that element's volume, the step).
_MCGOWAN_PERIODS = (
    (1, 8.71, 1.96), (3, 22.23, 1.96), (11, 32.71, 1.96), (19, 51.89, 1.605), (37, 60.22, 1.605),
    (55, 77.25, 1.252), (87, 75.59, 1.252),
)  # fmt: skip
_MCGOWAN_BOND = 6.56


@lru_cache(maxsize=CACHE_SIZE)
def le_bas_volume(compound: Compound) -> Property:
    """The volume at the normal boiling point, from Le Bas's increments.

    They are those of Wilke and Chang, AIChE J. 1, 264 (1955), with F and with O on S or P from
    the later table of Reid, Prausnitz and Poling. Those two, P and the anthracene ring were not
    checked against the originals.
    """
    parent = compound.protonated()
    whole = _LE_BAS_MOLECULES.get(compound.formula) or _LE_BAS_MOLECULES.get(parent.formula)
    if whole:
        return Property(whole * CM3_PER_MOL, UNIT, "Le Bas's value for the molecule")
    volume = _sum_atoms(parent, _LE_BAS_ATOMS, "Le Bas")
    counts = structure(parent)
    volume += _LE_BAS_HYDROGEN * counts.elements.get("H", 0)
    sizes = _ring_sizes(parent.mol)[: counts.rings]
    volume += sum(_LE_BAS_RINGS[min(size, 6)] for size in sizes)
    volume += _ANTHRACENE_EXTRA * counts.count(_ANTHRACENE)
    notices: tuple[Notice, ...] = ()
    if sizes and sizes[-1] > 6:
        notices = (Notice("Le Bas gives no ring of over six atoms: it is counted as one of six"),)
    return Property(volume * CM3_PER_MOL, UNIT, "Le Bas increments", notices=notices)


@lru_cache(maxsize=CACHE_SIZE)
def bondi_volume(compound: Compound) -> Property:
    """The van der Waals volume, from the groups of Bondi, J. Phys. Chem. 68, 441 (1964).

    The increments were not checked against the original. They give the diameters that Matthews
    and Akgerman print, from which hydrogen's is taken, and the UNIFAC group volumes, which are
    Bondi's. Tin's is an estimate from geometry.
    """
    parent = compound.protonated()
    volume = _BONDI_MOLECULES.get(parent.formula) or _sum_atoms(parent, _BONDI_ATOMS, "Bondi")
    return Property(volume * CM3_PER_MOL, UNIT, "Bondi increments")


def mcgowan_volume(compound: Compound) -> Property:
    """The characteristic volume of Abraham and McGowan, Chromatographia 23, 243 (1987).

    The atomic volumes, for every element, were checked against Mordred's copy of their table.
    """
    counts = structure(compound)
    atoms = sum(mcgowan_atom(element) * count for element, count in counts.elements.items())
    volume = atoms - _MCGOWAN_BOND * counts.bonds
    if volume <= 0:
        raise MethodError(f"{compound.name} has too many bonds per atom for a McGowan volume")
    return Property(volume * CM3_PER_MOL, UNIT, "McGowan increments")


@cache
def mcgowan_atom(element: str) -> float:
    number: int = Chem.GetPeriodicTable().GetAtomicNumber(element)
    first, volume, step = max(period for period in _MCGOWAN_PERIODS if period[0] <= number)
    return volume - step * (number - first)


def _sum_atoms(compound: Compound, increments: tuple[tuple[str, float], ...], author: str) -> float:
    """The sum over heavy atoms, in an order that does not depend on how they were numbered."""
    mol = compound.mol
    left = set(range(mol.GetNumAtoms()))
    volume = 0.0
    for smarts, increment in increments:
        if not left:
            break
        matches = mol.GetSubstructMatches(pattern(smarts), maxMatches=mol.GetNumAtoms())
        matched = left.intersection(index for (index,) in matches)
        volume += increment * len(matched)
        left -= matched
    if left:
        lacking = ", ".join(sorted({mol.GetAtomWithIdx(index).GetSymbol() for index in left}))
        raise MethodError(f"{author} gives no volume for the {lacking} in {compound.name}")
    return volume


def _ring_sizes(mol: Mol) -> list[int]:
    """Smallest first. RDKit lists more rings than a cage needs to be closed."""
    return sorted(len(ring) for ring in mol.GetRingInfo().AtomRings())
