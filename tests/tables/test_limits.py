"""Each limit refuses a file of the real size before any row is answered, in little memory."""

import gzip
import io
import json
import subprocess
import sys
import zipfile

import openpyxl
import pytest

from fickian.tables.reading import limits

HEADER, ROW = b"solute,solvent,T_K\n", b"urea,water,300\n"
TEN_LIQUIDS = "methanol:ethanol:acetone:DMSO:THF:DMF:acetonitrile:1-propanol:2-propanol:water"


def gzipped(path, top, repeated, times):
    """Gzipped files may be joined, so a block is packed only once."""
    per_block = min(times, 1 + 4_000_000 // len(repeated))
    block = gzip.compress(repeated * per_block)
    rest = gzip.compress(repeated * (times % per_block))
    path.write_bytes(gzip.compress(top) + block * (times // per_block) + rest)


def sparse(path, top, size):
    with path.open("wb") as file:
        file.write(top.ljust(1 << 17))
        file.truncate(size)


def swollen_workbook(path):
    with zipfile.ZipFile(path, "w") as archive:
        archive.writestr("xl/workbook.xml", "")
        archive.filelist[0].file_size = limits.WORKBOOK_BYTES + 1


TOO_LARGE = {
    "over 4 GB": lambda path: sparse(path, HEADER, limits.FILE_BYTES + 1),
    "over 50,000,000 rows": lambda path: gzipped(path, HEADER, b"O\n", limits.ROWS.most + 1),
    "over 2,000 columns": lambda path: gzipped(
        path, HEADER[:-1] + b",a" * 1998 + b"\n", ROW, 10**6
    ),
    "line has over 1,000,000": lambda path: gzipped(path, HEADER + ROW * 10**5, b"C", 10**9),
    "cell of over 131,072": lambda path: path.write_bytes(HEADER + b"C" * 131_073 + b",,\n"),
    "first 200 rows": lambda path: gzipped(path, b"1,2\n" * 201 + HEADER, ROW, 10**6),
    "record has over 100,000": lambda path: gzipped(
        path, b"\n\n\n" + b"  0" * 11 + b" V2000\n", ROW, 10**6
    ),
    "unpacks to over 500 MB": swollen_workbook,
    "XML of over 100 MB": lambda path: sparse(path, b"<DataReport>", limits.XML_BYTES + 1),
    "JSON of over 30 MB": lambda path: sparse(path, b'{"DataReport":', limits.JSON_BYTES + 1),
}
TOO_LONG = {
    "over 1,048,575 rows": (HEADER, ROW, limits.SHEET_ROWS, ["batch", "-o", "out.xlsx"]),
    "over 1,000,000 rows": (
        b"T_K,D_m2_s\n",
        b"300,1e-9\n",
        limits.MEASUREMENTS,
        ["fit", "arrhenius"],
    ),
}
# One process for all, which may grow by 100 MB after its imports, and cannot answer a row.
CAPPED = """
import json, resource, sys
from pathlib import Path
import openpyxl
from fickian.cli import batch, fit, main
from fickian.tables import batch
del batch.answers
size = int(Path("/proc/self/statm").read_text().split()[0]) * resource.getpagesize()
resource.setrlimit(resource.RLIMIT_AS, (size + 100_000_000,) * 2)
for arguments in json.loads(sys.argv[1]):
    assert main(arguments) == 2
"""


@pytest.mark.skipif(sys.platform != "linux", reason="the cap on memory is Linux's")
def test_too_large_a_file(tmp_path):
    commands = []
    for number, write in enumerate(TOO_LARGE.values()):
        write(tmp_path / f"{number}")
        commands.append(["batch", f"{number}"])
    for header, row, limit, command in TOO_LONG.values():
        gzipped(tmp_path / command[0], header, row, limit.most + 1)
        commands.append([*command, command[0]])
    capped = [sys.executable, "-c", CAPPED, json.dumps(commands)]
    done = subprocess.run(capped, cwd=tmp_path, capture_output=True, text=True)
    assert (done.returncode, done.stdout) == (0, ""), done.stderr
    refusals = zip([*TOO_LARGE, *TOO_LONG], done.stderr.splitlines(), strict=True)
    assert [line for message, line in refusals if message not in line] == []


def test_a_table_at_the_limit_is_answered(batch, monkeypatch):
    monkeypatch.setattr(limits, "ROWS", limits.RowLimit(2, ""))
    assert [batch(HEADER + ROW * count)[0] for count in (2, 3)] == [0, 2]


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (["C" * 2001, "water"], "may have 2,000 characters"),
        (["urea", "water", "-T", "280:300:10000000000"], "2 to 100,000 points"),
        (["urea", f"{TEN_LIQUIDS} {':'.join('1' * 10)} w/w"], "up to 9 liquids"),
    ],
    ids=["name", "range", "liquids"],
)
def test_too_large_a_question(run, arguments, message):
    status, _, error = run("dilute", *arguments)
    assert (status, message in error) == (2, True), error


def test_too_wide_a_workbook(batch):
    book, file = openpyxl.Workbook(), io.BytesIO()
    book.active.append(["solute", "solvent", "T_K", *["note"] * (limits.COLUMNS - 2)])
    book.save(file)
    status, _, error = batch(file.getvalue())
    assert (status, "over 2,000 columns" in error) == (2, True), error


def test_too_long_a_cell_for_a_workbook(batch, tmp_path):
    table = f"solute,solvent,T_K,note\nurea,water,300,{'a' * 32_768}\n"
    status, _, error = batch(table, "-o", tmp_path / "out.xlsx")
    assert (status, "32,767 characters" in error) == (2, True), error
    assert not (tmp_path / "out.xlsx").exists()
