"""One spelling for the many ways in which a name is typed or pasted."""

import re
import unicodedata

from fickian.errors import CompoundError

#: The most characters in a name or a SMILES. Insulin's SMILES has about 1,000.
MAX_LENGTH = 2000

_SUPERSCRIPT_CHARGE = re.compile("[¹²³⁴⁵⁶]+[⁺⁻]")
_PUNCTUATION = str.maketrans(
    dict.fromkeys("‐‑‒–—―−", "-")
    | dict.fromkeys("′’‘`", "'")
    | dict.fromkeys("\u00ad\u200b\u200c\u200d\u2060\ufeff", "")
)
GREEK = {"α": "alpha", "β": "beta", "γ": "gamma", "δ": "delta", "ε": "epsilon", "ω": "omega"}
_LETTERS = str.maketrans(GREEK | dict.fromkeys("[{", "(") | dict.fromkeys("]}", ")"))
# A separator matters only between digits (2-3 is not 23), as a charge, or as a rotation, (-).
_SEPARATOR = re.compile(r"(?<!\d)[ _.]|[ _.](?!\d)|(?<![\d(])-(?=[^\t\n])|(?<=\d)-(?=[^\d\t\n])")


def checked(text: str) -> str:
    """The tidy text, if it can name a compound at all."""
    if not isinstance(text, str):
        raise CompoundError(f"a compound is given as text, such as 'ethanol', not as {text!r}")
    if len(text) > MAX_LENGTH:
        raise CompoundError(
            f"a name or SMILES may have {MAX_LENGTH:,} characters, and {text[:20]!r}… has "
            f"{len(text):,}: check that it is one compound"
        )
    if not (text := tidy(text)):
        raise CompoundError("the compound is blank: give a name, a CAS number or a SMILES")
    return text


def tidy(text: str) -> str:
    """The text with plain dashes, digits and spaces; SO₄²⁻ becomes SO4^2-."""
    if not text.isascii():
        text = _SUPERSCRIPT_CHARGE.sub(r"^\g<0>", text)
        text = unicodedata.normalize("NFKC", text).translate(_PUNCTUATION)
    return " ".join(text.split())


def fold(name: str) -> str:
    """The key under which a tidy name is filed: one for γ-Butyrolactone and gamma butyrolactone.

    Tabs and newlines are kept, so that a whole list of names can be folded at once.
    """
    plain = name.lower().translate(_LETTERS).replace("sulph", "sulf")
    return _SEPARATOR.sub("", plain)
