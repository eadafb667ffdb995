"""Read a corpus in any of the `FORMATS`, which is guessed unless named. Start at `read_corpus`."""

import os
import re
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from itertools import islice
from typing import NamedTuple

from speller.errors import InputError, OptionError
from speller.evaluation.alignment import align
from speller.evaluation.columns import Columns, read_columns
from speller.evaluation.json_rows import json_sentences
from speller.evaluation.multilexnorm import looks_like_multilexnorm, read_multilexnorm
from speller.evaluation.nilc import read_nilc
from speller.evaluation.sentence import KnownWords, Sentence, Unlabelled, label
from speller.files import read_pair_list
from speller.files.json_values import json_pieces
from speller.files.kinds import Kind, binary_kind, kind_named, suffix_of
from speller.files.source import Source, StrPath
from speller.text.tokens import split

FORMATS = {
    "xml": "NILC's XML",
    "jsonl": "JSON with tokens and gold",
    "multilexnorm": "a token and its right form on each line",
    "pairs": "a list of misspellings and their right forms",
    "sentences": "a table of sentences and their corrections",
    "table": "a table with a column of clean text",
    "text": "clean text",
}

_TABLES = ("pairs", "sentences", "table")
_XML = re.compile(r"<(\?xml|!DOCTYPE|!--|corpus|sentence)")
_JSON = re.compile(r'\[?\s*\{\s*"')
# In prose a space follows a comma or a semicolon, or else a digit stands on both sides.
_SEPARATED = re.compile(r"\t|[;|]\S|\D,\S|,[^\s\d]")
_SNIFFED_LINES = 200


class CorpusFile(NamedTuple):
    """A file's sentences, the format in which it was read, and the columns that were taken."""

    sentences: list[Sentence]
    format: str
    columns: Sequence[str] = ()


def read_corpus(
    path: StrPath | Iterable[StrPath],
    *,
    format: str | None = None,
    columns: Sequence[str] = (),
    language: str | None = None,
    lexicon: KnownWords | None = None,
    encoding: str | None = None,
) -> list[Sentence]:
    """The sentences of a file, or of several in turn.

    `columns` are a table's typed and right columns, or its one of clean text. Only the XML states
    its errors' classes. For the others they are inferred: `language` lets sound-alike errors be
    told from typos, and `lexicon` (a `Speller` will do) real words from non-words.
    """
    paths = [path] if isinstance(path, (str, os.PathLike)) else path
    files = (read_file(each, format, columns, language, lexicon, encoding) for each in paths)
    return [sentence for file in files for sentence in file.sentences]


def read_file(
    path: StrPath,
    format: str | None,
    columns: Sequence[str],
    language: str | None,
    lexicon: KnownWords | None,
    encoding: str | None,
) -> CorpusFile:
    """One file of `read_corpus`, and how it was read."""
    if format is not None and format not in FORMATS:
        raise OptionError(f"unknown format {format!r}; choose one of {', '.join(FORMATS)}")
    if isinstance(columns, str) or (columns and format not in (None, *_TABLES)):
        raise OptionError(f"columns is a list, for the formats {', '.join(_TABLES)}")
    source = Source(path, encoding=encoding)
    if source.path is None or (source.path.exists() and source.size() is None):
        raise InputError(f"{source.name} is not a regular file; name a corpus saved on disk")
    kind = binary_kind(source) or (Kind.JSON if _is_json(source) else Kind.TABLE)
    format = format or (None if columns else _format_of(source, kind))
    names: Sequence[str] = ()
    rows: Iterable[Unlabelled | Sentence]
    if format == "xml":
        rows = read_nilc(source)
    elif format == "jsonl":
        rows = (
            replace(label(row, language=language, lexicon=lexicon), unscored=unscored)
            for row, unscored in json_sentences(source)
        )
    elif format == "multilexnorm":
        rows = read_multilexnorm(source)
    elif format == "text":
        rows = clean_sentences(line.lstrip("\ufeff") for line in source.lines())
    else:
        table = read_columns(source, kind, format, columns)
        format, names, rows = table.format, table.names, _table_sentences(source, table)
        if format == "pairs" and kind is Kind.TABLE and not columns and not table.has_others:
            pairs = read_pair_list(path, encoding=encoding)
            rows = (Unlabelled([typed], [right]) for typed, right in pairs)
    sentences = [label(row, language=language, lexicon=lexicon) for row in rows]
    if not sentences:
        raise InputError(f"{source.name} holds no sentences; is it the right file?")
    if format == "pairs":
        sentences = [replace(sentence, isolated=True) for sentence in sentences]
    return CorpusFile(sentences, format, names)


def clean_sentences(lines: Iterable[str]) -> list[Sentence]:
    """Each line that is not blank, as a sentence with no errors."""
    return [label(Unlabelled(tokens, tokens)) for tokens in map(split, lines) if tokens]


def _table_sentences(source: Source, table: Columns) -> Iterator[Unlabelled]:
    for cells in filter(any, table.rows):
        if not all(cells):
            raise InputError(
                f"{source.name}: the row of {''.join(cells)[:60]!r} has an empty cell; "
                "where the text is right, repeat it"
            )
        if table.format == "pairs":
            yield Unlabelled(cells[:1], cells[1:])
        elif tokens := split(cells[0]):
            yield Unlabelled(tokens, align(tokens, cells[1]) if cells[1:] else tokens)


def _head(source: Source) -> list[str]:
    filled = (text for line in source.lines() if (text := line.strip()) and text[0] != "#")
    return list(islice(filled, _SNIFFED_LINES))


def _is_json(source: Source) -> bool:
    start = next(source.blocks(), "").lstrip()
    return kind_named(source.path) is Kind.JSON or bool(_JSON.match(start))


def _format_of(source: Source, kind: Kind) -> str | None:
    """What the first lines show, or else the name says. None is a table of some kind."""
    if kind is Kind.JSON:
        first = next((piece.value for piece in json_pieces(source) if piece.value), None)
        if not isinstance(first, dict) or "tokens" in map(str.lower, first):
            return "jsonl"
        return "jsonl" if any(isinstance(value, list) for value in first.values()) else None
    if kind is not Kind.TABLE:
        return None
    head, suffix = _head(source), suffix_of(source.path)
    if head and _XML.match(head[0]):
        return "xml"
    if any(map(_JSON.match, head[:3])):
        return "jsonl"
    if suffix == ".norm" or looks_like_multilexnorm(source):
        return "multilexnorm"
    separated = sum(bool(_SEPARATED.search(line)) for line in head)
    if head and (kind_named(source.path) is Kind.TABLE or 2 * separated > len(head)):
        return None
    return "xml" if suffix == ".xml" else "text"
