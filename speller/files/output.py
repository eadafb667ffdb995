"""Write a file all at once or not at all.

The content goes to a temporary file beside the target, and takes the target's name only when it
is complete and on disk. So an error, an interrupt or a full disk leaves an earlier file as it was.
"""

import errno
import io
import os
import shutil
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager, suppress
from pathlib import Path
from typing import IO, TextIO

from speller.files.compression import compression_named, open_compressed
from speller.files.source import StrPath


@contextmanager
def atomic_output(
    path: StrPath, *, encoding: str = "utf-8", compression: str | None = None
) -> Iterator[TextIO]:
    """A text file that replaces `path` when the block ends without an error.

    Line ends are written as given. A name that ends in .gz, .bz2 or .xz is compressed.
    """
    compression = compression or compression_named(Path(path).suffix)
    with ExitStack() as stack:
        file = stack.enter_context(atomic_bytes(path))
        if compression:
            file = stack.enter_context(open_compressed(file, "wb", compression))
        yield stack.enter_context(io.TextIOWrapper(file, encoding=encoding, newline=""))


@contextmanager
def atomic_bytes(path: StrPath) -> Iterator[IO[bytes]]:
    """A binary file that replaces `path` when the block ends without an error.

    An earlier file's permissions carry over, and a symbolic link keeps pointing at the new file.
    """
    if Path(path).exists() and not Path(path).is_file():
        # A device or a named pipe must be written to, not replaced.
        with Path(path).open("wb") as stream:
            yield stream
        return
    target = Path(os.path.realpath(path))
    draft = target.with_name(f".{target.name[:40]}.{os.urandom(6).hex()}.tmp")
    try:
        # The descriptor outlives the file object, which the caller's wrappers may close.
        with draft.open("xb", buffering=0) as raw:
            _inherit_access(target, draft)
            with open(raw.fileno(), "wb", closefd=False) as file:
                yield file
            os.fsync(raw.fileno())
        draft.replace(target)
    except OSError as error:
        if error.errno and error.filename in (None, os.fspath(draft)):
            error.filename = os.fspath(path)
        raise
    finally:
        with suppress(OSError):
            draft.unlink()


def _inherit_access(target: Path, draft: Path) -> None:
    if not target.exists():
        return
    if not os.access(target, os.W_OK):
        raise PermissionError(errno.EACCES, os.strerror(errno.EACCES))
    if hasattr(os, "chown"):
        with suppress(OSError):  # Only a privileged user may give a file away.
            os.chown(draft, target.stat().st_uid, target.stat().st_gid)
    shutil.copymode(target, draft)
