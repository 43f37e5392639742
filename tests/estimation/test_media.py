"""Questions in buffers, brines and blends, and amounts in any measure."""

import json

import numpy as np
import pint
import pytest
from hypothesis import given
from hypothesis import strategies as st

import fickian

WATER, ETHANOL, SALT = 18.015, 46.069, 58.443  # g/mol


def D(solute, solvent, T=298.15, **options):
    return fickian.dilute(solute, solvent, T, **options).value


def close(value, rel):
    return pytest.approx(value, rel=rel, abs=0)


def test_a_large_solute_follows_the_inverse_viscosity():
    """Laliberté's model gives 1.394 mPa·s for 20 wt% NaCl, and water has 0.890."""
    ratio = D("beta-cyclodextrin", "20 wt% NaCl") / D("beta-cyclodextrin", "water")
    assert ratio == close(0.890 / 1.394, 0.05)


def test_a_small_solute_feels_less_of_the_viscosity_and_the_interval_widens():
    in_syrup, in_water = (fickian.dilute("oxygen", m) for m in ("50 wt% sucrose", "water"))
    thickening = in_syrup.inputs["viscosity"].value / in_water.inputs["viscosity"].value
    assert 1.3 / thickening < in_syrup.value / in_water.value < 0.5
    assert in_syrup.high / in_syrup.low > 1.5 * in_water.high / in_water.low


@pytest.mark.parametrize("solute", ["oxygen", "glucose", "Na+", "water", "protein 30 kDa"])
@pytest.mark.parametrize("base", ["water", "30 wt% ethanol"])
@pytest.mark.parametrize("additive", ["KCl", "sucrose"])
def test_the_law_returns_to_the_solvent_as_the_additive_vanishes(solute, base, additive):
    alone = fickian.dilute(solute, base)
    trace = fickian.dilute(solute, {base: None, additive: "1e-9 mol/L"})
    assert (trace.value, trace.high) == close((alone.value, alone.high), 1e-3)


@given(st.floats(0.01, 0.95))
def test_a_blend_has_one_D_in_any_measure(w):
    x = w / ETHANOL / (w / ETHANOL + (1 - w) / WATER)
    in_moles = D("caffeine", {"water": 1 - x, "ethanol": x})
    for medium in (
        f"{100 * w:.8f} wt% ethanol",
        {"water": None, "ethanol": f"{1000 * w} g/kg"},
        {"water": None, "ethanol": f"{w / ETHANOL / (1 - w) * 1000} mol/kg"},
        {"water": f"{100 - 100 * w} wt%", "ethanol": f"{100 * w} wt%"},
    ):
        assert D("caffeine", medium) == close(in_moles, 1e-3)


@given(st.floats(0.001, 5.5))
def test_a_brine_has_one_D_in_any_measure(molality):
    x, w = molality / (molality + 1000 / WATER), molality * SALT / (1000 + molality * SALT)
    in_moles = D("glucose", {"NaCl": x, "water": 1 - x})
    for medium in (f"{molality:.8f} mol/kg NaCl", f"{100 * w:.8f} wt% NaCl"):
        assert D("glucose", medium) == close(in_moles, 1e-3)


def test_with_takes_any_measure_and_says_how_it_took_a_bare_percentage(run):
    def answer(amount):
        return json.loads(
            run("dilute", "phenol", "water", "--with", "ethanol", amount, "--json")[1]
        )

    by_mass, bare = answer("500g/kg"), answer("50%")
    assert by_mass["inputs"]["x_ethanol"]["value"] == pytest.approx(0.281, abs=1e-3)
    assert "50 wt% ethanol" in by_mass["title"]
    assert bare["inputs"]["x_ethanol"]["value"] == pytest.approx(0.5)
    assert any("mol %" in text for text in bare["warnings"])
    assert not answer("50mol%")["warnings"]


@pytest.mark.parametrize(
    "amount",
    [
        {"concentration": "1 mol/kg"},
        {"concentration": (1.0, "mol/kg")},
        {"concentration": pint.Quantity(1000.0, "mmol/kg")},
        {"x": "1mol/kg"},
        {"x": f"{100 * SALT / (1000 + SALT)} wt%"},
    ],
)
def test_mutual_takes_a_concentration(amount):
    assert fickian.mutual("NaCl", "water", **amount).x == close(1 / (1 + 1000 / WATER), 1e-4)


@pytest.mark.parametrize("text", ["0:2:3 mol/kg", "0mol/kg:2mol/kg:3", "0:2 mol/kg:3"])
def test_a_range_of_concentrations(text):
    estimate = fickian.mutual("KCl", "water", concentration=text)
    assert list(estimate.inputs["concentration"].value) == [0, 1, 2]


@pytest.mark.parametrize(
    ("amount", "message"),
    [
        ({"concentration": 0.5}, "needs its unit"),
        ({"concentration": "5%"}, "ambiguous"),
        ({"concentration": "1 furlong"}, "not a unit"),
        ({"concentration": "1 M", "x": 0.01}, "once"),
        ({}, "once"),
    ],
)
def test_an_unclear_amount_is_refused(amount, message):
    with pytest.raises(fickian.InputError, match=message):
        fickian.mutual("NaCl", "water", **amount)


@pytest.mark.parametrize(
    ("salt", "medium", "ion"),
    [
        ("KCl", "0.5 M NaCl", "K+"),
        ("NaI", "0.5 M NaCl", "I-"),
        ("LiBr", "0.5 M NaCl", "Br-"),
        ("NaCl", "PBS", "Cl-"),
        ("HCl", "1 M KCl", "H+"),
    ],
)
def test_in_an_electrolyte_a_salt_diffuses_as_one_ion(salt, medium, ion):
    as_salt, as_ion = fickian.dilute(salt, medium), fickian.dilute(ion, medium)
    assert (as_salt.value, as_salt.species) == (as_ion.value, as_ion.species)
    assert any("diffuse apart" in text for text in as_salt.warnings)


def test_without_an_electrolyte_a_salt_stays_whole():
    assert "together" in fickian.dilute("KCl", "10 wt% sucrose").species


def test_an_acid_in_a_buffer_is_answered_as_written_with_a_warning():
    assert any("as written" in text for text in fickian.dilute("ibuprofen", "PBS").warnings)
    assert not fickian.dilute("glucose", "PBS").warnings


def test_a_published_method_takes_the_viscosity_of_the_whole_medium():
    """Wilke and Chang's D is inversely proportional to it."""
    brine, water = (
        fickian.dilute("phenol", m, method="wilke-chang") for m in ("3 M NaCl", "water")
    )
    thickening = brine.inputs["viscosity"].value / water.inputs["viscosity"].value
    assert thickening > 1.25
    assert brine.value * thickening == close(water.value, 1e-9)
    assert "wilke-chang" in fickian.compare("phenol", "3 M NaCl").estimates


def test_numbered_inputs_follow_the_order_of_the_components():
    medium = {"NaCl": 0.01, "water": 0.89, "ethanol": 0.1}
    inputs = fickian.dilute("phenol", medium).inputs
    assert inputs["viscosity_2"].value == close(0.890e-3, 0.01)
    assert inputs["viscosity_3"].value == close(1.08e-3, 0.03)
    assert {"viscosity_1", "dilute_1", "dilute_2", "dilute_3"} <= inputs.keys()


def test_the_users_viscosity_acts_in_a_medium():
    ours = fickian.dilute("sucrose", "PBS")
    doubled = D("sucrose", "PBS", viscosity=2 * ours.inputs["viscosity"].value)
    assert doubled == close(ours.value / 2, 0.05)


def test_arrays_of_amounts_and_temperatures_equal_their_points():
    T, c = np.array([283.15, 298.15, 333.15]), np.array([0.0, 1.0, 3.0])
    together = D("Ca+2", {"water": None, "NaCl": (c, "mol/L")}, T)
    singly = [D("Ca+2", {"water": None, "NaCl": f"{m} M"}, t) for t, m in zip(T, c, strict=True)]
    assert together == close(singly, 1e-6)


def test_an_error_names_its_field():
    asked = {"solute": "glucose", "solvent": "PBS", "T": "25C"}
    for field, bad in {"solute": "glucoze", "solvent": "50% ethanol", "T": "warm"}.items():
        with pytest.raises(fickian.FickianError) as caught:
            fickian.dilute(**asked | {field: bad})
        assert caught.value.field == field


def test_amounts_and_temperatures_broadcast():
    molarities, T = [[0.1], [1.0]], [290.0, 300.0, 310.0]
    trace = D("glucose", {"water": None, "NaCl": (molarities, "mol/L")}, T)
    salt = fickian.mutual("NaCl", "water", T=T, concentration=(molarities, "mol/L")).value
    assert trace[1, 2] == close(D("glucose", "1 M NaCl", 310.0), 1e-6)
    one = fickian.mutual("NaCl", "water", T=300.0, concentration="0.1 M").value
    assert salt[0, 1] == close(one, 1e-6)


@pytest.mark.parametrize("medium", ["PBS + 1 mM DTT", "50 mM acetate pH 4.5"])
def test_a_trace_of_a_second_liquid_brings_no_warning_and_no_refusal(medium):
    assert fickian.dilute("glucose", medium).warnings == fickian.dilute("glucose", "PBS").warnings
    assert 0.85 < D("H+", medium) / D("H+", "water") < 1


def test_a_bare_ppm_stays_a_mole_fraction_and_says_so():
    answer = fickian.mutual("ethanol", "water", "500 ppm")
    assert answer.x == pytest.approx(5e-4)
    assert any("by moles" in warning for warning in answer.warnings)


def test_a_salts_answer_shows_its_amount_and_which_inputs_do_not_count():
    answer = fickian.mutual("NaCl", "water", concentration="0.5 M")
    assert "0.5 mol/L sodium chloride in water" in answer.title
    assert "does not enter D" in answer.inputs["viscosity_1"].source
    other = fickian.mutual("NaCl", "water", concentration="0.5 M", inputs={"viscosity_1": 5.0})
    assert other.value == answer.value
