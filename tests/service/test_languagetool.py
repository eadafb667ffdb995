import json
from urllib.parse import urlencode

import pytest

TYPED = "😀😀 Chegou ontem. Eu nao gostei do 📦 prodto, vc viu?\nFim"


def covered(text, place):
    """What a client that counts UTF-16 units finds at a match."""
    start, end = 2 * place["offset"], 2 * (place["offset"] + place["length"])
    return text.encode("utf-16-le")[start:end].decode("utf-16-le")


@pytest.fixture
def check(call):
    return lambda **fields: call("/v2/check", urlencode({"language": "pt-BR"} | fields))


def test_a_real_client_corrects_through_it(port, monkeypatch):
    client = pytest.importorskip("language_tool_python", reason="needs the dev extra")
    monkeypatch.setenv("no_proxy", "127.0.0.1")
    # Given a remote server, it downloads and starts nothing.
    tool = client.LanguageTool("pt-BR", remote_server=f"http://127.0.0.1:{port}", host="127.0.0.1")
    assert tool.correct(TYPED) == "😀😀 Chegou ontem. Eu não gostei do 📦 produto, você viu?\nFim"
    tool.disable_spellchecking()
    assert tool.check(TYPED) == []


def test_offsets_count_utf16_units(check, call):
    _, answer = check(text=TYPED)
    matches = answer["matches"]
    assert [covered(TYPED, match) for match in matches] == ["nao", "prodto", "vc"]
    assert [covered(m["context"]["text"], m["context"]) for m in matches] == ["nao", "prodto", "vc"]
    assert matches[0]["sentence"] == "Eu nao gostei do 📦 prodto, vc viu?"
    assert call("/v2/check?" + urlencode({"text": TYPED, "language": "auto"})) == (200, answer)


def test_markup_is_skipped_counted_and_never_overwritten(check):
    parts = [
        {"markup": '<p title="😀 nao">'},
        {"text": "Eu n"},
        {"text": "ao gostei do pro"},
        {"markup": "<b>"},
        {"text": "dto"},
        {"markup": "</b></p>", "interpretAs": "\n\n"},
        {"text": "Ele tambem veio"},
    ]
    whole = "".join(part.get("text") or part["markup"] for part in parts)
    _, answer = check(data=json.dumps({"annotation": parts}))
    assert [covered(whole, match) for match in answer["matches"]] == ["nao", "tambem"]
    assert answer["matches"][0]["offset"] == 21


@pytest.mark.parametrize(
    "fields, expected",
    [
        ({"disabledRules": "X,SPELLER_INT_SLANG"}, ["nao", "prodto"]),
        ({"enabledRules": "SPELLER_DIAC", "enabledOnly": "true"}, ["nao"]),
        ({"disabledCategories": "TYPOS"}, []),
    ],
)
def test_rules_can_be_switched(check, fields, expected):
    assert [covered(TYPED, m) for m in check(text=TYPED, **fields)[1]["matches"]] == expected


def test_each_listed_code_is_taken(call, check):
    _, languages = call("/v2/languages")
    assert [each["longCode"] for each in languages] == ["pt-BR", "es-MX", "gl-ES"]
    for each in languages:
        for code in each["code"], each["longCode"]:
            assert check(text="", language=code)[1]["language"]["code"] == each["longCode"]


@pytest.mark.parametrize(
    "fields, message",
    [
        ({}, "either 'text' or 'data'"),
        ({"text": "a", "language": "en-US"}, "is not served"),
        ({"text": "a", "language": ""}, "'language' is missing"),
        ({"text": b"caf\xe9"}, "UTF-8"),
        ({"data": "{"}, "must be JSON"),
        ({"data": '{"annotation": [{"text": 1}]}'}, "must be JSON"),
    ],
)
def test_a_bad_request_gets_plain_text(check, fields, message):
    status, answer = check(**fields)
    assert status == 400
    assert message in answer
