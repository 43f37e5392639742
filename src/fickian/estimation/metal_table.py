"""What Jethani's Table I says of each liquid metal and each pair."""

import numpy as np

from fickian import data
from fickian._base.checks import any_of
from fickian._base.numeric import excess, hypot
from fickian._base.provenance import Notice, Property
from fickian._base.types import FloatArray, Values
from fickian.compounds.compound import Compound
from fickian.errors import MethodError
from fickian.model.metals import melt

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
    """The table's values, joined by Arrhenius lines and carried on by that common to metals."""
    if not (rows := rows_of(solvent)):
        known = ", ".join(sorted({row["solvent"] for row in _rows()}))
        raise MethodError(f"we have the self-diffusion of {known}, but not of {solvent.name}")
    nodes, ln_D = _points(rows[0]["solvent_cas"])
    energy = data.read_json("metals.json")["activation"] * melt(solvent).melting_point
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
