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
    species, kelvin = identify(name), read_one(T, "K", "T")
    identity = {
        "name": species.name,
        "formula": species.formula,
        "smiles": species.smiles,
        "cas": species.cas,
        "inchikey": species.inchikey,
        "family": structure(species).family,
        "hydrogen_bonding": structure(species).hydrogen_bonding,
    }
    properties, unknown, warnings = _constants(species), {}, list(species.warnings)
    for key, look_up in _look_ups(species, kelvin).items():
        try:
            quantity = look_up()
        except FickianError as error:
            unknown[key] = str(error).partition(";")[0]
        else:
            properties[key] = Input(float(quantity.value), quantity.unit, quantity.source)
            warnings += [notice.text for notice in quantity.notices]
    if as_json:
        known = {key: quantity._asdict() for key, quantity in properties.items()}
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


def _constants(species: Compound) -> dict[str, Input]:
    listed = zip(tabulated.constants(species)._asdict().items(), _UNITS, strict=True)
    known = {key: Input(value, unit, tabulated.SOURCE) for (key, value), unit in listed if value}
    return {"molar_mass": Input(species.molar_mass, "kg/mol", "from the formula"), **known}


def _look_ups(species: Compound, T: float) -> dict[str, Callable[[], Property]]:
    def as_liquid(name: str) -> Property:
        if species.is_metal:
            raise NotLiquidError("we have no such data for metals")
        notices = liquid(species).range.check(T, None)
        quantity: Property = getattr(liquid(species), name)(T)
        return quantity._replace(notices=(*notices, *quantity.notices))

    return {
        "le_bas_volume": lambda: volumes.le_bas_volume(species),
        "bondi_volume": lambda: volumes.bondi_volume(species),
        "mcgowan_volume": lambda: volumes.mcgowan_volume(species),
        "viscosity": lambda: as_liquid("viscosity"),
        "molar_volume": lambda: as_liquid("molar_volume"),
    }
