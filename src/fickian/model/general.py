"""One law for molecules and ions: hydrodynamics, times what training/diffusion.py has learnt."""

import math

from fickian._base.provenance import Notice
from fickian.model.constants import Constants
from fickian.model.features import Molecule
from fickian.model.law import PowerLaw, ln_prefactor_of
from fickian.model.pairs import ln_hydrodynamic, pair_features, solvated, weights

SOURCE = "our recommended model"
# Beyond this distance lie about one in twenty of the molecules that cross-validation leaves out.
_FAR = 0.9
_UNLIKE = Notice("this solute or solvent is unlike those that the model was fitted to")
# Of ln D, by judgement. The large solutes measured outside water are a fullerene and oligomers;
# others may stack, pair up or bind the solvent. Volume in 100 cm³/mol.
_LARGE_IN_ORGANIC_SIGMA, _LARGE_VOLUME = 0.08, 2.0
# Likewise: no complex of a metal is among the measurements.
_COMPLEX_SIGMA = 0.12


def general_law(
    solute: Molecule, solvent: Molecule, constants: Constants, is_self: bool = False
) -> PowerLaw:
    solute = solvated(solute, solvent)
    coefficients, distance = constants.diffusion.predict_with_distance(
        pair_features(solute, solvent)
    )
    ln_factor, decoupling, extra_temperature_exponent, ln_slip = coefficients
    _, smallness, activation = weights(solute, solvent)
    fitted, terms = constants.intervals, error_terms(solute, solvent, distance, is_self)
    sigma = math.exp(sum(fitted[name] * term for name, term in terms.items()))
    ln_prefactor = ln_prefactor_of(ln_hydrodynamic(solute, solvent))
    return PowerLaw(
        ln_prefactor=ln_prefactor + ln_factor + ln_slip * smallness,
        viscosity_exponent=1 - decoupling * smallness,
        temperature_exponent=1 + extra_temperature_exponent * activation,
        sigma=math.hypot(sigma, untested_sigma(solute, solvent, is_self)),
        sigma_per_ln_viscosity=fitted["sigma_per_ln_viscosity"] * max(smallness, 0.25),
        source=SOURCE,
        notices=(_UNLIKE,) if distance > _FAR or solute.is_complex else (),
    ).bounded()


def error_terms(
    solute: Molecule, solvent: Molecule, distance: float, is_self: bool
) -> dict[str, float]:
    """What ln of the standard error is linear in. With a term for a class, its interval holds."""
    is_molecule = not (is_self or solute.charge)
    return {
        "constant": 1.0,
        "distance": distance - 0.5,
        "self": float(is_self),
        "ion": float(solute.charge != 0),
        "inorganic_ion": float(solute.is_inorganic_ion),
        "large": float(not is_self) / (1 + (_LARGE_VOLUME / solute.volume) ** 6),
        "gas": math.exp(-((solute.volume / 0.3) ** 2)),
        "donor": is_molecule * min(solute.donors, 1),
        "acid": is_molecule * solute.acids,
        "in_water": float(is_molecule and solvent.is_water),
        "in_alcohol": (is_molecule and not solvent.is_water) * min(solvent.donors, 1),
        "in_alkane": float(is_molecule and _is_alkane(solvent)),
    }


def untested_sigma(solute: Molecule, solvent: Molecule, is_self: bool) -> float:
    """The part of the standard error that no measurement can calibrate."""
    large = 0.0 if solvent.is_water or is_self else 1 / (1 + (_LARGE_VOLUME / solute.volume) ** 6)
    return math.hypot(_LARGE_IN_ORGANIC_SIGMA * large, _COMPLEX_SIGMA * solute.is_complex)


def _is_alkane(solvent: Molecule) -> bool:
    traits = solvent.traits
    others = traits["aromatic"], traits["halogens"], traits["polarisable"]
    return not (solvent.acceptors or any(others))
