"""Options that several commands share."""

from collections.abc import Sequence
from pathlib import Path
from typing import Annotated, Any

import typer

from fickian._base.files import picture_format

DEFAULT_T = "25C"
DEFAULT_UNIT = "m²/s"
COMPOUND_HELP = "Name, shorthand, CAS number, formula, SMILES or InChI."
MEDIUM_HELP = "A liquid, or a medium such as PBS, '0.5 M NaCl' or 'methanol:water 70:30 v/v'."


def option(flags: str, metavar: str, help: str) -> Any:
    return typer.Option(*flags.split(), metavar=metavar, help=help)


Temperature = Annotated[
    str, option("-T --temperature", "T", "298.15, 25C, 77F, or a range such as 10C:60C:11.")
]
Pressure = Annotated[
    str | None, option("-P --pressure", "P", "Such as 200bar. Default: ambient or saturation.")
]
MethodName = Annotated[str, option("--method", "NAME", "A name from `fickian methods`.")]
Viscosity = Annotated[
    str | None, option("--viscosity", "VALUE", "Your own viscosity, such as 0.89cP.")
]
Inputs = Annotated[
    list[str] | None,
    option("--input", "NAME=VALUE", "Your own value for an input of the method; repeatable."),
]
Anchors = Annotated[
    list[str] | None,
    option("--anchor", "T=D", "Your own measurement, such as 25C=6.8e-10; repeatable."),
]
_WITH = "Something more in the solvent: a mole fraction, or as 30wt% or 0.5M; repeatable."
Cosolvents = Annotated[list[str] | None, option("--with", "NAME AMOUNT", _WITH)]
Unit = Annotated[str, option("--unit", "UNIT", "Unit of D, such as cm2/s.")]
Json = Annotated[bool, typer.Option("--json", help="Print JSON, always in SI units.")]
File = Annotated[Path, typer.Argument(help="CSV, TSV, xlsx or ThermoML; - for stdin.")]
Sheet = Annotated[str | None, option("--sheet", "NAME", "Sheet of a workbook.")]
Encoding = Annotated[
    str | None, option("--encoding", "NAME", "Such as cp1250, if the file does not say.")
]
SHARE_HELP = "Mole fraction of the first, an amount such as 30wt%, or a range such as 0:1:11."
WithFormula = Annotated[
    bool, typer.Option("--formula", help="Also give D(T) in closed form, over the range of -T.")
]


def _picture(path: Path | None) -> Path | None:
    """Refuse a wrong extension before the work, not after it."""
    if path is not None:
        picture_format(path)
    return path


Plot = Annotated[
    Path | None,
    typer.Option(
        "--plot", metavar="FILE", callback=_picture, help="Also draw it, as png, svg or pdf."
    ),
]


def join_pairs(words: Sequence[str]) -> list[str]:
    """Join the two values of each ``--with``, as Typer cannot repeat an option that takes two."""
    joined, rest = [], list(words)
    while rest:
        joined.append(rest.pop(0))
        if joined[-1] == "--with" and len(rest) >= 2:
            joined.append(f"{rest.pop(0)}\n{rest.pop(0)}")
    return joined
