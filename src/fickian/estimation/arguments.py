"""Options as they are typed at the command line or on the page, as the questions' arguments."""

from collections.abc import Sequence

import numpy as np

from fickian._base.checks import common_shape, fraction, require
from fickian._base.types import Values
from fickian._base.units import to_si
from fickian.errors import InputError
from fickian.estimation.conditions import read_fraction


def read_solvent(main: str, cosolvents: list[str] | None) -> str | dict[str, Values]:
    """The main solvent and each ``--with``, whose name and amount stand on a line each."""
    if not cosolvents:
        return main
    mixture: dict[str, Values] = {}
    for pair in cosolvents:
        name, _, share = pair.rpartition("\n")
        if not name:
            raise InputError("--with takes a solvent and its mole fraction: --with ethanol 0.2")
        if name == main or name in mixture:
            raise InputError(f"{name} is named twice; give each solvent once")
        mixture[name] = to_si(share, "", f"the mole fraction of {name}")
        fraction(f"the mole fraction of {name}", mixture[name])
    if len({np.size(share) for share in mixture.values()} - {1}) > 1:
        raise InputError("the --with ranges differ in length; give them one number of points")
    remainder = 1 - sum(mixture.values())
    require(remainder > -1e-9, f"the mole fractions add up to more than 1, leaving no {main}")
    return {main: np.abs(remainder), **mixture}


def compared_solvent(
    main: str | None, cosolvents: list[str] | None
) -> str | dict[str, Values] | None:
    if cosolvents and main is None:
        raise InputError("--with adds to a solvent; name the first solvent after the solute")
    return None if main is None else read_solvent(main, cosolvents)


def tracer_mixture(
    first: str, second: str, x: str, cosolvents: list[str] | None
) -> dict[str, Values]:
    share, solvent = read_fraction(x, "x"), read_solvent(second, cosolvents)
    shares = {solvent: 1.0} if isinstance(solvent, str) else solvent
    if first in shares:
        raise InputError(f"{first} is named twice; on its own it is `fickian self`")
    common_shape(x=share, cosolvent=shares[second])
    return {first: share} | {name: (1 - share) * part for name, part in shares.items()}


def matrix_mixture(components: Sequence[str]) -> dict[str, str]:
    """From each name followed by its mole fraction."""
    mixture = dict(zip(components[::2], components[1::2], strict=False))
    if 2 * len(mixture) != len(components):
        raise InputError("give each compound once, with its mole fraction: acetone 0.3 water 0.7")
    return mixture


def read_inputs(assignments: list[str] | None) -> dict[str, str]:
    pairs = _split(assignments, "--input takes NAME=VALUE, such as association=2.26")
    inputs = dict(pairs)
    if len(inputs) < len(pairs):
        raise InputError("an --input is given twice; give each name once")
    return inputs


def read_anchors(assignments: list[str] | None) -> list[tuple[str, str]] | None:
    return _split(assignments, "--anchor takes T=D, such as 25C=6.8e-10") or None


def _split(assignments: list[str] | None, form: str) -> list[tuple[str, str]]:
    pairs = []
    for text in assignments or ():
        left, _, right = (part.strip() for part in text.partition("="))
        if not (left and right):
            raise InputError(f"{form}, not {text!r}")
        pairs.append((left, right))
    return pairs
