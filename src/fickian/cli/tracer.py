"""``fickian tracer``."""

from typing import Annotated

import numpy as np
import typer

from fickian._base.checks import common_shape
from fickian.cli import options
from fickian.cli.output import show
from fickian.errors import InputError
from fickian.estimation import api
from fickian.estimation.conditions import read_fraction


def tracer(
    first: Annotated[str, typer.Argument(help=f"The labelled one. {options.COMPOUND_HELP}")],
    second: Annotated[str, typer.Argument(help="The other component.")],
    x: options.Share,
    T: options.Temperature = options.DEFAULT_T,
    P: options.Pressure = None,
    cosolvents: options.Cosolvents = None,
    method: options.MethodName = "recommended",
    viscosity: options.Viscosity = None,
    inputs: options.Inputs = None,
    unit: options.Unit = options.DEFAULT_UNIT,
    as_json: options.Json = False,
    plot: options.Plot = None,
) -> None:
    """One component's own diffusion in a mixture, as NMR or a label sees it.

    \b
    Examples:
      fickian tracer ethanol water -x 0.3
      fickian tracer ether chloroform -x 0.25 --with CCl4 0.667 --method wirth
    """
    share, solvent = read_fraction(x, "x"), options.read_solvent(second, cosolvents)
    shares = {solvent: 1.0} if isinstance(solvent, str) else solvent
    if first in shares:
        raise InputError(f"{first} is named twice; on its own it is `fickian self`")
    common_shape(x=share, cosolvent=shares[second])
    mixture = {first: share} | {name: (1 - share) * part for name, part in shares.items()}
    given = options.read_inputs(inputs)
    estimate = api.tracer(first, mixture, T, P=P, method=method, viscosity=viscosity, inputs=given)
    if plot:
        from fickian import plots

        draw = plots.plot_composition if np.ndim(share) else plots.plot_temperature
        plots.save(draw(estimate), plot)
    show(estimate, unit, as_json)
