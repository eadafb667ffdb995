"""The paper's four methods and its 14 features, on the shipped Portuguese pack."""

import subprocess
import sys
from types import SimpleNamespace

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from speller import Speller
from speller.candidates import paper
from speller.candidates.keyboard import Keyboard
from speller.errors import InputError
from speller.evaluation import cross_validate, read_corpus
from speller.methods.paper.features import PaperFeatures, Row, contexts, key_distances
from speller.methods.paper.frequency import Frequency
from speller.methods.paper.soundex import RulesAndSoundex, soundex
from speller.pack.pack import Pack

BASELINES = ["frequency", "soundex", "gpm"]
METHODS = [*BASELINES, "gpm-ml"]


@pytest.fixture(scope="module")
def pack():
    return Pack.open("pt-BR")


def labelled(typed, gold):
    return SimpleNamespace(tokens=typed.split(), gold=gold.split())


@pytest.mark.parametrize("method", METHODS)
def test_every_method_mends_plain_non_words(method):
    speller = Speller("pt-BR", method=method)
    assert speller.correct("Um exelente produto, nao tem defeito!") == (
        "Um excelente produto, não tem defeito!"
    )
    suggestions = speller.suggest("exelente", limit=3)
    assert suggestions[0].word == "excelente"
    assert len(suggestions) == 3
    assert 1 >= suggestions[0].score >= suggestions[1].score >= suggestions[2].score >= 0


@pytest.mark.parametrize("method", METHODS)
def test_a_word_without_candidates_stays(method):
    speller = Speller("pt-BR", method=method)
    assert speller.correct("wqzxwqzxwqzx") == "wqzxwqzxwqzx"
    assert speller.suggest("wqzxwqzxwqzx") == []


@pytest.mark.parametrize("method", METHODS)
def test_chat_forms_stay_when_slang_is_off(method):
    text = "isso vce sabe"
    assert Speller("pt-BR", method=method, min_confidence=0).correct(text) != text
    assert Speller("pt-BR", method=method, min_confidence=0, slang=False).correct(text) == text


@pytest.mark.parametrize("method", METHODS)
@settings(derandomize=True, deadline=None, max_examples=30)
@given(tokens=st.lists(st.text(max_size=8) | st.text("aãcçeéhsx-", max_size=8), max_size=5))
def test_any_tokens_come_back_as_many(method, tokens):
    assert len(Speller("pt-BR", method=method).correct_tokens(tokens)) == len(tokens)


def test_only_the_learnt_method_mends_real_words():
    text = "Ele esta muito feliz com esta compra."
    assert {Speller("pt-BR", method=method).correct(text) for method in BASELINES} == {text}
    assert Speller("pt-BR", method="gpm-ml").correct(text) == text.replace("esta", "está", 1)


def test_only_the_transcription_index_reaches_far_spellings():
    assert Speller("pt-BR", method="gpm").correct("duréquis") == "durex"
    assert Speller("pt-BR", method="soundex").correct("duréquis") != "durex"


@pytest.mark.parametrize(
    ("word", "code"),
    [("perto", "1630"), ("forte", "1630"), ("ação", "2000"), ("carro", "2600"), ("eu", "0000")],
)
def test_soundex(word, code):
    assert soundex(word) == code


def test_rules_come_before_soundex_and_soundex_before_frequency(pack):
    assert RulesAndSoundex(pack).rank("meza", ["meta", "mega", "mesa"]) == ["mesa", "mega", "meta"]


def test_method_one_prefers_the_common_and_the_near(pack):
    assert Frequency(pack).rank("cssa", ["cessa", "coisa", "casa"])[0] == "casa"


def test_each_candidate_names_its_generators(pack):
    assert paper.generate("nao", pack)["não"] == ("edit", "phonetic", "diacritic")
    assert paper.generate("meda", pack)["moda"] == ("edit",)
    assert paper.generate("esselenti", pack)["excelente"] == ("phonetic",)


@pytest.mark.parametrize(
    ("typed", "meant", "distances"),
    [
        ("mesa", "mesa", (0, 0, 0)),
        ("meda", "mesa", (0, 0, 1)),
        ("mesda", "mesa", (1, 0, 0)),
        ("pota", "porta", (0, 1, 0)),
        ("lala", "laça", (0, 0, 1)),  # on ABNT2 the cedilla has a key, beside L
        ("nao", "não", (0, 0, 0)),
    ],
)
def test_key_distances(pack, typed, meant, distances):
    assert key_distances(typed, meant, Keyboard(pack.tables.keyboard)) == distances


def test_contexts_stop_at_the_edges_of_sentences():
    assert [(before.strip(), after) for before, after in contexts(["Tem", "2", "!", "Bom"])] == [
        ("<s>", "<num> !"),
        ("<s> tem", "! </s>"),
        ("tem <num>", "</s>"),
        ("<s>", "</s>"),
    ]


def test_the_fourteen_features(pack):
    features, context = PaperFeatures(pack), ("sobre a", "de jantar")
    row = features.row("meza", "mesa", ("edit", "phonetic"), context)
    assert len(Row._fields) == 14
    assert row[:4] == (True, True, True, False)
    assert row.gen_uni_prob == pack.ngrams.unigram("mesa") > row.typed_prob
    assert row.gen_tri_prob > features.trigram("mesa", ("", "")) > row.typed_tri_prob
    assert (row.typo_lev_dist, row.phone_lev_dist) == (1, 0)
    assert row.key_dist == row.repl_key_dist > 1
    kept = features.row("meza", "meza", (), context)
    assert not any(kept[:4] + kept[8:])
    assert kept.gen_tri_prob == kept.typed_tri_prob


def test_the_tree_learns_what_the_labels_say():
    speller = Speller("pt-BR", method="gpm-ml")
    accent, typo = "ele nao veio", "um bom prodto"
    accents_only = [labelled(accent, "ele não veio"), labelled(typo, typo)]
    typos_only = [labelled(accent, accent), labelled(typo, "um bom produto")]
    for corpus in (accents_only, typos_only):
        trained = speller.trained_on(corpus)
        assert [trained.correct_tokens(s.tokens) for s in corpus] == [s.gold for s in corpus]


def test_a_corpus_without_errors_is_refused():
    with pytest.raises(InputError, match="nothing to learn"):
        Speller("pt-BR", method="gpm-ml").trained_on([labelled("tudo certo", "tudo certo")])


def test_correcting_does_not_import_scikit_learn():
    program = (
        "import sys, speller; speller.Speller('pt-BR', method='gpm-ml').correct('nao sei');"
        "print('sklearn' in sys.modules)"
    )
    assert subprocess.check_output([sys.executable, "-c", program], text=True).strip() == "False"


def test_gpm_ml_reaches_the_papers_figures(shared):
    corpus = read_corpus(shared / "data" / "errors" / "pt-BR" / "nilc-ugc.xml")
    speller = Speller("pt-BR", method="gpm-ml")
    report = cross_validate(lambda part: speller.trained_on(part).correct_tokens, corpus, 5)
    assert report.correction.value >= 0.781
    assert report.false_positives.value <= 0.007
