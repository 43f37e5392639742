"""How pressure thickens a hot liquid, which is soft, by Lucas's corresponding states.

The equation is that of Reid, Prausnitz and Poling (1987), with the constants that chemicals quotes.
"""

import math

import numpy as np

from fickian._base.constants import ATMOSPHERE, GAS_CONSTANT
from fickian._base.numeric import excess, exp, log, polynomial
from fickian._base.types import Values
from fickian.compounds.compound import Compound
from fickian.compounds.volumes import mcgowan_volume
from fickian.media.liquids.everyday import fixed_points

#: The standard error of its change in ln viscosity, as a share of it, against reference fluids.
ERROR_SHARE = 0.16
# As shares of the critical temperature: it takes over from here, or from the hottest measurement
# under pressure, within this much.
_FROM, _HANDOVER = 0.62, 0.12
# For an unlisted critical point: Tc/Tb, Vc over McGowan's volume, and Pc·Vc/(R·Tc).
_TC_PER_TB, _VC_PER_VOLUME, _ZC = 1.45, 3.8, 0.26
_C = (-0.07921, 2.1616, -13.404, 44.1706, -84.8291, 96.1209, -59.8127, 15.6719)


class Lucas:
    """The law for one compound, whose normal boiling point is ``Tb``."""

    def __init__(self, compound: Compound, Tb: float, hottest_measured: float) -> None:
        _, _, Tc, Pc, _ = fixed_points(compound)
        self._Tc = Tc if Tc and Tc > Tb else _TC_PER_TB * Tb
        self._from = max(_FROM, hottest_measured / self._Tc)
        critical_volume = _VC_PER_VOLUME * float(mcgowan_volume(compound).value)
        self._Pc = Pc or _ZC * GAS_CONSTANT * self._Tc / critical_volume
        # ln(P/Pc) = slope·(1 − Tc/T) through the boiling point, which also gives Pitzer's ω.
        self._slope = math.log(self._Pc / ATMOSPHERE) / (self._Tc / Tb - 1)
        self._omega = max(3 / 7 * self._slope / math.log(10) - 1, 0.0)

    def weight(self, T: Values) -> Values:
        """From zero for a cool liquid, smoothly to one."""
        share: Values = np.clip((T / self._Tc - self._from) / _HANDOVER, 0, 1)
        return share * share * (3 - 2 * share)

    def change(self, T: Values, P: Values) -> Values:
        """ln of the viscosity at P over that at ambient or saturation pressure."""
        Tr = np.clip(T / self._Tc, _FROM, 1)
        start = np.maximum(exp(self._slope * (1 - 1 / Tr)), ATMOSPHERE / self._Pc)
        rise = excess(P / self._Pc, start)
        A = 0.9991 - 4.674e-4 / (1.0523 * Tr**-0.03877 - 1.0513)
        D = 0.3257 / (1.0039 - Tr**2.573) ** 0.2906 - 0.2086
        return log((1 + D * (rise / 2.118) ** A) / (1 + polynomial(_C, Tr) * self._omega * rise))
