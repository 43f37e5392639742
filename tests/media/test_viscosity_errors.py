import subprocess
import sys

import numpy as np
import pytest
from numpy.testing import assert_allclose

import fickian
from fickian.compounds.identify import identify
from fickian.media.liquid import liquid
from training.everyday_liquids import SOLVENTS

NMR_SOLVENTS = ("D2O", "CDCl3", "DMSO-d6", "CD3OD", "CD3CN", "acetone-d6", "C6D6", "CD2Cl2")


def viscosity(name, T):
    return liquid(identify(name)).viscosity(T)


def test_everyday_solvents_load_no_library_anywhere_in_their_range():
    script = f"""
import sys, numpy as np
from fickian.compounds.identify import identify
from fickian.media.liquid import liquid
for name in {(*SOLVENTS, *NMR_SOLVENTS)}:
    pure, T = liquid(identify(name)), np.linspace(240, 400, 30)
    T = T[pure.range.contains(T)]
    pure.viscosity(T), pure.viscosity_in_mixtures(T), pure.molar_volume(T)
    pure.range.check(T, None)
print({{"thermo", "chemicals", "pandas"}} & sys.modules.keys())
"""
    done = subprocess.run([sys.executable, "-c", script], capture_output=True, text=True)
    assert done.stdout.strip() == "set()", done.stderr


@pytest.mark.parametrize("name", [name for name in SOLVENTS if name != "carbon dioxide"])
def test_viscosity_falls_without_a_step_up_to_the_critical_point(name):
    pure, T = liquid(identify(name)), np.arange(260, 800, 0.1)
    steps = np.diff(np.log(pure.viscosity_in_mixtures(T[pure.range.is_molten(T)]).value))
    assert -0.08 < steps.min() <= steps.max() <= 0


@pytest.mark.parametrize("name", NMR_SOLVENTS)
def test_nmr_solvents_are_plain_liquids_at_room_temperature(name):
    assert liquid(identify(name)).range.check(298.15, None) == []


@pytest.mark.parametrize(("name", "T"), [("1-propanol", 530.0), ("chloroform", 530.0)])
def test_near_its_critical_point_any_liquid_has_about_a_twentieth_of_a_centipoise(name, T):
    assert 3e-5 < viscosity(name, T).value < 9e-5


def test_a_second_hand_value_says_so():
    listed = viscosity("ICI", 298.15)
    assert "compilation" in listed.source
    assert_allclose(listed.value, 2.6e-3, rtol=0.1)  # Diiodomethane, as recalled by a model.


def test_an_estimate_is_less_sure_for_a_viscous_liquid_and_in_the_cold():
    thin, viscous = viscosity("CCCCOCC(C)CCC", 300.0), viscosity("CCCC(O)CC(O)CC", 300.0)
    assert "estimated" in thin.source == viscous.source
    assert viscous.sigma > 2 * thin.sigma
    assert viscosity("CCCCOCC(C)CCC", 200.0).sigma > 1.5 * thin.sigma


@pytest.mark.parametrize(
    ("melt", "T"), [("ibuprofen", 355), ("sorbitol", 380), ("OCC1CCCN1c1ccc(cc1)[N+](=O)[O-]", 395)]
)
def test_a_glass_former_needs_the_users_viscosity(melt, T):
    with pytest.raises(fickian.MethodError, match=r"cannot be estimated.*--viscosity"):
        fickian.self_diffusion(melt, T)
    assert fickian.self_diffusion(melt, T, viscosity="50 mPa s").value > 0


def test_a_tables_curve_is_doubted_where_a_rigid_molecule_nears_its_glass():
    # o-Terphenyl has about 27 mPa·s at 60 °C and 4.3 at 100 °C, as recalled by a model.
    cold, hot = viscosity("o-terphenyl", 333.15), viscosity("o-terphenyl", 373.15)
    assert abs(np.log(cold.value / 27e-3)) < 1.645 * cold.sigma
    assert abs(np.log(hot.value / 4.3e-3)) < 0.1 > hot.sigma
    with pytest.raises(fickian.MethodError, match="cannot be estimated"):
        viscosity("o-terphenyl", 308.15)


@pytest.mark.parametrize("T", [195.0, 213.0, 246.0])
def test_cold_toluene(T):
    # The correlation of Santos and others (2006), as recalled by a model.
    inverse = 298.15 / T
    ln = np.polynomial.polynomial.polyval(inverse, (-5.2203, 8.964, -5.834, 2.089))
    assert_allclose(viscosity("toluene", T).value, 554.2e-6 * np.exp(ln), rtol=0.08)


def test_cold_ethylene_glycol():
    found = viscosity("ethylene glycol", np.array([263.15, 273.15])).value
    assert_allclose(found, [0.11, 0.057], rtol=0.05)  # As recalled by a model.


# In mPa·s and kg/m³ at 25 °C, as recalled by a model. The first and last are supercooled.
@pytest.mark.parametrize(
    ("name", "mPa_s", "density"),
    [
        ("EC", 2.55, 1338),
        ("DMC", 0.585, 1063),
        ("EMC", 0.65, 1006),
        ("DEC", 0.75, 969),
        ("FEC", 4.1, 1485),
        ("1,2-dimethoxyethane", 0.42, 861),
        ("DOL", 0.589, 1059),
        ("trimethyl phosphate", 2.0, 1210),
        ("sulfolane", 11.7, 1266),
    ],
)
def test_battery_solvents_alone_and_in_blends(name, mPa_s, density):
    pure = liquid(identify(name))
    for found in (pure.viscosity(298.15), pure.viscosity_in_mixtures(298.15)):
        assert_allclose(found.value, 1e-3 * mPa_s, rtol=0.04)
    assert_allclose(pure.compound.molar_mass / pure.molar_volume(298.15).value, density, rtol=0.01)


# μ(P)/μ(saturated) by CoolProp's reference correlations.
@pytest.mark.parametrize(
    ("name", "T", "P", "ratio"),
    [
        ("methanol", 462.0, 5e7, 1.629),
        ("benzene", 477.7, 1e8, 2.358),
        ("decane", 586.8, 2e7, 1.901),
        ("ammonia", 324.4, 5e7, 1.383),
    ],
)
def test_pressure_thickens_a_hot_liquid(name, T, P, ratio):
    pure = liquid(identify(name))
    found = pure.viscosity(T, P)
    assert abs(np.log(found.value / pure.viscosity(T).value / ratio)) < 1.645 * found.sigma < 0.4


@pytest.mark.parametrize("name", [name for name in SOLVENTS[1:] if name != "carbon dioxide"])
def test_pressure_never_thins_an_everyday_solvent(name):
    pure, T = liquid(identify(name)), np.arange(280.0, 800, 10)
    T = T[pure.range.is_molten(T)]
    low, high = (pure.viscosity_in_mixtures(T, P).value for P in (2e7, 1e8))
    assert (pure.viscosity_in_mixtures(T).value <= low).all()
    assert (low < high).all()


def test_a_liquid_that_pressure_may_freeze_says_so():
    # Benzene freezes at about 70 MPa at 25 °C, and hexane at 1 GPa, as recalled by a model.
    assert "may freeze" in fickian.self_diffusion("benzene", P="150 MPa").warnings[0]
    for name, P in (("benzene", "30 MPa"), ("hexane", "500 MPa")):
        assert "freeze" not in " ".join(fickian.self_diffusion(name, P=P).warnings)


def test_values_filed_under_a_solid_do_not_make_it_a_liquid():
    with pytest.raises(fickian.NotLiquidError):
        fickian.dilute("urea", "adenine")


def test_a_large_array_gets_the_values_of_its_points():
    T = np.linspace(200, 500, 50_000).reshape(2, -1)
    whole = viscosity("toluene", T).value
    for place in ((0, 0), (0, 16_384), (1, 24_999)):
        assert_allclose(whole[place], viscosity("toluene", float(T[place])).value, rtol=1e-12)
