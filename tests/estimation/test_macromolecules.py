"""Proteins, polymers and particles as solutes."""

import math

import numpy as np
import pytest

import fickian
from fickian import data
from training import proteins


def close(value, rel):
    return pytest.approx(value, rel=rel, abs=0)


def radius(solute, solvent="water", **options):
    return fickian.dilute(solute, solvent, **options).inputs["hydrodynamic_radius"].value


@pytest.mark.parametrize(
    "text",
    [
        "sphere radius 50 nm",
        "Sphere, diameter 0.1 µm",
        "sphere r=50nm",
        "100 nm diameter particle",
        "nanoparticle (radius 500 Å)",
        "bead of diameter 1e-7 m",
    ],
)
def test_a_sphere_follows_stokes_and_einstein(text):
    expected = 1.380649e-23 * 298.15 / (6 * math.pi * 0.890e-3 * 50e-9)
    assert fickian.dilute(text, "water").value == close(expected, 0.005)


@pytest.mark.parametrize("law", data.read_csv("polymer_laws.csv"), ids=lambda law: law["solvent"])
def test_a_polymer_follows_its_published_law(law):
    estimate = fickian.dilute(f"{law['polymer']} 30 kDa", law["solvent"])
    assert estimate.value == close(float(law["c_m2_s"]) * 30_000 ** -float(law["b"]), 1e-6)


@pytest.mark.parametrize(
    "text",
    ["PEG 4000", "PEG-4000", "peg4000", "PEG 4k", "PEO 4 kDa", "4 kDa PEG",
     "PEG (Mw = 4,000 g/mol)", "polyethylene glycol 4000", "poly(ethylene oxide), 4 kg/mol"],
)  # fmt: skip
def test_spellings_of_a_polymer(text):
    assert fickian.dilute(text, "water").inputs["molar_mass"].value == pytest.approx(4.0)


def test_a_coil_keeps_its_size_in_a_solvent_without_deuterium_and_when_warm():
    size = radius("polystyrene 18 kDa", "CDCl3")
    assert radius("PS 18 kDa", "chloroform", T="50C") == close(size, 1e-9)
    assert radius("PS 18 kDa", "chlorobenzene") == close(size, 0.2)


def test_lysozyme():
    """Squire and Himmel (1979) list 1.13e-10 m²/s at 20 °C."""
    estimate = fickian.dilute("lysozyme", "water", "20C")
    assert estimate.value == close(1.13e-10, 0.1)
    assert estimate.basis == "predicted"
    assert "recalled" in estimate.inputs["molar_mass"].source


def test_proteins_left_out_of_the_fit(benchmark_folder):
    assert np.abs(np.expm1(proteins.left_out_errors())).mean() < 0.09


def test_an_unfolded_protein_is_larger():
    assert radius("unfolded lysozyme") == radius("denatured protein 14.3 kDa")
    assert radius("unfolded lysozyme") > 1.5 * radius("lysozyme")


def test_dextran():
    """Ambati and others (2000) give 4.5 nm for 40 kDa."""
    assert radius("dextran 40") == close(4.5e-9, 0.05)


def test_dna_is_a_rod_while_short_and_grows_without_a_step():
    """100 bp is 34 nm by 2 nm: R = L/2 / (ln 17 + 0.345), after Tirado and García de la Torre."""
    assert radius("DNA 100 bp") == close(5.35e-9, 0.01)
    for pairs in (180, 6000):
        assert 1 < radius(f"dsDNA {pairs + 1} bp") / radius(f"dsDNA {pairs - 1} bp") < 1.01


@pytest.mark.parametrize(
    ("solute", "solvent", "message"),
    [
        ("polystyrene 18 kDa", "water", "does not dissolve"),
        ("PEG 4000", "hexane", "does not dissolve"),
        ("PMMA 50 kDa", "THF:water 1:1 v/v", "does not dissolve"),
        ("lysozyme", "toluene", "does not dissolve"),
        ("polystyrene", "THF", "needs its molar mass"),
        ("protein", "water", "needs its molar mass"),
        ("protein 66.5", "water", "ambiguous"),
        ("PEG-40", "water", "ambiguous"),
        ("protein 66.5 Da", "water", "check the unit"),
        ("protein 300 bp", "water", "not counted in bp"),
        ("PVP 40 kDa", "water", "no law"),
        ("sphere 50 nm", "water", "radius or its diameter"),
        ("sphere radius 50", "water", "check the unit"),
        ("sphere radius 0,5 nm", "water", "radius or its diameter"),
        ("caffeine", "PEG 4000", "PEG"),
    ],
)
def test_refusals_name_the_cause(solute, solvent, message):
    with pytest.raises(fickian.FickianError, match=message):
        fickian.dilute(solute, solvent)


@pytest.mark.parametrize(
    ("solute", "solvent", "T", "message"),
    [
        ("BSA", "8 M urea", "25C", "unfold"),
        ("BSA", "water", "85C", "unfold"),
        ("IgG", "PBS", "25C", "not globular"),
        ("PEG 5 MDa", "water", "25C", "extrapolated"),
        ("polystyrene 100 kDa", "cyclohexane", "35C", "poor solvent"),
        ("sphere radius 0.3 nm", "water", "25C", "slips"),
    ],
)
def test_doubts_are_said(solute, solvent, T, message):
    assert any(message in text for text in fickian.dilute(solute, solvent, T).warnings)


def test_a_protein_in_glycerol_follows_the_viscosity():
    syrup, water = (fickian.dilute("BSA", medium) for medium in ("60 wt% glycerol", "water"))
    thickening = syrup.inputs["viscosity"].value / water.inputs["viscosity"].value
    assert syrup.value * thickening == close(water.value, 1e-9)
    assert not syrup.warnings


@pytest.mark.parametrize(
    ("typed", "meant"),
    [("lysozime", ("lysozyme",)), ("polystirene 18 kDa", ("polystyrene 18 kDa",)), ("BSB", ())],
)
def test_a_misspelt_macromolecule_gets_its_suggestion(typed, meant):
    with pytest.raises(fickian.CompoundError) as refusal:
        fickian.dilute(typed, "toluene")
    assert refusal.value.suggestions == meant
