"""What the command does with foreign lines, and with markup that spans lines."""

import pytest
from command_line import invoke, run, save

pytestmark = pytest.mark.usefixtures("in_empty_folder")

SPANISH, FRENCH = "ella compró un regalo para su familia\n", "la livraison est arrivée très tard\n"


@pytest.mark.parametrize("options", [[], ["--line-buffered"], ["--jobs", "2"]])
def test_it_says_once_how_many_lines_it_left_and_which_language_fits(options):
    result = invoke("correct", *options, stdin=f"{SPANISH * 3}nao sei\n{FRENCH}")
    assert result.stdout == f"{SPANISH * 3}não sei\n{FRENCH}"
    [notice] = result.stderr.splitlines()
    assert "4 lines" in notice and "--language es-MX" in notice


def test_it_names_no_language_that_is_not_shipped():
    result = invoke("check", stdin=FRENCH)
    assert result.exit_code == 0
    assert "1 line;" in result.stderr and "--language" not in result.stderr


def test_without_the_guard_it_corrects_and_says_nothing():
    result = invoke("correct", "--no-skip-foreign", stdin=SPANISH)
    assert result.stdout != SPANISH and not result.stderr


@pytest.mark.parametrize("end", ["\n", "\r\n"])
def test_a_block_longer_than_a_batch_stays_and_its_lines_are_counted(end):
    text = "nao\n```\n" + "nao\n" * 1500 + "```\n<a\n title='nao'> nao\nnao\n"
    found = run("check", save("a.md", text.replace("\n", end)), code=1)
    assert [line.split()[0] for line in found.splitlines()] == [
        "a.md:1:1:",
        "a.md:1505:15:",
        "a.md:1506:1:",
    ]
