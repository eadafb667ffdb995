"""The kernel against brute force, and its compiled twin against the plain one."""

from functools import cache

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from rapidfuzz.distance import OSA, Levenshtein
from sklearn.ensemble import HistGradientBoostingClassifier
from sklearn.tree import DecisionTreeClassifier
from threadpoolctl import threadpool_limits

from speller import kernel
from speller.candidates import channel
from speller.kernel import plain
from speller.pack import letters
from speller.pack.tables import LanguageTables, Spelling
from speller.text.case import strip_accents
from speller.training.trees import from_boosting, from_cart

quick = settings(max_examples=150, deadline=None, derandomize=True, database=None)
words = st.text("aábcçsr -", min_size=1, max_size=7)
lexicons = st.dictionaries(words, st.integers(1, 70), max_size=40)
floor_lists = st.lists(st.integers(0, 50), min_size=1, max_size=4).map(sorted)

PROFILE = LanguageTables(
    spellings=[
        Spelling("ss", "c", "a$", False, 2.0),
        Spelling("r", "", "$", False, 1.8),
        Spelling("", "b", "a", True, 1.1),
        Spelling("", "rs", "", False, 2.5),
        Spelling("ç", "ss", "", False, 1.5),
    ]
)


@pytest.fixture(scope="module")
def compiled():
    return pytest.importorskip("speller.kernel.compiled", reason="the kernel was not compiled")


@pytest.fixture(scope="module", params=["plain", "compiled"])
def twin(request):
    return plain if request.param == "plain" else request.getfixturevalue("compiled")


def trie_of(twin, lexicon):
    return twin.Trie(letters.lay_out((word, tenths / 10) for word, tenths in lexicon.items()))


@cache
def channel_of(twin):
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(kernel, "Channel", twin.Channel)
        return channel.make_channel(PROFILE)


@quick
@given(lexicons, words | st.just(""), floor_lists, st.booleans())
def test_trie_search_equals_brute_force(twin, lexicon, typed, floors, loose):
    expected = []
    for word, frequency in lexicon.items():
        blind = OSA.distance(strip_accents(typed), strip_accents(word))
        distance = blind if loose else Levenshtein.distance(typed, word)
        if distance < len(floors) and frequency >= floors[distance]:
            expected.append((word, distance, frequency))
    assert sorted(trie_of(twin, lexicon).search(typed, floors, loose)) == sorted(expected)


@quick
@given(lexicons, words, floor_lists, st.integers(-60, 30), st.integers(1, 5), st.integers(0, 3))
def test_twins_find_the_same_likeliest_words(compiled, lexicon, typed, floors, least, limit, head):
    first, second = (
        trie_of(twin, lexicon).likeliest(typed, channel_of(twin), floors, least, 26, limit, head)
        for twin in (plain, compiled)
    )
    assert first == second


@settings(quick, max_examples=400)
@given(words | st.text(max_size=70), words)
def test_twins_agree_on_the_channel(compiled, typed, meant):
    first, second = channel_of(plain), channel_of(compiled)
    assert first.cost(typed, meant) == second.cost(typed, meant)
    assert first.compare(typed, meant) == second.compare(typed, meant)


@pytest.mark.parametrize(
    ("typed", "meant", "cost"),
    [
        ("casa", "casa", 0),
        ("acao", "ação", channel.MISSING_ACCENT),
        ("cása", "casa", channel.SPURIOUS_ACCENT),
        ("csaa", "casa", channel.SWAPPED_LETTERS),
        ("cada", "casa", channel.NEARBY_KEY),
        ("asa", "casa", channel.DROPPED_LETTER + channel.ON_FIRST_LETTER),
        ("fala", "falar", 18),
        ("cata", "carta", channel.DROPPED_LETTER),
        ("bato", "ato", 11),
    ],
)
def test_channel_costs(twin, typed, meant, cost):
    assert channel_of(twin).cost(typed, meant) == cost


def test_a_word_that_does_not_fit_has_no_neighbours(twin):
    trie = trie_of(twin, {"a" * 48: 30, "casa": 50})
    assert trie.search("a" * 49, (0, 0), False) == [("a" * 48, 1, 30)]
    assert trie.search("a" * 500, (0, 0), False) == trie.search("casа", (0, 0), False) == []


@threadpool_limits.wrap(1)
def test_stored_trees_score_as_scikit_learn_does(twin, monkeypatch):
    monkeypatch.setattr(kernel, "sum_trees", twin.sum_trees)
    random = np.random.default_rng(0)
    rows = random.normal(size=(1200, 5)).astype(np.float32)
    right = rows[:, 0] * rows[:, 1] + random.normal(size=1200) / 2 > 0
    boosted = HistGradientBoostingClassifier(max_iter=21, random_state=0).fit(rows, right)
    cart = DecisionTreeClassifier(min_samples_leaf=9, random_state=0).fit(rows, right)
    odds, chances = boosted.decision_function(rows), cart.predict_proba(rows)[:, 1]
    assert from_boosting(boosted).score(rows) == pytest.approx(odds, abs=1e-4)
    assert from_cart(cart).score(rows) == pytest.approx(chances, abs=1e-5)


def test_a_layer_is_exact_integer_arithmetic(twin):
    random = np.random.default_rng(0)
    inputs = random.integers(-2047, 2048, (19, 77), np.int16)
    weights = random.integers(-1023, 1024, (12, 77), np.int16)
    bias = random.integers(-(10**6), 10**6, 12, np.int32)
    expected = np.clip((inputs.astype(int) @ weights.T.astype(int) + bias) >> 11, -900, 2047)
    assert np.array_equal(twin.dense(inputs, weights, bias, 11, -900, 2047), expected)
