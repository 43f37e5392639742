from concurrent.futures import ThreadPoolExecutor

import numpy as np
import pint
import pytest
from numpy.testing import assert_allclose

import fickian
from fickian.estimation.registry import all_methods, methods_for

# Wilke and Chang's own example: toluene in decane of 0.848 cP at 25 °C.
CHECK_CASE = {"method": "wilke-chang", "viscosity": 0.848e-3}
CHECK_VALUE = 1.771e-9


@pytest.mark.parametrize(
    "T", [298.15, "25 °C", "77F", np.float32(298.15), pint.Quantity(25, "degC"), np.array(298.15)]
)
def test_one_temperature_in_any_form_gives_floats(T):
    estimate = fickian.dilute("toluene", "decane", T, **CHECK_CASE)
    assert {type(estimate.value), type(estimate.low), type(estimate.high)} == {float}
    assert_allclose(float(estimate), CHECK_VALUE, rtol=1e-3)
    assert_allclose(estimate.to("cm^2/s"), CHECK_VALUE * 1e4, rtol=1e-3)
    assert estimate.low < estimate.value < estimate.high


@pytest.mark.parametrize("method", ["recommended", "wilke-chang"])
def test_arrays_broadcast_and_agree_with_single_points(method):
    T, P = np.array([[290.0], [310.0], [330.0]]), np.array([1e5, 3e7])
    grid = fickian.dilute("benzene", "hexane", T, P=P, method=method)
    assert grid.value.shape == grid.low.shape == grid.high.shape == (3, 2)
    point = fickian.dilute("benzene", "hexane", 310, P="300 bar", method=method)
    assert_allclose([grid.value[1, 1], grid.high[1, 1]], [point.value, point.high], rtol=1e-10)
    with pytest.raises(fickian.InputError, match="several values"):
        float(grid)


def test_any_input_can_be_replaced_and_says_so():
    estimate = fickian.dilute("toluene", "decane", **CHECK_CASE, inputs={"association": 4})
    assert_allclose(estimate.value, 2 * CHECK_VALUE, rtol=1e-3)
    assert estimate.inputs["viscosity"] == (0.848e-3, "Pa·s", "given by the user")
    assert "Le Bas" in estimate.inputs["solute_volume"].source


def test_a_viscosity_in_the_wrong_unit_is_flagged():
    assert "check its unit" in fickian.dilute("urea", "water", viscosity=0.89).warnings[0]
    assert fickian.dilute("urea", "water", viscosity="0.89cP").warnings == []


def test_an_unused_input_is_reported():
    estimate = fickian.self_diffusion("water", method="holz", viscosity="1cP")
    assert estimate.warnings == ["holz does not use the given viscosity here"]


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ({"T": -5}, "did you mean -5C"),
        ({"T": 25}, "did you mean 25C"),
        ({"T": float("nan")}, "finite"),
        ({"T": "warm"}, "warm"),
        ({"T": None}, "number"),
        ({"T": []}, "empty"),
        ({"T": 700}, "critical"),
        ({"P": -1}, "P must be positive"),
        ({"viscosity": 0}, "viscosity must be positive"),
        ({"T": [290, 300], "viscosity": [1e-3] * 3}, "do not match"),
        ({"T": [290, 300], "method": "wilke-chang", "inputs": {"association": [1] * 3}}, "match"),
        ({"method": "wilke-chung"}, "did you mean wilke-chang"),
        ({"method": "vignes"}, "not a method for a dilute solute"),
        ({"inputs": {"colour": 1}}, "no input 'colour'"),
        ({"viscosity": 1e-3, "inputs": {"viscosity": 1e-3}}, "twice"),
    ],
)
def test_bad_input_names_its_cause(arguments, message):
    with pytest.raises(fickian.FickianError, match=message):
        fickian.dilute("caffeine", "water", **arguments)


def test_an_error_marks_the_points_at_fault():
    with pytest.raises(fickian.NotLiquidError) as caught:
        fickian.dilute("caffeine", "water", [300, 25, 320])
    assert caught.value.where.tolist() == [False, True, False]


@pytest.mark.parametrize("pair", [("silver", "tin"), ("mercury", "hexane"), ("benzene", "mercury")])
def test_no_organic_correlation_for_a_metal(pair):
    with pytest.raises(fickian.MethodError, match="liquid metals"):
        fickian.dilute(*pair, 1250, method="wilke-chang")


def test_method_names_are_unique_and_forgiving():
    keys = [(method.name, method.kind) for method in all_methods()]
    assert len(keys) == len(set(keys))
    assert fickian.dilute("toluene", "decane", method="Wilke–Chang").method == "wilke-chang"


@pytest.mark.parametrize(
    ("kind", "pair"), [("dilute", ("oxygen", "water")), ("self", ("hexane", None))]
)
def test_compare_accounts_for_every_method(kind, pair):
    comparison = fickian.compare(*pair)
    assert sorted([*comparison.estimates, *comparison.reasons]) == sorted(methods_for(kind))
    assert next(iter(comparison.estimates)) == "recommended"
    assert comparison.reasons


def test_compare_hands_an_input_to_the_methods_that_take_it():
    comparison = fickian.compare(
        "toluene", "decane", viscosity="0.848cP", inputs={"association": 4}
    )
    assert_allclose(comparison.estimates["wilke-chang"].value, 2 * CHECK_VALUE, rtol=1e-3)
    assert "association" not in comparison.estimates["scheibel"].inputs
    with pytest.raises(fickian.InputError, match="colour"):
        fickian.compare("toluene", "decane", inputs={"colour": 4})


def test_threads_give_the_serial_answers():
    solvents = ["water", "hexane", "DMSO", "CDCl3", "anisole"]
    questions = [("C" * n + "(F)Cl", s, 295.0 + n) for n in range(1, 13) for s in solvents] * 2

    def ask(question):
        estimate = fickian.dilute(*question)
        return estimate.value, estimate.low, estimate.high, estimate.warnings

    with ThreadPoolExecutor(8) as pool:
        threaded = list(pool.map(ask, questions))
    assert threaded == list(map(ask, questions))


@pytest.mark.parametrize("medium", ["1 M NaCl", "PBS"])
def test_self_diffusion_of_a_medium_names_the_way_out(medium):
    with pytest.raises(fickian.CompoundError, match="not a pure liquid"):
        fickian.self_diffusion(medium)
