"""What the page offers while a name is typed."""

import re
from collections.abc import Iterable

from fickian.compounds import completion, macromolecules
from fickian.errors import InputError
from fickian.estimation.registry import all_methods
from fickian.media.reading import recipes

_MOST = 8
# Where a compound's name may begin within a medium's text: after "0.5 M ", "in ", "+" or ":".
_NAME_START = re.compile(r"(?<=[\s:+])(?=[^\W\d]\w)")


def complete(text: str = "", kind: str = "solute") -> list[str]:
    """Whole texts for a field of this ``kind``: solute, medium or method."""
    if kind not in ("solute", "medium", "method"):
        raise InputError("kind must be solute, medium or method", field="kind")
    if not text.strip():
        return []
    if kind == "method":
        names = _starting([method.name for method in all_methods()], text)
    elif kind == "solute":
        names = _starting(macromolecules.all_names(), text)[:3] + completion.complete(text, _MOST)
    else:
        names = _media(text) or _last_component(text)
    return list(dict.fromkeys(names))[:_MOST]


def _starting(names: Iterable[str], text: str) -> list[str]:
    return [name for name in names if name.lower().startswith(text.lower())]


def _media(text: str) -> list[str]:
    return _starting(recipes.NAMES, text) + completion.complete(text, _MOST)


def _last_component(text: str) -> list[str]:
    for match in _NAME_START.finditer(text):
        before, typed = text[: match.start()], text[match.start() :]
        if re.search(r"[\d:]", before) and typed != "in" and (names := _media(typed)):
            return [before + name for name in names]
    return []
