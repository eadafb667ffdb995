import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from speller.text import passages as cutting
from speller.text.case import match_case
from speller.text.tokens import as_word, offsets, split

quick = settings(max_examples=200, deadline=None, derandomize=True, database=None)


@pytest.mark.parametrize(
    "token",
    [
        "https://loja.example/nao?x=voce",
        "www.nao.example",
        "promocao.com.br/otimo",
        "joao.nao@example.org",
        "@voce_nao",
        "#naoacredito",
        "R$",
        "1.299,90",
        "12:30",
        "XK-220B",
        "relatorio.pdf",
        "/home/joao/musica",
        "C:\\musica\\nao",
        "nao_sei",
        "km/h",
        ":D",
        ":-)",
        "😀",
        "p*rra",
        "n\ufffdo",
        "nÃ£o",
        "exce\u00adlente",
        "kkkkk",
        "rsrsrs",
        "hahaha",
        "huahuahua",
        "jajaja",
        "привет",
        "ß",
        "a" * 49,
    ],
)
def test_what_is_never_corrected_is_one_token_and_no_word(token):
    assert split(f"veja {token} agora") == ["veja", token, "agora"]
    assert as_word(token) is None


@pytest.mark.parametrize(
    ("text", "tokens"),
    [
        ('("sem fio"),ok', ["(", '"', "sem", "fio", '"', ")", ",", "ok"]),
        ("custo/beneficio", ["custo", "/", "beneficio"]),
        ("chegou.Gostei", ["chegou", ".", "Gostei"]),
        ("nao...sim", ["nao", "...", "sim"]),
        ("otimo😀", ["otimo", "😀"]),
        ("p/ devolvê-lo", ["p/", "devolvê-lo"]),
        ("na\u0303o!", ["na\u0303o", "!"]),
    ],
)
def test_words_come_apart_from_punctuation(text, tokens):
    assert split(text) == tokens


@quick
@given(st.text(st.sampled_from("aã1 .,:/-@#\n\u0303😀") | st.characters()))
def test_tokens_cover_all_but_white_space(text):
    tokens = split(text)
    assert "".join(tokens) == "".join(text.split())
    assert [
        text[at : at + len(t)] for at, t in zip(offsets(text, tokens), tokens, strict=True)
    ] == tokens


@pytest.mark.parametrize(
    ("word", "typed", "expected"),
    [
        ("não", "nao", "não"),
        ("não", "Nao", "Não"),
        ("não", "NAO", "NÃO"),
        ("não", "nAo", "nÃo"),
        ("de novo", "Denovo", "De novo"),
        ("para", "P/", "Para"),
        ("excelente", "EXELENTe", "EXCELENTE"),
        ("terça-feira", "Terca-Feira", "Terça-Feira"),
        ("terça-feira", "Terca Feira", "Terça-Feira"),
        ("terça-feira", "Terca feira", "Terça-feira"),
    ],
)
def test_a_correction_takes_the_typed_case(word, typed, expected):
    assert match_case(word, typed) == expected


@quick
@given(st.lists(st.text("ab. \n\r", max_size=25), max_size=8))
def test_a_stream_is_cut_where_the_whole_text_is(blocks):
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(cutting, "MAX_PASSAGE_LENGTH", 6)
        whole = list(cutting.passages("".join(blocks)))
        assert list(cutting.stream_passages(blocks)) == whole
        assert "".join(whole) == "".join(blocks)
        assert all(list(cutting.passages(passage)) == [passage] for passage in whole)
