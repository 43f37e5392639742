import datetime
import io

import openpyxl
import pytest
from numpy.testing import assert_allclose

import fickian

HEADER = ["solute", "solvent", "T_K"]


def workbook(*rows, merged=(), formats=()):
    """The table is on the second sheet."""
    book, file = openpyxl.Workbook(), io.BytesIO()
    book.active.append(["Notes only"])
    sheet = book.create_sheet("data")
    for row in rows:
        sheet.append(row)
    for span in merged:
        sheet.merge_cells(span)
    for cell, number_format in dict(formats).items():
        sheet[cell].number_format = number_format
    book.save(file)
    return file.getvalue()


def assert_answers(rows, *expected):
    assert_allclose([float(row["D_pred_m2_s"]) for row in rows], list(map(float, expected)))


def test_a_title_and_numbers_as_text(batch):
    _, rows, _ = batch(workbook(["Title"], [], HEADER, ["urea", "water", "310.5"]))
    assert_answers(rows, fickian.dilute("urea", "water", 310.5))


def test_merged_cells_and_formulas_are_not_blanks(batch):
    rows = [["hexane", "benzene", 300], ["toluene", None, 300], ["toluene", "=B2", 300]]
    _, answered, _ = batch(workbook(HEADER, *rows, merged=["B2:B3"]))
    assert_answers(answered[1:2], fickian.dilute("toluene", "benzene", 300))
    assert "=B2" in answered[2]["error"]


@pytest.mark.parametrize(
    ("top", "merged"),
    [
        ([["solute", "solvent", "T (°C)"], []], ["A1:A2", "B1:B2", "C1:C2"]),
        ([["solute", "solvent", "T"], [None, None, "°C"]], ["A1:A2", "B1:B2"]),
        ([["solute", "solvent", "State"], [None, None, "T/°C"]], ["A1:A2", "B1:B2", "C1:D1"]),
    ],
)
def test_a_header_of_two_rows(batch, top, merged):
    _, rows, _ = batch(workbook(*top, ["urea", "water", 25], merged=merged))
    assert_answers(rows, fickian.dilute("urea", "water"))


@pytest.mark.parametrize(
    ("number_format", "shown"),
    [
        ('0.0"%"', "0.5%"),
        (r"0.0\%", "0.5%"),
        ('General" %"', "0.5 %"),
        ("0%", "50%"),
        ("[Red]0.0%_);(0.0%)", "50%"),
        ("%0", "50%"),
        ('0.0%" w/w"', "50% w/w"),
        ('0.0" mol/L"', "0.5 mol/L"),
        ("0.00E+00", "0.5"),
        ('#,##0.00 "€"', "0.5"),
    ],
)
def test_a_number_is_read_as_it_is_shown(batch, number_format, shown):
    content = workbook(
        [*HEADER, "share"], ["urea", "water", 300, 0.5], formats={"D2": number_format}
    )
    assert batch(content)[1][0]["share"] == shown


def test_styled_empty_cells_are_no_rows_or_columns(batch):
    styled = {f"XFD{row}": "0.0" for row in range(1, 300)}
    _, rows, _ = batch(workbook(HEADER, ["urea", "water", 300], formats=styled))
    assert_answers(rows, fickian.dilute("urea", "water", 300))


def test_types_and_formats_survive(batch, tmp_path):
    row = ["ethanol", "water", 300, 0.25, "1.10", "12", "=1+1", datetime.datetime(2020, 1, 2), True]
    content = workbook([*HEADER, "x", *"abcef"], row, formats={"D2": "0%"})
    batch(content, "-o", tmp_path / "out.xlsx")
    cells = openpyxl.load_workbook(tmp_path / "out.xlsx").active[2]
    assert [cell.value for cell in cells[: len(row)]] == row
    assert (cells[3].number_format, cells[6].data_type) == ("0%", "s")


@pytest.mark.parametrize(
    "cell", [datetime.datetime(1975, 5, 8), "08/05/1975", "1975-05-08", "8-May-75", 27522]
)
def test_a_cas_number_that_became_a_date(batch, cell):
    status, rows, _ = batch(workbook(HEADER, ["urea", cell, 300]))
    assert status == 1
    assert "CAS number that a spreadsheet turned into a date" in rows[0]["error"]


def test_a_cas_number_without_hyphens_is_no_date(batch):
    _, rows, _ = batch(workbook(HEADER, [71432, 7732185, 300]))
    assert_answers(rows, fickian.dilute("benzene", "water", 300))
