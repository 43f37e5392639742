"""The law for a neutral solute: Stokes-Einstein, times what training/diffusion.py has learnt."""

import math
from functools import lru_cache

import numpy as np

from fickian._base.constants import CENTIPOISE, ROOM_TEMPERATURE
from fickian._base.provenance import Notice
from fickian.compounds.compound import CACHE_SIZE, Compound
from fickian.correlations.pure import holz
from fickian.media.liquid import liquid
from fickian.model import features
from fickian.model.constants import Constants
from fickian.model.features import Molecule, describe, ln_stokes_einstein, mean_ion
from fickian.model.law import PowerLaw, ln_prefactor_of

SOURCE = "our recommended model"
#: ln(μ/1 mPa·s) of a typical ionic liquid.
IONIC_LN_VISCOSITY = 3.0
# The standard error of ln D from which no training system is near: an interval of about ±25 %.
_NOVEL = 0.115
_MEAN = "an ionic liquid's D is the mean of its ions', by Stokes-Einstein, and is untested"


@lru_cache(maxsize=CACHE_SIZE)
def molecule_law(solute: Compound, solvent: Compound, constants: Constants) -> PowerLaw:
    if solvent.is_ionic:
        return _in_ionic_liquid(solute, solvent, constants)
    if solute.is_water and solvent.is_water:
        return _water_in_water(solvent.protonated())
    pair, errors = (describe(solute), describe(solvent)), constants.diffusion.constants["errors"]
    corrections, novelty = constants.diffusion.predict(features.pair_features(*pair))
    ln_factor, decoupling, extra_temperature_exponent = corrections
    radius_ratio = features.size_ratio(*pair)
    scale, scatter = errors["self" if solute == solvent else "dilute"]
    warnings = []
    if novelty > _NOVEL:
        warnings.append("this solute or solvent is unlike those that the model was fitted to")
    if pair[0].acids and not pair[1].acceptors and solute != solvent:
        warnings.append("acids pair up in this solvent: D is for the usual 0.01 to 1 mol/L")
    return PowerLaw(
        ln_prefactor=ln_prefactor_of(ln_stokes_einstein(*pair)) + ln_factor,
        viscosity_exponent=1 - decoupling * radius_ratio,
        temperature_exponent=1 + extra_temperature_exponent,
        sigma=scale * math.hypot(novelty, scatter),
        sigma_per_ln_viscosity=errors["sigma_per_ln_viscosity"] * max(radius_ratio, 0.5),
        source=SOURCE,
        notices=tuple(map(Notice, warnings)),
    ).bounded()


def _water_in_water(water: Compound) -> PowerLaw:
    """Water's own D is known far better than any model predicts it, so the law follows that."""
    T = np.linspace(275, 370, 20)
    ln_viscosity = np.log(liquid(water).viscosity(T).value / CENTIPOISE)
    slope, intercept = np.polyfit(ln_viscosity, np.log(holz(T) * ROOM_TEMPERATURE / T), 1).tolist()
    return PowerLaw(intercept, -slope, 1.0, 0.02, 0.04, "the curve of Holz, Heil and Sacco (2000)")


def ionic_terms(solute: Molecule, solvent: Molecule) -> dict[str, float]:
    """Why a solute outruns Stokes-Einstein between ions. All fade as it grows past their size."""
    small = 1 / (1 + (solute.volume / 1.5) ** 2)
    return {
        "small": small,
        # Heavy, fluorinated ions leave the most room.
        "heavy_ions": small * 0.4 * math.tanh((solvent.traits["mass"] - 0.3) / 0.4),
        "tiny": math.exp(-((solute.volume / 0.15) ** 2)),
    }


def _in_ionic_liquid(solute: Compound, solvent: Compound, constants: Constants) -> PowerLaw:
    if solute == solvent:
        ln_prefactor = ln_prefactor_of(ln_stokes_einstein(mean_ion(solvent), mean_ion(solvent)))
        return PowerLaw(ln_prefactor, 1.0, 1.0, 0.3, 0.0, "Stokes-Einstein", 0.0, (Notice(_MEAN),))
    fitted, pair = constants.ionic_solvents, (describe(solute), describe(solvent))
    terms = ionic_terms(*pair)
    ln_factor = sum(fitted[name] * term for name, term in terms.items())
    ln_prefactor = ln_prefactor_of(ln_stokes_einstein(*pair)) + ln_factor
    decoupling = fitted["decoupling"] * terms["small"]
    warning = "measurements in ionic liquids are few and disagree, so this is a rough estimate"
    return PowerLaw(
        ln_prefactor=ln_prefactor - decoupling * IONIC_LN_VISCOSITY,
        viscosity_exponent=1 - decoupling,
        temperature_exponent=1.0,
        sigma=fitted["sigma"],
        sigma_per_ln_viscosity=0.1,
        reference_ln_viscosity=IONIC_LN_VISCOSITY,
        source=SOURCE,
        notices=(Notice(warning),),
    ).bounded()
