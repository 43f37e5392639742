"""The published methods from names alone."""

import pytest
from numpy.testing import assert_allclose

import fickian
from fickian.estimation.registry import methods_for


@pytest.mark.parametrize(
    ("solute", "solvent", "T", "method", "D", "within"),
    [
        ("toluene", "decane", 298.15, "wilke-chang", 1.771, 0.02),
        ("acetic acid", "acetone", 313.15, "wilke-chang", 3.353, 0.05),
        ("toluene", "decane", 298.15, "othmer-thakar", 1.017, 0.03),
        ("toluene", "decane", 298.15, "stokes-einstein", 0.714, 0.02),
        ("hexane", "benzene", 278, "scheibel", 1.227, 0.03),
        ("hexane", "benzene", 278, "sitaraman", 1.110, 0.03),
        ("hexane", "benzene", 278, "king", 1.435, 0.03),
        ("hexane", "benzene", 278, "reddy-doraiswamy", 1.253, 0.03),
        ("hexane", "benzene", 278, "jethani", 1.386, 0.15),
        ("heptane", "hexane", 298.15, "lo", 3.80, 0.05),
        ("caffeine", "water", 298.15, "segwe", 0.6751, 0.005),
        ("ethylbenzene", "water", 293, "hayduk-laudie", 0.723, 0.02),
        ("ethylbenzene", "water", 293, "hayduk-minhas", 0.697, 0.02),
        ("ethylbenzene", "water", 293, "siddiqi-lucas", 0.585, 0.02),
        ("acetic acid", "acetone", 313, "tyn-calus", 4.01, 0.1),
        ("NaCl", "water", 298.15, "nernst-haskell", 1.611, 0.005),
        ("argon", "octane", 298, "rough-hard-sphere", 6.68, 0.1),
        ("argon", "octane", 298, "chen-davis-evans", 6.68, 0.1),
        ("argon", "octane", 298, "matthews-akgerman", 6.68, 0.1),
        ("hexane", "hexane", 298, "dullien", 4.04, 0.03),
        ("hexane", "hexane", 298, "vadovic-colver", 3.85, 0.03),
        ("hexane", "hexane", 298, "tyn-calus", 3.92, 0.03),
        ("hexane", "hexane", 298, "van-geet-adamson", 4.16, 0.005),
        ("1-octanol", "1-octanol", 297, "jethani", 0.136, 0.005),
        ("silver", "tin", 1250, "jethani", 14.83, 0.001),
        ("tin", "tin", 905, "recommended", 6.60, 0.001),
    ],
)
def test_from_names(solute, solvent, T, method, D, within):
    assert_allclose(fickian.dilute(solute, solvent, T, method=method).value, 1e-9 * D, rtol=within)


def test_matthews_akgerman_warns_of_methane():
    assert "methane" in " ".join(
        fickian.dilute("methane", "octane", method="matthews-akgerman").warnings
    )


@pytest.mark.parametrize("method", ["rough-hard-sphere", "dymond", "enskog"])
def test_hard_spheres_refuse_a_thick_liquid(method):
    with pytest.raises(fickian.MethodError, match="too thick"):
        fickian.self_diffusion("squalane", method=method)


def test_metals():
    assert "Arrhenius" in " ".join(fickian.self_diffusion("tin", 1700).warnings)
    with pytest.raises(fickian.MethodError, match="excess_gibbs"):
        fickian.dilute("nickel", "tin", 1250, method="jethani")
    with pytest.raises(fickian.MethodError, match="liquid metals"):
        fickian.dilute("silver", "tin", 1250, method="wilke-chang")


@pytest.mark.parametrize(
    "solute", ["oxygen", "water", "sucrose", "vancomycin", "KBr", "ferrocene", "heptane"]
)
@pytest.mark.parametrize("solvent", ["water", "heptane", "CD3OD", "CCOCCC#N"])
def test_every_method_answers_or_says_why_not(solute, solvent):
    found = fickian.compare(solute, solvent)
    kind = "self" if solute == solvent else "dilute"
    assert found.estimates.keys() | found.reasons.keys() == methods_for(kind).keys()
    assert all(1e-12 < one.value < 1e-6 for one in found.estimates.values())


# Mills's benzene and Holz's cyclohexane at 25 °C, as recalled by a model.
@pytest.mark.parametrize(("name", "measured"), [("benzene", 2.2e-9), ("cyclohexane", 1.42e-9)])
@pytest.mark.parametrize("method", ["rough-hard-sphere", "dymond", "enskog"])
def test_hard_spheres_take_their_diameter_from_the_viscosity(method, name, measured):
    D = fickian.self_diffusion(name, method=method)
    assert D.value == pytest.approx(measured, rel=0.27, abs=0)
    thinner = 0.8 * D.inputs["viscosity"].value
    assert fickian.self_diffusion(name, method=method, viscosity=thinner).value > 1.1 * D.value
