import csv
import json

import numpy as np
import openpyxl
import pandas as pd
import pytest
from numpy.testing import assert_allclose

import fickian
from benchmarks.workloads import drug_like_smiles
from fickian.tables import batch
from fickian.tables.reading import chunks

TABLE = """id,solute,solvent,T_K,method,D (1e-9 m2/s)
007,NaCl,water,298.15,=1+1,1.464
2,unobtainium,water,298.15,NMR,
3,toluene,,25,"a, b",
"""


@pytest.fixture
def table(tmp_path):
    (tmp_path / "in.csv").write_text(TABLE)
    return tmp_path / "in.csv"


def test_every_row_and_column_survives(run, table):
    status, _, err = run("batch", table, "-o", table.with_name("out.csv"))
    with table.with_name("out.csv").open(encoding="utf-8") as file:
        rows = list(csv.DictReader(file))
    assert status == 1
    assert "1 answered (0 with warnings), 2 failed; mean error" in err
    assert [(row["id"], row["input_method"]) for row in rows] == [
        ("007", "'=1+1"),
        ("2", "NMR"),
        ("3", "a, b"),
    ]
    assert_allclose(float(rows[0]["deviation_percent"]), 10, atol=0.3)
    assert "unobtainium" in rows[1]["error"]
    assert "25C" in rows[2]["error"]


def test_text_stays_text_in_a_workbook_and_in_json(run, table):
    run("batch", table, "-o", table.with_name("out.xlsx"))
    cells = openpyxl.load_workbook(table.with_name("out.xlsx")).active[2]
    assert [(cells[i].value, cells[i].data_type) for i in (0, 3, 4)] == [
        ("007", "s"),
        (298.15, "n"),
        ("=1+1", "s"),
    ]
    run("batch", table, "-o", table.with_name("out.jsonl"))
    first, second, _ = map(
        json.loads, table.with_name("out.jsonl").read_text(encoding="utf-8").splitlines()
    )
    assert (first["input_method"], first["error"], second["D_pred_m2_s"]) == ("=1+1", None, None)


def test_the_input_is_overwritten_only_when_asked(run, table):
    assert run("batch", table, "-o", table)[0] == 2
    assert table.read_text() == TABLE
    run("batch", table, "-o", table, "--overwrite")
    assert "D_pred_m2_s" in table.read_text(encoding="utf-8")


@pytest.mark.parametrize("failure", [OSError(28, "No space left on device"), KeyboardInterrupt()])
def test_a_failure_leaves_the_old_file_whole(run, table, monkeypatch, failure):
    def fail(_):
        raise failure

    out = table.with_name("out.csv")
    out.write_text("old")
    monkeypatch.setattr("os.fsync", fail)
    assert run("batch", table, "-o", out)[0] not in (0, 1)
    assert out.read_text() == "old"
    assert sorted(path.name for path in table.parent.iterdir()) == ["in.csv", "out.csv"]


def test_chunks_and_jobs_change_nothing(run, tmp_path, monkeypatch):
    frame = pd.DataFrame({"solute_smiles": drug_like_smiles(40), "solvent": "water", "T_K": 298.15})
    frame.to_csv(tmp_path / "in.csv", index=False)
    whole = run("batch", tmp_path / "in.csv")
    monkeypatch.setattr(chunks, "_CELLS_AT_ONCE", 75)
    monkeypatch.setattr(batch, "_SOLUTES_AT_ONCE", 7)
    assert run("batch", tmp_path / "in.csv", "--jobs", "2") == whole
    assert whole[1].count("recommended") == 40


def test_each_kind_of_row_gets_the_answer_of_its_function():
    frame = pd.DataFrame(
        [
            ("ethanol", "water", 0, None, None, None),
            ("ethanol", None, None, None, None, None),
            ("ethanol", "water", 0.3, None, None, None),
            ("ethanol", "water", 0.3, None, None, "Tracer"),
            ("benzene", "hexane", None, "decane", 0.6, None),
        ],
        columns=["solute", "solvent", "x_solute", "solvent2", "x_solvent2", "kind"],
        index=[5, 5, 3, 9, 1],
    )
    expected = [
        fickian.dilute("ethanol", "water"),
        fickian.self_diffusion("ethanol"),
        fickian.mutual("ethanol", "water", 0.3),
        fickian.tracer("ethanol", {"ethanol": 0.3, "water": 0.7}),
        fickian.dilute("benzene", {"hexane": 0.4, "decane": 0.6}),
    ]
    found = fickian.predict_table(frame, T="25C")
    assert_allclose(found["D_pred_m2_s"], list(map(float, expected)), rtol=1e-9)
    assert list(found.index) == list(frame.index)
    assert "D_pred_m2_s" not in frame


def test_rows_of_one_system_get_their_own_errors_and_warnings():
    T = [300, 25, 400, -5, 30, 900]
    found = fickian.predict_table(pd.DataFrame({"solute": "urea", "solvent": "water", "T_K": T}))
    assert list(np.isfinite(found["D_pred_m2_s"])) == [True, False, True, False, False, False]
    assert ["boils" in text for text in found["warnings"][:3]] == [False, False, True]
    assert all(f"{T[row]} K" in found["error"][row] for row in (1, 3, 4, 5))


def test_a_pure_liquid_does_not_lend_its_answer_to_a_mixture_without_a_solvent():
    frame = pd.DataFrame({"solute": "ethanol", "solvent": "", "T_K": 298, "x_solute": [1, 0.3]})
    assert list(fickian.predict_table(frame)["error"] != "") == [False, True]


def test_under_dask():
    dd, distributed = pytest.importorskip("dask.dataframe"), pytest.importorskip("distributed")
    frame = pd.DataFrame(
        {"solute": [*drug_like_smiles(7), "nonsense"], "solvent": "water", "T_K": 300.0}
    )
    cluster = distributed.LocalCluster(n_workers=2, threads_per_worker=2, dashboard_address=None)
    with cluster, distributed.Client(cluster):
        found = dd.from_pandas(frame, npartitions=3).map_partitions(fickian.predict_table).compute()
    expected = fickian.predict_table(frame)
    assert_allclose(found["D_pred_m2_s"], expected["D_pred_m2_s"], rtol=1e-12)
    assert list(found["error"]) == list(expected["error"])


def test_a_solvent_T_and_P_for_all_rows(batch):
    expected = fickian.dilute("argon", "hexane", "30C", P="200 bar").value
    _, (row,), _ = batch("name\nargon\n", "--solvent", "hexane", "-T", "30C", "-P", "200bar")
    table = fickian.predict_table(
        pd.DataFrame({"solute": ["argon"]}), solvent="hexane", T="30C", P=2e7
    )
    assert_allclose([float(row["D_pred_m2_s"]), table["D_pred_m2_s"][0]], expected, rtol=1e-12)


@pytest.mark.parametrize(
    ("table", "flags", "message"),
    [
        ("solute,T_K\nurea,300\n", (), "--solvent"),
        ("solute,T_K\nurea,300\n", ("--solvent", "wter"), "wter"),
        ("solute,solvent,T_K\nurea,water,300\n", ("--solvent", "hexane"), "column 'solvent'"),
        ("solute,solvent,T_K,P/bar\nurea,water,300,1\n", ("-P", "5bar"), "column 'P/bar'"),
    ],
)
def test_a_value_for_all_rows_that_is_missing_wrong_or_twice(batch, table, flags, message):
    status, _, err = batch(table, *flags)
    assert (status, message in err) == (2, True)


def test_the_newer_columns_come_last_and_tell_of_the_answer():
    asked = pd.DataFrame({"solute": ["NaCl", "caffeine", "?"], "D_m2_s": 1e-9})
    table = fickian.predict_table(asked, solvent="water", T=298.15)
    assert list(table)[-4:] == ["deviation_percent", "D_basis", "D_source", "species"]
    answers = [fickian.dilute(solute, "water") for solute in ("NaCl", "caffeine")]
    expected = [[d.basis, d.source, d.species] for d in answers]
    assert table.iloc[:, -3:].to_numpy().tolist() == [*expected, ["", "", ""]]
