"""The rule engine, the result type, the registry, and what holds in every language."""

import subprocess
import sys
import unicodedata

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from speller.phonetics import (
    Transcription,
    available_alphabets,
    available_languages,
    is_loanword,
    resolve_language,
    sound_key,
    transcribe,
    transcribe_text,
)
from speller.phonetics.cart import grow_tree, load_trees, save_trees
from speller.phonetics.rules import Rule, RuleTable
from speller.phonetics.transcription import Alphabet

every_language = pytest.mark.parametrize("language", available_languages())


def test_the_first_matching_row_wins_and_other_characters_are_copied():
    table = RuleTable(Rule("ch", "S"), Rule("c", "s", before="[ei]"), Rule("c|q", "k"))
    assert table.apply("chic.ci q") == ["S", "i", "k", ".", "s", "i", " ", "k"]


def test_contexts_read_the_input_and_not_what_rules_wrote():
    table = RuleTable(Rule("a", "b"), Rule("c", "x", after="b"))
    assert table.rewrite("ac bc") == "bc bx"


def test_a_left_context_may_have_alternatives_of_several_widths():
    table = RuleTable(Rule("x", "k s", after="#|a(?:b|c)|[|d]"))
    assert table.rewrite("x abx dx |x ax") == "ks abks dks |ks ax"


def test_contexts_see_word_edges_and_the_next_word():
    table = RuleTable(
        Rule("s", "z", before=" {voiced}"), Rule("s", "", before="#"), voiced="{stop}", stop="[bd]"
    )
    assert table.rewrite("los dos sos") == "loz do so"


def test_trace_names_the_row_of_each_step():
    rule = Rule("ss", "s")
    assert list(RuleTable(rule).trace("ass")) == [(0, "a", None), (1, "ss", rule)]


def test_a_capturing_group_is_refused():
    with pytest.raises(ValueError, match="capturing group"):
        RuleTable(Rule("a", "b", before="(c)")).apply("a")


def test_an_alphabet_cuts_a_phrase_into_words_and_syllables():
    first, second = Alphabet({"S": "ʃ"}, "'").write(["hacha", "y"], ".a.Sˈa i")
    assert (first.syllables, first.stress, str(first)) == ((("a",), ("ʃ", "a")), 1, "a . ' ʃ a")
    assert (second.word, second.phones, second.stress) == ("y", ("i",), None)


def test_a_stored_tree_predicts_what_it_learnt(tmp_path):
    cases = [{"a"}, {"a", "ç"}, {"ç"}, {"d"}]
    save_trees({"T": grow_tree(cases, [0, 3, 0, 1], [1, 1, 1, 1])}, tmp_path / "trees.npz")
    assert list(map(load_trees(tmp_path / "trees.npz")["T"].predict, cases)) == [0, 3, 0, 1]


@pytest.mark.parametrize(
    ("canonical", "spellings"),
    [
        ("pt-BR", ["pt", "pt_BR", "PT-br", "por", "por-BR", "pt_BR.UTF-8", " pt-BR "]),
        ("es-MX", ["es", "es_MX", "spa"]),
        ("gl", ["gl", "gl-ES", "glg", "gl_ES@euro"]),
    ],
)
def test_language_tags_are_resolved(canonical, spellings):
    assert {resolve_language(tag) for tag in spellings} == {canonical}


@pytest.mark.parametrize("tag", ["", "en", "pt-PT", "es-ES", "../pt", None])
def test_an_unknown_language_lists_the_valid_ones(tag):
    with pytest.raises(ValueError, match="es-MX, gl, pt-BR"):
        transcribe("casa", tag)


def test_an_unknown_alphabet_lists_the_valid_ones():
    assert transcribe("chá", "pt", "XSAMPA").phones == ("S", "a")
    with pytest.raises(ValueError, match=r"'t22' for pt-BR.*ipa, x-sampa"):
        transcribe("", "pt", "t22")


@every_language
@pytest.mark.parametrize("word", ["", " ", "123", "1º", "?!", "слово", "日本", "🙂", "\u0301"])
def test_what_has_no_latin_letter_has_no_phones(word, language):
    assert transcribe(word, language) == Transcription(word, (), None)
    assert sound_key(word, language) == ""


@every_language
def test_case_and_decomposed_accents_do_not_count(language):
    typed = unicodedata.normalize("NFD", "MÚSICA")
    assert transcribe(typed, language).syllables == transcribe("música", language).syllables
    assert sound_key(typed, language) == sound_key("música", language)


def test_running_text_keeps_its_words_as_written():
    words = transcribe_text("Tem 12 guarda-chuvas, d’água!\n(Fim)", "pt-BR")
    assert [spoken.word for spoken in words] == ["Tem", "12", "guarda-chuvas", "d’água", "Fim"]


@every_language
@settings(derandomize=True, max_examples=200, deadline=None)
@given(text=st.text() | st.text("aeiouyáãõüñçchlnqgrsxmtdw -'", max_size=12))
def test_no_string_fails_or_leaks_a_mark(text, language):
    assert isinstance(sound_key(text, language), str)
    assert isinstance(is_loanword(text, language), bool)
    for alphabet in available_alphabets(language):
        whole = transcribe(text, language, alphabet)
        for spoken in [whole, *transcribe_text(text, language, alphabet)]:
            assert all(spoken.syllables)
            assert not {"", " ", ".", "ˈ"} & set(spoken.phones)
            assert spoken.stress is None or 0 <= spoken.stress < len(spoken.syllables)


def test_phonetics_loads_neither_the_speller_nor_scikit_learn():
    program = """
import sys
from speller import phonetics
phonetics.sound_key("casa", "pt-BR")
assert "numpy" not in sys.modules
phonetics.transcribe("bola", "pt-BR"), phonetics.is_loanword("bola", "pt-BR")
print(*sys.modules)
"""
    loaded = subprocess.check_output([sys.executable, "-c", program], text=True).split()
    assert not {"sklearn", "scipy", "speller.corrector", "speller.pack"} & set(loaded)
