"""From what the user typed to a compound: the text passes once through a list of readers."""

import re
from functools import lru_cache

from fickian.compounds.compound import CACHE_SIZE, Compound
from fickian.compounds.names import by_formula, by_identifier, by_name, by_smiles, long_tail, salts
from fickian.compounds.names.drawings import without_water
from fickian.compounds.names.spelling import checked

_HYDRATE = re.compile(
    r"(.+?)(?: (?:hemi|mono|sesqui|di|tri|tetra|penta|hexa|hepta|octa|nona|deca)hydrate"
    r"| ?[·•*.] ?\d* ?H2O)",
    re.IGNORECASE,
)


def identify(text: str) -> Compound:
    """The compound meant by a name, shorthand, CAS number, formula, SMILES, InChI or InChIKey.

    ``smiles:CO`` and ``formula:CO`` force a reading. Raises CompoundError if the text is unknown
    or ambiguous.
    """
    return _identify(checked(text))


def from_smiles(text: str) -> Compound:
    """The compound with this SMILES; no other reading is tried."""
    return by_smiles.strictly(checked(text))


def _read_hydrate(text: str) -> Compound | None:
    match = _HYDRATE.fullmatch(text)
    return match and without_water(_identify(match[1]))


#: Each answers, declines with None, or refuses text that is plainly its own with a CompoundError.
#: The sure and quick readings come first, and the databases' long tail of names last.
_READERS = (
    by_identifier.read,
    by_smiles.read,
    by_name.read,
    by_formula.read_known,
    salts.read,
    _read_hydrate,
    by_formula.read,
    long_tail.read,
)


@lru_cache(maxsize=CACHE_SIZE)
def _identify(text: str) -> Compound:
    for read in _READERS:
        if compound := read(text):
            return compound
    raise by_name.unknown_name(text)
