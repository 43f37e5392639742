"""``fickian size``."""

from typing import Annotated

import numpy as np
import typer

from fickian._base.constants import G_PER_MOL
from fickian.cli import options
from fickian.cli.options import option
from fickian.cli.output import aligned, heading, input_lines, print_json, print_warnings
from fickian.estimation import arguments, report
from fickian.estimation import size as sizing
from fickian.estimation.size import Size

_NANOMETRE = 1e-9


def size(
    D: Annotated[
        str, typer.Argument(metavar="D", help="As 5.2e-10 or 5.2e-6cm2/s; several with commas.")
    ],
    solvent: Annotated[str, typer.Argument(help=options.MEDIUM_HELP)],
    T: options.Temperature = options.DEFAULT_T,
    P: options.Pressure = None,
    cosolvents: options.Cosolvents = None,
    viscosity: options.Viscosity = None,
    protein: Annotated[bool, typer.Option("--protein", help="It is a folded protein.")] = False,
    polymer: Annotated[
        str | None, option("--polymer", "NAME", "It is this polymer, 'unfolded protein' or DNA.")
    ] = None,
    reference: Annotated[
        str | None, option("--reference", "NAME=D", "An internal reference, such as TMS=2.9e-9.")
    ] = None,
    candidate: Annotated[
        str | None, option("--candidate", "SOLUTE", "Does D fit this, or its dimer?")
    ] = None,
    as_json: options.Json = False,
) -> None:
    """The hydrodynamic radius and molar mass from a measured D.

    \b
    Examples:
      fickian size 5.2e-10 D2O
      fickian size 1.1e-10 PBS -T 20C --protein
      fickian size 1.2e-9 CDCl3 --reference TMS=2.6e-9 --candidate "benzoic acid"
    """
    answer = sizing.size(
        arguments.read_measured(D),
        arguments.read_solvent(solvent, cosolvents),
        T,
        P=P,
        viscosity=viscosity,
        protein=protein,
        polymer=polymer,
        reference=arguments.read_reference(reference),
        candidate=candidate,
    )
    if as_json:
        print_json(report.size_json(answer))
    else:
        print(heading(answer), *(_table if np.ndim(answer.D) else _one_point)(answer), sep="\n")
        print(*input_lines(answer.inputs, f"method: {answer.method}"), sep="\n")
    print_warnings(answer.warnings)


def _columns(answer: Size) -> list[list[str]]:
    """The radius, the molar mass, and the ends of their intervals."""
    radii = (
        answer.hydrodynamic_radius,
        answer.hydrodynamic_radius_low,
        answer.hydrodynamic_radius_high,
    )
    masses = answer.molar_mass, answer.molar_mass_low, answer.molar_mass_high
    scaled = [R / _NANOMETRE for R in radii] + [M / G_PER_MOL for M in masses]
    return [[f"{float(f'{value:.3g}'):,g}" for value in np.ravel(values)] for values in scaled]


def _one_point(answer: Size) -> list[str]:
    cells = [column[0] for column in _columns(answer)]
    lines = [
        "hydrodynamic radius = {} nm  (90 % interval {} to {})".format(*cells[:3]),
        "molar mass = {} g/mol  (90 % interval {} to {})".format(*cells[3:]),
    ]
    if answer.fits:
        lines.append(
            f"candidate: fits {answer.fits} (aggregation number {answer.aggregation_number:.2g})"
        )
    return lines


def _table(answer: Size) -> list[str]:
    header = ["D (m²/s)", "radius (nm)", "from", "to", "M (g/mol)", "from", "to"]
    columns = [[f"{D:.2e}" for D in np.ravel(answer.D)], *_columns(answer)]
    if np.ndim(answer.T):
        header, columns = ["T (K)", *header], [[f"{T:.5g}" for T in np.ravel(answer.T)], *columns]
    if answer.fits is not None:
        header, columns = [*header, "fits"], [*columns, list(np.ravel(answer.fits))]
    return aligned([header, *zip(*columns, strict=True)])
