"""What we know of a compound, as JSON for the command and for the page."""

from collections.abc import Callable
from typing import Any

from fickian._base.provenance import Input, Property
from fickian.compounds import constants as tabulated
from fickian.compounds import volumes
from fickian.compounds.compound import Compound
from fickian.compounds.identify import identify
from fickian.compounds.structure import structure
from fickian.errors import FickianError, NotLiquidError
from fickian.estimation.conditions import read_one
from fickian.media.liquid import liquid

_UNITS = ("K", "K", "K", "Pa", "m³/mol")
#: The keys that say which compound it is.
IDENTITY = ("name", "formula", "smiles", "cas", "inchikey", "family", "hydrogen_bonding")


def compound_json(name: str, T: Any) -> dict[str, Any]:
    species, kelvin = identify(name), read_one(T, "K", "T")
    counts = structure(species)
    identity = (species.name, species.formula, species.smiles, species.cas, species.inchikey)
    properties, unknown, warnings = _constants(species), {}, list(species.warnings)
    for key, look_up in _look_ups(species, kelvin).items():
        try:
            quantity = look_up()
        except FickianError as error:
            unknown[key] = str(error).partition(";")[0]
        else:
            properties[key] = Input(float(quantity.value), quantity.unit, quantity.source)
            warnings += [notice.text for notice in quantity.notices]
    return {
        **dict(zip(IDENTITY, (*identity, counts.family, counts.hydrogen_bonding), strict=True)),
        "T_K": kelvin,
        "properties": {key: quantity._asdict() for key, quantity in properties.items()},
        "unknown": unknown,
        "warnings": warnings,
    }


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
