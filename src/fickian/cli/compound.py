"""``fickian compound``."""

from typing import Annotated

import typer

from fickian._base.provenance import Input
from fickian.cli import options
from fickian.cli.output import aligned, input_lines, print_json, print_warnings
from fickian.estimation.compound_report import IDENTITY, compound_json


def compound(
    name: Annotated[str, typer.Argument(help=options.COMPOUND_HELP)],
    T: options.Temperature = options.DEFAULT_T,
    as_json: options.Json = False,
) -> None:
    """What we know of a compound, and where it comes from.

    \b
    Examples:
      fickian compound DMSO-d6
      fickian compound 67-64-1 -T 40C
    """
    report = compound_json(name, T)
    if as_json:
        print_json(report)
    else:
        print(*aligned((key, report[key] or "none") for key in IDENTITY), sep="\n")
        properties = {key: Input(**fields) for key, fields in report["properties"].items()}
        heading = f"properties, those of the liquid at {report['T_K']:g} K:"
        print(*input_lines(properties, heading), sep="\n")
        if report["unknown"]:
            print("not known:", *aligned(report["unknown"].items(), indent="  "), sep="\n")
    print_warnings(dict.fromkeys(report["warnings"]))
