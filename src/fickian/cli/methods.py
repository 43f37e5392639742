"""``fickian methods``."""

from typing import Annotated, Any

import typer

from fickian.cli import options
from fickian.cli.output import aligned, print_json
from fickian.estimation.method import Method
from fickian.estimation.registry import QUESTIONS, all_methods, known_name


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
    chosen = [m for m in all_methods() if name is None or m.name == known_name(name)]
    if as_json:
        print_json([_facts(method) for method in chosen])
    elif name is None:
        print(*_overview(chosen), sep="\n")
    else:
        print("\n\n".join(map(_in_full, chosen)))


def _facts(method: Method) -> dict[str, Any]:
    return {fact: getattr(method, fact) for fact in ("name", "kind", "range", "inputs", "citation")}


def _overview(chosen: list[Method]) -> list[str]:
    lines = []
    for kind, question in QUESTIONS.items():
        rows = [(method.name, method.range) for method in chosen if method.kind == kind]
        lines += [f"For {question}:", *aligned(rows, indent="  "), ""]
    lines.append("Every method for a dilute solute also answers self-diffusion.")
    return [*lines, "`fickian methods NAME` shows a method's inputs and source."]


def _in_full(method: Method) -> str:
    inputs = ", ".join(method.inputs) or "none"
    rows = [("range", method.range), ("inputs", inputs), ("source", method.citation)]
    return "\n".join([f"{method.name}, for {QUESTIONS[method.kind]}", *aligned(rows, indent="  ")])
