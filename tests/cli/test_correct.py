"""`speller correct`, `check`, `suggest` and `explain`, run in this process on the shipped pack."""

import errno
import gzip
import json
from pathlib import Path

import pytest
from command_line import invoke, run, save
from saved_forms import ALL_FORMS, SAVED_FORMS

from speller import Speller, kernel
from speller.version import __version__

pytestmark = pytest.mark.usefixtures("in_empty_folder")

TYPED = "Eu nao gostei do prodto.\r\nA entrega é rápida.\r\n"
RIGHT = "Eu não gostei do produto.\r\nA entrega é rápida.\r\n"
SAMPLES = {
    "text": (TYPED, RIGHT, []),
    "table": (
        f'Avaliações\r\nid;TEXTO\r\nnao;"{TYPED}"\r\n;\r\n',
        f'Avaliações\r\nid;TEXTO\r\nnao;"{RIGHT}"\r\n;\r\n',
        ["--column", "texto"],
    ),
    "json": (
        '{"id":"nao", "text":"Eu nao sei se é bom"}\r\n',
        '{"id":"nao", "text":"Eu não sei se é bom"}\r\n',
        ["--field", "text"],
    ),
    "array": (
        '[\r\n {"id": "nao",\r\n  "text": "Eu nao sei se é bom"}\r\n]',
        '[\r\n {"id": "nao",\r\n  "text": "Eu não sei se é bom"}\r\n]',
        ["--field", "text"],
    ),
    "position": (
        "Avaliações\r\n1;Eu nao sei;nao\r\n;;\r\n2;É bom;nao\r\n",
        "Avaliações\r\n1;Eu nao sei;nao;Eu não sei\r\n;;\r\n2;É bom;nao;É bom\r\n",
        ["--column", "2", "--into", "novo"],
    ),
}


@pytest.mark.parametrize("sample", SAMPLES)
@pytest.mark.parametrize("form", ALL_FORMS)
def test_every_form_gives_the_clean_files_result(sample, form):
    typed, right, options = SAMPLES[sample]
    content = ALL_FORMS[form](typed)
    assert run("correct", save("in", content), *options) == right
    assert run("correct", *options, stdin=content) == right


@pytest.mark.parametrize("sample", SAMPLES)
@pytest.mark.parametrize("form", SAVED_FORMS)
def test_a_written_file_keeps_the_inputs_encoding(sample, form):
    typed, right, options = SAMPLES[sample]
    run("correct", save("in", SAVED_FORMS[form](typed)), "--output", "out", *options)
    run("correct", "in", "--in-place", *options)
    assert Path("in").read_bytes() == Path("out").read_bytes() == SAVED_FORMS[form](right)


def test_an_encoding_that_shows_late_governs_the_first_line_too():
    rest = "\n" * 70_000 + "café\n"
    run("correct", save("in", f"Eu nao sei{rest}".encode("cp1252")), "--in-place")
    assert Path("in").read_bytes() == f"Eu não sei{rest}".encode("cp1252")


def test_in_place_on_several_files_keeps_each_ones_compression():
    run("correct", "-i", save("a", gzip.compress(TYPED.encode())), save("b", ""), save("c", TYPED))
    assert gzip.decompress(Path("a").read_bytes()) == Path("c").read_bytes() == RIGHT.encode()
    assert Path("b").read_bytes() == b""


def test_files_do_not_run_into_each_other():
    assert run("correct", save("a", "Eu nao sei"), "-", stdin="Bom") == "Eu não sei\nBom"


def test_a_long_line_gets_the_corrections_of_the_library():
    text = "Eu nao gostei do prodto, mas a loja e exelente " * 3000
    assert run("correct", stdin=text) == Speller("pt-BR").correct(text) != text


def test_corrections_as_json_lines():
    lines = run("correct", save("in", TYPED), "--format", "jsonl").splitlines()
    found = [json.loads(line) for line in lines]
    assert [(each["file"], each["line"], each["column"]) for each in found] == [
        ("in", 1, 4),
        ("in", 1, 18),
    ]
    assert [TYPED[each["start"] : each["end"]] for each in found] == ["nao", "prodto"]
    assert [each["replacement"] for each in found] == ["não", "produto"]


def test_a_diff_is_coloured_only_on_request_or_on_a_terminal():
    assert run("correct", "--format", "diff", stdin=TYPED) == (
        "@@ <stdin>:1 @@\n-Eu nao gostei do prodto.\n+Eu não gostei do produto.\n"
    )
    assert "\x1b[7mnão" in run("correct", "--format", "diff", "--color", "always", stdin=TYPED)


def test_check_lists_places_and_exits_with_one():
    assert run("check", save("good", RIGHT)) == ""
    assert run("check", "good", save("bad", TYPED), code=1) == (
        "bad:1:4: nao -> não (diac)\nbad:1:18: prodto -> produto (typo)\n"
    )


@pytest.mark.parametrize(
    "options, expected",
    [
        (["--keep", "words"], "Eu não gostei do prodto"),
        (["--add", "words"], "Eu não gostei do prodto"),
        (["--replace", "pairs"], "Eu não gostei do artigo"),
        (["--protect", r"do \w+"], "Eu não gostei do prodto"),
        (["--keep", "words", "--keep", "more"], "Eu nao gostei do prodto"),
    ],
)
def test_word_lists(options, expected):
    save("words", "prodto\r\n".encode("utf-16"))
    save("more", "nao")
    save("pairs", "de;para\r\nprodto;artigo\r\n".encode("utf-8-sig"))
    assert run("correct", *options, stdin="Eu nao gostei do prodto") == expected


def test_slang_can_be_left_alone():
    assert run("correct", stdin="Eu gosto de vc") == "Eu gosto de você"
    assert run("correct", "--no-slang", stdin="Eu gosto de vc") == "Eu gosto de vc"


def test_the_named_encoding_does_not_spoil_a_readable_list():
    save("pairs", "ação\tmissão\n")
    options = "--encoding", "cp850", "--replace", "pairs"
    assert run("correct", *options, stdin="Uma ação".encode("cp850")) == "Uma missão"


@pytest.mark.parametrize(
    "arguments, message",
    [
        ("absent", "absent: No such file"),
        (".", "is a folder"),
        ("in.csv", "--column NAME"),
        ("in.csv --column a --field b", "not both"),
        ("in.csv --column texto --output out", "in.csv, line 3: the row has 3 cells"),
        ("in.csv --column texto --in-place", "in.csv, line 3"),
        ("--in-place", "needs files on disk"),
        ("in --in-place --format diff", "leave out"),
        ("in --format jsonl --output in", "would overwrite the input"),
        ("in --output absent/out", "absent/out: No such file"),
        ("in --in-place --replace pairs", "cannot be written in the input's encoding"),
        ("in --keep absent", "cannot read absent"),
        ("in --encoding klingon", "unknown encoding"),
        ("in --language xx", "xx"),
        ("in --method magic", "magic"),
        ("in --min-confidence 7", "0"),
        ("in --protect (", "("),
        ("in --jobs 0", "jobs"),
        ("in --into novo", "one --into"),
        ("in.csv --column texto --into novo --format diff", "leave out --format"),
        ("in.csv --column texto --sheet a", "--sheet is for a workbook"),
        ("in --output out.xls", "cannot be written as .xls"),
        ("in --output out.xlsx.gz", "compressed already"),
        ("in.csv in.csv --column texto --output out.json", "cannot be joined"),
        ("in.csv --column texto --output out.json", "in.csv, line 3"),
    ],
)
def test_bad_input_gets_a_message_and_damages_nothing(arguments, message):
    save("in", TYPED.encode("cp1252"))
    save("in.csv", "id,texto\n1,nao\n2,a,b\n")
    save("out", "earlier")
    save("pairs", "prodto\t📦\n")
    before = {path: path.read_bytes() for path in Path().iterdir()}
    error = run("correct", *arguments.split(), code=2)
    assert error.startswith("speller: ")
    assert message in error
    assert {path: path.read_bytes() for path in Path().iterdir()} == before


def test_suggest():
    rows = [row.split("\t")[:2] for row in run("suggest", "exelente", "prodto", "-n1").splitlines()]
    assert rows == [["exelente", "excelente"], ["prodto", "produto"]]
    found = json.loads(run("suggest", "--json", stdin="\nexelente\r\n".encode("utf-16")))
    assert (found["word"], found["suggestions"][0]["word"]) == ("exelente", "excelente")


def test_explain():
    verdict, best = run("explain", "Um", "bom", "prodto", "-n1").splitlines()[-2:]
    assert verdict == "prodto -> produto"
    assert best.split()[0] == "produto"
    assert "edit" in best
    word = json.loads(run("explain", "--json", stdin="Um bom prodto\n"))["words"][-1]
    assert (word["start"], word["candidates"][0]["word"]) == (7, "produto")


def test_version_names_the_kernel():
    assert run("--version") == f"speller {__version__} ({kernel.name()} kernel)\n"


def test_a_list_whose_first_row_may_be_a_header_gets_a_warning():
    result = invoke("correct", "--replace", save("pairs", "esquerda;direita\n"), stdin="Bom")
    assert result.stderr.startswith("speller: warning: pairs, line 1: 'esquerda' will be replaced")
    assert (result.exit_code, result.stdout) == (0, "Bom")


def test_windows_closed_pipe_ends_quietly(monkeypatch):
    def write(*_):
        raise OSError(errno.EINVAL, "Invalid argument")

    monkeypatch.setattr("speller.cli.correct.write_records", write)
    result = invoke("correct", stdin=TYPED)
    assert (result.exit_code, result.output) == (141, "")


def test_error_classes_and_capitals():
    typed = "vc nao viu o prodto no brasil"
    assert run("correct", "--error-classes", "diac", stdin=typed) == "vc não viu o prodto no brasil"
    both = "--error-classes", "diac,typo", "--capitalise"
    assert run("correct", *both, stdin=typed) == "Vc não viu o produto no Brasil"
    assert "some of typo, phono" in run("correct", "--error-classes", "accents", code=2)
