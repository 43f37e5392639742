import numpy as np
import pytest
from chemicals.iapws import iapws95_Psat, iapws95_rho
from chemicals.viscosity import mu_IAPWS
from numpy.testing import assert_allclose

from fickian import MethodError, NotLiquidError
from fickian.compounds.identify import identify
from fickian.media.liquid import liquid

WATER, HEAVY_WATER, CO2 = (liquid(identify(name)) for name in ("water", "D2O", "CO2"))


def density(pure, T, P):
    return pure.compound.molar_mass / pure.molar_volume(T, P).value


def warnings(pure, T, P):
    return " ".join(notice.text for notice in pure.range.check(T, P))


@pytest.mark.parametrize("T", [274.0, 298.15, 350.0, 374.0, 450.0, 600.0])
@pytest.mark.parametrize("P", [None, 2e7, 1e8, 4e8])
def test_water_follows_another_implementation_of_iapws(T, P):
    expected = iapws95_rho(T, P or max(101325.0, 1.001 * iapws95_Psat(T)))
    assert_allclose(density(WATER, T, P), expected, rtol=1e-3)
    assert_allclose(WATER.viscosity(T, P).value, mu_IAPWS(T, expected), rtol=3e-3)


# Measured by Dehaoui and others (2015), and under pressure by Singh and others (2017).
@pytest.mark.parametrize(
    ("T", "P", "mPa_s"),
    [
        (239.15, None, 14.22),
        (249.15, None, 5.775),
        (263.15, None, 2.663),
        (252.8, 5e7, 3.705),
        (245.3, 1.25e8, 4.59),
    ],
)
def test_supercooled_water(T, P, mPa_s):
    assert_allclose(WATER.viscosity(T, P).value, 1e-3 * mPa_s, rtol=0.06)
    assert "supercooled" in warnings(WATER, T, P)


def test_the_error_covers_the_coldest_and_most_compressed_of_singhs_points():
    found = WATER.viscosity(244.3, 2.975e8)
    assert abs(np.log(found.value / 4.882e-3)) < 2 * found.sigma < 0.1


def test_the_density_of_supercooled_water_matches_the_guidelines_check_value():
    assert_allclose(density(WATER, 235.15, None), 968.1, rtol=1e-3)


@pytest.mark.parametrize("pure", [WATER, HEAVY_WATER])
def test_water_has_no_step_in_temperature_or_pressure(pure):
    T = np.linspace(243, 640, 4000)
    for P in (None, 3e7, 3e8):
        steps = np.diff(np.log(pure.viscosity(T, P).value))
        assert -0.02 < steps.min() <= steps.max() < 0
    assert_allclose(pure.viscosity(T, 101400.0).value, pure.viscosity(T).value, rtol=1e-5)


def test_pressure_moves_the_melting_point_and_the_limit_of_supercooling():
    assert warnings(WATER, 255.0, 2e8) == ""  # Ice Ih melts at 252 K there.
    assert "supercooled" in warnings(WATER, 290.0, 1e9)  # Ice VI melts at 301 K.
    assert "supercooled" in warnings(WATER, 205.0, 3e8)
    assert "extrapolated" in WATER.viscosity(205.0, 3e8).notices[0].text
    for T, P in ((230.0, None), (220.0, 5e7), (190.0, 3e8), (240.0, 8e8)):
        with pytest.raises(NotLiquidError):
            WATER.range.check(T, P)


# From the NIST WebBook, as recalled by a model.
@pytest.mark.parametrize(
    ("T", "P", "kg_m3", "uPa_s"),
    [(313.15, 1e7, 628.6, 47.8), (313.15, 2e7, 839.8, 78.3), (333.15, 1e7, 290.0, 23.8)],
)
def test_dense_carbon_dioxide(T, P, kg_m3, uPa_s):
    assert_allclose(density(CO2, T, P), kg_m3, rtol=0.005)
    assert_allclose(CO2.viscosity(T, P).value, 1e-6 * uPa_s, rtol=0.05)


@pytest.mark.parametrize(("T", "P"), [(313.15, None), (298.15, 101325.0), (290, 4e6), (350, 6e6)])
def test_carbon_dioxide_as_a_gas_is_refused(T, P):
    with pytest.raises(NotLiquidError, match="is a gas"):
        CO2.range.check(float(T), P)


def test_only_the_points_at_fault_are_refused():
    with pytest.raises(NotLiquidError) as raised:
        CO2.range.check(313.15, np.array([1e5, 1.5e7]))
    assert raised.value.where.tolist() == [True, False]
    with pytest.raises(MethodError, match="1000 bar"):
        CO2.viscosity(313.15, 2e8)
