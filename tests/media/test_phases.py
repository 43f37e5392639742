"""Which pairs mix is common laboratory knowledge, as recalled by a model."""

import numpy as np
import pytest
from numpy.testing import assert_allclose

import fickian
from fickian import NotLiquidError
from fickian.compounds.identify import identify
from fickian.media import unifac, unifac_tables
from fickian.media.medium import Medium

X = np.linspace(0.01, 0.99, 25)
WITH_WATER = (
    "THF; 1,4-dioxane; pyridine; tert-butanol; acetonitrile; gamma-valerolactone; butyric acid; "
    "ethyl lactate; 2-picoline; hexylene glycol; 2-butoxyethanol; 1,2-dimethoxyethane; tetraglyme; "
    "diethylamine; butylamine; morpholine; diacetone alcohol; 1-propanol; furfuryl alcohol; "
    "2,2,2-trifluoroethanol; sulfolane; 1,2-hexanediol; THF-d8; dichloroacetic acid; HF"
)
MISCIBLE = [("water", name) for name in WITH_WATER.split("; ")] + [
    ("ethanol", "hexane"), ("ethanol", "decane"), ("methanol", "toluene"), ("acetone", "heptane"),
    ("propylene carbonate", "diethyl carbonate"), ("DMSO", "toluene"), ("D2O", "acetonitrile-d3"),
]  # fmt: skip


def warnings_of(mixture, T=298.15):
    medium = Medium.of((identify(name), x) for name, x in mixture.items())
    return " ".join(notice.text for notice in medium.check_state(T, None))


@pytest.mark.parametrize(("first", "second"), MISCIBLE)
def test_a_miscible_pair_passes_without_a_doubt(first, second):
    said = warnings_of({first: X, second: 1 - X})
    assert "split" not in said
    assert "one liquid" not in said


@pytest.mark.parametrize(
    ("first", "second", "inside", "outside"),
    [
        ("methanol", "hexane", [0.35, 0.5, 0.7], [0.05, 0.95]),
        ("methanol", "cyclohexane", [0.5], [0.03, 0.95]),
        ("1-butanol", "water", [0.05, 0.2, 0.4], [0.01, 0.6]),
        ("1-octanol", "water", [0.01, 0.6], [1e-5, 0.8]),
        ("toluene", "water", [0.002, 0.5, 0.95], [3e-5, 0.999]),
        ("ethyl acetate", "water", [0.05, 0.5, 0.7], [0.01, 0.92]),
        ("MEK", "water", [0.2, 0.5], [0.02, 0.85]),
        ("propylene carbonate", "water", [0.2, 0.4], [0.01, 0.9]),
        ("triethylamine", "water", [0.1, 0.4], [0.001, 0.95]),
        ("acetonitrile", "hexane", [0.2, 0.8], [0.02, 0.99]),
        ("DMSO", "hexane", [0.1, 0.9], [0.001, 0.998]),
        ("DMSO", "cyclohexane", [0.5], [0.001, 0.995]),
        ("formamide", "hexane", [0.5], [1e-5]),
        ("gamma-butyrolactone", "heptane", [0.5], [0.001]),
    ],
)
def test_a_pair_that_splits_is_refused_only_inside_its_gap(first, second, inside, outside):
    x = np.array(inside + outside)
    with pytest.raises(NotLiquidError, match="splits") as error:
        warnings_of({first: x, second: 1 - x})
    assert error.value.where.tolist() == [share in inside for share in x]


@pytest.mark.parametrize(
    ("first", "second", "T"), [("methanol", "hexane", 323.0), ("triethylamine", "water", 285.0)]
)
def test_a_gap_closes_past_its_consolute_temperature(first, second, T):
    assert fickian.mutual(first, second, X, T).low.min() > 0


def test_the_other_liquid_lowers_the_freezing_point():
    assert not warnings_of({"ethylene carbonate": 0.51, "dimethyl carbonate": 0.49})
    assert "solid" not in warnings_of({"water": 0.75, "ethylene glycol": 0.25}, 243.0)
    with pytest.raises(NotLiquidError, match="not liquid"):
        warnings_of({"water": 0.98, "ethylene glycol": 0.02}, 200.0)


def test_what_the_rule_cannot_tell_gets_a_warning():
    assert "split" in warnings_of({"2-butoxyethanol": 0.07, "water": 0.93}, 340.0)
    assert "cannot check" in warnings_of({"benzonitrile": 0.5, "DMSO": 0.5})


@pytest.mark.parametrize(
    "mixture",
    [
        {"water": 0.1, "toluene": 0.1, "ethanol": 0.8},
        {"water": 0.7, "THF": 0.299, "toluene": 0.001},
        {"water": 0.5, "THF": 0.25, "acetonitrile": 0.25},
        {"methanol": 0.3, "hexane": 0.3, "2-propanol": 0.4},
    ],
)
def test_a_ternary_of_one_liquid(mixture):
    assert fickian.fick_matrix(mixture).eigenvalues.min() > 0


@pytest.mark.parametrize(
    "mixture",
    [
        {"water": 0.45, "toluene": 0.45, "ethanol": 0.1},
        {"water": 0.4, "methanol": 0.3, "hexane": 0.3},
        {"water": 0.48, "hexane": 0.5, "formamide": 0.02},
    ],
)
def test_a_ternary_that_splits(mixture):
    with pytest.raises(NotLiquidError, match="splits"):
        warnings_of(mixture)


def test_thermos_tables_are_read_as_thermo_reads_them():
    from thermo import unifac as peer

    listed = {key: (each.main_group_id, each.R, each.Q) for key, each in peer.DOUFSG.items()}
    assert unifac_tables.subgroups() == listed
    for source, table in zip(
        unifac_tables.INTERACTION_FILES, (peer.DOUFIP2016, peer.DOUF2IP), strict=True
    ):
        pairs = {(m, n): terms for m, row in table.items() for n, terms in row.items()}
        assert unifac_tables.interactions(source) == pairs
    model = unifac.unifac((identify("ethanol"), identify("water")))
    expected = peer.UNIFAC.from_subgroups(
        310.0, [0.3, 0.7], [{1: 1, 2: 1, 14: 1}, {16: 1}], peer.DOUFSG, peer.DOUFIP2016, version=1
    )
    assert_allclose(np.exp(model.ln_gamma(np.array([0.3, 0.7]), 310.0)), expected.gammas())
