"""One entry of the method registry."""

import re
from collections.abc import Callable
from dataclasses import dataclass
from typing import Any, Literal, NamedTuple, TypeAlias, TypeVar

from fickian._base.numeric import exp, in_blocks
from fickian._base.types import Values

Kind: TypeAlias = Literal[
    "dilute", "self", "metal", "mixed-solvent", "mutual", "tracer", "fick-matrix", "macromolecule"
]  # fmt: skip

#: Our own model, with its curves through measurements and without them.
OURS = RECOMMENDED, PREDICTED = ("recommended", "predicted")

# A normal distribution holds 90 % within this many standard deviations.
Z_90 = 1.6448536269514722


class Prediction(NamedTuple):
    """A coefficient and its 90 % interval, in m²/s."""

    value: Values
    low: Values
    high: Values


@dataclass(frozen=True, kw_only=True)
class Method:
    """A named way to answer one kind of question. One name may serve several kinds.

    ``compute`` takes the question and returns D in m²/s, or a Prediction if it has an interval of
    its own. A bare D gets the method's measured error as its interval; ``sigma``, the standard
    error of ln D, stands in where no measurements test it. Outside its class ``compute`` raises
    MethodError. ``inputs`` names every input that it may ``use``.
    """

    name: str
    kind: Kind
    compute: Callable[[Any], Any]
    inputs: tuple[str, ...]
    range: str
    citation: str
    sigma: float = 0.3

    def takes(self, name: str) -> bool:
        """Whether it has this input. One listed as ``dilute_ij`` is given as ``dilute_12``."""
        numbered = re.sub(r"_[1-9][1-9]$", "_ij", re.sub(r"_[1-9]$", "_i", str(name)))
        return name in self.inputs or numbered in self.inputs


Compute = TypeVar("Compute", bound=Callable[[Any], Any])


class Catalogue(list[Method]):
    """The methods of one module, all of one kind unless an entry says otherwise."""

    def __init__(self, kind: Kind) -> None:
        super().__init__()
        self._kind = kind

    def add(self, name: str, **facts: Any) -> Callable[[Compute], Compute]:
        """A decorator that enters a function as a method; ``facts`` are the fields of Method."""

        def enter(compute: Compute) -> Compute:
            self.append(Method(name=name, compute=compute, **{"kind": self._kind, **facts}))
            return compute

        return enter


def with_interval(D: Values, sigma: Values) -> Prediction:
    """D with the 90 % interval that follows from the standard error of its logarithm."""
    low, high = _ends(D, sigma) if type(D) is float else in_blocks(_ends, D, sigma)
    return Prediction(D, low, high)


def _ends(D: Values, sigma: Values) -> tuple[Values, Values]:
    factor = exp(Z_90 * sigma)
    return D / factor, D * factor
