"""Any metal in any liquid metal, by corresponding states. training/metals.py fits the constants.

In units of the atomic spacing times the thermal speed at the melting point, liquid metals share
nearly one Arrhenius line in T/Tm. A solute follows its solvent, a little slower the higher its own
melting point; its size has no effect that the measurements show.
"""

import csv
import math
from collections.abc import Mapping
from functools import cache
from typing import NamedTuple

from fickian._base.checks import require
from fickian._base.constants import AVOGADRO, GAS_CONSTANT
from fickian._base.numeric import exp, hypot
from fickian._base.provenance import Notice, Property
from fickian._base.types import Values
from fickian.compounds.compound import Compound
from fickian.compounds.constants import constants
from fickian.compounds.names.catalogue import chemicals_folder
from fickian.errors import MethodError, NotLiquidError

#: Their melts are open networks, in which the one pair known is seven times faster than this.
SEMICONDUCTORS = ("[Si]", "[Ge]", "[Te]")
_COVALENT_MELTS = ("[B]", "[As]", "[Se]")
# Standard errors of ln D, by judgement. The second is at the greatest contrast in melting.
_SEMICONDUCTOR_SIGMA, _CONTRAST_SIGMA = 1.1, 0.3
_MOST_SUPERCOOLED = 0.9


class Melt(NamedTuple):
    """A metal at its melting point: K, m³/mol and kg/mol."""

    melting_point: float
    molar_volume: float
    molar_mass: float

    @property
    def diffusivity_scale(self) -> float:
        speed = math.sqrt(GAS_CONSTANT * self.melting_point / self.molar_mass)
        return math.cbrt(self.molar_volume / AVOGADRO) * speed


@cache
def melt(metal: Compound) -> Melt:
    """From the CRC Handbook's tables in chemicals; failing the melt's volume, that at 25 °C."""
    if row := _table("CRC Inorganics densties of molten compounds and salts").get(metal.cas):
        return Melt(float(row["Tm"]), metal.molar_mass / float(row["rho"]), metal.molar_mass)
    for phase in ("Liquid", "Solid"):
        row = _table(f"CRC {phase} Inorganic Constant Densities").get(metal.cas)
        if row and (melting_point := constants(metal).melting_point):
            return Melt(melting_point, float(row["Vm"]), metal.molar_mass)
    raise MethodError(f"the melting point and density of {metal.name} are not known")


def self_diffusion(metal: Compound, T: Values, fitted: Mapping[str, float]) -> Property:
    if metal.smiles in _COVALENT_MELTS:
        raise MethodError(f"molten {metal.name} is no metal, and we have no estimate for it")
    liquid, sigma = melt(metal), fitted["solvent_sigma"]
    frozen = f"{metal.name} is not liquid: it melts at {liquid.melting_point:.0f} K; raise T"
    require(_MOST_SUPERCOOLED * liquid.melting_point <= T, frozen, NotLiquidError)
    ln_reduced = fitted["ln_at_melting"] + fitted["activation"] * (1 - liquid.melting_point / T)
    warning = f"the self-diffusion of {metal.name} is estimated from its melting point and density"
    if metal.smiles in SEMICONDUCTORS:
        sigma = _SEMICONDUCTOR_SIGMA
        warning += "; a molten semiconductor may be several times faster"
    D = liquid.diffusivity_scale * exp(ln_reduced)
    return Property(D, "m²/s", "corresponding states of liquid metals", sigma, (Notice(warning),))


def solute_ratio(solute: Compound, solvent: Compound, fitted: Mapping[str, float]) -> Property:
    """The solute's D over the solvent's own."""
    contrast = melting_contrast(solute, solvent)
    warning = (
        f"no measurement of {solute.name} in {solvent.name} is used: this is a rough estimate "
        "from the solvent's own D, for as much as dissolves"
    )
    sigma = hypot(fitted["solute_sigma"], _CONTRAST_SIGMA * contrast)
    ratio = math.exp(fitted["contrast_power"] * contrast)
    return Property(ratio, "", "the ratio of their melting points", sigma, (Notice(warning),))


def melting_contrast(solute: Compound, solvent: Compound) -> float:
    """ln of the ratio of their melting points, levelling off beyond the ratios measured."""
    return math.tanh(math.log(melt(solute).melting_point / melt(solvent).melting_point))


@cache
def _table(name: str) -> dict[str | None, dict[str, str]]:
    lines = (chemicals_folder() / "Density" / f"{name}.tsv").read_text("utf-8").splitlines()
    return {row["CAS"]: row for row in csv.DictReader(lines, delimiter="\t")}
