"""The caller's solvents, mixtures and amounts, read into a Medium."""

import re
from collections.abc import Mapping
from dataclasses import replace
from typing import Any, NamedTuple

import numpy as np

from fickian._base.checks import require
from fickian._base.units import split_quantity, to_si
from fickian.compounds.compound import Compound
from fickian.errors import CompoundError, FickianError, InputError
from fickian.estimation.conditions import read_compound, read_fraction
from fickian.media import text as medium_text
from fickian.media.amounts import FRACTIONS, Amount, Measure, amount_in, measure_of
from fickian.media.medium import Medium
from fickian.media.mixing import blend, mix

Solvent = str | Compound | Medium | Mapping[Any, Any]
_RANGE = re.compile(r"(.*):(.*):\s*(\d+)\s*(.*)", re.DOTALL)


class Typed(NamedTuple):
    """An amount, with what its reader has to say of it."""

    amount: Amount
    warnings: tuple[str, ...] = ()


def read_medium(solvent: Solvent, field: str = "solvent") -> Medium:
    try:
        if isinstance(solvent, str):
            return medium_text.read_medium(solvent)
        if isinstance(solvent, Medium):
            return solvent
        if isinstance(solvent, Mapping):
            return _read_mapping(solvent)
        return Medium.pure(read_compound(solvent))
    except FickianError as error:
        error.field = field
        raise


def read_pure_liquid(liquid: str | Compound) -> Compound:
    if not isinstance(liquid, str):
        return read_compound(liquid, "liquid")
    medium = read_medium(liquid, "liquid")
    if not medium.is_pure:
        way_out = "`fickian dilute water TEXT` gives the D of water, or of another component, in it"
        raise CompoundError(f"{liquid!r} is not a pure liquid; {way_out}", field="liquid")
    return medium.components[0]


def read_mixture(mixture: Solvent) -> Medium:
    if not isinstance(mixture, str | Medium | Mapping):
        raise InputError('a mixture maps compounds to mole fractions: {"water": 0.7, "urea": 0.3}')
    return read_medium(mixture)


def read_share(value: Any, name: str) -> Typed:
    """An amount in any measure. A bare number is a mole fraction, and so is a bare % or ppm."""
    if amount := _with_unit(value, name):
        return Typed(amount)
    amount = Amount(read_fraction(value, name), Measure.MOLE_FRACTION)
    if isinstance(value, str) and re.search(r"[\d.]\s*%", value):
        warning = f"{name}, {value.strip()}, is taken as mol %; write wt% or % v/v for the others"
        return Typed(amount, (warning,))
    if isinstance(value, str) and "ppm" in value:
        warning = f"{name}, {value.strip()}, is taken by moles; write mg/kg for ppm by mass"
        return Typed(amount, (warning,))
    return Typed(amount)


def read_concentration(value: Any) -> Typed:
    """An amount with its unit. A bare number in SI would be mol/m³, which few would mean."""
    if amount := _with_unit(value, "concentration", percent_is_moles=False):
        return Typed(amount)
    raise InputError(
        "a concentration needs its unit, as in '0.5 mol/L', '30 wt%' or ([0.1, 0.5], 'mol/kg'); a "
        "mole fraction is x",
        field="concentration",
    )


def with_solute(solute: Compound, typed: Typed, solvent: Medium) -> Medium:
    """The solvent with this much of the solute, which is the first component."""
    (share, measure), warnings = typed
    if measure is Measure.MOLE_FRACTION and solvent.is_pure:
        medium = Medium.of([(solute, share), (solvent.components[0], 1 - share)])
        return replace(medium, warnings=solvent.warnings + warnings)
    mixed = mix([(solute, typed.amount)], solvent)
    shares = {solute: mixed.shares[solute]} | mixed.shares
    return replace(
        mixed,
        components=tuple(shares),
        fractions=tuple(shares.values()),
        label=f"{typed.amount} {solute.name} in {solvent.name}",
        warnings=mixed.warnings + warnings,
    )


def _read_mapping(mixture: Mapping[Any, Any]) -> Medium:
    """Fractions of one kind that add up to 1; or any amounts, and None for what is the rest."""
    if not mixture:
        raise InputError('a mixture maps compounds to mole fractions: {"water": 0.7, "urea": 0.3}')
    rest = [name for name, amount in mixture.items() if amount is None]
    parts = [
        (read_compound(name), read_share(amount, f"the amount of {name}"))
        for name, amount in mixture.items()
        if amount is not None
    ]
    amounts = [(compound, typed.amount) for compound, typed in parts]
    if len(rest) > 1:
        raise InputError(f"only one component can be the rest; give the amount of {rest[1]}")
    medium = _with_rest(amounts, read_medium(rest[0])) if rest else _from_fractions(amounts)
    warnings = (text for _, typed in parts for text in typed.warnings)
    return replace(medium, warnings=(*medium.warnings, *warnings))


def _with_rest(amounts: list[tuple[Compound, Amount]], solvent: Medium) -> Medium:
    compounds = [compound for compound, _ in amounts]
    if twice := next((each for each in compounds if compounds.count(each) > 1), None):
        raise InputError(f"{twice.name} is named twice; give each component once")
    medium = mix(amounts, solvent) if amounts else solvent
    if not solvent.label and all(a.measure is Measure.MOLE_FRACTION for _, a in amounts):
        return medium
    added = " + ".join(f"{amount} {compound.name}" for compound, amount in amounts)
    return replace(medium, label=f"{added} in {solvent.name}" if amounts else solvent.label)


def _from_fractions(amounts: list[tuple[Compound, Amount]]) -> Medium:
    measure, *others = {amount.measure for _, amount in amounts}
    if others or measure not in FRACTIONS:
        raise InputError(
            "give every component in one kind of fraction, or None for the one that makes up the "
            'rest: {"water": None, "NaCl": "0.5 mol/L"}'
        )
    shares = [(compound, amount.value) for compound, amount in amounts]
    in_moles = Medium.of(shares)  # Whatever their kind, it checks that they add up.
    if measure is Measure.MOLE_FRACTION or in_moles.is_pure:
        return in_moles
    label = " + ".join(f"{amount} {compound.name}" for compound, amount in amounts)
    return replace(blend(shares, measure), label=label)


def _with_unit(value: Any, name: str, percent_is_moles: bool = True) -> Amount | None:
    """None for a bare number or percentage, which are read as any fraction is."""
    try:
        numbers, unit = _numbers_and_unit(value, name)
        if not unit or (unit in ("%", "ppm") and percent_is_moles):
            return None
        if percent_is_moles and not measure_of(unit) and _is_plain_factor(unit):
            return None
        require(np.size(numbers) > 0, f"{name} is empty; give at least one value")
        return amount_in(numbers, unit)
    except FickianError as error:
        error.field = name
        raise


def _is_plain_factor(unit: str) -> bool:
    """Such as "percent" or "×10^-3", which say nothing of mass or volume."""
    return bool(re.fullmatch(r"(?i)percent|dimensionless|-|[x×*·\d\s^()e.+-]+", unit))


def _numbers_and_unit(value: Any, name: str) -> tuple[Any, str]:
    if hasattr(value, "magnitude"):
        return value.magnitude, f"{value.units:~C}"
    if isinstance(value, tuple) and len(value) == 2 and _is_unit(value[1]):
        return to_si(value[0], "", name), value[1]
    if isinstance(value, list | tuple) and value and all(isinstance(v, str) for v in value):
        return _in_one_unit(value, name)
    if not isinstance(value, str):
        return value, ""
    if ":" in value and (match := _RANGE.fullmatch(value)):
        ends = [f"{end} {match[4]}" for end in match.group(1, 2)]
        (start, stop), unit = _in_one_unit(ends, name)
        return to_si(f"{start!r}:{stop!r}:{match[3]}", "", name), unit
    return (value, "") if ":" in value else split_quantity(value, name)


def _is_unit(item: Any) -> bool:
    return isinstance(item, str) and not re.match(r"\s*[-+.\d]", item)


def _in_one_unit(texts: Any, name: str) -> tuple[list[float], str]:
    """A zero needs no unit."""
    quantities = [split_quantity(text, name) for text in texts]
    units = {unit for number, unit in quantities if number or unit} or {""}
    if len(units) > 1 and any(measure_of(unit) for unit in units):
        raise InputError(f"give every value of {name} in one unit, not {', '.join(texts):.60}")
    return [number for number, _ in quantities], units.pop() if len(units) == 1 else ""
