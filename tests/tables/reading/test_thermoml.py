import warnings

import pandas as pd
import pytest
from numpy.testing import assert_allclose

import fickian

ETHANOL, WATER, CO2 = "1S/C2H6O/c1-2-3/h3H,2H2,1H3", "1S/H2O/h1H2", "1S/CO2/c2-1-3"


def document(label="Binary", measure="Mole fraction", points=((313, 0, 1e-9),), solvent=WATER):
    """Ethanol in one solvent. Each point is T, the amount of ethanol, and D."""
    numbers = [f"<RegNum><nOrgNum>{number}</nOrgNum></RegNum>" for number in (1, 2)]
    compounds = "".join(
        f"<Compound>{number}<sStandardInChI>InChI={inchi}</sStandardInChI></Compound>"
        for number, inchi in zip(numbers, (ETHANOL, solvent), strict=True)
    )
    values = "".join(
        f"""<NumValues>
        <VariableValue><nVarNumber>1</nVarNumber><nVarValue>{T}</nVarValue></VariableValue>
        <VariableValue><nVarNumber>2</nVarNumber><nVarValue>{amount}</nVarValue></VariableValue>
        <PropertyValue><nPropNumber>1</nPropNumber><nPropValue>{D}</nPropValue></PropertyValue>
        </NumValues>"""
        for T, amount, D in points
    )
    return f"""<DataReport xmlns="http://www.iupac.org/namespaces/ThermoML">{compounds}
      <PureOrMixtureData>
      <Component>{numbers[1]}</Component><Component>{numbers[0]}</Component>
      <Property><nPropNumber>1</nPropNumber><Property-MethodID><PropertyGroup><TransportProp>
        <ePropName>{label} diffusion coefficient, m2/s</ePropName>
      </TransportProp></PropertyGroup></Property-MethodID>
      <PropPhaseID><ePropPhase>Liquid</ePropPhase></PropPhaseID></Property>
      <Constraint><ConstraintID><ConstraintType><ePressure>Pressure, kPa</ePressure>
      </ConstraintType></ConstraintID><nConstraintValue>101</nConstraintValue></Constraint>
      <Variable><nVarNumber>1</nVarNumber><VariableID><VariableType>
        <eTemperature>Temperature, K</eTemperature></VariableType></VariableID></Variable>
      <Variable><nVarNumber>2</nVarNumber><VariableID><VariableType>
        <eComponentComposition>{measure}</eComponentComposition>
      </VariableType>{numbers[0]}</VariableID></Variable>
      {values}</PureOrMixtureData></DataReport>"""


@pytest.fixture
def saved(tmp_path):
    def saved(text):
        (tmp_path / "data.xml").write_text(text, encoding="utf-8")
        return tmp_path / "data.xml"

    return saved


def test_a_zero_fraction_is_infinite_dilution_at_either_end(saved):
    found = fickian.read_thermoml(saved(document(points=[(298, x, 1e-9) for x in (0, 0.4, 1)])))
    assert found[["solute", "solvent", "x_solute", "kind", "P_Pa"]].to_numpy().tolist() == [
        ["ethanol", "water", 0, "dilute", 101000],
        ["ethanol", "water", 0.4, "mutual", 101000],
        ["water", "ethanol", 0, "dilute", 101000],
    ]


@pytest.mark.parametrize(
    ("measure", "x"),
    [("Mass fraction", 18.015 / (18.015 + 46.069)), ("Molality, mol/kg", 0.5 / (0.5 + 55.509))],
)
def test_other_measures_become_mole_fractions(saved, measure, x):
    found = fickian.read_thermoml(saved(document(measure=measure, points=[(298, 0.5, 1e-9)])))
    assert_allclose(found["x_solute"], x, rtol=1e-4)


def test_tracer_values_are_rescaled(saved):
    with pytest.warns(UserWarning, match="rescaled"):
        found = fickian.read_thermoml(saved(document("Tracer", points=[(298, 0.3, 0.6)])))
    assert_allclose(found["D_m2_s"], 0.6e-9, rtol=1e-12)
    assert found["kind"][0] == "tracer"


def test_supercritical_states_are_marked_and_not_answered(saved, run):
    path = saved(document(solvent=CO2))
    with pytest.warns(UserWarning, match="critical"):
        assert fickian.read_thermoml(path)["state"][0] == "supercritical"
    assert run("batch", path)[0] == 1


def test_fit_reads_it(saved, run):
    path = saved(document(points=[(280, 0, 1e-9), (300, 0, 1.5e-9), (320, 0, 2.1e-9)]))
    assert "13826" in run("fit", "arrhenius", path)[1]


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ('<!DOCTYPE a [<!ENTITY e "1">]>' + document(), "entities"),
        ('<!DOCTYPE a SYSTEM "other.dtd">' + document(), "external"),
        (document()[:-20], "well-formed"),
        ("<html></html>", "not ThermoML"),
        (document("Thermal"), "no diffusion"),
        (document(points=[("hot", 0, 1e-9)]), "not a number"),
    ],
    ids=range(6),
)
def test_bad_files(saved, text, message):
    with pytest.raises(fickian.FileError, match=message):
        fickian.read_thermoml(saved(text))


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
