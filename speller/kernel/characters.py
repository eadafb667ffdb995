"""Between strings and raw bytes. `characters.h` holds the C, which makes no objects on the way."""

import zlib
from collections.abc import Sequence


def crc32(text: str) -> int:
    """Of the text in UTF-8."""
    return zlib.crc32(text.encode())


def latin1(codes: Sequence[int], start: int, end: int) -> str:
    return bytes(codes[start:end]).decode("latin-1")
