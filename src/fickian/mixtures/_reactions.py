"""Association reactions written as text, reduced to one formation constant for each cluster."""

import re
from collections.abc import Mapping
from string import ascii_uppercase

import numpy as np
from numpy.typing import ArrayLike

from fickian._base.checks import non_negative, require
from fickian._base.types import FloatArray
from fickian.errors import InputError

_ARROW = re.compile(r"<=>|<->|->|=|⇌|→")
_TERM = re.compile(r"\s*([1-9]\d?)?\s*((?:[A-Z](?:[1-9]\d?)?)+)\s*")
_FORM = "write it as in '2A = A2' or 'A + B = AB', where A is the first component"

Species = tuple[int, ...]


def name_of(species: Species) -> str:
    letters = zip(ascii_uppercase, species, strict=False)
    return "".join(f"{letter}{count if count > 1 else ''}" for letter, count in letters if count)


def formation_constants(
    reactions: Mapping[str, ArrayLike], components: int
) -> dict[Species, FloatArray]:
    """Each cluster's K of formation from monomers, in the order in which they are first named."""
    changes = [_read_reaction(text, components) for text in reactions]
    clusters = list(dict.fromkeys(kind for change in changes for kind in change if sum(kind) > 1))
    matrix = np.array([[change.get(cluster, 0) for cluster in clusters] for change in changes])
    if len(clusters) != len(changes) or (changes and abs(np.linalg.det(matrix)) < 0.5):
        raise InputError(
            f"{len(changes)} reactions do not fix {len(clusters)} clusters: give one independent "
            "reaction for each"
        )
    constants = [non_negative(f"K of {text}", K) for text, K in reactions.items()]
    formed = {}
    for cluster, powers in zip(clusters, np.linalg.inv(matrix) if changes else (), strict=True):
        formed[cluster] = np.ones(())
        for K, power in zip(constants, powers.round(9), strict=True):
            require(bool(power >= 0) | (K > 0), "a cluster's K of dissociation must be above 0")
            formed[cluster] = formed[cluster] * K**power
    return formed


def _read_reaction(text: str, components: int) -> dict[Species, int]:
    """How many of each species the reaction makes; negative for those that it uses."""
    sides = _ARROW.split(text) if isinstance(text, str) else []
    if len(sides) != 2:
        raise InputError(f"{text!r} is not a reaction; {_FORM}")
    change: dict[Species, int] = {}
    for side, sign in zip(sides, (-1, 1), strict=True):
        for term in side.split("+"):
            if not (match := _TERM.fullmatch(term)):
                raise InputError(f"{term.strip()!r} in {text!r} is not a species; {_FORM}")
            species = _read_species(match[2], components)
            change[species] = change.get(species, 0) + sign * int(match[1] or 1)
    if np.any(sum(count * np.array(species) for species, count in change.items())):
        raise InputError(f"{text!r} is not balanced; {_FORM}")
    return change


def _read_species(text: str, components: int) -> Species:
    counts = [0] * components
    for letter, count in re.findall(r"([A-Z])(\d*)", text):
        if (index := ascii_uppercase.index(letter)) >= components:
            raise InputError(f"{text} names component {letter}, but there are only {components}")
        counts[index] += int(count or 1)
    return tuple(counts)
