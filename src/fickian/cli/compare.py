"""``fickian compare``."""

from collections import defaultdict
from typing import Annotated, Any

import numpy as np
import typer

from fickian.cli import options
from fickian.cli.output import aligned, heading, numbers, print_json, print_warnings, to_json
from fickian.errors import InputError
from fickian.estimation import comparison
from fickian.estimation.comparison import Comparison


def compare(
    solute: Annotated[str, typer.Argument(help=options.COMPOUND_HELP)],
    solvent: Annotated[str | None, typer.Argument(help="Leave out for self-diffusion.")] = None,
    T: options.Temperature = options.DEFAULT_T,
    P: options.Pressure = None,
    cosolvents: options.Cosolvents = None,
    viscosity: options.Viscosity = None,
    inputs: options.Inputs = None,
    unit: options.Unit = options.DEFAULT_UNIT,
    as_json: options.Json = False,
    plot: options.Plot = None,
) -> None:
    """Every method side by side, or why it does not apply.

    \b
    Examples:
      fickian compare "acetic acid" acetone -T 40C
      fickian compare hexane --plot hexane.png
    """
    if cosolvents and solvent is None:
        raise InputError("--with adds to a solvent; name the first solvent after the solute")
    result = comparison.compare(
        solute,
        None if solvent is None else options.read_solvent(solvent, cosolvents),
        T,
        P=P,
        viscosity=viscosity,
        inputs=options.read_inputs(inputs),
    )
    if any(np.ndim(estimate.value) for estimate in result.estimates.values()):
        raise InputError("compare takes one set of conditions, not a range; give one value each")
    lines = _lines(result, unit)
    if plot:
        from fickian import plots

        plots.save(plots.plot_methods(result), plot)
    if as_json:
        print_json(_json(result))
    else:
        print(*lines, sep="\n")
    print_warnings(_warnings(result))


def _lines(result: Comparison, unit: str) -> list[str]:
    rows = [["method", f"D ({unit})", "90 % from", "to"]]
    rows += [[name, *numbers(estimate, unit)] for name, estimate in result.estimates.items()]
    lines = [heading(next(iter(result.estimates.values()))), *aligned(rows)]
    if result.reasons:
        lines += ["not applicable:", *aligned(result.reasons.items(), indent="  ")]
    return lines


def _json(result: Comparison) -> list[Any]:
    answered: list[Any] = [to_json(estimate) for estimate in result.estimates.values()]
    blank = answered[0] | dict.fromkeys(("D_pred_m2_s", "D_low_m2_s", "D_high_m2_s"))
    return answered + [
        blank | {"method": name, "warnings": [], "error": reason, "inputs": {}}
        for name, reason in result.reasons.items()
    ]


def _warnings(result: Comparison) -> list[str]:
    """Each warning once, with the methods that gave it unless most did."""
    methods = defaultdict(list)
    for name, estimate in result.estimates.items():
        for text in estimate.warnings:
            methods[text].append(name)
    return [
        text
        if len(names) > len(result.estimates) / 2 or text.startswith(names[0])
        else f"{', '.join(names)}: {text}"
        for text, names in methods.items()
    ]
