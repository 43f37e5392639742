import pytest

import fickian
from training import supercritical
from training.out_of_fold import error_percent, weights


def in_co2(solute, T="40C", P="150bar", **options):
    return fickian.dilute(solute, "CO2", T=T, P=P, **options)


def width(D):
    return D.high / D.low


# Recalled by a model from the literature, and not among the solutes that were fitted.
@pytest.mark.parametrize(("solute", "expected"), [("naphthalene", 1.07e-8), ("benzene", 1.3e-8)])
def test_solutes_in_supercritical_carbon_dioxide(solute, expected):
    D = in_co2(solute)
    assert D.value == pytest.approx(expected, rel=0.1, abs=0)
    assert not D.warnings


def test_self_diffusion():
    D = fickian.self_diffusion("CO2", "25C", P="100bar")
    assert D.value == pytest.approx(1.9e-8, rel=0.2, abs=0)  # Recalled likewise.


@pytest.mark.parametrize(
    ("asked", "word"),
    [
        ({"solute": "naphthalene", "T": "32C", "P": "76bar"}, "critical point"),
        ({"solute": "naphthalene", "T": "150C", "P": "300bar"}, "extrapolated"),
        ({"solute": "water"}, "unlike"),
    ],
)
def test_away_from_the_measurements_it_warns_and_widens(asked, word):
    D = in_co2(**asked)
    assert word in " ".join(D.warnings)
    assert width(D) > 1.2 * width(in_co2("naphthalene"))


def test_a_salt_is_refused():
    with pytest.raises(fickian.MethodError, match="do not dissolve"):
        in_co2("NaCl")


def test_solutes_left_out_are_predicted_within_their_intervals(benchmark_folder):
    rows = supercritical.measurements()
    answers = supercritical.out_of_fold(rows)
    assert error_percent(rows, answers) < 8
    inside = rows["D_m2_s"].between(answers["D_low_m2_s"], answers["D_high_m2_s"])
    assert 0.85 < weights(rows) @ inside < 0.95
