"""Options as they are typed at the command line or on the page, as the questions' arguments."""

import re
from collections.abc import Sequence

from fickian.errors import InputError
from fickian.estimation.compositions import Solvent, read_medium, read_share, with_solute
from fickian.estimation.conditions import read_compound
from fickian.media.medium import Medium


def read_solvent(main: str, cosolvents: list[str] | None) -> Solvent:
    """The main solvent and each ``--with``, whose name and amount stand on a line each."""
    mixture: dict[str, str | None] = {main: None}
    for pair in cosolvents or ():
        name, _, amount = pair.rpartition("\n")
        if not name:
            raise InputError("--with takes a name and its mole fraction or amount: --with urea 2M")
        if name in mixture:
            raise InputError(f"{name} is named twice; give each solvent once")
        mixture[name] = amount
    return mixture if cosolvents else main


def compared_solvent(main: str | None, cosolvents: list[str] | None) -> Solvent | None:
    if cosolvents and main is None:
        raise InputError("--with adds to a solvent; name the first solvent after the solute")
    return None if main is None else read_solvent(main, cosolvents)


def tracer_mixture(first: str, second: str, x: str, cosolvents: list[str] | None) -> Medium:
    labelled, solvent = read_compound(first, "first"), read_solvent(second, cosolvents)
    medium = read_medium(solvent, "second")
    if labelled in medium.components:
        raise InputError(f"{first} is named twice; on its own it is `fickian self`")
    return with_solute(labelled, read_share(x, "x"), medium)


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


def read_measured(text: str) -> str | list[str]:
    """One D, a range, or several with commas between."""
    several = re.split(r",\s+|(?<=[a-z]),|(?<=[eE][-+]\d),|(?<=[eE][-+]\d\d),", text.strip())
    return several if len(several) > 1 else text


def read_reference(text: str | None) -> tuple[str, str] | None:
    if text is None:
        return None
    # A SMILES or an InChI may hold the sign too.
    name, _, D = (part.strip() for part in text.rpartition("="))
    if not (name and D):
        form = "--reference takes NAME=D, such as TMS=2.9e-9"
        raise InputError(f"{form}, not {text!r}", field="reference")
    return name, D


def _split(assignments: list[str] | None, form: str) -> list[tuple[str, str]]:
    pairs = []
    for text in assignments or ():
        left, _, right = (part.strip() for part in text.partition("="))
        if not (left and right):
            raise InputError(f"{form}, not {text!r}")
        pairs.append((left, right))
    return pairs
