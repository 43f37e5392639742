"""Ions and salts at infinite dilution: from conductances in water, else from their structure."""

import math
from collections import Counter
from collections.abc import Mapping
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
from fickian.model.features import Molecule, describe, ln_stokes_einstein, mean_ion, size_ratio
from fickian.model.general import SOURCE, general_law
from fickian.model.law import PowerLaw, ln_prefactor_of
from fickian.model.pairs import solvated, weights, with_shell

#: In Pa·s at 25 °C, to which the conductances belong.
WATER_VISCOSITY = 0.890e-3
_LN_WATER_VISCOSITY = math.log(WATER_VISCOSITY / CENTIPOISE)
#: By formula, the ions that hop along hydrogen bonds, with the key of their constants.
HOPPING = {"H+": "proton", "H3O+": "proton", "HO-": "hydroxide"}
# In m²/s: about that of K+ or Cl−, which loosen the water around them.
_FASTEST = 2e-9
# Standard errors of ln D, by judgement. Heavy water slows hopping by more than its viscosity does.
_CONDUCTANCE_SIGMA, _HEAVY_HOPPING_SIGMA, _PAIRING_SIGMA = 0.02, 0.2, 0.3
_SIGMA_PER_LN_VISCOSITY = 0.05
# By judgement: in an alcohol, hydrogen bonds tie part of a second shell to a metal ion's first.
_SECOND_SHELL = 0.6
# In 100 cm³/mol. Outside water, an ion of this size is halfway to moving as a molecule does.
_MOLECULAR_VOLUME = 2.0
# The solvent's radius over the ion's: the middle and the top of the range that was measured.
_USUAL_RATIO, _WIDEST_RATIO = 0.8, 1.3
# −d ln μ / d ln T of a common solvent.
_THINNING = 4.0


@lru_cache(maxsize=CACHE_SIZE)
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


def measured_conductance(ion: Compound, solvent: Compound) -> Property | None:
    """The limiting conductance on which the ion's D in this solvent rests, if there is one."""
    return conductance(ion) if solvent.is_water else None


@lru_cache(maxsize=CACHE_SIZE)
def ion_law(ion: Compound, solvent: Compound, constants: Constants) -> PowerLaw:
    if limit := measured_conductance(ion, solvent):
        return _by_conductance(ion, limit, solvent, constants)
    if ion.protonated().formula in HOPPING and structure(solvent).donors:
        raise MethodError(f"{ion.name} hops along hydrogen bonds, which we know only for water")
    notice = Notice(f"no conductance of {ion.name} in {solvent.name} is known: its size is used")
    if solvent.is_water:
        law = general_law(describe(ion), describe(solvent), constants)
        return law._replace(notices=(notice, *law.notices))
    law = _outside_water(ion, solvent, constants)
    if _pairs_ions(solvent):
        pairing = Notice(f"ions cluster in {solvent.name}, which makes them slower than this")
        return law._replace(sigma=math.hypot(law.sigma, _PAIRING_SIGMA), notices=(notice, pairing))
    return law._replace(notices=(notice,))


def _by_conductance(
    ion: Compound, limit: Property, solvent: Compound, constants: Constants
) -> PowerLaw:
    """Nernst and Einstein's D at 25 °C, carried to other temperatures by the viscosity."""
    D = GAS_CONSTANT * ROOM_TEMPERATURE * float(limit.value) / (abs(ion.charge) * FARADAY**2)
    p, w, sigma = 1 - constants.ions["decoupling"] * speed(D), 1.0, _CONDUCTANCE_SIGMA
    if hopping := HOPPING.get(ion.protonated().formula):
        p, w = constants.ions[hopping]
        sigma = sigma if solvent.smiles == "O" else _HEAVY_HOPPING_SIGMA
    return PowerLaw(
        ln_prefactor=math.log(D) + p * _LN_WATER_VISCOSITY,
        viscosity_exponent=p,
        temperature_exponent=w,
        sigma=sigma,
        sigma_per_ln_viscosity=_SIGMA_PER_LN_VISCOSITY,
        source=f"its limiting conductance, from {limit.source}",
        reference_ln_viscosity=_LN_WATER_VISCOSITY,
    )


def speed(D: float) -> float:
    """From 0 to about 1: the faster an ion is at 25 °C, the less it follows Walden's rule."""
    return min(D / _FASTEST, 1.2) ** 2


def solvated_ion(ion: Compound, solvent: Compound, constants: Constants) -> Molecule:
    """The ion with the solvent that it carries."""
    if solvent.is_water:
        return solvated(describe(ion), describe(solvent))
    return _with_organic_shell(ion, mean_ion(solvent), constants.ions["organic"])


def _with_organic_shell(ion: Compound, solvent: Molecule, fitted: Mapping[str, float]) -> Molecule:
    """Metal ions bind whole molecules. Anions are nearly bare, unless they take hydrogen bonds."""
    bare, protic = describe(ion), min(solvent.donors, 1)
    if bare.is_metal_ion:
        molecules = fitted["metal_molecules"] * (1 + _SECOND_SHELL * protic)
        return with_shell(bare, molecules * min(solvent.volume, 1.0))
    return with_shell(bare, fitted["shell"] + fitted["bonded_shell"] * protic * _takes_bonds(ion))


@lru_cache(maxsize=CACHE_SIZE)
def _takes_bonds(ion: Compound) -> bool:
    """A halide, a carboxylate or the like does. The charge of BF4− or ClO4− is too spread out."""
    groups = structure(ion)
    is_oxyanion = "F" not in groups.elements and groups.count("[O-][#6,#15,#16]") > 0
    return ion.charge < 0 and (groups.heavy_atoms == 1 or is_oxyanion)


def _outside_water(ion: Compound, solvent: Compound, constants: Constants) -> PowerLaw:
    """Walden's rule for a solvated sphere, which gives way to the general law as the ion grows."""
    fitted, medium = constants.ions["organic"], mean_ion(solvent)
    moving = solvated_ion(ion, solvent, constants)
    ratio = size_ratio(moving, medium)
    graininess, smallness, _ = weights(moving, medium)
    ln_prefactor = ln_prefactor_of(ln_stokes_einstein(moving, medium)) + fitted["ln_factor"]
    ln_prefactor += fitted["ln_protic_factor"] * min(medium.donors, 1) * graininess
    # Larger molecules turn more slowly round a charge, above all those of an alcohol.
    alcohol = max(1 - abs(medium.donors - 1), 0)
    lag = fitted["per_size_ratio"] + fitted["per_size_ratio_in_alcohol"] * alcohol
    ln_prefactor += lag * (min(ratio, _WIDEST_RATIO) - _USUAL_RATIO)
    # A small ion gains in a thicker solvent, yet in any one solvent it keeps to Walden's rule.
    decoupling = fitted["decoupling"] * smallness * (1 - alcohol)
    law = [ln_prefactor, 1 - decoupling, 1 + _THINNING * decoupling]
    if not solvent.is_ionic:
        share = 1 / (1 + (_MOLECULAR_VOLUME / describe(ion).volume) ** 4)
        general = general_law(moving, medium, constants)
        terms = zip(law, general[:3], strict=True)
        law = [(1 - share) * walden + share * molecular for walden, molecular in terms]
    return PowerLaw(law[0], law[1], law[2], fitted["sigma"], _SIGMA_PER_LN_VISCOSITY, SOURCE)


def _pairs_ions(solvent: Compound) -> bool:
    """Whether its permittivity is below about 10, judged by its family; or it is itself a salt."""
    groups = structure(solvent)
    is_open_ester = groups.family == "ester" and not groups.ring_carbonyls
    weak = groups.family in ("ether", "amine", "acid") or is_open_ester
    return solvent.is_ionic or not groups.acceptors or weak
