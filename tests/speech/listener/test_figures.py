"""The figures of docs/listener.md must not fall. This scores a sample, so the bounds are wide."""

import os

import pytest


@pytest.mark.skipif(os.environ.get("CI") != "true", reason="slow; set CI=true")
def test_figures_on_real_recordings(shared):
    from eval.speech.listener import run_trials, score

    shares = {name: rate.share for name, rate in score(run_trials(shared, step=9)).items()}
    assert shares["pairs: named"] >= 0.7
    assert shares["en-words: false alarms"] <= 0.1
    assert shares["en-learners: bad words flagged"] >= 0.35
    assert shares["en-learners: false alarms"] <= 0.12
    assert shares["other sentences: refused"] >= 0.8
