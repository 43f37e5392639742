"""Published two-state laws for cold water, which IAPWS-95 does not reach.

Density and the nucleation of ice: Holten, Sengers and Anisimov, J. Phys. Chem. Ref. Data 43,
014101 (2014), the IAPWS guideline. Viscosity: Singh, Issenmann and Caupin, PNAS 114, 4312 (2017),
and Dehaoui, Issenmann and Caupin, PNAS (2015). The constants are as the waterEoS and iapws packages
quote them; Dehaoui's were recalled, and match the table there. T is in K and P in Pa.
"""

from functools import cache

import numpy as np
from scipy.optimize import brentq, minimize_scalar

from fickian._base.constants import ATMOSPHERE, BOLTZMANN
from fickian._base.types import Values

_T_LL, _DENSITY, _R = 228.2, 1081.6482, 461.523087
_P_UNIT = _DENSITY * _R * _T_LL
_OMEGA_0, _L_0, _K_0, _K_1, _K_2 = 0.5212269, 0.76317954, 0.072158686, -0.31569232, 5.2992608
# c, a, b and d of the background, Σ c·τ^a·π^b·exp(−d·π).
_BACKGROUND = np.array([
    (-8.1570681381655, 0, 0, 0), (1.2875032, 0, 1, 0), (7.0901673598012, 1, 0, 0),
    (-3.2779161e-2, -0.2555, 2.1051, -0.0016), (7.3703949e-1, 1.5762, 1.1422, 0.6894),
    (-2.1628622e-1, 1.64, 0.951, 0.013), (-5.1782479, 3.6385, 0, 0.0002),
    (4.2293517e-4, -0.3828, 3.6402, 0.0435), (2.3592109e-2, 1.6219, 2.076, 0.05),
    (4.3773754, 4.3287, -0.0016, 0.0004), (-2.996777e-3, 3.4763, 2.2769, 0.0528),
    (-9.6558018e-1, 5.1556, 0.0008, 0.0147), (3.7595286, -0.3593, 0.3706, 0.8584),
    (1.2632441, 5.0361, -0.3975, 0.9924), (2.8542697e-1, 2.9786, 2.973, 1.0041),
    (-8.5994947e-1, 6.2373, -0.318, 1.0961), (-3.2916153e-1, 4.046, 2.9805, 1.0228),
    (9.0019616e-2, 5.3558, 2.9265, 1.0303), (8.1149726e-2, 9.0157, 0.4456, 1.618),
    (-3.2788213, 1.2194, 0.1298, 0.5213),
]).T  # fmt: skip


def density(T: float, P: float) -> float:
    """In kg/m³, from the slope of the Gibbs energy."""
    share, step = _low_density_share(T, P), 1e4
    return 2 * step / (_gibbs(T, P + step, share) - _gibbs(T, P - step, share))


def viscosity(T: float, P: float) -> float:
    """In Pa·s. Singh's law rests on measurements down to 244 K and up to 300 MPa.

    At ambient pressure it falls up to a quarter short of Dehaoui's, which reach 239 K. We carry
    that shortfall over to each state with the same share of the low-density structure.
    """
    share = _low_density_share(T, P)
    return _singh(T, P, share) * np.interp(share, *_ambient_shortfall())


@cache
def _ambient_shortfall() -> tuple[np.ndarray, np.ndarray]:
    T = np.linspace(275, 235, 41)
    shares = np.array([_low_density_share(each, ATMOSPHERE) for each in T])
    dehaoui = 1.3788e-4 * (T / 225.66 - 1) ** -1.6438
    return shares, dehaoui / _singh(T, ATMOSPHERE, shares)


def _singh(T: Values, P: float, share: Values) -> Values:
    fragile, strong = (421.9 + 2.44e-30 * P / BOLTZMANN) / (T - 147.75), 2262 / T
    return 38.75e-6 * (T / 273.15) ** 0.5 * np.exp((1 - share) * fragile + share * strong)


def nucleation_temperature(P: float) -> float:
    """Below it ice forms at once, however clean the water. For P up to 198.9 MPa."""

    def miss(T: float) -> float:
        theta = T / 235.15
        return 0.1 + 228.27 * (1 - theta**6.243) + 15.724 * (1 - theta**79.81) - P / 1e6

    return brentq(miss, 170, 240)


def _low_density_share(T: float, P: float) -> float:
    """That of the denser of the two liquids, where both could exist."""
    search = {"bounds": (1e-6, 0.5), "options": {"xatol": 1e-9}}
    return minimize_scalar(lambda share: _gibbs(T, P, share), **search).x


def _gibbs(T: float, P: float, share: float) -> float:
    """In J/kg."""
    tau, p = T / _T_LL, P / _P_UNIT
    pi, t = p + 3e8 / _P_UNIT, tau - 1
    c, a, b, d = _BACKGROUND
    across = p - _K_2 * t
    root = np.sqrt((1 + _K_0 * _K_2 + _K_1 * across) ** 2 - 4 * _K_0 * _K_1 * _K_2 * across)
    field = _L_0 * np.hypot(1, _K_2) / (2 * _K_1 * _K_2)
    field *= 1 + _K_0 * _K_2 + _K_1 * (p + _K_2 * t) - root
    mixing = share * np.log(share) + (1 - share) * np.log(1 - share)
    mixing += share * field + (2 + _OMEGA_0 * p) * share * (1 - share)
    return _R * _T_LL * ((c * tau**a * pi**b * np.exp(-d * pi)).sum() + tau * mixing)
