import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from speller.errors import InputError
from speller.evaluation import read_predictions
from speller.evaluation.predictions import align


@pytest.mark.parametrize(
    ("typed", "text", "expected"),
    [
        ("Nao|sei|,|viu|?", "Não sei, viu?", "Não|sei|,|viu|?"),
        ("vou|compra|roupa", "vou comprar roupa", "vou|comprar|roupa"),
        ("oque|vc|quer", "o que você quer", "o que|você|quer"),
        ("nao|porisso|ta", "não por isso está", "não|por isso|está"),
        ("a|pesar|de|tudo", "apesar de tudo", "apesar||de|tudo"),
        ("bom|bom|mesmo|kkk", "bom bom mesmo", "bom|bom|mesmo|"),
        ("gosto|dele", "eu gosto muito dele", "eu gosto muito|dele"),
        ("R$|10|,|50|etc.", "R$10,50 etc .", "R$|10|,|50|etc."),
        ("copo|d|'|água", "copo d'água", "copo|d|'|água"),
        ("guarda|-|chuva", "guarda-chuva", "guarda|-|chuva"),
        ("guarda|chuva", "guarda-chuva", "guarda-chuva|"),
        ("vai-se", "vai se", "vai se"),
    ],
)
def test_align(typed, text, expected):
    assert align(typed.split("|"), text) == expected.split("|")


@settings(derandomize=True, deadline=None)
@given(st.lists(st.text("abé", min_size=1, max_size=3), min_size=1, max_size=8), st.text("abé ,"))
def test_aligning_loses_no_character(tokens, text):
    predicted = align(tokens, text)
    assert len(predicted) == len(tokens)
    assert "".join(predicted).replace(" ", "") == text.replace(" ", "")


@pytest.mark.parametrize(
    "text",
    [
        '["O", "fogão", "e", "pezado", "."]\n\n'
        '{"Prediction": ["Vc", "vai", "gosta", "do", "tablete"]}\n'
        '["Chegou", "ontem"]',
        "O fogão e pezado.\r\n\r\nVc vai gosta do tablete\r\nChegou ontem\r\n",
    ],
)
def test_json_and_text_agree(corpus, write, text):
    assert read_predictions(write("output", text), corpus) == [
        ["O", "fogão", "e", "pezado", "."],
        list(corpus[1].tokens),
        ["Chegou", "ontem"],
    ]


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("a\nb\n", "2 lines of predictions for 3 sentences"),
        ('\n["a"]\n["b"]\n["c"]\n', "line 2: 1 tokens for a sentence of 5"),
        ('{"output": []}\n[]\n[]\n', 'line 1: .* "prediction"'),
    ],
)
def test_predictions_that_do_not_fit_are_refused(corpus, write, text, message):
    with pytest.raises(InputError, match=message):
        read_predictions(write("output", text), corpus)
