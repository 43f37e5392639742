import pytest
from numpy.testing import assert_allclose

from fickian import CompoundError
from fickian.compounds import volumes
from fickian.compounds.identify import from_smiles, identify


@pytest.mark.parametrize(
    ("text", "smiles"),
    [
        ("N-methyl-2-pyrrolidone", "CN1CCCC1=O"),
        ("N-methylaniline", "CNc1ccccc1"),
        ("n-ethylformamide", "CCNC=O"),
        ("THF", "C1CCOC1"),
        ("dcm", "ClCCl"),
        ("IPA", "CC(C)O"),
        ("MeCN", "CC#N"),
        ("MEA", "NCCO"),
        ("CDCl3", "[2H]C(Cl)(Cl)Cl"),
        ("2206-27-1", "[2H]C([2H])([2H])S(=O)C([2H])([2H])[2H]"),
        ("C6D6", "[2H]c1c([2H])c([2H])c([2H])c([2H])c1[2H]"),
        ("  ETHANOL ", "CCO"),
        ("64-17-5", "CCO"),
        ("InChI=1S/C2H6O/c1-2-3/h3H,2H2,1H3", "CCO"),
        ("smiles:CO", "CO"),
        ("formula:CO", "[C-]#[O+]"),
        ("co2", "O=C=O"),
        ("NaCl", "[Na+].[Cl-]"),
        ("FC(F)CCOCCC#N", "N#CCCOCCC(F)F"),
    ],
)
def test_what_people_type(text, smiles):
    assert identify(text) == from_smiles(smiles)


@pytest.mark.parametrize(("smiles", "name"), [("OCC", "ethanol"), ("C1=CC=CC=C1", "benzene")])
def test_smiles_match_by_structure(smiles, name):
    assert identify(smiles).name == name


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("", "blank"),
        (" ", "blank"),
        ("1", "'1'"),
        ("CO", "smiles:CO"),
        ("C2H6O", "dimethyl ether"),
        ("C3H8O", "propanol"),
        ("C6H12O6", "fructose"),
        ("DEA", "diethanolamine"),
        ("TEA", "triethylamine"),
        ("tolune", "toluene"),
        ("64-17-6", "check digit"),
        ("C" * 2001, "characters"),
    ],
    ids=lambda text: text[:12],
)
def test_what_is_refused(text, message):
    with pytest.raises(CompoundError, match=message):
        identify(text)


@pytest.mark.parametrize("text", ["xylene", "hexanes", "petroleum ether", "PEG"])
def test_a_mixture_never_passes_silently_for_a_compound(text):
    try:
        assert identify(text).warnings
    except CompoundError as error:
        assert text.lower() in str(error).lower()


@pytest.mark.parametrize(
    ("kind", "name", "volume"),
    [
        ("le_bas", "benzene", 96.0),
        ("le_bas", "CCl4", 113.2),
        ("le_bas", "acetic acid", 68.4),
        ("le_bas", "1-bromonaphthalene", 170.9),
        ("le_bas", "pyridine", 93.1),
        ("le_bas", "aniline", 110.2),
        ("le_bas", "nitrobenzene", 122.7),
        ("le_bas", "ethyl benzoate", 173.6),
        ("le_bas", "glucose", 6 * 14.8 + 12 * 3.7 + 5 * 7.4 + 11.0 - 15),
        ("bondi", "octane", 2 * 13.67 + 6 * 10.23),
        ("bondi", "CCl4", 52.29),
        ("mcgowan", "benzene", 71.64),
    ],
)
def test_volumes_from_the_structure(kind, name, volume):
    assert_allclose(
        getattr(volumes, f"{kind}_volume")(identify(name)).value, 1e-6 * volume, rtol=1e-3
    )
