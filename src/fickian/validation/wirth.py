"""Wirth's theory against his own measurements at 25 °C. He prints figures, not errors."""

import math
from collections.abc import Iterator

import numpy as np

from fickian import laboratory, mixtures
from fickian._base.constants import CENTIPOISE, ROOM_TEMPERATURE
from fickian._base.types import FloatArray
from fickian.estimation import wirth_systems as systems
from fickian.estimation.wirth_systems import MOBILITY_UNIT, System, measured_viscosity
from fickian.validation.check import Check, Table, Work, errors

WORK = Work("Wirth 1968")
_X = "x_A_molfrac"
# In mPa·s. He gives no viscosities for three mixtures, so these rest on the pure liquids'.
_CCL4, _KETONE, _ETHER, _CHLOROFORM, _CURVATURE = 0.8888, 0.395, 0.2245, 0.5401, 1.15


def checks() -> Iterator[Check]:
    yield from _without_association()
    yield from _dimers()
    yield from _complexes()


def _case(name: str, percent: FloatArray, mean: float, tolerance: float) -> Iterator[Check]:
    yield WORK.near(f"{name}, %", percent.mean(), mean, 0.1)
    yield WORK.at_most(f"{name}, worst, %", percent.max(), tolerance)


def _tracer_rows(table: str) -> Table:
    """Without the pure liquids, which set the constants."""
    rows = Table("wirth_tracer").where(table=table)
    return rows.where(lambda row: "1" not in (row[_X], row["x_B_molfrac"]))


def _species(system: System, viscosity: FloatArray) -> FloatArray:
    # The ketone's own are not known, and do not bear on its solvent's tracer.
    mobilities = np.array([mobility or 1.0 for mobility in system.mobilities])
    return np.asarray(MOBILITY_UNIT * mobilities / viscosity[:, None])


def _tracer_errors(system: System, t: Table, viscosity: FloatArray) -> FloatArray:
    count = len(system.components)
    model = mixtures.Association({system.reaction: system.K} if system.reaction else {}, count)
    x = t[_X] if count == 2 else np.column_stack([t[f"x_{letter}_molfrac"] for letter in "ABC"])
    tracers = model.tracers(
        x, species_diffusion=_species(system, viscosity)[:, : len(model.species)]
    )
    labelled = [system.components.index(row["tracer"]) for row in t.rows]
    return errors(1e4 * tracers[range(len(labelled)), labelled], t["D_tracer_cm2_per_s"])


def _darken_errors(system: System, t: Table) -> FloatArray:
    x = t[_X]
    D = mixtures.darken(
        x,
        tracers=_species(system, measured_viscosity(system, x)),
        thermodynamic_factor=1 - system.nonideality * x * (1 - x),
    )
    return errors(1e4 * D, t["D_mutual_cm2_per_s"])


def _without_association() -> Iterator[Check]:
    system, t = systems.BENZENE, _tracer_rows("III")
    percent = _tracer_errors(system, t, measured_viscosity(system, t[_X]))
    yield from _case("Benzene-CCl4, tracers", percent, 0.7, 2)
    mutual = Table("wirth_mutual").where(table="IX")
    yield from _case("Benzene-CCl4, Darken", _darken_errors(system, mutual), 2.6, 8)
    percent = _darken_errors(system, mutual.where(label_confidence="sure"))
    yield from _case("The same without the doubtful 1.451", percent, 1.3, 3)

    system, t = systems.CHLOROFORM, _tracer_rows("IV")
    percent = _tracer_errors(system, t, measured_viscosity(system, t[_X]))
    yield from _case("Chloroform-CCl4, tracers", percent, 0.8, 3)
    viscosity = measured_viscosity(system, t[_X], "x_A_if_ideal_volume_molfrac")
    yield from _case("The same from ideal volumes", _tracer_errors(system, t, viscosity), 2.4, 5)
    percent = _darken_errors(system, Table("wirth_mutual").where(table="X"))
    yield from _case("Chloroform-CCl4, Darken", percent, 4.0, 11)


def _dimers() -> Iterator[Check]:
    t = _tracer_rows("V")
    viscosity = CENTIPOISE * _KETONE ** t[_X] * _CCL4 ** (1 - t[_X])
    percent = _tracer_errors(systems.KETONE, t, viscosity)
    yield from _case("Butanone-CCl4, tracer of CCl4", percent, 8.8, 20)
    yield from _case("The same without x = 0.73", percent[t[_X] != 0.73], 3.6, 5)
    t = _tracer_rows("VI")
    fit = laboratory.fit_association_to_diffusion(
        t[_X],
        T=ROOM_TEMPERATURE,
        D=1e-4 * t["D_tracer_cm2_per_s"],
        viscosity=_CCL4 * CENTIPOISE,
        reaction="2A = A2",
        quantity="tracer_1",
        K=systems.ACID.K,
    )
    yield from _case("Acetic acid-CCl4, tracer (in sample)", 100 * np.abs(fit.residuals), 2.0, 6)


def _complexes() -> Iterator[Check]:
    binary = _tracer_rows("VII").where(label_confidence="sure")
    for tracer, mean in (("diethyl ether", 5.9), ("chloroform", 5.1)):
        t = binary.where(tracer=tracer)
        x = t[_X]
        ln = x * math.log(_ETHER) + (1 - x) * math.log(_CHLOROFORM) + _CURVATURE * x * (1 - x)
        percent = _tracer_errors(systems.ETHER, t, CENTIPOISE * np.exp(ln))
        yield from _case(f"Ether-chloroform, {tracer}", percent, mean, 13)

    system, ternary = systems.TERNARY, _tracer_rows("VIII")
    for tracer, mean, tolerance in (("diethyl ether", 2.6, 6), ("chloroform", 1.5, 3)):
        t = ternary.where(tracer=tracer)
        percent = _tracer_errors(system, t, measured_viscosity(system, t[_X]))
        yield from _case(f"Ternary from binary constants, {tracer}", percent, mean, tolerance)
    viscosity = measured_viscosity(system, ternary[_X])
    percent = _tracer_errors(system._replace(reaction=None), ternary, viscosity)
    yield WORK.near("Ternary without association, %", percent.mean(), 15.4, 0.1)
