from functools import cache

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from eval.accuracy import capitals
from lexicon.capitals import entries
from speller import Speller
from speller.files import read_lines
from speller.text.edits import apply


@cache
def capitalising(language="pt-BR"):
    return Speller(language, capitalise=True)


@pytest.mark.parametrize(
    "language, right",
    [
        ("pt-BR", "Chegou ontem. Gostei muito! Será que dura? Espero que sim"),
        ("pt-BR", "Moro em São Paulo, mas nasci no Rio de Janeiro e adoro o Brasil"),
        ("pt-BR", "A Fernanda trabalha na ONU e esqueceu o CPF nos EUA"),
        ("pt-BR", "Falei com o sr. diretor, e depois... nada"),
        ("pt-BR", '"Que bom!" disse ela. (Eu concordei.)'),
        ("pt-BR", "O rio e a serra ficam a 5 km da rosa dos ventos"),
        ("pt-BR", "www.exemplo.com.br tem #brasil e @fernanda"),
        ("pt-BR", "Primeira linha\nSegunda linha com `brasil`"),
        ("pt-BR", "the quick delivery was what they liked the most about this store"),
        ("es-MX", "¿Vives en México? ¡Qué bien! Yo estudio en la UNAM"),
        ("gl", "Vivo en Galicia. Gústame moito"),
    ],
)
def test_lower_case_gets_its_capitals_back(language, right):
    assert capitalising(language).correct(right.lower()) == right
    assert capitalising(language).check(right) == []


def test_a_word_that_is_both_corrected_and_capitalised_is_one_change():
    found = capitalising().check("vc nao mora no brasil. concerteza nao")
    assert [(each.original, each.replacement, each.error_class) for each in found[:3]] == [
        ("vc", "Você", "int_slang"),
        ("nao", "não", "diac"),
        ("brasil", "Brasil", "other"),
    ]
    assert found[3].replacement == "Com certeza"
    assert capitalising().correct_tokens(["nao", "vi", "o", "brasil"]) == [
        "Não",
        "vi",
        "o",
        "Brasil",
    ]
    assert capitalising().explain("Vi o brasil")[-1].candidates[0].word == "Brasil"


def test_the_users_rules_outrank_it():
    speller = Speller(capitalise=True, keep=["brasil"], protect=[r"\{.*?\}"])
    assert (
        speller.correct("o brasil e a {argentina}, o chile") == "O brasil e a {argentina}, o Chile"
    )
    assert Speller(capitalise=True, min_confidence=1).correct("o chile") == "o chile"


PIECES = ["nao", "vc", "a pesar", "oque", "brasil", "sao paulo", "Eu", "e\u0301", "ß", "😀"]


@settings(derandomize=True, max_examples=150, deadline=None)
@given(st.lists(st.sampled_from([*PIECES, *[" "] * 5, ". ", "?", "\n", '"'])).map("".join))
def test_it_only_adds_capitals_to_what_would_come_out(spellers, text):
    plain, found = spellers("pt-BR").correct(text), capitalising().check(text)
    assert all(text[each.start : each.end] == each.original for each in found)
    assert all(
        new in (old, old.upper()) for old, new in zip(plain, apply(text, found), strict=True)
    )


def test_the_recipe_keeps_what_is_nearly_always_written_so():
    text = "Ele viu a ONU, a Vila Nova, a Casa Azul, disse o dr. Rui da casa azul.\n" * 5
    assert {form for form, _ in entries(text)} == {
        "ONU",
        "Vila Nova",
        "dr.",
    }


def test_its_figures_on_news_hold(shared):
    speller = Speller(capitalise=True, error_classes=())
    counts = capitals.outcomes(speller, list(read_lines(shared / capitals.CLEAN)), lower=True)
    floors = {
        capitals.START: 0.98,
        capitals.NAME: 0.58,
        capitals.ACRONYM: 0.45,
        capitals.LOWER: 0.9985,
    }
    for kind, floor in floors.items():
        assert counts[kind, True] >= floor * (counts[kind, True] + counts[kind, False]), kind
