"""Any pair of metals, by default."""

from itertools import product

import pytest

import fickian

SOLVENTS = {
    "Al": 1000,
    "Fe": 1873,
    "copper": 1400,
    "zinc": 750,
    "Hg": 298,
    "sodium": 400,
    "Sn": 600,
}


@pytest.mark.parametrize(
    ("solute", "solvent"), list(product(["Mg", "silicon", "Ti", "tungsten", "Hg"], SOLVENTS))
)
def test_any_pair_is_answered_with_a_warning(solute, solvent):
    d = fickian.dilute(solute, solvent, SOLVENTS[solvent])
    assert 5e-10 < d.value < 2e-8
    assert d.basis == "predicted"
    assert d.high / d.low > 2
    assert "estimate" in " ".join(d.warnings)


@pytest.mark.parametrize(
    ("solute", "solvent", "T", "measured"),
    [
        ("Ti", "Ti", 2000, 5.3e-9),  # Meyer and others 2009
        ("Ga", "Ga", 303.15, 1.66e-9),
        ("Ni", "Fe", 1873.15, 5.59e-9),  # Trans. Japan Inst. Metals 16, 415 (1975)
        ("Cr", "Fe", 1823.15, 3.04e-9),
    ],
)
def test_estimates_are_near_measurements(solute, solvent, T, measured):
    d = fickian.dilute(solute, solvent, T)
    assert d.value == pytest.approx(measured, rel=0.4, abs=0)
    assert d.low < measured < d.high


def test_a_published_line_is_used_in_its_range_and_named_as_one():
    d = fickian.dilute("iron", "lead", 1123)
    assert d.value == pytest.approx(4.43e-9, rel=0.002, abs=0)  # OECD/NEA handbook (2015)
    assert (d.basis, d.warnings) == ("measured", [])
    assert "published Arrhenius fit" in d.source
    assert fickian.dilute("Fe", "Pb", 700).basis == "predicted"
    assert fickian.dilute("Fe", "Pb", 1123, method="predicted").basis == "predicted"


def test_the_solvents_own_value_may_be_given():
    slow, fast = (
        fickian.dilute("Cu", "Al", 1000, inputs={"solvent_self_diffusion": D}).value
        for D in (4e-9, 8e-9)
    )
    assert fast == pytest.approx(2 * slow, rel=1e-9, abs=0)


@pytest.mark.parametrize(
    ("solute", "solvent", "T", "reason"),
    [
        ("Cu", "Al", 298.15, "not liquid"),
        ("Cu", "erbium", 600, "not liquid"),
        ("Cu", "selenium", 600, "no metal"),
    ],
)
def test_refusals(solute, solvent, T, reason):
    with pytest.raises(fickian.FickianError, match=reason):
        fickian.dilute(solute, solvent, T)
