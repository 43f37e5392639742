import numpy as np
import pint
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from numpy.testing import assert_allclose

from fickian import InputError
from fickian._base.units import to_si


@pytest.mark.parametrize(
    ("text", "unit", "expected"),
    [
        ("25C", "K", 298.15),
        ("25 °C", "K", 298.15),
        ("77F", "K", 298.15),
        ("−10 ℃", "K", 263.15),
        ("298.15", "K", 298.15),
        ("200bar", "Pa", 2e7),
        ("20 MPa", "Pa", 2e7),
        ("760 torr", "Pa", 101325),
        ("760Torr", "Pa", 101325),
        ("2 Atmospheres", "Pa", 202650),
        ("1 barg", "Pa", 201325),
        ("1 kgf/cm2", "Pa", 98066.5),
        ("5 mPa", "Pa", 5e-3),
        ("1mPa-s", "Pa·s", 1e-3),
        ("1 mPa sec", "Pa·s", 1e-3),
        ("1 Centipoise", "Pa·s", 1e-3),
        ("2 N-s/m2", "Pa·s", 2),
        ("2 kg/m-s", "Pa·s", 2),
        ("2 g/(cm s)", "Pa·s", 0.2),
        ("1 lb/ft-hr", "Pa·s", 0.45359237 / 0.3048 / 3600),
        ("1 cm2/sec", "m²/s", 1e-4),
        ("1 sq cm per second", "m²/s", 1e-4),
        ("1 ft²/hr", "m²/s", 0.3048**2 / 3600),
        ("2 Minutes", "s", 120),
        ("5 mmol/mol", "", 5e-3),
        ("0.89cP", "Pa·s", 0.89e-3),
        ("0.89 mPa·s", "Pa·s", 0.89e-3),
        ("1.3e-5 cm²/s", "m²/s", 1.3e-9),
        ("1.3 × 10⁻⁹ m² s⁻¹", "m²/s", 1.3e-9),
        ("5d", "s", 432000),
        ("0.01 inch", "m", 0.000254),
        ("10C:30C:3", "K", [283.15, 293.15, 303.15]),
    ],
)
def test_quantities_as_people_type_them(text, unit, expected):
    assert_allclose(to_si(text, unit, "it"), expected, rtol=1e-9)


def test_pint_quantities():
    assert_allclose(to_si(pint.Quantity([25, 50], "degC"), "K", "T"), [298.15, 323.15], rtol=1e-12)


@pytest.mark.parametrize(
    "text", ["", "nan", "inf", "25,5", "25 kg", "1:2", "10:60C:6", "0:1:1000000000", "9**9**9 K"]
)
def test_bad_quantities_are_refused(text):
    with pytest.raises(InputError):
        to_si(text, "K", "T")


@pytest.mark.parametrize("text", ["500 g/kg", "0.5 kg/kg", "500 mL/L", "500 g kg-1"])
def test_a_share_by_mass_or_volume_is_no_plain_number(text):
    with pytest.raises(InputError):
        to_si(text, "", "x")


PIECES = st.sampled_from(
    [*"0123456789.eE-+^*/():, %°²⁻", "K", "C", "m", "s", "Pa", "cm", "10", "deg"]
)


@settings(max_examples=500)
@given(
    st.text(max_size=12) | st.lists(PIECES, max_size=10).map("".join),
    st.sampled_from(["K", "Pa", "m²/s", "Pa·s", ""]),
)
def test_any_text_gives_a_number_or_our_error(text, unit):
    try:
        assert not np.isnan(to_si(text, unit, "it")).any()
    except InputError as error:
        assert str(error)
