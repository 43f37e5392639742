"""What we write keeps the user's text, can be run again, and fails with a message."""

import json
import subprocess
import sys
from pathlib import Path

import openpyxl
import pandas as pd
import pytest

import fickian
from fickian.tables import batch as batch_module

TABLE = "solute,solvent,T_K\nurea,water,300\n"


def with_column(heading, *cells):
    return f"solute,solvent,T_K,{heading}\n" + "".join(f'urea,water,300,"{c}"\n' for c in cells)


def test_no_cell_of_a_csv_is_a_formula(batch):
    formulas = ["=1+1", "+1+1", "-1+1", "@SUM(A1)", "-A1", "+cmd|' /C calc'!A0", "\t=1"]
    harmless = ["-1.5e-3", "+5", "-5 °C", "-", "(+)-camphor"]
    _, rows, _ = batch(with_column("=note", *formulas, *harmless))
    assert [row["'=note"] for row in rows] == [f"'{text}" for text in formulas] + harmless


@pytest.mark.parametrize(
    ("heading", "cells", "stored"),
    [
        ("logP", ["1.10", "2"], [1.1, 2]),
        ("SampleID", ["1.10", "2"], ["1.10", 2]),
        ("mixed", ["1.10", "1.5", "A"], ["1.10", 1.5, "A"]),
        ("long", ["007", "12345678901234567890"], ["007", "12345678901234567890"]),
    ],
)
def test_a_label_is_not_made_a_number(batch, tmp_path, heading, cells, stored):
    batch(with_column(heading, *cells), "-o", tmp_path / "out.xlsx")
    column = openpyxl.load_workbook(tmp_path / "out.xlsx").active["D"]
    assert [cell.value for cell in column[1:]] == stored


@pytest.mark.parametrize("extension", ["csv", "tsv", "xlsx", "jsonl"])
@pytest.mark.parametrize("heading", ["solute", "species", "name"])
def test_what_we_write_can_be_run_again(run, tmp_path, heading, extension):
    path = tmp_path / "0.csv"
    path.write_text(f"{heading},solvent,T_K,D_m2_s\nurea,water,300,1e-9\nnothing,water,300,\n")
    answers = []
    for turn in (1, 2, 3):
        answers.append([*map(json.loads, run("batch", path, "--json")[1].splitlines())])
        run("batch", path, "-o", path := tmp_path / f"{turn}.{extension}")
    for before, after in zip(answers[0], answers[2], strict=True):
        assert {key: after[key] for key in before} == before
    assert answers[2][0][heading] == "urea"


@pytest.mark.parametrize("edit", [str.upper, lambda line: ",".join(line.split(",")[::-1])])
def test_our_species_is_no_solute_after_an_edit(batch, edit):
    lines = ["solute,solvent,T_K,D_source,species", "urea,water,300,,urea (CH4N2O)"]
    status, (row,), _ = batch("\n".join(map(edit, lines)))
    assert (status, row["species"].split()[0]) == (0, "urea")


def test_the_input_is_closed_before_it_is_replaced(batch, tmp_path, monkeypatch):
    """As Windows demands."""
    opened, real_open, real_replace = [], Path.open, Path.replace

    def replace(draft, target):
        assert all(file.closed for file in opened)
        return real_replace(draft, target)

    monkeypatch.setattr(
        Path, "open", lambda *a, **k: opened.append(real_open(*a, **k)) or opened[-1]
    )
    monkeypatch.setattr(Path, "replace", replace)
    assert batch(TABLE, "-o", tmp_path / "in.csv", "--overwrite", name="in.csv")[0] == 0
    assert "D_pred_m2_s" in (tmp_path / "in.csv").read_text()


def test_windows_gets_at_most_61_workers(monkeypatch):
    with monkeypatch.context() as windows:
        windows.setattr(batch_module, "sys", type("sys", (), {"platform": "win32"}))
        with batch_module._workers(256) as pool:
            assert pool._max_workers == 61


@pytest.mark.parametrize("name", ["x" * 300 + ".csv", "no folder/out.csv"], ids=len)
def test_bad_file_names(run, batch, tmp_path, name):
    (tmp_path / "old.csv").touch()
    for status, _, err in (
        batch(TABLE, "-o", tmp_path / name),
        run("batch", tmp_path / name, "-o", tmp_path / "old.csv"),
        run("fit", "arrhenius", tmp_path / name),
    ):
        assert (status, err.startswith("error: cannot ")) == (2, True)
    for path in (tmp_path / name, "null\0"):
        with pytest.raises(fickian.FileError):
            fickian.read_thermoml(path)


ON_A_FULL_DISK = """
import resource, sys
from fickian.cli import main
resource.setrlimit(resource.RLIMIT_FSIZE, (2000, 2000))
for name in ("out.csv", "out.jsonl", "out.xlsx"):
    assert main(["batch", "in.csv", "-o", name]) == 2
sys.exit(main(["batch", "in.csv"]))
"""


@pytest.mark.skipif(sys.platform == "win32", reason="the size of files cannot be limited")
def test_a_full_disk(tmp_path):
    (tmp_path / "in.csv").write_text(with_column("note", *range(300)))
    with (tmp_path / "stdout").open("wb") as stdout:
        command = [sys.executable, "-Bu", "-c", ON_A_FULL_DISK]
        done = subprocess.run(
            command, cwd=tmp_path, stdout=stdout, stderr=subprocess.PIPE, text=True
        )
    places = ("out.csv", "out.jsonl", "out.xlsx", "to stdout")
    assert done.stderr.splitlines() == [f"error: cannot write {p}: File too large" for p in places]
    assert (done.returncode, sorted(path.name for path in tmp_path.iterdir())) == (
        2,
        ["in.csv", "stdout"],
    )


@pytest.mark.parametrize("column", ["solute", "solvent", "T_K", "x_solute", "kind"])
@pytest.mark.parametrize("cell", [["water"], {"water": 1.0}, [300, 310], {1}], ids=repr)
def test_a_list_in_a_cell_fails_its_own_row(column, cell):
    good = {"solute": "urea", "solvent": "water", "T_K": 300, "x_solute": None, "kind": None}
    answered = fickian.predict_table(pd.DataFrame([good, good | {column: cell}]))
    assert list(answered["error"] != "") == [False, True]
    assert answered[column][1] == cell
