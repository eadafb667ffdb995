from pathlib import Path

import pytest
from command_line import run, save

pytestmark = pytest.mark.usefixtures("in_empty_folder")

TYPED = "vc nao viu o prodto"
OPTIONS = 'slang = false\nkeep = "words.txt"\nmin-confidence = 0.2\n'


def test_the_nearest_project_file_with_a_table_is_read(monkeypatch):
    save("pyproject.toml", f"[project]\nname = 'x'\n[tool.speller]\n{OPTIONS}")
    save("words.txt", "prodto")
    Path("inner").mkdir()
    monkeypatch.chdir("inner")
    save("pyproject.toml", "another tool's, and not even [valid")
    assert run("correct", stdin=TYPED) == "vc não viu o prodto"
    assert run("check", stdin=TYPED, code=1) == "<stdin>:1:4: nao -> não (diac)\n"
    assert run("correct", "--slang", stdin=TYPED) == "você não viu o prodto"
    assert run("correct", "--no-config", stdin=TYPED) == "você não viu o produto"


@pytest.mark.parametrize("table", ["", "[speller]\n", "[tool.speller]\n"])
@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16"])
def test_a_named_file_takes_the_place_of_the_projects(table, encoding):
    save("pyproject.toml", "[tool.speller]\nlanguage = 'gl'\n")
    Path("mine").mkdir()
    save("mine/words.txt", "prodto")
    save("mine/a.toml", f"{table}{OPTIONS}column = 2\nlimit = 1\n".encode(encoding))
    assert run("correct", "--config", "mine/a.toml", stdin=f"1;{TYPED}") == "1;vc não viu o prodto"
    assert run("suggest", "exelente", "--config", "mine/a.toml").count("\n") == 1


@pytest.mark.parametrize(
    "line, message",
    [
        ("langauge = 'gl'", "'langauge' cannot be set here; these can: add,"),
        ("in-place = true", "'in-place' cannot be set here"),
        ("keep = ['Nubank']", "there is no file 'Nubank'"),
        ("method = ['gpm']", "method cannot be ['gpm']"),
        ("slang = ", "not valid TOML"),
    ],
)
def test_a_bad_setting_names_its_file(line, message):
    save("pyproject.toml", f"[tool.speller]\n{line}\n")
    error = run("correct", stdin=TYPED, code=2)
    assert "pyproject.toml" in error
    assert message in error
