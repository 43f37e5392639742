"""Activity coefficients by Dortmund UNIFAC, with groups found from the structure.

The groups and their parameters are thermo's. The sums are ours, as its objects take no arrays.
Gmehling, Li and Schiller, Ind. Eng. Chem. Res. 32, 178 (1993).
"""

import threading
from collections import Counter
from functools import lru_cache
from itertools import permutations
from typing import Any

import numpy as np

from fickian._base.types import FloatArray, Values
from fickian.compounds.compound import CACHE_SIZE, Compound
from fickian.compounds.structure import structure
from fickian.errors import MethodError

SOURCE = "Dortmund UNIFAC"
# thermo's search for groups can take minutes beyond this.
_MOST_ATOMS = 60
# Groups whose patterns in thermo match too much: THF as trioxane, a lactone as a lactam.
_LOOSE_PATTERNS = frozenset({27, 83, 84, 87, 88, 89})
_LOCK = threading.RLock()


class Unifac:
    """One mixture. MethodError if a group or a parameter is missing: that never means ideal."""

    def __init__(self, compounds: tuple[Compound, ...]) -> None:
        assignments = [groups(compound) for compound in compounds]
        keys = sorted({key for counts in assignments for key in counts})
        subgroups = [_tables().DOUFSG[key] for key in keys]
        self._counts = np.array([[n.get(key, 0) for key in keys] for n in assignments], float)
        self._Q = np.array([group.Q for group in subgroups])
        self._r = self._counts @ np.array([group.R for group in subgroups])
        self._q = self._counts @ self._Q
        self._energies = np.zeros((3, len(keys), len(keys)))
        for (i, first), (j, second) in permutations(enumerate(subgroups), 2):
            self._energies[:, i, j] = _interaction(first, second)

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
def groups(compound: Compound) -> dict[int, int]:
    """How often each subgroup occurs, by its number. Deuterium counts as hydrogen."""
    parent = compound.protonated()
    counts = None if parent.is_ionic else _assigned(parent) or _fragmented(parent)
    if not counts or not any(_tables().DOUFSG[key].Q for key in counts):
        raise MethodError(f"{SOURCE} has no groups for {compound.name}")
    return counts


def _tables() -> Any:
    with _LOCK:
        from thermo import unifac as tables

        _ = tables.DOUFIP2016  # Loaded on first use.
        return tables


def _assigned(compound: Compound) -> dict[int, int]:
    """The published assignment, which settles rings and other cases that patterns get wrong."""
    if not compound.cas:
        return {}
    with _LOCK:
        counts = _tables().UNIFAC_group_assignment_DDBST(compound.cas, "MODIFIED_UNIFAC")
    return dict(counts) if _adds_up(counts, compound) else {}


def _fragmented(compound: Compound) -> dict[int, int]:
    if structure(compound).heavy_atoms > _MOST_ATOMS:
        return {}
    with _LOCK:
        from thermo.group_contribution.group_contribution_base import smarts_fragment_priority

        catalogue = [group for key, group in _tables().DOUFSG.items() if key not in _LOOSE_PATTERNS]
        counts, _, _, success, _ = smarts_fragment_priority(catalogue, smi=compound.smiles)
    return dict(counts) if success and _adds_up(counts, compound) else {}


def _adds_up(counts: dict[int, int], compound: Compound) -> bool:
    """Whether the groups hold just the compound's heteroatoms."""
    known, atoms = _tables().DOUFSG, Counter(structure(compound).elements)
    if not counts.keys() <= known.keys():
        return False
    for key in Counter(counts).elements():
        atoms.subtract(known[key].atoms)
    return not any(count for element, count in atoms.items() if element not in ("C", "H"))


def _interaction(first: Any, second: Any) -> tuple[float, float, float]:
    if first.main_group_id == second.main_group_id:
        return 0.0, 0.0, 0.0
    known: dict[int, tuple[float, float, float]] = _tables().DOUFIP2016.get(first.main_group_id, {})
    energies = known.get(second.main_group_id)
    if energies is None:
        raise MethodError(
            f"{SOURCE} has no parameters for {first.main_group} with {second.main_group}"
        )
    return energies
