"""Open a pack's files for marisa-trie and KenLM, wherever the pack is.

On Windows both libraries open files through the ANSI calls, and hand them a path in UTF-8. So
neither finds a file under a folder such as C:\\Users\\João.
"""

import mmap
import os
import shutil
import sys
import time
import weakref
from contextlib import suppress
from pathlib import Path

import marisa_trie

from speller.errors import PackError

ASCII_ONLY = sys.platform == "win32"

_PREFIX = "speller-link-"
_STALE_SECONDS = 3600


class _MappedTrie(marisa_trie.Trie):  # type: ignore[misc]
    """marisa reads from the buffer that it is given, but does not keep it alive."""

    buffer: mmap.mmap


def mapped(path: Path) -> mmap.mmap:
    with path.open("rb") as file:
        return mmap.mmap(file.fileno(), 0, access=mmap.ACCESS_READ)


def open_trie(path: Path) -> marisa_trie.Trie:
    trie = _MappedTrie()
    trie.buffer = mapped(path)
    return trie.map(trie.buffer)


def save_trie(trie: marisa_trie.Trie, path: Path) -> None:
    path.write_bytes(trie.tobytes())


def openable(path: Path, user: object) -> Path:
    """A path by which KenLM can open the file, for as long as `user` lives.

    It is the file's own, its short form, or else a link or a copy in a folder with a plain name.
    """
    path = path.absolute()
    if not ASCII_ONLY or str(path).isascii() or not path.is_file():
        return path
    if (short := _short_form(path)).isascii():
        return Path(short)
    import tempfile

    for parent in tempfile.gettempdir(), os.environ.get("PUBLIC"), os.environ.get("PROGRAMDATA"):
        if parent and parent.isascii():
            with suppress(OSError):
                _sweep(Path(parent))
                folder = tempfile.mkdtemp(prefix=_PREFIX, dir=parent)
                weakref.finalize(user, shutil.rmtree, folder, ignore_errors=True)
                return _link_or_copy(path, Path(folder, "model"))
    raise PackError(
        f"KenLM cannot open {path}, which is not all ASCII; set TMP to a folder whose path is"
    )


def _short_form(path: Path) -> str:
    """The 8.3 form, such as C:\\Users\\JOO~1, on a volume that keeps them."""
    if sys.platform == "win32":
        import ctypes

        buffer = ctypes.create_unicode_buffer(32_768)
        if ctypes.windll.kernel32.GetShortPathNameW(str(path), buffer, len(buffer)):
            return buffer.value
    return str(path)


def _link_or_copy(path: Path, target: Path) -> Path:
    try:
        os.link(path, target)
    except OSError:
        shutil.copyfile(path, target)
    return target


def _sweep(parent: Path) -> None:
    """Windows deletes no file that is open, so a process cannot always remove its own link."""
    for folder in parent.glob(f"{_PREFIX}*"):
        with suppress(OSError):
            if folder.stat().st_mtime < time.time() - _STALE_SECONDS:
                shutil.rmtree(folder)
