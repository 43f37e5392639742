"""The recommended model keeps to physics, also far from its data."""

from concurrent.futures import ThreadPoolExecutor

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from numpy.testing import assert_allclose

import fickian
from benchmarks.workloads import drug_like_smiles
from fickian.compounds.identify import identify
from fickian.compounds.volumes import mcgowan_volume

SMALL = [
    "water",
    "hydrogen",
    "helium",
    "CO2",
    "iodine",
    "methanol",
    "urea",
    "acetic acid",
    "NaCl",
    "ferrocene",
]
SOLUTES = st.sampled_from([*SMALL, "sucrose", "vancomycin", *drug_like_smiles(30)])
LIQUIDS = [
    "water",
    "ethanol",
    "1-octanol",
    "heptane",
    "toluene",
    "DMSO-d6",
    "CDCl3",
    "glycerol",
    "CCCCOC(=O)CC#N",
]
SOLVENTS = st.sampled_from([*LIQUIDS, "CCCC[n+]1ccn(C)c1.F[B-](F)(F)F"])


@given(SOLUTES, SOLVENTS)
def test_d_is_positive_rises_with_t_and_falls_with_viscosity(solute, solvent):
    warm = fickian.dilute(solute, solvent, np.linspace(295, 330, 8))
    thick = fickian.dilute(solute, solvent, viscosity=np.geomspace(1e-4, 10, 8))
    assert np.all(
        (warm.low > 1e-14)
        & (warm.low < warm.value)
        & (warm.value < warm.high)
        & (warm.value < 1e-7)
    )
    assert np.all(np.diff(warm.value) > 0)
    assert np.all(np.diff(thick.value) < 0)


@given(st.sampled_from(["", "O", "C(=O)O", "c1ccccc1", "Cl", "N", "C#N"]), st.sampled_from(LIQUIDS))
def test_d_falls_along_a_homologous_series(group, solvent):
    D = [
        fickian.dilute(f"smiles:{'C' * n}{group}", solvent).value for n in (2, 3, 5, 9, 12, 18, 30)
    ]
    assert np.all(np.diff(D) < 0)


@pytest.mark.parametrize("solute", ["beta-cyclodextrin", "vancomycin", "C60"])
@pytest.mark.parametrize("solvent", ["water", "toluene", "DMSO", "methanol"])
def test_large_solutes_follow_stokes_einstein(solute, solvent):
    radius = (3 * mcgowan_volume(identify(solute)).value / (4 * np.pi * 6.02214076e23)) ** (1 / 3)
    found = fickian.dilute(solute, solvent)
    sphere = 1.380649e-23 * 298.15 / (6 * np.pi * found.inputs["viscosity"].value * radius)
    assert 0.6 < found.value / sphere < 1.5


@pytest.mark.parametrize(
    ("labelled", "liquid"), [("toluene-d8", "toluene"), ("CD3OD", "methanol"), ("D2O", "water")]
)
def test_self_diffusion_agrees_with_the_liquid_dissolved_in_itself(labelled, liquid):
    pure = fickian.self_diffusion(liquid, method="predicted")
    assert_allclose(fickian.dilute(labelled, liquid).value, pure.value, rtol=0.01)


def test_water_follows_holzs_curve():
    T = np.linspace(275, 370, 9)
    assert_allclose(
        fickian.self_diffusion("water", T).value, 1.635e-8 * (T / 215.05 - 1) ** 2.063, rtol=0.025
    )


@pytest.mark.parametrize(
    ("solute", "D"), [("NaCl", 1.611), ("Na+", 1.334), ("HCl", 3.336), ("CaCl2", 1.335)]
)
def test_electrolytes_follow_from_their_conductances(solute, D):
    assert_allclose(fickian.dilute(solute, "water").value, 1e-9 * D, rtol=0.01)


def test_an_estimated_viscosity_warns_and_widens():
    known, new = (
        fickian.dilute("benzene", solvent) for solvent in ("toluene", "CCC(C)c1ccc(F)cc1OC")
    )
    assert any("estimated" in text for text in new.warnings)
    assert new.high / new.low > 1.2 * known.high / known.low


def test_a_drug_is_no_solvent_at_room_temperature():
    with pytest.raises(fickian.MethodError, match="solid or a glass"):
        fickian.dilute("water", "O=C(Nc1ccccc1)c1ccc(-c2ccncc2)cc1Cl")


def test_pressure_slows_diffusion():
    assert (
        fickian.dilute("CO2", "heptane", P="100MPa").value
        < 0.7 * fickian.dilute("CO2", "heptane").value
    )


def test_threads_give_the_serial_answers():
    asked = [
        (smiles, solvent)
        for smiles in drug_like_smiles(60)[40:]
        for solvent in ("anisole", "pyridine")
    ]
    with ThreadPoolExecutor(8) as pool:
        together = list(pool.map(lambda pair: fickian.dilute(*pair).value, asked))
    assert together == [fickian.dilute(*pair).value for pair in asked]
