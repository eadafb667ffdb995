"""The trie walk and the alignment, against brute force."""

from itertools import product

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from rapidfuzz.distance import OSA, Levenshtein, Postfix, Prefix

from speller.candidates import channel, walk
from speller.candidates.alignment import Alignment
from speller.candidates.difference import Difference
from speller.candidates.walk import Edits
from speller.pack.endings import Endings
from speller.pack.letters import LetterTrie, lay_out
from speller.pack.tables import LanguageTables, Spelling
from speller.text.case import strip_accents
from speller.training.endings import index_endings

quick = settings(max_examples=150, deadline=None, derandomize=True, database=None)
words = st.text("aábcçsr -", min_size=1, max_size=7)
lexicons = st.dictionaries(words, st.integers(1, 70), max_size=40)
floor_lists = st.lists(st.integers(0, 50), min_size=1, max_size=4).map(sorted)

CHANNEL = channel.make_channel(
    LanguageTables(
        spellings=[
            Spelling("ss", "c", "a$", False, 2.0),
            Spelling("r", "", "$", False, 1.8),
            Spelling("", "b", "a", True, 1.1),
            Spelling("", "rs", "", False, 2.5),
            Spelling("ç", "ss", "", False, 1.5),
        ]
    )
)


def trie_of(lexicon):
    """With its endings indexed for every other size of lexicon, since a pack may lack them."""
    trie = LetterTrie(lay_out((word, tenths / 10) for word, tenths in lexicon.items()))
    if len(lexicon) % 2:
        trie.endings = Endings(index_endings(trie))
    return trie


def blind_distance(typed, word):
    return OSA.distance(strip_accents(typed), strip_accents(word))


@quick
@given(lexicons, words | st.just(""), floor_lists, st.booleans())
def test_within_equals_brute_force(lexicon, typed, floors, loose):
    expected = []
    for word, frequency in lexicon.items():
        distance = blind_distance(typed, word) if loose else Levenshtein.distance(typed, word)
        if distance < len(floors) and frequency >= floors[distance]:
            expected.append((word, distance, frequency / 10))
    found = walk.within(trie_of(lexicon), typed, Edits([floor / 10 for floor in floors]), loose)
    assert sorted((m.word, m.distance, m.frequency) for m in found) == sorted(expected)


@quick
@given(lexicons, words, floor_lists, st.integers(-60, 30), st.integers(1, 5), st.integers(0, 3))
def test_likeliest_equals_brute_force(lexicon, typed, costs, least, limit, fewest):
    fewest = min(fewest, len(costs) - 1)
    aligned, priors = Alignment(typed, CHANNEL), {}
    for word, frequency in lexicon.items():
        if word != typed and fewest <= (distance := blind_distance(typed, word)) < len(costs):
            priors[word] = frequency - max(round(10 * aligned.cost(word)), costs[distance])
    bar = max([least, *(prior - 26 for prior in priors.values())])
    expected = sorted((prior for prior in priors.values() if prior >= bar), reverse=True)[:limit]
    costs = [cost / 10 for cost in costs]
    found = walk.likeliest(
        trie_of(lexicon), aligned, Edits(costs, fewest=fewest), least / 10, 2.6, limit
    )
    assert [round(10 * (match.frequency - match.cost)) for match in found] == expected
    assert [priors[match.word] for match in found] == expected


def test_two_slips_in_the_head_are_not_sought():
    trie, typed = trie_of({"caderno": 60}), Alignment("xzderno", CHANNEL)
    found = [
        len(walk.likeliest(trie, typed, Edits((0, 1, 2), head=head), -9, 9, 5)) for head in (0, 3)
    ]
    assert found == [1, 0]


@pytest.mark.parametrize(("typed", "count"), [("xaderno", 0), ("acderno", 0), ("cxderno", 1)])
def test_a_kept_letter_takes_no_edit(typed, count):
    assert len(walk.within(trie_of({"caderno": 60}), typed, Edits((0, 1), kept=1), True)) == count


@quick
@given(lexicons.filter(len), words)
def test_the_longest_start_is_exact_and_the_longest_end_never_too_short(lexicon, typed):
    trie, bare = trie_of(lexicon), strip_accents(typed)
    trie.endings = Endings(index_endings(trie))
    others = list(map(strip_accents, lexicon))
    start = max(Prefix.similarity(bare, other) for other in others)
    end = max(Postfix.similarity(bare, other) for other in others)
    assert trie.longest_start(typed) == start
    assert end <= trie.longest_end(typed) <= len(typed)
    assert sorted(trie.spellings(typed, 0)) == sorted(
        w for w in lexicon if strip_accents(w) == bare
    )


def test_the_endings_rule_out_most_strings_that_end_no_word():
    trie = trie_of({"".join(letters): 30 for letters in product("abcde", repeat=4)})
    trie.endings = Endings(index_endings(trie))
    ends = [trie.longest_end("".join(letters) + "ab") for letters in product("rstuv", repeat=3)]
    assert min(ends) == 2
    assert sum(ends) / len(ends) < 2.5


@quick
@given(words, st.lists(words, max_size=6))
def test_a_cost_does_not_depend_on_the_words_compared_before(typed, others):
    others += [other[:-1] + "a" for other in others]
    shared = Alignment(typed, CHANNEL)
    for other in sorted(others):
        assert shared.cost(other) == Alignment(typed, CHANNEL).cost(other)


@pytest.mark.parametrize(
    ("typed", "meant", "cost"),
    [
        ("casa", "casa", 0),
        ("acao", "ação", channel.MISSING_ACCENT),
        ("cása", "casa", channel.SPURIOUS_ACCENT),
        ("csaa", "casa", channel.SWAPPED_LETTERS),
        ("cada", "casa", channel.NEARBY_KEY),
        ("asa", "casa", channel.DROPPED_LETTER + channel.ON_FIRST_LETTER),
        ("cassa", "casa", channel.REPEATED_LETTER),
        ("fala", "falar", 1.8),
        ("cata", "carta", channel.DROPPED_LETTER),
        ("bato", "ato", 1.1),
        ("maca", "massa", 2.0),
        ("carso", "cao", 2.5),
    ],
)
def test_channel_costs(typed, meant, cost):
    assert Alignment(typed, CHANNEL).cost(meant) == pytest.approx(cost)


@quick
@given(words, words)
def test_the_distance_is_blind_to_accents(typed, meant):
    assert Difference(typed, meant).distance == blind_distance(typed, meant)


def test_the_same_slip_has_the_same_hash_in_any_word():
    pairs = ("meza", "mesa"), ("cázula", "casulá"), ("meza", "meta")
    first, second, third = (Difference(a, b) for a, b in pairs)
    assert first.edit == second.edit != third.edit
    assert (second.start, second.end, second.missing, second.spurious) == (2, 3, 0, 0)


def test_a_word_that_does_not_fit_has_no_neighbours():
    trie = trie_of({"a" * 48: 30, "casa": 50})
    assert [match.word for match in walk.within(trie, "a" * 49, Edits((0, 0)), False)] == ["a" * 48]
    assert (
        walk.within(trie, "a" * 500, Edits((0, 0)), False)
        == walk.within(trie, "casа", Edits((0, 0)), False)
        == []
    )
