"""The measured viscosities of salts and solids in liquids, on one scale of composition."""

from collections.abc import Iterator
from functools import cache
from typing import NamedTuple

import numpy as np
import pandas as pd

from fickian.compounds.compound import Compound
from fickian.compounds.identify import from_smiles, quick
from fickian.errors import FickianError
from fickian.media.amounts import amount_in
from fickian.media.mixing import mix
from fickian.media.solutions.solutes import dissolved_in, is_solid
from training.measurements import read

_UNITS = {"x": "mol/mol", "w": "kg/kg", "mol/kg": "mol/kg", "mol/L": "mol/L"}


class Table(NamedTuple):
    """The rows of one pair, with the mole fraction ``x1`` of the first."""

    first: Compound
    second: Compound
    rows: pd.DataFrame


@cache
def compound_of(smiles: str) -> Compound | None:
    try:
        compound = from_smiles(smiles)
    except FickianError:
        return None
    return None if compound.charge or compound.is_metal else compound


def _as_named(smiles: str, name: str) -> Compound | None:
    """The archive draws glucose as an open chain, and users' glucose is the ring."""
    drawn, named = compound_of(smiles), quick(name)
    return named if drawn and named and named.formula == drawn.formula else drawn


def salt_tables() -> Iterator[Table]:
    """Molarities need the solutes' volumes, which must have been fitted."""
    table = read("viscosity_salts.csv.gz")
    for (first, second, measure), rows in table.groupby(
        ["salt_smiles", "solvent_smiles", "measure"]
    ):
        salt, solvent = compound_of(first), compound_of(second)
        if not (salt and solvent):
            continue
        try:
            medium = mix([(salt, amount_in(rows["amount"].to_numpy(), _UNITS[measure]))], solvent)
        except FickianError:
            continue
        yield Table(salt, solvent, rows.assign(x1=medium.fractions[-1]))


def solute_tables() -> Iterator[Table]:
    """Every pair whose first is dissolved in its second."""
    tables = list(salt_tables())
    columns = ["smiles1", "name1", "smiles2", "name2"]
    for labels, rows in read("viscosity_binary.csv.gz").groupby(columns):
        first, second = _as_named(*labels[:2]), _as_named(*labels[2:])
        if first and second:
            tables += [
                Table(first, second, rows),
                Table(second, first, rows.assign(x1=1 - rows["x1"])),
            ]
    for table in tables:
        if dissolved_in((table.second, table.first)) == (False, True) and not is_solid(
            table.second
        ):
            yield table


def liquid_salt_rows() -> pd.DataFrame:
    """The blends of ionic liquids, in the columns of viscosity_binary.csv.gz."""
    blends = [
        rows.assign(smiles1=salt.smiles, smiles2=solvent.smiles)
        for salt, solvent, rows in salt_tables()
        if not np.any(dissolved_in((solvent, salt))) and not is_solid(salt)
    ]
    return pd.concat(blends)[["smiles1", "smiles2", "x1", "T_K", "viscosity_Pa_s", "doi"]]
