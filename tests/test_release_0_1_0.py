"""What was written or stored with release 0.1.0 still works. Never make its fixtures again."""

import os
import pickle
import re
import subprocess
from pathlib import Path

import pytest
from test_docs import COMMAND, blocks, in_empty_folder, run_console, run_python  # noqa: F401

from speller import Speller

RELEASE = "fec559400720b787691c38bb6a274f9a0af68452"
ROOT = Path(__file__).resolve().parent.parent
STORED = ROOT / "tests" / "fixtures" / "release-0.1.0"
TOPICS = """command evaluation files language-model languages lexicon packs paper phonetics
phonetics-es-MX phonetics-gl phonetics-pt-BR pipelines python rich-sentences"""
PAGES = ["README.md", *(f"docs/{topic}.md" for topic in TOPICS.split())]
SLOW = ("docs/packs.md", "docs/pipelines.md")


def allowing_more(example):
    """A message may since have gained a hint, and a table a row that widens its columns."""
    return f"$ {example[1]}" + re.sub(r"(?<=\| ) *|(?=\n)", "...", example[2])


@pytest.mark.usefixtures("in_empty_folder")
@pytest.mark.parametrize("name", PAGES)
def test_its_examples_give_what_its_docs_showed(name, tmp_path):
    if name in SLOW and os.environ.get("CI") != "true":
        pytest.skip("slow; runs when CI=true")
    shown = subprocess.run(["git", "-C", ROOT, "show", f"{RELEASE}:{name}"], capture_output=True)
    if shown.returncode:
        pytest.skip("needs the project's git history")
    page = tmp_path / Path(name).name
    page.write_bytes(shown.stdout)
    namespace = {"__name__": "__main__"}
    for language, line, content in blocks(page):
        if language == "pycon":
            run_python(content, namespace, page, line)
        elif language == "console":
            run_console(COMMAND.sub(allowing_more, content), page, line)


def test_its_pickles_open_with_their_options():
    stored = pickle.loads((STORED / "objects.pickle").read_bytes())
    speller = stored["speller"]
    assert speller.min_confidence == 0.5
    typed = "vc comprou zyntrafx pelo cel, nao? <<nao mexa>>"
    assert speller.correct(typed) == "vc comprou zyntrafex pelo celular, não? <<nao mexa>>"
    assert stored["transformer"].transform(["vc nao sabe"]) == ["vc não sabe"]
    assert [correction.replacement for correction in stored["corrections"]] == ["não"]
    assert len(stored["generated"].tokens) == len(stored["generated"].gold)


@pytest.mark.parametrize(
    ("layer", "typed", "meant"),
    [
        ("adapted", "o kefirzl eh exelente", "o kefirzol é excelente"),
        (
            "trained",
            "Um exelente prodto, nao tem defeito!",
            "Um excelente produto, não tem defeito!",
        ),
    ],
)
def test_its_layers_open_over_the_shipped_pack(layer, typed, meant):
    assert Speller(STORED / layer).correct(typed) == meant
