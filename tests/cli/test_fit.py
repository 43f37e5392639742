import json

import numpy as np
import pytest
from numpy.testing import assert_allclose

import fickian
from fickian.data import FOLDER, read_csv

CHEN = FOLDER / "papers" / "chen_1982_tracer.csv"
ARGON = ("--solute", "Ar", "--solvent", "octane", "--json")


def constants(result):
    status, out, err = result
    assert status == 0, err
    return {name: one["value"] for name, one in json.loads(out)["constants"].items()}


def test_volumes_and_viscosities_are_looked_up(run):
    assert_allclose(
        constants(run("fit", "dymond", CHEN, *ARGON))["intercept_volume"], 144.6e-6, rtol=0.01
    )
    found = constants(run("fit", "dymond-viscosity", CHEN, *ARGON))
    assert_allclose(found["intercept_volume"], 152.5e-6, rtol=0.015)
    assert_allclose(
        constants(run("fit", "viscosity-power", CHEN, "--solute", "argon", "--json"))["p"],
        0.63,
        rtol=0.1,
    )


def test_prediction(run):
    found = json.loads(run("fit", "dymond", CHEN, *ARGON, "-T", "298")[1])
    assert_allclose(found["predicted"]["value"], 6.68e-9, rtol=0.03)


def test_the_solvent_may_be_a_medium(run, tmp_path):
    """By Stokes and Einstein, D/T goes as the inverse of the viscosity."""
    medium, T = "20 wt% sucrose", np.array([290.0, 300.0, 320.0])
    D = 1e-15 * T / fickian.dilute("urea", medium, T).inputs["viscosity"].value
    np.savetxt(tmp_path / "d.csv", np.column_stack([T, D]), header="T_K D_m2_s", comments="")
    found = constants(
        run("fit", "viscosity-power", tmp_path / "d.csv", "--solvent", medium, "--json")
    )
    assert_allclose(found["p"], 1, rtol=1e-6)


def test_a_series_from_names(run, tmp_path):
    rows = [row for row in read_csv("papers/jethani_self.csv") if row["table"] == "III"]
    lines = [f"{row['compound']},{row['T_K']},{row['D_1e5_cm2_s']}" for row in rows]
    (tmp_path / "d.csv").write_text("\n".join(["liquid,T/K,10^5 D (cm2/s)", *lines]))
    found = json.loads(run("fit", "geometric-series", tmp_path / "d.csv", "--json")[1])
    assert_allclose(found["error_percent"], 2.7, atol=0.2)


def test_a_pressure_that_varies_is_fitted_with_a_warning(run, tmp_path):
    (tmp_path / "d.csv").write_text("T_K,P/bar,D_m2_s\n298,140,2e-9\n323,480,3e-9\n373,1,7e-9\n")
    status, _, err = run("fit", "arrhenius", tmp_path / "d.csv")
    assert (status, "pressure varies from 0.1 to 48 MPa" in err) == (0, True)


def test_association_from_pressures(run, tmp_path):
    (tmp_path / "p.csv").write_text("x,P (kPa)\n0,26.2\n0.3,25.9628\n1,71.5\n")
    found = constants(
        run("fit", "association", tmp_path / "p.csv", "--reaction", "A + B = AB", "--json")
    )
    assert_allclose(found["K"], 2.86, rtol=1e-4)


@pytest.mark.parametrize(
    ("model", "text", "message"),
    [
        ("arrhenius", "T_K,D_m2_s\n300,1e-9\n", "too few points"),
        ("arrhenius", "T,D_m2_s\n300,1e-9\n310,2e-9\n", "no unit"),
        ("arrhenius", "T_K,D_m2_s\n300,1e-9\n310,\n320,2e-9\n", "row 2"),
        ("arrhenius", "T_K,D_m2_s\n300,1.1\n310,1.2\n", "m²/s"),
        ("arrhenius", "solute,T_K,D_m2_s\nAr,300,1e-9\nXe,310,2e-9\n", "--solute"),
        ("dymond", "T_K,D_m2_s\n300,1e-9\n310,2e-9\n", "--solvent"),
        ("spline", "T_K,D_m2_s\n300,1e-9\n", "arrhenius"),
    ],
)
def test_bad_files(run, tmp_path, model, text, message):
    (tmp_path / "d.csv").write_text(text)
    status, out, err = run("fit", model, tmp_path / "d.csv")
    assert (status, out) == (2, "")
    assert message in err
