"""Every named method. The commands, ``compare`` and the docs' method table follow from it."""

import re
from collections.abc import Iterator
from dataclasses import replace
from difflib import get_close_matches
from functools import cache, lru_cache
from importlib import import_module

from fickian.errors import MethodError
from fickian.estimation.method import PREDICTED, RECOMMENDED, Kind, Method

# Each has a list METHODS. They load in turn, so the default method does not pay for the others.
_MODULES = (
    "recommended", "recommended_mutual", "macromolecules", "dilute",
    "dilute_later", "jethani", "hard_sphere", "ions",
    "pure", "metals", "mixing_rules", "wirth",
)  # fmt: skip
_PREDICTED_RANGE = "that of recommended, without its curves through measurements"

QUESTIONS: dict[Kind, str] = {
    "dilute": "a dilute solute",
    "self": "self-diffusion",
    "metal": "liquid metals",
    "mixed-solvent": "a mixed solvent",
    "mutual": "mutual diffusion",
    "tracer": "tracer diffusion",
    "fick-matrix": "the Fick matrix",
    "macromolecule": "a macromolecule or a particle",
}


def all_methods() -> Iterator[Method]:
    for module in _MODULES:
        yield from _methods_in(module)


@cache
def _methods_in(module: str) -> list[Method]:
    methods = []
    for method in import_module(f"fickian.estimation.methods.{module}").METHODS:
        methods.append(method)
        if method.name == RECOMMENDED:
            methods.append(replace(method, name=PREDICTED, range=_PREDICTED_RANGE))
    return methods


def methods_for(kind: Kind) -> dict[str, Method]:
    """The methods that answer one kind of question, by name."""
    methods = {method.name: method for method in all_methods() if method.kind == kind}
    if kind == "self":
        # A liquid is its own dilute solute.
        methods |= {name: m for name, m in methods_for("dilute").items() if name not in methods}
    return methods


@lru_cache(maxsize=256)
def find_method(name: str, kind: Kind) -> Method:
    """The method of that name for that kind of question."""
    name = known_name(name)
    exact = (method for method in all_methods() if (method.name, method.kind) == (name, kind))
    method = next(exact, None) or methods_for(kind).get(name)
    if method is None:
        choices = ", ".join(methods_for(kind))
        raise MethodError(f"{name} is not a method for {QUESTIONS[kind]}; use one of: {choices}")
    return method


@lru_cache(maxsize=256)
def known_name(typed: str) -> str:
    """The registry's spelling of a method's name, such as wilke-chang for "Wilke–Chang"."""
    name = re.sub(r"[\s_–-]+", "-", str(typed).strip().lower())
    if any(method.name == name for method in all_methods()):
        return name
    close = get_close_matches(name, {method.name for method in all_methods()}, n=1)
    hint = f"did you mean {close[0]}? " if close else ""
    message = f"unknown method {typed!r}; {hint}`fickian methods` lists them all"
    raise MethodError(message, field="method", suggestions=close)
