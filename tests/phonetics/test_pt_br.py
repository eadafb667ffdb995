"""Brazilian Portuguese: every row's example, whole words, the sound key and loanwords."""

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from speller.phonetics import is_loanword, sound_key, transcribe, transcribe_text
from speller.phonetics.languages.pt_br import key
from speller.phonetics.languages.pt_br.converter import apply_rules
from speller.phonetics.languages.pt_br.letters import LETTERS, PHONEMES, read_letters
from speller.phonetics.languages.pt_br.sounds import ALLOPHONES, VOWELS
from speller.phonetics.languages.pt_br.syllables import mark
from speller.phonetics.languages.pt_br.trees import decide, shipped_trees

INVENTORY = "a ə e ɛ i ɪ o ɔ u ʊ ã ẽ ĩ õ ũ j w j̃ w̃ p b t d k g tʃ dʒ f v s z ʃ ʒ x ɣ m n ɲ l ʎ ɾ"


def decided(phrase):
    words = (
        decide(apply_rules(word, "other"), "other", shipped_trees()) for word in phrase.split()
    )
    return " ".join(words)


# Each table, and how an example reaches it.
TABLES = [
    (PHONEMES, str),
    (VOWELS, lambda word: mark(read_letters(word))),
    (ALLOPHONES, decided),
    (key.SOUNDS, str),
    (key.EPENTHESIS, key.SOUNDS.rewrite),
    (key.RAISING, key.SOUNDS.rewrite),
]


@pytest.mark.parametrize(
    ("table", "prepare", "rule"),
    [
        pytest.param(table, prepare, rule, id=rule.example[0])
        for table, prepare in TABLES
        for rule in table.rules
    ],
)
def test_each_row_fires_on_its_example(table, prepare, rule):
    word, phones = rule.example
    assert phones in [fired.phones for *_, fired in table.trace(prepare(word)) if fired is rule]


def compact(spoken):
    return str(spoken).replace(" ", "")


@pytest.mark.parametrize(
    ("word", "expected"),
    {
        # The paper's examples.
        "gueto": "ˈge.tʊ",
        "bruxa": "ˈbɾu.ʃə",
        "próximo": "ˈpɾɔ.si.mʊ",
        "exame": "e.ˈzã.mɪ",
        "axila": "ak.ˈsi.lə",
        "transporte": "tɾãs.ˈpɔx.tʃɪ",
        # Hiatus, diphthongs and stress.
        "rainha": "xa.ˈĩ.ɲə",
        "saiu": "sa.ˈiw",
        "gratuito": "gɾa.ˈtuj.tʊ",
        "paraguai": "pa.ɾa.ˈgwaj",
        "órgão": "ˈɔɣ.gãw̃",
        "jardins": "ʒaɣ.ˈdʒĩs",
        "irmãzinha": "iɣ.mã.ˈzĩ.ɲə",
        "põem": "ˈpõj̃",
        # The trees and the exceptions.
        "janela": "ʒa.ˈnɛ.lə",
        "certamente": "sɛx.ta.ˈmẽ.tʃɪ",
        "cinquenta": "sĩ.ˈkwẽ.tə",
        "quente": "ˈkẽ.tʃɪ",
        "posso": "ˈpɔ.sʊ",
        "poço": "ˈpo.sʊ",
        # Short forms, compounds, misspellings and foreign letters.
        "CPF": "se.pe.ˈɛ.fɪ",
        "Dra": "dow.ˈto.ɾə",
        "guarda-chuva": "gwaɣ.də.ˈʃu.və",
        "fazê-lo": "fa.ˈze.lu",
        "d’água": "ˈda.gwə",
        "esselente": "e.se.ˈlẽ.tʃɪ",
        "Müller": "mu.ˈlɛx",
        "señor": "se.ˈnox",
    }.items(),
)
def test_words(word, expected):
    assert compact(transcribe(word, "pt-BR")) == expected


@pytest.mark.parametrize("word", ["gosto", "jogo", "almoço", "começo", "acordo", "erro"])
def test_the_part_of_speech_tells_homographs_apart(word):
    def is_open(pos):
        return bool({"ɛ", "ɔ"} & set(transcribe(word, "pt-BR", pos=pos).phones))

    assert [is_open(pos) for pos in (None, "NOUN", "N:ms")] == [False] * 3
    assert [is_open(pos) for pos in ("VERB", "verb", "V:P1s")] == [True] * 3


def test_a_word_tagged_as_an_acronym_is_spelt():
    assert compact(transcribe("MG", "pt-BR", pos="SIGL")) == "ẽ.mi.ˈʒe"
    assert compact(transcribe("OAB", "pt-BR", pos="SIGL")) == "ɔ.a.ˈbe"


def test_an_unknown_part_of_speech_is_refused():
    with pytest.raises(ValueError, match=r"'verbo'.*NOUN, VERB"):
        transcribe("gosto", "pt-BR", pos="verbo")


@pytest.mark.parametrize(
    ("text", "last_phone"),
    [("os pés", "s"), ("os dedos", "z"), ("os anos", "z"), ("os, anos", "s"), ("os 2 anos", "s"),
     ("os\nanos", "s"), ("por isso", "ɾ"), ("por mim", "ɣ"), ("por ti", "x")],
)  # fmt: skip
def test_a_final_consonant_answers_to_the_next_word(text, last_phone):
    assert transcribe_text(text, "pt-BR")[0].phones[-1] == last_phone


@settings(derandomize=True, max_examples=500, deadline=None)
@given(st.text(LETTERS, min_size=1, max_size=12))
def test_any_letters_give_phones_of_the_inventory_and_a_stress(word):
    spoken = transcribe(word, "pt-BR")
    assert set(spoken.phones) <= set(INVENTORY.split())
    assert spoken.stress is not None
    assert str(transcribe(word, "pt-BR", "x-sampa")).isascii()


@pytest.mark.parametrize(
    "spellings",
    [
        "durex duréquis", "excelente esselente exelente ecelente", "mesa meza",
        "canção cancao cansão", "também tanbem", "advogado adevogado adivogado", "pneu peneu",
        "opção opissão", "não naum", "muito muinto muitooo", "menino minino", "moleque muleque",
        "caixa caxa", "dinheiro dinhero", "pouco poco", "família familha", "mexer mecher",
        "próximo prossimo", "fixo ficso", "gente jente", "hoje oje", "alto auto", "três treis",
        "fácil facio", "empresa impresa", "guarda-chuva guardachuva",
    ],
)  # fmt: skip
def test_confused_spellings_share_a_key(spellings):
    assert len({sound_key(word, "pt-BR") for word in spellings.split()}) == 1


@pytest.mark.parametrize(
    "words", ["pena pina", "bola bula", "faca faça", "gato jato", "mal mão", "fala falam", "sei se"]
)
def test_words_that_sound_apart_have_different_keys(words):
    assert len({sound_key(word, "pt-BR") for word in words.split()}) == 2


def test_loanwords():
    foreign = ["software", "Shopping", "croissant", "schadenfreude", "gnocchi", "e-book"]
    native = ["casa", "só", "ATRAVÉS", "fazê-lo", "José", "d’água", "cpf", "12", ""]
    assert [word for word in foreign + native if is_loanword(word, "pt-BR")] == foreign
