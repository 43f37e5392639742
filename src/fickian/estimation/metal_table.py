"""What Jethani's Table I says of each liquid metal and each pair."""

from functools import cache

import numpy as np

from fickian import data
from fickian._base.checks import any_of
from fickian._base.constants import GAS_CONSTANT
from fickian._base.numeric import excess, hypot
from fickian._base.provenance import Notice, Property
from fickian._base.types import FloatArray, Values
from fickian.compounds.compound import Compound
from fickian.compounds.constants import constants_of_cas
from fickian.errors import MethodError

SOURCE = "Jethani's Table I"
#: The usual error of a measurement in a liquid metal, in ln D; a judgement.
MEASUREMENT_SIGMA = 0.10
_NEAR_KELVIN = 25.0  # K


def _rows() -> tuple[dict[str, str], ...]:
    return data.read_csv("papers/jethani_metals.csv")


def rows_of(solvent: Compound) -> list[dict[str, str]]:
    return [row for row in _rows() if solvent.smiles == f"[{row['solvent_symbol']}]"]


def row_of(solute: Compound, solvent: Compound) -> dict[str, str] | None:
    rows = (row for row in rows_of(solvent) if solute.smiles == f"[{row['solute_symbol']}]")
    return next(rows, None)


def self_diffusion(solvent: Compound, T: Values) -> Property:
    """The table's values, joined by Arrhenius lines and carried on by one."""
    if not (rows := rows_of(solvent)):
        known = ", ".join(sorted({row["solvent"] for row in _rows()}))
        raise MethodError(f"we have the self-diffusion of {known}, but not of {solvent.name}")
    nodes, ln_D = _points(rows[0]["solvent_cas"])
    energy = _activation_energy(rows[0]["solvent_cas"]) / GAS_CONSTANT
    beyond = excess(1 / T, 1 / nodes[0]) - excess(1 / nodes[-1], 1 / T)
    ln = np.interp(-1 / T, -1 / nodes, ln_D) - energy * beyond
    listed = ", ".join(f"{node:g}" for node in nodes)
    away = np.abs(np.subtract.outer(T, nodes)).min(axis=-1) > _NEAR_KELVIN
    warning = f"the self-diffusion of {solvent.name} is tabulated at {listed} K only"
    notices = (Notice(f"{warning}; an Arrhenius line carries it to T", away),) * any_of(away)
    sigma = hypot(MEASUREMENT_SIGMA, 0.3 * energy * beyond)
    return Property(np.exp(ln), "m²/s", f"{SOURCE}, Arrhenius in T", sigma, notices)


def _points(cas: str) -> tuple[FloatArray, FloatArray]:
    rows = (row for row in _rows() if row["solvent_cas"] == cas)
    points = {(float(row["T_K"]), float(row["D_solvent_self_1e5_cm2_s"])) for row in rows}
    T, D = np.array(sorted(points)).T
    return T, np.log(1e-9 * D)


@cache
def _activation_energy(cas: str) -> float:
    """From the metal's own points, or with only one from the others', in proportion to melting."""
    T, ln_D = _points(cas)
    if T.size > 1:
        return float(-GAS_CONSTANT * np.polyfit(1 / T, ln_D, 1)[0])
    solvents = sorted({row["solvent_cas"] for row in _rows()})
    ratios = [
        _activation_energy(metal) / _melting(metal)
        for metal in solvents
        if _points(metal)[0].size > 1
    ]
    return float(np.median(ratios)) * _melting(cas)


def _melting(cas: str) -> float:
    melting_point = constants_of_cas(cas).melting_point
    assert melting_point  # Every metal of the table has one.
    return melting_point
