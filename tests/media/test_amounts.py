import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from fickian.compounds.identify import identify
from fickian.errors import InputError
from fickian.media.amounts import Amount, Measure, amount_in, measure_of, read_amount
from fickian.media.mixing import amount_of, blend, mix

WATER, ETHANOL, NACL = map(identify, ("water", "ethanol", "NaCl"))
SPELLINGS = {
    (Measure.MOLARITY, 1000): "M|mol/L|mol/l|mol L-1|mol·L⁻¹|mol/dm³|mol dm^-3|molar|kmol/m3|M/L"
    "|moles per litre|mol/dm**3|mol l^-1|MOL/L",
    (Measure.MOLARITY, 1): "mM|mmol/L|mol/m3|mol/m^3|millimolar|µmol/mL",
    (Measure.MOLARITY, 1e-3): "µM|μM|uM|umol/L",
    (Measure.MOLALITY, 1): "m|molal|mol/kg|mol kg-1|mol·kg⁻¹|mmol/g|mol/kg water|mol/kg (solvent)",
    (Measure.MASS_FRACTION, 0.01): "wt%|wt.%|wt.-%|% w/w|%(w/w)|% (m/m)|mass %|% by weight|%wt|w%"
    "|weight percent|g/100 g|w/w %|WT%",
    (Measure.MASS_FRACTION, 1e-3): "g/kg|mg/g|g kg-1|‰",
    (Measure.MASS_FRACTION, 1e-6): "ppm|mg/kg",
    (Measure.MASS_FRACTION, 1): "kg/kg|w/w|mass fraction",
    (Measure.VOLUME_FRACTION, 0.01): "vol%|% v/v|% (V/V)|vol.-%|% by volume|%vol|mL/100 mL",
    (Measure.VOLUME_FRACTION, 1e-3): "mL/L|cm3/dm3",
    (Measure.MOLE_FRACTION, 0.01): "mol%|mol %|mole percent|% mol/mol|mol.%",
    (Measure.MOLE_FRACTION, 1): "mol/mol|mole fraction",
    (Measure.MASS_CONCENTRATION, 1): "g/L|mg/mL|kg/m³|g dm-3|mg/ml",
    (Measure.MASS_CONCENTRATION, 10): "% w/v|% (m/v)|g/100 mL|g/dL|wt/vol %",
    (Measure.MASS_RATIO, 0.01): "g/100 g water|g/100g solvent",
}


@pytest.mark.parametrize(("meaning", "units"), SPELLINGS.items())
def test_a_unit_means_the_same_however_it_is_spelt(meaning, units):
    for unit in units.split("|"):
        assert measure_of(unit) == (meaning[0], pytest.approx(meaning[1])), unit


@pytest.mark.parametrize("unit", ["%", "mm", "MM", "K", "kg", "L/kg", "mol/kg solution", "w/v", ""])
def test_other_text_is_no_measure(unit):
    assert measure_of(unit) is None


def test_a_bare_number_is_a_mole_fraction_and_a_bare_percent_is_refused():
    assert read_amount("0.2") == (0.2, Measure.MOLE_FRACTION)
    assert read_amount("0,5M") == (500, Measure.MOLARITY)
    with pytest.raises(InputError, match=r"50 wt%.*50 % v/v.*50 mol%"):
        read_amount("50%")


@pytest.mark.parametrize("numbers", [[10, 120], [10, -1], [10, np.nan]])
def test_a_faulty_point_is_marked(numbers):
    with pytest.raises(InputError) as error:
        amount_in(np.array(numbers), "wt%")
    assert error.value.where.tolist() == [False, True]


@pytest.mark.parametrize(
    ("solute", "amount", "x"),
    [
        ("ethanol", "500 g/kg", 1 / (1 + 46.069 / 18.015)),
        ("NaCl", "5 mol/kg", 5 / (5 + 55.508)),
        ("NaCl", "36 g/100 g water", 1 / (1 + 100 / 18.015 / (36 / 58.443))),
        # The pure liquids have 776.7 and 997.05 kg/m³.
        ("acetonitrile", "50% v/v", 1 / (1 + 997.05 / 18.015 / (776.7 / 41.053))),
        # 20 wt% NaCl has 1145.3 kg/m³ at 25 °C, and 50 wt% sucrose 1227.3 (handbook, recalled).
        ("NaCl", "229.06 g/L", 1 / (1 + 80 / 18.015 / (20 / 58.443))),
        ("sucrose", "1.7927 M", 1 / (1 + 342.3 / 18.015)),
        # Of 100 g, 6.39 g are the dry salt.
        ("CuSO4·5H2O", "10 wt%", 1 / (1 + 93.607 / 18.015 / (10 / 249.68))),
    ],
)
def test_mole_fractions(solute, amount, x):
    medium = mix([(identify(solute), read_amount(amount))], WATER)
    assert medium.fractions[-1] == pytest.approx(x, rel=2e-3)


@given(
    st.sampled_from(["NaCl", "sucrose", "glycerol", "TBAPF6", "ethanol", "H2SO4"]),
    st.sampled_from(["water", "methanol"]),
    st.floats(1e-6, 0.5),
    st.sampled_from(Measure),
)
def test_the_same_liquid_in_any_measure_is_the_same_medium(solute, solvent, w, measure):
    solute, solvent = identify(solute), identify(solvent)
    medium = mix([(solute, Amount(w, Measure.MASS_FRACTION))], solvent)
    if measure is Measure.VOLUME_FRACTION and medium.dissolved:
        measure = Measure.MOLARITY
    again = mix([(solute, Amount(amount_of(medium, solute, measure), measure))], solvent)
    assert again.fractions == pytest.approx(medium.fractions, rel=1e-8)


@given(st.sampled_from(Measure), st.sampled_from(Measure), st.floats(0.01, 0.4))
def test_measures_may_be_mixed(of_salt, of_ethanol, share):
    if of_salt in (Measure.VOLUME_FRACTION, Measure.MOLALITY, Measure.MASS_RATIO):
        of_salt = Measure.MOLARITY
    medium = blend([(WATER, 1), (NACL, 0.05), (ETHANOL, share)], Measure.MASS_FRACTION)
    amounts = [(NACL, of_salt), (ETHANOL, of_ethanol)]
    again = mix([(part, Amount(amount_of(medium, part, by), by)) for part, by in amounts], WATER)
    assert again.fractions == pytest.approx(medium.fractions, rel=1e-8)


def test_an_array_gives_what_its_points_give():
    molarities = np.array([0.0, 0.1, 4.0])
    together = mix([(NACL, amount_in(molarities, "M"))], WATER)
    apart = [mix([(NACL, amount_in(c, "M"))], WATER).fractions[1] for c in molarities]
    assert together.x[:, 1] == pytest.approx(apart, rel=1e-9, abs=0)


def test_fractions_that_leave_no_solvent_are_marked():
    shares = amount_in(np.array([10, 60]), "wt%")
    with pytest.raises(InputError, match="more than 100 %") as error:
        mix([(ETHANOL, shares), (identify("methanol"), shares)], WATER)
    assert error.value.where.tolist() == [False, True]
    assert mix([(ETHANOL, amount_in(100, "vol%"))], WATER).fractions == pytest.approx((0, 1))
