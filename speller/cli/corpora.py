"""The corpora that `evaluate` and `train` are given, and a note on each guess at a format."""

from collections.abc import Sequence
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

from typer import Option

if TYPE_CHECKING:
    from speller.evaluation.readers import CorpusFile
    from speller.pack.pack import Pack

CorpusFormat = Annotated[
    str | None,
    Option(
        "--format",
        metavar="NAME",
        help="xml, jsonl, multilexnorm, pairs, sentences, table or text.  [default: a guess]",
    ),
]
CorpusColumns = Annotated[
    list[str] | None,
    Option(
        "--column",
        "-c",
        metavar="NAME",
        help="A table's column of clean text or, given twice, its typed and its right column.",
    ),
]

# Their markup leaves no doubt.
_CERTAIN = ("xml", "jsonl")


def read_corpora(
    paths: Sequence[Path],
    format: str | None,
    columns: Sequence[str] | None,
    encoding: str | None,
    pack: "Pack | None" = None,
) -> tuple[list["CorpusFile"], list[str]]:
    """The files, with classes by what `pack` knows, and the notes."""
    from speller.evaluation.readers import FORMATS, read_file

    language, lexicon = (pack.manifest.phonetics, pack.lexicon) if pack else (None, None)
    files = [read_file(path, format, columns or (), language, lexicon, encoding) for path in paths]
    notes = []
    for path, file in zip(paths, files, strict=True):
        if file.format not in _CERTAIN and (not format or (file.columns and not columns)):
            taken = " and ".join(f"column {name!r}" for name in file.columns)
            notes.append(
                f"{path.name} is read as {file.format}: {FORMATS[file.format]}"
                f"{f' ({taken})' if taken else ''}. "
                f"If it is not, use --format{' or --column' if taken else ''}."
            )
    return files, notes
