"""Fit water, heavy water and carbon dioxide to their reference formulations, through CoolProp."""

from collections.abc import Callable
from typing import Any, NamedTuple

import numpy as np
from numpy.polynomial import Polynomial
from scipy.optimize import brentq

from fickian._base.constants import ATMOSPHERE
from fickian.compounds.constants import constants
from fickian.compounds.identify import from_smiles
from fickian.media.liquids import carbon_dioxide, water
from fickian.media.liquids.curves import MARGIN
from fickian.media.liquids.pressure import HIGHEST
from fickian.media.liquids.reference import Surface
from fickian.media.liquids.state import supercooling_limit
from training import supercooled_water
from training.measurements import write_constants

_COLDEST = 200.0  # K
# Light water passes from the two-state laws to IAPWS over these ranges, in K and in Pa.
_FADE_T, _FADE_P = (248.0, 268.0), (4e8, 5e8)
_ORDINARY_TO, _ORDINARY_DEGREE = 375.0, 5


class Isotopologue(NamedTuple):
    """Cold heavy water is like light water ``shift`` K colder, with its mass scaled."""

    fluid: str
    shift: float
    mass_ratio: float
    viscosity_source: str
    density_source: str


_WATERS = {
    "O": Isotopologue("Water", 0.0, 1.0, "IAPWS 2008", "IAPWS-95"),
    "[2H]O[2H]": Isotopologue("HeavyWater", 6.5, 1.1117, "IAPWS 2020", "IAPWS 2017"),
}


class Fluid:
    """CoolProp's equation of state and viscosity, on the dense side of the vapour pressure."""

    def __init__(self, name: str) -> None:
        import CoolProp  # It takes seconds.

        self._keys, self._state = CoolProp, CoolProp.AbstractState("HEOS", name)
        self.Tc, self.critical_density = self._state.T_critical(), self._state.rhomass_critical()
        self.triple_point = self._state.Ttriple()

    def boundary(self, T: float) -> float:
        """The vapour pressure, carried on above the critical point at the critical density."""
        self._state.unspecify_phase()
        if self.Tc > T:
            self._state.update(self._keys.QT_INPUTS, 0, max(T, self.triple_point))
        else:
            self._state.update(self._keys.DmassT_INPUTS, self.critical_density, T)
        return self._state.p()

    def ln_properties(self, T: float, P: float) -> np.ndarray:
        """Of viscosity and density."""
        state, keys = self._state, self._keys
        least = 1e-3
        if self.Tc > T:
            self.boundary(T)
            least = state.rhomass() * (0.97 if self.triple_point + 10 > T else 1 - 1e-6)
        state.specify_phase(keys.iphase_liquid)

        def miss(density: float) -> float:
            state.update(keys.DmassT_INPUTS, density, T)
            return state.p() - P

        miss(brentq(miss, least, 1450.0))
        return np.log([state.viscosity(), state.rhomass()])

    def melting_line(self, pressures: np.ndarray) -> dict[str, Any]:
        melting = [self._state.melting_line(self._keys.iT, self._keys.iP, P) for P in pressures]
        return {"melting_P_Pa": pressures, "melting_T_K": melting}


def _tables(
    T: np.ndarray,
    above: np.ndarray,
    boundary: np.ndarray,
    ln_properties: Callable[[float, float], np.ndarray],
) -> dict[str, Any]:
    """The constants of a ``Surface``."""
    rows = zip(T, boundary, strict=True)
    ln = np.array([[ln_properties(t, start + step) for step in above] for t, start in rows])
    return {
        "T_K": T,
        "P_above_boundary_Pa": above,
        "boundary_Pa": boundary,
        "ln_viscosity": ln[..., 0].round(4),
        "ln_density": ln[..., 1].round(5),
    }


def _fade(x: float, start: float, end: float) -> float:
    """Smoothly from one at the start to zero at the end."""
    share = np.clip((end - x) / (end - start), 0, 1)
    return share * share * (3 - 2 * share)


def _cold_or_compressed(kind: Isotopologue, fluid: Fluid) -> Callable[[float, float], np.ndarray]:
    def ln_properties(T: float, P: float) -> np.ndarray:
        light = T - kind.shift
        weight, ln = _fade(light, *_FADE_T) * _fade(P, *_FADE_P), np.zeros(2)
        if weight > 0:
            two_state = supercooled_water.viscosity(light, P), supercooled_water.density(light, P)
            ln += weight * (np.log(two_state) + np.log(kind.mass_ratio) * np.array([0.5, 1.0]))
        if weight < 1:  # Colder than this, and over 400 MPa, water is refused.
            ln += (1 - weight) * fluid.ln_properties(max(T, _FADE_T[0] + kind.shift), P)
        return ln

    return ln_properties


def _coldest(kind: Isotopologue, fluid: Fluid) -> list[np.ndarray]:
    """Pressures, and the lowest temperature that we answer at each."""
    low, high = np.linspace(ATMOSPHERE, 1.9e8, 12), np.linspace(_FADE_P[1], HIGHEST, 6)
    nucleation = np.maximum(list(map(supercooled_water.nucleation_temperature, low)), _COLDEST)
    melting = fluid.melting_line(high)["melting_T_K"]
    beyond = np.maximum(list(map(supercooling_limit, melting)), _FADE_T[0] + kind.shift)
    temperatures = [*(nucleation + kind.shift), _COLDEST + kind.shift, *beyond]
    return [np.array([*low, _FADE_P[0], *high]), np.round(temperatures, 1)]


def write_water(smiles: str) -> None:
    kind, name, fixed_points = _WATERS[smiles], water.FILES[smiles], constants(from_smiles(smiles))
    fluid = Fluid(kind.fluid)
    ln_properties = _cold_or_compressed(kind, fluid)

    def ambient(T: float) -> float:
        return max(fluid.boundary(T), ATMOSPHERE)

    cold = np.arange(_COLDEST, 290, 2.5) + kind.shift
    near_critical = fluid.Tc - np.geomspace(45, 0.2, 12)
    T = np.r_[cold, np.geomspace(cold[-1] + 3, 590, 40), near_critical].round(2)
    above = 1e6 * np.r_[0, np.geomspace(0.1, 14, 9).round(2), 20:200:10, 200:500:25, 500:1001:100]
    surface = _tables(T, above, np.array(list(map(ambient, T))), ln_properties)
    melting_pressures = np.r_[1e6, 2.5e7:2.1e8:2.5e7, 2.1e8, 2.5e8 : HIGHEST + 1 : 5e7]
    write_constants(f"{name}_surface", surface | fluid.melting_line(melting_pressures))

    Tm = fixed_points.melting_point
    ordinary = np.linspace(Tm - MARGIN, _ORDINARY_TO, 105)
    viscosity, density = np.exp([ln_properties(t, ambient(t)) for t in ordinary]).T
    fits = {
        name: Polynomial.fit(ordinary - Tm, values, _ORDINARY_DEGREE, w=1 / values).convert().coef
        for name, values in (("fluidity", 1 / viscosity), ("density", density))
    }
    two_state = "Holten (2014), Dehaoui (2015), Singh (2017) and their co-workers"
    sources = {
        "viscosity": f"our fit to {kind.viscosity_source}",
        "density": f"our fit to {kind.density_source}",
        "wide": f"our fit to IAPWS and, when supercooled, to {two_state}",
    }
    limits = {"ordinary_K": ordinary[[0, -1]], "coldest": _coldest(kind, fluid)}
    write_constants(name, {"fixed_points": fixed_points, "sources": sources} | limits | fits)
    tested = np.random.default_rng(0).uniform((275, 1e5), (600, 3e8), (300, 2))
    _report(name, Surface(surface), ln_properties, tested)


def write_carbon_dioxide() -> None:
    fluid = Fluid("CO2")
    liquid = fluid.Tc - np.linspace((fluid.Tc - fluid.triple_point) ** 0.5, 0.3, 22) ** 2
    T = np.r_[liquid, fluid.Tc + np.linspace(0.3, 13.1, 26) ** 2].round(3)
    above = 1e8 * np.r_[-(np.linspace(0.58, 0.02, 22) ** 3), 0, np.linspace(0.02, 1, 36) ** 3]
    boundary = np.array(list(map(fluid.boundary, T)))

    def ln_properties(T: float, P: float) -> np.ndarray:
        return fluid.ln_properties(T, max(P, fluid.boundary(T) if fluid.Tc > T else ATMOSPHERE))

    surface = _tables(T, above.round(), boundary, ln_properties)
    critical = {"critical_T_K": fluid.Tc, "ln_critical_density": np.log(fluid.critical_density)}
    melting = fluid.melting_line(np.linspace(5.2e5, carbon_dioxide.HIGHEST, 6))
    write_constants("carbon_dioxide_surface", surface | critical | melting)
    tested = np.random.default_rng(0).uniform((275, 8e6), (373, 4e7), (300, 2))
    _report("carbon_dioxide", Surface(surface), ln_properties, tested)


def _report(
    name: str,
    surface: Surface,
    ln_properties: Callable[[float, float], np.ndarray],
    tested: np.ndarray,
) -> None:
    T, P = tested.T
    P = np.where(T > 400, P + surface.boundary(T), P)  # Hot water boils below that.
    ours = [surface.ln(quantity, T, P - surface.boundary(T)) for quantity in surface.tables]
    errors = 100 * np.abs(np.transpose(ours) - list(map(ln_properties, T, P))).max(axis=0)
    print(f"{name}: within {errors[0]:.2f} % in viscosity, {errors[1]:.2f} % in density")


def main() -> None:
    for smiles in _WATERS:
        write_water(smiles)
    write_carbon_dioxide()


if __name__ == "__main__":
    main()
