"""``fickian fick-matrix``."""

from typing import Annotated

import numpy as np
import typer

from fickian.cli import options
from fickian.cli.options import option
from fickian.cli.output import aligned, in_unit, input_lines, print_json, print_warnings
from fickian.estimation import api, arguments, report
from fickian.estimation.matrix import FickMatrix


def fick_matrix(
    components: Annotated[
        list[str],
        typer.Argument(metavar="NAME X NAME X...", help="Each compound and its mole fraction."),
    ],
    T: options.Temperature = options.DEFAULT_T,
    P: options.Pressure = None,
    frame: Annotated[str, option("--frame", "NAME", "volume, molar, mass or solvent.")] = "volume",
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
    mixture, given = arguments.matrix_mixture(components), arguments.read_inputs(inputs)
    matrix = api.fick_matrix(
        mixture, T, P=P, frame=frame, method=method, viscosity=viscosity, inputs=given
    )
    content, lines = report.matrix_json(matrix), _lines(matrix, unit)
    if as_json:
        print_json(content)
    else:
        print(*lines, sep="\n")
    print_warnings(matrix.warnings)


def _lines(matrix: FickMatrix, unit: str) -> list[str]:
    rows = [["flux of", "gradient of", f"D ({unit})", "90 % from", "to"]]
    for i, j in np.ndindex(matrix.value.shape):
        numbers = (in_unit(part[i, j], unit) for part in (matrix.value, matrix.low, matrix.high))
        rows.append([matrix.components[i], matrix.components[j], *(f"{D: .2e}" for D in numbers)])
    eigenvalues = ", ".join(f"{in_unit(D, unit):.2e}" for D in matrix.eigenvalues)
    return [
        f"{matrix.title} at {matrix.T:g} K, in the {matrix.frame} frame",
        *aligned(rows),
        f"eigenvalues: {eigenvalues} {unit}",
        *input_lines(matrix.inputs, f"method: {matrix.method}"),
    ]
