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
from speller.files.compression import compression_named
from speller.files.jsonlines import json_records
from speller.files.records import Checked, Checker, Record, check_records, text_records
from speller.files.source import STANDARD_STREAM, Source
from speller.files.tables import table_records

# Corrected as plain text, these would have their headers, keys and other columns changed.
_NEEDS_OPTION = {
    ".csv": "--column",
    ".tsv": "--column",
    ".jsonl": "--field",
    ".ndjson": "--field",
    ".json": "--field",
}


@dataclass(frozen=True)
class Texts:
    """What the command line says about the files to read."""

    files: Annotated[
        list[str] | None,
        Argument(metavar="FILE", help="Files to read. None, or -, is standard input."),
    ] = None
    column: Annotated[
        list[str] | None,
        Option("--column", "-c", metavar="NAME", help="Read CSV or TSV, and take this column."),
    ] = None
    field: Annotated[
        list[str] | None,
        Option("--field", "-f", metavar="NAME", help="Read JSON Lines, and take this field."),
    ] = None

    def sources(self, encoding: str | None) -> list[Source]:
        """The files, once the faults that show without reading them are ruled out."""
        if self.column and self.field:
            raise OptionError("give --column for a table or --field for JSON Lines, not both")
        sources = [Source(name, encoding=encoding) for name in self.files or [STANDARD_STREAM]]
        for source in sources:
            if source.path:
                self._check_path(source.path)
        return sources

    def records(self, sources: Iterable[Source], *, at_once: bool = False) -> Iterator[Record]:
        for source in sources:
            if self.column:
                yield from table_records(source, self.column)
            elif self.field:
                yield from json_records(source, self.field)
            else:
                yield from text_records(source, at_once=at_once and source.size() is None)

    def _check_path(self, path: Path) -> None:
        if path.is_dir():
            raise InputError(f"{path} is a folder; name the files in it, such as {path / '*.txt'}")
        status = path.stat()
        with suppress(OSError, AttributeError):  # Standard output may have no descriptor.
            if path.is_file() and os.path.samestat(status, os.fstat(sys.stdout.fileno())):
                raise OptionError(f"{path} is both the input and the output; use --in-place")
        suffix = (path.with_suffix("") if compression_named(path.suffix) else path).suffix.lower()
        if suffix in _NEEDS_OPTION and not (self.column or self.field):
            raise OptionError(
                f"say which part of {path} holds the text with {_NEEDS_OPTION[suffix]} NAME, "
                "or send it to standard input to have all of it read as plain text"
            )


@dataclass(frozen=True)
class Inputs(Texts):
    """The files to read, and how they are checked."""

    jobs: Jobs = 1
    line_buffered: Annotated[
        bool, Option("--line-buffered", help="Answer each line at once, as on a terminal.")
    ] = False

    @contextmanager
    def checked(
        self, sources: Sequence[Source], options: SpellerOptions, *, to_stdout: bool
    ) -> Iterator[Iterator[Checked]]:
        """The records of all `sources` with their edits. One set of workers serves them all."""
        from speller.cli.notice import tell_of_foreign

        speller = options.load()
        foreign: Counter[str] = Counter()
        typed = any(not source.path for source in sources) and sys.stdin and sys.stdin.isatty()
        check_many: Checker = partial(speller.check_many, n_jobs=self.jobs, foreign_lines=foreign)
        if at_once := bool(self.line_buffered or typed):
            check_many = partial(speller.check_many, batch_size=1, foreign_lines=foreign)
        checked = check_records(self.records(sources, at_once=at_once), check_many)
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
