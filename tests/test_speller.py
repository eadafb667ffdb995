"""The public interface, with the shipped Portuguese pack."""

import multiprocessing
import os
import pickle
import re
import subprocess
import sys
from concurrent.futures import ProcessPoolExecutor, ThreadPoolExecutor
from itertools import count, islice

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from speller import METHODS, OptionError, PackError, Speller, add_errors
from speller.methods.boosted import analysis

quick = settings(max_examples=120, deadline=None, derandomize=True, database=None)
PIECES = [
    "nao",
    "Voce",
    "prodto",
    "e",
    "a pesar",
    "oque",
    "vc",
    "casa",
    " ",
    "  ",
    "\n",
    "\t",
    ",",
    "😀",
]
texts = st.lists(st.sampled_from(PIECES) | st.text(st.characters(), max_size=6)).map("".join)

CLEAN = [
    "A entrega foi rápida, mas a embalagem chegou amassada.",
    "Você não vai se arrepender: é um ótimo aparelho.",
    "Apesar do preço, o som está excelente e a imagem também.",
    "Vou comprar outro na segunda-feira, com certeza.",
]


@pytest.fixture(scope="module")
def speller(spellers):
    return spellers("pt-BR")


@pytest.fixture(scope="module")
def noisy():
    return [" ".join(sentence.tokens) for sentence in add_errors(CLEAN * 80)]


@quick
@given(texts)
def test_text_outside_corrections_is_unchanged(speller, text):
    rebuilt, position = "", 0
    for correction in speller.check(text):
        assert position <= correction.start < correction.end
        assert text[correction.start : correction.end] == correction.original
        rebuilt += text[position : correction.start] + correction.replacement
        position = correction.end
    assert speller.correct(text) == rebuilt + text[position:]


@pytest.mark.parametrize("method", METHODS)
def test_no_string_raises(method):
    speller = Speller(method=method)

    @settings(quick, max_examples=40)
    @given(texts | st.text(st.characters(categories=["Cs", "Ll", "Lu", "Mn"]), max_size=9))
    def run(text):
        assert isinstance(speller.correct(text), str)
        assert len(speller.correct_tokens([text, "", text])) == 3
        assert all(0 <= suggestion.score <= 1 for suggestion in speller.suggest(text))
        assert all(doubt.candidates for doubt in speller.explain(text))

    run()


@pytest.mark.parametrize("text", ["a" * 100_000, "-" * 100_000, "nao" * 33_000, "a." * 50_000])
def test_a_huge_token_passes_through(speller, text):
    assert speller.correct(f"nao {text} nao") == f"não {text} não"


def test_a_correction_has_its_class_confidence_and_alternatives(speller):
    found = speller.check("vc nao viu o prodto exelente da sansung")
    assert [(c.original, c.error_class) for c in found] == [
        ("vc", "int_slang"),
        ("nao", "diac"),
        ("prodto", "typo"),
        ("exelente", "phono"),
        ("sansung", "other"),
    ]
    assert all(speller.min_confidence <= c.confidence <= 1 for c in found)
    [fix] = speller.check("gostei da capa e da tla")
    scores = [fix.confidence, *(other.score for other in fix.alternatives)]
    assert len(scores) > 1 and scores == sorted(scores, reverse=True)
    assert fix.replacement not in [other.word for other in fix.alternatives]


def test_min_confidence_trades_recall_for_safety(noisy):
    made = [
        {
            (i, c.start)
            for i, found in enumerate(Speller(min_confidence=p).check_many(noisy))
            for c in found
        }
        for p in (0.2, 0.99, 1)
    ]
    assert made[0] > made[1] > made[2]


def test_a_lower_threshold_only_adds_corrections(speller, noisy):
    doubtful = Speller(min_confidence=0.001).check_many(noisy)
    sure = [[c for c in found if c.confidence >= speller.min_confidence] for found in doubtful]
    assert sure == list(speller.check_many(noisy))


def test_explain_shows_what_stays_too(speller):
    doubts = {doubt.original: doubt for doubt in speller.explain("ela e eu somos esselentes")}
    assert doubts["e"].replacement is None
    assert doubts["esselentes"].replacement == "excelentes"
    assert "phonetic" in doubts["esselentes"].candidates[0].sources


def test_tokens_keep_their_number(speller):
    tokens = ["Gostei", ",", "a", "pesar", "de", "nao", "saber", "oque", "é"]
    expected = ["Gostei", ",", "apesar", "", "de", "não", "saber", "o que", "é"]
    assert speller.correct_tokens(tokens) == expected
    assert [(c.start, c.end) for c in speller.check_tokens(tokens)] == [(2, 4), (5, 6), (7, 8)]
    assert speller.correct_tokens([]) == []


def test_words_are_not_merged_across_cells_or_lines(speller):
    assert speller.correct("chega na segunda feira") == "chega na segunda-feira"
    for gap in "\t\n":
        assert speller.correct(f"chega na segunda{gap}feira") == f"chega na segunda{gap}feira"


def test_suggestions_are_ranked_and_take_the_case(speller):
    suggestions = speller.suggest("Meza", limit=4)
    assert suggestions[0].word == "Mesa"
    assert len(suggestions) == 4
    assert [s.score for s in suggestions] == sorted((s.score for s in suggestions), reverse=True)
    assert speller.suggest("12:30") == []


@pytest.mark.parametrize("typed", ["merdq", "caralhp", "putinhq", "bostq"])
def test_an_obscenity_is_known_but_never_offered(speller, typed):
    banned = {"merda", "caralho", "putinha", "bosta"}
    assert banned.isdisjoint(suggestion.word for suggestion in speller.suggest(typed, 40))
    assert speller.correct("que merda de produto") == "que merda de produto"


def test_slang_has_one_switch():
    assert (
        Speller(slang=False).correct("vc nao sabe, eh muuuito bom") == "vc não sabe, eh muuuito bom"
    )


@pytest.mark.parametrize(
    ("options", "typed", "expected"),
    [
        ({"keep": ["NAO"]}, "nao sei, voce sabe", "nao sei, você sabe"),
        ({"keep": ["vc sabe"]}, "vc sabe que vc pode", "vc sabe que você pode"),
        ({"add": ["Zyntrafex"]}, "tomei zyntrafx e Zyntrafex", "tomei zyntrafex e Zyntrafex"),
        ({"replace": {"cel": "celular"}}, "Cel bom, CEL novo", "Celular bom, CELULAR novo"),
        ({"replace": {"ai fone": "iPhone"}}, "meu ai fone nao liga", "meu iPhone não liga"),
        ({"protect": [r"\{.*?\}"]}, "{nao mexa} nao", "{nao mexa} não"),
        ({"protect": [re.compile("^n\\w+")]}, "nao, nao", "nao, não"),
    ],
)
def test_the_users_lists(options, typed, expected):
    speller = Speller(**options)
    assert speller.correct(typed) == expected
    assert pickle.loads(pickle.dumps(speller)).correct(typed) == expected


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"method": "best"}, "boosted, gpm-ml"),
        ({"min_confidence": 50}, "from 0 to 1"),
        ({"keep": "word"}, "takes a list"),
        ({"add": [3]}, "takes strings"),
        ({"replace": ["a"]}, "takes a mapping"),
        ({"protect": ["("]}, "not a regular expression"),
    ],
)
def test_a_bad_option_names_itself(options, message):
    with pytest.raises(OptionError, match=message):
        Speller(**options)


def test_what_is_not_text_is_refused(speller):
    for call, value in [
        (speller.correct, b"nao"),
        (speller.correct_many, "nao"),
        (speller.correct_tokens, "nao"),
    ]:
        with pytest.raises(TypeError, match="expected"):
            call(value)
    assert speller.correct(None) is None


@pytest.mark.parametrize(
    ("tag", "language"), [("pt", "pt-BR"), ("pt_BR", "pt-BR"), ("es", "es-MX"), ("GL-es", "gl")]
)
def test_the_usual_spellings_of_a_tag(tag, language):
    assert Speller(tag).language == language


def test_an_unknown_language_lists_the_shipped_ones():
    with pytest.raises(PackError, match="es-MX, gl, pt-BR"):
        Speller("fr")


def test_results_do_not_depend_on_batches_jobs_threads_or_caches(speller, noisy, monkeypatch):
    expected = [speller.check(text) for text in noisy]
    assert sum(map(len, expected)) > 100
    assert list(speller.check_many(noisy, batch_size=7)) == expected
    assert list(speller.check_many(noisy, batch_size=16, n_jobs=2)) == expected
    assert speller.correct("\n".join(noisy)) == "\n".join(speller.correct_many(noisy))
    monkeypatch.setattr(analysis, "CACHE_SIZE", 5)
    with ThreadPoolExecutor(4) as threads:
        assert list(threads.map(Speller().check, noisy)) == expected


def test_correct_many_is_lazy(speller):
    endless = (f"nao {number}" for number in count())
    assert list(islice(speller.correct_many(endless, n_jobs=2), 2)) == ["não 0", "não 1"]


@pytest.mark.parametrize("start", multiprocessing.get_all_start_methods())
def test_a_speller_travels_to_workers_as_a_small_reference(speller, start):
    assert len(pickle.dumps(speller)) < 500
    with ProcessPoolExecutor(1, multiprocessing.get_context(start)) as pool:
        assert pool.submit(speller.correct, "nao sei").result() == "não sei"


def run_python(code, text="", **environment):
    command = [sys.executable, "-X", "utf8", "-c", code]
    return subprocess.check_output(
        command, input=text, encoding="utf-8", env=os.environ | environment
    )


def test_correcting_imports_nothing_heavy():
    code = "import sys, speller; speller.Speller().check('nao sei qeu'); print(*sys.modules)"
    assert {"sklearn", "scipy", "rich", "typer", "pandas"}.isdisjoint(run_python(code).split())
