"""Run every example in the README and the docs, and look for one in each command's help.

A page's `pycon` and `console` blocks run in order, in one empty folder and one Python namespace.
In expected output, `...` stands for any text. A page that imports an optional library which is not
installed is skipped from that block on.
"""

import doctest
import os
import re
import shutil
import subprocess
import sys
import textwrap
from importlib.util import find_spec
from pathlib import Path

import pytest
from typer.testing import CliRunner

from speller.cli.app import COMMANDS, build_app

ROOT = Path(__file__).resolve().parent.parent
PAGES = [*sorted(ROOT.glob("*.md")), *sorted((ROOT / "docs").glob("**/*.md"))]
OPTIONAL = re.compile(
    r"^>>> (?:import|from) (datasets|fastapi|pandas|pyspark|pyworld|spacy)\b", re.MULTILINE
)
BLOCK = re.compile(r"^( *)```(\w*)\n(.*?)^\1```$", re.MULTILINE | re.DOTALL)
# A command goes on after a backslash or a bar at the end of its line.
COMMAND = re.compile(r"^\$ ((?:.*[\\|]\n)*.*\n)((?:(?!\$ ).*\n)*)", re.MULTILINE)
FLAGS = doctest.ELLIPSIS | doctest.IGNORE_EXCEPTION_DETAIL


def blocks(page):
    """The language, the first line's number and the content of each fenced block."""
    text = page.read_text(encoding="utf-8")
    for block in BLOCK.finditer(text):
        yield block[2], text.count("\n", 0, block.start(3)) + 1, textwrap.dedent(block[3])


def run_python(code, namespace, page, line):
    for library in OPTIONAL.findall(code):
        pytest.importorskip(library)
        if library == "fastapi" and not any(map(find_spec, ("httpx", "httpx2"))):
            pytest.skip("FastAPI's test client needs httpx")
        if library == "pyspark" and not shutil.which("java"):
            pytest.skip("Spark needs Java")
    test = doctest.DocTestParser().get_doctest(code, namespace, page.name, str(page), line - 1)
    assert test.examples, f"{page.name}:{line}: a pycon block needs >>> prompts"
    report = []
    result = doctest.DocTestRunner(optionflags=FLAGS, verbose=False).run(
        test, out=report.append, clear_globs=False
    )
    namespace.update(test.globs)
    assert not result.failed, "".join(report)


def run_console(session, page, line):
    if not shutil.which("bash"):
        pytest.skip("console examples need bash")
    if re.search(r"\bflite -", session):
        pytest.importorskip("pocketsphinx")
        if not shutil.which("flite"):
            pytest.skip("the recordings in these examples are made with flite")
    assert session.startswith("$ "), f"{page.name}:{line}: a console block starts with a prompt"
    status = 0
    for command, expected in COMMAND.findall(session):
        # Each command has a shell of its own, so `$?` is handed on from the one before.
        result = subprocess.run(
            ["bash", "-c", f"(exit {status}); {command}"],
            stdin=subprocess.DEVNULL,
            stdout=subprocess.PIPE,
            stderr=subprocess.STDOUT,
            encoding="utf-8",
        )
        status = result.returncode
        got, wanted = trimmed(result.stdout), trimmed(expected)
        assert doctest.OutputChecker().check_output(wanted, got, FLAGS), (
            f"{page.name}:{line}: $ {command}expected:\n{wanted}got:\n{got}"
        )


def trimmed(output):
    return "".join(f"{line.rstrip()}\n" for line in output.rstrip().splitlines())


def run_page(page):
    namespace = {"__name__": "__main__"}
    for language, line, content in blocks(page):
        if language == "pycon":
            run_python(content, namespace, page, line)
        elif language == "console":
            run_console(content, page, line)
        else:
            assert language not in ("python", "py"), f"{page.name}:{line}: use pycon, which is run"


@pytest.fixture
def in_empty_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    monkeypatch.setenv("PATH", str(Path(sys.executable).parent), prepend=os.pathsep)
    monkeypatch.setenv("PYSPARK_PYTHON", sys.executable)
    monkeypatch.setenv("SPARK_LOCAL_IP", "127.0.0.1")
    monkeypatch.setenv("COLUMNS", "100")


@pytest.mark.usefixtures("in_empty_folder")
@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_examples(page):
    run_page(page)


@pytest.mark.usefixtures("in_empty_folder")
@pytest.mark.parametrize("block", ["pycon\n>>> 1 + 1\n3", "console\n$ echo 2\n3", "python\n1"])
def test_a_wrong_or_unrun_example_fails(tmp_path, block):
    page = tmp_path / "page.md"
    page.write_text(f"```{block}\n```\n")
    with pytest.raises(AssertionError, match=r"page\.md"):
        run_page(page)


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links_lead_to_files(page):
    prose = BLOCK.sub("", page.read_text(encoding="utf-8"))
    targets = re.findall(r"\]\(([\w./-]+\.\w+)(?:#[^)]*)?\)", prose)
    assert [target for target in targets if not (page.parent / target).exists()] == []


@pytest.mark.parametrize("name", COMMANDS)
def test_help_has_an_example(name):
    result = CliRunner().invoke(build_app([name]), [name, "--help"], prog_name="speller")
    assert result.exit_code == 0
    assert re.search(rf"Example.*\bspeller {name}\b", result.output, re.DOTALL), result.output


def test_the_reference_has_every_public_name():
    reference = (ROOT / "docs" / "api.md").read_text(encoding="utf-8")
    public = ("", "evaluation", "files", "phonetics", "service", "speech")
    modules = [ROOT / "speller" / name / "__init__.py" for name in public]
    modules += (ROOT / "speller" / "integrations").glob("*.py")
    lists = re.findall(r"__all__ = \[(.*?)\]", "".join(m.read_text("utf-8") for m in modules), re.S)
    names = re.findall(r'"(\w+)"', "".join(lists))
    assert "Speller" in names
    assert [name for name in names if not re.search(rf"[`.]{name}\b", reference)] == []
