"""``fickian dilute``."""

from typing import Annotated

import typer

from fickian.cli import options
from fickian.cli.output import draw, show
from fickian.estimation import api, arguments


def dilute(
    solute: Annotated[str, typer.Argument(help=f"{options.COMPOUND_HELP} Or 'protein 66 kDa'.")],
    solvent: Annotated[str, typer.Argument(help=options.MEDIUM_HELP)],
    T: options.Temperature = options.DEFAULT_T,
    P: options.Pressure = None,
    cosolvents: options.Cosolvents = None,
    method: options.MethodName = "recommended",
    viscosity: options.Viscosity = None,
    anchors: options.Anchors = None,
    inputs: options.Inputs = None,
    unit: options.Unit = options.DEFAULT_UNIT,
    as_json: options.Json = False,
    plot: options.Plot = None,
    with_formula: options.WithFormula = False,
) -> None:
    """A molecule, ion, macromolecule or metal at infinite dilution.

    \b
    Examples:
      fickian dilute caffeine water -T 25C
      fickian dilute ibuprofen PBS -T 37C
      fickian dilute "PEG 4000" "0.5 M NaCl" -T 10C:60C:6 --formula
      fickian dilute CO2 heptane -T 10C:60C:6 -P 200bar --plot co2.png
      fickian dilute benzene hexane --with decane 0.6
      fickian dilute glucose water -T 37C --anchor 25C=6.7e-10
    """
    estimate = api.dilute(
        solute,
        arguments.read_solvent(solvent, cosolvents),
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
