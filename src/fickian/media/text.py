"""From what the user typed as a solvent to a Medium."""

import re
from functools import lru_cache

from fickian.compounds.compound import CACHE_SIZE
from fickian.compounds.identify import identify, quick
from fickian.compounds.names.spelling import checked
from fickian.errors import CompoundError, FickianError
from fickian.media.medium import Medium

_PURITY = r"9[7-9](?:\.\d+)?\+? ?%"
# Chemical Abstracts names a salt as "acetic acid, sodium salt (1:1)".
_INDEX_NAME = r"[(\[]\d+(?::\d+)+[)\]]"
_SOLD_IN_WATER = r"(?i)\(aq\)$|^hydro\w+ic acid$"


@lru_cache(maxsize=CACHE_SIZE)
def read_medium(text: str) -> Medium:
    """One compound, a named medium, or amounts and ratios: docs/media.md lists the forms.

    Names may hold digits, "in", "/", "+", ":" and "%". So the quick table of names is asked
    first, the grammar of media next, and the slow databases of rare names last.
    """
    text = checked(text)
    if compound := quick(text, solvent=True):
        said_aqueous = re.search(_SOLD_IN_WATER, text) and not compound.is_water
        return Medium.pure(
            compound.warned(_pure(text, compound.name)) if said_aqueous else compound
        )
    # A plain solvent does not pay for the recipes, nor a recipe for the grammar.
    from fickian.media.reading import named, recipes

    if recipe := recipes.find(text):
        return named.medium(recipe, None, read_medium)
    from fickian.media.reading import grammar

    try:
        medium = grammar.read(text)
    except FickianError as fault:
        if not grammar.may_be_a_name(text):
            raise
        try:
            compound = identify(text, solvent=True)
        except CompoundError:
            raise fault from None
        # The databases file "aqueous ethanol" and "ethanol 70%" under ethanol itself.
        is_name = re.search(_PURITY, text) or (compound.is_ionic and re.search(_INDEX_NAME, text))
        if (quick(compound.name) or compound.is_ionic) and not is_name:
            raise
        return Medium.pure(compound.warned(_pure(text, compound.name)) if "%" in text else compound)
    try:
        return medium or Medium.pure(identify(text, solvent=True))
    except CompoundError as unknown:
        raise grammar.unreadable(text) or unknown from None


def _pure(text: str, name: str) -> str:
    return f"{text!r} is read as pure {name}; for a solution give its amount, as in '30 wt% {name}'"
