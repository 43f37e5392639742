"""Other ways to say the same, rewritten into the forms that the grammar reads."""

import re
from contextlib import suppress

from fickian.compounds.identify import quick
from fickian.errors import FickianError, InputError
from fickian.media.reading import recipes

_PER = r"(?:100 ?)?(?:k?g\b(?: (?:of )?(?:water|H2O|solvent|solution))?|[md]?[lL]\b)"
_FRACTION = r" ?= ?(0?[.,]\d+|[01])(?![\d.,]*\d| ?%)"
# In "ethanol + water, x = 0.2" the fraction may be that of either.
_ONE_NAME = r"^((?:(?! and | with | in )[^+/:&])*)"
_REWRITES = (
    ("∶", ":"),
    (r"(?<![\w.,])0,(?=\d+ ?:)|(?<=:)0,(?=\d)", "0."),
    # A range, as in 10-20 mM, never descends to one digit.
    (r"(?<![\w.,x×·*])(?<![x×·*] )10\^?(-[1-9])(?= ?m?M\b| ?mol)", r"1e\1"),
    (r"\b([cxw])\((.+?)\) ?=", r"\2 \1 ="),
    (rf"{_ONE_NAME}\bx{_FRACTION}", r"\1\2 mole fraction"),
    (rf"{_ONE_NAME}\bw{_FRACTION}", r"\1\2 mass fraction"),
    (rf"(?<=\d) ?(m?(?:mol|g)) (?!per |water|H2O)([^/+]+?)(?: per |/)({_PER})", r" \1/\3 \2"),
    (r"/kg ?(?:w\b|\((?:H2O|water)\))", "/kg water"),
    (r"\bc ?= ?", ""),
    (r"(?i)^(?:an )?equimolar (.+)", r"\1 1:1 mol/mol"),
    (r"(?i)(?:\bS ?= ?|\bsalinity(?: of| ?[=:])? ?)([\d.]+)(?= ?(?:\)|$))", r"\1 psu"),
    (r"(?i)^(?:sucrose,? )?([\d.,]+) ?°? ?(?:Brix|Bx)\b(?: sucrose)?", r"\1 wt% sucrose"),
    # So little gas dissolves that the liquid is the same.
    (r"\b(?:O2|N2|H2|CO2|Ar|(?i:air|argon|oxygen|nitrogen))[- ](?:saturated|purged) ", ""),
    (r"(?i)^(?:brine|electrolyte) \((.+)\)$", r"\1"),
    (
        r"(?i)^(\d.*\w)(?<! in)(?<! and)(?<! with)(?<! plus)(?<! as)(?<! supporting)"
        r" (?:as )?(?:supporting )?(?:electrolyte|brine)\b",
        r"\1",
    ),
)
_THOUSANDS = r"(?<![\w.,-])([1-9]\d{0,2})[, ](\d{3})(?= ?(?:pp[mb]|[mμ]?[Mg]\b|m?mol))"
_LONGEST_NAME = 4  # words


def plain(text: str) -> str:
    if number := re.search(_THOUSANDS, text):
        raise InputError(
            f"{number[0]!r} in {text!r} is ambiguous: write {number[1]}{number[2]} or "
            f"{number[1]}.{number[2]}"
        )
    for pattern, replacement in _REWRITES:
        text = re.sub(pattern, replacement, text)
    return re.sub(r" \(([A-Za-z][\w-]*)\)", _without_gloss, text)


def _without_gloss(bracket: re.Match[str]) -> str:
    """In "monoethanolamine (MEA)" the bracket names the same thing again."""
    words = re.split(r"[ :/]", bracket.string[: bracket.start()])
    names = (" ".join(words[-count:]) for count in range(1, _LONGEST_NAME + 1))
    meant = _meaning(bracket[1])
    return "" if meant and meant in map(_meaning, names) else bracket[0]


def _meaning(name: str) -> object:
    with suppress(FickianError):
        return name and (recipes.find(name) or quick(name, solvent=True))
    return None
