"""What the recommended model knows of a solute in a solvent.

To a large solute a solvent is a continuum with a viscosity and nothing more. So every feature of
the solvent, and every departure from D ∝ T/μ, fades with the ratio of their sizes.
"""

import math
from typing import NamedTuple

from fickian.model.features import Molecule, ln_stokes_einstein, size_ratio

# Molecules of water on a small ion of unit charge, by judgement: the fit corrects what is left.
_METAL_HYDRATION, _HYDRATION = 2.0, 0.6
# In 100 cm³/mol: an ion of this size for each charge carries half a shell.
_HALF_SHELL_VOLUME = 0.6
# After Tyn and Calus: water moves as if larger where it can bond.
_BONDED_WATER = 1.5
# In g/mol. Hydrogen and helium are far faster than their volumes say.
_LIGHT_MASS = 8.0
# The groups of a small inorganic ion say little about it: its size and charge say most.
_INORGANIC_SHARE = 0.3
# By judgement: a polyol is tightly packed, and leaves a gas no such gaps as an oil does.
_SMALLNESS_IN_POLYOL = 0.9
_CHEMISTRY = (
    "density", "donors", "acceptors", "polarity", "polarisable", "halogens", "aromatic", "ring",
    "chain", "methyls", "branching",
)  # fmt: skip
_IN_WATER = tuple(f"{name}_in_water" for name in _CHEMISTRY)
_OF_SOLVENT = {f"solvent_{name}": name for name in (*_CHEMISTRY, "water", "linear", "globular")}


class Weights(NamedTuple):
    """How far each fitted coefficient acts, given the sizes of solute and solvent."""

    #: On the solvent's own traits; 1 at equal sizes.
    graininess: float
    #: On the exponent of viscosity, and on a small solute's extra speed; 0.5 at equal sizes.
    smallness: float
    #: On the exponent of temperature.
    activation: float


def weights(solute: Molecule, solvent: Molecule) -> Weights:
    square = size_ratio(solute, solvent) ** 2
    smallness = 3 * square**2 / (square**2 + 5)
    if solvent.donors > 1.5 and not solvent.is_water:
        smallness = _SMALLNESS_IN_POLYOL * math.tanh(smallness / _SMALLNESS_IN_POLYOL)
    return Weights(2 * square / (1 + square), smallness, math.tanh(2 * square))


def shell_share(ion: Molecule) -> float:
    """1 for a bare, small ion, and 0 for one whose charge is buried or spread out."""
    return 1 / (1 + (ion.volume / (_HALF_SHELL_VOLUME * abs(ion.charge))) ** 2)


def with_shell(ion: Molecule, shell_volume: float) -> Molecule:
    """The ion and its solvent shell, of which a small ion of unit charge carries that volume."""
    charges = abs(ion.charge)
    carried = shell_volume * charges * (charges + 1) / 2 * shell_share(ion)
    return ion._replace(volume=ion.volume + carried)


def solvated(solute: Molecule, solvent: Molecule) -> Molecule:
    """What moves: an ion in water with its shell, water with its bonds, or the bare molecule."""
    if solute.charge and solvent.is_water and not solute.is_complex:
        hydration = _METAL_HYDRATION if solute.is_metal_ion else _HYDRATION
        return with_shell(solute, hydration * solvent.volume)
    if not solute.is_water or solvent.is_water:
        return solute
    if solvent.acceptors:
        return solute._replace(volume=_BONDED_WATER * solute.volume)
    # With nothing to bond to, water is just a small gas.
    traits = solute.traits | dict.fromkeys(("water", "donors", "acceptors", "polarity"), 0.0)
    return solute._replace(donors=0.0, acceptors=0.0, traits=traits)


def ln_hydrodynamic(solute: Molecule, solvent: Molecule) -> float:
    """ln(D·μ/T) before any fit: Stokes-Einstein for a sphere, and Kirkwood's factor for shape."""
    return ln_stokes_einstein(solute, solvent) - solute.traits["expansion"]


def pair_features(solute: Molecule, solvent: Molecule) -> dict[str, float]:
    """For a solute that is already ``solvated``."""
    volume, graininess = solute.volume, weights(solute, solvent).graininess
    smallness = (volume + 0.1) ** (-1 / 3)
    protic, basic, water = min(solvent.donors, 1), min(solvent.acceptors, 1), solvent.is_water
    alcohol = 0.0 if water else protic * graininess
    bonds = 1.0 if solute.charge else min(solute.donors, 1)
    chain, polarity = solvent.traits["chain"], solute.traits["polarity"]
    # The ligands of a complex screen its charge.
    charges = water * abs(solute.charge) ** (0.5 if solute.is_complex else 1)
    light = 1 / (1 + (solute.mass / _LIGHT_MASS) ** 2)

    def carried(count: float) -> float:
        """The growth in ln volume if the solute drags so many solvent molecules along."""
        return math.log1p(count * min(solvent.volume, 1.0) / volume)

    return {
        **solute.traits,
        **dict.fromkeys(_IN_WATER, 0.0),
        **(_as_in_water(solute) if water else {}),
        **{key: graininess * solvent.traits[name] for key, name in _OF_SOLVENT.items()},
        "smallness": smallness,
        "light": light,
        "gas_in_water": water * (1 - bonds) * (1 - light) * math.exp(-((volume / 0.35) ** 2)),
        "plate_in_water": (water and not solute.is_complex) * solute.traits["plate"],
        "solvent_smallness": graininess * (solvent.volume + 0.1) ** (-1 / 3),
        "graininess": graininess,
        "small_solute": max(graininess - 1, 0) ** 2,
        "mass_ratio": math.tanh(math.log(solvent.mass / solute.mass) / 3),
        "gives": carried(solute.donors * basic),
        "takes": carried(solute.acceptors * protic),
        "takes_from_haloform": solvent.is_weak_donor * min(solute.acceptors, 1) / (volume + 0.3),
        "gives_to_alcohol": bonds * alcohol,
        "inert_in_alcohol": (1 - bonds) * alcohol / (1 + solute.acceptors),
        "in_polyol": 0.0 if water else min(max(solvent.donors - 1, 0), 1) * graininess,
        "bonds_in_inert": bonds * (1 - basic) * graininess,
        "polar_in_inert": polarity * (1 - basic),
        "polar_in_polar": 0.0 if water else polarity * solvent.traits["polarity"],
        "dimer": 0.0 if water else solute.acids * (1 - 0.5 * basic) * min(graininess, 1),
        "chain_in_chain": solute.traits["chain"] * chain * graininess,
        "threads": 0.0 if water else solute.traits["linear"] * graininess * (1 - bonds),
        "small_in_water": water * smallness,
        "cation": (water and solute.charge > 0) / (volume + 0.5),
        "anion": (water and solute.charge < 0) / (volume + 0.5),
        "charge": math.log1p(min(charges**2 / (volume + 0.3), 6)),
        "multiple_charge": math.tanh(max(charges - 1, 0) / (volume + 1)),
        "zwitterion": (water and solute.is_zwitterion) / (volume + 0.3),
        "bare_ion": float(water and _is_bare(solute)),
        "metal_ion": float(water and solute.is_metal_ion),
    }


def _is_bare(ion: Molecule) -> bool:
    """Ions such as Br−, NO3− and BF4− loosen the water around them."""
    return ion.is_inorganic_ion and ion.charge == -1 and not ion.donors


def _as_in_water(solute: Molecule) -> dict[str, float]:
    """Hydration gives a group another effect than it has elsewhere, so it is another feature."""
    share = _INORGANIC_SHARE if solute.is_inorganic_ion or solute.is_complex else 1.0
    moved = zip(_IN_WATER, (share * solute.traits[name] for name in _CHEMISTRY), strict=True)
    return dict.fromkeys(_CHEMISTRY, 0.0) | dict(moved)
