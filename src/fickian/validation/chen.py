"""Chen, Davis and Evans's Tables I to IV, with modern viscosities and volumes."""

from collections.abc import Iterator

import numpy as np

from fickian import correlations, laboratory
from fickian._base.constants import AVOGADRO, CALORIE
from fickian.validation.check import Check, Table, Work, errors

WORK = Work("Chen, Davis and Evans 1982")
# The error of their Arrhenius constants in %, then V_D and Vμ in cm³/mol as recomputed.
_EXPECTED = {
    "n-octane": (0.6, 147.9, 152.5),
    "n-decane": (0.5, 183.4, 186.9),
    "n-tetradecane": (1.9, 249.4, 255.7),
}


def checks() -> Iterator[Check]:
    yield from _rough_hard_spheres()
    t = Table("chen_1982_tracer")
    D = correlations.chen_davis_evans(
        t["T_K"],
        viscosity=1e-3 * t["modern_viscosity_cP"],
        solute_radius=1e-10 * t["computed_bondi_radius_A"],
    )
    yield WORK.near("D·μ^p, %", errors(1e9 * D, t["D_1e-5_cm2_s"]).mean(), 6.5, 0.1, 7)
    for solvent in _EXPECTED:
        yield _arrhenius(t.where(solvent=solvent), solvent)
    for solvent in _EXPECTED:
        yield from _free_volume(t.where(solvent=solvent), solvent)


def _rough_hard_spheres() -> Iterator[Check]:
    t = Table("chen_1982_rhs")
    printed = round(float(errors(t["D_pred_over_D_meas"], 1).mean()), 1)
    for correction, label, expected in (
        ("back-fit", "our back-fit (in sample)", 3.6),
        ("f12", "F12", 12.8),
    ):
        D = correlations.rough_hard_sphere(
            t["T_K"],
            solvent_molar_volume=AVOGADRO / (1e27 * t["n_1e21_per_cm3"]),
            solute_diameter=1e-10 * t["sigma1_solute_A"],
            solvent_diameter=1e-10 * t["sigma2_solvent_A"],
            solute_molar_mass=1e-3 * t["solute_M_g_mol"],
            solvent_molar_mass=1e-3 * t["solvent_M_g_mol"],
            coupling=t["h_coupling"],
            correction=correction,
        )
        error = errors(1e9 * D, t["D_meas_1e-5_cm2_s"]).mean()
        yield WORK.near(f"Rough hard sphere with {label}, %", error, expected, 0.1, printed)


def _arrhenius(t: Table, solvent: str) -> Check:
    percent: list[float] = []
    for row in Table("chen_1982_arrhenius").where(solvent=solvent).rows:
        rows = t.where(solute=row["solute"])
        D0, energy = 1e-10 * float(row["D0_1e-6_cm2_s_K"]), CALORIE * float(row["E_D_cal_mol"])
        D = rows["T_K"] * correlations.arrhenius(rows["T_K"], D0=D0, activation_energy=energy)
        percent.extend(errors(1e9 * D, rows["D_1e-5_cm2_s"]))
    name = f"Arrhenius constants on Table I, {solvent}, %"
    return WORK.near(name, float(np.mean(percent)), _EXPECTED[solvent][0], 0.1, 1)


def _free_volume(t: Table, solvent: str) -> Iterator[Check]:
    def intercept(rows: Table, **measured: np.ndarray) -> float:
        fit = laboratory.fit_free_volume(
            rows["T_K"], molar_volume=1e-6 * rows["modern_V_cm3_mol"], power=0.5, **measured
        )
        return 1e6 * fit.constants["intercept_volume"].value

    printed = Table("chen_1982_free_volume").where(solvent=solvent)
    printed_D, printed_mu = printed["V_D_mean_cm3_mol"][0], printed["V_mu_cm3_mol"][0]
    solutes = [t.where(solute=name) for name in t.values("solute")]
    V_D = float(np.mean([intercept(rows, D=1e-9 * rows["D_1e-5_cm2_s"]) for rows in solutes]))
    _, expected_D, expected_mu = _EXPECTED[solvent]
    yield WORK.near(f"V_D of {solvent}, cm³/mol", V_D, expected_D, 0.2, printed_D)
    isotherms = Table(list({row["T_K"]: row for row in t.rows}.values()))
    V_mu = intercept(isotherms, viscosity=1e-3 * isotherms["modern_viscosity_cP"])
    yield WORK.near(f"Vμ of {solvent}, cm³/mol", V_mu, expected_mu, 0.2, printed_mu)
