"""``fickian mutual``."""

from pathlib import Path
from typing import Annotated, Any

import numpy as np
import typer

from fickian.cli import options
from fickian.cli.output import draw, show
from fickian.errors import FickianError
from fickian.estimation import api, arguments
from fickian.estimation.estimate import Estimate
from fickian.estimation.registry import methods_for


def mutual(
    first: Annotated[str, typer.Argument(help=options.COMPOUND_HELP)],
    second: Annotated[str, typer.Argument(help=f"The rest. {options.MEDIUM_HELP}")],
    x: Annotated[str | None, options.option("-x", "X", options.SHARE_HELP)] = None,
    concentration: Annotated[
        str | None,
        options.option("-c --concentration", "AMOUNT", "In place of -x: 0.5M, 0:6:13mol/kg."),
    ] = None,
    T: options.Temperature = options.DEFAULT_T,
    P: options.Pressure = None,
    method: options.MethodName = "recommended",
    viscosity: options.Viscosity = None,
    inputs: options.Inputs = None,
    unit: options.Unit = options.DEFAULT_UNIT,
    as_json: options.Json = False,
    plot: options.Plot = None,
    with_formula: options.WithFormula = False,
) -> None:
    """The Fick coefficient of a binary mixture.

    \b
    Examples:
      fickian mutual ethanol water -x 0:1:51 --plot ethanol.png
      fickian mutual NaCl water -c "0.5 mol/L"
      fickian mutual ether chloroform -x 0.3 --method wirth
      fickian mutual acetone hexane -x 0.5 --input margules_12=1.7 --input margules_21=1.6
    """
    given = arguments.read_inputs(inputs)
    estimate = api.mutual(
        first,
        second,
        x,
        T,
        P=P,
        method=method,
        viscosity=viscosity,
        inputs=given,
        concentration=concentration,
    )
    if plot and isinstance(estimate.x, np.ndarray):
        _with_tracers(estimate, (first, second), {"viscosity": viscosity, "inputs": given}, plot)
    elif plot:
        draw(estimate, plot)
    show(estimate, unit, as_json, with_formula)


def _with_tracers(
    estimate: Estimate, pair: tuple[str, str], asked: dict[str, Any], path: Path
) -> None:
    from fickian import plots

    mixture = dict(zip(pair, (estimate.x, 1 - np.asarray(estimate.x)), strict=True))
    method = methods_for("tracer").get(estimate.method) or methods_for("tracer")["recommended"]
    asked["inputs"] = {name: value for name, value in asked["inputs"].items() if method.takes(name)}
    try:
        tracers = [
            api.tracer(name, mixture, estimate.T, P=estimate.P, method=method.name, **asked)
            for name in pair
        ]
    except FickianError as error:
        typer.echo(f"warning: no tracer curves are drawn: {error}", err=True)
        tracers = []
    plots.save(plots.plot_composition(estimate, *tracers), path)
