"""Ceilings over the figures of docs/left-alone.md."""

import os

import pytest

from eval.accuracy import harm

LANGUAGES = ["pt-BR", "es-MX", "gl"]


@pytest.mark.parametrize("language", LANGUAGES)
def test_the_reported_inputs_come_out_right(spellers, shared, language):
    assert list(harm.reported_misses(spellers(language), shared)) == []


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


def test_right_words_stay_in_text_that_no_model_saw(spellers, shared):
    assert harm.harm_to_held_out(spellers("pt-BR"), shared).share <= 0.0005
