"""``fickian fit``."""

import warnings
from typing import Annotated

import numpy as np
import typer

from fickian.cli import options
from fickian.cli.fit_output import show_fit
from fickian.cli.options import option
from fickian.cli.output import aligned
from fickian.tables.fitting import MODELS, Choices, FileFit
from fickian.tables.reading.reader import Source


def fit(
    model: Annotated[str, typer.Argument(help=", ".join(MODELS))],
    file: options.File,
    solute: Annotated[str | None, option("--solute", "NAME", "Keep only its rows.")] = None,
    solvent: Annotated[
        str | None, option("--solvent", "NAME", "Keep only its rows, or name the solvent.")
    ] = None,
    reaction: Annotated[
        str | None,
        typer.Option(
            "--reaction", metavar="TEXT", help='For association: "2A = A2", "A + B = AB".'
        ),
    ] = None,
    K: Annotated[float | None, option("--hold-k", "K", "For association: a known K.")] = None,
    T: Annotated[str | None, option("-T --temperature", "T", "Also predict at this T.")] = None,
    sheet: options.Sheet = None,
    encoding: options.Encoding = None,
    as_json: options.Json = False,
    plot: options.Plot = None,
) -> None:
    """Fit a model to your own measurements.

    Most models read T_K and D_m2_s. A solvent's volume or viscosity comes from the column
    molar_volume_m3_mol or viscosity_Pa_s, or is looked up if the solvent is named.

    \b
    Examples:
      fickian fit arrhenius argon.csv -T 50C
      fickian fit dymond argon.csv --solvent octane --plot line.png
      fickian fit association pressures.csv --reaction "A + B = AB"
    """
    work = FileFit(Source(file, encoding, sheet), Choices(solute, solvent, reaction, K))
    result = work.fit(model)
    if T is None:
        show_fit(result, work.warnings, as_json, plot)
        return
    conditions = work.conditions_at(result, T)
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always")
        values = np.atleast_1d(result.predict(**conditions))
    notes = [*work.warnings, *(str(warning.message) for warning in caught)]
    show_fit(result, notes, as_json, plot, predicted={"T": conditions["T"], "value": values})
    if not as_json:
        pairs = zip(conditions["T"], values, strict=True)
        rows = [(f"at {kelvin:g} K", f"{value:.4g} {result.unit}") for kelvin, value in pairs]
        print("predicted:", *aligned(rows, indent="  "), sep="\n")
