"""An error as JSON: its message, the parameter at fault, and texts to put in that parameter."""

import re
from collections.abc import Sequence
from typing import Any

from fickian.errors import FickianError
from fickian.web.parameters import parameter_of

_MISSPELT = re.compile(r"unknown compound (['\"])(.+?)\1: did you mean")


def fault_json(error: FickianError, query: Sequence[tuple[str, str]]) -> dict[str, Any]:
    field = parameter_of(error.field)
    typed = next((text for key, text in query if parameter_of(key) == field), "")
    return {"error": str(error), "field": field, "suggestions": _whole_texts(error, typed)}


def _whole_texts(error: FickianError, typed: str) -> list[str]:
    """For "20 wt% glycerool", plain "glycerol" would be another question."""
    if not (misspelt := _MISSPELT.search(str(error))):
        return list(error.suggestions)
    before, found, after = " ".join(typed.split()).rpartition(misspelt[2])
    return [before + name + after for name in error.suggestions if found]
