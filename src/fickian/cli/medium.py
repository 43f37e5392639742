"""``fickian medium``."""

from typing import Annotated, Any

import typer

from fickian.cli import options
from fickian.cli.output import aligned, print_json, print_warnings
from fickian.estimation.conditions import read_one
from fickian.estimation.method import Z_90
from fickian.media.amounts import USUAL_UNITS
from fickian.media.summary import AMOUNTS, medium_json
from fickian.media.text import read_medium

_HELP = "A name such as PBS, amounts such as '0.5 M NaCl', or a ratio."


def medium(
    text: Annotated[str, typer.Argument(help=_HELP)],
    T: options.Temperature = options.DEFAULT_T,
    P: options.Pressure = None,
    as_json: options.Json = False,
) -> None:
    """How a medium is read: its amounts, density and viscosity, and their sources.

    \b
    Examples:
      fickian medium PBS -T 37C
      fickian medium "methanol:water 70:30 v/v"
      fickian medium "1 M LiPF6 in EC:EMC 3:7 w/w"
    """
    pressure = None if P is None else read_one(P, "Pa", "P")
    summary = medium_json(read_medium(text), read_one(T, "K", "T"), pressure)
    if as_json:
        print_json(summary)
    else:
        print(summary["name"], *(f"  {line}" for line in summary["reading"]), sep="\n")
        print(*_amounts(summary), *_properties(summary), sep="\n")
    print_warnings(summary["warnings"])


def _amounts(summary: dict[str, Any]) -> list[str]:
    units = {key: USUAL_UNITS[measure] for key, measure in AMOUNTS.items()}
    rows = [["", *(unit for unit, _ in units.values())]]
    for part in summary["components"]:
        cells = ("" if part[key] is None else f"{part[key] / units[key][1]:.4g}" for key in units)
        rows.append([part["name"], *cells])
    return ["amounts, those by volume at 25 °C:", *aligned(rows, indent="  ")]


def _properties(summary: dict[str, Any]) -> list[str]:
    rows = [
        (key, f"{of['value']:.5g} {of['unit']}".strip(), _margin(of["sigma"]), of["source"])
        for key, of in summary["properties"].items()
    ]
    rows += [(key, "not known", "", reason) for key, reason in summary["unknown"].items()]
    if strength := summary["ionic_strength_mol_kg"]:
        rows.append(
            ("ionic_strength", f"{strength:.3g} mol/kg", "", "with every salt as free ions")
        )
    if summary["pH"] is not None:
        rows.append(("pH", f"{summary['pH']:g}", "", "of the text or the recipe"))
    pressure = f" and {summary['P_Pa'] / 1e6:g} MPa" if summary["P_Pa"] else ""
    heading = f"properties at {summary['T_K']:g} K{pressure}, with 90 % intervals:"
    return [heading, *aligned(rows, indent="  ")]


def _margin(sigma: float) -> str:
    return f"±{float(f'{100 * Z_90 * sigma:.2g}'):g} %"
