"""Mole fractions from the measures of composition that ThermoML allows.

Each measure is a part over a whole, so it is one linear equation in the mole fractions.
"""

import math
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from fickian._base.constants import ROOM_TEMPERATURE
from fickian._base.types import FloatArray
from fickian.errors import FickianError
from fickian.media.liquid import liquid
from fickian.media.medium import Medium
from fickian.tables.reading.thermoml.substances import Substance


class Amount(NamedTuple):
    """``measure`` is ThermoML's name. ``solvent`` is empty where the file names none for it."""

    measure: str
    substance: Substance
    value: float
    solvent: tuple[Substance, ...] = ()

    @property
    def is_of_solvent(self) -> bool:
        return self.measure.startswith("Solvent:")


class Ratio(NamedTuple):
    """``part`` and ``whole`` are in mol, kg, "pure m³" (before mixing), m³ or L (after it).

    The whole is of "all" components, or of the "rest" that is no solute; for a measure within the
    solvent, of the solvent's.
    """

    part: str
    whole: str
    of: str
    #: As a table's c_solute writes it.
    unit: str = ""


_BINARY = "ratio of component to other component of binary solvent"
MEASURES = {
    "Mole fraction": Ratio("mol", "mol", "all"),
    "Mass fraction": Ratio("kg", "kg", "all", "kg/kg"),
    "Volume fraction": Ratio("pure m³", "pure m³", "all", "L/L"),
    "Molality, mol/kg": Ratio("mol", "kg", "rest", "mol/kg"),
    "Amount concentration (molarity), mol/dm3": Ratio("mol", "L", "all", "mol/L"),
    "Molarity, mol/dm3": Ratio("mol", "L", "all", "mol/L"),
    "Ratio of amount of solute to mass of solution, mol/kg": Ratio("mol", "kg", "all"),
    "Moles per mass of solution, mol/kg": Ratio("mol", "kg", "all"),
    "Amount per mass of solution, mol/kg": Ratio("mol", "kg", "all"),
    "Ratio of mass of solute to volume of solution, kg/m3": Ratio("kg", "m³", "all", "g/L"),
    "Mass per volume of solution, kg/m3": Ratio("kg", "m³", "all", "g/L"),
    "Amount ratio of solute to solvent": Ratio("mol", "mol", "rest"),
    "Mass ratio of solute to solvent": Ratio("kg", "kg", "rest", "kg/kg solvent"),
    "Volume ratio of solute to solvent": Ratio("pure m³", "pure m³", "rest"),
    "Solvent: Mole fraction": Ratio("mol", "mol", "all"),
    "Solvent: Mass fraction": Ratio("kg", "kg", "all"),
    "Solvent: Volume fraction": Ratio("pure m³", "pure m³", "all"),
    "Solvent: Molality, mol/kg": Ratio("mol", "kg", "rest"),
    "Solvent: Amount concentration (molarity), mol/dm3": Ratio("mol", "L", "all"),
    f"Solvent: Amount {_BINARY}": Ratio("mol", "mol", "rest"),
    f"Solvent: Mass {_BINARY}": Ratio("kg", "kg", "rest"),
    f"Solvent: Volume {_BINARY}": Ratio("pure m³", "pure m³", "rest"),
    "Solvent: Ratio of amount of component to mass of solvent, mol/kg": Ratio("mol", "kg", "all"),
    "Solvent: Ratio of component mass to volume of solvent, kg/m3": Ratio("kg", "m³", "all"),
}
_ROUNDING = 2e-3  # Of amounts that a file gives for every component.


def mole_fractions(
    amounts: Sequence[Amount], components: Sequence[Substance], solute: Substance
) -> dict[Substance, float]:
    """Each component's; NaN where the amounts do not fix them, or contradict one another."""
    absent = {amount.substance for amount in amounts if amount.value == 0}
    present = [component for component in components if component not in absent]
    stated = [amount for amount in amounts if amount.substance not in absent]
    try:
        x = _solved(stated, present, [_whole(each, amounts, present, solute) for each in stated])
    except FickianError:  # A density that we do not know.
        x = np.full(len(present), math.nan)
    return dict.fromkeys(components, 0.0) | dict(zip(present, x.tolist(), strict=True))


def _whole(
    amount: Amount, amounts: Sequence[Amount], present: Sequence[Substance], solute: Substance
) -> FloatArray:
    """1 for each component that counts below the line."""
    named = set(amount.solvent) - {amount.substance}
    solutes = {each.substance for each in amounts if not each.is_of_solvent}
    members = set(present)
    if amount.is_of_solvent:
        members = (named or members - solutes - {solute}) | {amount.substance}
    if MEASURES[amount.measure].of == "rest":
        unnamed = members if amount.is_of_solvent else members - solutes
        members = (named or unnamed) - {amount.substance}
    return np.array([component in members for component in present], dtype=float)


def _solved(
    amounts: Sequence[Amount], present: Sequence[Substance], wholes: Sequence[FloatArray]
) -> FloatArray:
    """A volume after mixing depends on the composition, so the two are found in turns."""
    densities = np.full(len(amounts), 1000.0)
    by_volume = [n for n, each in enumerate(amounts) if MEASURES[each.measure].whole in ("L", "m³")]
    for _ in range(50):
        equations = map(_equation, amounts, [present] * len(amounts), wholes, densities)
        x, before = _solution([np.ones(len(present)), *equations]), densities.copy()
        if np.isnan(x).any():
            break
        for n in by_volume:
            densities[n] = _density(present, x.clip(0) * wholes[n])
        if np.allclose(densities, before, rtol=1e-9):
            return np.abs(x).round(12) if x.min() > -1e-9 else x * math.nan
    return np.full(len(present), math.nan)


def _equation(
    amount: Amount, present: Sequence[Substance], whole: FloatArray, density: float
) -> FloatArray:
    def per_mole(unit: str, counted: FloatArray) -> FloatArray:
        return np.array(
            [n and _per_mole(s, unit, density) for s, n in zip(present, counted, strict=True)]
        )

    ratio, part = (
        MEASURES[amount.measure],
        np.array([float(s is amount.substance) for s in present]),
    )
    equation = per_mole(ratio.part, part) - amount.value * per_mole(ratio.whole, whole)
    return np.asarray(equation / (np.abs(equation).max() or 1))


def _per_mole(substance: Substance, unit: str, density: float) -> float:
    if unit == "mol":
        return 1.0
    if unit == "pure m³":
        compound = substance.compound
        return (
            float(liquid(compound).molar_volume(ROOM_TEMPERATURE).value) if compound else math.nan
        )
    return substance.molar_mass * {"kg": 1, "m³": 1 / density, "L": 1000 / density}[unit]


def _solution(equations: list[FloatArray]) -> FloatArray:
    """The first equation sums the fractions to 1; the others equal 0."""
    matrix, totals = np.array(equations), np.eye(len(equations))[0]
    if matrix.size and np.isfinite(matrix).all():
        x, _, rank, _ = np.linalg.lstsq(matrix, totals)
        if rank == len(x) and np.abs(matrix @ x - totals).max() < _ROUNDING:
            return np.asarray(x / x.sum())
    return np.full(matrix.shape[1], math.nan)


def _density(present: Sequence[Substance], moles: FloatArray) -> float:
    """At 25 °C, as everywhere that an amount is given by volume."""
    shares = [(s.compound, n / moles.sum()) for s, n in zip(present, moles, strict=True) if n]
    known = [(compound, float(x)) for compound, x in shares if compound]
    if not 0 < len(known) == len(shares):
        return math.nan
    return float(Medium.of(known).density(ROOM_TEMPERATURE, None).value)
