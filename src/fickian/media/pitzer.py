"""The thermodynamic factor of one salt in water, Γ = 1 + m·d ln γ±/dm = d(m·φ)/dm.

φ is Pitzer's osmotic coefficient. data/pitzer.csv has the constants of everyday salts at 25 °C from
May, Rowland, Hefter and Königsberger, J. Chem. Eng. Data 56, 5066 (2011), as pyEQL quotes them.
"""

import math
from functools import cache
from typing import NamedTuple

import numpy as np

from fickian import data
from fickian._base.constants import ROOM_TEMPERATURE
from fickian._base.numeric import excess, hypot
from fickian._base.provenance import Notice, Property, narrowed
from fickian._base.types import FloatArray, Values
from fickian.compounds.compound import Compound

SOURCE = "Pitzer's equation with the constants of May et al., doi:10.1021/je2009329"
_A_PHI, _B = 0.3915, 1.2  # in (kg/mol)^½
# Standard errors of ln Γ, by judgement: for each K from 25 °C in a strong solution, and for each
# factor of e past the molality that the constants cover.
_SIGMA_PER_KELVIN, _SIGMA_BEYOND = 0.002, 0.5
_FAR_KELVIN = 40.0
# Ionic strengths in mol/kg: below the first, salts of one charge type hardly differ.
_DILUTE, _STRENGTHS = 0.01, np.linspace(0, 6, 121) ** 2


class Salt(NamedTuple):
    """One row of the table."""

    cation_charge: float
    anion_charge: float
    beta0: float
    beta1: float
    beta2: float
    C_phi: float
    max_molality: float

    @property
    def charge_product(self) -> float:
        return -self.cation_charge * self.anion_charge

    def factor(self, ionic_strength: Values) -> Values:
        """Past the range of the constants it keeps its last value, as their parabola soon errs."""
        cations, anions, per_mole = _formula(int(self.cation_charge), int(self.anion_charge))
        m = np.minimum(ionic_strength / per_mole, self.max_molality)
        root = np.sqrt(m * per_mole)
        screening = root * (1.5 + _B * root) / (1 + _B * root) ** 2
        alpha1 = 1.4 if min(self.cation_charge, -self.anion_charge) > 1 else 2.0
        second = 2 * self.beta0 + sum(
            beta * np.exp(-alpha * root) * (2 - alpha * root / 2)
            for beta, alpha in ((self.beta1, alpha1), (self.beta2, 12.0))
        )
        third = 3 * math.sqrt(cations * anions) * self.C_phi
        virial = 2 * cations * anions / (cations + anions) * m * (second + m * third)
        factor: Values = 1 - self.charge_product * _A_PHI * screening + virial
        return factor


def salt_factor(cation: Compound, anion: Compound, molality: Values, T: Values) -> Property:
    """Γ at a molality in mol/kg. A salt without constants gets the mean of its charge type."""
    per_mole = _formula(cation.charge, anion.charge)[2]
    strength, name = molality * per_mole, f"{cation.name} with {anion.name}"
    if salt := _salts().get((cation.protonated().formula, anion.protonated().formula)):
        value, source = salt.factor(strength), SOURCE
        sigma: Values = _SIGMA_BEYOND * np.log1p(excess(molality / salt.max_molality, 1.0))
        beyond = f"the activity of {name} is extrapolated from {salt.max_molality:g} mol/kg"
        notice = Notice(beyond, molality > salt.max_molality)
    else:
        ln_mean, spread = _typical(-cation.charge * anion.charge)
        value = np.exp(np.interp(np.sqrt(strength), np.sqrt(_STRENGTHS), ln_mean))
        sigma, source = np.interp(strength, _STRENGTHS, spread), "typical of its charge type"
        notice = Notice(f"the activity of {name} is estimated from their charges")
    kelvin = np.abs(T - ROOM_TEMPERATURE)
    sigma = hypot(sigma, _SIGMA_PER_KELVIN * kelvin * np.tanh(np.sqrt(strength)))
    far = Notice(f"the activity of {name} is that at 25 °C", kelvin > _FAR_KELVIN)
    return Property(value, "", source, sigma, narrowed((notice, far), strength > _DILUTE))


def _formula(cation_charge: int, anion_charge: int) -> tuple[int, int, float]:
    """The cations and anions in a formula unit, and the ionic strength of 1 mol/kg."""
    common = math.gcd(cation_charge, anion_charge)
    cations, anions = -anion_charge // common, cation_charge // common
    return cations, anions, (cations * cation_charge**2 + anions * anion_charge**2) / 2


@cache
def _typical(charge_product: int) -> tuple[FloatArray, FloatArray]:
    """The mean and the spread of ln Γ over the salts of the nearest charge type."""
    nearest = min(charge_product, 4)
    peers = [salt for salt in _salts().values() if salt.charge_product == nearest]
    ln = np.log(np.array([salt.factor(_STRENGTHS) for salt in peers]))
    return ln.mean(axis=0), ln.std(axis=0, ddof=1) * charge_product / nearest


@cache
def _salts() -> dict[tuple[str, str], Salt]:
    return {
        (row["cation"], row["anion"]): Salt(*(float(row[name]) for name in Salt._fields))
        for row in data.read_csv("pitzer.csv")
    }
