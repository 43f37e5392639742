"""Seawater after Sharqawy, Lienhard and Zubair, Desalin. Water Treat. 16, 354 (2010).

The equations hold from 0 to 180 °C and to 150 g/kg, within 1.5 % for the viscosity and 0.1 % for
the density. Their constants were checked against the authors' program.
"""

from typing import NamedTuple

from fickian._base.constants import ZERO_CELSIUS
from fickian._base.numeric import excess, log, polynomial
from fickian._base.types import Values
from fickian.media.solutions.curves import crowding

SOURCE = "Sharqawy's equation for seawater, doi:10.5004/dwt.2010.1079"
#: Grams in a kg of artificial seawater (Kester et al. 1967; recalled, not checked), by SMILES.
SALTS = {
    "[Cl-].[Na+]": 23.926,
    "[Cl-].[Cl-].[Mg+2]": 5.072,
    "O=S(=O)([O-])[O-].[Na+].[Na+]": 4.008,
    "[Ca+2].[Cl-].[Cl-]": 1.146,
    "[Cl-].[K+]": 0.677,
    "O=C([O-])O.[Na+]": 0.196,
}
SHARES = {smiles: grams / sum(SALTS.values()) for smiles, grams in SALTS.items()}
MOST_SALINE = 0.15
_A = (1.5409136040, 1.9981117208e-2, -9.5203865864e-5)
_B = (7.9739318223, -7.5614568881e-2, 4.7237011074e-4)
_WATER = (9.9992293295e2, 2.0341179217e-2, -6.1624591598e-3, 2.2614664708e-5, -4.6570659168e-8)
_SALT = (8.0200240891e2, -2.0005183488, 1.6771024982e-2, -3.0600536746e-5)
_SALT_SQUARED = -1.6132224742e-5


class SeaCurve(NamedTuple):
    """Sea salt as one solute, with the attributes and in the units of a ``Curve``."""

    is_viscosity: bool
    sigma: float
    source: str = SOURCE
    w_max: float = MOST_SALINE
    T_min: float = ZERO_CELSIUS
    T_max: float = ZERO_CELSIUS + 180

    def at(self, w: Values, T: Values) -> Values:
        S = w - excess(w, MOST_SALINE) + 1e-9
        t = T - excess(T, self.T_max) - ZERO_CELSIUS
        if self.is_viscosity:
            return log(1 + polynomial(_A, t) * S + polynomial(_B, t) * S * S) / (S * crowding(S))
        water = polynomial(_WATER, t)
        density = water + S * polynomial(_SALT, t) + _SALT_SQUARED * (S * t) ** 2
        return 1000 * (1 / density - (1 - S) / water) / S

    def kelvin_beyond(self, T: Values) -> Values:
        return excess(self.T_min - 5, T) + excess(T, self.T_max)


VISCOSITY, VOLUME = SeaCurve(True, 0.15), SeaCurve(False, 0.01)
