"""`speller correct` and `speller check`: whole files in, corrected text or findings out."""

import os
import sys
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import contextmanager
from enum import Enum
from functools import partial
from itertools import groupby
from pathlib import Path
from typing import Annotated, TextIO

import typer

from speller.cli.inputs import Inputs
from speller.cli.options import SpellerOptions, with_groups
from speller.errors import OptionError
from speller.files import atomic_output
from speller.files.decoding import Encoding
from speller.files.records import Checked, Edit, Record, splice
from speller.files.reports import as_diff, as_json_lines, as_list
from speller.files.source import STANDARD_STREAM, Source

EXIT_ERRORS_FOUND = 1


class Format(str, Enum):
    TEXT = "text"
    JSONL = "jsonl"
    DIFF = "diff"


class Colour(str, Enum):
    AUTO = "auto"
    ALWAYS = "always"
    NEVER = "never"


@with_groups
def correct(
    *,
    inputs: Inputs,
    format: Annotated[
        Format, typer.Option(help="The corrected input, the corrections, or the changed lines.")
    ] = Format.TEXT,
    output: Annotated[
        Path | None,
        typer.Option("--output", "-o", metavar="FILE", help="Write here once all is done."),
    ] = None,
    in_place: Annotated[
        bool, typer.Option("--in-place", "-i", help="Replace each file with its correction.")
    ] = False,
    color: Annotated[Colour, typer.Option(help="When to colour the diff.")] = Colour.AUTO,
    options: SpellerOptions,
) -> None:
    """Correct text, a column of a table or a field of JSON Lines.

    Everything but the corrected words comes out as it went in. Standard output is UTF-8, while
    --output and --in-place keep the file's encoding.

    Examples:
        echo "Um exelente prodto" | speller correct
        speller correct reviews.csv --column text --output corrected.csv
        speller correct tweets.jsonl.gz --field text --format diff --jobs 4
    """
    sources = inputs.sources(options.encoding)
    output = None if str(output) == STANDARD_STREAM else output
    _check_destination(sources, format, output, in_place)
    with inputs.checked(sources, options, to_stdout=not (output or in_place)) as checked:
        if in_place:
            for source, records in groupby(checked, key=lambda item: item[0].source):
                with _open_like(Path(source.name), source, in_place=True) as file:
                    _write(file, records, splice)
            return
        model = sources[0] if format is Format.TEXT and len(sources) == 1 else None
        with _open_like(output, model) as file:
            if format is Format.TEXT:
                _write(file, checked, splice)
            elif format is Format.JSONL:
                _write(file, checked, as_json_lines)
            else:
                wanted = file.isatty() and not os.environ.get("NO_COLOR")
                colour = color is Colour.ALWAYS or (color is Colour.AUTO and wanted)
                _write(file, checked, partial(as_diff, colour=colour))


@with_groups
def check(*, inputs: Inputs, options: SpellerOptions) -> None:
    """List the errors as file:line:column, and exit with 1 if there are any.

    Examples:
        speller check notes.txt --keep brands.txt
        speller check reviews.csv --column text
    """
    with inputs.checked(inputs.sources(options.encoding), options, to_stdout=True) as checked:
        found = _write(sys.stdout, checked, as_list)
    if found:
        raise typer.Exit(EXIT_ERRORS_FOUND)


def _check_destination(
    sources: Sequence[Source], format: Format, output: Path | None, in_place: bool
) -> None:
    if in_place:
        if output or format is not Format.TEXT:
            raise OptionError("--in-place rewrites the files; leave out --output and --format")
        for source in sources:
            if source.size() is None:
                raise OptionError(f"--in-place needs files on disk, and {source.name} is not one")
    elif output and output.is_file() and (format is not Format.TEXT or len(sources) > 1):
        for source in sources:
            if source.path and output.samefile(source.path):
                raise OptionError(f"--output would overwrite the input {output}; name another file")


def _write(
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
def _open_like(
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
