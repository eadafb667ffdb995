"""The pronunciation dictionary, and the commands `dictionary` and `transcribe`."""

import gzip
import json

import pytest
from typer.testing import CliRunner

from speller.cli.app import build_app
from speller.phonetics import build_dictionary

TEXT = "Chá, chá e CHÁ: o software do mp3 é слово. Pé ante pé."


def run(*arguments, stdin=None):
    app = build_app(["transcribe", "dictionary"])
    return CliRunner().invoke(app, list(map(str, arguments)), input=stdin)


def test_words_are_sorted_and_the_doubtful_ones_set_aside():
    built = build_dictionary(TEXT, "pt-BR")
    assert [entry.word for entry in built.entries] == ["ante", "chá", "do", "e", "o", "pé", "é"]
    assert (built.loanwords, built.unreadable) == (("software",), ("mp3", "слово"))
    assert not build_dictionary(TEXT, "pt-BR", keep_loanwords=True).loanwords


@pytest.mark.parametrize(
    ("name", "lines"),
    [
        ("tsv", ['chá\t" S a', 'pé\t" p E']),
        ("kaldi", ["chá S a", "pé p E"]),
        ("HTK", ["chá [chá] S a", "pé [pé] p E"]),
    ],
)
def test_formats_and_the_frequency_cut_off(name, lines):
    built = build_dictionary([TEXT], "pt-BR", alphabet="x-sampa", min_count=2)
    assert list(built.lines(name)) == lines


def test_htk_escapes_a_backslash():
    [line] = build_dictionary("mar", "es-MX", alphabet="t50").lines("htk")
    assert line.endswith(r"r(_\\")


def test_the_command_reads_any_encoding_and_writes_both_files(tmp_path):
    source, entries, aside = (tmp_path / name for name in ("in.gz", "out.txt", "aside.tsv"))
    source.write_bytes(gzip.compress("Maçã, software e maçã".encode("cp1252")))
    result = run("dictionary", source, "--format", "kaldi", "-o", entries, "--set-aside", aside)
    assert (result.exit_code, result.output) == (0, "")
    assert entries.read_text("utf-8") == "e i\nmaçã m a s ã\n"
    assert aside.read_text("utf-8") == "software\tloanword\n"


def test_a_list_of_counts_is_cut_off_by_its_counts():
    options = "dictionary", "--counts", "--min-count", 5, "--format", "kaldi"
    assert run(*options, stdin="Chá\t3\n  2 chá\n\npé,4\n").output == "chá ʃ a\n"
    assert "line 2: expected a word and its count" in run(*options, stdin="chá 3\npé\n").output


def test_the_command_says_when_it_left_words_out():
    assert "Words set aside: 3" in run("dictionary", stdin=TEXT).output


@pytest.mark.parametrize(
    ("options", "message"),
    [
        (["--format", "csv"], "tsv, kaldi, htk"),
        (["-l", "fr"], "pt-BR"),
        (["-a", "arpabet"], "x-sampa"),
        (["missing.txt"], "cannot read"),
        (["out.txt"], "overwritten"),
    ],
)
def test_a_failed_run_leaves_the_earlier_output(options, message, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "out.txt").write_text("earlier")
    result = run("dictionary", *options, "-o", "out.txt", stdin=TEXT)
    assert result.exit_code == 2
    assert message in result.output
    assert [path.read_text() for path in tmp_path.iterdir()] == ["earlier"]


def test_each_argument_or_line_is_one_text():
    assert run("transcribe", "as", "as asas").output == "as\tˈ a s\nas\tˈ a z\nasas\tˈ a . z ə s\n"
    assert run("transcribe", stdin="as\n\n12\n").output == "as\tˈ a s\n12\t\n"


def test_transcribe_as_json():
    assert json.loads(run("transcribe", "jogo", "--pos", "VERB", "--json").output) == {
        "word": "jogo",
        "phones": ["ʒ", "ɔ", "g", "ʊ"],
        "syllables": [["ʒ", "ɔ"], ["g", "ʊ"]],
        "stress": 0,
    }


def test_a_part_of_speech_is_refused_for_running_text():
    result = run("transcribe", "eu jogo", "--pos", "VERB")
    assert (result.exit_code, "single words" in result.output) == (2, True)
