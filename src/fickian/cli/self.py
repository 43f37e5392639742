"""``fickian self``."""

from typing import Annotated

import typer

from fickian.cli import options
from fickian.cli.dilute import dilute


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
) -> None:
    """Self-diffusion of a pure liquid or liquid metal.

    \b
    Examples:
      fickian self 1-octanol -T 297
      fickian self tin -T 900
    """
    dilute(liquid, liquid, T, P, None, method, viscosity, anchors, inputs, unit, as_json, plot)
