import gzip
import json
import math
import warnings
from xml.etree import ElementTree

import pandas as pd
import pytest
from numpy.testing import assert_allclose

import fickian

INCHIS = {
    "ethanol": "1S/C2H6O/c1-2-3/h3H,2H2,1H3",
    "water": "1S/H2O/h1H2",
    "urea": "1S/CH4N2O/c2-1(3)4/h(H4,2,3,4)",
}
ETHANOL, WATER, UREA = 1, 2, 3
M_ETHANOL, M_WATER = 46.069, 18.015  # g/mol
V_ETHANOL, V_WATER = M_ETHANOL / 0.7851, M_WATER / 0.99705  # cm³/mol, from handbook densities


def tag(name, *content):
    return f"<{name}>{''.join(map(str, content))}</{name.split()[0]}>"


def ref(number):
    return tag("RegNum", tag("nOrgNum", number)) if number else ""


def fixed(measure, value, of=None, more=""):
    identity = tag("ConstraintID", tag("ConstraintType", tag("eAny", measure)), ref(of))
    return tag("Constraint", identity, more, tag("nConstraintValue", value))


def described(name, number=1, of=None, phase="Liquid", method="", more=""):
    group = tag("PropertyGroup", tag("TransportProp", tag("ePropName", name), method))
    phases = tag("PropPhaseID", tag("ePropPhase", phase)) if phase else ""
    identity = tag("Property-MethodID", group, ref(of))
    return tag("Property", tag("nPropNumber", number), identity, phases, more)


def document(*parts, label="Binary", components=(WATER, ETHANOL), first=None, points=None, **how):
    """One block. ``first`` replaces ethanol's entry; a point is T and the properties' values."""
    entries = [tag("sStandardInChI", f"InChI={inchi}") for inchi in INCHIS.values()]
    entries[0] = first or entries[0]
    compounds = (
        tag("Compound", tag("nCompIndex", 10 + n), ref(n), e) for n, e in enumerate(entries, 1)
    )
    T = tag("VariableID", tag("VariableType", tag("eTemperature", "Temperature, K")))
    values = (
        tag(
            "NumValues",
            tag("VariableValue", tag("nVarNumber", 1), tag("nVarValue", kelvin)),
            *(
                tag("PropertyValue", tag("nPropNumber", n), tag("nPropValue", v))
                for n, v in enumerate(rest, 1)
            ),
        )
        for kelvin, *rest in points or [(298.15, 1e-9)]
    )
    block = tag(
        "PureOrMixtureData",
        *(tag("Component", ref(number)) for number in components),
        described(f"{label} diffusion coefficient, m2/s", **how),
        *parts,
        tag("Variable", tag("nVarNumber", 1), T),
        *values,
    )
    root = 'DataReport xmlns="http://www.iupac.org/namespaces/ThermoML"'
    return tag(root, tag("Citation", tag("sDOI", "10.0/é")), *compounds, block)


FIFTH, DILUTE = fixed("Mole fraction", 0.2, ETHANOL), fixed("Mole fraction", 0, ETHANOL)


@pytest.fixture
def read(tmp_path):
    """Gives the table and its warnings as one text."""

    def read(content):
        (tmp_path / "data").write_bytes(content if isinstance(content, bytes) else content.encode())
        with warnings.catch_warnings(record=True) as caught:
            warnings.simplefilter("always")
            table = fickian.read_thermoml(tmp_path / "data")
        return table, " ".join(str(w.message) for w in caught if w.category is UserWarning)

    return read


@pytest.mark.parametrize(
    ("x", "expected"),
    [
        (0, ["ethanol", "water", 0, "dilute"]),
        (0.4, ["ethanol", "water", 0.4, "mutual"]),
        (1, ["water", "ethanol", 0, "dilute"]),
    ],
)
def test_a_zero_fraction_is_infinite_dilution_at_either_end(read, x, expected):
    table, _ = read(document(fixed("Mole fraction", x, ETHANOL), fixed("Pressure, kPa", 101)))
    assert table.loc[0, ["solute", "solvent", "x_solute", "kind", "P_Pa"]].tolist() == [
        *expected,
        101e3,
    ]


# Moles of ethanol for each mole of water. 10 wt% ethanol has 0.98040 g/cm³ at 25 °C (handbook).
TENTH_BY_MASS = 10 / M_ETHANOL / (90 / M_WATER)


@pytest.mark.parametrize(
    ("measure", "value", "ratio", "tolerance"),
    [
        ("Mass fraction", 0.1, TENTH_BY_MASS, 1e-4),
        ("Molality, mol/kg", 0.5, 0.5 / 55.509, 1e-4),
        (
            "Ratio of amount of solute to mass of solution, mol/kg",
            100 / M_ETHANOL,
            TENTH_BY_MASS,
            1e-4,
        ),
        ("Amount ratio of solute to solvent", 0.25, 0.25, 1e-9),
        ("Mass ratio of solute to solvent", 1 / 9, TENTH_BY_MASS, 1e-4),
        ("Volume fraction", 0.5, V_WATER / V_ETHANOL, 3e-3),
        ("Volume ratio of solute to solvent", 2, 2 * V_WATER / V_ETHANOL, 3e-3),
        ("Amount concentration (molarity), mol/dm3", 98.04 / M_ETHANOL, TENTH_BY_MASS, 0.015),
        ("Ratio of mass of solute to volume of solution, kg/m3", 98.04, TENTH_BY_MASS, 0.015),
        ("Initial mass fraction of solute", 0.1, TENTH_BY_MASS, 1e-4),
    ],
)
def test_measures_of_a_solute(read, measure, value, ratio, tolerance):
    table, _ = read(document(fixed(measure, value, ETHANOL)))
    assert_allclose(table["x_solute"], ratio / (1 + ratio), rtol=tolerance)
    assert fickian.predict_table(table)["error"][0] == ""


BINARY = "ratio of component to other component of binary solvent"


@pytest.mark.parametrize(
    ("measure", "value", "ratio", "tolerance"),
    [
        ("Mole fraction", 0.2, 0.25, 1e-9),
        ("Mass fraction", 0.1, TENTH_BY_MASS, 1e-4),
        ("Volume fraction", 0.5, V_WATER / V_ETHANOL, 3e-3),
        ("Molality, mol/kg", 0.5, 0.5 / 55.509, 1e-4),
        ("Amount concentration (molarity), mol/dm3", 98.04 / M_ETHANOL, TENTH_BY_MASS, 0.015),
        (f"Amount {BINARY}", 1, 1, 1e-9),
        (f"Mass {BINARY}", 1 / 9, TENTH_BY_MASS, 1e-4),
        (f"Volume {BINARY}", 1, V_WATER / V_ETHANOL, 3e-3),
        (
            "Ratio of amount of component to mass of solvent, mol/kg",
            100 / M_ETHANOL,
            TENTH_BY_MASS,
            1e-4,
        ),
        ("Ratio of component mass to volume of solvent, kg/m3", 98.04, TENTH_BY_MASS, 0.015),
    ],
)
def test_measures_within_the_solvent(read, measure, value, ratio, tolerance):
    amounts = fixed(f"Solvent: {measure}", value, ETHANOL), fixed("Mole fraction", 0.01, UREA)
    table, _ = read(document(*amounts, components=(WATER, ETHANOL, UREA)))
    assert table.loc[0, ["solute", "solvent2", "x_solute"]].tolist() == ["urea", "ethanol", 0.01]
    assert_allclose(table["x_solvent2"], ratio / (1 + ratio), rtol=tolerance)


def test_a_constraint_has_a_solvent_of_its_own(read):
    molality = fixed("Molality, mol/kg", 10, ETHANOL, tag("Solvent", ref(WATER)))
    both = tag("Solvent", ref(ETHANOL), ref(WATER))
    parts = molality, fixed("Mole fraction", 0, UREA)
    table, _ = read(document(*parts, label="Tracer", components=(UREA, ETHANOL, WATER), more=both))
    assert_allclose(table["x_solvent2"], 55.509 / 65.509, rtol=1e-4)


def test_a_run_between_two_compositions_is_at_their_mean(read):
    ends = (
        fixed(f"{end} mole fraction of solute", x, ETHANOL)
        for end, x in [("Initial", 0.3), ("Final", 0.1)]
    )
    table, said = read(document(*ends))
    assert (table["x_solute"][0], "mean" in said) == (0.2, True)


def test_a_composition_that_was_measured_beside_D(read):
    solubility = described("Mole fraction", number=2, of=ETHANOL)
    assert read(document(solubility, points=[(300, 1e-9, 0.2)]))[0]["x_solute"][0] == 0.2


@pytest.mark.parametrize(
    "parts",
    [
        [],
        [
            fixed(
                "Mole fraction",
                0.5,
                ETHANOL,
                tag("ConstraintPhaseID", tag("eConstraintPhase", "Gas")),
            )
        ],
        [fixed("(Relative) activity", 0, ETHANOL)],
        [FIFTH, fixed("Mole fraction", 0.5, WATER)],
        [fixed("Mole fraction", 1.5, ETHANOL)],
    ],
    ids=["none", "the vapour's", "an activity", "contradictory", "impossible"],
)
def test_no_composition_is_not_taken_for_dilute(read, parts):
    table, said = read(document(*parts))
    assert math.isnan(table["x_solute"][0])
    assert "x_solute is blank" in said
    assert fickian.predict_table(table)["error"][0]


@pytest.mark.parametrize(
    "entry",
    [
        tag("sSmiles", "OCC"),
        tag("sStandardInChIKey", "LFQSCWFLJHTTHZ-UHFFFAOYSA-N"),
        tag("RegNum", tag("nCASRNum", 64175)),
        tag("sCASName", "Ethanol"),
        tag("sCommonName", "sample 7") + tag("sCommonName", "ethyl alcohol"),
    ],
)
def test_ways_to_identify_a_compound(read, entry):
    assert read(document(FIFTH, first=entry))[0]["solute_smiles"][0] == "CCO"


@pytest.mark.parametrize(
    "solvent", [tag("nCompIndex", 10 + WATER), ref(WATER)], ids=["index", "registry"]
)
def test_the_solute_is_what_is_not_the_solvent(read, solvent):
    text = document(
        fixed("Mole fraction", 0.8, WATER), label="Tracer", more=tag("Solvent", solvent)
    )
    table, said = read(text)
    assert (table["solute"][0], table["x_solute"][0], said) == ("ethanol", 0.2, "")


def test_an_auxiliary_solvent(read):
    solvent = tag("AuxiliarySubstance", tag("eFunction", "Solvent"), ref(WATER))
    buffer = tag("AuxiliarySubstance", tag("eFunction", "Buffer"), ref(UREA))
    table, said = read(document(solvent, buffer, label="Tracer", components=[ETHANOL]))
    assert table.loc[0, ["solute", "solvent", "kind"]].tolist() == ["ethanol", "water", "dilute"]
    assert "also holds urea" in said


PEG = tag("sSmiles", "OCCO") + tag("sCommonName", "poly(ethylene glycol)")


@pytest.mark.parametrize(
    ("entry", "solute", "smiles"),
    [
        (PEG + tag("polymer", tag("nNumberAvgMolMass", 4000)), "PEG 4 kDa", ""),
        (PEG + tag("polymer"), "poly(ethylene glycol) (polymer of unknown molar mass)", ""),
        (
            tag("sCommonName", "sodium")
            + tag("sFormulaMolec", "Na")
            + tag("ion", tag("nCharge", 1)),
            "sodium",
            "[Na+]",
        ),
        (tag("sCommonName", "sample 7") + tag("sFormulaMolec", "C6H6"), "sample 7", ""),
    ],
)
def test_what_is_not_a_plain_compound(read, entry, solute, smiles):
    table, _ = read(document(DILUTE, first=entry))
    assert table.loc[0, ["solute", "solute_smiles"]].tolist() == [solute, smiles]


@pytest.mark.parametrize(
    "phase",
    [
        "Gas",
        "Ideal gas",
        "Air at 1 atmosphere",
        "Metastable crystal",
        "Nematic liquid crystal",
        "Glass",
    ],
)
@pytest.mark.parametrize("is_the_blocks", [False, True])
def test_other_phases_are_left_out(read, phase, is_the_blocks):
    block_phase = tag("PhaseID", tag("ePhase", phase))
    table, said = read(document(FIFTH, block_phase, phase="" if is_the_blocks else phase))
    assert (len(table), phase in said) == (0, True)


def test_a_prediction_is_not_compared_as_a_measurement(read):
    table, said = read(
        document(FIFTH, method=tag("Prediction", tag("ePredictionType", "Ab initio")))
    )
    assert (table["D_origin"][0], "not measured" in said) == ("predicted", True)
    assert math.isnan(fickian.predict_table(table)["deviation_percent"][0])


def test_a_partial_pressure_counts(read):
    table, said = read(document(DILUTE, fixed("Partial pressure, kPa", 20_000, ETHANOL)))
    assert (table["P_Pa"][0], "partial" in said) == (2e7, True)


def test_tracer_values_are_rescaled(read):
    table, said = read(document(FIFTH, label="Tracer", of=ETHANOL, points=[(298, 0.6)]))
    assert_allclose(table["D_m2_s"], 0.6e-9, rtol=1e-12)
    assert (table["kind"][0], "rescaled" in said) == ("tracer", True)


def test_supercritical_states_are_marked(read):
    table, said = read(document(fixed("Mole fraction", 0, WATER), points=[(600, 1e-8)]))
    assert (table["state"][0], "critical" in said) == ("supercritical", True)


def as_nist_json(element):
    if not len(element):
        return float(element.text) if element.tag.endswith("Value") else element.text
    content = {}
    for child in element:
        content.setdefault(child.tag.partition("}")[2], []).append(as_nist_json(child))
    single = {key: items if len(items) > 1 else items[0] for key, items in content.items()}
    return single | {"tml_elements": list(content)}


def declaring(encoding):
    return f'<?xml version="1.0" encoding="{encoding}"?>\r\n{document(FIFTH)}'


@pytest.mark.parametrize(
    "content",
    [
        json.dumps(as_nist_json(ElementTree.fromstring(document(FIFTH))), sort_keys=True),
        gzip.compress(document(FIFTH).encode()),
        declaring("UTF-8").encode("utf-16"),
        declaring("UTF-16").encode("utf-8-sig"),
        declaring("ISO-8859-1").encode("latin-1"),
        "\n " + declaring("UTF-8"),
    ],
    ids=["JSON", "gzipped", "saved as UTF-16", "saved as UTF-8", "Latin-1", "space above"],
)
def test_saved_forms(read, batch, content):
    pd.testing.assert_frame_equal(read(content)[0], read(document(FIFTH))[0])
    status, (row,), _ = batch(content)
    assert (status, row["doi"]) == (0, "10.0/é")


def test_fit_reads_it(run, tmp_path):
    points = [(280, 1e-9), (300, 1.5e-9), (320, 2.1e-9)]
    (tmp_path / "d.xml").write_bytes(document(DILUTE, points=points).encode())
    assert "13826" in run("fit", "arrhenius", tmp_path / "d.xml")[1]


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ('<!DOCTYPE a [<!ENTITY e "1">]>' + document(), "entities"),
        ('<!DOCTYPE a SYSTEM "other.dtd">' + document(), "external"),
        (document()[:-20], "well-formed XML"),
        ('{"Compound": [', "well-formed JSON"),
        ("[1]", "not one ThermoML report"),
        ("<html></html>", "not ThermoML"),
        (document(label="Thermal"), "no diffusion"),
        (document(points=[("hot", 1e-9)]), "not a number"),
    ],
    ids=range(8),
)
def test_bad_files(read, text, message):
    with pytest.raises(fickian.FileError, match=message):
        read(text)


def test_the_real_samples(benchmark_folder):
    folder = benchmark_folder / "thermoml_samples"
    for name, expected in pd.read_csv(folder / "expected_counts.csv").groupby("file"):
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")
            found = fickian.read_thermoml(folder / name)
        assert (
            found.groupby("property").size().to_dict()
            == expected.groupby("thermoml_property")["points"].sum().to_dict()
        )
        limits = [expected["D_min"].min(), expected["D_max"].max()]
        assert_allclose([found["D_m2_s"].min(), found["D_m2_s"].max()], limits, rtol=1e-9)
