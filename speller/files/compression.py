"""Tell gzip, bzip2 and xz by their first bytes, and unpack them as a stream."""

import io
import re
from collections.abc import Iterator
from importlib import import_module
from typing import IO, TYPE_CHECKING, Literal, cast

if TYPE_CHECKING:
    from _typeshed import WriteableBuffer

BLOCK_SIZE = 1 << 16

_SIGNATURE = re.compile(rb"(?P<gzip>\x1f\x8b)|(?P<bz2>BZh[1-9]1AY&SY)|(?P<lzma>\xfd7zXZ\0)")
_SUFFIXES = {".gz": "gzip", ".bz2": "bz2", ".xz": "lzma"}


class DamagedArchive(Exception):
    """The compressed stream is cut short or corrupt."""


def compression_of(head: bytes) -> str | None:
    """The standard module that unpacks a file starting with `head`, if it is compressed."""
    found = _SIGNATURE.match(head)
    return found.lastgroup if found else None


def compression_named(suffix: str) -> str | None:
    """The standard module that a file name's `suffix` asks for, if any."""
    return _SUFFIXES.get(suffix.lower())


def open_compressed(file: object, mode: Literal["rb", "wb"], compression: str) -> IO[bytes]:
    """A view of the binary `file` through `compression`. Closing it leaves `file` open."""
    return cast("IO[bytes]", import_module(compression).open(file, mode))


def unpack(chunks: Iterator[bytes], compression: str) -> Iterator[bytes]:
    """The content of the compressed `chunks`, in blocks of bounded size."""
    with open_compressed(io.BufferedReader(_Chunks(chunks)), "rb", compression) as file:
        try:
            while block := file.read(BLOCK_SIZE):
                yield block
        except Exception as error:  # Each of the three modules has error types of its own.
            raise DamagedArchive(str(error)) from error


class _Chunks(io.RawIOBase):
    """A file over chunks, since standard input cannot be wound back once its start is read."""

    def __init__(self, chunks: Iterator[bytes]) -> None:
        self._chunks = chunks
        self._held = b""

    def readable(self) -> bool:
        return True

    def readinto(self, buffer: "WriteableBuffer") -> int:
        view = memoryview(buffer)
        held = self._held or next(self._chunks, b"")
        taken, self._held = held[: len(view)], held[len(view) :]
        view[: len(taken)] = taken
        return len(taken)
