"""The package as users get it: installed in a new environment, and run outside the checkout.

These download the dependencies, so they run only when CI=true. SPELLER_PYTHONS may name other
interpreters to try, separated as in PATH.
"""

import os
import re
import shutil
import subprocess
import sys
import zipfile
from pathlib import Path

import pytest
import toy_language as toy

import speller

ROOT = Path(__file__).resolve().parent.parent
OTHER_PYTHONS = list(filter(None, os.environ.get("SPELLER_PYTHONS", "").split(os.pathsep)))
# Between them, these call on every dependency.
USERS_OF_LIBRARIES = [
    *(f"cli/test_{name}.py" for name in ("config", "conversions", "help", "packs", "workbooks")),
    "cli/test_process.py::test_correcting_imports_nothing_heavy",
    "evaluation/test_command.py",
    "integrations/test_sklearn.py",
    "service/test_api.py",
]

pytestmark = pytest.mark.skipif(os.environ.get("CI") != "true", reason="slow; set CI=true")


@pytest.fixture(scope="module")
def users_pack(tmp_path_factory):
    folder = tmp_path_factory.mktemp("packs") / "mine"
    return speller.build(toy.WORDS, toy.LINES, folder, language="pt-BR")


@pytest.fixture
def installed(tmp_path, users_pack):
    """Install a requirement, correct text with it, and return what `speller --version` says."""

    scripts = tmp_path / "venv" / ("Scripts" if os.name == "nt" else "bin")

    def run(program, *arguments, text="", **variables):
        """A program of the new environment, unless its whole path is given."""
        environment = {k: v for k, v in os.environ.items() if k != "PYTHONPATH"}
        result = subprocess.run(
            [scripts / program, *arguments],
            input=text,
            capture_output=True,
            encoding="utf-8",
            cwd=tmp_path,
            env=environment | variables,
        )
        print(result.stdout, result.stderr)
        result.check_returncode()
        return result.stdout

    def install(python, *requirements, **variables):
        run(shutil.which(python), "-m", "venv", "venv")
        run(scripts / "pip", "install", "--quiet", "--no-compile", *requirements, **variables)
        command = scripts / "speller"
        typed = "Um exelente prodto, nao tem defeito!"
        assert run(command, "correct", text=typed) == "Um excelente produto, não tem defeito!"
        assert run(command, "correct", "-l", "es", text="tambien") == "también"
        assert run(command, "correct", "-l", users_pack, text=toy.TYPED) == toy.MEANT
        assert "ˈka" in run(command, "transcribe", "casa").replace(" ", "")
        return run(command, "--version")

    install.run = run
    yield install
    shutil.rmtree(tmp_path / "venv", ignore_errors=True)


def contents(wheel):
    """The names of its files, and its licence expression."""
    with zipfile.ZipFile(wheel) as archive:
        [metadata] = (name for name in archive.namelist() if name.endswith("/METADATA"))
        expression = re.search("License-Expression: (.*)", archive.read(metadata).decode())[1]
        return archive.namelist(), expression.strip().split(" AND ")


@pytest.fixture
def clone(tmp_path):
    subprocess.run(["git", "clone", "--quiet", ROOT, tmp_path / "clone"], check=True)
    return tmp_path / "clone"


def test_from_a_wheel_built_from_the_source_distribution(installed, clone):
    pytest.importorskip("build")
    subprocess.run([sys.executable, "-m", "build"], cwd=clone, check=True)
    [wheel] = (clone / "dist").glob("*.whl")
    names, licences = contents(wheel)
    assert wheel.stat().st_size < 95_000_000
    assert [name for name in names if name.endswith((".c", ".cpp"))] == []
    assert "GPL-3.0-only" in licences
    texts = {Path(name).stem for name in names if "/licenses/LICENSES/" in name}
    assert texts == set(licences) - {"MIT"}
    tracked = subprocess.check_output(["git", "ls-files", "speller"], cwd=clone, text=True)
    assert set(tracked.split()) - set(names) == set()
    assert "compiled kernel" in installed(sys.executable, wheel)


def test_without_a_compiler_and_without_the_gpl(installed, clone, tmp_path):
    left_over = clone / "build" / "lib" / "speller" / "data" / "gl"
    left_over.mkdir(parents=True)
    (left_over / "lexicon.marisa").touch()
    (clone / "setup.cfg").write_text("[build]\nbuild_lib = build/lib\n")
    environment = os.environ | {"CC": "false", "SPELLER_EXCLUDE_PACKS": "gl"}
    command = [sys.executable, "-m", "pip", "wheel", "--quiet", "--no-deps", "."]
    subprocess.run(command, cwd=clone, env=environment, check=True)
    [wheel] = clone.glob("*.whl")
    names, licences = contents(wheel)
    assert [name for name in names if "/data/gl/" in name] == []
    assert "GPL-3.0-only" not in licences
    assert "plain kernel" in installed(sys.executable, wheel)
    with pytest.raises(subprocess.CalledProcessError) as refusal:
        installed.run("speller", "correct", "-l", "gl")
    assert "neither a shipped language (es-MX, pt-BR)" in refusal.value.stderr


@pytest.mark.parametrize("python", OTHER_PYTHONS[1:])
def test_from_git_on_another_python(installed, python):
    assert "compiled kernel" in installed(python, f"git+{ROOT.as_uri()}")


@pytest.mark.parametrize("python", OTHER_PYTHONS[:1])
def test_with_the_lowest_declared_versions(installed, clone, python):
    """The first of the other Pythons should be the oldest, which those versions have wheels for."""
    tomllib = pytest.importorskip("tomllib" if sys.version_info >= (3, 11) else "tomli")
    project = tomllib.loads((ROOT / "pyproject.toml").read_text("utf-8"))["project"]
    extras = (project["optional-dependencies"][name] for name in ("parquet", "serve", "xlsx"))
    declared = [*project["dependencies"], *(each for extra in extras for each in extra)]
    lowest = [re.sub(">=", "==", requirement, count=1) for requirement in declared]
    found = installed(python, "--editable", clone, *lowest, "hypothesis", "pytest", "xlsxwriter")
    assert "compiled kernel" in found
    installed.run("pytest", "--quiet", *(clone / "tests" / name for name in USERS_OF_LIBRARIES))
