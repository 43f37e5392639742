"""``fickian tracer``."""

from typing import Annotated

import typer

from fickian.cli import options
from fickian.cli.output import draw, show
from fickian.estimation import api, arguments


def tracer(
    first: Annotated[str, typer.Argument(help=f"The labelled one. {options.COMPOUND_HELP}")],
    second: Annotated[str, typer.Argument(help=f"The rest. {options.MEDIUM_HELP}")],
    x: Annotated[str, options.option("-x", "X", options.SHARE_HELP)],
    T: options.Temperature = options.DEFAULT_T,
    P: options.Pressure = None,
    cosolvents: options.Cosolvents = None,
    method: options.MethodName = "recommended",
    viscosity: options.Viscosity = None,
    inputs: options.Inputs = None,
    unit: options.Unit = options.DEFAULT_UNIT,
    as_json: options.Json = False,
    plot: options.Plot = None,
    with_formula: options.WithFormula = False,
) -> None:
    """One component's own diffusion in a mixture, as NMR or a label sees it.

    \b
    Examples:
      fickian tracer ethanol water -x 0.3
      fickian tracer ether chloroform -x 0.25 --with CCl4 0.667 --method wirth
    """
    mixture = arguments.tracer_mixture(first, second, x, cosolvents)
    given = arguments.read_inputs(inputs)
    estimate = api.tracer(first, mixture, T, P=P, method=method, viscosity=viscosity, inputs=given)
    if plot:
        draw(estimate, plot)
    show(estimate, unit, as_json, with_formula)
