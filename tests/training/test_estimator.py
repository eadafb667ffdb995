import math
import random
import shutil
import subprocess
from collections import Counter
from itertools import product

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from speller.errors import InputError, OptionError
from speller.pack.ngrams import NgramModel
from speller.training.ngrams.estimator import WeightedText, write_arpa
from speller.training.ngrams.smoothing import SMOOTHINGS


def text(*lines, weight=1.0):
    return WeightedText([line.split() for line in lines], weight)


def estimate(folder, *texts, **options):
    write_arpa(folder / "ngrams.arpa", texts, **options)
    return NgramModel(folder)


def stored(folder):
    """The n-grams in the file, with their probabilities."""
    rows = (line.split("\t") for line in (folder / "ngrams.arpa").read_text("utf-8").splitlines())
    return {tuple(row[1].split()): 10 ** float(row[0]) for row in rows if len(row) > 1}


def zipfian(sentences=1500, seed=0):
    """Large enough for discounts to be estimated at every level."""
    rng = random.Random(seed)
    words, weights = [f"w{i}" for i in range(3000)], [1 / (i + 1) ** 1.2 for i in range(3000)]
    return [rng.choices(words, weights, k=rng.randint(1, 9)) for _ in range(sentences)]


def trigram_counts(sentences):
    marked = (["<s>", *sentence, "</s>"] for sentence in sentences)
    return Counter(tuple(words[i : i + 3]) for words in marked for i in range(len(words) - 2))


WORDS = ["a", "b", "c", "é", "<unk>"]
SENTENCES = st.lists(st.lists(st.sampled_from(WORDS), min_size=1, max_size=6), min_size=1)


@settings(derandomize=True, deadline=None, max_examples=60)
@given(
    texts=st.lists(st.builds(WeightedText, SENTENCES, st.floats(0.01, 9)), min_size=1, max_size=3),
    smoothing=st.sampled_from(list(SMOOTHINGS)),
    limit=st.none() | st.integers(0, 30),
)
def test_every_context_sums_to_one(tmp_path_factory, texts, smoothing, limit):
    folder = tmp_path_factory.mktemp("model")
    model = estimate(folder, *texts, smoothing=smoothing, max_ngrams=limit)
    words = [word for word in WORDS if word in model] + ["<unk>"]
    for first, second in [("", ""), ("", "<s>"), *product(["<s>", *words], words)]:
        total = sum(10 ** model.trigram(first, second, word) for word in [*words, "</s>"])
        assert total == pytest.approx(1, abs=1e-4)


def test_kneser_ney_on_a_worked_example(tmp_path):
    estimate(tmp_path, text("a b", "a b", "c b"))
    # Words that precede: a 1, b 2, c 1, </s> 1. Discounts of 0.5 and 1 free 2.5 for five symbols.
    unigram = (2 - 1) / 5 + 2.5 / 5 / 5
    bigram = (1 - 0.5) / 1 + 0.5 * unigram
    trigram = (2 - 1) / 2 + 1 / 2 * bigram
    found = stored(tmp_path)
    assert [found["b",], found["a", "b"], found["<s>", "a", "b"]] == pytest.approx(
        [unigram, bigram, trigram], rel=1e-5
    )


def test_kneser_ney_estimates_its_discounts(tmp_path):
    sentences = zipfian()
    model = estimate(tmp_path, WeightedText(sentences))
    counts = trigram_counts(sentences)
    n = Counter(counts.values())
    y = n[1] / (n[1] + 2 * n[2])
    discount = {r: r - (r + 1) * y * n[r + 1] / n[r] for r in (1, 2, 3)}
    after = {key[2]: count for key, count in counts.items() if key[:2] == ("w0", "w1")}
    freed = sum(discount[min(count, 3)] for count in after.values())
    assert {1, 2, 3} <= set(after.values())
    for word, count in after.items():
        own = count - discount[min(count, 3)] + freed * 10 ** model.trigram("", "w1", word)
        expected = math.log10(own / sum(after.values()))
        assert model.trigram("w0", "w1", word) == pytest.approx(expected, abs=1e-4)


@pytest.mark.skipif(not shutil.which("lmplz"), reason="needs KenLM's lmplz, which no wheel has")
def test_kneser_ney_equals_lmplz(tmp_path):
    sentences = zipfian(6000)
    theirs = tmp_path / "theirs"
    theirs.mkdir()
    lines = "".join(" ".join(sentence) + "\n" for sentence in sentences)
    command = ["lmplz", "-o", "3", "-S", "100M", "--arpa", theirs / "ngrams.arpa"]
    subprocess.run(command, input=lines, text=True, check=True)
    ours, reference = estimate(tmp_path, WeightedText(sentences)), NgramModel(theirs)
    assert stored(tmp_path) == pytest.approx(stored(theirs), rel=1e-3)
    for window in map(" ".join, zipfian(200, seed=1)):
        assert ours.score(window) == pytest.approx(reference.score(window), abs=1e-3)


def test_good_turing_discounts_small_counts_and_trusts_large_ones(tmp_path):
    sentences = zipfian(6000, seed=1)  # a sample that is regular up to the cut-off
    estimate(tmp_path, WeightedText(sentences), smoothing="good-turing")
    counts, found = trigram_counts(sentences), stored(tmp_path)
    n = Counter(counts.values())
    after = {key: count for key, count in counts.items() if key[:2] == ("w0", "w1")}
    trusted = 6 * n[6] / n[1]
    assert min(after.values()) == 1 and max(after.values()) > 5
    for key, r in after.items():
        ratio = 1 if r > 5 else ((r + 1) * n[r + 1] / (r * n[r]) - trusted) / (1 - trusted)
        assert found[key] == pytest.approx(ratio * r / sum(after.values()), rel=1e-4)


@pytest.mark.parametrize(("weight", "winner", "loser"), [(9, "bom", "mau"), (0.1, "mau", "bom")])
def test_weight_counts_and_length_does_not(tmp_path, weight, winner, loser):
    model = estimate(tmp_path, text("muito bom", weight=weight), text(*["muito mau"] * 50))
    assert model.score(f"<s> muito {winner}") > model.score(f"<s> muito {loser}")


def test_pruning_keeps_the_telling_ngrams_and_what_they_stand_on(tmp_path):
    sentences = zipfian() + [["cartão", "de", "memória"], ["fone", "de", "ouvido"]] * 40
    sizes = write_arpa(tmp_path / "ngrams.arpa", [WeightedText(sentences)], max_ngrams=200)
    found = stored(tmp_path)
    assert sizes == tuple(sum(len(key) == n for key in found) for n in (1, 2, 3))
    assert 150 < sum(sizes[1:]) <= 200
    assert ("fone", "de", "ouvido") in found
    assert all((word,) in found for sentence in sentences for word in sentence)
    assert all(key[1:] in found and key[:-1] in found for key in found if len(key) > 1)


def test_the_unknown_word_learns_its_contexts(tmp_path):
    model = estimate(tmp_path, text(*["da marca <unk>", "muito bom"] * 5))
    assert model.trigram("da", "marca", "xyz") > model.trigram("<s>", "muito", "xyz") + 1


def test_an_empty_text_beside_another_changes_nothing(tmp_path):
    estimate(tmp_path, text("a b"))
    alone = stored(tmp_path)
    estimate(tmp_path, text(), text("", "a b"))
    assert stored(tmp_path) == pytest.approx(alone)


@pytest.mark.parametrize(
    ("texts", "options", "error", "message"),
    [
        ([], {}, InputError, "no sentence"),
        ([text("")], {}, InputError, "no sentence"),
        ([WeightedText(["a b"])], {}, InputError, "list of symbols"),
        ([text("a </s> b")], {}, InputError, "must not hold"),
        ([WeightedText([["a b"]])], {}, InputError, "white space"),
        ([WeightedText([["\ud800"]])], {}, InputError, "printed"),
        ([text("a", weight=0)], {}, OptionError, "weight"),
        ([text("a", weight=math.nan)], {}, OptionError, "weight"),
        ([text("a")], {"smoothing": "add-one"}, OptionError, "kneser-ney, good-turing"),
        ([text("a")], {"max_ngrams": -1}, OptionError, "max_ngrams"),
    ],
)
def test_bad_input_is_named_and_writes_nothing(tmp_path, texts, options, error, message):
    with pytest.raises(error, match=message):
        estimate(tmp_path, *texts, **options)
    assert not list(tmp_path.iterdir())
