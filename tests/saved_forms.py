"""The ways in which one and the same text gets saved, for tests that must read them all alike."""

import bz2
import gzip
import lzma

SAVED_FORMS = {
    "utf-8": lambda text: text.encode(),
    "utf-8 marked": lambda text: text.encode("utf-8-sig"),
    "utf-16-le marked": lambda text: f"\ufeff{text}".encode("utf-16-le"),
    "utf-16-be marked": lambda text: f"\ufeff{text}".encode("utf-16-be"),
    "utf-16-le": lambda text: text.encode("utf-16-le"),
    "utf-16-be": lambda text: text.encode("utf-16-be"),
    "utf-32-le marked": lambda text: f"\ufeff{text}".encode("utf-32-le"),
    "cp1252": lambda text: text.encode("cp1252"),
}
COMPRESSED_FORMS = {
    "gzip": lambda text: gzip.compress(text.encode()),
    "gzip of utf-16": lambda text: gzip.compress(text.encode("utf-16")),
    "bzip2": lambda text: bz2.compress(text.encode()),
    "xz": lambda text: lzma.compress(text.encode()),
}
ALL_FORMS = SAVED_FORMS | COMPRESSED_FORMS
