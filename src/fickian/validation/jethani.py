"""Jethani's Tables I to VII, and the refit of his alkane constants."""

from collections.abc import Iterator

import numpy as np

from fickian import correlations, laboratory
from fickian._base.constants import CALORIE
from fickian._base.types import FloatArray
from fickian.correlations.jethani import SERIES
from fickian.validation.check import Check, Table, Work, errors

WORK = Work("Jethani 1985")


def checks() -> Iterator[Check]:
    yield from _metals()
    yield from _dilute()
    yield from _self_diffusion()
    yield from _refit()


def _both(name: str, D: FloatArray, t: Table, column: str, printed: float) -> Iterator[Check]:
    """The mean error from the measurements, and the largest gap from his own column."""
    mean = errors(1e9 * D, t["D_1e5_cm2_s"]).mean()
    yield WORK.near(f"{name}, %", mean, printed, 0.1, printed)
    worst = errors(1e9 * D, t[f"D_{column}_1e5_cm2_s"]).max()
    yield WORK.at_most(f"{name}, worst row against his, %", worst, 1)


def _metals() -> Iterator[Check]:
    t = Table("jethani_metals")
    D_self = 1e-9 * t["D_solvent_self_1e5_cm2_s"]
    D = correlations.jethani_metal_slope(
        solvent_self_diffusion=D_self, activity_slope=t["dlngamma_dlnx"]
    )
    yield from _both("Table I, metals by 2-4", D, t, "eq2_4", 16.0)
    D = correlations.jethani_metal(
        t["T_K"],
        solvent_self_diffusion=D_self,
        excess_gibbs=CALORIE * t["G_excess_inf_cal_mol"],
        coordination_number=t["Z_solvent"],
    )
    yield from _both("Table I, metals by 2-6", D, t, "eq2_6", 17.9)


def _dilute() -> Iterator[Check]:
    t = Table("jethani_dilute")
    T, viscosity = t["T_K"], 1e-3 * t["viscosity_solvent_cP"]
    VA, VB = 1e-6 * t["V_lebas_solute_cm3_mol"], 1e-6 * t["V_lebas_solvent_cm3_mol"]
    MA, MB = 1e-3 * t["M_solute_g_mol"], 1e-3 * t["M_solvent_g_mol"]
    D = correlations.scale_temperature(
        T,
        viscosity=viscosity,
        D_ref=correlations.jethani_dilute(
            solvent_self_diffusion=1e-9 * t["D_solvent_self_ref_1e5_cm2_s"],
            ln_gamma=t["ln_gamma_inf_ref"],
            coordination_number=t["Z"],
        ),
        T_ref=t["T_ref_K"],
        viscosity_ref=1e-3 * t["viscosity_solvent_ref_cP"],
    )
    yield from _both("Table II, equation 2-10", D, t, "jethani", 15.8)
    D = correlations.wilke_chang(
        T, viscosity=viscosity, solvent_molar_mass=MB, solute_volume=VA, association=t["phi"]
    )
    yield from _both("Table II, Wilke-Chang", D, t, "wilke_chang", 14.0)
    D = correlations.sitaraman(
        T,
        viscosity=viscosity,
        solute_volume=VA,
        solute_molar_mass=MA,
        solvent_molar_mass=MB,
        solute_latent_heat=1e3 * CALORIE * t["Hvap_solute_cal_g"] * MA,
        solvent_latent_heat=1e3 * CALORIE * t["Hvap_solvent_cal_g"] * MB,
    )
    yield from _both("Table II, Sitaraman", D, t, "sitaraman", 20.1)
    in_benzene, in_other = (
        correlations.scheibel(
            T, viscosity=viscosity, solute_volume=VA, solvent_volume=VB, solvent=name
        )
        for name in ("benzene", "other")
    )
    D = np.where([row["solvent"] == "benzene" for row in t.rows], in_benzene, in_other)
    yield from _both("Table II, Scheibel", D, t, "scheibel", 17.1)


def _self_diffusion() -> Iterator[Check]:
    for table, jethani, wilke_chang in (("III", 2.7, 13.7), ("IV", 4.0, 10.4), ("V", 6.1, 28.9)):
        t = Table("jethani_self").where(table=table)
        D = correlations.jethani_self(t["T_K"], carbons=t["n_carbon"], series=_series(t))
        yield from _both(f"Table {table}, group contribution", D, t, "jethani", jethani)
        t = t.where(lambda row: row["D_wilke_chang_1e5_cm2_s"])
        D = correlations.wilke_chang(
            t["T_K"],
            viscosity=1e-3 * t["viscosity_cP"],
            solvent_molar_mass=1e-3 * t["M_g_mol"],
            solute_volume=1e-6 * t["V_lebas_cm3_mol"],
            association=t["phi"],
        )
        yield from _both(f"Table {table}, Wilke-Chang", D, t, "wilke_chang", wilke_chang)
    for table, printed in (("VI", 0.19), ("VII", 0.18)):
        t = Table("jethani_critical_temperatures").where(table=table)
        x, y, r = SERIES[_series(t)][2]
        Tc = correlations.geometric_series(t["n_carbon"], x=x, y=y, r=r)
        error = errors(Tc, t["Tc_K"]).mean()
        yield WORK.near(f"Table {table}, critical temperatures, %", error, printed, 0.01, printed)


def _refit() -> Iterator[Check]:
    t = Table("jethani_self").where(series="n-alkane", in_regression="1")
    critical = Table("jethani_critical_temperatures").where(series="n-alkane")
    fit = laboratory.fit_geometric_series(
        t["T_K"],
        carbons=t["n_carbon"],
        D=1e-9 * t["D_1e5_cm2_s"],
        critical_temperatures=dict(zip(critical["n_carbon"], critical["Tc_K"], strict=True)),
    )
    yield WORK.near("Alkanes refitted (in sample), %", fit.error_percent, 2.7, 0.1, 2.7)
    refitted = [constant.value for constant in fit.constants.values()]
    worst = errors(refitted, SERIES["n-alkane"].ravel()).max()
    yield WORK.at_most("Alkanes refitted, worst constant against his, %", worst, 2)


def _series(t: Table) -> str:
    return t.rows[0]["series"].replace("n-alcohol", "1-alcohol")
