"""Floors under the figures of docs/accuracy.md. Raise them when the figures rise.

Training again under another scikit-learn or PyTorch moves a few errors, so they leave that room.
"""

import os
from pathlib import Path

import pytest

from eval.accuracy import adaptation, harm, reviews
from eval.accuracy.compare import HELD_OUT, NILC, load_corpus
from speller import Speller
from speller.evaluation import cross_validate, evaluate

slow = pytest.mark.skipif(os.environ.get("CI") != "true", reason="slow; runs when CI=true")

CLASS_FLOORS = {
    "typo": 0.84,
    "non-word phono": 0.95,
    "non-word diac": 0.99,
    "real-word diac": 0.88,
    "real-word phono": 0.42,
    "int_slang": 0.88,
    "other": 0.65,
}


@pytest.fixture(scope="module")
def random_reviews(shared):
    return reviews.read_reviews(shared)


def test_random_reviews(spellers, random_reviews):
    report = reviews.rates(spellers("pt-BR"), random_reviews)
    assert report.correction.value >= 0.835
    assert report.false_positives.value <= 0.0004


def test_grammar_accents(random_reviews, shared):
    speller = Speller(grammar=True)
    assert reviews.grammar_corrected(speller, random_reviews).value >= 0.7
    assert harm.harm_to(speller, shared / "data/errors/pt-BR/clean.txt").share <= 0.0008


@slow
def test_adapting_to_the_shop_does_little_harm(spellers, random_reviews, shared, tmp_path):
    """The pack already knows this register, so there is no gain to guard."""
    pytest.importorskip("torch")
    before, after = (
        len(reviews.rates(speller, random_reviews).mistakes)
        for speller in (spellers("pt-BR"), reviews.adapted("pt-BR", shared, tmp_path))
    )
    assert after <= 1.05 * before


@slow
def test_adapting_to_tweets_helps(shared):
    before, after = adaptation.mistakes(*adaptation.halves(shared), "pt-BR")
    assert after <= 0.95 * before


def test_a_selector_trained_by_release_0_1_0_loses_at_most_a_point(random_reviews):
    layer = Path(__file__).parent / "fixtures" / "release-0.1.0" / "trained"
    assert reviews.rates(Speller(layer), random_reviews).correction.value >= 0.681 - 0.01


@slow
def test_five_folds_on_the_nilc_reviews(spellers, shared):
    speller = spellers("pt-BR")
    corpus = load_corpus(NILC, speller, shared)
    report = cross_validate(lambda train: speller.trained_on(train).correct_tokens, corpus, 5)
    assert report.correction.value >= 0.94
    assert report.false_positives.value <= 0.005
    assert report.unseen_pairs.value >= 0.825
    rates = {name: report.classes[name].value for name in CLASS_FLOORS}
    assert {name: rate for name, rate in rates.items() if rate < CLASS_FLOORS[name]} == {}


@pytest.mark.parametrize(
    ("language", "name", "correction", "false_positives"),
    [
        ("pt-BR", "dantestocks.jsonl", 0.815, 0.005),
        ("pt-BR", "git-revisions.jsonl", 0.873, 0.005),
        ("es-MX", "cowsl2h-learners.jsonl", 0.86, 0.005),
        ("es-MX", "tweetnorm-dev.jsonl", 0.68, 0.06),
    ],
)
def test_corpora_that_were_not_trained_on(
    spellers, shared, language, name, correction, false_positives
):
    speller = spellers(language)
    report = evaluate(speller.correct_tokens, load_corpus(name, speller, shared))
    assert report.correction.value >= correction
    assert report.false_positives.value <= false_positives


def test_galician_first_suggestions(spellers, shared):
    speller = spellers("gl")
    report = evaluate(speller, load_corpus("wikipedia.pairs.tsv", speller, shared))
    assert report.correction.value >= 0.8


@pytest.mark.parametrize(("language", "most"), [("es-MX", 0.001), ("gl", 0.002)])
def test_clean_text_is_left_alone(spellers, shared, language, most):
    speller = spellers(language)
    corpus = load_corpus(HELD_OUT, speller, shared)
    assert evaluate(speller.correct_tokens, corpus).words_changed.value <= most
