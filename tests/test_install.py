"""The package as users get it: installed in a new environment, and run outside the checkout.

These download the dependencies, so they run only when CI=true. SPELLER_PYTHONS may name other
interpreters to try, separated as in PATH.
"""

import os
import shutil
import subprocess
import sys
from pathlib import Path

import pytest
import toy_language as toy

import speller

ROOT = Path(__file__).resolve().parent.parent
OTHER_PYTHONS = list(filter(None, os.environ.get("SPELLER_PYTHONS", "").split(os.pathsep)))

pytestmark = pytest.mark.skipif(os.environ.get("CI") != "true", reason="slow; set CI=true")


@pytest.fixture(scope="module")
def users_pack(tmp_path_factory):
    folder = tmp_path_factory.mktemp("packs") / "mine"
    return speller.build(toy.WORDS, toy.LINES, folder, language="pt-BR")


@pytest.fixture
def installed(tmp_path, users_pack):
    """Install a requirement, correct text with it, and return what `speller --version` says."""

    def run(*command, text="", **variables):
        environment = {k: v for k, v in os.environ.items() if k != "PYTHONPATH"} | variables
        return subprocess.check_output(
            command, input=text, encoding="utf-8", cwd=tmp_path, env=environment
        )

    def install(python, requirement, **variables):
        scripts = tmp_path / "venv" / ("Scripts" if os.name == "nt" else "bin")
        run(python, "-m", "venv", "venv")
        run(scripts / "pip", "install", "--quiet", "--no-compile", requirement, **variables)
        command = scripts / "speller"
        typed = "Um exelente prodto, nao tem defeito!"
        assert run(command, "correct", text=typed) == "Um excelente produto, não tem defeito!"
        assert run(command, "correct", "-l", "es", text="tambien") == "también"
        assert run(command, "correct", "-l", users_pack, text=toy.TYPED) == toy.MEANT
        assert "ˈka" in run(command, "transcribe", "casa").replace(" ", "")
        return run(command, "--version")

    yield install
    shutil.rmtree(tmp_path / "venv", ignore_errors=True)


def test_from_a_wheel_built_from_the_source_distribution(installed, tmp_path):
    pytest.importorskip("build")
    subprocess.run(["git", "clone", "--quiet", ROOT, tmp_path / "clone"], check=True)
    subprocess.run([sys.executable, "-m", "build"], cwd=tmp_path / "clone", check=True)
    [wheel] = (tmp_path / "clone" / "dist").glob("*.whl")
    assert "compiled kernel" in installed(sys.executable, wheel)


def test_from_git_without_a_compiler(installed):
    assert "plain kernel" in installed(sys.executable, f"git+{ROOT.as_uri()}", CC="false")


@pytest.mark.parametrize("python", OTHER_PYTHONS)
def test_from_git_on_another_python(installed, python):
    assert "compiled kernel" in installed(python, f"git+{ROOT.as_uri()}")
