"""The answer to a question."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, field, fields
from typing import TYPE_CHECKING, Any

import numpy as np

from fickian._base.provenance import Credit, Input, Notice, texts_of
from fickian._base.types import FloatArray, Values
from fickian._base.units import from_si
from fickian.compounds.macromolecules import Macromolecule
from fickian.errors import InputError

if TYPE_CHECKING:
    from fickian.estimation.conditions import Solute
    from fickian.estimation.formula import Formula

_FORMULA_POINTS, _FEWEST_POINTS = 101, 5


@dataclass(slots=True, eq=False)
class Answer:
    """What every answer tells of itself.

    Attributes
    ----------
    method
        The name of the method that gave it.
    inputs
        Each input by name, with its ``value``, SI ``unit`` and ``source``.
    notices
        Each warning's ``text``, and ``where`` in an array it applies.
    title
        What was asked, in words.
    T, P
        The temperature in K, and the pressure in Pa (None for ambient or saturation).
    """

    method: str
    title: str
    T: Values
    P: Values | None = field(default=None, kw_only=True)
    inputs: dict[str, Input] = field(repr=False)
    notices: list[Notice] = field(repr=False)


@dataclass(slots=True, eq=False)
class Estimate(Answer):
    """A diffusion coefficient with its 90 % interval and everything that went into it.

    ``value``, ``low`` and ``high`` are in m²/s: floats for one point, arrays of one shape for
    several. ``x`` is the mole fraction of the first component, and None outside mixtures.
    """

    value: Values
    low: Values
    high: Values
    x: Values | None = None
    solute: "Solute | None" = field(default=None, repr=False)
    credits: Sequence[Credit] = field(default=(), repr=False)
    ask_again: "Callable[[FloatArray], Estimate] | None" = field(default=None, repr=False)

    @property
    def species(self) -> str:
        """What diffuses, with its formula and charge."""
        return "" if self.solute is None else _described(self.solute)

    @property
    def basis(self) -> Any:
        """Either "measured" or "predicted"; for several points, an array with one for each."""
        return self._by_point("predicted", [Credit("measured", where) for _, where in self.credits])

    @property
    def source(self) -> Any:
        """The DOIs behind a measured value, and "" for a predicted one; shaped like ``basis``."""
        return self._by_point("", self.credits)

    @property
    def warnings(self) -> list[str]:
        """The warnings that apply to any point."""
        return texts_of(self.notices)

    def to(self, unit: str) -> Values:
        """The value as a plain number or array in another unit, such as ``"cm^2/s"``."""
        return from_si(self.value, "m²/s", unit)

    def formula(self) -> "Formula":
        """D(T) in closed form over the temperatures asked for, with its largest deviation."""
        from fickian.estimation.formula import fit_formula

        T, D = self.T, self.value
        amounts = [amount.value for name, amount in self.inputs.items() if name.startswith("x_")]
        if not (np.ndim(T) and np.ptp(T) and np.shape(T) == np.shape(D)):
            raise InputError("a formula needs a range of T, such as 10C:60C:11", field="T")
        if any(np.ptp(values) for values in (self.P, self.x, *amounts) if values is not None):
            raise InputError("a formula is in T alone; give one pressure and one composition")
        if self.ask_again:  # The deviation must hold between the points too.
            T = np.union1d(np.linspace(np.min(T), np.max(T), _FORMULA_POINTS), np.ravel(T)[:1000])
            D = self.ask_again(T).value
        elif np.unique(T).size < _FEWEST_POINTS:
            raise InputError(f"this formula needs {_FEWEST_POINTS} temperatures or more", field="T")
        return fit_formula(np.ravel(T), np.ravel(D))

    def __getstate__(self) -> tuple[None, dict[str, Any]]:
        """Without ``ask_again``, whose curves cannot be pickled."""
        return None, {f.name: getattr(self, f.name) for f in fields(self)} | {"ask_again": None}

    def __float__(self) -> float:
        if np.size(self.value) != 1:
            raise InputError("this estimate holds several values; read them from .value")
        return float(np.asarray(self.value).item())

    def _by_point(self, default: str, credits: Sequence[Credit]) -> Any:
        """The text of the first credit that applies."""
        if isinstance(self.value, float):
            return next((text for text, where in credits if where), default)
        texts = np.empty(self.value.shape, dtype=object)
        texts.fill(default)
        for text, where in reversed(credits):
            texts[np.broadcast_to(where, texts.shape)] = text
        return texts


def _described(solute: "Solute") -> str:
    if isinstance(solute, Macromolecule):
        return solute.description
    charge = f"{solute.charge:+d}" if solute.charge else "0"
    together = ", its ions together" if "." in solute.smiles else ""
    return f"{solute.name} ({solute.formula}, charge {charge}{together})"
