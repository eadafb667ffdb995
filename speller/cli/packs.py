"""`speller adapt`, `train` and `build`: the user's own packs."""

import sys
from collections.abc import Iterator
from pathlib import Path
from typing import Annotated

from typer import Argument, Option

import speller
from speller.cli.corpora import CorpusColumns, CorpusFormat, read_corpora
from speller.cli.inputs import Texts, records_of
from speller.cli.options import Encoding, Language, with_groups
from speller.cli.progress import showing_steps
from speller.files import read_word_list

Output = Annotated[Path, Option("--output", "-o", metavar="FOLDER", help="Where the pack goes.")]
Progress = Annotated[
    bool | None,
    Option(
        "--progress/--no-progress",
        show_default=False,
        help="Show each step.  [default: on a terminal]",
    ),
]


@with_groups
def adapt(
    *,
    texts: Texts,
    output: Output,
    language: Language = "pt-BR",
    encoding: Encoding = None,
    progress: Progress = None,
) -> None:
    """Learn a domain's words and phrases from its own text, typos and all.

    The result is a small pack, layered on the one that --language names.

    Example:
        speller adapt reviews.csv --column text --output my-reviews
        speller correct --language my-reviews new.txt
    """
    with showing_steps(progress):
        folder = speller.adapt(_cells(texts, encoding), output, language=language)
    _report(folder)


def train(
    corpora: Annotated[
        list[Path], Argument(metavar="CORPUS", help="Labelled text, as `evaluate` reads it.")
    ],
    output: Output,
    language: Language = "pt-BR",
    method: Annotated[str, Option(metavar="NAME", help="boosted or gpm-ml.")] = "boosted",
    format: CorpusFormat = None,
    column: CorpusColumns = None,
    encoding: Encoding = None,
    progress: Progress = None,
) -> None:
    """Fit the selector on your labelled corpus.

    The result is a small pack, layered on the one that --language names.

    Example:
        speller train labelled.jsonl --output my-selector
    """
    files, guesses = read_corpora(corpora, format, column, encoding)
    for guess in guesses:
        print(guess, file=sys.stderr)
    sentences = [sentence for file in files for sentence in file.sentences]
    with showing_steps(progress):
        folder = speller.train(sentences, output, language=language, method=method)
    _report(folder)


@with_groups
def build(
    *,
    texts: Texts,
    words: Annotated[Path, Option(metavar="FILE", help="The valid words, one a line.")],
    output: Output,
    language: Annotated[str, Option("--language", "-l", metavar="TAG", help="Its language's tag.")],
    lists: Annotated[
        Path | None, Option(metavar="FOLDER", help="The keyboard, chat forms and other tables.")
    ] = None,
    encoding: Encoding = None,
    progress: Progress = None,
) -> None:
    """Make a new pack from a word list and well-spelt text, one sentence a line.

    Example:
        speller build text.txt --words words.txt --language ca --output catalan
    """
    known = read_word_list(words, encoding=encoding)
    with showing_steps(progress):
        folder = speller.build(
            known, _cells(texts, encoding), output, language=language, lists=lists
        )
    _report(folder)


def _cells(texts: Texts, encoding: str | None) -> Iterator[str]:
    records = records_of(texts.documents(encoding))
    return (cell.text for record in records for cell in record.cells)


def _report(folder: Path) -> None:
    print(f"Wrote {folder}. Use it with --language {folder}")
