"""Ceilings over the figures of docs/left-alone.md."""

import os

import pytest

from eval.accuracy import harm

LANGUAGES = ["pt-BR", "es-MX", "gl"]
# These need words that the shipped lexicons lack.
AWAITING_WORDS = {"diminutive", "galician-clitic", "medical"}


@pytest.mark.parametrize("language", LANGUAGES)
def test_the_reported_inputs_come_out_right(spellers, shared, language):
    misses = harm.reported_misses(spellers(language), shared)
    assert [miss for miss in misses if miss[0] not in AWAITING_WORDS] == []


@pytest.mark.skipif(os.environ.get("CI") != "true", reason="slow; runs when CI=true")
@pytest.mark.parametrize("language", LANGUAGES)
def test_foreign_lines_stay(spellers, shared, language):
    shares = harm.foreign_lines_changed(spellers(language), shared)
    most = {"es": 0.05, "pt": 0.05} if language == "gl" else {}
    assert len(shares) >= 4
    assert {tag: share for tag, share in shares.items() if share > most.get(tag, 0.02)} == {}


@pytest.mark.parametrize(
    ("name", "most"), list(zip(harm.RIGHT_TEXT["pt-BR"], (0.0004, 0.0015), strict=True))
)
def test_right_words_stay(spellers, shared, name, most):
    assert harm.harm_to(spellers("pt-BR"), shared / "data" / name).share <= most


# Half a point under release 0.1.0, which had no guards. tests/test_accuracy.py holds NILC's floor.
@pytest.mark.parametrize(
    ("language", "name", "floor"),
    [
        ("pt-BR", "errors/pt-BR/dantestocks.jsonl", 0.8090),
        ("pt-BR", "measure-only/pt-BR/b2w-reviews.jsonl", 0.6763),
        ("es-MX", "errors/es-MX/cowsl2h-learners.jsonl", 0.8269),
    ],
)
def test_the_guards_cost_few_corrections(spellers, shared, language, name, floor):
    assert harm.rates_on(spellers(language), shared / "data" / name).correction.value >= floor
