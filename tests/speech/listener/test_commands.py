import json
import re
import subprocess
import sys

import pytest
from typer.testing import CliRunner

from speller.cli.app import build_app


def run(*arguments, text=None):
    return CliRunner().invoke(build_app(arguments[:1]), list(map(str, arguments)), input=text)


def test_json_and_textgrid(said, tmp_path):
    grid = tmp_path / "a.TextGrid"
    result = run("listen", said("I sink so"), "I think so", "--json", "--textgrid", grid)
    error = json.loads(result.stdout)
    assert " ".join(error) == "word pattern expected heard start end confidence advice"
    assert list(error["advice"]) == ["pt", "en"]
    labels = re.findall(r'text = "(.+)"', grid.read_text(encoding="utf-8"))
    assert labels == ["I", "think", "so", "th-fronting: expected /θɪŋk/, heard /sɪŋk/"]


def test_a_refusal_writes_nothing(said, tmp_path):
    path = said("banana")
    result = run("listen", path, "think", "--textgrid", tmp_path / "a.TextGrid")
    assert (result.exit_code, result.stdout) == (2, "")
    assert "does not sound like the prompt" in result.stderr
    assert "overwritten" in run("listen", path, "banana", "--textgrid", path).stderr
    assert list(tmp_path.iterdir()) == [path]


@pytest.mark.parametrize("arguments", [("listen", "a.wav", "think"), ("dictionary", "-l", "en")])
def test_says_what_to_install(arguments):
    code = (
        "import sys; sys.modules['pocketsphinx'] = None; from speller.cli.app import main; main()"
    )
    result = subprocess.run(
        [sys.executable, "-c", code, *arguments], input="dog", capture_output=True, text=True
    )
    assert result.returncode == 2
    assert re.fullmatch(r"speller: .*pip install .*\[speech\].*\n", result.stderr)


def test_the_command_starts_without_the_speech_package():
    code = (
        "import sys; from speller.cli.app import build_app; build_app(['listen', 'dictionary']); "
        "sys.exit('speller.speech' in sys.modules)"
    )
    assert subprocess.run([sys.executable, "-c", code]).returncode == 0


@pytest.mark.parametrize(
    ("options", "lines"),
    [
        (["--format", "sphinx"], ["dog D AO G"]),
        (["--alphabet", "ipa"], ["dog\td ɔ ɡ"]),
        (
            ["--variants", "--format", "sphinx"],
            ["dog D AO G", "dog(2) D AO G IY", "dog(3) D AO G IH", "dog(4) D AO K"],
        ),
        (
            ["--variants", "--format", "htk"],
            [f"dog [dog] D AO {end}" for end in ("G", "G IY", "G IH", "K")],
        ),
    ],
)
def test_english_dictionary(options, lines):
    result = run("dictionary", "-l", "en", *options, text="Dog, dog, xyzzyx!")
    assert result.stdout.splitlines() == lines
    assert "set aside: 1" in result.stderr


def test_pocketsphinx_loads_the_dictionary(tmp_path):
    import pocketsphinx

    path = tmp_path / "learners.dict"
    run("dictionary", "-l", "en-US", "--variants", "--format", "sphinx", "-o", path, text="I think")
    decoder = pocketsphinx.Decoder(lm=None, dict=str(path))
    entries = [line.split(" ", 1) for line in path.read_text().splitlines()]
    assert len(entries) > 30
    assert all(decoder.lookup_word(word) == phones for word, phones in entries)


def test_variants_are_only_for_english():
    assert "--language en" in run("dictionary", "--variants", text="casa").stderr
