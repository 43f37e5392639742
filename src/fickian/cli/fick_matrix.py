"""``fickian fick-matrix``."""

from typing import Annotated, Any

import numpy as np
import typer

from fickian.cli import options
from fickian.cli.output import aligned, in_unit, input_lines, print_json, print_warnings
from fickian.errors import InputError
from fickian.estimation import api
from fickian.estimation.matrix import FickMatrix


def fick_matrix(
    components: Annotated[
        list[str],
        typer.Argument(metavar="NAME X NAME X...", help="Each compound and its mole fraction."),
    ],
    T: options.Temperature = options.DEFAULT_T,
    P: options.Pressure = None,
    frame: Annotated[
        str, typer.Option("--frame", metavar="NAME", help="volume, molar, mass or solvent.")
    ] = "volume",
    method: options.MethodName = "recommended",
    viscosity: options.Viscosity = None,
    inputs: options.Inputs = None,
    unit: options.Unit = options.DEFAULT_UNIT,
    as_json: options.Json = False,
) -> None:
    """The Fick matrix of a mixture. The last component is the dependent one.

    \b
    Examples:
      fickian fick-matrix acetone 0.3 benzene 0.3 methanol 0.4
    """
    mixture = dict(zip(components[::2], components[1::2], strict=False))
    if 2 * len(mixture) != len(components):
        raise InputError("give each compound once, with its mole fraction: acetone 0.3 water 0.7")
    own = options.read_inputs(inputs)
    found = api.fick_matrix(
        mixture, T, P=P, frame=frame, method=method, viscosity=viscosity, inputs=own
    )
    if found.value.ndim > 2:
        raise InputError("fick-matrix takes one set of conditions, not a range")
    lines = _lines(found, unit)
    if as_json:
        print_json(_json(found))
    else:
        print(*lines, sep="\n")
    print_warnings(found.warnings)


def _lines(found: FickMatrix, unit: str) -> list[str]:
    rows = [["flux of", "gradient of", f"D ({unit})", "90 % from", "to"]]
    for i, j in np.ndindex(found.value.shape):
        numbers = (in_unit(part[i, j], unit) for part in (found.value, found.low, found.high))
        rows.append([found.components[i], found.components[j], *(f"{D: .2e}" for D in numbers)])
    eigenvalues = ", ".join(f"{in_unit(D, unit):.2e}" for D in found.eigenvalues)
    return [
        f"{found.title} at {found.T:g} K, in the {found.frame} frame",
        *aligned(rows),
        f"eigenvalues: {eigenvalues} {unit}",
        *input_lines(found.inputs, f"method: {found.method}"),
    ]


def _json(found: FickMatrix) -> dict[str, Any]:
    return {
        "title": found.title,
        "T_K": found.T,
        "P_Pa": found.P,
        "components": found.components,
        "x": found.x,
        "frame": found.frame,
        "D_pred_m2_s": found.value,
        "D_low_m2_s": found.low,
        "D_high_m2_s": found.high,
        "eigenvalues_m2_s": found.eigenvalues,
        "method": found.method,
        "warnings": found.warnings,
        "error": None,
        "inputs": {name: one._asdict() for name, one in found.inputs.items()},
    }
