"""Wilke and Chang's Table 1, with modern viscosities as the paper lists none."""

from collections.abc import Iterator

from fickian import correlations
from fickian.validation.check import Check, Table, Work, errors

WORK = Work("Wilke and Chang 1955")


def checks() -> Iterator[Check]:
    t = Table("wilke_chang_1955").where(
        lambda row: row["modern_viscosity_cP"], label_confidence="sure"
    )
    D = 1e9 * correlations.wilke_chang(
        t["T_K"],
        viscosity=1e-3 * t["modern_viscosity_cP"],
        solvent_molar_mass=1e-3 * t["solvent_M_g_mol"],
        solute_volume=1e-6 * t["V_lebas_monomer_cm3_mol"] * (1 + t["as_dimer"]),
        association=t["association_x"],
    )
    observed = errors(D, t["D_obs_1e-5_cm2_s"])
    calculated = errors(D, t["D_calc_printed_1e-5_cm2_s"])
    yield WORK.near("Table 1, from observed, %", observed.mean(), 12.2, 0.1, printed=12)
    yield WORK.near("Table 1, from their calculated column, %", calculated.mean(), 1.9, 0.1)
