import shutil
import subprocess

import pytest


@pytest.fixture(autouse=True)
def _speech_extra():
    pytest.importorskip("pocketsphinx")
    pytest.importorskip("soundfile")


@pytest.fixture
def said(tmp_path):
    """A WAV file of a synthetic voice that says the given text."""
    if not shutil.which("flite"):
        pytest.skip("needs the flite synthesiser")

    def say(text):
        path = tmp_path / f"{text[:40]}.wav"
        subprocess.run(["flite", "-voice", "rms", "-t", text, "-o", path], check=True)
        return path

    return say


@pytest.fixture
def recorded(shared):
    """The path of a real recording of an English word."""
    return lambda word: shared / "data" / "speech" / "en-words" / "audio" / f"{word}.opus"
