"""The law for a neutral solute, by the kind of its solvent."""

import math
from functools import lru_cache

from fickian._base.provenance import Notice
from fickian.compounds.compound import CACHE_SIZE, Compound
from fickian.model.constants import Constants
from fickian.model.features import Molecule, describe, ln_stokes_einstein, mean_ion, typical_organic
from fickian.model.general import SOURCE, general_law
from fickian.model.law import PowerLaw, ln_prefactor_of

#: ln(μ/1 mPa·s) of a typical ionic liquid.
IONIC_LN_VISCOSITY = 3.0
_USUAL_IONIC_MASS = 350.0
# Of ln D between organic molecules of one mass: halogens, hydrogen bonds and shape.
_MAKE_UP_SIGMA = 0.07
# Hydrogen's speed in ionic liquids rests on one paper, and helium's on none.
_TINY_SIGMA = 1.0
_DIMERS = Notice("acids pair up in this solvent: D is for the usual 0.01 to 1 mol/L")


@lru_cache(maxsize=CACHE_SIZE)
def molecule_law(solute: Compound, solvent: Compound, constants: Constants) -> PowerLaw:
    if solvent.is_ionic and solute == solvent:
        return _ionic_liquid_in_itself(mean_ion(solvent))
    molecule = describe(solute)
    if molecule.is_water and solvent.is_water:
        return _water_in_water(constants)
    law = _law_of(molecule, solvent, constants, solute == solvent)
    if molecule.acids and not describe(solvent).acceptors and solute != solvent:
        return law._replace(notices=(*law.notices, _DIMERS))
    return law


def typical_law(molar_mass: float, solvent: Compound, constants: Constants) -> PowerLaw:
    """The law of a typical organic molecule of that mass, in kg/mol. D falls smoothly with it."""
    law = _law_of(typical_organic(molar_mass), solvent, constants)
    return law._replace(sigma=math.hypot(law.sigma, _MAKE_UP_SIGMA), notices=())


def _law_of(
    solute: Molecule, solvent: Compound, constants: Constants, is_self: bool = False
) -> PowerLaw:
    if solvent.is_ionic:
        return _in_ionic_liquid(solute, describe(solvent), constants)
    return general_law(solute, describe(solvent), constants, is_self)


def _water_in_water(constants: Constants) -> PowerLaw:
    """Water's own D is known far better than any model predicts it, also cold and compressed."""
    ln_prefactor, viscosity_exponent = constants.diffusion.constants["water"]
    source = "our fit to the curve of Holz, Heil and Sacco (2000), and to cold, compressed water"
    return PowerLaw(ln_prefactor, viscosity_exponent, 1.0, 0.025, 0.02, source)


def ionic_terms(solute: Molecule, solvent: Molecule) -> dict[str, float]:
    """Why a solute outruns Stokes-Einstein between ions. All fade as it grows past their size."""
    small = 1 / (1 + (solute.volume / 1.5) ** 2)
    return {
        "small": small,
        # Heavy, fluorinated ions leave the most room.
        "heavy_ions": small * math.tanh(math.log(solvent.mass / _USUAL_IONIC_MASS)),
        "tiny": math.exp(-((solute.volume / 0.15) ** 2)),
    }


def _ionic_liquid_in_itself(ion: Molecule) -> PowerLaw:
    warning = "an ionic liquid's D is the mean of its ions', by Stokes-Einstein, and is untested"
    ln_prefactor = ln_prefactor_of(ln_stokes_einstein(ion, ion))
    return PowerLaw(ln_prefactor, 1.0, 1.0, 0.3, 0.0, "Stokes-Einstein", 0.0, (Notice(warning),))


def _in_ionic_liquid(solute: Molecule, solvent: Molecule, constants: Constants) -> PowerLaw:
    fitted, terms = constants.ionic_solvents, ionic_terms(solute, solvent)
    ln_factor = sum(fitted[name] * term for name, term in terms.items())
    ln_prefactor = ln_prefactor_of(ln_stokes_einstein(solute, solvent)) + ln_factor
    decoupling = fitted["decoupling"] * terms["small"]
    warning = "measurements in ionic liquids are few and disagree, so this is a rough estimate"
    return PowerLaw(
        ln_prefactor=ln_prefactor - decoupling * IONIC_LN_VISCOSITY,
        viscosity_exponent=1 - decoupling,
        temperature_exponent=1.0,
        sigma=math.hypot(fitted["sigma"], _TINY_SIGMA * terms["tiny"]),
        sigma_per_ln_viscosity=0.1,
        reference_ln_viscosity=IONIC_LN_VISCOSITY,
        source=SOURCE,
        notices=(Notice(warning),),
    ).bounded()
