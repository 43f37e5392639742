"""Which components of a medium are dissolved in the others, and which give ions."""

from collections import Counter
from functools import lru_cache

from fickian.compounds.compound import CACHE_SIZE, Compound
from fickian.compounds.ionisation import strong_acid_ions
from fickian.compounds.structure import structure
from fickian.media.liquid import liquid
from fickian.media.liquids import fitted

# In K. A salt whose viscosity was measured below it is an ionic liquid.
_WARM = 340.0
# Ammonia, phosphoric acid, hydrogen peroxide and hydrogen fluoride.
_MINERALS = frozenset({"N", "O=P(O)(O)O", "OO", "F"})


@lru_cache(maxsize=CACHE_SIZE)
def dissolved_in(components: tuple[Compound, ...]) -> tuple[bool, ...]:
    """For each component, whether it is dissolved in the rest. At least one never is."""
    in_water = any(compound.is_water for compound in components)
    flags = tuple(
        in_water if is_mineral(compound) else is_solid(compound) for compound in components
    )
    if not all(flags):
        return flags
    # Solids alone are a melt, or the first is an ionic liquid that nobody measured.
    is_salt_in_salt = all(compound.is_ionic for compound in components)
    return (False, *[is_salt_in_salt] * (len(components) - 1))


def is_mineral(compound: Compound) -> bool:
    """A mineral acid, ammonia or the like: with water they make solutions, not blends."""
    is_acid = strong_acid_ions(compound) and not structure(compound).carbons
    return bool(is_acid) or compound.smiles in _MINERALS


@lru_cache(maxsize=CACHE_SIZE)
def is_solid(compound: Compound) -> bool:
    """Whether it stays solid in a warm bath."""
    if "." in compound.smiles:
        measured = structure(compound).carbons and fitted.viscosity_piece(compound.protonated())
        return not measured or measured.T_min > _WARM
    return liquid(compound).range.is_solid_when_warm and not compound.is_metal


@lru_cache(maxsize=CACHE_SIZE)
def ions_from(compound: Compound, in_water: bool) -> dict[Compound, int]:
    """The number of each ion in one formula unit."""
    parts = (in_water and strong_acid_ions(compound)) or compound.fragments()
    return dict(Counter(part for part in parts if part.charge))


def key_of(compound: Compound) -> str:
    """Isotopologues and stereoisomers share their curves."""
    return compound.protonated().inchikey[:14]
