"""Our tables of names, the database behind them, and its constants."""

import subprocess
import sys

import pytest

from fickian import CompoundError
from fickian.compounds.completion import complete
from fickian.compounds.constants import constants
from fickian.compounds.identify import identify, quick
from fickian.compounds.names import catalogue, table
from training.names import Listing, is_confirmed


@pytest.mark.parametrize(
    ("text", "formula"),
    [
        ("LiTFSI", "C2F6LiNO4S2"),
        ("TBAP", "C16H36ClNO4"),
        ("HEPES", "C8H18N2O4S"),
        ("potassium phosphate monobasic", "H2KO4P"),
        ("GuHCl", "CH6ClN3"),
        ("KCl·2H2O", "ClK"),
        ("InChI=1S/CH4/h1H4", "CH4"),
    ],
)
def test_quick_knows_what_media_are_made_of(text, formula):
    assert quick(text).formula == formula


@pytest.mark.parametrize("text", ["PBS", "0.5 M NaCl", "ketoconazole", "CO", "DME", "", None])
def test_quick_declines_the_rest(text):
    assert quick(text) is None


def test_a_solvent_settles_an_abbreviation():
    assert identify("DME", solvent=True).smiles == "COCCOC"


@pytest.mark.parametrize(
    ("text", "formula"),
    [
        ("carvedilol", "C24H26N2O4"),
        ("salbutamol", "C13H21NO3"),
        ("imatinib mesilate", "C30H35N7O4S"),
        ("sodium diclofenac", "C14H10Cl2NNaO2"),
        ("vitamin B12", "C63H88CoN14O14P"),
        ("raffinose", "C18H32O16"),
        ("(R)-propranolol", "C16H21NO2"),
        ("CFC-11", "CCl3F"),
        ("HFC-227ea", "C3HF7"),
        ("NDMA", "C2H6N2O"),
        ("BPS", "C12H10O4S"),
        ("71432", "C6H6"),
    ],
)
def test_further_names(text, formula):
    assert identify(text).formula == formula


def test_no_earlier_reader_takes_a_further_name_for_something_else():
    for entry in table.entries(table.FURTHER[:1]):
        for name in entry.names:
            compound = quick(name)
            assert compound is None or compound.formula == entry.formula, name


def test_the_check_of_our_structures_can_fail():
    assert is_confirmed(Listing("ethanol", "CCO"))
    assert not is_confirmed(Listing("ethanol", "COC"))
    assert not is_confirmed(Listing("ethanol", "CC=O", formula="C2H6O"))


@pytest.mark.parametrize(
    ("text", "suggestions"),
    [
        ("wtaer", ("water",)),
        ("ketoconasole", ("ketoconazole",)),
        ("tolune", ("toluene",)),
        *(
            (text, ())
            for text in ("PCF", "NDMB", "R-124b", "carnosene-x", "hexoxy radical", "71433")
        ),
    ],
)
def test_only_a_misspelling_gets_a_suggestion(text, suggestions):
    with pytest.raises(CompoundError) as refusal:
        identify(text)
    assert refusal.value.suggestions == suggestions


@pytest.mark.parametrize("inchi", ["InChI=1S/C2H6O/c1-2-3", "InChI=1S/C2H6O/c1-2-3/h3H,2H2"])
def test_an_inchi_that_was_cut_short_is_refused(inchi):
    with pytest.raises(CompoundError, match="InChI"):
        identify(inchi)


@pytest.mark.parametrize("name", ["9-ethyladenine", "Sulphanilic Acid", "β-pinene", "no such name"])
def test_a_scan_and_the_index_find_the_same_records(name, monkeypatch):
    def search(scans):
        monkeypatch.setattr(catalogue, "_SCANS_BEFORE_INDEX", scans)
        catalogue._named.cache_clear()
        return [record for tier in (0, 1) for record in catalogue.with_name(name, tier)]

    scanned = search(10**9)
    assert scanned == search(0)
    assert bool(scanned) == (name != "no such name")


def test_an_everyday_question_reads_no_further_names():
    script = (
        "import sys; sys.addaudithook(lambda event, args: event == 'open' and print(args[0]));"
        "import fickian; fickian.dilute('caffeine', 'water')"
    )
    opened = subprocess.run([sys.executable, "-c", script], capture_output=True, text=True).stdout
    assert "names.csv" in opened
    assert not [name for name in (*table.FURTHER, *catalogue.TIERS[1]) if name in opened]


def test_completion():
    assert complete("eth", 3)[0] == "ethanol"
    assert complete("KETOCON") == ["ketoconazole"]
    assert complete("ether")[0] == "ether"
    assert complete(" ") == complete("water", 0) == []
    assert all(identify(name) for name in complete("rhod"))


@pytest.mark.parametrize(
    ("name", "constant", "expected"),
    [
        ("CDCl3", "boiling_point", 334),
        ("CD2Cl2", "boiling_point", 313),
        ("phenanthrene", "critical_temperature", 869),
        ("phenanthrene", "boiling_point", 613),
        ("D2O", "melting_point", 277),
        ("deuterium", "boiling_point", 23.7),
        ("CO2", "melting_point", 216.6),
        ("naphthalene", "melting_point", 353.4),
    ],
)
def test_constants_that_survive_the_checks(name, constant, expected):
    assert getattr(constants(identify(name)), constant) == pytest.approx(expected, rel=0.01)


@pytest.mark.parametrize("name", ["2,3-dihydrofuran", "N,N-dibutylformamide", "2-hexanol"])
def test_a_liquid_is_not_given_the_melting_point_of_its_derivative(name):
    assert (constants(identify(name)).melting_point or 0) < 298
