import numpy as np
import pytest
from numpy.testing import assert_allclose

import fickian

PAIR = ("caffeine", "water")


def width(estimate):
    return np.log(estimate.high / estimate.low)


def test_one_anchor_shifts_every_temperature_and_narrows_the_interval():
    T = np.array([280.0, 298.15, 360.0])
    plain = fickian.dilute(*PAIR, T)
    moved = fickian.dilute(*PAIR, T, anchor=("25C", 1.15 * plain.value[1]))
    assert_allclose(moved.value, 1.15 * plain.value, rtol=1e-9)
    assert (width(moved) < width(plain)).all()
    assert width(moved).argmin() == 1
    assert moved.inputs["anchor_T"].value == [298.15]


def test_several_anchors_bend_the_curve_towards_each():
    T = np.array([280.0, 360.0])
    measured = fickian.dilute(*PAIR, T).value * [0.94, 1.06]
    moved = fickian.dilute(*PAIR, T, anchor=list(zip(T, measured, strict=True)))
    assert_allclose(moved.value, measured, rtol=0.025)


def test_repeats_narrow_the_interval_and_disagreement_widens_it():
    D = fickian.dilute(*PAIR).value
    once, twice, apart = (
        fickian.dilute(*PAIR, anchor=[(298.15, D * factor) for factor in factors])
        for factors in ([1], [1, 1], [1.1, 1 / 1.1])
    )
    assert width(twice) == pytest.approx(width(once) / np.sqrt(2), rel=1e-6)
    assert apart.low < D / 1.1 < D * 1.1 < apart.high


@pytest.mark.parametrize(
    "anchor",
    [("25C", "7e-6 cm2/s"), [(298.15, 7e-10)], {"77F": 7e-10}, np.array([[298.15, 7e-10]])],
)
def test_forms_of_an_anchor(anchor):
    assert fickian.dilute(*PAIR, anchor=anchor).value == pytest.approx(7e-10, rel=1e-9, abs=0)


@pytest.mark.parametrize(
    ("anchor", "message"),
    [
        (7e-10, "pair"),
        ([], "no anchor"),
        ((298.15, 7e-10, 1), "pair"),
        ((7e-10, 298.15), "temperature comes first"),
        ((298.15, -7e-10), "positive"),
        ((298.15, 7e-6), "check its unit"),
        ((25, 7e-10), "25C"),
    ],
)
def test_bad_anchors(anchor, message):
    with pytest.raises(fickian.FickianError, match=message):
        fickian.dilute(*PAIR, anchor=anchor)


def test_a_surprising_anchor_is_used_with_a_warning():
    estimate = fickian.dilute(*PAIR, anchor=(298.15, 3e-9))
    assert estimate.value == pytest.approx(3e-9, rel=1e-9, abs=0)
    assert any("far from" in text for text in estimate.warnings)


def test_a_given_viscosity_serves_an_anchor_at_its_temperature_only():
    same = fickian.dilute(*PAIR, viscosity="1.3cP", anchor=("25C", 5e-10))
    assert same.value == pytest.approx(5e-10, rel=1e-9, abs=0)
    other = fickian.dilute(*PAIR, "37C", viscosity="1.3cP", anchor=("25C", 7e-10))
    assert any("anchors use ours" in text for text in other.warnings)


def test_anchor_in_a_mixed_solvent():
    estimate = fickian.dilute("benzene", {"hexane": 0.4, "decane": 0.6}, anchor=("25C", 2.9e-9))
    assert estimate.value == pytest.approx(2.9e-9, rel=1e-9, abs=0)


def test_a_paper_is_not_credited_with_the_users_own_value():
    assert "anchors" in fickian.dilute("glucose", "water", anchor=(298.15, 6.0e-10)).source
