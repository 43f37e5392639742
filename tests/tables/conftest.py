import csv
import io

import pytest


@pytest.fixture
def batch(run, tmp_path):
    """Save the content and run `batch` on it; gives the exit status, the rows and stderr."""

    def batch(content, *more, name="in"):
        (tmp_path / name).write_bytes(content if isinstance(content, bytes) else content.encode())
        status, out, err = run("batch", tmp_path / name, *more)
        return status, list(csv.DictReader(io.StringIO(out, newline=""))), err

    return batch
