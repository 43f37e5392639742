"""Melting, boiling and critical points from the compilations that come with chemicals.

We read its files ourselves: its own look-ups load pandas and every table, which takes longer than
a whole answer, and they fall back on Joback's estimates without a word.
"""

import math
from collections.abc import Iterator
from functools import cache, lru_cache
from statistics import median_low
from typing import NamedTuple

from fickian._base.constants import GAS_CONSTANT
from fickian.compounds.compound import CACHE_SIZE, Compound
from fickian.compounds.names.catalogue import chemicals_folder
from fickian.compounds.structure import structure

SOURCE = "compilations in the chemicals package"

_REFERENCE = "Misc/heos_constants.tsv"
_CRC = (
    "Misc/Physical Constants of Organic Compounds.csv",
    "Misc/Physical Constants of Inorganic Compounds.csv",
)
_COMMON_CHEMISTRY, _WEBBOOK = "Misc/common_chemistry_data.tsv", "Misc/webbook_constants.tsv"
_OTHERS = (_COMMON_CHEMISTRY, _WEBBOOK)
_MORE_MELTING = (_WEBBOOK, "Phase Change/OpenNotebook Melting Points.tsv")
_CRITICAL = tuple(
    f"Critical Properties/{name}.tsv"
    for name in (
        "IUPACOrganicCriticalProps",
        "Mathews1972InorganicCriticalProps",
        "CRCCriticalOrganics",
        "Appendix to PSRK Revision 4",
        "DIPPRPinaMartines",
    )
)

# Melting points as shares of the boiling point: that of CO2, and what few compounds exceed.
_SUBLIMING_SHARE, _USUAL_MELTING_SHARE = 1.15, 0.72
_HOT = 330.0  # K
_ISOTOPE_SHIFT = 0.04


class Constants(NamedTuple):
    """In K, Pa and m³/mol; None where no compilation has the number."""

    melting_point: float | None = None
    boiling_point: float | None = None
    critical_temperature: float | None = None
    critical_pressure: float | None = None
    critical_volume: float | None = None


@lru_cache(maxsize=CACHE_SIZE)
def constants(compound: Compound) -> Constants:
    """The compound's constants. An isotopologue takes its parent's where it has none to trust."""
    cas = compound.cas
    listed = constants_of_cas(cas, _melts_low(compound)) if cas else Constants()
    if (parent := compound.protonated()) == compound:
        return listed
    # Deuterium moves them by a few per cent at most, except where it doubles the mass, as in D2.
    shift = _ISOTOPE_SHIFT if compound.molar_mass < 1.3 * parent.molar_mass else math.inf
    return Constants(
        *(
            labelled if labelled and (not plain or abs(labelled / plain - 1) < shift) else plain
            for labelled, plain in zip(listed, constants(parent), strict=True)
        )
    )


def constants_of_cas(cas: str, melts_low: bool = False) -> Constants:
    """Those values that agree with one another.

    Each compilation has its slips, such as a value in °C, a boiling point under vacuum, or the
    melting point of a solid derivative.
    """
    handbook_Tm = max(_values(cas, "Tm", _CRC), default=0.0)
    boiling = list(_values(cas, "Tb", (_REFERENCE, *_CRC)))
    boiling += [T for T in _values(cas, "Tb", _OTHERS) if handbook_Tm < _SUBLIMING_SHARE * T]
    confirmed = [T for T in boiling if sum(abs(T / twin - 1) < 0.02 for twin in boiling) > 1]
    critical = {key: _values(cas, key, (_REFERENCE, *_CRITICAL)) for key in ("Tc", "Pc", "Vc")}
    Tc = next((T for T in critical["Tc"] if max([handbook_Tm, *confirmed]) < T), None)
    Tb = next((T for T in boiling if T in confirmed or Tc is None or 0.5 * Tc < T < Tc), None)
    Pc = next(critical["Pc"], None)
    Vc = next((V for V in critical["Vc"] if not (Tc and Pc) or _is_possible(Tc, Pc, V)), None)
    return Constants(_melting_point(cas, Tb or Tc, melts_low), Tb, Tc, Pc, Vc)


def _is_possible(Tc: float, Pc: float, Vc: float) -> bool:
    """By the critical compressibility, which runs from HF's 0.12 to N2O4's 0.48."""
    return 0.1 < Pc * Vc / (GAS_CONSTANT * Tc) < 0.5


def _melting_point(cas: str, Tb: float | None, melts_low: bool) -> float | None:
    """Only the handbook is believed that a compound sublimes; the others copy a Tb by mistake."""
    Tb = Tb or math.inf
    melting = [T for T in _values(cas, "Tm", _CRC) if _SUBLIMING_SHARE * Tb > T]
    melting += [T for T in _values(cas, "Tm", _MORE_MELTING) if Tb - 1 > T]
    # Common Chemistry often gives a liquid the melting point of its picrate or its hydrazone.
    highest = Tb - 1 if melting else min(_USUAL_MELTING_SHARE * Tb, _HOT if melts_low else math.inf)
    melting += [T for T in _values(cas, "Tm", (_COMMON_CHEMISTRY,)) if highest > T]
    melting = melting or list(_values(cas, "Tt", (_REFERENCE,)))
    return median_low(melting) if melting else None


def _melts_low(compound: Compound) -> bool:
    """A small flexible chain without hydrogen bonds, which hardly ever melts above 330 K."""
    counts = structure(compound)
    is_chain = not counts.rings and counts.carbons > 0 and "+" not in compound.smiles
    return (
        is_chain and counts.heavy_atoms <= 20 and not counts.donors and counts.rotatable_bonds > 1
    )


def _values(cas: str, column: str, files: tuple[str, ...]) -> Iterator[float]:
    for name in files:
        if cell := _row(name, cas).get(column):
            yield float(cell)


@lru_cache(maxsize=64)
def _row(name: str, cas: str) -> dict[str, str]:
    header, content = _file(name)
    key = cas.replace("-", "") if name in _OTHERS else cas
    start = content.find(f"\n{key}\t".encode()) + 1
    if not start:
        return {}
    line = content[start : content.index(b"\n", start)].decode(errors="replace")
    return dict(zip(header, map(str.strip, line.split("\t")), strict=False))


@cache
def _file(name: str) -> tuple[list[str], bytes]:
    content = (chemicals_folder() / name).read_bytes() + b"\n"
    return content[: content.index(b"\n")].decode().strip().split("\t"), content
