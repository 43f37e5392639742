"""What the recommended model knows of a solute and a solvent.

Every feature is bounded as the solute grows, so that far from the data the answer follows the
Stokes-Einstein law and not a fitted trend.
"""

import math
from functools import lru_cache
from typing import NamedTuple

from fickian._base.constants import AVOGADRO, BOLTZMANN, CM3_PER_MOL, G_PER_MOL
from fickian._base.provenance import Property
from fickian.compounds.compound import CACHE_SIZE, Compound
from fickian.compounds.structure import structure
from fickian.compounds.volumes import mcgowan_volume

_UNIT_VOLUME = 100 * CM3_PER_MOL


class Molecule(NamedTuple):
    """``volume`` is McGowan's in 100 cm³/mol; the counts are of groups."""

    volume: float
    donors: float
    acceptors: float
    acids: float
    traits: dict[str, float]
    size: Property


@lru_cache(maxsize=CACHE_SIZE)
def describe(compound: Compound) -> Molecule:
    """Isotopes are ignored: they act through the solvent's viscosity."""
    parent = compound.protonated()
    groups = structure(parent)
    size = mcgowan_volume(parent)
    volume = float(size.value) / _UNIT_VOLUME
    padded_volume, atoms = volume + 0.3, max(groups.heavy_atoms, 1)
    is_water = parent.is_water
    inorganic = not groups.carbons or ("H" not in groups.elements and groups.heavy_atoms <= 3)
    acceptors = 0 if inorganic and not groups.donors else groups.acceptors
    hydroxyls = groups.hydroxyls + groups.carboxylic_acids + 2 * is_water
    donors = hydroxyls + 0.4 * (groups.donors - hydroxyls + is_water)
    traits = {
        "smallness": (volume + 0.1) ** (-1 / 3),
        "mass": math.log(max(parent.molar_mass / G_PER_MOL / volume, 40) / 100),
        "donors": donors / padded_volume,
        "acceptors": acceptors / padded_volume,
        "polarity": groups.polar_surface / 100 / padded_volume * (not inorganic or is_water),
        "aromatic": groups.aromatic_atoms / atoms,
        "ring": groups.ring_atoms / atoms,
        "chain": groups.rotatable_bonds / (atoms + 3),
        "methyls": groups.methyls / (atoms + 3),
        "halogens": groups.halogens / (atoms + 1),
        "water": float(is_water),
        "linear": float(atoms > 1 and not groups.rings and not groups.count("[D3,D4]")),
        # Lone atoms, and molecules such as CCl4 that are one atom with four arms.
        "globular": min(1.0, 5 * groups.count("[D4]") / atoms + (atoms == 1 and not is_water)),
        "acid": min(groups.carboxylic_acids, 1) / padded_volume,
    }
    return Molecule(volume, donors, acceptors, min(groups.carboxylic_acids, 1), traits, size)


def mean_ion(liquid: Compound) -> Molecule:
    """A molecular liquid's molecule, or an ionic one's with the mean volume of its ions."""
    whole = describe(liquid)
    return whole._replace(volume=whole.volume / (liquid.smiles.count(".") + 1))


def size_ratio(solute: Molecule, solvent: Molecule) -> float:
    """The solvent's radius over the solute's."""
    return float((solvent.volume / solute.volume) ** (1 / 3))


def ln_stokes_einstein(solute: Molecule, solvent: Molecule) -> float:
    """ln(D·μ/T) by Stokes and Einstein, with Gierer and Wirtz's factor for a grainy solvent."""
    if solute.traits["water"] and solvent.acceptors and not solvent.traits["water"]:
        # Tyn and Calus's rule: water moves as if twice its size where it can bond.
        solute = solute._replace(volume=2 * solute.volume)
    radius = (3 * solute.volume * _UNIT_VOLUME / (4 * math.pi * AVOGADRO)) ** (1 / 3)
    ratio = size_ratio(solute, solvent)
    return math.log(BOLTZMANN / (6 * math.pi * radius) * (1.5 * ratio + 1 / (1 + ratio)))


def pair_features(solute: Molecule, solvent: Molecule) -> dict[str, float]:
    ratio = size_ratio(solute, solvent)
    protic, basic = min(solvent.donors, 1), min(solvent.acceptors, 1)
    water = solvent.traits["water"]
    alcohol = protic * (1 - water)
    bonds = min(solute.donors, 1)

    def carried(count: float) -> float:
        """The growth in ln volume if the solute drags so many solvent molecules along."""
        return math.log1p(count * min(solvent.volume, 1.0) / solute.volume)

    return {
        **{f"solute_{name}": value for name, value in solute.traits.items()},
        **{f"solvent_{name}": value for name, value in solvent.traits.items()},
        "ratio": ratio,
        "small_solute": max(ratio - 1, 0) ** 2 / (1 + ratio),
        "large_solute": max(1 - ratio, 0),
        "tiny": math.exp(-solute.volume / 0.1),
        "gives": carried(solute.donors * basic),
        "takes": carried(solute.acceptors * protic),
        "gives_to_alcohol": bonds * alcohol,
        "inert_in_alcohol": (1 - bonds) * alcohol / (1 + solute.acceptors),
        "bonds_in_inert": bonds * (1 - basic),
        "dimer": solute.acids * (1 - water) * (1 - 0.5 * basic),
        "chain_in_chain": solute.traits["chain"] * solvent.traits["chain"],
        "small_in_chain": (ratio - 1) * solvent.traits["chain"],
        "threads": solute.traits["linear"] * ratio * (1 - bonds) * (1 - water),
        "small_in_water": water * solute.traits["smallness"],
    }
