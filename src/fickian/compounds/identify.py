"""From what the user typed to a compound: the text passes once through a list of readers."""

from collections.abc import Callable, Iterable
from functools import lru_cache, partial

from fickian.compounds.compound import CACHE_SIZE, Compound
from fickian.compounds.names import (
    by_formula,
    by_identifier,
    by_name,
    by_smiles,
    complexes,
    forms,
    further,
    long_tail,
    notations,
    salts,
)
from fickian.compounds.names.spelling import checked
from fickian.compounds.names.suggestions import unknown_name
from fickian.errors import CompoundError

#: A reader answers, declines with None, or refuses text that is plainly its own with an error.
Reader = Callable[[str], Compound | None]


def identify(text: str, *, solvent: bool = False) -> Compound:
    """The compound meant by a name, shorthand, CAS number, formula, SMILES, InChI or InChIKey.

    ``smiles:CO`` and ``formula:CO`` force a reading. As a ``solvent``, DME and its like have one
    meaning. Raises CompoundError if the text is unknown or ambiguous.
    """
    text = checked(text)
    if compound := (solvent and by_name.read_solvent(text)) or _by_any_reader(text):
        return compound
    raise unknown_name(text)


def quick(text: str, *, solvent: bool = False) -> Compound | None:
    """As identify, but without the rare names, and with None in place of any refusal."""
    try:
        text = checked(text)
        return (solvent and by_name.read_solvent(text)) or _by_quick_reader(text)
    except CompoundError:
        return None


def from_smiles(text: str) -> Compound:
    """The compound with this SMILES; no other reading is tried."""
    return by_smiles.strictly(checked(text))


@lru_cache(maxsize=CACHE_SIZE)
def _by_any_reader(text: str) -> Compound | None:
    return _first_answer(text, _ALL_READERS)


@lru_cache(maxsize=CACHE_SIZE)
def _by_quick_reader(text: str) -> Compound | None:
    return _first_answer(text, (*_QUICK_READERS, partial(forms.read_hydrate, _by_quick_reader)))


def _first_answer(text: str, readers: Iterable[Reader]) -> Compound | None:
    for read in readers:
        if compound := read(text):
            return compound
    return None


_QUICK_READERS: tuple[Reader, ...] = (
    by_identifier.read,
    by_smiles.read,
    by_name.read,
    by_formula.read_known,
    notations.read,
    complexes.read,
    salts.read,
)
# The surer a reading, the earlier. A form, such as a hydrate, is handed the reader for its parent.
_ALL_READERS: tuple[Reader, ...] = (
    *_QUICK_READERS,
    further.read,
    partial(forms.read_hydrate, _by_any_reader),
    by_formula.read,
    partial(forms.read_anion, _by_any_reader),
    long_tail.read_title,
    partial(forms.read_salt, _by_any_reader),
    partial(forms.read_cation, _by_any_reader),
    partial(forms.read_ionised, _by_any_reader),
    partial(forms.read_charged, _by_any_reader),
    partial(forms.read_radical, _by_any_reader),
    long_tail.read_synonym,
    partial(forms.read_qualified, _by_any_reader),
)
