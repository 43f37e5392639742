"""D(T) in closed form."""

import json
import math
import pickle

import numpy as np
import pytest

import fickian
from fickian.estimation.formula import fit_formula

BETWEEN = np.linspace(278.15, 363.15, 37)


@pytest.mark.parametrize(
    ("solute", "solvent", "options"),
    [
        ("oxygen", "water", {}),
        ("BSA", "PBS", {}),
        ("phenol", "1-butanol", {"anchor": ("25C", 4e-10)}),
    ],
)
def test_the_expression_holds_between_the_points_asked_for(solute, solvent, options):
    formula = fickian.dilute(solute, solvent, "5C:90C:2", **options).formula()
    typed = [eval(formula.expression, {"exp": math.exp, "T": T}) for T in BETWEEN]
    off = np.abs(typed / fickian.dilute(solute, solvent, BETWEEN, **options).value - 1)
    assert off.max() < formula.deviation + 5e-4 < 0.01
    assert formula(BETWEEN) == pytest.approx(typed, rel=1e-9, abs=0)


@pytest.mark.parametrize("solute", ["toluene", "BSA"])
def test_an_answer_can_be_sent_to_another_process(solute):
    answer = fickian.dilute(solute, "water", BETWEEN)
    received = pickle.loads(pickle.dumps(answer))
    assert received.value.tolist() == answer.value.tolist()
    assert received.formula()(BETWEEN) == pytest.approx(answer.value, rel=0.01, abs=0)


def test_two_points_that_cannot_be_asked_between_show_no_deviation():
    answer = fickian.dilute("toluene", "water", [280, 360], viscosity=[1.4e-3, 3.3e-4])
    with pytest.raises(fickian.InputError, match="5 temperatures"):
        answer.formula()


def test_an_arrhenius_line_needs_two_terms():
    formula = fit_formula(BETWEEN, 1e-6 * np.exp(-2000 / BETWEEN))
    assert formula.coefficients == pytest.approx((math.log(1e-6), -2.0))


def test_a_poor_fit_warns():
    assert fit_formula(BETWEEN, np.where(BETWEEN > 320, 2e-9, 1e-9)).warnings


def test_the_command_gives_it_with_units(run):
    asked = ("mutual", "ethanol", "water", "-x", "0.3", "-T", "10C:60C:3", "--formula")
    assert "D in m²/s and T in K, from 283.15 to 333.15 K" in run(*asked)[1]
    assert json.loads(run(*asked, "--json")[1])[0]["formula"]["deviation_percent"] < 1


@pytest.mark.parametrize(
    ("conditions", "message"),
    [({"T": "25C"}, "range of T"), ({"T": "10C:60C:3", "P": "1bar:90bar:3"}, "in T alone")],
)
def test_it_needs_a_range_of_temperatures_alone(conditions, message):
    with pytest.raises(fickian.InputError, match=message):
        fickian.dilute("benzene", "hexane", **conditions).formula()
