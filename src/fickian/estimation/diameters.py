"""Hard-sphere diameters for a question by names.

D hangs on the small gap between a liquid's volume and that of its spheres, so no diameter from the
structure is good enough. Each theory gets the one with which it gives the liquid's own viscosity.
For smooth spheres that is larger than the molecule, and makes up for what their theory leaves out.
"""

import math
from collections.abc import Callable
from typing import TypeAlias

import numpy as np

from fickian import correlations, data
from fickian._base.checks import any_of, require
from fickian._base.constants import ANGSTROM, AVOGADRO, GAS_CONSTANT
from fickian._base.provenance import Notice, Property
from fickian._base.types import Mask, Values
from fickian.compounds.compound import Compound
from fickian.compounds.volumes import bondi_volume
from fickian.errors import MethodError

#: The viscosity from T, the molar volume, the molar mass and the reduced density n·σ³.
Theory: TypeAlias = Callable[[Values, Values, Values, Values], Values]

CHENS_TABLE = "Chen, Davis and Evans, Table III"
# Real alkanes are half again as viscous as the smooth spheres that give their D.
_ROUGHNESS = 1.5
# In Pa·s. Hard spheres freeze long before, so the theory would be many times too fast.
_HIGHEST_VISCOSITY = 3e-3
_CLOSE_PACKED = 2**0.5
# Each theory's viscosity rises with the reduced density between these.
_LOOSEST, _DYMONDS_DENSEST = 0.2, _CLOSE_PACKED / 1.384 * (1 - 1e-9)
_HALVINGS = 40


def bondi(compound: Compound) -> Property:
    diameter = correlations.diameter_from_bondi(bondi_volume(compound).value)
    return Property(diameter, "m", "a sphere of Bondi's volume")


def of_solute(compound: Compound) -> Property:
    if rows := _chens_rows("solute", compound):
        return Property(float(rows[0]["sigma1_solute_A"]) * ANGSTROM, "m", CHENS_TABLE)
    return bondi(compound)


def chens(solute: Compound, solvent: Compound, T: Values) -> Property | None:
    """The solvent's diameter in his table, if that has both compounds. It shrinks with T."""
    rows = _chens_rows("solvent", solvent)
    if not (rows and _chens_rows("solute", solute)):
        return None
    points = sorted({(float(row["T_K"]), float(row["sigma2_solvent_A"])) for row in rows})
    nodes, diameters = np.array(points).T
    warning = f"the diameter of {solvent.name} was fitted from {nodes[0]:g} to {nodes[-1]:g} K"
    outside = (nodes[0] - 2 > T) | (nodes[-1] + 2 < T)
    notices = (Notice(warning, outside),) if any_of(outside) else ()
    return Property(np.interp(T, nodes, diameters) * ANGSTROM, "m", CHENS_TABLE, notices=notices)


def from_viscosity(
    theory: str, T: Values, viscosity: Values, molar_volume: Values, molar_mass: Values
) -> Property:
    """``theory`` is "enskog", "smooth" or "rough"; the last two follow Dymond's viscosity."""
    message = "the solvent is too thick here for hard spheres, unless its diameter is given"
    require(viscosity < _HIGHEST_VISCOSITY, message, MethodError)
    viscosity_at, high, source = _THEORIES[theory]
    low: Values = _LOOSEST

    def is_too_dense(density: Values) -> Mask:
        return viscosity_at(T, molar_volume, molar_mass, density) > viscosity

    message = "no diameter gives this solvent's viscosity by this theory"
    require(is_too_dense(high) & np.logical_not(is_too_dense(low)), message, MethodError)
    for _ in range(_HALVINGS):
        middle = (low + high) / 2
        too_dense = is_too_dense(middle)
        low, high = np.where(too_dense, low, middle), np.where(too_dense, middle, high)
    return Property(_diameter(molar_volume, low), "m", f"from the viscosity, by {source}")


def _diameter(molar_volume: Values, density: Values) -> Values:
    return np.cbrt(density * molar_volume / AVOGADRO)


def _smooth(T: Values, molar_volume: Values, molar_mass: Values, density: Values) -> Values:
    close_packed = molar_volume * density / _CLOSE_PACKED
    return correlations.dymond_viscosity(
        T, molar_volume=molar_volume, close_packed_volume=close_packed, molar_mass=molar_mass
    )


def _rough(T: Values, molar_volume: Values, molar_mass: Values, density: Values) -> Values:
    return _ROUGHNESS * _smooth(T, molar_volume, molar_mass, density)


def _enskog(T: Values, molar_volume: Values, molar_mass: Values, density: Values) -> Values:
    """μ = μ0·bρ·(1/y + 0.8 + 0.761·y), with y = bρ·g and μ0 that of the dilute gas."""
    momentum = np.sqrt(molar_mass * GAS_CONSTANT * T / math.pi) / AVOGADRO
    dilute_gas = 5 / 16 * momentum / _diameter(molar_volume, density) ** 2
    covolume = 2 * math.pi / 3 * density
    y = covolume * correlations.contact_value(density, diameter_ratio=1.0)
    return dilute_gas * covolume * (1 / y + 0.8 + 0.761 * y)


_THEORIES: dict[str, tuple[Theory, Values, str]] = {
    "enskog": (_enskog, _CLOSE_PACKED * (1 - 1e-9), "Enskog's theory"),
    "smooth": (_smooth, _DYMONDS_DENSEST, "Dymond's equation"),
    "rough": (_rough, _DYMONDS_DENSEST, f"{_ROUGHNESS} times Dymond's equation"),
}


def _chens_rows(role: str, compound: Compound) -> list[dict[str, str]]:
    rows = data.read_csv("papers/chen_1982_rhs.csv")
    return [row for row in rows if row[f"{role}_cas"] == compound.cas]
