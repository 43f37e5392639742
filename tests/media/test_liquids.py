import csv
import json
from pathlib import Path

import numpy as np
import pytest
from numpy.testing import assert_allclose
from thermo.unifac import DOUFIP2016, DOUFSG, UNIFAC

from fickian import NotLiquidError
from fickian.compounds.identify import identify
from fickian.media import unifac
from fickian.media.liquid import liquid
from fickian.media.liquids import fitted

# In mPa·s against °C. Recalled from the CRC Handbook's table, and not checked against the book.
with Path(__file__).with_name("handbook_viscosities.csv").open(encoding="utf-8") as file:
    HANDBOOK = {row.pop("liquid"): row for row in csv.DictReader(file, delimiter=";")}


def errors(name):
    celsius, listed = np.array([item for item in HANDBOOK[name].items() if item[1]], float).T
    return 1e3 * liquid(identify(name)).viscosity(celsius + 273.15).value / listed - 1


@pytest.mark.parametrize("name", HANDBOOK)
def test_everyday_solvents_over_their_liquid_range(name):
    assert np.abs(errors(name)).max() < 0.21


def test_everyday_solvents_are_mostly_within_a_few_percent():
    found = np.abs(np.concatenate([errors(name) for name in HANDBOOK]))
    assert np.median(found) < 0.02
    assert np.quantile(found, 0.95) < 0.1


@pytest.mark.parametrize(
    ("name", "T", "viscosity"),
    [
        ("CDCl3", 298.15, 0.54),
        ("D2O", 298.15, 1.095),
        ("NMP", 298.15, 1.66),
        ("propylene carbonate", 298.15, 2.5),
        ("squalane", 298.15, 28.2),
        ("mesitylene", 298.15, 0.66),
        ("isobutyl acetate", 298.15, 0.66),
        ("dimethylacetamide", 298.15, 0.94),
        ("water", 473.15, 0.1346),
        ("water", 573.15, 0.0859),
    ],
)
def test_liquids_that_libraries_get_wrong(name, T, viscosity):
    assert_allclose(liquid(identify(name)).viscosity(T).value, 1e-3 * viscosity, rtol=0.04)


@pytest.mark.parametrize(
    "name", ["DMSO-d6", "CD3OD", "acetone-d6", "C6D6", "CD3CN", "THF-d8", "toluene-d8", "CD2Cl2"]
)
def test_nmr_solvents_are_a_little_thicker_than_their_parents(name):
    heavy = identify(name)
    found, parent = (liquid(one).viscosity(298.15).value for one in (heavy, heavy.protonated()))
    assert 1 < found / parent < 1.2


def test_every_shipped_curve_is_plausible():
    for key, row in fitted.rows("viscosity").items():
        piece = fitted.viscosity_piece(identify(key))
        values = piece.evaluate(np.linspace(piece.T_min, piece.T_max, 30), "Pa·s").value
        assert 1e-5 < values.min() <= values.max() < 1e5, row["name"]
        assert piece.T_min == piece.T_max or np.all(np.diff(values) < 0), row["name"]
    for key, row in fitted.rows("density").items():
        compound = identify(key)
        piece = fitted.volume_piece(compound)
        volumes = piece.evaluate(
            np.linspace(max(piece.T_min, 290), max(piece.T_max, 290), 5), ""
        ).value
        if piece.T_max > 300:
            assert 200 < compound.molar_mass / volumes[0] < 6000, row["name"]
            assert volumes[-1] >= volumes[0], row["name"]


@pytest.mark.parametrize(
    ("name", "T"), [("water", 150), ("caffeine", 298), ("sucrose", 298), ("CO2", 310)]
)
def test_solids_and_supercritical_fluids_are_refused(name, T):
    with pytest.raises(NotLiquidError):
        liquid(identify(name)).range.check(float(T), None)


@pytest.mark.parametrize(("T", "word"), [(265.0, "supercooled"), (400.0, "vapour pressure")])
def test_the_margins_of_the_liquid_range_warn(T, word):
    assert word in liquid(identify("water")).range.check(T, None)[0].text


def test_our_unifac_sums_agree_with_thermo():
    compounds, x = tuple(map(identify, ("ethanol", "water", "toluene"))), [0.5, 0.3, 0.2]
    groups = [{1: 1, 2: 1, 14: 1}, {16: 1}, {9: 5, 11: 1}]
    theirs = UNIFAC.from_subgroups(320, x, groups, DOUFSG, DOUFIP2016, version=1).gammas()
    assert_allclose(
        np.exp(unifac.unifac(compounds).ln_gamma(np.array(x), 320.0)), theirs, rtol=1e-9
    )


def test_the_compound_command(run):
    found = json.loads(run("compound", "caffeine", "--json")[1])
    assert found["cas"] == "58-08-2"
    assert "not liquid" in found["unknown"]["viscosity"]
    assert "doi:" in run("compound", "toluene")[1]
