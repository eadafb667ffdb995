"""Read a file or standard input as a stream of text: in blocks, lines or passages.

`Source` opens, unpacks and decodes, and words the errors. The functions below are short cuts.
"""

import io
import os
import re
import sys
import warnings
from collections.abc import Iterable, Iterator
from contextlib import nullcontext
from itertools import chain
from pathlib import Path
from typing import cast

from speller.errors import InputError, InputWarning
from speller.files.compression import BLOCK_SIZE, DamagedArchive, compression_of, unpack
from speller.files.decoding import Decoder, Encoding, Undecodable
from speller.text.passages import stream_passages

StrPath = str | os.PathLike[str]

STANDARD_STREAM = "-"
MAX_RECORD_LENGTH = 10_000_000
"""The most characters in a table's row, a JSON record, a list's line or a word of plain text."""

_LINE = re.compile(r"[^\r\n]*(?:\r\n?|\n)|[^\r\n]+")
_SPACE = re.compile(r"\s")
_SIGNATURE_LENGTH = 10


class Source:
    """A user's file, or standard input for "-". It is opened when its text is first asked for."""

    def __init__(self, path: StrPath, *, encoding: str | None = None) -> None:
        self.path = None if os.fspath(path) == STANDARD_STREAM else Path(path)
        self.name = os.fspath(path) if self.path else "<stdin>"
        self.bytes_read = 0
        self._compression: str | None = None
        self._codec = encoding
        self._decoder: Decoder | None = None

    def error(self, line: int, reason: str) -> InputError:
        """The error to raise for a fault on `line`."""
        return InputError(f"{self.name}, line {line}: {reason}")

    def warn(self, line: int, doubt: str) -> None:
        """Tell the user of a guess about `line`."""
        warnings.warn(f"{self.name}, line {line}: {doubt}", InputWarning, stacklevel=2)

    def size(self) -> int | None:
        """The bytes on disk, or None for a stream, which can be read only once."""
        return self.path.stat().st_size if self.path and self.path.is_file() else None

    def storage(self) -> tuple[Encoding, str | None]:
        """The encoding and the compression of a file on disk, read anew just far enough to tell."""
        probe = Source(self.name, encoding=self._codec)
        for _ in probe.blocks():
            if probe._decoder and probe._decoder.encoding:
                break
        return (probe._decoder and probe._decoder.encoding) or Encoding(), probe._compression

    def blocks(self) -> Iterator[str]:
        """The text in pieces of bounded size, each as soon as it arrives. Line ends are kept."""
        line, last = 1, ""
        try:
            head, chunks = _peek(self._chunks())
            self._compression = compression_of(head)
            if self._compression:
                head, chunks = _peek(unpack(chunks, self._compression))
            self._decoder = Decoder(head, self._codec)
            for chunk in chain(chunks, [b""]):
                if text := self._decoder.decode(chunk, final=not chunk):
                    line += count_line_ends(text) - (last == "\r" and text[0] == "\n")
                    last = text[-1]
                    yield text
        except Undecodable as fault:
            raise self.error(line + count_line_ends(fault.before), str(fault)) from None
        except DamagedArchive as fault:
            raise InputError(
                f"{self.name}: the compressed file is damaged or cut short ({fault})"
            ) from None

    def running_blocks(self) -> Iterator[str]:
        """The `blocks` of running text. It is cut only at white space, so a word has a limit."""
        run = 0
        for block in self.blocks():
            first = _SPACE.search(block)
            run += first.start() if first else len(block)
            if run > MAX_RECORD_LENGTH:
                raise InputError(
                    f"{self.name}: more than the limit of {MAX_RECORD_LENGTH:,} characters go by "
                    "with no white space; is this running text?"
                )
            if last := first and _SPACE.search(block[::-1]):
                run = last.start()
            yield block

    def lines(self, blocks: Iterable[str] | None = None) -> Iterator[str]:
        """The lines with their ends (LF, CRLF or CR), from `blocks` if those are taken already."""
        number, held = 1, ""
        for block in self.blocks() if blocks is None else blocks:
            if held.endswith("\r"):
                lines = _LINE.findall(held + block)
            else:
                lines = _LINE.findall(block)
                lines[0] = held + lines[0]
            self.check_length(number, len(lines[0]))
            # A CR at the end of a block may be half of a CRLF.
            held = "" if block.endswith("\n") else lines.pop()
            number += len(lines)
            yield from lines
        if held:
            yield held

    def check_length(self, line: int, length: int) -> None:
        """Refuse the record that starts on `line` if its `length` is past the limit."""
        if length > MAX_RECORD_LENGTH:
            raise self.error(
                line,
                f"the record is longer than the limit of {MAX_RECORD_LENGTH:,} characters; "
                "look for a missing line break or an unclosed quote",
            )

    def _chunks(self) -> Iterator[bytes]:
        try:
            if not self.path and sys.stdin is None:
                raise InputError("standard input is closed; name a file")
            with self.path.open("rb") if self.path else nullcontext(sys.stdin.buffer) as file:
                # `read1` returns what has arrived, so a line typed at a terminal is not held up.
                while chunk := cast("io.BufferedReader", file).read1(BLOCK_SIZE):
                    self.bytes_read += len(chunk)
                    yield chunk
        except OSError as error:
            raise InputError(f"cannot read {self.name}: {error.strerror or error}") from None


def count_line_ends(text: str) -> int:
    """How many lines end in `text`. CRLF counts once."""
    return text.count("\n") + text.count("\r") - text.count("\r\n")


def _peek(chunks: Iterator[bytes]) -> tuple[bytes, Iterator[bytes]]:
    """Enough of the start to hold any signature, and all the chunks again."""
    head = b""
    for chunk in chunks:
        head += chunk
        if len(head) >= _SIGNATURE_LENGTH or head.endswith(b"\n"):
            break
    return head, chain([head] if head else [], chunks)


def read_lines(path: StrPath, *, encoding: str | None = None) -> Iterator[str]:
    """The lines of a file without their ends, lazily. Blank lines count too."""
    return (line.rstrip("\r\n") for line in Source(path, encoding=encoding).lines())


def read_passages(path: StrPath, *, encoding: str | None = None) -> Iterator[str]:
    """Running text as passages that join to the whole, in flat memory however long its lines."""
    return stream_passages(Source(path, encoding=encoding).running_blocks())


def read_text(path: StrPath, *, encoding: str | None = None) -> str:
    """The whole text of a file, with its line ends as they are."""
    return "".join(Source(path, encoding=encoding).blocks())
