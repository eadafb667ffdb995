"""The compiled kernel and the plain Python that it is compiled from, and the way between them."""

import os
import shutil
import subprocess
import sys
from pathlib import Path

import pytest
from golden import record

import speller
from speller import kernel

PACKAGE = Path(speller.__file__).parent
CODE = """
import speller.kernel
made = speller.Speller()
print(speller.kernel.name(), made.explain(open(0).read()), made.suggest("meza"))
"""
TEXT = "\n".join(" ".join(tokens) for tokens in record.lines("pt-BR")[:60])

pytestmark = pytest.mark.skipif(kernel.name() == "plain", reason="the kernel was not compiled")


def run(folder, text, **variables):
    command = [sys.executable, "-X", "utf8", "-c", CODE]
    environment = os.environ | {"PYTHONPATH": str(folder)} | variables
    return subprocess.run(
        command, input=text, encoding="utf-8", capture_output=True, cwd=folder, env=environment
    )


def expected(spellers, text):
    return f"plain {spellers('pt-BR').explain(text)} {spellers('pt-BR').suggest('meza')}\n"


def test_the_plain_kernel_gives_the_same_scores_and_no_warning_if_it_is_asked_for(spellers):
    done = run(PACKAGE.parent, TEXT, SPELLER_KERNEL="plain")
    assert (done.stdout, done.stderr) == (expected(spellers, TEXT), "")


@pytest.mark.parametrize("fault", ["broken", "stale"])
def test_a_library_that_cannot_be_used_gives_one_warning(spellers, tmp_path, fault):
    copy = shutil.copytree(PACKAGE, tmp_path / "speller", ignore=shutil.ignore_patterns("data"))
    (copy / "data").symlink_to(PACKAGE / "data")
    if fault == "broken":
        for library in (copy / "kernel").glob("compiled.*"):
            library.write_bytes(b"not a library")
    else:
        with (copy / "pack" / "trees.py").open("a") as source:
            source.write("# edited\n")
    done = run(tmp_path, "um prodto")
    assert done.stdout == expected(spellers, "um prodto")
    assert done.stderr.count("without its compiled kernel") == 1
