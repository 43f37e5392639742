"""Diffusion data from ThermoML, the IUPAC format in which journals deposit measurements."""

import math
import os
import warnings
from pathlib import Path
from typing import BinaryIO

import pandas as pd

from fickian._base.files import reading, unpacked
from fickian.errors import FileError, InputError
from fickian.tables.reading.cells import Dialect
from fickian.tables.reading.chunks import Grid
from fickian.tables.reading.thermoml import blocks
from fickian.tables.reading.thermoml.documents import sections, text
from fickian.tables.reading.thermoml.substances import Substances

_COLUMNS = (
    "solute", "solute_smiles", "solvent", "solvent_smiles", "solvent2", "solvent2_smiles",
    "x_solute", "x_solvent2", "T_K", "P_Pa", "D_m2_s", "kind", "state", "property", "doi", "note",
    "c_solute", "D_origin",
)  # fmt: skip
_NUMBERS = ("x_solute", "x_solvent2", "T_K", "P_Pa", "D_m2_s")


def read_thermoml(path: str | os.PathLike[str]) -> pd.DataFrame:
    """The binary, self and tracer diffusion points of a ThermoML file, as XML or as NIST's JSON.

    The columns are those of ``predict_table`` with the file's ``D_m2_s``, and ``state`` (liquid or
    supercritical), ``property`` (the file's label), ``doi``, ``note`` and ``D_origin`` (measured,
    predicted or evaluated). What was repaired or left out is reported as a ``UserWarning``.
    """
    if not isinstance(path, str | os.PathLike):
        raise InputError(f"read_thermoml takes a file's path, not {type(path).__name__}")
    with reading(path), Path(path).open("rb") as file:
        points = grid(unpacked(file))
    for note in points.warnings:
        warnings.warn(note, stacklevel=2)
    frame = pd.DataFrame(points.rows(), columns=points.header, dtype=object)
    return frame.astype(dict.fromkeys(_NUMBERS, float))


def grid(file: BinaryIO) -> Grid:
    """The points, and the warnings about them."""
    substances, doi, rows = Substances(), "", []
    notes: dict[str, None] = {}
    blanks = {name: math.nan if name in _NUMBERS else "" for name in _COLUMNS}
    for section in sections(file):
        if section.tag == "Citation":
            doi = text(section, "sDOI")
        elif section.tag == "Compound":
            substances.add(section)
        elif section.tag == "PureOrMixtureData":
            for point, remarks in blocks.points(section, substances):
                notes |= dict.fromkeys(remarks)
                if point:
                    rows.append([*(blanks | point | {"note": " | ".join(remarks)}).values()])
    if not (rows or notes):
        raise FileError("it holds no diffusion coefficients")
    for row in rows:
        row[_COLUMNS.index("doi")] = doi
    return Grid([*_COLUMNS], rows.__iter__, Dialect(has_types=True), len(rows), warnings=[*notes])
