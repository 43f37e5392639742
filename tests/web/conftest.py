import pytest
from starlette.testclient import TestClient

from benchmarks.web import serving
from fickian.web.app import create_app


@pytest.fixture(scope="module")
def client():
    with TestClient(create_app(), base_url="http://127.0.0.1:8155") as client:
        yield client


@pytest.fixture(scope="session")
def address():
    """That of a real server of our own, on a free port of the loopback interface."""
    with serving() as address:
        yield address
