import contextlib
import json
import subprocess
import sys

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from fickian import dilute
from fickian.compounds.identify import identify
from fickian.errors import FickianError
from fickian.media.amounts import Amount, Measure
from fickian.media.mixing import amount_of
from fickian.media.reading import recipes
from fickian.media.text import read_medium

SAME = {
    "0.5 M NaCl": "0.5MNaCl|0,5 M NaCl|NaCl 0.5 M|NaCl (0.5 M)|NaCl, 500 mmol/L|0.5 N NaCl"
    "|NaCl: 0.5 mol dm-3|0.5 mol·L⁻¹ NaCl (aq)|aqueous 0.5 mol/dm³ sodium chloride solution"
    "|water + 0.5 M NaCl|0.5 M [Na+].[Cl-]|0.25 M NaCl and 0.25 M NaCl|0.5 M of NaCl in H2O",
    "30 wt% MEA": "30wt.% aqueous MEA|MEA 30 % (w/w)|30% MEA by weight|300 g/kg MEA"
    "|MEA:water 3:7 w/w|70 wt% water in MEA|30 wt% MEA + 70 wt% water|30% MEA in water (w/w)",
    "methanol:water 70:30 v/v": "methanol/water (70/30, v/v)|70:30 (v/v) methanol-water"
    "|methanol : water = 7 : 3 by volume|70% v/v MeOH|a 7:3 v/v mixture of methanol and water"
    "|water + methanol, 30:70 vol%|MeOH/H2O 70%/30% v/v|70% methanol, 30% water (v/v)",
    "10 wt% 1,4-dioxane": "1,4-dioxane 10 wt%|1:9 w/w 1,4-dioxane/water|water-1,4-dioxane 9:1 w/w",
    "0.1 M TBAPF6 in acetonitrile": "0.1 M TBAPF6/MeCN|MeCN (0.1 M TBAPF6)|MeCN + 100 mM TBAPF6"
    "|acetonitrile containing 0.1 M [Bu4N][PF6]",
    "1 M LiPF6 in EC:EMC 3:7 w/w": "LP57|1M LiPF6 in EC/EMC (3/7 by weight)"
    "|1 M LiPF6/EC:EMC 3:7 wt%"
    "|1.0 M LiPF6 in 30:70 (w/w) EC-EMC|EC:EMC (3:7, w/w) with 1 M LiPF6|1 M LiPF6 EC:EMC 3:7 w/w",
    "137 mM NaCl + 2.7 mM KCl": "137mM NaCl,2.7mM KCl|137mM NaCl+2.7mM KCl|NaCl 137 mM; KCl 2.7 mM"
    "|137 mM NaCl 2.7 mM KCl|2.7 mM KCl / 137 mM NaCl|NaCl (137 mM) and KCl (2.7 mM)",
    "PBS": "1x PBS|1×PBS|pbs|PBS (1X), pH 7.4|10 mM PBS|phosphate-buffered saline|PBS buffer",
    "seawater 20 g/kg": "Sea water (20 ppt)|seawater, S = 20 g/kg|2 wt% seawater"
    "|seawater with salinity 19.906 psu",
    "saline": "0.9% saline|9 g/L NaCl|0.9% NaCl (w/v)|normal saline",
    "10% v/v DMSO in PBS": "PBS with 10 vol% DMSO|PBS:DMSO 9:1 v/v|90% v/v PBS + 10% v/v DMSO",
    "50 mM phosphate pH 6.85": "25 mM NaH2PO4 + 25 mM Na2HPO4"
    "|0.05 M sodium phosphate buffer (pH = 6.85)|50 mM NaH2PO4/Na2HPO4 pH 6.85",
    "0.5 M H2SO4": "1 N H2SO4|sulfuric acid, 0.5 mol/L",
    "60 wt% glycerol": "60 wt% glycerol–water mixture|glycerol/water (60 wt%)"
    "|glycerol-water 60-40 w/w"
    "|glycerol 150 g/100 g water|glycerol with 400 g/kg water|6×10^5 ppm glycerol",
    "20 mol% ethanol": "x = 0.2 ethanol|ethanol (x=0,2)|x(EtOH) = 0.2"
    "|ethanol∶water 0,2∶0,8 mol/mol|20 mol% ethyl alcohol (EtOH)",
    "50 mol% ethanol": "equimolar ethanol-water|an equimolar mixture of ethanol and water",
    "1 mM KCl": "10⁻³ M KCl|10^-3 mol/L KCl|c(KCl) = 1 mM|N2-saturated 1 mM KCl"
    "|1 mM KCl as supporting electrolyte in degassed water",
    "2 mol/kg NaCl": "2 mol NaCl per kg water|2 mol/kgw NaCl|2 mol NaCl/kg|2 mol/kg NaCl brine",
    "60 wt% sucrose": "60 °Brix|sucrose, 60 Bx|w(sucrose) = 0.6|150 g sucrose per 100 g water",
    "seawater 30 psu": "seawater (S = 30)|seawater, salinity 30",
    "ethanol": "100% ethanol|ethanol 100 vol%",
}


@pytest.mark.parametrize(("usual", "others"), SAME.items())
def test_a_medium_is_the_same_however_it_is_written(usual, others):
    for text in others.split("|"):
        assert read_medium(text).shares == pytest.approx(read_medium(usual).shares, rel=1e-4), text


@pytest.mark.parametrize(
    ("text", "name", "x"),
    [
        ("50% v/v acetonitrile", "acetonitrile", 0.255),
        ("methanol:water 70:30 v/v", "methanol", 0.509),
        ("30 wt% MEA", "MEA", 0.1122),
        ("20 mol% gamma-valerolactone", "gamma-valerolactone", 0.2),
        ("choline chloride:ethylene glycol 1:2 molar ratio", "choline chloride", 1 / 3),
    ],
)
def test_mole_fractions(text, name, x):
    assert read_medium(text).shares[identify(name)] == pytest.approx(x, rel=2e-3)


@pytest.mark.parametrize(
    "text",
    ["1,4-dioxane", "N,N-dimethylformamide", "C%10CCCCC%10", "C/C=C/CO", "m-xylene", "67-64-1",
     "[bmim][BF4]", "InChI=1S/C2H6O/c1-2-3/h3H,2H2,1H3", "(+)-limonene", "indene", "2-MeTHF",
     "1H-Imidazolium, 3-ethyl-1-methyl-, ethyl sulfate (1:1)"],
)  # fmt: skip
def test_a_compound_stays_that_compound(text):
    assert read_medium(text).components == (identify(text),)


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("50% acetonitrile", r"50 wt% acetonitrile.*v/v.*mol%"),
        ("ethanol 70%", "ambiguous"),
        ("methanol:water 70:30", r"v/v.*w/w.*mol/mol"),
        ("methanol/water", "give a ratio"),
        ("NaCl in water", "give the amount"),
        ("aqueous ethanol", "how much"),
        ("phosphate buffer", "needs its amount"),
        ("brine", "fits many media"),
        ("120 wt% ethanol", "more than 100 %"),
        ("60 wt% methanol + 60 wt% ethanol", "more than 100 %"),
        ("60 wt% methanol + 30 wt% water", "add up to 90 %"),
        ("EC:DMC 1:1:1 v/v", "needs as many names"),
        ("5 mm NaCl", "letter case"),
        ("1,000 ppm NaCl", "write 1000 or 1.000"),
        ("10 wt% methanol in brine", "fits many media"),
        ("ethanol + water, x = 0.2", "neither a compound nor a medium"),
        ("-1 M NaCl", "positive"),
        ("1 M KCl at 25 °C", "temperature"),
        ("water/ethanol 20 wt%", "give a ratio"),
        ("0.1 M glycine-HCl", "how much"),
        ("150mm NaCl", "neither a compound nor a medium"),
        ("1 M sodium", "name its salt"),
        ("1 M", "not clear"),
        ("PBS (137 mM NaCl, 2.7 mM KCl)", "not clear"),
        ("10 mM Na+", "whole salt"),
        ("5% v/v sucrose", "is a solid"),
        ("1 M NaCl pH 15", "between 0 and 14"),
        ("1 M sodium chlorde", "in the medium .*'sodium chlorde'"),
    ],
)
def test_a_refusal_names_its_cause(text, cause):
    with pytest.raises(FickianError, match=cause):
        read_medium(text)


WORDS = "0.5|10|0|M|mM|%|wt%|v/v|1:1|in|+|,|(|)|/|:|NaCl|water|ethanol|PBS|seawater|x|pH|Tris|psu"


@settings(max_examples=300)
@given(st.lists(st.sampled_from(WORDS.split("|")), min_size=1, max_size=7))
def test_any_text_gives_a_medium_or_one_of_our_errors(words):
    with contextlib.suppress(FickianError):
        medium = read_medium(f"0.1 M KCl in {' '.join(words)}")
        assert sum(medium.fractions) == pytest.approx(1)


@pytest.mark.parametrize("name", recipes.NAMES)
def test_a_named_medium_says_where_its_recipe_is_from(name):
    medium = read_medium(name)
    assert medium.name == name
    assert "recalled" in medium.reading[0]
    medium.check_state(298.15, None)


def test_a_stock_is_so_many_times_as_strong():
    salt = amount_of(read_medium("10x PBS"), identify("NaCl"), Measure.MOLARITY)
    assert salt == pytest.approx(1370)


def test_a_recipe_can_be_made_up_in_heavy_water():
    medium = read_medium("PBS in D2O")
    assert medium.base.components == (identify("D2O"),)
    assert amount_of(medium, identify("NaCl"), Measure.MOLARITY) == pytest.approx(137)


@settings(max_examples=20)
@given(
    st.sampled_from(["NaCl", "sucrose", "ethanol"]),
    st.floats(0.1, 25),
    st.sampled_from(sorted(set(Measure) - {Measure.VOLUME_FRACTION}, key=str)),
)
def test_the_same_liquid_in_any_measure_gives_the_same_D(additive, percent, measure):
    text = f"{percent} wt% {additive}"
    amount = Amount(amount_of(read_medium(text), identify(additive), measure), measure)
    value = dilute("oxygen", f"{amount} {additive}").value
    assert value == pytest.approx(dilute("oxygen", text).value, rel=1e-4, abs=0)


def test_pH_is_known_only_where_it_was_given():
    texts = ("PBS + 5 mM glucose", "20 mM Tris-HCl pH 8, 0.1 M KCl", "20 mM Tris", "saline")
    assert [read_medium(text).pH for text in texts] == [7.4, 8.0, None, None]
    assert "no pH" in read_medium("20 mM Tris").warnings[0]


def test_everyday_media_load_no_heavy_library():
    program = (
        "import sys; from fickian.media.text import read_medium\n"
        "for text in 'PBS', 'seawater', '1 M KOH', '30 wt% sucrose', '50 mM HEPES pH 7':\n"
        "    medium = read_medium(text); medium.check_state(310.0, None)\n"
        "    medium.viscosity(310.0, None)\n"
        "print(*{'thermo', 'chemicals', 'pandas', 'scipy'} & sys.modules.keys())"
    )
    done = subprocess.run(
        [sys.executable, "-c", program], capture_output=True, text=True, check=True
    )
    assert not done.stdout.strip()


def test_the_command_shows_amounts_properties_and_sources(run):
    status, out, _ = run("medium", "seawater", "-T", "25C")
    assert status == 0
    assert all(word in out for word in ("magnesium chloride", "mol/kg", "density", "Sharqawy"))
    shown = json.loads(run("medium", "2 mol/kg CaCl2", "--json")[1])
    assert shown["components"][1]["molality_mol_kg"] == pytest.approx(2)
    assert shown["ionic_strength_mol_kg"] == pytest.approx(6)
    assert run("medium", "10 M NaCl")[0] == 2
