"""What release c27e218 offers, and what it stored. Additions pass; a removal or a rename fails.

The files beside this one were written by that release. Never regenerate them.
"""

import contextlib
import csv
import dataclasses
import inspect
import io
import json
import re
import shlex
from pathlib import Path

import numpy as np
import openpyxl
import pytest

import fickian
from fickian.cli import main

HERE = Path(__file__).parent
COMMANDS = [
    "dilute", "self", "mutual", "tracer", "fick-matrix", "compare", "batch", "fit", "capillary",
    "taylor", "methods", "compound", "validate",
]  # fmt: skip
QUESTIONS = [
    "dilute caffeine water",
    "dilute caffeine water -T 10C:60C:3 --anchor 25C=7e-10",
    "dilute oxygen water",
    "dilute NaCl water",
    "dilute Na+ methanol",
    "dilute acetate water",
    "dilute CO2 heptane -P 200bar",
    "dilute CO2 'CCCC[n+]1ccn(C)c1.F[B-](F)(F)F'",
    "dilute oxygen water --with ethanol 0.2",
    "dilute toluene decane --method wilke-chang",
    "dilute argon octane --method rough-hard-sphere",
    "dilute argon octane --method enskog",
    "dilute silver tin -T 1250",
    "self water",
    "self hexane",
    "self hexane --method dymond",
    "self tin -T 900",
    "mutual ethanol water -x 0.3",
    "mutual NaCl water -x 0.01",
    "mutual ether chloroform -x 0.3 --method wirth",
    "tracer ethanol water -x 0.3",
    "fick-matrix acetone 0.3 benzene 0.3 methanol 0.4",
    "compare benzene hexane",
    "compound ethanol",
    "methods",
    "validate",
    "fit arrhenius {folder}/argon.csv -T 50C",
    "capillary --fraction 0.5 --time 5d --length 6.78cm --cell-constant 0.012",
    "capillary --fraction 0.615 --time 5d --length 6.78cm --standard 1.32e-5cm2/s",
    "taylor {folder}/trace.csv --radius 0.25mm --length 15m",
]


def printed(*arguments):
    with contextlib.redirect_stdout(io.TextIOWrapper(io.BytesIO(), encoding="utf-8")) as out:
        main([str(argument) for argument in arguments])
    out.flush()
    return out.buffer.getvalue().decode("utf-8-sig")


def public_members():
    for module in (
        fickian,
        fickian.correlations,
        fickian.mixtures,
        fickian.laboratory,
        fickian.plots,
        fickian.errors,
    ):
        for name in module.__all__:
            yield f"{module.__name__}.{name}", getattr(module, name)


def parameters(name, function):
    for place, parameter in enumerate(inspect.signature(function).parameters.values()):
        yield f"{name}({parameter.name})"
        if parameter.kind != parameter.KEYWORD_ONLY:
            yield f"{name}({parameter.name}) is argument {place}"
        if parameter.default is not parameter.empty:
            yield f"{name}({parameter.name}) defaults to {parameter.default!r}"


def class_members(name, kind):
    if issubclass(kind, Exception):
        yield from (f"{name} is a {base.__name__}" for base in kind.__mro__[1:])
        return
    fields = dataclasses.fields(kind) if dataclasses.is_dataclass(kind) else ()
    yield from (f"{name}.{field.name}" for field in fields)
    yield from parameters(name, kind)
    for attribute, member in vars(kind).items():
        if not attribute.startswith("_"):
            yield f"{name}.{attribute}"
            if inspect.isfunction(member):
                yield from parameters(f"{name}.{attribute}", member)


def python_names(_):
    for name, member in public_members():
        yield name
        if inspect.isfunction(member):
            yield from parameters(name, member)
        elif inspect.isclass(member):
            yield from class_members(name, member)


def flags(_):
    for command in COMMANDS:
        options = printed(command, "--help").partition("Options:")[2]
        for line in re.findall(r"^  (-\S.*?)(?:  |$)", options, re.M):
            yield from (f"{command} {flag}" for flag in re.findall(r"(?<!\w)--?[\w-]+", line))


def methods(_):
    for method in json.loads(printed("methods", "--json")):
        name = f"{method['name']} for {method['kind']}"
        yield name
        yield from (f"{name} takes {taken}" for taken in method["inputs"])


def key_paths(content, path=""):
    if isinstance(content, list):
        for item in content:
            yield from key_paths(item, f"{path}[]")
    elif isinstance(content, dict):
        for key, item in content.items():
            yield f"{path}.{key}"
            yield from key_paths(item, f"{path}.{key}")


def json_keys(folder):
    (folder / "argon.csv").write_text("T_K,D_m2_s\n298,6.68e-9\n333,9.9e-9\n373,14.46e-9\n")
    time = np.linspace(3000, 5000, 200)
    peak = np.exp(-12 * 1.2e-9 * (time - 4000) ** 2 / (0.25e-3**2 * time)) / np.sqrt(time / 4000)
    trace = np.column_stack([time, peak])
    np.savetxt(folder / "trace.csv", trace, delimiter=",", header="time (s),signal", comments="")
    for question in QUESTIONS:
        arguments = [word.format(folder=folder) for word in shlex.split(question)]
        content = json.loads(printed(*arguments, "--json"))
        yield from (f"{question}: {path}" for path in key_paths(content))


def columns(_):
    for asked in ("asked.csv", "asked_without_measurements.csv"):
        header = printed("batch", HERE / asked).partition("\n")[0].strip().split(",")
        keys = json.loads(printed("batch", HERE / asked, "--json").partition("\n")[0])
        yield from (f"{asked}: column {place} is {name}" for place, name in enumerate(header))
        yield from (f"{asked}: key {name}" for name in keys)


OFFERS = (python_names, flags, methods, json_keys, columns)


def promised(offer):
    return set((HERE / f"{offer.__name__}.txt").read_text(encoding="utf-8").splitlines())


@pytest.mark.parametrize("offer", OFFERS, ids=lambda offer: offer.__name__)
def test_the_release_offered_nothing_that_is_gone(offer, tmp_path):
    assert promised(offer)
    assert sorted(promised(offer) - set(offer(tmp_path))) == []


def test_no_released_call_needs_a_new_argument():
    released = promised(python_names)
    required = [
        f"{name}({parameter.name})"
        for name, member in public_members()
        if name in released and callable(member) and not name.endswith("Error")
        for parameter in inspect.signature(member).parameters.values()
        if parameter.default is parameter.empty
    ]
    assert [argument for argument in required if argument not in released] == []


def rows_of(path):
    if path.suffix == ".xlsx":
        rows = openpyxl.load_workbook(path).active.iter_rows(values_only=True)
        return [["" if cell is None else cell for cell in row] for row in rows]
    return list(csv.reader(io.StringIO(path.read_text(encoding="utf-8-sig"), newline="")))


@pytest.mark.parametrize("name", ["stored.csv", "stored.xlsx"])
def test_a_stored_table_reads_back_whole(name, tmp_path):
    printed("batch", HERE / name, "-o", tmp_path / name)
    (header, *stored), (new_header, *again) = rows_of(HERE / name), rows_of(tmp_path / name)
    width = len(header)
    assert [heading.removeprefix("input_") for heading in new_header[:width]] == header
    assert [row[:width] for row in again] == stored
    before, after = header.index("D_pred_m2_s"), new_header.index("D_pred_m2_s")
    assert [bool(row[after]) for row in again] == [bool(row[before]) for row in stored]
