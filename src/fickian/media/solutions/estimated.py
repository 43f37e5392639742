"""Curves for a solute that nobody measured, from its structure.

As with the B coefficient of Jones and Dole, the parts of a solute add up: bulk thickens a liquid,
and so does the solvent that small ions and hydrogen bonds hold. training/solutions.py fits the
weights, and in water one more for each ion that it has seen.
"""

import math
from collections import Counter
from functools import lru_cache
from typing import Any

from fickian._base.constants import CM3_PER_MOL, G_PER_MOL, ROOM_TEMPERATURE
from fickian.compounds.compound import CACHE_SIZE, Compound
from fickian.compounds.structure import structure
from fickian.compounds.volumes import mcgowan_volume
from fickian.media.liquid import liquid
from fickian.media.solutions.curves import Curve
from fickian.media.solutions.solutes import ions_from, key_of

SOURCE = "estimated from the structure"
#: The mass fraction up to which an estimate's error is as stated.
CALIBRATED_TO = 0.3
# Dissolved, an organic molecule takes up about its McGowan volume, and more for each fluorine.
_PACKING, _FLUORINE = 0.97, 3.5  # cm³/mol
_VOLUME_SIGMA = 0.1
_ION_SIZES = ("metals", "metal_field", "anions", "anion_field", "anion_charge")
_SOLVATED = (*_ION_SIZES, "organic_cations", "hydroxyls", "donors")
# In kg/mol. A larger solvent molecule does not make a heavier shell: an ion holds only one end.
_USUAL_SOLVENT, _LARGEST_SOLVENT = 0.07, 0.11
_THIN = 3e-3  # Pa·s


@lru_cache(maxsize=CACHE_SIZE)
def _parts(solute: Compound) -> dict[str, float]:
    """Counts in 100 g of the solute."""
    groups = structure(solute)
    parts: Counter[str] = Counter(
        carbons=groups.carbons,
        fluorines=groups.elements.get("F", 0),
        hydroxyls=groups.hydroxyls + groups.carboxylic_acids,
        donors=groups.count("[#7;!H0]"),
    )
    counts = {**parts, "volume": _size(solute), **dict.fromkeys(_ION_SIZES, 0.0)}
    counts["organic_cations"] = 0.0
    for ion, number in ions_from(solute, True).items():
        field = number * ion.charge**2 / _size(ion) ** (1 / 3)
        if ion.charge < 0:
            counts["anions"] += number
            counts["anion_field"] += field * (structure(ion).heavy_atoms == 1)
            counts["anion_charge"] += number * (ion.charge**2 - 1) ** 0.5
        elif structure(ion).carbons or structure(ion).elements.get("H"):
            counts["organic_cations"] += number
        else:
            counts["metals"] += number
            counts["metal_field"] += field**0.5 * number**0.5
        counts[f"ion {key_of(ion)}"] = number
    return {name: count * 0.1 / solute.molar_mass for name, count in counts.items()}


def _size(compound: Compound) -> float:
    return float(mcgowan_volume(compound).value) / (100 * CM3_PER_MOL)


def viscosity_features(solute: Compound, solvent: Compound) -> dict[str, float]:
    parts = _parts(solute.protonated())
    if solvent.is_water:
        return parts | {"constant": 1.0}
    shell = min(solvent.molar_mass, _LARGEST_SOLVENT) / _USUAL_SOLVENT
    solvated = {name: parts[name] * shell for name in _SOLVATED}
    # The thicker a liquid is by itself, the less a solute adds: some salts thin glycerol.
    viscosity = float(liquid(solvent).viscosity_in_mixtures(ROOM_TEMPERATURE).value)
    thick = math.log(max(viscosity, _THIN) / _THIN)
    kind = {"protic": float(structure(solvent).donors > 0), "ln_viscosity": thick, "constant": 1.0}
    return solvated | {"volume": parts["volume"]} | kind


def volume_features(solute: Compound) -> dict[str, float]:
    """Only ions count: they draw the solvent together."""
    parts = _parts(solute.protonated())
    return {name: parts[name] for name in parts if name in _ION_SIZES or name.startswith("ion ")}


def packed_volume(solute: Compound) -> float:
    """In cm³/g."""
    fluorines = structure(solute).elements.get("F", 0)
    return (_PACKING * 100 * _size(solute) + _FLUORINE * fluorines) * G_PER_MOL / solute.molar_mass


def group_of(solute: Compound, solvent: Compound) -> str:
    """Each has weights of its own."""
    if not solvent.is_water:
        return "outside_water"
    return "salts_in_water" if ions_from(solute, True) else "molecules_in_water"


def viscosity_curve(solute: Compound, solvent: Compound, constants: dict[str, Any]) -> Curve:
    model = constants[group_of(solute, solvent)]
    features = viscosity_features(solute, solvent)
    a0, slope, b0 = (_weighed(features, model[term]) for term in ("a0", "slope", "b0"))
    # No ionic liquid was measured as a solvent.
    sigma = model["relative_sigma"] * (0.3 * abs(a0) + 1) * (2 if solvent.is_ionic else 1)
    return Curve((a0, 0.0, 0.0, 0.0, b0, 0.0, 0.0), sigma, SOURCE, slope=slope)


def volume_curve(solute: Compound, constants: dict[str, Any]) -> Curve:
    packed = packed_volume(solute)
    volume = packed + _weighed(volume_features(solute), constants["volume"])
    return Curve((volume, 0.0, 0.0, 0.0, 0.0, 0.0, 0.0), _VOLUME_SIGMA * max(packed, 0.5), SOURCE)


def _weighed(features: dict[str, float], weights: dict[str, float]) -> float:
    return sum(weights.get(name, 0.0) * value for name, value in features.items())
