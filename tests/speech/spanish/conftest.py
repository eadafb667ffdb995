from functools import cache

import pytest


@pytest.fixture(autouse=True, scope="session")
def _speech_extra():
    for library in "matplotlib", "num2words", "pyworld", "soundfile", "soxr":
        pytest.importorskip(library)


@pytest.fixture(scope="session")
def said():
    """Samples and rate in our own voice, whose phones and their times are known."""
    from speller.speech import speak

    return cache(speak)


@pytest.fixture
def record(said, tmp_path):
    """Write what a text sounds like to a file of the test's folder."""
    import soundfile

    def write(name, text, **options):
        path = tmp_path / name
        path.parent.mkdir(parents=True, exist_ok=True)
        soundfile.write(path, *said(text, **options))
        return path

    return write


@pytest.fixture
def run(tmp_path, monkeypatch):
    """Run the command in the test's folder."""
    from typer.testing import CliRunner

    from speller.cli.app import build_app

    monkeypatch.chdir(tmp_path)
    return lambda *words, **options: CliRunner().invoke(build_app(words[:1]), words, **options)
