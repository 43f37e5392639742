"""What we know of a medium at one T and P, as JSON: the same for the command and for the page."""

from collections.abc import Callable
from typing import Any

from fickian._base.provenance import Input, Notice, Property, texts_of
from fickian.compounds.compound import Compound
from fickian.errors import FickianError
from fickian.media.amounts import Measure
from fickian.media.medium import Medium
from fickian.media.mixing import amount_of

#: The keys of a component's amounts. Those by volume hold at 25 °C.
AMOUNTS = {
    "mole_fraction": Measure.MOLE_FRACTION,
    "mass_fraction": Measure.MASS_FRACTION,
    "volume_fraction": Measure.VOLUME_FRACTION,
    "molarity_mol_m3": Measure.MOLARITY,
    "molality_mol_kg": Measure.MOLALITY,
    "mass_concentration_kg_m3": Measure.MASS_CONCENTRATION,
}


def medium_json(medium: Medium, T: float, P: float | None = None) -> dict[str, Any]:
    """In SI units; a ``sigma`` is the standard error of the logarithm.

    A medium that is no liquid there is refused. A property that is not known is listed under
    "unknown", with the reason.
    """
    notices: list[Notice] = medium.check_state(T, P)
    look_ups: dict[str, Callable[[float, float | None], Property]] = {"viscosity": medium.viscosity}
    if medium.dissolved:
        look_ups["relative_viscosity"] = medium.relative_viscosity
    properties, unknown = {}, {}
    for key, look_up in (look_ups | {"density": medium.density}).items():
        try:
            value, unit, source, sigma, its_notices = look_up(T, P)
        except FickianError as error:
            unknown[key] = str(error)
        else:
            properties[key] = Input(float(value), unit, source)._asdict() | {"sigma": float(sigma)}
            notices += its_notices
    of_names = [text for compound in medium.components for text in compound.warnings]
    return {
        "name": medium.name,
        "reading": list(medium.reading),
        "components": [_component(medium, compound) for compound in medium.components],
        "pH": medium.pH,
        "ionic_strength_mol_kg": float(medium.ionic_strength),
        "T_K": T,
        "P_Pa": P,
        "properties": properties,
        "unknown": unknown,
        "warnings": list(dict.fromkeys([*of_names, *medium.warnings, *texts_of(notices)])),
    }


def _component(medium: Medium, compound: Compound) -> dict[str, Any]:
    is_dissolved, liquids = compound in medium.dissolved, medium.base.components
    is_main = compound == max(liquids, key=lambda liquid: float(medium.shares[liquid]))
    # A solid has no share by volume, and the solvent no molality.
    lacks = Measure.VOLUME_FRACTION if is_dissolved else Measure.MOLALITY if is_main else None
    amounts = {
        key: None if measure is lacks else float(amount_of(medium, compound, measure))
        for key, measure in AMOUNTS.items()
    }
    return {"name": compound.name, "smiles": compound.smiles, "dissolved": is_dissolved} | amounts
