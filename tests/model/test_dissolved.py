"""Values marked as recalled are from handbooks, as a model remembers them. None was fitted to."""

import numpy as np
import pytest
from numpy.testing import assert_allclose

import fickian
from fickian import MethodError
from fickian.compounds.identify import from_smiles
from fickian.media.pitzer import salt_factor

WATER_MOLALITY = 55.508


def predicted(solute, solvent, *arguments, **options):
    return fickian.mutual(solute, solvent, *arguments, method="predicted", **options)


def x_of(molality):
    return np.asarray(molality) / (np.asarray(molality) + WATER_MOLALITY)


def factor(cation, anion, molality):
    return salt_factor(from_smiles(cation), from_smiles(anion), molality, 298.15)


@pytest.mark.parametrize(
    ("cation", "anion", "molality", "gamma"),
    [
        ("[Na+]", "[Cl-]", 1.0, 0.657),
        ("[Na+]", "[Cl-]", 5.0, 0.874),
        ("[Ca+2]", "[Cl-]", 2.0, 0.792),
        ("[Na+]", "O=S(=O)([O-])[O-]", 1.0, 0.204),
        ("[La+3]", "[Cl-]", 1.0, 0.36),
        ("[Mg+2]", "O=S(=O)([O-])[O-]", 1.0, 0.054),
    ],
)
def test_the_factor_integrates_to_the_recalled_activity_coefficient(cation, anion, molality, gamma):
    m = molality * np.geomspace(1e-10, 1, 2000)
    ln_gamma = np.trapezoid(factor(cation, anion, m).value - 1, np.log(m))
    assert_allclose(np.exp(ln_gamma), gamma, rtol=0.04)


def test_a_salt_without_constants_is_estimated_and_says_so():
    known, unknown = factor("[K+]", "[Cl-]", 1.0), factor("[K+]", "CS(=O)(=O)[O-]", 1.0)
    assert unknown.sigma > known.sigma + 0.1
    assert "estimated" in unknown.notices[0].text
    assert "extrapolated" in factor("[K+]", "[Cl-]", 7.0).notices[0].text


def test_a_salt_dips_and_rises_again():
    D = predicted("KCl", "water", x_of([0, 0.001, 0.3, 4])).value
    assert D[2] < D[1] < D[0] < D[3]
    # Onsager's limiting law, less its small electrophoretic term.
    assert_allclose(D[1] / D[0], 1 - 0.587 * 0.001**0.5, rtol=0.003)


@pytest.mark.parametrize(
    ("solute", "molarity", "recalled", "within"),
    [
        ("KBr", 1.0, 1.975, 0.05),
        ("NH4Cl", 3.0, 2.16, 0.08),
        ("LiCl", 3.0, 1.43, 0.1),
        ("NaI", 1.0, 1.66, 0.06),
        ("KNO3", 1.0, 1.68, 0.12),
        ("Na2SO4", 1.0, 0.66, 0.2),
        ("CuSO4", 0.5, 0.49, 0.2),
        ("sucrose", 1.0, 0.29, 0.2),
    ],
)
def test_strong_solutions_in_water(solute, molarity, recalled, within):
    D = predicted(solute, "water", concentration=f"{molarity} mol/L")
    assert_allclose(D.value, recalled * 1e-9, rtol=within)


@pytest.mark.parametrize(
    ("solute", "solvent"),
    [
        ("NaCl", "water"),
        ("glycine", "D2O"),
        ("LiClO4", "acetonitrile"),
        ("LiPF6", "EC:DMC 1:1 w/w"),
        ("glucose", "1 M NaCl"),
    ],
)
@pytest.mark.parametrize("viscosity", [None, 2e-3])
def test_it_meets_the_dilute_value(solute, solvent, viscosity):
    D = fickian.mutual(solute, solvent, concentration="0 mol/L", viscosity=viscosity)
    end = fickian.dilute(solute, solvent, viscosity=viscosity)
    assert_allclose(D.value, end.value, rtol=0.02 if viscosity else 1e-6)


def test_the_order_of_the_names_and_the_kind_of_question_do_not_matter():
    D = predicted("CaCl2", "water", 0.05).value
    assert_allclose(predicted("water", "CaCl2", 0.95).value, D, rtol=1e-9)
    matrix = fickian.fick_matrix({"CaCl2": 0.05, "water": 0.95}, method="predicted")
    assert_allclose(matrix.value, [[D]], rtol=1e-9)


def test_an_ionic_liquid_passes_from_a_solution_to_its_own_end_without_a_step():
    liquid, x = "CC[n+]1ccn(C)c1.F[B-](F)(F)F", np.linspace(0, 1, 401)
    D = predicted(liquid, "water", x).value
    assert np.abs(np.diff(np.log(D[1:]))).max() < 0.05
    assert_allclose(D[-1], fickian.dilute("water", liquid, method="predicted").value, rtol=1e-6)


def test_the_users_factor_and_viscosity_count():
    plain = predicted("NaCl", "water", 0.05)
    thicker = predicted("NaCl", "water", 0.05, viscosity=2 * plain.inputs["viscosity"].value)
    assert 0.5 <= thicker.value / plain.value < 0.7
    assert predicted("NaCl", "water", 0.05, inputs={"thermodynamic_factor": 1}).value < plain.value


def test_what_is_a_guess_says_so():
    assert "activity" in " ".join(predicted("LiClO4", "acetonitrile", 0.02).warnings)
    assert "micelles" in " ".join(
        predicted("CCCCCCCCCCCCOS(=O)(=O)[O-].[Na+]", "water", 1e-3).warnings
    )


@pytest.mark.parametrize(
    ("solute", "solvent", "method"),
    [
        ("KCl", "1 M NaCl", "recommended"),
        ("ethanol", "50% v/v methanol", "recommended"),
        ("glucose", "50% v/v methanol", "vignes"),
    ],
)
def test_what_has_no_single_coefficient_is_refused(solute, solvent, method):
    with pytest.raises(MethodError, match="Fick matrix"):
        fickian.mutual(solute, solvent, concentration="0.1 mol/L", method=method)


def test_sulfuric_acid_keeps_a_proton_in_water():
    """About 1.8e-9 at 0.1 mol/L, as recalled; its free ions would give 2.2e-9."""
    answer = fickian.mutual("H2SO4", "water", concentration="0.1 M")
    assert answer.low < 1.8e-9 < answer.high
