"""The caller's arguments, read and checked once for every kind of question."""

import math
from collections.abc import Callable, Mapping
from functools import lru_cache
from typing import Any, NamedTuple, TypeAlias

import numpy as np

from fickian._base.checks import common_shape, first_of, fraction, positive
from fickian._base.types import Values
from fickian._base.units import to_si
from fickian.compounds.compound import CACHE_SIZE, Compound
from fickian.compounds.identify import identify
from fickian.compounds.macromolecules import (
    Macromolecule,
    misspelt,
    read_macromolecule,
    spelt_alike,
)
from fickian.errors import CompoundError, FickianError, InputError

Solute: TypeAlias = Compound | Macromolecule


class Conditions(NamedTuple):
    """T in K, P in Pa or None, and the user's own inputs with the viscosity among them."""

    T: Values
    P: Values | None
    given: dict[str, Any]


def read_solute(solute: str | Solute, field: str | None = "solute") -> Solute:
    if not isinstance(solute, str):
        return solute if isinstance(solute, Macromolecule) else read_compound(solute, field)
    try:
        return _solute_of(solute)
    except FickianError as error:
        error.field = field
        raise


@lru_cache(maxsize=CACHE_SIZE)
def _solute_of(text: str) -> Solute:
    if macromolecule := read_macromolecule(text):
        return macromolecule
    try:
        return identify(text)
    except CompoundError as error:
        if not error.suggestions and (alike := spelt_alike(text)):
            raise misspelt(text, alike) from None
        raise


def read_compound(compound: str | Compound, field: str | None = None) -> Compound:
    if isinstance(compound, Compound):
        return compound
    if not isinstance(compound, str):
        forms = "name, CAS number, formula, SMILES or InChI"
        raise CompoundError(f"a compound is one text ({forms}), not {compound!r:.60}", field=field)
    solute = read_solute(compound, field)
    if isinstance(solute, Macromolecule):
        message = f"{solute} can only be a dilute solute: we know its size, but not its solutions"
        raise CompoundError(message, field=field)
    return solute


def read_fraction(x: Any, name: str) -> Values:
    return _read(x, "", name, fraction)


def read_conditions(T: Any, P: Any, viscosity: Any, inputs: Mapping[str, Any] | None) -> Conditions:
    if not (type(T) is float and 0 < T < math.inf):
        T = _temperature(T)
    if P is None and viscosity is None and inputs is None:
        return Conditions(T, None, {})
    if not isinstance(inputs, Mapping | None):
        raise InputError('inputs must map names to values, as in {"association": 2.26}')
    given = dict(inputs or {})
    if viscosity is not None:
        if "viscosity" in given:
            raise InputError("the viscosity is given twice, on its own and among the inputs")
        given["viscosity"] = viscosity
    if "viscosity" in given:
        given["viscosity"] = read_positive(given["viscosity"], "Pa·s", "viscosity")
    if P is not None:
        P = read_positive(P, "Pa", "P")
    common_shape(T=T, P=P, viscosity=given.get("viscosity"))
    return Conditions(T, P, given)


def read_positive(value: Any, unit: str, name: str) -> Values:
    if type(value) is float and 0 < value < math.inf:
        return value
    return _read(value, unit, name, positive)


def _read(value: Any, unit: str, name: str, check: Callable[[str, Values], Any]) -> Values:
    try:
        number = to_si(value, unit, name)
        if np.size(check(name, number)) == 0:
            raise InputError(f"{name} is empty; give at least one value")
    except FickianError as error:
        error.field = name
        raise
    return number


def read_one(value: Any, unit: str, name: str) -> float:
    """One positive number, where a range makes no sense."""
    number = read_positive(value, unit, name)
    if not isinstance(number, float):
        raise InputError(f"{name} must be one value here, not several", field=name)
    return number


def _temperature(T: Any) -> Values:
    try:
        return read_positive(T, "K", "T")
    except InputError as error:
        if error.where is None:
            raise
        bad = first_of(to_si(T, "K", "T"), error.where)
        hint = f"; did you mean {bad:g}C?" if -273.15 < bad <= 0 else ""
        message = f"T must be a finite temperature above 0 K, not {bad:g} K{hint}"
        raise InputError(message, error.where, field="T") from None
