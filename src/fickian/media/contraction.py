"""By how much water and another liquid shrink when they mix.

data/contraction_recalled.csv has the percentage at equal volumes for everyday liquids, from
handbook densities at 20 to 40 °C that a model recalled. Volumes without water add up.
"""

from functools import cache

from fickian import data
from fickian._base.provenance import Property
from fickian._base.types import Values
from fickian.compounds.compound import Compound

# The mean over the table, for any other molecule.
_USUAL = 0.023
# A little water in an alcohol shrinks more than a little alcohol in water.
_SKEW = 0.25
# Standard errors of ln ρ at equal volumes, by judgement.
_SIGMA_IF_KNOWN, _SIGMA_IN_WATER, _SIGMA_OUTSIDE_WATER = 0.003, 0.01, 0.006


def contraction(volumes: dict[Compound, Values]) -> Property:
    """The volume lost, and its standard error, in the unit of the pure liquids' ``volumes``."""
    total = sum(volumes.values()) + 1e-300
    water = sum(volume for part, volume in volumes.items() if part.is_water) / total
    lost: Values = 0.0
    sigma: Values = 0.0
    for part, volume in volumes.items():
        if not part.is_water:
            known = _known().get(part.protonated().inchikey[:14])
            at_middle = known or (0.0 if part.is_ionic else _USUAL)
            lost = lost + 4 * water * volume * at_middle * (1 + _SKEW * (1 - 2 * water))
            sigma = sigma + 4 * water * volume * (_SIGMA_IF_KNOWN if known else _SIGMA_IN_WATER)
            sigma = sigma + 2 * volume * (1 - water - volume / total) * _SIGMA_OUTSIDE_WATER
    is_aqueous = len({part.is_water for part in volumes}) > 1
    source = "less a recalled contraction on mixing" if is_aqueous else "volumes taken to add up"
    return Property(lost, "", source, sigma)


@cache
def _known() -> dict[str, float]:
    rows = data.read_csv("contraction_recalled.csv")
    return {row["key"]: float(row["percent"]) / 100 for row in rows}
