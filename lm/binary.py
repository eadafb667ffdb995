"""Turn an ARPA file into KenLM's compact trie, which opens at once and is shared between processes.

No wheel holds `build_binary`, so the first call of `compact` fetches KenLM's source distribution
with pip and compiles the tool into the user's cache folder. That needs bash and a C++ compiler.
"""

import hashlib
import os
import shutil
import subprocess
import sys
import tarfile
import tempfile
from pathlib import Path

from speller.errors import SpellerError

_RELEASE = "0.3.0"
_SHA256 = "c4628bb9fb63c8a6f9240035b8b037385cfc404cb72e933cf48878291edac1e8"
# Compressed pointers, and eight bits for each probability and back-off weight.
_LAYOUT = ("-a", "22", "-q", "8", "-b", "8", "trie")


def compact(arpa: Path, binary: Path) -> None:
    """Write the model in `arpa` to `binary`, without the list of words that queries never read."""
    _run(_build_binary(), "-v", "-S", "1G", *_LAYOUT, arpa, binary)


def _build_binary() -> Path:
    if installed := shutil.which("build_binary"):
        return Path(installed)
    cache = Path(os.environ.get("XDG_CACHE_HOME") or Path.home() / ".cache", "gpm-speller")
    tool = cache / f"build_binary-{_RELEASE}"
    if not tool.exists():
        cache.mkdir(parents=True, exist_ok=True)
        with tempfile.TemporaryDirectory(dir=cache) as scratch:
            _compile(Path(scratch)).replace(tool)
    return tool


def _compile(scratch: Path) -> Path:
    pip = (sys.executable, "-m", "pip", "download", "--no-deps", "--no-binary", "kenlm")
    _run(*pip, f"kenlm=={_RELEASE}", folder=scratch)
    archive = scratch / f"kenlm-{_RELEASE}.tar.gz"
    if hashlib.sha256(archive.read_bytes()).hexdigest() != _SHA256:
        raise SpellerError(f"{archive.name} is not the published file. Check pip's index.")
    with tarfile.open(archive) as files:
        files.extractall(scratch, filter="data")
    source = scratch / f"kenlm-{_RELEASE}"
    _run("bash", "compile_query_only.sh", folder=source)
    return source / "bin" / "build_binary"


def _run(*command: str | Path, folder: Path | None = None) -> None:
    done = subprocess.run(command, cwd=folder, capture_output=True, text=True, errors="replace")
    if done.returncode:
        raise SpellerError(f"`{' '.join(map(str, command))}` failed:\n{done.stderr[-2000:]}")
