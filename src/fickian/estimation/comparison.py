"""Every method's answer to one question."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

from fickian._base.constants import ROOM_TEMPERATURE
from fickian.compounds.compound import Compound
from fickian.compounds.macromolecules import Macromolecule
from fickian.errors import InputError, MethodError
from fickian.estimation.compositions import Solvent, read_medium
from fickian.estimation.conditions import Conditions, read_compound, read_conditions, read_solute
from fickian.estimation.estimate import Estimate
from fickian.estimation.method import OURS
from fickian.estimation.registry import methods_for
from fickian.estimation.routing import Router, kind_of


@dataclass(frozen=True, eq=False)
class Comparison:
    """``estimates`` has each method that applies, by name; ``reasons`` says why the rest do not."""

    title: str
    estimates: dict[str, Estimate]
    reasons: dict[str, str]


def compare(
    solute: str | Compound,
    solvent: Solvent | None = None,
    T: Any = ROOM_TEMPERATURE,
    *,
    P: Any = None,
    viscosity: Any = None,
    inputs: Mapping[str, Any] | None = None,
) -> Comparison:
    """Every method's estimate for a dilute solute, or the reason why it does not apply.

    Without a solvent the question is self-diffusion. The arguments are those of ``dilute``; each
    of the ``inputs`` goes to the methods that take it.

    Examples
    --------
    >>> comparison = compare("benzene", "hexane")
    >>> "wilke-chang" in comparison.estimates, "hayduk-laudie" in comparison.reasons
    (True, True)
    """
    T, P, given = read_conditions(T, P, viscosity, inputs)
    species = read_solute(solute)
    medium = read_medium(read_compound(solute, "solute") if solvent is None else solvent)
    methods = methods_for(kind_of(species, medium.base))
    if medium.dissolved and not isinstance(species, Macromolecule):
        rules = methods_for("mixed-solvent")
        methods |= {name: rules[name] for name in (OURS if medium.label else rules)}
    for name in given.keys() - {"viscosity"}:
        if not any(method.takes(name) for method in methods.values()):
            raise InputError(f"no method here has an input {name!r}; see `fickian methods`")

    estimates, errors = {}, {}
    for name, method in methods.items():
        taken = {key: given[key] for key in given if key == "viscosity" or method.takes(key)}
        try:
            estimates[name] = Router(name).dilute(species, medium, Conditions(T, P, taken))
        except MethodError as error:
            errors[name] = error
    if not estimates:
        raise errors["recommended"]
    reasons = {name: str(error).removeprefix(f"{name}: ") for name, error in errors.items()}
    return Comparison(next(iter(estimates.values())).title, estimates, reasons)
