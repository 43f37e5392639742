"""The record of what went into an answer."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from typing import Any

from fickian._base.checks import any_of, common_shape, finite, positive
from fickian._base.provenance import Input, Notice, Property
from fickian._base.types import FloatArray, Mask, Values
from fickian._base.units import to_si, to_si_list
from fickian.correlations._units import diffusivity
from fickian.errors import FickianError, MethodError

GIVEN = "given by the user"
# A given viscosity this many times off ours is more likely in the wrong unit.
_SUSPECT_RATIO = 5.0


@dataclass(slots=True)
class Worksheet:
    """The conditions of one question. A method takes every input through ``use``.

    That one door lets the user replace any input, and puts each in the answer with its source.
    """

    T: Values
    P: Values | None
    given: Mapping[str, Any]
    used: dict[str, Property]
    notices: list[Notice]
    lists: set[str]

    def use(self, name: str, unit: str, look_up: Callable[[], Property] | None = None) -> Values:
        """The user's value of an input, or else the looked-up one. ``unit`` is SI, "" for none."""
        if name not in self.used:
            if name in self.given:
                self.record(name, self._given(name, unit))
            elif look_up is None:
                self.require_given(name)
            else:
                try:
                    self.record(name, look_up())
                except MethodError as error:
                    raise MethodError(f"{error}; {how_to_give(name)}", error.where) from error
        return self.used[name].value

    def positive(self, name: str, unit: str, look_up: Callable[[], Property]) -> Property:
        """Like ``use`` for an input that must be positive, but with its error and its source."""
        value = self.use(name, unit, look_up)
        if name in self.given:
            positive(name, value)
        return self.used[name]

    def needs(self, **units: str) -> dict[str, Values]:
        """Inputs that only the user can give, by name. One error lists all that are missing."""
        self.require_given(*units)
        return {name: self.use(name, unit) for name, unit in units.items()}

    def require_given(self, *names: str) -> None:
        if missing := [name for name in names if name not in self.given]:
            raise MethodError(f"it needs inputs that we cannot provide; {how_to_give(*missing)}")

    def table(self, name: str, unit: str) -> FloatArray:
        """A list from the user that is not one value for each point, such as a curve."""
        self.require_given(name)
        values = finite(name, to_si_list(self.given[name], unit, name))
        self.record(name, Property(values, unit, GIVEN))
        self.lists.add(name)
        return values

    def record(self, name: str, quantity: Property) -> None:
        """Show a number among the answer's inputs, and take over its warnings."""
        self.used[name] = quantity
        self.notices += quantity.notices

    def warn(self, text: str, where: Mask = True) -> None:
        if any_of(where):
            self.notices.append(Notice(text, where))

    def warn_of_suspect_viscosity(self, ours: Callable[[], Property]) -> None:
        try:
            ratio = self.given["viscosity"] / ours().value
        except FickianError:
            return  # We have nothing to compare it with, which is a good reason to give one.
        self.warn(
            f"the given viscosity is over {_SUSPECT_RATIO:g} times off ours; check its unit (a "
            "bare number is Pa·s)",
            (ratio > _SUSPECT_RATIO) | (ratio < 1 / _SUSPECT_RATIO),
        )

    def _given(self, name: str, unit: str) -> Property:
        value = to_si(self.given[name], unit, name)
        (diffusivity if unit == "m²/s" else finite)(name, value)
        per_point = (self.given.keys() & self.used.keys()) - self.lists
        so_far = {earlier: self.used[earlier].value for earlier in sorted(per_point)}
        common_shape(**{"T": self.T, "P": self.P, **so_far, name: value})
        return Property(value, unit, GIVEN)

    def inputs(self) -> dict[str, Input]:
        return {name: Input(used[0], used[1], used[2]) for name, used in self.used.items()}

    def summary(self) -> dict[str, Any]:
        """The conditions, inputs and warnings, as the fields of an answer."""
        return {"T": self.T, "P": self.P, "inputs": self.inputs(), "notices": self.notices}


def how_to_give(*names: str) -> str:
    """Tell the user how to supply these inputs, at the command line and in Python."""
    if names == ("viscosity",):
        return "give --viscosity VALUE (in Python, viscosity=...)"
    flags = " ".join(f"--input {name}=VALUE" for name in names)
    keys = ", ".join(f'"{name}": ...' for name in names)
    return f"give {flags} (in Python, inputs={{{keys}}})"
