"""`speller rich-sentences`: choose prompts for recording from a file of sentences."""

import sys
from itertools import chain
from pathlib import Path
from typing import Annotated

from typer import Argument, Option

from speller.cli.options import Encoding
from speller.cli.transcribe import Language
from speller.errors import InputError
from speller.files import atomic_output, read_lines
from speller.phonetics import select_rich_sentences


def rich_sentences(
    files: Annotated[
        list[Path] | None,
        Argument(metavar="[FILE]...", help="One sentence a line; standard input if none is named."),
    ] = None,
    language: Language = "pt-BR",
    count: Annotated[
        int, Option("--count", "-n", metavar="N", min=1, help="How many sentences to choose.")
    ] = 250,
    pool_size: Annotated[
        int, Option(metavar="N", min=1, help="How many of the richest to choose among.")
    ] = 50_000,
    min_triphones: Annotated[
        int, Option(metavar="N", min=1, help="Leave out shorter sentences.")
    ] = 20,
    max_triphones: Annotated[
        int, Option(metavar="N", min=1, help="Leave out longer sentences.")
    ] = 60,
    min_words: Annotated[
        int, Option(metavar="N", min=1, help="Leave out sentences of fewer words.")
    ] = 5,
    keep_loanwords: Annotated[
        bool, Option("--keep-loanwords", help="Allow sentences with foreign words.")
    ] = False,
    no_stress: Annotated[
        bool, Option("--no-stress", help="Count a vowel as one phone, stressed or not.")
    ] = False,
    output: Annotated[
        Path | None,
        Option("--output", "-o", metavar="FILE", help="Write here, not to standard output."),
    ] = None,
    encoding: Encoding = None,
) -> None:
    """Choose sentences that hold many triphones, evenly spread.

    The sentences go to standard output, and a summary to standard error.

    Example:
        speller rich-sentences corpus.txt --language gl --count 100 -o prompts.txt
    """
    if output and output.exists() and any(map(output.samefile, files or ())):
        raise InputError(f"{output} is also an input and would be lost: name another output.")
    chosen = select_rich_sentences(
        chain.from_iterable(read_lines(path, encoding=encoding) for path in files or [Path("-")]),
        language,
        count=count,
        pool_size=pool_size,
        min_triphones=min_triphones,
        max_triphones=max_triphones,
        min_words=min_words,
        keep_loanwords=keep_loanwords,
        stress=not no_stress,
    )
    if not chosen.sentences:
        raise InputError(
            f"No line is a sentence of at least {min_words} words and {min_triphones} to "
            f"{max_triphones} triphones, without digits or loanwords. Give one sentence a line, "
            "check --language, or widen --min-words, --min-triphones and --max-triphones."
        )
    text = "".join(f"{sentence}\n" for sentence in chosen.sentences)
    if output and output != Path("-"):
        with atomic_output(output) as file:
            file.write(text)
    else:
        print(text, end="", flush=True)
    shortfall = f" ({count} were asked for)" if len(chosen.sentences) < count else ""
    print(
        f"{len(chosen.sentences):,} of {chosen.pool:,} sentences{shortfall}: {chosen.types:,} "
        f"triphone types in {chosen.tokens:,} tokens, ratio {chosen.ratio:.2f}",
        file=sys.stderr,
    )
