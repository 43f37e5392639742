"""Fit a curve to every system with three measurements or more: data/measured.json."""

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import asdict, fields, replace

import numpy as np
import pandas as pd

from fickian._base.constants import ROOM_TEMPERATURE
from fickian.compounds.conductances import conductance
from fickian.correlations.ions import nernst_einstein, nernst_haskell
from fickian.model.measured import Curve, Point, weighted_fraction
from fickian.model.measured_systems import shelf
from training.measured_fit import FEWEST_POINTS, fit_curve, point_of
from training.measured_rows import System, Systems, measurements
from training.measurements import write_constants
from training.metals import published_lines

# Up to this mole and mass fraction, a mixture's curve is trusted to reach infinite dilution.
_NEARLY_PURE = 0.015


def fitted(systems: Systems) -> Iterator[tuple[System, pd.DataFrame, Curve]]:
    """Mixtures come first, because their nearly pure points also tell of the dilute ends."""
    for liquids in (2, 1):
        for system, rows in systems:
            if len(system.liquids) == liquids and (curve := fit_curve(system, rows)):
                if not system.solute:
                    _add_dilute_ends(systems, system, rows, curve)
                yield system, rows, _through_conductance(system, curve)


def _add_dilute_ends(systems: Systems, system: System, rows: pd.DataFrame, curve: Curve) -> None:
    mass_fraction = weighted_fraction(rows["x"], system.mass_ratio)
    for end, (solute, solvent) in enumerate((system.liquids, system.liquids[::-1])):
        dilute = System(solute, (solvent,))
        gap = np.maximum(abs(rows["x"] - end), abs(mass_fraction - end))
        if gap.min() > _NEARLY_PURE or _from_conductances(dilute):
            continue
        near = rows[(gap <= _NEARLY_PURE) | (gap.rank(method="first") <= FEWEST_POINTS)]
        point = point_of(near)
        change = curve.ln_D(point._replace(x=float(end)), 1.0) - curve.ln_D(point, 1.0)
        for row in near.assign(x=1.0, D=near["D"] * np.exp(change)).to_dict("records"):
            systems.add(dilute, row)


def _from_conductances(system: System) -> float | None:
    """A salt's limiting D in water at 25 °C, if the conductances of both its ions are known."""
    if not system.solute or [liquid.smiles for liquid in system.liquids] != ["O"]:
        return None
    ions = sorted(set(system.solute.fragments()), key=lambda ion: -ion.charge)
    if len(ions) != 2 or not all(map(conductance, ions)):
        return None
    cation, anion = (
        nernst_einstein(ROOM_TEMPERATURE, conductance=conductance(ion).value, charge=ion.charge)
        for ion in ions
    )
    charges = {"cation_charge": ions[0].charge, "anion_charge": ions[1].charge}
    return float(nernst_haskell(cation_diffusion=cation, anion_diffusion=anion, **charges))


def _through_conductance(system: System, curve: Curve) -> Curve:
    """A salt is measured at some concentration, and so too slow; conductances give the limit."""
    if not (limit := _from_conductances(system)):
        return curve
    (constant, *slopes), *rest = curve.coefficients
    constant += np.log(limit) - curve.ln_D(Point(ROOM_TEMPERATURE), 1.0)
    source = f"{curve.source}; scaled to the limiting conductances at 25 °C"
    return replace(curve, coefficients=((constant, *slopes), *rest), source=source)


def record(system: System, curve: Curve) -> dict:
    """The curve as JSON, without the fields that are at their defaults."""
    defaults = {field.name: field.default for field in fields(Curve)}
    stated = {name: v for name, v in asdict(curve).items() if v != defaults[name]}
    smiles = [compound.smiles for compound in system.compounds]
    return {"smiles": smiles, **stated, "sigma": round(curve.sigma, 3)}


def main() -> None:
    shelves = defaultdict(list)
    for system, _, curve in fitted(measurements()):
        shelves[shelf(*system)].append(record(system, curve))
    for solute, solvent, curve in published_lines():
        shelves[shelf(solute, [solvent])].append(record(System(solute, (solvent,)), curve))
    write_constants("measured", dict(sorted(shelves.items())))
    print(f"measured: curves of {sum(map(len, shelves.values()))} systems")


if __name__ == "__main__":
    main()
