import json
from http.client import HTTPConnection

import pytest

from eval.speed.service import serving


@pytest.fixture(scope="session")
def port(tmp_path_factory):
    """That of `speller serve` on loopback. Whatever the tests send, it must print nothing."""
    for module in "fastapi", "uvicorn":
        pytest.importorskip(module, reason="needs the serve extra")
    pairs = tmp_path_factory.mktemp("lists") / "pairs.tsv"
    pairs.write_text("from\tto\nxpto\t<img src=x onerror=alert(1)>\n")
    options = "--replace", str(pairs), "--allow-origin", "http://localhost:3000"
    with serving(*options) as (port, process):
        yield port
        process.terminate()
        assert process.stdout.read() == ""


@pytest.fixture
def connection(port):
    connection = HTTPConnection("127.0.0.1", port, timeout=60)
    yield connection
    connection.close()


@pytest.fixture
def call(connection):
    """Posts a body, or else gets, and gives the status and the reply."""

    def call(path, body=None, **headers):
        data = json.dumps(body) if isinstance(body, dict) else body
        connection.request("GET" if body is None else "POST", path, data, headers)
        reply = connection.getresponse()
        text = reply.read().decode()
        return reply.status, json.loads(text) if "json" in reply.headers["content-type"] else text

    return call
