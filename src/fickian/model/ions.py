"""Ions and salts at infinite dilution: from conductances in water, and from size otherwise."""

import math
from collections import Counter
from functools import lru_cache

from fickian._base.constants import CENTIPOISE, FARADAY, GAS_CONSTANT, ROOM_TEMPERATURE
from fickian._base.provenance import Notice, Property
from fickian._base.types import Values
from fickian.compounds.compound import CACHE_SIZE, Compound
from fickian.compounds.conductances import conductance
from fickian.compounds.ionisation import strong_acid_ions
from fickian.compounds.structure import structure
from fickian.errors import MethodError
from fickian.model.constants import Constants
from fickian.model.features import describe, ln_stokes_einstein, mean_ion
from fickian.model.law import PowerLaw, ln_prefactor_of

#: In Pa·s at 25 °C, to which the conductances belong.
WATER_VISCOSITY = 0.890e-3
# These hop along hydrogen bonds, so viscosity holds them back less. The powers are judgement.
_HOPPING = {"H+": 0.55, "H3O+": 0.55, "HO-": 0.72}
# Outside water a small ion carries about four molecules; the data have only large ones.
_ORGANIC_SHELL = 4.0
_HALF_SHELL_VOLUME = 0.6  # in 100 cm³/mol: an ion of this size carries half a shell
_SMALL_ION_SIGMA, _CONDUCTANCE_SIGMA = 0.2, 0.02


def dissociates(solute: Compound, solvent: Compound) -> bool:
    """Whether the solute diffuses as ions: a salt in another liquid, or a strong acid in water."""
    if solute.is_ionic:
        return solute != solvent
    return solvent.is_water and bool(strong_acid_ions(solute))


@lru_cache(maxsize=CACHE_SIZE)
def ions_of(solute: Compound) -> tuple[tuple[Compound, int, int], ...]:
    """Each kind of ion with its number and charge, the cation first."""
    counts = Counter(strong_acid_ions(solute) or solute.fragments())
    ions = sorted(((ion, n, ion.charge) for ion, n in counts.items()), key=lambda row: -row[2])
    is_salt = len(ions) == 2 and ions[0][2] > 0 > ions[1][2] and not solute.charge
    if not is_salt and "." in solute.smiles:
        raise MethodError(
            f"{solute.name} is not one ion, nor a salt of one cation and one anion, so it has no "
            "single D; write its charges, or ask for each ion on its own"
        )
    return tuple(ions)


def electrolyte(
    solute: Compound, solvent: Compound, T: Values, viscosity: Property, constants: Constants
) -> tuple[Property, list[Property]]:
    """D of an ion, or of a salt after Nernst and Haskell; and that of each ion."""
    ions = ions_of(solute)
    each = [ion_law(ion, solvent, constants).at(T, viscosity) for ion, _, _ in ions]
    drags = [number / D.value for (_, number, _), D in zip(ions, each, strict=True)]
    total: Values = sum(drags)
    sigma = sum(drag / total * D.sigma for drag, D in zip(drags, each, strict=True))
    notices = [notice for D in each for notice in D.notices]
    if not solute.is_ionic:
        notices.append(Notice(f"{solute.name} is a strong acid: it is taken as fully dissociated"))
    salt = sum(number for _, number, _ in ions) / total
    return Property(salt, "m²/s", "from its ions", sigma, tuple(notices)), each


@lru_cache(maxsize=CACHE_SIZE)
def ion_law(ion: Compound, solvent: Compound, constants: Constants) -> PowerLaw:
    hopping = _HOPPING.get(ion.protonated().formula)
    if solvent.is_water and (limit := conductance(ion)):
        D = GAS_CONSTANT * ROOM_TEMPERATURE * float(limit.value) / (abs(ion.charge) * FARADAY**2)
        p = hopping or constants.ions["viscosity_exponent"]
        ln_viscosity = math.log(WATER_VISCOSITY / CENTIPOISE)
        source = f"its limiting conductance, from {limit.source}"
        # Heavy water slows hopping by more than its viscosity does.
        sigma = _SMALL_ION_SIGMA if hopping and solvent.smiles != "O" else _CONDUCTANCE_SIGMA
        return PowerLaw(math.log(D) + p * ln_viscosity, p, 1.0, sigma, 0.08, source, ln_viscosity)
    if hopping and structure(solvent).donors:
        raise MethodError(f"{ion.name} hops along hydrogen bonds, which we know only for water")
    fitted = constants.ions["water" if solvent.is_water else "organic"]
    sigma = math.hypot(fitted["sigma"], _SMALL_ION_SIGMA * _shell_share(ion))
    notices = [Notice(f"no conductance of {ion.name} in {solvent.name} is known: its size is used")]
    if solvent.is_ionic or not structure(solvent).acceptors:
        sigma = math.hypot(sigma, 0.3)
        notices.append(Notice(f"ions cluster in {solvent.name}, which makes them slower than this"))
    ln_prefactor = by_size(ion, solvent, fitted.get("shell", _ORGANIC_SHELL)) + fitted["ln_factor"]
    return PowerLaw(ln_prefactor, 1.0, 1.0, sigma, 0.05, "its size", notices=tuple(notices))


def by_size(ion: Compound, solvent: Compound, shell: float) -> float:
    """The ln prefactor by Stokes-Einstein, for the ion with the solvent that it carries."""
    bare, medium, charges = describe(ion), mean_ion(solvent), abs(ion.charge)
    carried = shell * charges * (charges + 1) / 2 * _shell_share(ion) * min(medium.volume, 1.0)
    return ln_prefactor_of(ln_stokes_einstein(bare._replace(volume=bare.volume + carried), medium))


def _shell_share(ion: Compound) -> float:
    return 1 / (1 + (describe(ion).volume / (_HALF_SHELL_VOLUME * abs(ion.charge))) ** 2)
