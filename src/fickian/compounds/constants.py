"""Melting, boiling and critical points from the compilations that come with chemicals.

We read its files ourselves: its own look-ups load pandas and every table, which takes longer than
a whole answer, and they fall back on Joback's estimates without a word.
"""

from collections.abc import Iterator
from functools import cache, lru_cache
from statistics import median_low
from typing import NamedTuple

from fickian.compounds.compound import CACHE_SIZE, Compound
from fickian.compounds.names.catalogue import chemicals_folder

SOURCE = "compilations in the chemicals package"

_REFERENCE = "Misc/heos_constants.tsv"
_CRC = (
    "Misc/Physical Constants of Organic Compounds.csv",
    "Misc/Physical Constants of Inorganic Compounds.csv",
)
_OTHERS = ("Misc/common_chemistry_data.tsv", "Misc/webbook_constants.tsv")
_MELTING = (*_CRC, *_OTHERS, "Phase Change/OpenNotebook Melting Points.tsv")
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


class Constants(NamedTuple):
    """In K, Pa and m³/mol; None where no compilation has the number."""

    melting_point: float | None = None
    boiling_point: float | None = None
    critical_temperature: float | None = None
    critical_pressure: float | None = None
    critical_volume: float | None = None


@lru_cache(maxsize=CACHE_SIZE)
def constants(compound: Compound) -> Constants:
    """The compound's constants. An isotopologue takes its parent's where it has none."""
    listed = constants_of_cas(compound.cas) if compound.cas else Constants()
    if (parent := compound.protonated()) == compound:
        return listed
    return Constants(*(a or b for a, b in zip(listed, constants(parent), strict=True)))


def constants_of_cas(cas: str) -> Constants:
    Tc, Pc, Vc = (
        next(_values(cas, column, (_REFERENCE, *_CRITICAL)), None) for column in ("Tc", "Pc", "Vc")
    )
    # Each compilation has its slips, such as a value in °C or a boiling point under vacuum.
    melting = list(_values(cas, "Tm", _MELTING)) or list(_values(cas, "Tt", (_REFERENCE,)))
    Tm = median_low(melting) if melting else None
    boiling = _values(cas, "Tb", (_REFERENCE, *_CRC, *_OTHERS))
    Tb = next((T for T in boiling if Tc is None or 0.5 * Tc < T < Tc), None)
    return Constants(Tm, Tb, Tc, Pc, Vc)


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
