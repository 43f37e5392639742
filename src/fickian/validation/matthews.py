"""Matthews and Akgerman's slopes and diameters, and their test on Chen's noble gases."""

from collections.abc import Iterator

import numpy as np

from fickian import correlations
from fickian._base.types import FloatArray
from fickian.compounds.identify import from_smiles
from fickian.compounds.volumes import bondi_volume
from fickian.validation.check import Check, Table, Work, errors

WORK = Work("Matthews and Akgerman 1987")
# In cm³/mol: the older values on which they built.
_CRITICAL_VOLUMES = {"n-octane": 492, "n-decane": 603, "n-tetradecane": 830}


def checks() -> Iterator[Check]:
    slopes = Table("matthews_1987_slopes")
    for solute_class, is_alkane, expected in (("n-alkane", True, 2.1), ("gas", False, 4.8)):
        t = Table([row for row in slopes.rows if (row["solute_class"] == "alkane") == is_alkane])
        slope = correlations.matthews_akgerman_slope(solute_class=solute_class, **_sizes(t))
        error = errors(1e3 * slope, t["beta_1e-9_m2_s_per_sqrtK_per_cm3_mol"]).mean()
        yield WORK.near(f"Table II, slopes of {solute_class} solutes, %", error, expected, 0.1)
    t = Table("matthews_1987_diameters")
    worst = np.abs(1e10 * _diameters(t, "compound") - t["sigma_A"]).max()
    yield WORK.near("Table III, worst Bondi diameter, Å", worst, 0.005, 0.005)
    t = Table("chen_1982_tracer").where(lambda row: row["solute"] in ("argon", "krypton", "xenon"))
    D = correlations.matthews_akgerman(
        t["T_K"],
        solvent_molar_volume=1e-6 * t["modern_V_cm3_mol"],
        critical_volume=[1e-6 * _CRITICAL_VOLUMES[row["solvent"]] for row in t.rows],
        solute_class="noble gas",
        **_sizes(t),
    )
    yield WORK.near("Chen's noble gases, %", errors(1e9 * D, t["D_1e-5_cm2_s"]).mean(), 4.1, 0.1)


def _sizes(t: Table) -> dict[str, FloatArray]:
    return {
        "solute_molar_mass": 1e-3 * t["solute_M_g_mol"],
        "solute_diameter": _diameters(t, "solute"),
        "solvent_diameter": _diameters(t, "solvent"),
    }


def _diameters(t: Table, role: str) -> FloatArray:
    volumes = [bondi_volume(from_smiles(row[f"{role}_smiles"])).value for row in t.rows]
    return correlations.diameter_from_bondi(np.array(volumes))
