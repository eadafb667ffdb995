"""The figures of docs/speech-es-MX.md, on real recordings."""

import os
import subprocess
import sys
from pathlib import Path

import pytest

from eval.speech.spanish import boundaries, digits
from eval.speech.spanish.corpora import read_set

slow = pytest.mark.skipif(os.environ.get("CI") != "true", reason="slow: runs when CI=true")


def test_boundaries_in_other_languages(shared):
    clips = list(read_set(shared / "data/measure-only/hand-aligned-words"))
    aligned = boundaries.score(clips[::3], "hmm")
    assert aligned.solved == aligned.words and aligned.within_tolerance >= 0.75
    by_codebook = boundaries.score(boundaries.short(clips)[::3], "codebook")
    assert by_codebook.solved >= 0.65 * by_codebook.words


def test_strings_spliced_from_a_new_voice():
    if not Path("/usr/share/asterisk/sounds/es/digits/0.gsm").exists():
        pytest.skip("needs Debian's asterisk-prompt-es-co")
    errors, words = digits.word_errors(digits.spliced(digits.colombian_digits(Path("/")), 40))
    assert errors <= 0.08 * words


@slow
def test_the_digit_recipe_on_english_strings(shared):
    pytest.importorskip("torch")
    pytest.importorskip("pocketsphinx")
    pairs = digits.english_by_folds(shared / "data/speech/en-digit-strings", folds=[0])
    errors, words = digits.word_errors(pairs)
    assert errors <= 0.05 * words  # One fold of the four, so a wider margin.


def test_using_the_models_imports_nothing_slow():
    code = (
        "import sys; from speller.speech import label, recognise, speak;"
        "audio = speak('dos'); label(audio, 'dos'); recognise((audio[0][::2], 8000));"
        "print({'torch', 'sklearn', 'matplotlib', 'scipy.signal', 'speller.corrector'}"
        " & set(sys.modules))"
    )
    assert subprocess.check_output([sys.executable, "-c", code], text=True) == "set()\n"
