"""The viscosity of a mixture, from terms that training/blend_viscosity.py fits to each pair.

ln μ = Σ z_i·ln μ_i + Σ z_i·z_j·(a0 + a1·d + a2·d² + (b0 + b1·d)·τ), with d = z_i − z_j and
τ = 298.15 K/T − 1. The z are fractions by size, in which aqueous mixtures are nearly symmetric.
"""

import math
from functools import cache, lru_cache
from itertools import combinations
from typing import NamedTuple

import numpy as np

from fickian import data
from fickian._base.constants import CM3_PER_MOL, ROOM_TEMPERATURE
from fickian._base.kernel import KernelModel
from fickian._base.numeric import excess
from fickian._base.provenance import Notice, Property
from fickian._base.types import BoolArray, FloatArray, Values
from fickian.compounds.compound import CACHE_SIZE, Compound
from fickian.compounds.structure import structure
from fickian.compounds.volumes import mcgowan_volume
from fickian.media.liquid import VISCOSITY, liquid
from fickian.media.solutions.sources import RECALLED, source_of

TERMS = ("a0", "a1", "a2", "b0", "b1")
SIZE_POWER = 0.6
#: The columns that say where a pair was seen to be one liquid, as the fields of OneLiquid.
EVIDENCE = ("one_liquid_T_min", "one_liquid_T_max", "gap_from", "gap_to")
_MARGIN_Z, _MARGIN_T = 0.2, 30.0
# Standard errors of ln μ at z = 0.5: beyond the measured z, and for each K beyond the measured T.
_SIGMA_BEYOND_Z, _SIGMA_PER_KELVIN = 0.15, 0.002
_COMPILED = "our fit to the compilation of Bilodeau et al., Chem. Eng. J. 464, 142454 (2023)"
_COMPILED_SIGMA = 0.04  # Its points are interpolated.


class OneLiquid(NamedTuple):
    """Whoever measured a viscosity had one liquid: at these T, and at any z outside the gap."""

    T_min: float
    T_max: float
    gap_from: float
    gap_to: float

    @property
    def has_gap(self) -> bool:
        return self.gap_from < self.gap_to


class Interaction(NamedTuple):
    """One pair's terms, with the span of z and T that its measurements cover, if it has any."""

    terms: tuple[float, ...]
    sigma: float  # of ln μ at z = 0.5
    source: str
    z_range: tuple[float, float] | None = None
    T_range: tuple[float, float] = (0.0, math.inf)
    one_liquid: OneLiquid | None = None


def key_of(compound: Compound) -> str:
    """Isotopologues and stereoisomers share their terms."""
    return compound.protonated().inchikey[:14]


def size_fractions(compounds: tuple[Compound, ...], x: FloatArray) -> FloatArray:
    weighted = x * np.array([_size(compound) ** SIZE_POWER for compound in compounds])
    fractions: FloatArray = weighted / weighted.sum(axis=-1, keepdims=True)
    return fractions


def basis(z1: Values, z2: Values, T: Values) -> list[Values]:
    both, d, tau = z1 * z2, z1 - z2, ROOM_TEMPERATURE / T - 1
    return [both, both * d, both * d * d, both * tau, both * d * tau]


def blend_viscosity(
    compounds: tuple[Compound, ...], x: FloatArray, T: Values, pure: list[Property]
) -> Property:
    """In Pa·s, from each component's viscosity. The last axis of ``x`` runs over them."""
    z = np.moveaxis(size_fractions(compounds, x), -1, 0)
    ln = sum(share * np.log(mu.value) for share, mu in zip(z, pure, strict=True))
    variance = sum((share * mu.sigma) ** 2 for share, mu in zip(z, pure, strict=True))
    sources, notices = [], []
    for i, j in combinations(range(len(compounds)), 2):
        pair = interaction(compounds[i], compounds[j])
        ln = ln + sum(c * term for c, term in zip(pair.terms, basis(z[i], z[j], T), strict=True))
        what = f"the viscosity of {compounds[i].name} with {compounds[j].name}"
        mixed, (beyond_z, beyond_T) = z[i] * z[j], _beyond_measured(pair, z[i], z[j], T)
        # The larger the excess, the more it changes with temperature.
        sigma_T = _SIGMA_PER_KELVIN * beyond_T * math.hypot(1, pair.terms[0] / 4)
        at_middle = pair.sigma**2 + (_SIGMA_BEYOND_Z * beyond_z) ** 2 + sigma_T**2
        variance = variance + (4 * mixed) ** 2 * at_middle
        unsure = beyond_z | (beyond_T > _MARGIN_T)
        how = "extrapolated from its measurements" if pair.z_range else "estimated from structures"
        if (where := (unsure | (pair.z_range is None)) & (mixed > 0.01)).any():
            notices.append(Notice(f"{what} is {how}", where))
        sources.append(pair.source)
    source = "; ".join(dict.fromkeys(sources))
    return Property(np.exp(ln), VISCOSITY, source, np.sqrt(variance), tuple(notices))


@lru_cache(maxsize=CACHE_SIZE)
def interaction(first: Compound, second: Compound) -> Interaction:
    return measured_interaction(first, second) or estimated_interaction(
        first, second, data.kernel_model("blend_viscosity")
    )


@lru_cache(maxsize=CACHE_SIZE)
def measured_interaction(first: Compound, second: Compound) -> Interaction | None:
    keys = key_of(first), key_of(second)
    if keys[0] == keys[1]:
        return Interaction((0.0,) * len(TERMS), 0.0, "ideal mixing of like molecules", (0.0, 1.0))
    row = _row(*sorted(keys))
    if row is None:
        return None
    a0, a1, a2, b0, b1 = (float(row[name]) for name in TERMS)
    low, high = float(row["z_min"]), float(row["z_max"])
    seen = OneLiquid(*(float(row[name]) for name in EVIDENCE)) if row[EVIDENCE[0]] else None
    if keys[0] > keys[1]:
        a1, b1, low, high = -a1, -b1, 1 - high, 1 - low
        seen = seen and seen._replace(gap_from=1 - seen.gap_to, gap_to=1 - seen.gap_from)
    is_measured = row["doi"] and RECALLED not in row["doi"]
    sigma = max(float(row["error_percent"]) / 100, 0.015 if is_measured else _COMPILED_SIGMA)
    source = source_of(row["doi"]) if row["doi"] else _COMPILED
    T_range = float(row["T_min"]), float(row["T_max"])
    return Interaction((a0, a1, a2, b0, b1), sigma, source, (low, high), T_range, seen)


def estimated_interaction(first: Compound, second: Compound, model: KernelModel) -> Interaction:
    (at_middle,), novelty = model.predict(pair_features(first, second))
    calibration = model.constants["calibration"][kind_of_pair(first, second)]
    sigma = calibration * math.hypot(novelty, model.constants["system_sigma"])
    terms = (4 * at_middle, 0.0, 0.0, 4 * at_middle * model.constants["b0_per_a0"], 0.0)
    return Interaction(terms, sigma, "mixing estimated from the structures")


def kind_of_pair(first: Compound, second: Compound) -> str:
    """Each kind's estimates have their own calibration."""
    if not (first.is_ionic or second.is_ionic):
        return "molecular"
    return "ionic in water" if first.is_water or second.is_water else "ionic"


def pair_features(first: Compound, second: Compound) -> dict[str, float]:
    """The same whichever is named first."""
    a, b = _traits(first), _traits(second)
    features = {f"{name}_sum": a[name] + b[name] for name in a}
    features |= {f"{name}_gap": abs(a[name] - b[name]) for name in a if name != "water"}
    for trait, partner in (
        ("donors", "acceptors"), ("donors", "amines"), ("acids", "amines"), ("acids", "acceptors"),
        ("halogens", "acceptors"), ("water", "size"), ("water", "ln_viscosity"),
        ("water", "donors"), ("water", "amines"), ("water", "ionic"),
    ):  # fmt: skip
        features[f"{trait}_by_{partner}"] = (a[trait] - b[trait]) * (b[partner] - a[partner])
    features["ln_viscosity_by_size"] = (a["ln_viscosity"] - b["ln_viscosity"]) * (
        a["size"] - b["size"]
    )
    return features


@lru_cache(maxsize=CACHE_SIZE)
def _traits(compound: Compound) -> dict[str, float]:
    parent = compound.protonated()
    groups, size = structure(parent), _size(parent)
    volume = size + 0.3
    viscosity = liquid(parent).viscosity_in_mixtures(ROOM_TEMPERATURE).value
    return {
        "size": math.log(min(size, 5.0)),
        "ln_viscosity": math.log(min(float(viscosity), 2.0) / 1e-3),
        "donors": (groups.hydroxyls + 0.5 * (groups.donors - groups.hydroxyls)) / volume,
        "acceptors": groups.acceptors / volume,
        "polarity": groups.polar_surface / 100 / volume,
        "amines": (groups.amines + 0.5 * groups.count("[nX2]")) / volume,
        "acids": (groups.carboxylic_acids + groups.phenols) / volume,
        "aromatic": groups.aromatic_atoms / max(groups.heavy_atoms, 1),
        "ring": groups.ring_atoms / max(groups.heavy_atoms, 1),
        "halogens": min(groups.halogens, 4) / volume,
        "water": float(parent.is_water),
        "ionic": float(parent.is_ionic),
    }


def _beyond_measured(
    pair: Interaction, z1: FloatArray, z2: FloatArray, T: Values
) -> tuple[BoolArray, Values]:
    """Whether z lies well outside the measurements, and by how many K T does."""
    low, high = pair.z_range or (0.0, 1.0)
    z_in_pair = z1 / np.maximum(z1 + z2, 1e-300)
    outside = (z_in_pair < low - _MARGIN_Z) | (z_in_pair > high + _MARGIN_Z)
    return outside, excess(pair.T_range[0], T) + excess(T, pair.T_range[1])


def _size(compound: Compound) -> float:
    return float(mcgowan_volume(compound).value) / (100 * CM3_PER_MOL)


def _row(first: str, second: str) -> dict[str, str] | None:
    """Found in the text, as parsing thousands of rows would slow every start."""
    header, text = _table()
    start = text.find(f"\n{first},{second},") + 1
    cells = text[start : text.find("\n", start)].split(",", len(header) - 1)
    return dict(zip(header, cells, strict=True)) if start else None


@cache
def _table() -> tuple[list[str], str]:
    text = (data.FOLDER / "blend_viscosity.csv").read_text(encoding="utf-8")
    return text[: text.index("\n")].split(","), text
