"""``fickian compound``."""

from collections.abc import Callable
from typing import Annotated

import typer

from fickian._base.provenance import Input, Property
from fickian.cli import options
from fickian.cli.output import aligned, input_lines, print_json, print_warnings
from fickian.compounds import constants as tabulated
from fickian.compounds import volumes
from fickian.compounds.compound import Compound
from fickian.compounds.identify import identify
from fickian.compounds.structure import structure
from fickian.errors import FickianError, NotLiquidError
from fickian.estimation.conditions import read_one
from fickian.media.liquid import liquid

_UNITS = ("K", "K", "K", "Pa", "m³/mol")


def compound(
    name: Annotated[str, typer.Argument(help=options.COMPOUND_HELP)],
    T: options.Temperature = options.DEFAULT_T,
    as_json: options.Json = False,
) -> None:
    """What we know of a compound, and where it comes from.

    \b
    Examples:
      fickian compound DMSO-d6
      fickian compound 67-64-1 -T 40C
    """
    found, kelvin = identify(name), read_one(T, "K", "T")
    identity = {
        "name": found.name,
        "formula": found.formula,
        "smiles": found.smiles,
        "cas": found.cas,
        "inchikey": found.inchikey,
        "family": structure(found).family,
        "hydrogen_bonding": structure(found).hydrogen_bonding,
    }
    properties, unknown, warnings = _constants(found), {}, list(found.warnings)
    for key, look_up in _look_ups(found, kelvin).items():
        try:
            one = look_up()
        except FickianError as error:
            unknown[key] = str(error).partition(";")[0]
        else:
            properties[key] = Input(float(one.value), one.unit, one.source)
            warnings += [notice.text for notice in one.notices]
    if as_json:
        known = {key: one._asdict() for key, one in properties.items()}
        rest = {"T_K": kelvin, "properties": known, "unknown": unknown, "warnings": warnings}
        print_json(identity | rest)
    else:
        print(*aligned((key, text or "none") for key, text in identity.items()), sep="\n")
        print(
            *input_lines(properties, f"properties, those of the liquid at {kelvin:g} K:"), sep="\n"
        )
        if unknown:
            print("not known:", *aligned(unknown.items(), indent="  "), sep="\n")
    print_warnings(dict.fromkeys(warnings))


def _constants(found: Compound) -> dict[str, Input]:
    listed = zip(tabulated.constants(found)._asdict().items(), _UNITS, strict=True)
    known = {key: Input(value, unit, tabulated.SOURCE) for (key, value), unit in listed if value}
    return {"molar_mass": Input(found.molar_mass, "kg/mol", "from the formula"), **known}


def _look_ups(found: Compound, T: float) -> dict[str, Callable[[], Property]]:
    def as_liquid(name: str) -> Property:
        if found.is_metal:
            raise NotLiquidError("we have no such data for metals")
        notices = liquid(found).range.check(T, None)
        one: Property = getattr(liquid(found), name)(T)
        return one._replace(notices=(*notices, *one.notices))

    return {
        "le_bas_volume": lambda: volumes.le_bas_volume(found),
        "bondi_volume": lambda: volumes.bondi_volume(found),
        "mcgowan_volume": lambda: volumes.mcgowan_volume(found),
        "viscosity": lambda: as_liquid("viscosity"),
        "molar_volume": lambda: as_liquid("molar_volume"),
    }
