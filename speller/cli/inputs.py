"""The files that a command is given, as one stream of records."""

import os
import sys
from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from contextlib import closing, contextmanager, suppress
from dataclasses import dataclass
from functools import partial
from pathlib import Path
from typing import Annotated

from typer import Argument, Option

from speller.cli.options import Jobs, SpellerOptions
from speller.cli.progress import with_progress
from speller.errors import InputError, OptionError
from speller.files.documents import Document
from speller.files.kinds import Kind, binary_kind, kind_named
from speller.files.records import Checked, Checker, Record, check_records
from speller.files.selection import Selection
from speller.files.source import STANDARD_STREAM, Source


@dataclass(frozen=True)
class Texts:
    """What the command line says about the files to read."""

    files: Annotated[
        list[str] | None,
        Argument(metavar="FILE", help="Files to read. None, or -, is standard input."),
    ] = None
    column: Annotated[
        list[str] | None,
        Option(
            "--column",
            "-c",
            metavar="NAME",
            help="Read CSV, TSV, .xlsx or Parquet, and take this column: a name, or a position "
            "from 1.",
        ),
    ] = None
    field: Annotated[
        list[str] | None,
        Option("--field", "-f", metavar="NAME", help="Read JSON, and take this field."),
    ] = None
    sheet: Annotated[
        list[str] | None,
        Option(metavar="NAME", help="A workbook's sheet.  [default: the first with the column]"),
    ] = None
    header: Annotated[
        bool | None,
        Option(
            "--header/--no-header",
            show_default=False,
            help="Whether a table that is read by position has a header.",
        ),
    ] = None

    def documents(self, encoding: str | None, into: Sequence[str] = ()) -> list[Document]:
        """The files, once the faults that show without reading them are ruled out."""
        if self.column and self.field:
            raise OptionError("give --column for a table or --field for JSON, not both")
        names = self.column or self.field or []
        if into and (len(into) != len(names) or len(set(into)) < len(into) or not all(into)):
            raise OptionError("give one --into, with a name of its own, for each column or field")
        selection = Selection(names, into, self.header, self.sheet or ())
        sources = [Source(name, encoding=encoding) for name in self.files or [STANDARD_STREAM]]
        return [Document(source, self._kind_of(source), selection) for source in sources]

    def _kind_of(self, source: Source) -> Kind:
        if source.path:
            _check_path(source.path)
        binary, named = binary_kind(source), kind_named(source.path)
        if self.sheet and binary is not Kind.WORKBOOK:
            raise OptionError(f"--sheet is for a workbook, and {source.name} is not one")
        if self.column or self.field:
            if named is Kind.JSON:
                return binary or named
            return binary or (Kind.TABLE if self.column else Kind.JSON)
        # Corrected as plain text, these would have their headers, keys and other columns changed.
        if named:
            option = "--field" if named is Kind.JSON else "--column"
            or_else = ", or send it to standard input to have all of it read as plain text"
            raise OptionError(
                f"say which part of {source.name} holds the text with {option} NAME"
                f"{'' if binary else or_else}"
            )
        return Kind.TEXT


def _check_path(path: Path) -> None:
    if path.is_dir():
        raise InputError(f"{path} is a folder; name the files in it, such as {path / '*.txt'}")
    status = path.stat()
    with suppress(OSError, AttributeError):  # Standard output may have no descriptor.
        if path.is_file() and os.path.samestat(status, os.fstat(sys.stdout.fileno())):
            raise OptionError(f"{path} is both the input and the output; use --in-place")


def records_of(documents: Iterable[Document], *, at_once: bool = False) -> Iterator[Record]:
    return (record for document in documents for record in document.records(at_once=at_once))


@dataclass(frozen=True)
class Inputs(Texts):
    """The files to read, and how they are checked."""

    jobs: Jobs = 1
    line_buffered: Annotated[
        bool, Option("--line-buffered", help="Answer each line at once, as on a terminal.")
    ] = False

    @contextmanager
    def checked(
        self, documents: Sequence[Document], options: SpellerOptions, *, to_stdout: bool
    ) -> Iterator[Iterator[Checked]]:
        """The records of all `documents` with their edits. One set of workers serves them all."""
        from speller.cli.notice import tell_of_foreign

        speller, sources = options.load(), [document.source for document in documents]
        foreign: Counter[str] = Counter()
        typed = any(not source.path for source in sources) and sys.stdin and sys.stdin.isatty()
        check_many: Checker = partial(speller.check_many, n_jobs=self.jobs, foreign_lines=foreign)
        if at_once := bool(self.line_buffered or typed):
            check_many = partial(speller.check_many, batch_size=1, foreign_lines=foreign)
        checked = check_records(records_of(documents, at_once=at_once), check_many)
        if at_once:
            checked = _flushing(checked)
        # A bar would be torn by text that goes to the same terminal.
        visible = not typed and sys.stderr.isatty() and not (to_stdout and sys.stdout.isatty())
        with closing(with_progress(checked, sources, visible=visible)) as stream:
            yield stream
        tell_of_foreign(foreign)


def _flushing(checked: Iterable[Checked]) -> Iterator[Checked]:
    for item in checked:
        yield item
        sys.stdout.flush()


def words_or_lines(arguments: list[str] | None, encoding: str | None) -> Iterable[str]:
    """The arguments or, if there are none, the filled lines of standard input."""
    lines = (line.strip() for line in Source(STANDARD_STREAM, encoding=encoding).lines())
    return arguments or filter(None, lines)
