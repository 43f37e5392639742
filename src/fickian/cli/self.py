"""``fickian self``."""

from typing import Annotated

import typer

from fickian.cli import options
from fickian.cli.output import draw, show
from fickian.estimation import api, arguments


def self(
    liquid: Annotated[str, typer.Argument(help=options.COMPOUND_HELP)],
    T: options.Temperature = options.DEFAULT_T,
    P: options.Pressure = None,
    method: options.MethodName = "recommended",
    viscosity: options.Viscosity = None,
    anchors: options.Anchors = None,
    inputs: options.Inputs = None,
    unit: options.Unit = options.DEFAULT_UNIT,
    as_json: options.Json = False,
    plot: options.Plot = None,
    with_formula: options.WithFormula = False,
) -> None:
    """Self-diffusion of a pure liquid or liquid metal.

    \b
    Examples:
      fickian self 1-octanol -T 297
      fickian self tin -T 900
    """
    estimate = api.self_diffusion(
        liquid,
        T,
        P=P,
        method=method,
        viscosity=viscosity,
        anchor=arguments.read_anchors(anchors),
        inputs=arguments.read_inputs(inputs),
    )
    if plot:
        draw(estimate, plot)
    show(estimate, unit, as_json, with_formula)
