import re

import pytest
from command_line import run
from typer.testing import CliRunner

from speller.cli.app import COMMANDS, build_app


def test_the_list_of_commands_has_whole_summaries_and_the_languages():
    shown = " ".join(CliRunner().invoke(build_app(), ["--help"], terminal_width=60).output.split())
    assert "their scores and where they came from." in shown
    assert "..." not in shown.partition("Commands:")[2]
    assert shown.endswith("Languages: es-MX, gl, pt-BR.")


@pytest.mark.parametrize("name", COMMANDS)
def test_help_shows_no_python_types_or_placeholders(name):
    assert not re.findall(
        r"<(?:list|str|int|float|path)\b|\{packs|\{languages", run(name, "--help")
    )


@pytest.mark.parametrize("name", ["correct", "transcribe"])
def test_the_language_option_lists_the_languages(name):
    assert re.search(r"--language TAG\s+es-MX, gl, pt-BR", run(name, "--help"))
