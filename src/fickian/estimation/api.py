"""The public questions. Their text is read here, once, into a solute and a Medium."""

from collections.abc import Callable, Mapping
from functools import lru_cache, partial
from typing import Any

import numpy as np

from fickian._base.constants import ROOM_TEMPERATURE
from fickian._base.provenance import Input
from fickian._base.types import FloatArray
from fickian.compounds.compound import Compound
from fickian.errors import InputError
from fickian.estimation.anchor import anchored
from fickian.estimation.compositions import (
    Solvent,
    read_concentration,
    read_medium,
    read_mixture,
    read_pure_liquid,
    read_share,
    with_solute,
)
from fickian.estimation.conditions import (
    Conditions,
    Solute,
    read_compound,
    read_conditions,
    read_solute,
)
from fickian.estimation.estimate import Estimate
from fickian.estimation.matrix import FickMatrix
from fickian.estimation.routing import Route, Router
from fickian.estimation.worksheet import GIVEN
from fickian.media.amounts import Measure

_SI_UNITS = {
    Measure.MOLARITY: "mol/m³",
    Measure.MASS_CONCENTRATION: "kg/m³",
    Measure.MOLALITY: "mol/kg",
    Measure.MASS_FRACTION: "kg/kg",
    Measure.MASS_RATIO: "kg/kg of solvent",
    Measure.VOLUME_FRACTION: "m³/m³",
}


def dilute(
    solute: str | Solute,
    solvent: Solvent,
    T: Any = ROOM_TEMPERATURE,
    *,
    P: Any = None,
    method: str = "recommended",
    viscosity: Any = None,
    anchor: Any = None,
    inputs: Mapping[str, Any] | None = None,
) -> Estimate:
    """The diffusion coefficient of a solute at infinite dilution.

    Parameters
    ----------
    solute
        A name, shorthand, CAS number, formula, SMILES or InChI; or a macromolecule, as in
        ``"protein 66.5 kDa"``, ``"PEG 4000"`` and ``"sphere radius 50 nm"``.
    solvent
        A compound in the same forms, or a medium as in ``"PBS"`` and ``"30 wt% MEA"``. A mapping
        gives each component's mole fraction, or its amount with a unit and None for the rest.
    T, P, viscosity
        Numbers or arrays in SI units, text with a unit (``"25 °C"``), or pint quantities. Without
        ``P`` the liquid is at ambient pressure, or at its vapour pressure if that is higher. The
        solvent's viscosity is looked up unless it is given.
    method
        A name from ``fickian methods``.
    anchor
        Your own measurement of this system as ``(T, D)``, or a list of them. They shift the
        estimate at every temperature and narrow its interval.
    inputs
        Your own values for any of the method's inputs, by name.

    Raises
    ------
    FickianError
        If the question has no answer. The message names the cause and the way out.

    Examples
    --------
    >>> d = dilute("toluene", "decane", T="25C", method="wilke-chang", viscosity="0.848 cP")
    >>> print(f"{d.to('cm^2/s'):.2e}")
    1.77e-05
    """
    conditions = read_conditions(T, P, viscosity, inputs)
    is_text = type(solute) is type(solvent) is str
    ask = (_route_of_texts if is_text else _route)(solute, solvent, method).answer
    if anchor is None and type(conditions.T) is float:
        return ask(conditions)
    return _repeatable(ask if anchor is None else partial(_anchored, ask, anchor), conditions)


def self_diffusion(
    liquid: str | Compound,
    T: Any = ROOM_TEMPERATURE,
    *,
    P: Any = None,
    method: str = "recommended",
    viscosity: Any = None,
    anchor: Any = None,
    inputs: Mapping[str, Any] | None = None,
) -> Estimate:
    """The self-diffusion coefficient of a pure liquid. The arguments are those of ``dilute``.

    Examples
    --------
    >>> print(f"{self_diffusion('water', method='holz').value:.3e}")
    2.299e-09
    """
    pure = read_pure_liquid(liquid)
    return dilute(
        pure, pure, T, P=P, method=method, viscosity=viscosity, anchor=anchor, inputs=inputs
    )


def mutual(
    first: str | Compound,
    second: Solvent,
    x: Any = None,
    T: Any = ROOM_TEMPERATURE,
    *,
    P: Any = None,
    method: str = "recommended",
    viscosity: Any = None,
    inputs: Mapping[str, Any] | None = None,
    concentration: Any = None,
) -> Estimate:
    """The Fick coefficient of a binary mixture: J = −D·∇C in the volume frame.

    ``x`` is the mole fraction of ``first``, and may be an array. In its place,
    ``concentration`` is an amount with its unit: ``"0.5 mol/L"``, ``([1, 2], "mol/kg")`` or a pint
    quantity. ``viscosity`` is the mixture's. The other arguments are those of ``dilute``.

    Examples
    --------
    >>> given = {"dilute_12": 2.75e-9, "dilute_21": 4.15e-9, "thermodynamic_factor": 0.871}
    >>> d = mutual("acetone", "benzene", 0.7808, method="vignes", inputs=given)
    >>> print(f"{d.value:.2e}")
    3.30e-09
    """
    if (x is None) == (concentration is None):
        raise InputError(
            "give the amount of the first component once: -x 0.3 or -c '0.5 mol/L' (in Python, x "
            "or concentration)",
            field="x",
        )
    typed = read_concentration(concentration) if x is None else read_share(x, "x")
    medium = with_solute(read_compound(first, "first"), typed, read_medium(second, "second"))
    conditions = read_conditions(T, P, viscosity, inputs)
    estimate = _repeatable(partial(Router(method).mutual, medium), conditions)
    if unit := _SI_UNITS.get(typed.amount.measure):
        estimate.inputs = {
            "concentration": Input(typed.amount.value, unit, GIVEN)
        } | estimate.inputs
    return estimate


def tracer(
    solute: str | Compound,
    mixture: Solvent,
    T: Any = ROOM_TEMPERATURE,
    *,
    P: Any = None,
    method: str = "recommended",
    viscosity: Any = None,
    inputs: Mapping[str, Any] | None = None,
) -> Estimate:
    """The coefficient of labelled molecules of one component in a uniform mixture, as NMR sees it.

    ``mixture`` maps each component, ``solute`` among them, to its mole fraction, or is a
    medium's text. The other arguments are those of ``dilute``.
    """
    conditions = read_conditions(T, P, viscosity, inputs)
    ask = partial(Router(method).tracer, read_compound(solute, "solute"), read_mixture(mixture))
    return _repeatable(ask, conditions)


def fick_matrix(
    mixture: Solvent,
    T: Any = ROOM_TEMPERATURE,
    *,
    P: Any = None,
    frame: str = "volume",
    method: str = "recommended",
    viscosity: Any = None,
    inputs: Mapping[str, Any] | None = None,
) -> FickMatrix:
    """The Fick matrix of a mixture, with its last component as the dependent one.

    ``mixture`` maps each component to its mole fraction. In the "volume" frame
    J_i = −Σ D_ij·∇C_j; ``mixtures.convert_fick_matrix`` defines "molar", "mass" and "solvent".
    """
    conditions = read_conditions(T, P, viscosity, inputs)
    return Router(method).fick_matrix(read_mixture(mixture), conditions, frame)


def _route(solute: str | Solute, solvent: Solvent, method: str) -> Route:
    return Router(method).route(read_solute(solute), read_medium(solvent))


# Texts alone: equal compounds may have other names, and a mapping may change.
_route_of_texts: Callable[..., Route] = lru_cache(maxsize=256)(_route)


def _anchored(
    ask: Callable[[Conditions], Estimate], anchor: Any, conditions: Conditions
) -> Estimate:
    def at_anchor(T: float, viscosity: float | None) -> Estimate:
        given = {name: value for name, value in conditions.given.items() if name != "viscosity"}
        return ask(read_conditions(T, None, viscosity, given))

    return anchored(ask(conditions), anchor, at_anchor)


def _repeatable(ask: Callable[[Conditions], Estimate], conditions: Conditions) -> Estimate:
    """The answer. Where T alone varies it can be asked at other temperatures, for a formula."""
    estimate = ask(conditions)
    inputs = estimate.inputs.items()
    given = [
        value for name, (value, _, _) in inputs if name in conditions.given or name[:2] == "x_"
    ]
    varies = [isinstance(part, np.ndarray) for part in (conditions.P, estimate.x, *given)]
    if isinstance(conditions.T, np.ndarray) and not any(varies):
        estimate.ask_again = partial(_at_temperatures, ask, conditions._replace(T=0.0))
    return estimate


def _at_temperatures(
    ask: Callable[[Conditions], Estimate], conditions: Conditions, T: FloatArray
) -> Estimate:
    return ask(conditions._replace(T=T))
