"""What the recommended model knows of one molecule or ion: its size, shape, charge and groups.

Every trait is bounded as the molecule grows, so that far from the data the answer follows the
Stokes-Einstein law and not a fitted trend.
"""

import math
import re
from functools import lru_cache
from typing import NamedTuple

import numpy as np
from rdkit import Chem

from fickian._base.constants import AVOGADRO, BOLTZMANN, CM3_PER_MOL, G_PER_MOL
from fickian._base.provenance import Property
from fickian.compounds.compound import CACHE_SIZE, Compound
from fickian.compounds.names.molecules import Mol, is_metal
from fickian.compounds.structure import Structure, structure
from fickian.compounds.volumes import mcgowan_atom, mcgowan_volume

_UNIT_VOLUME = 100 * CM3_PER_MOL
# Soft, heavy atoms hold on to their neighbours more than their volume says.
_POLARISABLE = {"S": 0.5, "Cl": 0.5, "Br": 1.0, "I": 1.5}
_TRANSITION_METALS = frozenset(
    Chem.GetPeriodicTable().GetElementSymbol(number)
    for number in (*range(21, 31), *range(39, 49), *range(57, 80), *range(89, 97))
)
# Up to this many, as in UO2²⁺ or FeOH²⁺, ligands leave a metal open to the solvent.
_FEW_ATOMS = 3
_PROTONATED_NITROGEN = re.compile(r"\[[Nn]H\d?\+")
# Distances cost the cube of the number of atoms. A larger molecule is taken for a loose coil.
_MOST_ATOMS, _COIL_EXPANSION = 500, 0.0


class Molecule(NamedTuple):
    """``volume`` is McGowan's in 100 cm³/mol and ``mass`` is in g/mol; the counts are of groups."""

    volume: float
    mass: float
    donors: float
    acceptors: float
    acids: float
    traits: dict[str, float]
    size: Property
    charge: int = 0
    is_water: bool = False
    is_zwitterion: bool = False
    is_metal_ion: bool = False
    is_inorganic_ion: bool = False
    #: It holds a bound transition metal.
    is_complex: bool = False
    #: Its C-H gives hydrogen bonds, as that of chloroform does.
    is_weak_donor: bool = False


@lru_cache(maxsize=CACHE_SIZE)
def describe(compound: Compound) -> Molecule:
    """Isotopes are ignored: they act through the solvent's viscosity."""
    parent = _without_inner_salt(compound.protonated())
    groups, size, charge = structure(parent), mcgowan_volume(parent), parent.charge
    atoms = max(groups.heavy_atoms, 1)
    metals = _TRANSITION_METALS.intersection(groups.elements) if atoms > _FEW_ATOMS else ()
    if metals:
        size = _with_bound_metals(size, {metal: groups.elements[metal] for metal in metals})
    volume, mass = float(size.value) / _UNIT_VOLUME, parent.molar_mass / G_PER_MOL
    padded_volume, is_water = volume + 0.3, parent.is_water
    elements, protic_atoms = groups.elements, groups.donors
    # The O and N of CO2, O2 or N2 take no hydrogen bonds.
    is_inorganic = not groups.carbons or ("H" not in elements and atoms <= 3)
    is_inert = is_inorganic and not protic_atoms and not charge
    acceptors = 0 if is_inert else groups.acceptors
    hydroxyls = groups.count("[OH,OH2]") + is_water if protic_atoms and "O" in elements else 0
    acids = groups.carboxylic_acids if hydroxyls else 0
    donors = hydroxyls + 0.4 * (protic_atoms - hydroxyls + is_water)
    expansion, branches, quaternary = _skeleton(parent.mol, atoms)
    traits = {
        "density": math.log(min(max(mass / volume, 40), 500) / 100),
        "donors": donors / padded_volume,
        "acceptors": acceptors / padded_volume,
        "polarity": 0.0 if is_inert else groups.polar_surface / 100 / padded_volume,
        "polarisable": sum(elements.get(e, 0) * n for e, n in _POLARISABLE.items()) / padded_volume,
        "halogens": groups.halogens / (atoms + 1),
        "acid": min(acids, 1) / padded_volume,
        "water": float(is_water),
        "aromatic": groups.aromatic_atoms / atoms if groups.rings else 0.0,
        "plate": math.tanh(max(groups.aromatic_atoms - 6, 0) / 10) if groups.rings else 0.0,
        "ring": groups.ring_atoms / atoms if groups.rings else 0.0,
        "chain": groups.count("[D2;!R]") / (atoms + 3),
        "methyls": groups.methyls / (atoms + 3),
        "branching": branches / (atoms + 1),
        "linear": float(atoms > 1 and not groups.rings and not branches),
        # Lone atoms, and molecules such as CCl4 that are one atom with four arms.
        "globular": min(1.0, 5 * quaternary / atoms + (atoms == 1 and not is_water)),
        "expansion": expansion,
    }
    is_zwitterion = not charge and _is_zwitterion(parent, groups, acids)
    is_metal_ion = charge > 0 and atoms <= _FEW_ATOMS and any(map(is_metal, parent.mol.GetAtoms()))
    counts = donors, acceptors, min(acids, 1)
    is_weak_donor = not (acceptors or donors) and groups.hydrogen_bonding == "weak donor"
    kinds = is_zwitterion, is_metal_ion, bool(charge) and is_inorganic, bool(metals), is_weak_donor
    return Molecule(volume, mass, *counts, traits, size, charge, is_water, *kinds)


def _with_bound_metals(size: Property, metals: dict[str, int]) -> Property:
    """McGowan's increment is for the free atom. Among its ligands it takes far less room."""
    spare = sum(
        n * (mcgowan_atom(metal) - mcgowan_atom("C")) for metal, n in sorted(metals.items())
    )
    source = f"{size.source}, with that of carbon for a bound metal"
    return size._replace(value=size.value - spare * CM3_PER_MOL, source=source)


def _without_inner_salt(compound: Compound) -> Compound:
    """Glycine is one species, whether its proton is drawn on the acid or on the amine."""
    smiles = compound.smiles
    if "[O-]" not in smiles or "." in smiles or not _PROTONATED_NITROGEN.search(smiles):
        return compound
    mol = Chem.RWMol(compound.mol)
    bases = [a for a in mol.GetAtoms() if a.GetFormalCharge() == 1 and a.GetNumExplicitHs()]
    acids = mol.GetSubstructMatches(Chem.MolFromSmarts("[O-;$(O[#6,#15,#16])]"))
    for base, (index,) in zip(bases, acids, strict=False):
        for atom, protons in ((base, -1), (mol.GetAtomWithIdx(index), 1)):
            atom.SetFormalCharge(0)
            atom.SetNumExplicitHs(atom.GetNumExplicitHs() + protons)
    Chem.SanitizeMol(mol)
    return Compound(compound.name, Chem.MolToSmiles(mol))


def _is_zwitterion(compound: Compound, groups: Structure, acids: int) -> bool:
    """An amino acid, or a betaine."""
    if acids and groups.count("[NX3;+0;$(N[CX4]);!$(N[C,S,P]=[O,S]);!$(N[a,N])]"):
        return True
    return "+" in compound.smiles and bool(groups.count("[#7+;!$(*~[-])]"))


def _skeleton(mol: Mol, atoms: int) -> tuple[float, int, int]:
    """How extended the molecule is, and its atoms with over two and over three neighbours.

    The first is ln of Kirkwood's hydrodynamic radius over that of a compact ball of as many atoms,
    with the distance between two atoms growing as the root of the number of bonds between them.
    """
    if atoms == 1:
        return 0.0, 0, 0
    if atoms > _MOST_ATOMS:
        return _COIL_EXPANSION, atoms // 4, 0
    bonds_between = Chem.GetDistanceMatrix(mol)
    neighbours = np.add.reduce(bonds_between == 1).tolist()
    # Rounded, or the order of the atoms in the user's SMILES would show in the last digit.
    nearness = 1 / np.sqrt(bonds_between.ravel() + 1)
    radius = round(nearness.size / float(np.add.reduce(nearness)), 6)
    expansion = math.log(radius) - math.log((atoms + 0.6) / 1.6) / 3
    branches = len(neighbours) - sum(map(neighbours.count, (0, 1, 2)))
    return expansion, branches, branches - neighbours.count(3)


def typical_organic(molar_mass: float) -> Molecule:
    """A molecule of that mass (kg/mol) with the make-up of a common drug or intermediate."""
    mass = molar_mass / G_PER_MOL
    volume = 0.0076 * mass + 0.06
    donors, acceptors, maturity = 0.4 * volume, 1.4 * volume, volume / (volume + 0.3)
    traits = dict.fromkeys(("acid", "water", "linear"), 0.0) | {
        "density": math.log(mass / volume / 100),
        "donors": 0.4 * maturity,
        "acceptors": 1.4 * maturity,
        "polarity": 0.27 * maturity,
        "polarisable": 0.05 * maturity,
        "halogens": 0.02 * maturity,
        "aromatic": 0.4 * maturity,
        "plate": 0.5 * math.tanh((volume / 2.5) ** 2),
        "ring": 0.15 * maturity,
        "chain": 0.15 * maturity,
        "methyls": 0.08,
        "branching": 0.33 * maturity,
        "globular": 0.05,
        "expansion": -0.18 * maturity,
    }
    size = Property(volume * _UNIT_VOLUME, "m³/mol", "typical of its molar mass")
    return Molecule(volume, mass, donors, acceptors, 0.0, traits, size)


def mean_ion(liquid: Compound) -> Molecule:
    """A molecular liquid's molecule, or an ionic one's with the mean volume of its ions."""
    whole = describe(liquid)
    return whole._replace(volume=whole.volume / (liquid.smiles.count(".") + 1))


def size_ratio(solute: Molecule, solvent: Molecule) -> float:
    """The solvent's radius over the solute's."""
    return float((solvent.volume / solute.volume) ** (1 / 3))


def ln_stokes_einstein(solute: Molecule, solvent: Molecule) -> float:
    """ln(D·μ/T) by Stokes and Einstein, with Gierer and Wirtz's factor for a grainy solvent."""
    radius = (3 * solute.volume * _UNIT_VOLUME / (4 * math.pi * AVOGADRO)) ** (1 / 3)
    ratio = size_ratio(solute, solvent)
    return math.log(BOLTZMANN / (6 * math.pi * radius) * (1.5 * ratio + 1 / (1 + ratio)))
