"""Every way of saving a table gives what the clean file gives, or a message with the cause."""

import csv
import gzip
import io

import pytest
from hypothesis import HealthCheck, given, settings
from hypothesis import strategies as st
from numpy.testing import assert_allclose

import fickian
from fickian.tables.reading import columns

CLEAN = "solute,solvent,T_K,P_Pa\ncaffeine,water,298.15,101325\nargon,hexane,310.5,20000000\n"
CELSIUS = "solute,solvent,T (°C),P (bar)\ncaffeine,water,25,1.01325\nargon,hexane,37.35,200\n"
FORMS = {
    "byte-order mark": CLEAN.encode("utf-8-sig"),
    "UTF-16": CELSIUS.replace(",", "\t").encode("utf-16"),
    "UTF-16 unmarked": CLEAN.encode("utf-16-le"),
    "Windows": CELSIUS.replace("\n", "\r\n").encode("cp1252"),
    "old Mac lines": CLEAN.replace("\n", "\r").encode(),
    "decimal commas": CELSIUS.replace(",", ";").replace(".", ",").encode(),
    "title and gaps": ("sep=,\nMy solutes, March\n\n" + CLEAN.replace("\n", "\n,,,\n\n")).encode(),
    "case and spaces": CLEAN.upper().replace(",", " , ").encode(),
    "synonyms": CLEAN.replace(
        "solute,solvent,T_K,P_Pa", "Compound,Medium,Temp. [K],pressure/Pa"
    ).encode(),
    "units in cells": b"solute,solvent,T,P\ncaffeine,water,77 F,1 atm\nargon,hexane,310.5K,20MPa\n",
    "row of units": CLEAN.replace("T_K,P_Pa\n", "T,P\n,,K,Pa\n").encode(),
    "units twice": CLEAN.replace("P_Pa\n", "P_Pa\n,,K,Pa\n").encode(),
    "thousands": CLEAN.replace("101325", '"101,325"').replace("20000000", "20 000 000").encode(),
    "gzipped": gzip.compress(CLEAN.encode()),
    "comments": f"# run 7\n{CLEAN}# end\n".encode(),
    "Markdown": (
        "```\n|"
        + CLEAN.replace("Pa\n", "Pa\n--,--,:-,-:\n").replace(",", "|").replace("\n", "|\n|")[:-1]
        + "```"
    ).encode(),
    "SMILES": CLEAN.replace("solvent", "solvent_smiles")
    .replace("water", "O")
    .replace("hexane", "CCCCCC")
    .encode(),
}


def assert_clean(status, rows, err):
    assert status == 0, (rows, err)
    expected = [
        fickian.dilute("caffeine", "water"),
        fickian.dilute("argon", "hexane", 310.5, P=2e7),
    ]
    assert_allclose(
        [float(row["D_pred_m2_s"]) for row in rows], list(map(float, expected)), rtol=1e-4
    )


@pytest.mark.parametrize("form", FORMS)
def test_text_forms(batch, form):
    assert_clean(*batch(FORMS[form]))


def test_stdin(run, monkeypatch):
    monkeypatch.setattr("sys.stdin", io.TextIOWrapper(io.BytesIO(FORMS["UTF-16"])))
    status, out, err = run("batch", "-")
    assert_clean(status, list(csv.DictReader(io.StringIO(out))), err)


@pytest.mark.parametrize(
    ("heading", "column", "scale"),
    [
        ("D (1e-5 cm2/s)", columns.MEASURED, 1e-9),
        ("10⁹ D / m² s⁻¹", columns.MEASURED, 1e-9),
        ("D/(10^-10 m2/s)", columns.MEASURED, 1e-10),
        ("D x 10^6 [cm²/s]", columns.MEASURED, 1e-10),
        ("Diffusion coefficient (µm²/s)", columns.MEASURED, 1e-12),
        ("viscosity/cP", columns.VISCOSITY, 1e-3),
        ("η (mPa·s)", columns.VISCOSITY, 1e-3),
        ("Pressure, kPa", columns.PRESSURE, 1e3),
        ("x (mol %)", columns.X_SOLUTE, 0.01),
        ("Temperature, T/K", columns.TEMPERATURE, 1),
    ],
)
def test_units_in_headings(heading, column, scale):
    assert_allclose(columns.find([heading], [column])[column][0].scale[0], scale, rtol=1e-12)


@pytest.mark.parametrize(
    ("content", "message"),
    [
        ("", "empty"),
        ("a,b\n1,2\n", "solute"),
        ("solute,solvent\nurea,water\n", "temperature"),
        ("solute,T_K\nurea,300\n", "solvent"),
        ("solute,solvent,T\nurea,water,298\n", "no unit"),
        ("solute,solvent,T_K,viscosity\nurea,water,298,0.89\n", "no unit"),
        ("solute,solvent,T_K,viscosity (cSt)\nurea,water,298,0.89\n", "cSt"),
        ("solute,solvent,T_K,x (rad/s)\nurea,water,298,5\n", "rad/s"),
        ("solute,solvent,T_K,10^3 x\nurea,water,298,0.5\n", "unit of the column"),
        ("solute,solvent,T_K,c_solute\nurea,water,298,0.5\n", "no unit"),
        ("solute,solvent,T_K,c_solute (%)\nurea,water,298,5\n", "unit of the column"),
        ("solute,solute,solvent,T_K\nurea,argon,water,298\n", "rename"),
        ('solute,solvent,T_K\n"urea,water,298\nargon,water,298\n', "line 2"),
        ('[{"solute": "urea"}]', "neither ThermoML nor JSON Lines"),
        (b"PK\x03\x04 broken", "damaged"),
        (b"\xd0\xcf\x11\xe0 old", "xlsx"),
        (b"\x89PNG\r\n\x1a\n\0\0\0\rIHDR picture", "not a text file"),
        ("x" * 1_000_001, "characters"),
    ],
    ids=lambda value: str(value)[:20],
)
def test_faults_of_the_whole_file(batch, content, message):
    status, rows, err = batch(content)
    assert (status, rows) == (2, [])
    assert message in err


@pytest.mark.parametrize(
    ("content", "message"),
    [
        ("solute,solvent,T_K\nurea,water,298,15\n", "'15'"),
        ("solute\tsolvent\tT_K\tP_kPa\nurea\twater\t298\t101,325\n", "thousands"),
        ("solute;solvent;T_K;P_Pa\nurea;water;298,15;101.325\n", "thousands"),
        ("solute;solvent;T_K;P_kPa;a\nurea;water;298,15;2.000;1.5e-9\n", "thousands"),
        ("solute,solvent,T_K,t_C\nurea,water,298.15,40\n", "disagree"),
        ("solute,solvent,T_K,solvent2\nurea,water,298,ethanol\n", "x_solvent2"),
        ("solute,solvent,T_K,x_solute\nurea,,298,0.3\n", "solvent"),
        ("solute,solvent,T_K\nurea,water,\n", "blank"),
    ],
)
def test_faults_of_one_row(batch, content, message):
    status, rows, _ = batch(content)
    assert (status, rows[0]["D_pred_m2_s"]) == (1, "")
    assert message in rows[0]["error"]


WORDS = ["solute", "solvent", "T_K", "T", "x", "P/bar", "D_m2_s", "kind", "water", "ethanol",
         "298", "0", "1e400", "0,5",
         "nan", "-1", "1e-300", "25C", "", '"', "=1", "\0", "é"]  # fmt: skip
ROWS = st.lists(st.lists(st.sampled_from(WORDS), max_size=7), max_size=4)


@settings(max_examples=300, suppress_health_check=[HealthCheck.function_scoped_fixture])
@given(ROWS, st.sampled_from(",;\t"), st.booleans(), st.binary(max_size=3))
def test_no_file_crashes_the_reader(batch, rows, delimiter, is_headed, tail):
    header = [["solute", "solvent", "T_K", "x", "P/bar", "D_m2_s"]] * is_headed
    status, answered, err = batch("\n".join(map(delimiter.join, header + rows)).encode() + tail)
    assert (status == 2) == ("error: " in err)
    assert all(bool(row["D_pred_m2_s"]) != bool(row["error"]) for row in answered)
