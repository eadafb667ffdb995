"""A user's file of any kind: its records, and how it is written back once they are checked.

`Document` is the entry point. An output named for another kind of file gets that kind.
"""

import os
import re
import sys
import warnings
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager, suppress
from functools import cached_property
from pathlib import Path
from stat import S_ISREG
from typing import IO, Protocol, TextIO

from speller.errors import InputWarning, OptionError
from speller.extras import require
from speller.files.compression import compression_named
from speller.files.decoding import Encoding
from speller.files.kinds import BINARY, Kind, kind_named, suffix_of
from speller.files.output import atomic_bytes, atomic_output
from speller.files.records import Checked, Edit, Record, splice, text_records
from speller.files.selection import Selection
from speller.files.source import Source

_UNWRITABLE = (".xls", ".xlsb", ".ods", ".doc", ".docx", ".odt", ".pdf", ".zip")
_LINE_BREAK = re.compile(r"[\r\n]\s*")


class _Binary(Protocol):
    def records(self) -> Iterator[Record]: ...

    def save(self, checked: Iterable[Checked], file: IO[bytes]) -> None: ...


class Document:
    """`source`, read as a `kind` of file. `selection` says where its text is."""

    def __init__(self, source: Source, kind: Kind, selection: Selection) -> None:
        self.source, self.kind, self._selection = source, kind, selection

    def records(self, *, at_once: bool = False) -> Iterator[Record]:
        """With `at_once`, no line of a stream waits for those after it."""
        if self.kind in BINARY:
            return self._binary.records()
        if self.kind is Kind.TEXT:
            return text_records(self.source, at_once=at_once and self.source.size() is None)
        # Each reader is imported when it is needed, which keeps a short run short.
        if self.kind is Kind.TABLE:
            from speller.files.tables import table_records

            return table_records(self.source, self._selection)
        from speller.files.json_fields import json_records

        return json_records(self.source, self._selection)

    def is_copied_to(self, path: Path | None) -> bool:
        """Whether its text goes to `path`, or to standard output, with only the words changed."""
        wanted = kind_named(path)
        if self.kind in BINARY or wanted in BINARY:
            return False
        if self.kind is wanted is Kind.JSON:
            return suffix_of(path) == ".json" or suffix_of(self.source.path) != ".json"
        return self.kind is Kind.TEXT or wanted in (None, self.kind)

    def check_output(self, path: Path | None) -> None:
        """Refuse, before the work, a name that would not be true of what is written."""
        wanted, suffix = kind_named(path), suffix_of(path)
        macros = ".xlsm" in (suffix, suffix_of(self.source.path)) and wanted is Kind.WORKBOOK
        if suffix in _UNWRITABLE or (macros and suffix != suffix_of(self.source.path)):
            raise OptionError(
                f"{self.source.name} cannot be written as {suffix}; name an output of its own "
                "kind, or one that ends in .csv, .tsv, .json, .jsonl, .xlsx or .parquet"
            )
        if path and wanted in BINARY and compression_named(path.suffix):
            raise OptionError(f"a {suffix} file is compressed already; leave out {path.suffix}")
        if wanted is Kind.WORKBOOK and wanted is not self.kind:
            require("xlsx", "lxml", "openpyxl")
        elif wanted is Kind.PARQUET:
            require("parquet", "pyarrow")

    def replace(self, checked: Iterable[Checked]) -> None:
        """Write the corrected file over itself, stored as it was."""
        path = Path(self.source.name)
        if self.kind in BINARY:
            with atomic_bytes(path) as file:
                self._binary.save(checked, file)
        else:
            with open_like(path, self.source, in_place=True) as text:
                write_records(text, checked, splice)

    def convert(self, checked: Iterable[Checked], path: Path | None) -> None:
        """Write it corrected where it `is_copied_to` not. Standard output gets a table as CSV."""
        from tempfile import TemporaryDirectory

        from speller.files.grids import read_grid, write_csv, write_grid

        wanted = kind_named(path)
        if path and self.kind in BINARY and (wanted is self.kind or not suffix_of(path)):
            with atomic_bytes(path) as file:
                self._binary.save(checked, file)
            return
        with TemporaryDirectory() as folder:
            draft = Source(Path(folder, f"corrected{suffix_of(self.source.path)}"))
            with atomic_bytes(draft.name) as file:
                if self.kind in BINARY:
                    self._binary.save(checked, file)
                else:
                    file.writelines(splice(*item).encode() for item in checked)
            if path and self.kind is wanted is Kind.JSON:
                with atomic_output(path) as text:
                    text.writelines(_json_lines(draft))
                return
            with warnings.catch_warnings():  # The same guesses have been told of once.
                warnings.simplefilter("ignore")
                grid = read_grid(draft, self.kind, self._selection._replace(into=()))
            if path:
                write_grid(grid, path)
            else:
                _warn_if_redirected(self.source)
                write_csv(grid, sys.stdout)

    @cached_property
    def _binary(self) -> _Binary:
        if self.kind is Kind.WORKBOOK:
            require("xlsx", "lxml")
            from speller.files.xlsx.workbook import Workbook

            return Workbook(self.source, self._selection)
        require("parquet", "pyarrow")
        from speller.files.parquet import ParquetTable

        return ParquetTable(self.source, self._selection)


def write_records(
    file: TextIO, checked: Iterable[Checked], render: Callable[[Record, list[Edit]], str]
) -> bool:
    """Write each record as `render` has it, and say whether there was anything to write."""
    last, last_source = "", None
    for record, edits in checked:
        if text := render(record, edits):
            # One file's last word must not run into the next file's first.
            if record.source is not last_source and last and last[-1] not in "\r\n":
                file.write("\n")
            file.write(text)
            last, last_source = text, record.source
    return bool(last)


@contextmanager
def open_like(
    path: Path | None, model: Source | None, *, in_place: bool = False
) -> Iterator[TextIO]:
    """Standard output, or else `path` in the encoding of `model`, if that is a file on disk."""
    if path is None:
        yield sys.stdout
        return
    encoding, compression = Encoding(), None
    if model and model.size() is not None:
        encoding, compression = model.storage()
    with atomic_output(
        path, encoding=encoding.codec, compression=compression if in_place else None
    ) as file:
        try:
            file.write("\ufeff" if encoding.marked else "")
            yield file
        except UnicodeEncodeError as error:
            raise OptionError(
                f"{path}: {error.object[error.start : error.end]!r} cannot be written in the "
                f"input's encoding, {encoding.codec}; redirect standard output to get UTF-8"
            ) from None


def _json_lines(source: Source) -> Iterator[str]:
    from speller.files.json_values import BLANK, json_pieces

    for piece in json_pieces(source):
        if piece.start is not None:
            yield _LINE_BREAK.sub("", piece.raw.strip(BLANK)) + "\n"


def _warn_if_redirected(source: Source) -> None:
    with suppress(OSError):  # Standard output may have no descriptor.
        if S_ISREG(os.fstat(sys.stdout.fileno()).st_mode):
            doubt = f"{source.name} is written as CSV; use --output to keep its format"
            warnings.warn(doubt, InputWarning, stacklevel=2)
