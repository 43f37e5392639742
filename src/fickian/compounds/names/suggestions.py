"""The error for text that names nothing. Only a misspelling earns a suggestion."""

import difflib
import re

from fickian.compounds.names import table
from fickian.compounds.names.spelling import fold
from fickian.errors import CompoundError

_MOST = 3
_LIKENESS = 0.75
_MOST_SLIPS = 2
_SHORTEST, _LONG = 4, 11
_FORM_WORD = re.compile(r"(?:hydrochloride|sodium|potassium|sulfate|maleate|mesylate|radical)$")
# Names that differ in these are different compounds, however alike they look.
_MEANING = re.compile(
    r"\d+|(?<=vitamin).|(?:m?eth|prop|but|pent|hex|hept|oct|phen|benz)yl|(?:ate|ite|ide|ane|ene|yne)$"
)


def unknown_name(text: str) -> CompoundError:
    names = _spelt_alike(text)
    hint = f"did you mean {' or '.join(map(repr, names))}? Otherwise give" if names else "give"
    message = f"unknown compound {text!r}: {hint} a CAS number or a valid SMILES"
    return CompoundError(message, suggestions=names)


def _spelt_alike(text: str) -> tuple[str, ...]:
    key = fold(text)
    if _is_shorthand(text):
        return ()
    entries = table.by_name(table.FURTHER) | table.by_name()
    keys = [known for known in entries if abs(len(known) - len(key)) <= _MOST_SLIPS]
    close = difflib.get_close_matches(key, keys, n=10, cutoff=_LIKENESS)
    slips = {known: _slips(key, known) for known in close if not _differ_in_meaning(key, known)}
    # A name further off than the nearest is another compound.
    is_long = len(_FORM_WORD.sub("", key)) >= _LONG
    fewest = min([_MOST_SLIPS if is_long else 1, *slips.values()])
    names: dict[table.Entry, str] = {}
    for known in (known for known in slips if slips[known] == fewest):
        name = next(name for name in entries[known].names if fold(name) == known)
        if not _is_shorthand(name):
            names.setdefault(entries[known], name)
    return tuple(names.values())[:_MOST]


def _slips(typed: str, known: str) -> int:
    """Letters changed, lost or added; two neighbours swapped count as one."""
    blocks = difflib.SequenceMatcher(None, known, typed).get_matching_blocks()
    return max(len(typed), len(known)) - sum(block.size for block in blocks)


def _is_shorthand(text: str) -> bool:
    """PCE, NDMA and MeOH: one letter more or less makes another compound."""
    letters = sum(map(str.isalpha, text))
    return letters < _SHORTEST or (letters <= 6 and any(map(str.isupper, text[1:])))


def _differ_in_meaning(typed: str, known: str) -> bool:
    """A slip may garble such a part, but does not turn it into another."""
    parts = _MEANING.findall(typed), _MEANING.findall(known)
    digits = (list(filter(str.isdecimal, listed)) for listed in parts)
    return next(digits) != next(digits) or (len(parts[0]) == len(parts[1]) and parts[0] != parts[1])
