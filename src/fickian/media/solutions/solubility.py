"""How much dissolves, for everyday solutes. The figures are handbook values, recalled, not checked.

data/solubility_recalled.csv has grams of the dry solute in 100 g of water at 0, 20, … 100 °C, and
in 100 g of methanol at room temperature for those that dissolve yet less in less polar liquids.
"""

import math
from functools import cache, lru_cache

import numpy as np

from fickian import data
from fickian._base.constants import ROOM_TEMPERATURE, ZERO_CELSIUS
from fickian._base.types import Values
from fickian.compounds.compound import CACHE_SIZE, Compound
from fickian.compounds.structure import structure

SOURCE = "recalled handbook values"
_TEMPERATURES = ZERO_CELSIUS + np.arange(0.0, 101.0, 20.0)
# In kg/kg. Only a salt with long chains, a surfactant, dissolves more in a liquid without dipoles.
_SALT_IN_OIL, _SURFACTANT_CARBONS = 1e-4, 20
# Solubility in methanol may double in this many K.
_DOUBLING = 20.0


def most_dissolved(solute: Compound, solvent: Compound, T: Values) -> Values:
    """In kg/kg of the solvent. Outside water it is an upper bound; inf where none is known."""
    row = _row(solute)
    if row and solvent.is_water:
        ln_ratios = np.log([float(grams) / 100 for grams in row["in_water"].split()])
        ratio = np.exp(np.interp(T, _TEMPERATURES, ln_ratios))
        return np.where(_TEMPERATURES[-1] + 1 < T, math.inf, ratio)[()]
    groups = structure(solvent)
    is_oil = groups.hydrogen_bonding == "none" and groups.carbons and not groups.halogens
    if is_oil and "." in solute.smiles and structure(solute).carbons < _SURFACTANT_CARBONS:
        return _SALT_IN_OIL
    if row and row["in_methanol"] and _is_no_better_than_methanol(solvent):
        kelvins_above = np.maximum(T - ROOM_TEMPERATURE, 0.0)
        return float(row["in_methanol"]) / 100 * 2 ** (kelvins_above / _DOUBLING)
    return math.inf


def _is_no_better_than_methanol(solvent: Compound) -> bool:
    """Glycols, amides, amines, acids and sulfoxides do better by many salts and sugars."""
    groups = structure(solvent)
    is_strong = (
        groups.count("[#7X3,#7X2,#16,#15,$([OH]C=O)]") or groups.hydrogen_bonding == "network"
    )
    return bool(groups.carbons and not (is_strong or solvent.is_ionic))


@lru_cache(maxsize=CACHE_SIZE)
def _row(solute: Compound) -> dict[str, str] | None:
    return _rows().get(solute.protonated().inchikey)


@cache
def _rows() -> dict[str, dict[str, str]]:
    return {row["inchikey"]: row for row in data.read_csv("solubility_recalled.csv")}
