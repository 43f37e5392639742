"""Wirth's six systems at 25 °C: his constants, and his measured viscosities.

A mobility is D·μ in 1e-9 m²/s × mPa·s. Those of pure liquids come from his tracer intercepts, the
complex's from the dilute ends of his Table VII, and acetic acid's from a fit to his Table VI.
"""

from typing import NamedTuple

import numpy as np

from fickian import data
from fickian._base.constants import CALORIE, CENTIPOISE
from fickian._base.types import FloatArray, Values

CITATION = "Wirth, PhD thesis, Michigan State University (1968)"
MOBILITY_UNIT = 1e-9 * CENTIPOISE
_CCL4, _CHLOROFORM, _ETHER, _COMPLEX = 1.32 * 0.8888, 1.318, 1.964, 0.899


class System(NamedTuple):
    """``mobilities`` lists the monomers and then the cluster, with None where he gives none."""

    components: tuple[str, ...]
    mobilities: tuple[float | None, ...]
    reaction: str | None = None
    K: float = 0.0
    enthalpy: float | None = None  # J/mol
    nonideality: float = 0.0  # 2B/RT of a regular solution
    viscosity_table: str | None = None
    highest_x: float = 1.0


BENZENE = System(
    ("benzene", "carbon tetrachloride"),
    (2.14 * 0.597, _CCL4),
    nonideality=0.23,
    viscosity_table="XI",
)
CHLOROFORM = System(
    ("chloroform", "carbon tetrachloride"),
    (_CHLOROFORM, _CCL4),
    nonideality=0.74,
    viscosity_table="XII",
)
KETONE = System(
    ("methyl ethyl ketone", "carbon tetrachloride"), (None, _CCL4, None), "2A = A2", 5.62
)
ACID = System(
    ("acetic acid", "carbon tetrachloride"),
    (3.857 * 0.8888, _CCL4, 0.914 * 0.8888),
    "2A = A2",
    4000.0,
    highest_x=0.01,
)
ETHER = System(
    ("diethyl ether", "chloroform"),
    (_ETHER, _CHLOROFORM, _COMPLEX),
    "A + B = AB",
    2.86,
    enthalpy=-2720 * CALORIE,
)
TERNARY = ETHER._replace(
    components=(*ETHER.components, "carbon tetrachloride"),
    mobilities=(_ETHER, _CHLOROFORM, _CCL4, _COMPLEX),
    viscosity_table="XIII",
)
SYSTEMS = (BENZENE, CHLOROFORM, KETONE, ACID, ETHER, TERNARY)


def measured_viscosity(system: System, x: Values, column: str = "x_A_molfrac") -> FloatArray:
    """In Pa·s, linear in ln μ between his points. The ternary's are at half CCl4."""
    tables = data.read_csv("papers/wirth_viscosity_density.csv")
    rows = [row for row in tables if row["table"] == system.viscosity_table]
    nodes, viscosities = np.array([(row[column], row["viscosity_mPa_s"]) for row in rows], float).T
    viscosity: FloatArray = np.exp(np.interp(x, nodes, np.log(viscosities))) * CENTIPOISE
    return viscosity
