"""Mole fractions from the measures of composition that ThermoML allows."""

import math
from collections.abc import Mapping, Sequence
from typing import NamedTuple

import numpy as np


class Amount(NamedTuple):
    """One condition of a point: ThermoML's name for the measure, its compound and its value."""

    measure: str
    key: str
    value: float


# Each measure is a ratio. Whether the part is a mass, whether the whole is, and whether the whole
# is the solvent alone.
_RATIOS = {
    "Mole fraction": (False, False, False),
    "Mass fraction": (True, True, False),
    "Molality, mol/kg": (False, True, True),
    "Moles per mass of solution, mol/kg": (False, True, False),
    "Amount per mass of solution, mol/kg": (False, True, False),
    "Amount ratio of solute to solvent": (False, False, True),
    "Mass ratio of solute to solvent": (True, True, True),
    "Solvent: Mole fraction": (False, False, True),
    "Solvent: Mass fraction": (True, True, True),
}


def mole_fractions(
    amounts: Sequence[Amount], masses: Mapping[str, float], solvents: Sequence[str]
) -> dict[str, float]:
    """Each component's, or NaN where the amounts do not fix them, as a molarity does not."""
    keys, M = list(masses), np.array(list(masses.values()))
    solutes = {amount.key for amount in amounts if not amount.measure.startswith("Solvent")}
    in_solvent = np.array([key in solvents if solvents else key not in solutes for key in keys])
    equations = [np.ones(len(keys))]
    for measure, key, value in amounts:
        part = np.array([key == component for component in keys], dtype=float)
        if value == 0:
            equations.append(part)
        elif measure in _RATIOS:
            part_is_mass, whole_is_mass, of_solvent = _RATIOS[measure]
            whole = (M if whole_is_mass else 1.0) * (in_solvent if of_solvent else 1.0)
            equations.append(part * (M if part_is_mass else 1.0) - value * whole)
    matrix, totals = np.array(equations), np.eye(len(equations))[0]
    if np.isfinite(matrix).all():
        x, _, rank, _ = np.linalg.lstsq(matrix, totals)
        if rank == len(keys) and x.min() > -1e-9:
            return dict(zip(keys, np.abs(x).round(12).tolist(), strict=True))
    return dict.fromkeys(keys, math.nan)
