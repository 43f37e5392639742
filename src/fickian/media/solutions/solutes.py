"""Which components of a medium are dissolved in the others, and which give ions."""

from collections import Counter
from functools import lru_cache

from fickian.compounds.compound import CACHE_SIZE, Compound
from fickian.compounds.identify import from_smiles
from fickian.media.liquid import liquid
from fickian.media.liquids import fitted

# In K. A salt whose viscosity was measured below it is an ionic liquid.
_WARM = 340.0
# Mineral acids, by the anion that they give in water.
_ACIDS = {
    "Cl": "[Cl-]", "Br": "[Br-]", "I": "[I-]", "O=[N+]([O-])O": "O=[N+]([O-])[O-]",
    "[O-][Cl+3]([O-])([O-])O": "[O-][Cl+3]([O-])([O-])[O-]", "O=S(=O)(O)O": "O=S(=O)([O-])O",
}  # fmt: skip
_WEAK_ELECTROLYTES = frozenset({"N", "O=P(O)(O)O"})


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
    """A mineral acid or ammonia: with water these make solutions rather than blends."""
    return compound.smiles in _ACIDS or compound.smiles in _WEAK_ELECTROLYTES


@lru_cache(maxsize=CACHE_SIZE)
def is_solid(compound: Compound) -> bool:
    """Whether it stays solid in a warm bath."""
    if "." in compound.smiles:
        measured = fitted.viscosity_piece(compound.protonated())
        return not measured or measured.T_min > _WARM
    return liquid(compound).range.is_solid_when_warm and not compound.is_metal


@lru_cache(maxsize=CACHE_SIZE)
def ions_from(compound: Compound, in_water: bool) -> dict[Compound, int]:
    """The number of each ion in one formula unit. Sulfuric acid gives up one proton."""
    if in_water and compound.smiles in _ACIDS:
        return {from_smiles("[H+]"): 1, from_smiles(_ACIDS[compound.smiles]): 1}
    return dict(Counter(part for part in compound.fragments() if part.charge))


def key_of(compound: Compound) -> str:
    """Isotopologues and stereoisomers share their curves."""
    return compound.protonated().inchikey[:14]
