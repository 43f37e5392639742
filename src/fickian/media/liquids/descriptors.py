"""The numbers from which a liquid's boiling point and viscosity are estimated."""

import math

from fickian._base.constants import CM3_PER_MOL, G_PER_MOL
from fickian.compounds.compound import Compound
from fickian.compounds.structure import structure
from fickian.compounds.volumes import mcgowan_volume

_GROUPS = (
    "hydroxyls", "phenols", "carboxylic_acids", "donors", "amines", "amides", "esters", "carbonyls",
    "ethers", "nitriles", "nitro_groups", "oxo_groups", "aromatic_atoms", "ring_atoms", "rings",
    "branches", "methyls", "double_bonds", "rotatable_bonds", "ring_carbonyls",
)  # fmt: skip
_ELEMENTS = ("N", "F", "Cl", "Br", "I", "S", "Si")
_ION_GROUPS = ("hydroxyls", "donors", "carbonyls", "nitriles", "oxo_groups", "aromatic_atoms")


def group_counts(compound: Compound) -> dict[str, float]:
    """Atoms and groups, whose contributions add up to a power of the boiling point."""
    groups, volume = structure(compound), _volume(compound)
    counts = {name: float(getattr(groups, name)) for name in _GROUPS}
    counts |= {name: float(groups.elements.get(name, 0)) for name in ("C", "H", "O", *_ELEMENTS)}
    return counts | {"intercept": 1.0, "volume": volume, "sqrt_volume": volume**0.5}


def rigidity(compound: Compound) -> float:
    """Zero up to one ring, and one for three benzene rings."""
    groups = structure(compound)
    in_rings = groups.aromatic_atoms + 0.5 * groups.ring_atoms * (groups.rings > 1)
    return max(in_rings - 8, 0) / 10


def liquid_features(compound: Compound, boiling_point: float) -> dict[str, float]:
    """A molecular liquid's size, its cohesion, and its groups per volume."""
    counts, volume = group_counts(compound), _volume(compound)
    rigid = rigidity(compound)
    return {
        "size": math.log(volume),
        "boiling": math.log(boiling_point),
        "cohesion": math.log(boiling_point) - 0.45 * math.log(volume),
        "mass": math.log(compound.molar_mass / G_PER_MOL / volume),
        "any_hydroxyl": min(counts["hydroxyls"], 1),
        "hydroxyl_network": math.log1p(max(counts["hydroxyls"] - 1, 0)),
        "ring_count": math.log1p(counts["rings"]),
        # Large, rigid molecules form glasses, the more readily if they are polar.
        "rigid": min(rigid, 2.5) ** 0.5,
        "rigid_polar": min(rigid, 1.0) * min(counts["N"] + counts["O"], 4) / 4,
        "is_tiny": math.exp(-volume / 0.25),
        **{name: counts[name] / (volume + 0.3) for name in (*_GROUPS, *_ELEMENTS)},
    }


def ionic_features(salt: Compound) -> dict[str, float]:
    """The same for each ion of an ionic liquid. A protic one may be written as acid and base."""
    ions = sorted(salt.fragments(), key=_anions_first)
    features = {"ions": float(len(ions)), "protic": float(not ions[-1].charge)}
    for role, ion in (("anion", ions[0]), ("cation", ions[-1])):
        counts, volume = group_counts(ion), _volume(ion)
        features[f"{role}_size"] = math.log(volume)
        features[f"{role}_smallness"] = math.exp(-volume / 0.3)
        features[f"{role}_flexibility"] = math.log1p(counts["rotatable_bonds"])
        for name in (*_ION_GROUPS, "ethers", "ring_atoms", "methyls", "F", "N"):
            features[f"{role}_{name}"] = counts[name] / (volume + 0.3)
    return features | {"phosphorus": float("P" in structure(salt).elements)}


def _anions_first(ion: Compound) -> tuple[int, int, str]:
    groups = structure(ion)
    return ion.charge, groups.amines - groups.carboxylic_acids - groups.oxo_groups, ion.smiles


def _volume(compound: Compound) -> float:
    """In 100 cm³/mol, which is about one for a solvent."""
    return float(mcgowan_volume(compound).value) / (100 * CM3_PER_MOL)
