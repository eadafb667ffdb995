"""`speller correct` and `speller check`: whole files in, corrected text or findings out."""

import os
import sys
from collections.abc import Sequence
from enum import Enum
from functools import partial
from itertools import groupby
from pathlib import Path
from typing import Annotated

import typer

from speller.cli.inputs import Inputs
from speller.cli.options import SpellerOptions, with_groups
from speller.errors import OptionError
from speller.files.documents import Document, open_like, write_records
from speller.files.kinds import BINARY, kind_named
from speller.files.records import splice
from speller.files.reports import as_diff, as_json_lines, as_list
from speller.files.source import STANDARD_STREAM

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
        typer.Option(
            "--output",
            "-o",
            metavar="FILE",
            help="Write here once all is done, as the kind of file that is named.",
        ),
    ] = None,
    in_place: Annotated[
        bool, typer.Option("--in-place", "-i", help="Replace each file with its correction.")
    ] = False,
    into: Annotated[
        list[str] | None,
        typer.Option(metavar="NAME", help="Write the correction to this new column or field."),
    ] = None,
    color: Annotated[Colour, typer.Option(help="When to colour the diff.")] = Colour.AUTO,
    options: SpellerOptions,
) -> None:
    """Correct text, a column of a table or a field of JSON.

    Everything but the corrected words comes out as it went in. Standard output is UTF-8, while
    --output and --in-place keep the file's encoding.

    Examples:
        echo "Um exelente prodto" | speller correct
        speller correct reviews.csv --column text --output corrected.csv
        speller correct reviews.xlsx --column 3 --into corrected --in-place
        speller correct tweets.jsonl.gz --field text --format diff --jobs 4
    """
    documents = inputs.documents(options.encoding, into or ())
    output = None if str(output) == STANDARD_STREAM else output
    if into and format is not Format.TEXT:
        raise OptionError("--into adds to the corrected file; leave out --format")
    _check_destination(documents, format, output, in_place)
    with inputs.checked(documents, options, to_stdout=not (output or in_place)) as checked:
        if in_place:
            by_source = {document.source: document for document in documents}
            for source, records in groupby(checked, key=lambda item: item[0].source):
                by_source[source].replace(records)
            return
        if format is Format.TEXT and not _copied(documents, output):
            documents[0].convert(checked, output)
            return
        model = documents[0].source if format is Format.TEXT and len(documents) == 1 else None
        with open_like(output, model) as file:
            if format is Format.TEXT:
                write_records(file, checked, splice)
            elif format is Format.JSONL:
                write_records(file, checked, as_json_lines)
            else:
                wanted = file.isatty() and not os.environ.get("NO_COLOR")
                colour = color is Colour.ALWAYS or (color is Colour.AUTO and wanted)
                write_records(file, checked, partial(as_diff, colour=colour))


@with_groups
def check(*, inputs: Inputs, options: SpellerOptions) -> None:
    """List the errors as file:line:column, and exit with 1 if there are any.

    Examples:
        speller check notes.txt --keep brands.txt
        speller check reviews.csv --column text
    """
    with inputs.checked(inputs.documents(options.encoding), options, to_stdout=True) as checked:
        found = write_records(sys.stdout, checked, as_list)
    if found:
        raise typer.Exit(EXIT_ERRORS_FOUND)


def _copied(documents: Sequence[Document], output: Path | None) -> bool:
    return all(document.is_copied_to(output) for document in documents)


def _check_destination(
    documents: Sequence[Document], format: Format, output: Path | None, in_place: bool
) -> None:
    sources = [document.source for document in documents]
    if in_place:
        if output or format is not Format.TEXT:
            raise OptionError("--in-place rewrites the files; leave out --output and --format")
        for source in sources:
            if source.size() is None:
                raise OptionError(f"--in-place needs files on disk, and {source.name} is not one")
        return
    for document in documents:
        document.check_output(output)
    if format is not Format.TEXT and kind_named(output) in BINARY:
        raise OptionError(f"--format {format.value} writes text; choose another name than {output}")
    if format is Format.TEXT and len(documents) > 1 and not _copied(documents, output):
        raise OptionError(
            "these files cannot be joined in one output; correct each on its own, or use --in-place"
        )
    if output and output.is_file() and (format is not Format.TEXT or len(sources) > 1):
        for source in sources:
            if source.path and output.samefile(source.path):
                raise OptionError(f"--output would overwrite the input {output}; name another file")
