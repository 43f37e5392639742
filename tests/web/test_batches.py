"""Uploaded files: their answers, their limits, and what is left of them afterwards."""

import tempfile
import time

import pytest
from starlette.testclient import TestClient

from fickian.web import limits
from fickian.web.app import create_app

TABLE = "solute,note\ncaffeine,=1+1\ncafeine,a slip\n"
LONG_TABLE = "solute\n" + "".join(
    f"{'C' * (1 + n % 40)}O{'C' * (1 + n // 40)}\n" for n in range(4000)
)
FOR_ALL = {"solvent": "water", "T": "25C"}


@pytest.fixture
def uploads(tmp_path, monkeypatch):
    """The folder in which the server keeps its temporary files."""
    (folder := tmp_path / "uploads").mkdir()
    monkeypatch.setattr(tempfile, "tempdir", str(folder))
    return folder


@pytest.fixture
def client(uploads):
    with TestClient(create_app(), base_url="http://127.0.0.1") as client:
        yield client
    assert list(uploads.iterdir()) == []


def start(client, content, **options):
    response = client.post("/api/batch", params=options, content=content)
    assert response.status_code == 202
    return f"/api/batch/{response.json()['id']}"


def wait_for(client, job, states=("done", "failed")):
    deadline = time.monotonic() + 300
    while (status := client.get(job).json())["state"] not in states:
        assert time.monotonic() < deadline
        time.sleep(0.05)
    return status


def test_an_upload_gets_the_answers_of_the_command_under_a_harmless_name(client, run, tmp_path):
    job = start(client, TABLE, name='../my "list"\r\nX-Note: 1.csv', **FOR_ALL)
    status, download = wait_for(client, job), client.get(f"{job}/answers")
    (file := tmp_path / "list.csv").write_text(TABLE)
    assert (status["state"], status["answered"], status["failed"]) == ("done", 1, 1)
    assert download.text == run("batch", file, "--solvent", "water", "-T", "25C")[1]
    expected = "attachment; filename*=utf-8''my%20_list_X-Note_%201-answers.csv"
    assert download.headers["content-disposition"] == expected


def test_a_file_that_cannot_be_read_is_called_by_its_own_name(client):
    job = start(client, "", name="empty.csv")
    assert wait_for(client, job)["error"] == "cannot read empty.csv: it is empty"
    assert client.get(f"{job}/answers").status_code == 409


def test_too_many_rows_are_refused_before_any_is_answered(client):
    table = "solute\n" + "urea\n" * (limits.BATCH_ROWS + 1)
    status = wait_for(client, start(client, table, **FOR_ALL))
    assert "1,000,000 rows" in status["error"]
    assert "answered" not in status


def test_questions_are_answered_during_a_batch_which_can_be_stopped(client, uploads):
    job = start(client, LONG_TABLE, **FOR_ALL)
    assert client.get("/api/dilute?solute=urea&solvent=water").status_code == 200
    assert client.get(job).json()["state"] == "running"
    assert client.delete(job).status_code == 200
    assert client.get(job).status_code == 404
    assert list(uploads.iterdir()) == []


def test_batches_wait_their_turn_and_are_bounded_in_number(client, monkeypatch):
    monkeypatch.setattr(limits, "JOBS", 3)
    jobs = [start(client, LONG_TABLE, **FOR_ALL) for _ in range(3)]
    assert [client.get(job).json()["state"] for job in jobs] == ["running", "running", "waiting"]
    assert client.post("/api/batch", content=TABLE).status_code == 429


def test_a_batch_that_takes_too_long_is_stopped_and_then_expires(client, uploads, monkeypatch):
    monkeypatch.setattr(limits, "JOB_SECONDS", 0.3)
    job, errors = start(client, LONG_TABLE, **FOR_ALL), set()
    while (response := client.get(job)).status_code == 200:
        errors.add(response.json()["error"])
        time.sleep(0.01)
    assert errors <= {None, "this batch takes too long here; use `fickian batch`"}
    assert list(uploads.iterdir()) == []


@pytest.mark.parametrize("content", [b"x" * 101, [b"x" * 60] * 2], ids=["declared", "in chunks"])
def test_an_upload_past_the_limit_is_refused(client, uploads, monkeypatch, content):
    monkeypatch.setattr(limits, "UPLOAD_BYTES", 100)
    assert client.post("/api/batch", content=content).status_code == 413
    assert list(uploads.iterdir()) == []


@pytest.mark.parametrize(
    "options", [{"format": "../csv"}, {"output": "out.csv"}, {"file": "a.csv"}]
)
def test_no_option_names_a_path(client, options):
    assert client.post("/api/batch", params=options, content=TABLE).status_code == 400
