"""Turn bytes into text, block by block, in the encoding that the bytes themselves show.

A byte-order mark settles it. Failing that, a zero in every other byte means UTF-16, and the first
bytes beyond ASCII tell UTF-8 from Windows-1252. `Decoder` refuses what fits none of these.
"""

import codecs
import re
from typing import NamedTuple

from speller.errors import OptionError


class Encoding(NamedTuple):
    """A codec, and whether the file starts with a byte-order mark."""

    codec: str = "utf-8"
    marked: bool = False


class Undecodable(Exception):
    """Why decoding stopped. `before` is the part of the block that precedes the fault."""

    def __init__(self, reason: str, before: str = "") -> None:
        super().__init__(reason)
        self.before = before


# UTF-32 comes first, because its little-endian mark starts with that of UTF-16.
_MARKS = {
    "\ufeff".encode(codec): codec
    for codec in ("utf-32-le", "utf-32-be", "utf-8", "utf-16-le", "utf-16-be")
}
# These codecs write a mark of their own, which `Encoding.marked` decides here.
_UNMARKED = {"utf-8-sig": "utf-8", "utf-16": "utf-16-le", "utf-32": "utf-32-le"}
_DOCUMENTS = {
    b"PK\x03\x04": "a zip archive or an Office document",
    b"\xd0\xcf\x11\xe0": "an Office document, either old (.xls, .doc) or with a password",
    b"%PDF-": "a PDF document",
    b"{\\rtf": "an RTF document",
    b"PAR1\x15": "a Parquet file",
}
_CONTROL = re.compile(rb"[\x00-\x08\x0e-\x19\x1c-\x1f]")
# Common accented letters, curly quotes and emoji in UTF-8: nonsense if read as Windows-1252.
_SURELY_UTF8 = re.compile(rb"\xc3[\xa1-\xa3\xa7\xa9\xaa\xad\xb1\xb3-\xb5\xba]|\xe2\x80|\xf0\x9f")
# DOS and Mac code pages put accented letters where Windows-1252 has signs that never follow a
# letter. Other scripts show as whole words of different accented letters or pairs of bytes.
_OTHER_CODE_PAGE = re.compile(
    rb"[a-z][\x82\x83\x86-\x8c\x8e\x98\x9b\xa2\xc6]|(?:([\xc0-\xff])(?!\1)){5}"
    rb"|(?:([\xa1-\xfe][\x40-\x7e\xa1-\xfe])(?!\2)){5}"
    rb"|[a-z]\xa8[\xa1-\xba]"  # an accented vowel in GBK
)
_SAVE_IT = "save it as plain text or CSV (a table may also be an .xlsx or Parquet file on disk)"
_NAME_IT = "save it as UTF-8, or name its encoding with --encoding"


class Decoder:
    """Decodes one file. `head` is its first block, and `codec` is the user's word on the matter.

    `encoding` is None for as long as nothing but ASCII has been seen.
    """

    def __init__(self, head: bytes, codec: str | None = None) -> None:
        self.encoding = _declared(head, codec and _known_codec(codec))
        self._guessed = self.encoding is None
        self._decoder = codecs.getincrementaldecoder((self.encoding or Encoding()).codec)()
        self._at_start = True
        self._last_byte = b""

    def decode(self, block: bytes, *, final: bool = False) -> str:
        """The text of the next `block`. An incomplete character waits for the one after."""
        try:
            text = self._decode(block, final)
        except UnicodeDecodeError as error:
            raise Undecodable(
                f"byte 0x{error.object[error.start]:02X} is not valid "
                f"{(self.encoding or Encoding()).codec}, so the file is cut short, mixes "
                f"encodings or is in another one; {_NAME_IT}",
                error.object[: error.start].decode((self.encoding or Encoding()).codec, "replace"),
            ) from None
        if "\0" in text:
            raise Undecodable(
                "a zero byte, so this is binary data or damaged text; if it is text, "
                "remove such bytes with tr -d '\\0'",
                text[: text.index("\0")],
            )
        if self._at_start and text:
            text, self._at_start = text.lstrip("\ufeff"), False
        return text

    def _decode(self, block: bytes, final: bool) -> str:
        if self.encoding is None:
            pending = self._decoder.getstate()[0]
            try:
                text = self._decoder.decode(block, final)
            except UnicodeDecodeError as error:
                block = pending + block
                self._turn_to_windows_1252(block, error)
            else:
                self.encoding = None if text.isascii() else Encoding()
                return text
        if self._guessed and self.encoding != Encoding():
            block_with_seam, self._last_byte = self._last_byte + block, block[-1:]
            if found := _SURELY_UTF8.search(block_with_seam):
                raise Undecodable(
                    f"the file mixes Windows-1252 with UTF-8; {_NAME_IT}",
                    block[: found.start()].decode("latin-1"),
                )
        return self._decoder.decode(block, final)

    def _turn_to_windows_1252(self, block: bytes, not_utf8: UnicodeDecodeError) -> None:
        if _SURELY_UTF8.search(block, 0, not_utf8.start):
            raise not_utf8
        if found := _OTHER_CODE_PAGE.search(block):
            raise Undecodable(
                f"the text is neither UTF-8 nor Windows-1252; {_NAME_IT} (cp850 and mac-roman "
                "are those of old spreadsheets)",
                block[: found.start()].decode("latin-1"),
            )
        self.encoding = Encoding("cp1252")
        self._decoder = codecs.getincrementaldecoder("cp1252")()


def _known_codec(name: str) -> str:
    try:
        "a".encode(name)
    except (LookupError, UnicodeError):
        raise OptionError(
            f"unknown encoding {name!r}; try utf-8, utf-16, cp1252, latin-1, cp850 or mac-roman"
        ) from None
    codec = codecs.lookup(name).name
    return _UNMARKED.get(codec, codec)


def _declared(head: bytes, codec: str | None) -> Encoding | None:
    """The encoding that the start of the file, or else the user, gives."""
    for signature, kind in _DOCUMENTS.items():
        if head.startswith(signature):
            raise Undecodable(f"this is {kind}, not text; {_SAVE_IT}")
    for mark, marked_codec in _MARKS.items():
        if head.startswith(mark):
            return Encoding(marked_codec, marked=True)
    if codec:
        return Encoding(codec)
    sample = head[:4096]
    for wide_codec, high, low in (("utf-16-le", 1, 0), ("utf-16-be", 0, 1)):
        zeros = sample[high::2].count(0)
        if 4 * zeros > len(sample) and 10 * len(_CONTROL.findall(sample[low::2])) < zeros:
            return Encoding(wide_codec)
    controls = len(_CONTROL.findall(sample))
    if controls > 4 and 20 * controls > len(sample):
        raise Undecodable("this is binary data, not text; save it as plain text or CSV")
    return None
