"""`speller dictionary`: a pronunciation dictionary from a text or a word list."""

import re
import sys
from collections import Counter
from collections.abc import Sequence
from contextlib import ExitStack
from pathlib import Path
from typing import Annotated

from typer import Argument, Option

from speller.cli.options import Encoding
from speller.cli.transcribe import Language
from speller.errors import OptionError
from speller.files import atomic_output, read_passages
from speller.files.source import Source
from speller.phonetics.dictionary import build_dictionary, resolve_format

_ENGLISH = re.compile(r"en(?:[-_]us)?", re.IGNORECASE)
_WORD_THEN_COUNT = re.compile(r"(?P<word>\S+)[\s,;]+(?P<count>\d{1,18})")
_COUNT_THEN_WORD = re.compile(r"(?P<count>\d{1,18})[\s,;]+(?P<word>\S+)")


def dictionary(
    files: Annotated[
        list[str] | None,
        Argument(metavar="FILE", help="Texts or word lists. None, or -, is standard input."),
    ] = None,
    language: Language = "pt-BR",
    alphabet: Annotated[
        str | None,
        Option(
            "--alphabet",
            "-a",
            metavar="NAME",
            help="One that the language has.  [default: ipa; for English, arpabet]",
        ),
    ] = None,
    line_format: Annotated[
        str, Option("--format", metavar="NAME", help="tsv, kaldi, htk or sphinx.")
    ] = "tsv",
    min_count: Annotated[
        int, Option(metavar="N", min=1, help="Leave out the words seen fewer times.")
    ] = 1,
    counted: Annotated[
        bool, Option("--counts", help="Each line has a word and its count, in either order.")
    ] = False,
    keep_loanwords: Annotated[
        bool, Option("--keep-loanwords", help="Transcribe loanwords too, as if they were native.")
    ] = False,
    variants: Annotated[
        bool, Option("--variants", help="With -l en: add Brazilian learners' mispronunciations.")
    ] = False,
    set_aside: Annotated[
        Path | None, Option(metavar="FILE", help="List the loanwords and unreadable words here.")
    ] = None,
    output: Annotated[
        Path | None, Option("--output", "-o", metavar="FILE", help="Write the dictionary here.")
    ] = None,
    encoding: Encoding = None,
) -> None:
    """Make a pronunciation dictionary of the words in texts or word lists.

    Loanwords and words with digits or another script are set aside, and counted on standard error.
    English (-l en) comes from CMUdict, and needs the speech extra.

    Example:
        speller dictionary corpus.txt --min-count 10 --format kaldi -o lexicon.txt
    """
    line_format = resolve_format(line_format)
    english = bool(_ENGLISH.fullmatch(language))
    if variants and not english:
        raise OptionError("--variants is for English words; add --language en")
    files = files or ["-"]
    _refuse_overwriting(files, [path for path in (output, set_aside) if path])
    # Opened first, so that a path that cannot be written fails before the long part.
    with ExitStack() as stack:
        entries = stack.enter_context(atomic_output(output)) if output else sys.stdout
        left_out = stack.enter_context(atomic_output(set_aside)) if set_aside else None
        passages = (passage for file in files for passage in read_passages(file, encoding=encoding))
        texts = _read_counts(files, encoding) if counted else passages
        if english:
            from speller.speech.listener.dictionary import english_dictionary

            built = english_dictionary(
                texts, alphabet=alphabet or "arpabet", min_count=min_count, with_variants=variants
            )
        else:
            built = build_dictionary(
                texts,
                language,
                alphabet=alphabet or "ipa",
                min_count=min_count,
                keep_loanwords=keep_loanwords,
            )
        entries.writelines(f"{line}\n" for line in built.lines(line_format))
        if left_out:
            left_out.writelines(f"{word}\tloanword\n" for word in built.loanwords)
            left_out.writelines(f"{word}\tunreadable\n" for word in built.unreadable)
    if not set_aside and (count := len(built.loanwords) + len(built.unreadable)):
        sys.stdout.flush()
        print(f"Words set aside: {count:,}. List them with --set-aside FILE.", file=sys.stderr)


def _read_counts(files: Sequence[str], encoding: str | None) -> Counter[str]:
    counts: Counter[str] = Counter()
    for file in files:
        source = Source(file, encoding=encoding)
        for number, line in enumerate(map(str.strip, source.lines()), 1):
            if match := _WORD_THEN_COUNT.fullmatch(line) or _COUNT_THEN_WORD.fullmatch(line):
                counts[match["word"]] += int(match["count"])
            elif line:
                raise source.error(number, f"expected a word and its count, found {line[:60]!r}")
    return counts


def _refuse_overwriting(inputs: Sequence[str], outputs: Sequence[Path]) -> None:
    taken = {Path(name).resolve() for name in inputs if name != "-"}
    for path in outputs:
        if path.resolve() in taken:
            raise OptionError(f"{path} is named twice and would be overwritten; name another file")
        taken.add(path.resolve())
