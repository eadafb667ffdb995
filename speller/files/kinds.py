"""The kinds of file, and how each is known: by its first bytes or by its name."""

from enum import Enum
from pathlib import Path

from speller.files.compression import compression_named
from speller.files.source import Source


class Kind(Enum):
    TEXT = "text"
    TABLE = "table"
    JSON = "json"
    WORKBOOK = "xlsx"
    PARQUET = "parquet"


BINARY = (Kind.WORKBOOK, Kind.PARQUET)

_BY_SUFFIX = {
    ".csv": Kind.TABLE,
    ".tsv": Kind.TABLE,
    ".json": Kind.JSON,
    ".jsonl": Kind.JSON,
    ".ndjson": Kind.JSON,
    ".xlsx": Kind.WORKBOOK,
    ".xlsm": Kind.WORKBOOK,
    ".parquet": Kind.PARQUET,
    ".pq": Kind.PARQUET,
}
_BY_SIGNATURE = {b"PK\x03\x04": Kind.WORKBOOK, b"PAR1\x15": Kind.PARQUET}


def suffix_of(path: Path | None) -> str:
    """The last suffix but for that of a compression, in lower case."""
    if path is None:
        return ""
    return (path.with_suffix("") if compression_named(path.suffix) else path).suffix.lower()


def kind_named(path: Path | None) -> Kind | None:
    """What the name promises, if anything."""
    return _BY_SUFFIX.get(suffix_of(path))


def binary_kind(source: Source) -> Kind | None:
    """The kind of a file on disk that is not text. Such a file cannot be read as a stream."""
    if not source.path or not source.path.is_file():
        return None
    with source.path.open("rb") as file:
        head = file.read(8)
    return next((kind for start, kind in _BY_SIGNATURE.items() if head.startswith(start)), None)
