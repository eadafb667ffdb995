import asyncio
import json
import socket

import pytest
from command_line import run

from eval.speed.service import corrected, load
from speller import Speller, __version__

TYPED, RIGHT = "😀 vc nao viu o prodto", "😀 você não viu o produto"


def test_one_text_gets_the_librarys_corrections(call):
    status, answer = call("/v1/correct", {"text": TYPED})
    assert (status, answer["corrected"]) == (200, RIGHT)
    for change, expected in zip(answer["corrections"], Speller().check(TYPED), strict=True):
        assert TYPED[change["start"] : change["end"]] == change["original"] == expected.original
        assert change["error_class"] == expected.error_class
        assert change["confidence"] == pytest.approx(expected.confidence, abs=1e-4)
        assert [a["word"] for a in change["alternatives"]] == [
            a.word for a in expected.alternatives
        ]


def test_many_texts_keep_their_order(call):
    _, answer = call("/v1/correct-many", {"texts": [TYPED, "", "Eu nao sei. " * 300]})
    assert corrected(answer) == [RIGHT, "", "Eu não sei. " * 300]
    assert call("/v1/correct-many", {"texts": []}) == (200, {"results": []})


@pytest.mark.parametrize(
    "asked, expected",
    [
        ({"text": TYPED, "slang": False}, "😀 vc não viu o produto"),
        ({"text": "Gostei do prodto", "min_confidence": 1}, "Gostei do prodto"),
        ({"text": TYPED, "error_classes": ["diac"]}, "😀 vc não viu o prodto"),
        ({"text": "eu nao sei", "capitalise": True}, "Eu não sei"),
        ({"text": "Yo tambien quiero", "language": "es"}, "Yo también quiero"),
        ({"text": "Eu nao sei \ud83d", "language": None}, "Eu não sei \ud83d"),
    ],
    ids=["slang", "confidence", "classes", "capitals", "language", "half an emoji"],
)
def test_a_requests_options_hold_for_it_alone(call, asked, expected):
    assert call("/v1/correct", asked)[1]["corrected"] == expected
    assert call("/v1/correct", {"text": TYPED})[1]["corrected"] == RIGHT


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16"])
def test_a_body_is_json_whatever_it_is_called(call, encoding):
    body = json.dumps({"text": TYPED}, ensure_ascii=False).encode(encoding)
    form = {"Content-Type": "application/x-www-form-urlencoded"}
    assert call("/v1/correct", body, **form)[1]["corrected"] == RIGHT


@pytest.mark.parametrize(
    "body, status, message",
    [
        ({"texto": "segredo"}, 422, "text: Field required; texto: Extra inputs"),
        ({"text": ["segredo"]}, 422, "text: Input should be a valid string"),
        ({"text": "a", "min_confidence": float("nan")}, 422, "min_confidence"),
        ({"text": "a", "error_classes": ["accents"]}, 422, "some of typo"),
        ({"text": "a", "language": "pt-PT"}, 422, "is not served: use pt-BR, es-MX, gl"),
        ({"text": "a", "language": "tests/fixtures/format-1/built"}, 422, "is not served"),
        (b'{"text": "segredo', 422, "not valid JSON"),
        (b"", 422, "the body"),
        (b'{"text": "caf\xe9"}', 400, "body"),
        pytest.param(b"[" * 100_000, 400, "body", id="deep"),
    ],
)
def test_a_bad_request_is_told_why_and_not_quoted(call, body, status, message):
    found, answer = call("/v1/correct", body)
    assert found == status
    assert message in answer["detail"]
    assert "segredo" not in answer["detail"]


def test_an_oversized_body_is_refused_before_it_is_sent(connection):
    connection.putrequest("POST", "/v1/correct")
    connection.putheader("Content-Length", str(10**10))
    connection.endheaders()
    reply = connection.getresponse()
    assert reply.status == 413
    assert b"limit of 1,000,000 bytes" in reply.read()


def test_a_body_of_unstated_length_is_refused_before_it_ends(connection):
    connection.putrequest("POST", "/v2/check")
    connection.putheader("Transfer-Encoding", "chunked")
    connection.endheaders()
    connection.send(b"%x\r\n%s\r\n" % (1_000_001, b"a" * 1_000_001))
    assert connection.getresponse().status == 413


def test_health_and_a_schema_that_describes_the_answers(call):
    health = {"status": "ok", "version": __version__, "languages": ["pt-BR", "es-MX", "gl"]}
    assert call("/health") == (200, health)
    _, schema = call("/openapi.json")
    assert {"/v1/correct", "/v1/correct-many", "/v2/check", "/health"} < set(schema["paths"])
    _, answer = call("/v1/correct", {"text": TYPED})
    models = schema["components"]["schemas"]
    assert list(answer) == models["Result"]["required"]
    assert list(answer["corrections"][0]) == models["Change"]["required"]


@pytest.mark.parametrize("port_, allowed", [(3000, True), (4000, False)])
def test_only_named_sites_may_read_answers(connection, port_, allowed):
    connection.request("GET", "/health", headers={"Origin": f"http://localhost:{port_}"})
    assert ("access-control-allow-origin" in connection.getresponse().headers) == allowed


def test_sixteen_clients_each_get_their_own_answers(port):
    # Long texts go to threads and short ones do not, so both ways run side by side.
    lengths = [200 if number % 20 == 0 else 1 for number in range(320)]
    bodies = [{"text": "Eu nao sei. " * n + str(number)} for number, n in enumerate(lengths)]
    answers = load(port, "/v1/correct", bodies, clients=16).answers
    assert list(map(corrected, answers)) == [[b["text"].replace("nao", "não")] for b in bodies]


def test_a_failure_is_logged_without_the_text(caplog):
    guards = pytest.importorskip("speller.service.guards", exc_type=ImportError)
    sent = []

    async def failing(scope, receive, send):
        raise KeyError((await receive())["body"])

    async def receive():
        return {"type": "http.request", "body": b"segredo"}

    async def send(message):
        sent.append(message)

    asyncio.run(guards.Guard(failing, 100)({"type": "http", "headers": []}, receive, send))
    assert sent[0]["status"] == 500
    assert "KeyError" in caplog.text
    assert "segredo" not in caplog.text + str(sent)


def test_a_port_in_use_gets_a_message():
    pytest.importorskip("speller.service", exc_type=ImportError)
    with socket.create_server(("127.0.0.1", 0)) as taken:
        assert "cannot listen" in run("serve", "--port", taken.getsockname()[1], code=2)
