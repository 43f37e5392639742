"""Media and amounts in a table give what the functions give, in whatever measure."""

import pandas as pd
import pytest
from numpy.testing import assert_allclose

import fickian

HALF_BY_MASS = 18.015 / (18.015 + 46.069)  # The mole fraction of ethanol in water.


def answered(**columns):
    cells = {name: cell if isinstance(cell, list) else [cell] for name, cell in columns.items()}
    count = max(map(len, cells.values()))
    frame = pd.DataFrame({name: cell * (count // len(cell)) for name, cell in cells.items()})
    return fickian.predict_table(frame, T="25C")


def assert_answers(table, *expected, rtol=1e-9):
    assert list(table["error"]) == [""] * len(expected)
    assert_allclose(table["D_pred_m2_s"], list(map(float, expected)), rtol=rtol)


def test_a_mediums_text_and_a_macromolecule():
    solutes, media = ["glucose", "lysozyme", "oxygen"], ["PBS", "0.5 M NaCl", "50% v/v methanol"]
    assert_answers(answered(solute=solutes, solvent=media), *map(fickian.dilute, solutes, media))


@pytest.mark.parametrize(
    ("heading", "cell"),
    [
        ("x (g/kg)", 500),
        ("x (kg/kg)", 0.5),
        ("x_solute (wt%)", "50"),
        ("x_solute (wt%)", "50%"),
        ("x (w/w)", "50%"),
        ("x_solute", "50 wt%"),
        ("x_solute", "28.11 %"),
        ("x (ppm)", 281_100),
        ("c_solute", "500 g/kg"),
        ("c_solute", "2.1707×10¹ mol/kg"),
        ("c_solute_mol_kg", 1000 / 46.069),
        ("Solute concentration / mol·kg⁻¹", "21,7066"),
    ],
)
def test_a_solutes_amount_in_any_measure(heading, cell):
    table = answered(solute="ethanol", solvent="water", **{heading: cell})
    assert_answers(table, fickian.mutual("ethanol", "water", HALF_BY_MASS), rtol=1e-3)


def test_rows_of_one_system_in_different_measures():
    amounts = ["0.1 M", "0.1 mol/kg", "100 mM", "1 mol/L", "5 g/L"]
    expected = [fickian.mutual("NaCl", "water", concentration=amount) for amount in amounts]
    table = answered(solute="NaCl", solvent="water", c_solute=[*amounts, "0", None])
    assert_answers(table, *expected, *[fickian.dilute("NaCl", "water")] * 2)


@pytest.mark.parametrize(
    ("heading", "cell"), [("x_solvent2 (mL/L)", 300), ("x_solvent2", "30% v/v")]
)
def test_a_second_solvent_by_volume(heading, cell):
    table = answered(solute="oxygen", solvent="water", solvent2="methanol", **{heading: cell})
    assert_answers(table, fickian.dilute("oxygen", "30% v/v methanol"))


def test_a_bad_amount_fails_its_own_row():
    amounts = ["5 %", "0.5", "-1 M", "150 wt%", "5 kg", "5 wt%"]
    errors = answered(solute="ethanol", solvent="water", c_solute=amounts)["error"]
    reasons = ["which measure", "no unit", "positive", "between 0 and 1", "which measure"]
    assert all(reason in error for reason, error in zip(reasons, errors, strict=False))
    assert errors[5] == ""


def test_a_mole_fraction_goes_before_a_concentration():
    table = answered(solute="ethanol", solvent="water", x_solute=[0.2, None], c_solute="50 wt%")
    assert_answers(table, *fickian.mutual("ethanol", "water", [0.2, HALF_BY_MASS]).value, rtol=1e-4)
    assert ["c_solute is not used" in text for text in table["warnings"]] == [True, False]


@pytest.mark.parametrize("heading", ["concentration (mM)", "c (mol/L)", "molality"])
def test_a_concentration_of_we_know_not_what_is_not_used(heading):
    table = answered(solute="urea", solvent="water", **{heading: 1})
    assert_answers(table, fickian.dilute("urea", "water"))
    assert "c_solute" in table["warnings"][0]


def test_a_tracer_whose_amount_is_in_the_medium():
    table = answered(solute="ethanol", solvent="30 mol% ethanol", kind="tracer")
    assert_answers(table, fickian.tracer("ethanol", {"ethanol": 0.3, "water": 0.7}))


def test_a_macromolecule_is_answered_only_when_nearly_dilute():
    table = answered(solute="PEG 4 kDa", solvent="water", c_solute=["1 wt%", "10 g/L", "50 mM"])
    assert_answers(table[:2], *[fickian.dilute("PEG 4 kDa", "water")] * 2)
    assert "infinite dilution" in table["warnings"][0]
    assert "only up to" in table["error"][2]
