"""Floors under the figures of docs/accuracy.md. Raise them when the figures rise."""

import pytest

from eval.accuracy import adaptation
from eval.accuracy.compare import HELD_OUT, load_corpus
from speller.evaluation import cross_validate, evaluate

# Training again under another scikit-learn moves a few errors, so the floors leave that much room.
CLASS_FLOORS = {
    "typo": 0.84,
    "non-word phono": 0.955,
    "non-word diac": 0.99,
    "real-word diac": 0.88,
    "real-word phono": 0.42,
    "int_slang": 0.88,
    "other": 0.7,
}


def test_five_folds_on_product_reviews(spellers, shared):
    speller = spellers("pt-BR")
    corpus = load_corpus("nilc-ugc.xml", speller, shared)
    report = cross_validate(lambda train: speller.trained_on(train).correct_tokens, corpus, 5)
    assert report.correction.value >= 0.928
    assert report.false_positives.value <= 0.004
    assert report.unseen_pairs.value >= 0.825
    rates = {name: report.classes[name].value for name in CLASS_FLOORS}
    assert {name: rate for name, rate in rates.items() if rate < CLASS_FLOORS[name]} == {}


@pytest.mark.parametrize(
    ("language", "name", "correction", "false_positives"),
    [("pt-BR", "dantestocks.jsonl", 0.80, 0.007), ("es-MX", "cowsl2h-learners.jsonl", 0.83, 0.007)],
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
    assert (
        evaluate(speller, load_corpus("wikipedia.pairs.tsv", speller, shared)).correction.value
        >= 0.8
    )


@pytest.mark.parametrize(
    ("language", "name", "most"),
    [("pt-BR", "clean.txt", 0.001), ("es-MX", HELD_OUT, 0.001), ("gl", HELD_OUT, 0.002)],
)
def test_clean_text_is_left_alone(spellers, shared, language, name, most):
    speller = spellers(language)
    corpus = load_corpus(name, speller, shared)
    assert evaluate(speller.correct_tokens, corpus).words_changed.value <= most


def test_adapting_helps_on_the_other_half(shared):
    before, after = adaptation.mistakes(*adaptation.halves(shared), "pt-BR")
    assert after <= 0.92 * before
