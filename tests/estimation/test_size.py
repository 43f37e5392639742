"""Size from a measured D."""

import json
import math

import numpy as np
import pytest

import fickian


def close(value, rel):
    return pytest.approx(value, rel=rel, abs=0)


def test_the_radius_is_that_of_stokes_and_einstein(run):
    answer = json.loads(run("size", "5.2e-6 cm2/s", "water", "--viscosity", "1cP", "--json")[1])
    expected = 1.380649e-23 * 298.15 / (6 * math.pi * 1e-3 * 5.2e-10)
    assert answer["hydrodynamic_radius_m"] == close(expected, 1e-9)
    low, high = answer["molar_mass_low_kg_mol"], answer["molar_mass_high_kg_mol"]
    assert low < answer["molar_mass_kg_mol"] < high < 4 * low


@pytest.mark.parametrize(
    ("solute", "solvent", "grams"),
    [("caffeine", "D2O", 194), ("sucrose", "PBS", 342), ("cholesterol", "CDCl3", 387)],
)
def test_a_molecules_mass_is_inside_the_interval(solute, solvent, grams):
    size = fickian.size(fickian.dilute(solute, solvent).value, solvent)
    assert size.molar_mass_low < grams / 1000 < size.molar_mass_high


@pytest.mark.parametrize(
    ("solute", "solvent", "said"),
    [
        ("protein 50 kDa", "PBS", {"protein": True}),
        ("polystyrene 50 kDa", "THF-d8", {"polymer": "PS"}),
        ("unfolded protein 50 kDa", "6 M urea", {"polymer": "unfolded protein"}),
    ],
)
def test_a_macromolecule_makes_the_round_trip(solute, solvent, said):
    size = fickian.size(fickian.dilute(solute, solvent, "30C").value, solvent, "30C", **said)
    assert size.molar_mass == close(50, 1e-3)


def test_a_reference_cancels_an_error_that_both_share():
    water, sucrose = (fickian.dilute(name, "D2O").value for name in ("water", "sucrose"))
    calibrated = fickian.size(0.8 * sucrose, "D2O", reference=("water", 0.8 * water))
    assert calibrated.molar_mass == close(fickian.size(sucrose, "D2O").molar_mass, 1e-3)


def test_a_candidate_fits_as_a_monomer_or_as_a_dimer():
    D = [fickian.dilute(f"PEG {kDa} kDa", "D2O").value for kDa in (10, 20, 200)]
    size = fickian.size(D, "D2O", candidate="PEG 10 kDa")
    assert list(size.fits) == ["monomer", "dimer", "neither"]
    assert size.aggregation_number == close([1, 2, 20], 1e-3)


def test_arrays_equal_their_points():
    D, T = np.array([[4e-10], [9e-10]]), np.array([290.0, 300.0, 310.0])
    together = fickian.size(D, "30 wt% methanol", T)
    assert together.molar_mass.shape == together.hydrodynamic_radius.shape == (2, 3)
    single = fickian.size(9e-10, "30 wt% methanol", 310.0)
    assert together.molar_mass_high[1, 2] == close(single.molar_mass_high, 1e-9)


def test_the_command_takes_several_values(run):
    status, out, _ = run("size", "5e-10,7e-10", "D2O", "--json")
    assert (status, [point["D_m2_s"] for point in json.loads(out)]) == (0, [5e-10, 7e-10])


@pytest.mark.parametrize(
    ("D", "options", "message"),
    [
        (5.2e-6, {}, "check its unit"),
        (5.2, {}, "check its unit"),
        (-1e-9, {}, "positive"),
        (3e-9, {"protein": True}, "faster than any"),
        (5e-10, {"protein": True, "polymer": "PEG"}, "not both"),
        (5e-10, {"polymer": "nylon"}, "no law"),
        (5e-10, {"reference": ("TMS", 1e-5)}, "far from ours"),
        ([1e-9, 2e-9], {"T": [290, 300, 310]}, "do not match"),
    ],
)
def test_refusals(D, options, message):
    with pytest.raises(fickian.FickianError, match=message):
        fickian.size(D, "water", **options)


def test_a_particle_gets_a_warning_on_its_mass():
    assert any("go by the radius" in text for text in fickian.size(5e-12, "water").warnings)
