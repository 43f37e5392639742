"""Measured curves: where they are found, what they say, and how they join the prediction."""

import numpy as np
import pytest

import fickian
from fickian import data
from fickian.compounds.compound import Compound
from fickian.model.measured import Point
from fickian.model.measured_systems import curve_from, find_curve

RECORDS = [
    (key, record) for key, shelf in data.read_json("measured.json").items() for record in shelf
]


def close(value, rel):
    return pytest.approx(value, rel=rel, abs=0)


def width(estimate):
    return estimate.high / estimate.low


@pytest.mark.parametrize(
    ("solute", "T", "expected", "within"),
    [
        ("water", 278.15, 1.313e-9, 0.02),  # Mills 1973
        ("water", 298.15, 2.299e-9, 0.01),
        ("water", 318.15, 3.575e-9, 0.02),
        ("oxygen", 298.15, 2.2e-9, 0.09),  # three sources give 2.00, 2.27 and 2.42
        ("CO2", 298.15, 1.91e-9, 0.03),  # Jähne, Heinz and Dietrich 1987
        ("urea", 298.15, 1.38e-9, 0.02),  # Gosting and Akeley 1952
        ("KCl", 298.15, 1.994e-9, 0.005),  # Nernst-Haskell, from 73.48 and 76.31 S·cm²/mol
    ],
)
def test_values_in_water(solute, T, expected, within):
    d = fickian.dilute(solute, "water", T)
    assert (d.basis, d.method, d.value) == ("measured", "recommended", close(expected, within))
    assert d.low < expected < d.high


def test_ethanol_and_water():
    d = fickian.mutual("ethanol", "water", 0.3)
    assert d.basis == "measured"
    assert "doi:10.1021/je0497303" in d.source
    assert d.value == close(3.8e-10, 0.05)
    assert width(d) < 1.35
    assert "298 K, x = 0.026 to 0.944" in d.inputs["measured_curve"].source
    assert fickian.mutual("water", "ethanol", 0.7).value == close(d.value, 1e-9)
    assert fickian.fick_matrix({"ethanol": 0.3, "water": 0.7}).value[0, 0] == close(d.value, 1e-9)


@pytest.mark.parametrize("alcohol", ["ethanol", "1-propanol"])
def test_a_curve_does_not_swing_between_its_points(alcohol):
    """An aqueous alcohol's D falls from the start, where few compositions were measured."""
    D = fickian.mutual(alcohol, "water", np.linspace(0.004, 0.15, 40)).value
    assert (np.diff(np.log(D)) < 0.01).all()
    assert D[12] < 0.9 * D[6]


def test_predicted_turns_the_curves_off():
    d = fickian.mutual("ethanol", "water", 0.3, method="predicted")
    assert (d.basis, d.source) == ("predicted", "")
    assert "measured_curve" not in d.inputs
    assert width(d) > 1.5


@pytest.mark.parametrize(
    "spellings",
    [
        ("glucose", "50-99-7", "O=C[C@H](O)[C@@H](O)[C@H](O)[C@H](O)CO",
         "OC[C@H]1O[C@H](O)[C@H](O)[C@@H](O)[C@@H]1O", "OC[C@@H]1OC(O)[C@@H](O)[C@H](O)[C@H]1O"),
        ("valine", "CC(C)[C@@H](N)C(=O)O", "CC(C)C([NH3+])C(=O)[O-]"),
    ],
)  # fmt: skip
def test_one_species_finds_its_curve_however_written(spellings):
    first, *rest = (fickian.dilute(text, "water") for text in spellings)
    assert first.basis == "measured"
    assert [(d.value, d.source) for d in rest] == [(first.value, first.source)] * len(rest)


@pytest.mark.parametrize(
    "pair",
    [("maltose", "water"), ("glucose", "D2O"), ("benzene-d6", "benzene-d6"), ("caffeine", "water")],
)
def test_isomers_isotopologues_and_single_points_have_no_curve(pair):
    assert fickian.dilute(*pair).basis == "predicted"


@pytest.mark.parametrize(
    ("ask", "values"),
    [
        (lambda T: fickian.dilute("glycine", "water", T), np.linspace(275, 372, 2000)),
        (lambda T: fickian.mutual("glycerol", "water", 0.35, T), np.linspace(290, 370, 2000)),
        (lambda T: fickian.self_diffusion("water", T, P=2e8), np.linspace(275, 372, 2000)),
        (lambda T: fickian.dilute("iron", "lead", T), np.linspace(650, 1900, 2000)),
        (lambda P: fickian.dilute("CO2", "decane", 323.15, P=P), np.linspace(1e5, 1.5e8, 2000)),
        (lambda x: fickian.mutual("ethanol", "water", x), np.linspace(0, 1, 4000)),
        (
            lambda x: fickian.dilute("toluene", {"hexane": x, "decane": 1 - x}),
            np.linspace(0, 1, 2000),
        ),
    ],
)
def test_no_step_at_an_edge(ask, values):
    d = ask(values)
    assert set(d.basis) == {"measured", "predicted"}
    assert np.array_equal(d.source == "", d.basis == "predicted")
    for part in (d.value, d.low, d.high):
        assert np.abs(np.diff(np.log(part))).max() < 0.006
    if values[0] > 200 and values[0] < 1000:
        assert (np.diff(d.value) > 0).all()
    for index in (0, 700, -1):
        alone = ask(float(values[index]))
        assert (alone.value, alone.basis) == (close(d.value[index], 1e-9), d.basis[index])


def test_a_curve_fades_into_the_prediction():
    T = np.array([298.15, 308.15, 340.0, 490.0])
    d, predicted = (
        fickian.dilute("paracetamol", "water", T, method=m) for m in ("recommended", "predicted")
    )
    assert list(d.basis) == ["measured", "predicted", "predicted", "predicted"]
    assert (np.diff(width(d)[:3]) > 0).all()
    assert (np.diff(np.abs(np.log(d.value / predicted.value))) < 0).all()
    assert d.high[-1] / d.value[-1] == close(predicted.high[-1] / predicted.value[-1], 1e-9)


@pytest.mark.parametrize("T", [298.15, 313.15, 355.0])
@pytest.mark.parametrize(
    "pair", [("glycerol", "water"), ("ethanol", "water"), ("acetone", "water")]
)
def test_mixtures_meet_their_ends(pair, T):
    a, b = pair
    x = np.array([0, 1e-7, 1 - 1e-7, 1])
    a_in_b, b_in_a = fickian.dilute(a, b, T).value, fickian.dilute(b, a, T).value
    assert fickian.mutual(a, b, x, T).value == close([a_in_b, a_in_b, b_in_a, b_in_a], 2e-3)
    pure = fickian.self_diffusion(b, T).value
    assert fickian.tracer(b, {a: x, b: 1 - x}, T).value == close([pure, pure, b_in_a, b_in_a], 2e-3)


def test_a_blend_builds_on_the_value_in_water():
    x = np.array([0, 1e-6, 0.02])
    blend, predicted = (
        fickian.dilute("urea", {"water": 1 - x, "methanol": x}, method=m).value
        for m in ("recommended", "predicted")
    )
    in_water = fickian.dilute("urea", "water").value
    assert blend[:2] == close(in_water, 1e-4)
    assert blend[2] / in_water == close(predicted[2] / predicted[0], 0.01)


def test_a_solution_builds_on_the_value_in_water():
    in_water, in_trace, in_buffer = (
        fickian.dilute("urea", medium) for medium in ("water", "1e-6 M NaCl", "PBS")
    )
    assert (in_trace.value, in_trace.high) == close((in_water.value, in_water.high), 1e-4)
    assert in_buffer.value == close(0.98 * in_water.value, 0.015)  # It is 2 % more viscous.
    assert in_buffer.basis == "predicted"


def test_salts():
    d = fickian.mutual("NaCl", "water", concentration=([0, 1e-7, 0.5, 4], "mol/kg"))
    assert d.value == close([1.611e-9, 1.611e-9, 1.474e-9, 1.58e-9], 0.01)  # Rard and Miller 1979
    assert "third party" in d.source[2]
    measured = fickian.dilute("ephedrine hydrochloride", "water")
    assert (measured.basis, measured.warnings) == ("measured", [])


def test_the_users_numbers_act_on_a_curve():
    plain = fickian.dilute("lactose", "water")
    viscosity = plain.inputs["viscosity"].value * np.array([1, 2])
    d = fickian.dilute("lactose", "water", viscosity=viscosity)
    assert d.value[0] == close(plain.value, 1e-9)
    assert d.value[1] == close(plain.value / 2, 0.05)  # Stokes-Einstein
    assert list(d.basis) == ["measured", "predicted"]
    assert width(d)[1] > width(d)[0]
    anchored = fickian.dilute("lactose", "water", anchor=(298.15, 6e-10))
    assert anchored.value == close(6e-10, 1e-6)

    ends = {"dilute_12": 1e-9, "dilute_21": 2e-9}
    x = np.array([0, 1])
    assert fickian.mutual("glycerol", "water", x, inputs=ends).value == close([1e-9, 2e-9], 1e-9)
    ideal = fickian.mutual("ethanol", "water", 0.3, inputs={"thermodynamic_factor": 1})
    assert ideal.basis == "predicted"
    assert ideal.value > 1.5 * 3.8e-10


def test_a_conductance_counts_as_measured_where_it_was():
    d = fickian.dilute("NaCl", "water", [298.15, 330])
    assert list(d.basis) == ["measured", "predicted"]
    assert "limiting conductance" in d.source[0]
    assert fickian.dilute("Na+", "D2O").basis == "predicted"
    assert fickian.dilute("Na+", "water", viscosity=5e-3).basis == "predicted"


def test_every_curve_is_found_plausible_and_no_copy_of_its_points():
    for key, record in RECORDS:
        compounds = [Compound(smiles, smiles) for smiles in record["smiles"]]
        solute = compounds.pop(0) if " in " in key else None
        curve = curve_from(record)
        assert find_curve(solute, tuple(reversed(compounds))).curve == curve
        is_published = curve.points == 0
        assert is_published or max(sum(map(len, curve.coefficients)), 2) < curve.points
        assert curve.sigma >= 0.025
        for limits in curve.ranges:
            D = np.exp(curve.ln_D(Point(*map(np.array, limits)), 6e-5))
            assert (D > 1e-14).all(), key
            assert (D < 2e-7).all(), key


def test_a_curve_needs_no_viscosity():
    """Trinaphthylbenzene is a glass former, whose viscosity no estimate gives."""
    liquid = "c1ccc2cc(-c3cc(-c4cccc5ccccc45)cc(-c4cccc5ccccc45)c3)ccc2c1"
    assert fickian.self_diffusion(liquid, 460).basis == "measured"
    with pytest.raises(fickian.MethodError, match="viscosity") as refusal:
        fickian.self_diffusion(liquid, [430, 460])
    assert list(refusal.value.where) == [True, False]


def test_in_dense_co2():
    d = fickian.dilute("styrene", "CO2", 323.15, P=np.linspace(12e6, 45e6, 1000))
    assert [d.basis[0], d.basis[400], d.basis[-1]] == ["predicted", "measured", "predicted"]
    steps = np.diff(np.log(d.value))
    assert (steps < 0).all()
    assert steps.min() > -0.01
