"""An error as JSON: its message, the parameter at fault, and texts to put in that parameter."""

import re
from collections.abc import Iterable
from typing import Any

from fickian.errors import FickianError, MethodError
from fickian.web.parameters import parameter_of

_MISSPELT = re.compile(r"unknown compound (['\"])(.+?)\1: did you mean")
# Faults that lie between several arguments name none. These are the ones to change.
_REMEDIES = {
    r"^(?:--|an )anchor": "anchor",
    r"^(?:--|an --)input": "input",
    r"not liquid,? at|no temperature column": "T",
    r"is a gas at": "P",
    r"no column solvent": "solvent",
    r"--sheet": "sheet",
    r"--encoding": "encoding",
    r"than dissolves|more than 100 %": "concentration",
}


def fault_json(error: FickianError, query: Iterable[tuple[str, str]]) -> dict[str, Any]:
    typed = {parameter_of(key): text for key, text in query}
    field = _field(error, typed)
    suggestions = _whole_texts(error, typed.get(field or "", ""))
    return {"error": str(error), "field": field, "suggestions": suggestions}


def _field(error: FickianError, typed: dict[str, str]) -> str | None:
    if error.field and error.field.isidentifier():
        return parameter_of(error.field)
    field = next((name for words, name in _REMEDIES.items() if re.search(words, str(error))), None)
    if field == "concentration" and field not in typed:
        return None
    is_method = isinstance(error, MethodError) and "method" in typed
    return field or ("method" if is_method else None)


def _whole_texts(error: FickianError, typed: str) -> list[str]:
    """For "20 wt% glycerool", plain "glycerol" would be another question."""
    if not (misspelt := _MISSPELT.search(str(error))):
        return list(error.suggestions)
    before, word, after = " ".join(typed.split()).rpartition(misspelt[2])
    return [before + name + after for name in error.suggestions if word]
