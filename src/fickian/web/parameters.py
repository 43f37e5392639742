"""A query's parameters as the arguments of a function, whose signature says what it takes."""

import inspect
import re
from collections.abc import Callable, Sequence
from functools import cache
from typing import Any

from fickian.errors import InputError
from fickian.web import limits

# The options' other spellings. Of two names for one argument, a function has one.
_SYNONYMS = {
    "temperature": "T", "pressure": "P", "c": "concentration", "with": "cosolvents",
    "anchor": "anchors", "input": "inputs", "component": "components",
    "first": "solute", "second": "solvent", "liquid": "solute",
}  # fmt: skip
_SPELLED = {"cosolvents": "with", "anchors": "anchor", "inputs": "input", "components": "component"}
_PAIRS = ("cosolvents", "components")
_SWITCH = {"": True, "1": True, "true": True, "0": False, "false": False}
# In these a colon may belong to a ratio or a name.
_NEVER_RANGES = ("solute", "solvent", "name", "text", "smiles")
_RANGE_POINTS = re.compile(r":[^:]*:\s*(\d+)")


def read_arguments(function: Callable[..., Any], query: Sequence[tuple[str, str]]) -> Any:
    """An argument that is a list may be repeated, and one that is a bool needs no value."""
    if len(query) > limits.PARAMETERS:
        raise InputError(f"a request has at most {limits.PARAMETERS} parameters")
    wanted = _parameters(function)
    arguments: dict[str, Any] = {}
    for key, text in query:
        name = _SYNONYMS.get(key, key)
        if name not in wanted:
            known = ", ".join(_SPELLED.get(name, name) for name in wanted)
            raise InputError(f"there is no parameter {key!r:.40} here; there are: {known}")
        _check_size(name, text)
        if name in _SPELLED:
            arguments.setdefault(name, []).append(_pair(key, text) if name in _PAIRS else text)
        elif name in arguments:
            raise InputError(f"{key} is given twice; give it once", field=name)
        else:
            arguments[name] = _switch(key, text) if wanted[name].annotation is bool else text
    for name, parameter in wanted.items():
        if parameter.default is parameter.empty and name not in arguments:
            raise InputError(f"the parameter {_SPELLED.get(name, name)} is missing", field=name)
    return arguments


@cache
def _parameters(function: Callable[..., Any]) -> dict[str, inspect.Parameter]:
    return dict(inspect.signature(function).parameters)


def _pair(key: str, text: str) -> str:
    """NAME=AMOUNT on a line each, as the command hands them on. A SMILES may hold = too."""
    name, _, amount = text.rpartition("=")
    if not (name and amount):
        raise InputError(f"{key} takes NAME=AMOUNT, such as ethanol=0.2, not {text!r:.60}")
    return f"{name}\n{amount}"


def parameter_of(name: str) -> str:
    """The one spelling of a parameter, or of the argument that it holds."""
    name = _SYNONYMS.get(name, name)
    return _SPELLED.get(name, name)


def _switch(key: str, text: str) -> bool:
    if text.lower() not in _SWITCH:
        raise InputError(f"{key} is true or false, not {text!r:.40}", field=key)
    return _SWITCH[text.lower()]


def _check_size(name: str, text: str) -> None:
    if len(text) > limits.PARAMETER_CHARACTERS:
        raise InputError(f"{name} is over {limits.PARAMETER_CHARACTERS:,} characters", field=name)
    points = None if name in _NEVER_RANGES else _RANGE_POINTS.search(text)
    if points and int(points[1]) > limits.RANGE_POINTS:
        raise InputError(
            f"a range has at most {limits.RANGE_POINTS:,} points here; "
            "for more, use the command or the library",
            field=name,
        )
