"""``fickian methods``."""

from typing import Annotated

import typer

from fickian.cli import options
from fickian.cli.output import aligned, print_json
from fickian.estimation.registry import QUESTIONS
from fickian.estimation.report import Json, methods_json


def methods(
    name: Annotated[str | None, typer.Argument(help="Show this method in full.")] = None,
    as_json: options.Json = False,
) -> None:
    """List the methods, with their ranges, inputs and sources.

    \b
    Examples:
      fickian methods
      fickian methods wilke-chang
    """
    chosen = methods_json(name)
    if as_json:
        print_json(chosen)
    elif name is None:
        print(*_overview(chosen), sep="\n")
    else:
        print("\n\n".join(map(_in_full, chosen)))


def _overview(chosen: list[Json]) -> list[str]:
    lines = []
    for kind, question in QUESTIONS.items():
        rows = [(method["name"], method["range"]) for method in chosen if method["kind"] == kind]
        lines += [f"For {question}:", *aligned(rows, indent="  "), ""]
    lines.append("Every method for a dilute solute also answers self-diffusion.")
    return [*lines, "`fickian methods NAME` shows a method's inputs and source."]


def _in_full(method: Json) -> str:
    inputs = ", ".join(method["inputs"]) or "none"
    rows = [("range", method["range"]), ("inputs", inputs), ("source", method["citation"])]
    heading = f"{method['name']}, for {QUESTIONS[method['kind']]}"
    return "\n".join([heading, *aligned(rows, indent="  ")])
