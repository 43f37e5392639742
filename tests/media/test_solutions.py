import numpy as np
import pytest

from fickian.compounds.identify import identify
from fickian.errors import NotLiquidError
from fickian.media.amounts import amount_in
from fickian.media.medium import Medium
from fickian.media.mixing import mix
from fickian.media.text import read_medium

WATER = identify("water")


def viscosity(text, celsius=25.0):
    return read_medium(text).viscosity(celsius + 273.15, None)


@pytest.mark.parametrize(
    ("text", "celsius", "mPa_s", "within"),
    [
        ("seawater", 25, 0.959, 0.005),  # Sharqawy et al.
        ("1 M KCl", 25, 0.887, 0.01),  # Laliberté
        ("20 wt% NaCl", 25, 1.394, 0.015),
        # Handbook values, recalled.
        ("60 wt% sucrose", 20, 58.5, 0.08),
        ("40 wt% glucose", 20, 5.49, 0.06),
        ("30 wt% CaCl2", 20, 3.47, 0.05),
        ("20 wt% NaOH", 20, 4.62, 0.06),
        ("40 wt% H2SO4", 20, 2.69, 0.06),
        ("20 wt% NaCl", -10, 4.1, 0.12),
        # Estimates, against recalled measurements.
        ("1 M LiPF6 in EC:EMC 3:7 w/w", 25, 3.0, 0.3),
        ("1 M LiPF6 in PC", 25, 8.0, 0.3),
    ],
)
def test_viscosity(text, celsius, mPa_s, within):
    assert viscosity(text, celsius).value == pytest.approx(mPa_s / 1000, rel=within)


@pytest.mark.parametrize(
    ("text", "celsius", "density"),
    [("seawater", 25, 1023.6), ("20 wt% NaCl", 20, 1147.8), ("40 wt% sucrose", 20, 1176.5),
     ("40 wt% ethanol", 20, 935.2), ("80 wt% glycerol", 20, 1208.5)],
)  # fmt: skip
def test_density(text, celsius, density):
    """Sharqawy's value, and recalled handbook values."""
    medium = read_medium(text)
    assert medium.density(celsius + 273.15, None).value == pytest.approx(density, rel=2e-3)


def test_a_rare_salt_and_a_mixture_of_salts_follow_laliberte():
    from thermo.electrochem import Laliberte_viscosity

    cobalt = viscosity("20 wt% CoCl2", 30)
    assert cobalt.source.endswith("doi:10.1021/je8008123")
    assert cobalt.value == pytest.approx(
        Laliberte_viscosity(303.15, [0.2], ["7646-79-9"]), rel=0.01
    )
    brine = Laliberte_viscosity(303.15, [0.1, 0.08], ["7647-14-5", "10043-52-4"])
    assert viscosity("10 wt% NaCl + 8 wt% CaCl2", 30).value == pytest.approx(brine, rel=0.03)


@pytest.mark.parametrize(("solute", "solvent"), [("MgSO4", "water"), ("LiPF6", "PC")])
def test_the_effect_vanishes_with_the_solute_and_has_no_step(solute, solvent):
    medium = mix([(identify(solute), amount_in(np.linspace(0, 25, 501), "wt%"))], identify(solvent))
    ratio = medium.relative_viscosity(298.15)
    assert (ratio.value[0], ratio.sigma[0]) == (1, 0)
    assert not any(notice.where[0] for notice in ratio.notices)
    assert 0 < np.diff(np.log(ratio.value)).min() < np.diff(np.log(ratio.value)).max() < 0.02


def test_an_acid_runs_into_the_pure_liquid():
    acid = identify("HNO3")
    medium = mix([(acid, amount_in(np.array([20.0, 100.0]), "wt%"))], WATER)
    pure = Medium.pure(acid).pure_viscosity(0, 298.15, None).value
    assert medium.viscosity(298.15, None).value[1] == pytest.approx(pure)


def test_an_estimate_or_an_extrapolation_warns_and_is_less_sure():
    fitted, estimated = viscosity("10 wt% NaCl"), viscosity("10 wt% sodium tosylate")
    assert not fitted.notices
    assert "estimated" in estimated.notices[0].text
    assert estimated.sigma > 2 * fitted.sigma
    assert "extrapolated" in viscosity("50 wt% sucrose", 120).notices[-1].text


def test_base_and_ions():
    medium = read_medium("0.1 mol/kg MgCl2 in 20 mol% methanol")
    assert medium.dissolved == (identify("MgCl2"),)
    assert medium.base.shares == pytest.approx({WATER: 0.8, identify("methanol"): 0.2})
    assert medium.ions[identify("Cl-")] == pytest.approx(2 * medium.ions[identify("Mg2+")])
    assert medium.ionic_strength == pytest.approx(0.3)
    assert read_medium("1 mol/kg HCl").ionic_strength == pytest.approx(1)
    assert not read_medium("30 wt% sucrose").ions
    assert not read_medium("[bmim][BF4]").ions


@pytest.mark.parametrize(
    ("text", "celsius"),
    [("60 wt% sucrose", 20), ("75 wt% sucrose", 80), ("seawater", -1.5), ("20 wt% NaCl", -12),
     ("6 mol/kg NaCl", 25), ("8 M urea", 20), ("50 wt% KNO3", 60), ("10x PBS", 20),
     ("30 wt% CaCl2", -30)],
)  # fmt: skip
def test_liquids_pass_without_a_warning(text, celsius):
    assert read_medium(text).check_state(celsius + 273.15, None) == []


@pytest.mark.parametrize(
    ("text", "celsius", "cause"),
    [
        ("10 M NaCl", 25, "more sodium chloride than dissolves"),
        ("90 wt% sucrose", 21.5, "than dissolves"),
        ("50 wt% KNO3", 20, "than dissolves.* 20 °C"),
        ("0.1 M LiPF6 in hexane", 25, "than dissolves in hexane"),
        ("1 M NaCl in ethanol", 25, "than dissolves in ethanol"),
        ("seawater 400 g/kg", 25, "than dissolves"),
        ("seawater", -50, "frozen"),
        ("PBS", 37 - 273.15, "did you mean 37C"),
        ("88 wt% sorbitol", 0, "near a glass"),
        ("98 wt% sodium tosylate", 25, "not liquid"),
    ],
)
def test_refusals(text, celsius, cause):
    with pytest.raises(NotLiquidError, match=cause):
        read_medium(text).check_state(celsius + 273.15, None)


def test_a_second_liquid_lowers_the_freezing_point_too():
    notices = read_medium("0.1 M KCl in 50 wt% ethylene glycol").check_state(253.15, None)
    assert not any("supercooled" in notice.text for notice in notices)


def test_only_the_points_that_do_not_dissolve_are_refused():
    with pytest.raises(NotLiquidError) as error:
        read_medium("50 wt% KNO3").check_state(np.array([293.15, 343.15]), None)
    assert error.value.where.tolist() == [True, False]


def test_with_its_own_viscosity_a_supersaturated_solution_is_only_warned_of():
    notices = read_medium("80 wt% sucrose").check_state(293.15, None, True)
    assert "supersaturated" in notices[0].text
