import json

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from numpy.testing import assert_allclose

import fickian
from fickian import InputError, MethodError, NotLiquidError

X = np.linspace(0, 1, 11)
MISCIBLE = ["ethanol", "acetone", "toluene", "chloroform", "ethyl acetate", "1-butanol"]
PAIRS = st.lists(st.sampled_from(MISCIBLE), min_size=2, max_size=2, unique=True) | st.sampled_from(
    [
        ["water", other]
        for other in ("ethanol", "glycerol", "DMSO", "acetonitrile", "1-propanol", "THF")
    ]
)


@given(PAIRS, st.floats(293, 320))
def test_mutual_meets_dilute_at_both_ends_in_either_order(pair, T):
    found = fickian.mutual(*pair, X, T)
    ends = [fickian.dilute(*pair, T), fickian.dilute(*pair[::-1], T)]
    assert_allclose(found.value[[0, -1]], [end.value for end in ends], rtol=1e-7)
    assert_allclose(found.high[[0, -1]], [end.high for end in ends], rtol=1e-6)
    assert_allclose(fickian.mutual(*pair[::-1], 1 - X, T).value, found.value, rtol=1e-6)
    assert np.all(found.low > 0)


def test_ethanol_and_water_have_their_minimum(run):
    points = json.loads(run("mutual", "ethanol", "water", "-x", "0:1:51", "--json")[1])
    lowest = min(points, key=lambda point: point["D_pred_m2_s"])
    assert 0.2 <= lowest["x_solute"] <= 0.4
    assert_allclose(lowest["D_pred_m2_s"], 0.38e-9, rtol=0.25)


@pytest.mark.parametrize(
    "pair", [("hexane", "water"), ("water", "toluene"), ("CO2", "water"), ("1-octanol", "water")]
)
def test_a_split_is_refused(pair):
    with pytest.raises(NotLiquidError, match="splits"):
        fickian.mutual(*pair, 0.5)


@pytest.mark.parametrize(
    ("solute", "solvent", "x"),
    [
        ("sucrose", "water", 0.005),
        ("biphenyl", "benzene", 0.1),
        ("CO2", "water", 3e-4),
        ("NaCl", "water", 1e-3),
    ],
)
def test_solids_and_gases_on_the_solvents_side(solute, solvent, x):
    assert (
        0.7 < fickian.mutual(solute, solvent, x).value / fickian.dilute(solute, solvent).value < 1.1
    )
    with pytest.raises(fickian.FickianError):
        fickian.mutual(solute, solvent, 0.7)


@pytest.mark.parametrize("solvent", ["tert-butanol", "1-propanol", "THF", "3-picoline", "glycerol"])
def test_a_split_that_only_unifac_foresees_is_answered(solvent):
    assert np.all(fickian.mutual(solvent, "water", X).low > 1e-12)


def test_a_viscous_cosolvent_leaves_a_large_solute_surer_than_a_gas():
    sugar, gas, plain = (
        fickian.dilute(*pair, method="predicted")
        for pair in (
            ("sucrose", "50 wt% glycerol"),
            ("O2", "50 wt% glycerol"),
            ("sucrose", "water"),
        )
    )
    assert plain.high / plain.low < sugar.high / sugar.low < gas.high / gas.low


@pytest.mark.parametrize("pair", [("acetic acid", "water"), ("water", "ethanol")])
def test_a_textbook_pair_is_not_called_unfamiliar(pair):
    assert not fickian.dilute(*pair, method="predicted").warnings


def test_the_users_inputs_may_be_ranges_and_their_units_are_checked():
    own = {"dilute_12": 2e-9, "dilute_21": 2e-9, "margules_12": "0:1:2", "margules_21": [0, 1]}
    found = fickian.mutual("acetone", "benzene", 0.3, method="vignes", inputs=own)
    assert_allclose(found.value, [2e-9, 1.16e-9], rtol=1e-6)
    assert "unit" in fickian.mutual("ethanol", "water", 0.3, viscosity=2.3).warnings[0]
    with pytest.raises(InputError, match="m²/s"):
        fickian.mutual("ethanol", "water", 0.3, inputs={"dilute_12": 1.2})


def test_missing_parameters_never_mean_a_silently_ideal_mixture():
    assert "ideal" in " ".join(fickian.mutual("furfuryl alcohol", "water", 0.2).warnings)
    with pytest.raises(MethodError, match="UNIFAC"):
        fickian.mutual("furfuryl alcohol", "water", 0.2, method="vignes")
    with pytest.raises(MethodError, match="nrtl_21"):
        fickian.mutual("acetone", "benzene", 0.2, inputs={"nrtl_12": 1})


@pytest.mark.parametrize(
    "model",
    [
        {"thermodynamic_factor": 0.58},
        {"margules_12": 1, "margules_21": 1},
        {"nrtl_12": 0.5, "nrtl_21": 0.5, "nrtl_alpha": 0},
        {"ln_gamma": lambda x, T: x[..., ::-1] ** 2},
    ],
)
def test_the_users_own_activity_model(model):
    own = {"dilute_12": 2e-9, "dilute_21": 2e-9, **model}
    assert_allclose(
        fickian.mutual("acetone", "benzene", 0.3, method="vignes", inputs=own).value,
        1.16e-9,
        rtol=1e-6,
    )


def test_a_split_by_the_users_model_is_refused():
    with pytest.raises(NotLiquidError, match="Margules"):
        fickian.mutual("acetone", "benzene", 0.5, inputs={"margules_12": 3, "margules_21": 3})


@pytest.mark.parametrize(
    "method",
    ["vignes", "leffler-cullinan", "darken", "moggridge", "hartley-crank", "bearman", "wirth"],
)
def test_named_methods_on_wirths_nearly_ideal_pair(method):
    assert_allclose(
        fickian.mutual("benzene", "CCl4", 0.7656, method=method).value, 1.755e-9, rtol=0.15
    )


@pytest.mark.parametrize(
    ("solute", "mixture", "D", "within"),
    [
        ("benzene", {"CCl4": 0.477, "benzene": 0.523}, 1.76, 0.02),
        ("chloroform", {"chloroform": 0.5, "CCl4": 0.5}, 2.02, 0.03),
        ("CCl4", {"MEK": 0.25, "CCl4": 0.75}, 1.55, 0.1),
        ("acetic acid", {"CCl4": 0.99899, "acetic acid": 0.00101}, 1.80, 0.07),
        ("chloroform", {"chloroform": 0.56, "ether": 0.44}, 2.65, 0.15),
        ("ether", {"CCl4": 0.5, "ether": 0.2505, "chloroform": 0.2495}, 2.81, 0.06),
    ],
)
def test_wirths_six_systems_against_his_tracers(solute, mixture, D, within):
    assert_allclose(fickian.tracer(solute, mixture, method="wirth").value, 1e-9 * D, rtol=within)


def test_wirth_says_what_is_ours_and_takes_other_systems():
    assert (
        "Wirth gives none"
        in fickian.mutual("MEK", "CCl4", 0.3, method="wirth").inputs["friction_A"].source
    )
    own = {"reactions": "2A = A2: 5.62", "species_diffusion": "2e-9,1.5e-9,1e-9"}
    assert_allclose(
        fickian.mutual("ethanol", "hexane", 0.3, method="wirth", inputs=own).value,
        1.304e-9,
        rtol=1e-5,
    )
    with pytest.raises(MethodError, match="reactions"):
        fickian.mutual("ethanol", "hexane", 0.3, method="wirth")


def test_tracers_and_mixed_solvents_meet_their_ends():
    tracers = fickian.tracer("ethanol", {"ethanol": X, "water": 1 - X}).value
    ends = [fickian.dilute("ethanol", solvent).value for solvent in ("water", "ethanol")]
    assert_allclose(tracers[[0, -1]], ends, rtol=1e-9)
    mixed = fickian.dilute("benzene", {"hexane": X, "decane": 1 - X}).value
    assert_allclose(mixed[-1], fickian.dilute("benzene", "hexane").value, rtol=1e-9)


@pytest.mark.parametrize("method", ["recommended", "perkins-geankoplis", "wilke-chang"])
def test_acetic_acid_in_aqueous_ethanol(method):
    found = fickian.dilute("acetic acid", {"ethanol": 0.207, "water": 0.793}, method=method)
    assert_allclose(found.value, 0.571e-9, rtol=0.25)
    assert_allclose(found.inputs["viscosity"].value, 2.35e-3, rtol=0.03)


@pytest.mark.parametrize(
    "method", ["recommended", "wesselingh-krishna", "kooijman-taylor", "liu-bardow-vlugt"]
)
def test_fick_eigenvalues_depend_on_neither_frame_nor_order(method):
    mixture = {"acetone": 0.3, "benzene": 0.3, "methanol": 0.4}
    first = fickian.fick_matrix(mixture, method=method)
    other = fickian.fick_matrix(dict(reversed(mixture.items())), frame="mass", method=method)
    assert first.eigenvalues.min() > 0
    assert np.all((first.low < first.value) & (first.value < first.high))
    assert_allclose(other.eigenvalues, first.eigenvalues, rtol=1e-6)


def test_the_fick_matrix_reduces_to_mutual(run):
    found = json.loads(
        run("fick-matrix", "acetone", "0.3", "methanol", "0", "benzene", "0.7", "--json")[1]
    )
    assert_allclose(
        found["D_pred_m2_s"][0][0], fickian.mutual("acetone", "benzene", 0.3).value, rtol=1e-6
    )


@pytest.mark.parametrize(
    "call",
    [
        lambda: fickian.mutual("ethanol", "water", 1.2),
        lambda: fickian.mutual("ethanol", "EtOH", 0.5),
        lambda: fickian.mutual("ethanol", "water", [0.1, 0.2], [290, 300, 310]),
        lambda: fickian.dilute("urea", {"ethanol": 0.3, "water": 0.3}),
        lambda: fickian.dilute("urea", {"water": 0.3}),
        lambda: fickian.tracer("urea", {"ethanol": 0.3, "water": 0.7}),
        lambda: fickian.fick_matrix({"ethanol": 0.3, "water": 0.7}, frame="lab"),
    ],
)
def test_bad_compositions(call):
    with pytest.raises(InputError):
        call()
