"""The public questions. Their text is read here, once, into a solute and a Medium."""

from collections.abc import Mapping
from typing import Any

from fickian._base.constants import ROOM_TEMPERATURE
from fickian.compounds.compound import Compound
from fickian.estimation.anchor import anchored
from fickian.estimation.conditions import (
    read_compound,
    read_conditions,
    read_fraction,
    read_medium,
    read_mixture,
    read_solute,
)
from fickian.estimation.estimate import Estimate
from fickian.estimation.matrix import FickMatrix
from fickian.estimation.routing import Router
from fickian.media.medium import Medium


def dilute(
    solute: str | Compound,
    solvent: str | Compound | Mapping[Any, Any],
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
    solute, solvent
        A name, shorthand, CAS number, formula, SMILES or InChI. A mixed solvent maps each
        component to its mole fraction.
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
    router, species, medium = Router(method), read_solute(solute), read_medium(solvent)
    estimate = router.dilute(species, medium, conditions)
    if anchor is None:
        return estimate

    def at_anchor(T: float, viscosity: float | None) -> Estimate:
        given = {name: value for name, value in conditions.given.items() if name != "viscosity"}
        return router.dilute(species, medium, read_conditions(T, None, viscosity, given))

    return anchored(estimate, anchor, at_anchor)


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
    pure = read_compound(liquid, "liquid")
    return dilute(
        pure, pure, T, P=P, method=method, viscosity=viscosity, anchor=anchor, inputs=inputs
    )


def mutual(
    first: str | Compound,
    second: str | Compound,
    x: Any,
    T: Any = ROOM_TEMPERATURE,
    *,
    P: Any = None,
    method: str = "recommended",
    viscosity: Any = None,
    inputs: Mapping[str, Any] | None = None,
) -> Estimate:
    """The Fick coefficient of a binary mixture: J = −D·∇C in the volume frame.

    ``x`` is the mole fraction of ``first``, and may be an array. ``viscosity`` is the mixture's.
    The other arguments are those of ``dilute``.

    Examples
    --------
    >>> given = {"dilute_12": 2.75e-9, "dilute_21": 4.15e-9, "thermodynamic_factor": 0.871}
    >>> d = mutual("acetone", "benzene", 0.7808, method="vignes", inputs=given)
    >>> print(f"{d.value:.2e}")
    3.30e-09
    """
    share = read_fraction(x, "x")
    medium = Medium.of(
        [(read_compound(first, "first"), share), (read_compound(second, "second"), 1 - share)]
    )
    return Router(method).mutual(medium, read_conditions(T, P, viscosity, inputs))


def tracer(
    solute: str | Compound,
    mixture: Mapping[Any, Any],
    T: Any = ROOM_TEMPERATURE,
    *,
    P: Any = None,
    method: str = "recommended",
    viscosity: Any = None,
    inputs: Mapping[str, Any] | None = None,
) -> Estimate:
    """The coefficient of labelled molecules of one component in a uniform mixture, as NMR sees it.

    ``mixture`` maps each component, ``solute`` among them, to its mole fraction. The other
    arguments are those of ``dilute``.
    """
    conditions = read_conditions(T, P, viscosity, inputs)
    return Router(method).tracer(read_compound(solute, "solute"), read_mixture(mixture), conditions)


def fick_matrix(
    mixture: Mapping[Any, Any],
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
