"""A molecule in liquid or supercritical carbon dioxide: D/T is a power of size and of viscosity.

``training/supercritical.py`` fits the three constants and their errors.
"""

import math
from collections.abc import Mapping
from typing import Any

from fickian import data
from fickian._base.constants import G_PER_MOL
from fickian._base.numeric import excess, exp, hypot, log
from fickian._base.provenance import Notice, Property, narrowed
from fickian._base.types import Values
from fickian.compounds.compound import Compound
from fickian.errors import MethodError
from fickian.media.liquids import carbon_dioxide
from fickian.model.features import describe

SOURCE = "our model for dense carbon dioxide"
#: In Pa·s: typical of the measurements, as at 40 °C and 160 bar.
REFERENCE_VISCOSITY = 7e-5
# Outside the measured range of a trait, the standard error of ln D grows by this much per unit.
# The measurements cannot tell us these, so they are judged, and generously.
_SIGMA_PER_UNIT = {"ln_volume": 0.15, "ln_mass_per_volume": 0.25, "donors_per_volume": 0.08}
_SIGMA_PER_LN_T = 0.4
# From this further error on, the answer warns.
_NOTABLE_SIGMA = 0.05


def applies(solute: Compound, solvent: Compound) -> bool:
    return solvent.smiles == carbon_dioxide.SMILES and not solute.is_ionic


def refuse_ions(solute: Compound, solvent: Compound) -> None:
    if solvent.smiles == carbon_dioxide.SMILES and solute.is_ionic:
        raise MethodError(
            f"{solute.name} is ionic, and ions do not dissolve in {solvent.name}; ask for the "
            "neutral molecule, if it has one"
        )


def traits(solute: Compound) -> dict[str, float]:
    """Size sets D. The others only tell whether the solute is like those that were measured."""
    molecule = describe(solute)
    return {
        "ln_volume": math.log(molecule.volume),
        "ln_mass_per_volume": math.log(solute.molar_mass / G_PER_MOL / molecule.volume),
        "donors_per_volume": molecule.donors / (molecule.volume + 0.3),
    }


def viscosity_exponent() -> float:
    return float(data.read_json("supercritical.json")["viscosity_exponent"])


def dilute(
    solute: Compound, T: Values, viscosity: Property, constants: Mapping[str, Any] | None = None
) -> Property:
    """D with its standard error, by the packaged constants unless a fold's are given."""
    constants = constants or data.read_json("supercritical.json")
    of_solute, p = traits(solute), constants["viscosity_exponent"]
    ln_viscosity = log(viscosity.value / REFERENCE_VISCOSITY)
    ln_size = constants["volume_exponent"] * of_solute["ln_volume"]
    D = T * exp(constants["ln_prefactor"] - ln_size - p * ln_viscosity)

    def outside(name: str, value: Values) -> Values:
        low, high = constants["measured"][name]
        return excess(low, value) + excess(value, high)

    unlike = math.hypot(
        *(sigma * outside(name, of_solute[name]) for name, sigma in _SIGMA_PER_UNIT.items())
    )
    per_ln_viscosity = constants["sigma_per_ln_viscosity"]
    beyond = hypot(
        _SIGMA_PER_LN_T * outside("ln_T", log(T)),
        2 * per_ln_viscosity * outside("ln_viscosity", ln_viscosity),
    )
    sigma = hypot(constants["sigma"], per_ln_viscosity * ln_viscosity)
    sigma = hypot(hypot(sigma, p * viscosity.sigma), hypot(unlike, beyond))
    notices = (
        Notice(
            "this solute is unlike those that were measured in carbon dioxide",
            unlike > _NOTABLE_SIGMA,
        ),
        Notice(
            "D in carbon dioxide is extrapolated from 35 to 70 °C and 500 to 950 kg/m³",
            beyond > _NOTABLE_SIGMA,
        ),
    )
    return Property(D, "m²/s", SOURCE, sigma, narrowed(notices, True))
