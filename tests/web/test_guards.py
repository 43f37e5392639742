"""Foreign names appear in headers only: every request goes to an application of our own."""

import re
import socket
from pathlib import Path

import pytest
from starlette.testclient import TestClient

from benchmarks.web import connect
from fickian.web import app


@pytest.mark.parametrize(
    ("headers", "status"),
    [
        ({"host": "localhost:9000"}, 200),
        ({"host": "[::1]:8155"}, 200),
        ({"origin": "http://127.0.0.1:8155"}, 200),
        ({"sec-fetch-site": "cross-site", "sec-fetch-dest": "document"}, 200),
        ({"host": "other.example"}, 403),
        ({"host": "localhost.other.example"}, 403),
        ({"host": "localhost:80@other.example"}, 403),
        ({"host": "192.0.2.7:8155"}, 403),
        ({"host": ""}, 403),
        ({"origin": "http://other.example"}, 403),
        ({"origin": "http://127.0.0.1:8156"}, 403),
        ({"origin": "null"}, 403),
        ({"sec-fetch-site": "cross-site", "sec-fetch-dest": "image"}, 403),
    ],
    ids=str,
)
def test_only_our_own_host_and_origin_are_served(client, headers, status):
    for path in ("/", "/api/version", "/static/icon.svg"):
        assert client.get(path, headers=headers).status_code == status


def test_another_site_cannot_start_a_batch(client):
    response = client.post("/api/batch", content="x", headers={"origin": "http://other.example"})
    assert response.status_code == 403


@pytest.mark.parametrize(("host", "status"), [("192.0.2.7:8155", 200), ("other.example", 403)])
def test_a_shared_server_answers_to_addresses_but_not_to_foreign_names(host, status):
    client = TestClient(app.create_app("0.0.0.0"))
    assert client.get("/api/version", headers={"host": host}).status_code == status


def test_the_page_loads_nothing_from_elsewhere(client):
    policy = client.get("/").headers["content-security-policy"]
    assert set(re.findall(r"(?<=\w )[^;]+", policy)) == {"'none'", "'self'"}
    assert "default-src 'none'" in policy


def test_no_script_turns_text_into_markup():
    scripts = list(Path(app.__file__).parent.glob("static/scripts/*.js"))
    parsers = re.compile(r"innerHTML|outerHTML|insertAdjacentHTML|DOMParser|document\.write")
    assert scripts
    assert [script.name for script in scripts if parsers.search(script.read_text("utf-8"))] == []


def test_only_the_static_folder_is_served(client):
    assert client.get("/static/%2e%2e/app.py").status_code == 404


def test_a_busy_port_gets_a_clear_error(run):
    with socket.create_server(("127.0.0.1", 0)) as busy:
        port = busy.getsockname()[1]
        status, _, error = run("serve", "--port", port, "--no-browser")
    assert status == 2
    assert f"port {port} is in use" in error
    assert "--port" in error


def test_it_listens_on_loopback_unless_told_otherwise(address):
    assert address.startswith("http://127.0.0.1:")


@pytest.mark.parametrize("header", [{"Host": "other.example"}, {"Origin": "http://other.example"}])
def test_the_running_server_has_the_guard(address, header):
    with connect(address) as connection:
        connection.request("GET", "/api/version", headers=header)
        assert connection.getresponse().status == 403
