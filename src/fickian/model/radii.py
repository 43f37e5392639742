"""The hydrodynamic radius of a macromolecule from its molar mass, by published laws."""

import math
from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from fickian import data
from fickian._base.constants import ANGSTROM, BOLTZMANN, G_PER_MOL
from fickian._base.numeric import excess, log
from fickian._base.provenance import Notice, Property
from fickian._base.types import Values
from fickian.compounds import macromolecules as families
from fickian.compounds.macromolecules import BASE_PAIR

_NANOMETRE = 1e-9
_RESIDUE = 0.110  # kg/mol
_RISE, _HELIX_DIAMETER = 0.34e-9, 2.0e-9  # m, of B-form DNA
# DNA is a rod up to 30 diameters, and Robertson's coils begin at 6 kbp.
_LONGEST_ROD, _SHORTEST_COIL = 180 * BASE_PAIR, 6000 * BASE_PAIR
# The standard error of ln R that each factor e beyond a law's masses adds; by judgement.
_SIGMA_BEYOND = 0.08
_SECOND_HAND = "as other programs quote it"
_RECALLED = "recalled by a model"


class RadiusLaw(NamedTuple):
    """R in m of a molar mass in kg/mol, with the standard error of ln R within ``masses``."""

    radius: Callable[[Values], Values]
    sigma: float
    masses: tuple[float, float]
    source: str

    def at(self, molar_mass: Values) -> Property:
        low, high = self.masses
        beyond = excess(log(molar_mass / high), 0.0) + excess(log(low / molar_mass), 0.0)
        warning = f"the law for its size is extrapolated: it holds from {low:g} to {high:g} kDa"
        notices = (Notice(warning, beyond > 0),) if np.any(beyond > 0) else ()
        sigma = self.sigma + _SIGMA_BEYOND * beyond
        return Property(self.radius(molar_mass), "m", self.source, sigma, notices)


def stokes_einstein(T: Values, viscosity: Values, radius: Values) -> Values:
    """D of a sphere. Given D in place of the radius, it is the radius."""
    return BOLTZMANN / (6 * math.pi) * T / (viscosity * radius)


def power_law(
    factor: float, exponent: float, unit: float = G_PER_MOL
) -> Callable[[Values], Values]:
    return lambda molar_mass: factor * (molar_mass / unit) ** exponent


def folded_protein() -> RadiusLaw:
    fitted = data.read_json("proteins.json")
    source = "our fit to the globular proteins of Squire and Himmel (1979)"
    radius = power_law(fitted["radius_at_1_kDa"], fitted["exponent"], 1.0)
    return RadiusLaw(radius, fitted["sigma"], tuple(fitted["masses"]), source)


def _rod(molar_mass: Values) -> Values:
    length = _RISE * molar_mass / BASE_PAIR
    aspect = np.maximum(length / _HELIX_DIAMETER, 1.0)  # Shorter ones are warned of.
    length = np.maximum(length, np.cbrt(length * _HELIX_DIAMETER**2))
    return length / 2 / (np.log(aspect) + 0.312 + 0.565 / aspect - 0.1 / aspect**2)  # type: ignore[no-any-return]


def _linear_dna(molar_mass: Values) -> Values:
    """A rod while short and a coil when long, joined by a straight line in logarithms."""
    coil = power_law(0.024 * _NANOMETRE, 0.57)
    ends = [math.log(_rod(_LONGEST_ROD)), math.log(coil(_SHORTEST_COIL))]
    between = np.exp(np.interp(np.log(molar_mass), np.log([_LONGEST_ROD, _SHORTEST_COIL]), ends))
    longer = np.where(molar_mass < _SHORTEST_COIL, between, coil(molar_mass))
    return np.where(molar_mass < _LONGEST_ROD, _rod(molar_mass), longer)[()]


_ROBERTSON = f"Robertson, Laib and Smith (2006), {_SECOND_HAND}"
#: In water. No measurements of ours test these, so their errors and ranges are by judgement.
PUBLISHED = {
    families.UNFOLDED: RadiusLaw(
        power_law(2.21 * ANGSTROM, 0.57, _RESIDUE),
        0.12,
        (1.5, 100),
        f"the law of Wilkins and others (1999) for denatured chains, {_RECALLED}",
    ),
    families.DISORDERED: RadiusLaw(
        power_law(2.49 * ANGSTROM, 0.509, _RESIDUE),
        0.14,
        (2, 60),
        f"the law of Marsh and Forman-Kay (2010), {_SECOND_HAND}",
    ),
    "dextran": RadiusLaw(
        power_law(0.33 * ANGSTROM, 0.463),
        0.1,
        (3, 2000),
        f"the law of Granath and Kvist (1967), {_RECALLED}",
    ),
    families.DNA: RadiusLaw(
        _linear_dna,
        0.18,
        (8 * BASE_PAIR, 3e5 * BASE_PAIR),
        f"the rod of Tirado and García de la Torre (1984) and the coil of {_ROBERTSON}",
    ),
    families.CIRCULAR_DNA: RadiusLaw(
        power_law(0.0125 * _NANOMETRE, 0.59), 0.18, (3900, 2e5), f"the law of {_ROBERTSON}"
    ),
    families.PLASMID: RadiusLaw(
        power_law(0.0145 * _NANOMETRE, 0.57), 0.2, (3900, 2e5), f"the law of {_ROBERTSON}"
    ),
    families.RNA: RadiusLaw(
        power_law(0.0566 * _NANOMETRE, 0.38),
        0.2,
        (7, 700),
        f"the law of Werner (2011) for folded RNA, {_SECOND_HAND}",
    ),
}
