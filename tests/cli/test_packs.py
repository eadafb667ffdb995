"""What `adapt`, `train` and `build` show as they work."""

import re
from pathlib import Path

import pytest
import toy_language as toy
from command_line import invoke, save
from slow import slow

pytestmark = pytest.mark.usefixtures("in_empty_folder")


def steps(*arguments):
    result = invoke(*arguments)
    assert result.stdout.startswith("Wrote "), result.output
    return re.findall(r"^\d+:\d\d (.*)", result.stderr, re.MULTILINE)


@slow
def test_build_and_train_name_each_step(monkeypatch):
    monkeypatch.setattr("speller.training.build._FEWEST_GENERATED", 300)
    save("words", "\n".join(toy.WORDS))
    save("text", "\n".join(toy.LINES))
    shown = steps("build", "text", "--words", "words", "-l", "pt-BR", "-o", "mine", "--progress")
    assert (shown[0], shown[-1]) == ("Writing the lexicon", "Training the selector")
    assert len(set(shown)) >= 5
    save("labelled.csv", f"errado\tcerto\n{toy.TYPED}\t{toy.MEANT}\n")
    arguments = "train", "labelled.csv", "-l", Path("mine").resolve()
    assert "Training the selector" in steps(*arguments, "-o", "layer", "--progress")


def test_nothing_is_shown_off_a_terminal_unless_asked():
    assert steps("adapt", save("text", "Um bom produto"), "-o", "quiet") == []
    assert steps("adapt", "text", "-o", "loud", "--progress")[0] == "Learning the words"
