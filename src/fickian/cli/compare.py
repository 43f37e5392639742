"""``fickian compare``."""

from collections import defaultdict
from typing import Annotated

import typer

from fickian.cli import options
from fickian.cli.output import aligned, heading, numbers, print_json, print_warnings
from fickian.estimation import arguments, comparison, report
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
    result = comparison.compare(
        solute,
        arguments.compared_solvent(solvent, cosolvents),
        T,
        P=P,
        viscosity=viscosity,
        inputs=arguments.read_inputs(inputs),
    )
    content, lines = report.comparison_json(result), _lines(result, unit)
    if plot:
        from fickian import plots

        plots.save(plots.plot_methods(result), plot)
    if as_json:
        print_json(content)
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
