"""The best curve for a solute in a liquid: our own fit, then Laliberté's, then an estimate."""

from functools import cache, lru_cache

from fickian import data
from fickian.compounds.compound import CACHE_SIZE, Compound
from fickian.media.solutions import estimated, laliberte
from fickian.media.solutions.curves import Curve
from fickian.media.solutions.solutes import key_of

#: In place of a DOI in a table of fits, for points from training/recalled_*.csv.
RECALLED = "recalled"
#: Likewise, for points on Laliberté's curves.
LALIBERTE = "Laliberte"
WATER = Compound("water", "O")
_LEAST_VOLUME_SIGMA_OUTSIDE_WATER = 0.1


@lru_cache(maxsize=CACHE_SIZE)
def viscosity_curve(solute: Compound, solvent: Compound) -> Curve:
    return _fitted("viscosity", solute, solvent) or _unfitted(
        "viscosity", solute, solvent, estimated.viscosity_curve(solute, solvent, _constants())
    )


@lru_cache(maxsize=CACHE_SIZE)
def volume_curve(solute: Compound, solvent: Compound) -> Curve:
    """Outside water only the volume in water is known."""
    if not solvent.is_water:
        in_water = volume_curve(solute, WATER)
        sigma = max(1.5 * in_water.sigma, _LEAST_VOLUME_SIGMA_OUTSIDE_WATER)
        source = in_water.source + (", as in water" if in_water.w_max else "")
        return in_water._replace(sigma=sigma, source=source)
    return _fitted("volume", solute, solvent) or _unfitted(
        "volume", solute, solvent, estimated.volume_curve(solute, _constants())
    )


def _constants() -> dict[str, dict[str, str]]:
    constants: dict[str, dict[str, str]] = data.read_json("solutions.json")
    return constants


def _unfitted(quantity: str, solute: Compound, solvent: Compound, estimate: Curve) -> Curve:
    cas = solvent.is_water and _constants()["laliberte"].get(key_of(solute))
    return (cas and laliberte.curve(cas, quantity, estimate)) or estimate


def _fitted(quantity: str, solute: Compound, solvent: Compound) -> Curve | None:
    if not (row := _rows().get((quantity, key_of(solute), key_of(solvent)))):
        return None
    terms = tuple(map(float, row["terms"].split()))
    w_max, T_min, T_max, slope = (float(row[name]) for name in ("w_max", "T_min", "T_max", "slope"))
    return Curve(terms, float(row["sigma"]), source_of(row["sources"]), w_max, T_min, T_max, slope)


def source_of(sources: str) -> str:
    named = {
        RECALLED: "handbook values that were recalled, not checked",
        LALIBERTE: laliberte.SOURCE,
    }
    parts = (named.get(word, f"ThermoML data, doi:{word}") for word in sources.split())
    return f"our fit to {' and to '.join(parts)}"


@cache
def _rows() -> dict[tuple[str, str, str], dict[str, str]]:
    rows = data.read_csv("solutions.csv")
    return {(row["quantity"], row["solute"], row["solvent"]): row for row in rows}
