"""Activity coefficients by Dortmund UNIFAC, with groups found from the structure.

The groups and their parameters are thermo's. The sums are ours, as its objects take no arrays.
Gmehling, Li and Schiller, Ind. Eng. Chem. Res. 32, 178 (1993). Where its public table lacks a pair
of groups, the whole mixture takes the completed table of Hayer, Hasse and Jirasek, "Modified UNIFAC
2.0: a group-contribution method completed with machine learning".
"""

import threading
from collections import Counter
from functools import lru_cache
from itertools import product

import numpy as np

from fickian._base.types import FloatArray, Values
from fickian.compounds.compound import CACHE_SIZE, Compound
from fickian.compounds.structure import structure
from fickian.errors import MethodError
from fickian.media import unifac_tables as tables

# thermo's search for groups can take minutes beyond this.
_MOST_ATOMS = 60
# Groups whose patterns in thermo match too much: THF as trioxane, a lactone as a lactam.
_LOOSE_PATTERNS = frozenset({27, 83, 84, 87, 88, 89})
_LOCK = threading.Lock()


class Unifac:
    """One mixture. MethodError if a group or a parameter is missing: that never means ideal."""

    def __init__(self, compounds: tuple[Compound, ...]) -> None:
        assignments = [groups(compound) for compound in compounds]
        keys = sorted({key for counts in assignments for key in counts})
        subgroups = [tables.subgroups()[key] for key in keys]
        self._counts = np.array([[n.get(key, 0) for key in keys] for n in assignments], float)
        self._Q = np.array([group.Q for group in subgroups])
        self._r = self._counts @ np.array([group.R for group in subgroups])
        self._q = self._counts @ self._Q
        self.source, self._energies = _energies([group.main_group for group in subgroups])

    def ln_gamma(self, x: FloatArray, T: Values) -> FloatArray:
        """ln γ of each component; the last axis of ``x`` runs over them."""
        kelvin = np.asarray(T)[..., None, None]
        a, b, c = self._energies
        psi = np.exp(-(a / kelvin + b + c * kelvin))
        mixed = self._ln_group_gamma(x @ self._counts, psi)[..., None, :]
        pure = self._ln_group_gamma(self._counts, psi[..., None, :, :])
        residual = ((mixed - pure) * self._counts).sum(axis=-1)
        soft, volume, area = (r / (x @ r)[..., None] for r in (self._r**0.75, self._r, self._q))
        shape = 5 * self._q * (1 - volume / area + np.log(volume / area))
        ln_gamma: FloatArray = 1 - soft + np.log(soft) - shape + residual
        return ln_gamma

    def _ln_group_gamma(self, amounts: FloatArray, psi: FloatArray) -> FloatArray:
        theta = amounts * self._Q / (amounts @ self._Q)[..., None]
        sums = (theta[..., None, :] @ psi)[..., 0, :]
        ln: FloatArray = self._Q * (1 - np.log(sums) - (psi @ (theta / sums)[..., None])[..., 0])
        return ln


@lru_cache(maxsize=1024)
def unifac(compounds: tuple[Compound, ...]) -> Unifac:
    return Unifac(compounds)


@lru_cache(maxsize=CACHE_SIZE)
def has_groups(compound: Compound) -> bool:
    try:
        return bool(groups(compound))
    except MethodError:
        return False


@lru_cache(maxsize=CACHE_SIZE)
def groups(compound: Compound) -> dict[int, int]:
    """How often each subgroup occurs, by its number. Deuterium counts as hydrogen."""
    parent = compound.protonated()
    # The published assignment settles rings and other cases that patterns get wrong.
    counts = None if parent.is_ionic else tables.assignment(parent.cas) or _fragmented(parent)
    if not counts or not any(tables.subgroups()[key].Q for key in counts):
        raise MethodError(f"{tables.DORTMUND} has no groups for {compound.name}")
    return counts


def _fragmented(compound: Compound) -> dict[int, int]:
    """By thermo's patterns, if the groups that they find hold just the compound's heteroatoms."""
    if structure(compound).heavy_atoms > _MOST_ATOMS:
        return {}
    with _LOCK:
        from thermo.group_contribution.group_contribution_base import smarts_fragment_priority
        from thermo.unifac import DOUFSG

        catalogue = [group for key, group in DOUFSG.items() if key not in _LOOSE_PATTERNS]
        counts, _, _, success, _ = smarts_fragment_priority(catalogue, smi=compound.smiles)
    atoms = Counter(structure(compound).elements)
    for key in Counter(counts).elements():
        atoms.subtract(DOUFSG[key].atoms)
    adds_up = not any(count for element, count in atoms.items() if element not in ("C", "H"))
    return dict(counts) if success and adds_up else {}


def _energies(main_groups: list[int]) -> tuple[str, FloatArray]:
    """The first table that has every pair, and its a, b and c as three matrices."""
    pairs = list(product(main_groups, main_groups))
    for source in tables.INTERACTION_FILES:
        known = tables.interactions(source)
        if all(m == n or (m, n) in known for m, n in pairs):
            values = np.array([known.get(pair, (0.0, 0.0, 0.0)) for pair in pairs])
            return source, values.T.reshape(3, len(main_groups), len(main_groups))
    raise MethodError(f"{tables.DORTMUND} has no parameters for these groups")
