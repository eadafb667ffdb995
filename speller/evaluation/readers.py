"""Read a corpus: NILC's XML, JSON Lines, a list of pairs, or clean text. Start at `read_corpus`."""

import json
import re
from collections.abc import Iterable, Iterator
from dataclasses import replace
from functools import partial
from itertools import islice
from typing import Any, NamedTuple

from speller.errors import InputError
from speller.evaluation.nilc import read_nilc
from speller.evaluation.sentence import KnownWords, Sentence, label
from speller.files import read_pair_list
from speller.files.source import Source, StrPath
from speller.methods.protocol import Tokens
from speller.text.tokens import split

_SUFFIX = re.compile(r"\.(\w+)(?:\.(?:gz|bz2|xz))?$")
_XML = re.compile(r"<(\?xml|!DOCTYPE|!--|corpus|sentence)")
_PAIR = re.compile(r'[^\t]+\t[^\t]+|"?[^\s;,"]+"?[;,]"?[^\s;,"]+( [^\s;,"]+)?"?')
_SNIFFED_LINES = 200


class Unlabelled(NamedTuple):
    """A sentence whose errors have no classes yet."""

    tokens: Tokens
    gold: Tokens


def read_corpus(
    path: StrPath,
    *,
    language: str | None = None,
    lexicon: KnownWords | None = None,
    encoding: str | None = None,
) -> list[Sentence]:
    """The sentences of a corpus in any of the four formats.

    Only the XML states its errors' classes. For the others they are inferred: `language` lets
    sound-alike errors be told from typos, and `lexicon` (a `Speller` will do) real words from
    non-words.
    """
    source = Source(path, encoding=encoding)
    if source.path is None or (source.path.exists() and source.size() is None):
        raise InputError(f"{source.name} is not a regular file; name a corpus saved on disk")
    labelled = partial(label, language=language, lexicon=lexicon)
    match _format_of(source):
        case "xml":
            sentences = read_nilc(source)
        case "jsonl":
            sentences = [labelled(row) for row in _json_sentences(source)]
        case "pairs":
            sentences = [
                replace(labelled(Unlabelled([wrong], [right])), isolated=True)
                for wrong, right in read_pair_list(path, encoding=encoding)
            ]
        case _:
            sentences = clean_sentences(line.lstrip("\ufeff") for line in source.lines())
    if not sentences:
        raise InputError(f"{source.name} holds no sentences; is it the right file?")
    return sentences


def clean_sentences(lines: Iterable[str]) -> list[Sentence]:
    """Each line that is not blank, as a sentence with no errors."""
    return [label(Unlabelled(tokens, tokens)) for tokens in map(split, lines) if tokens]


def _format_of(source: Source) -> str:
    """What the first lines show, or else the name says. Anything else is clean text."""
    found = _SUFFIX.search(source.name.lower())
    suffix = found[1] if found else ""
    filled = (text for line in source.lines() if (text := line.strip()) and text[0] != "#")
    head = list(islice(filled, _SNIFFED_LINES))
    if head and _XML.match(head[0]):
        return "xml"
    if suffix in ("jsonl", "ndjson", "json") or any(re.match(r'\{\s*"', row) for row in head[:3]):
        return "jsonl"
    if suffix in ("tsv", "csv") or 2 * sum(bool(_PAIR.fullmatch(row)) for row in head) > len(head):
        return "pairs"
    return "xml" if suffix == "xml" else "text"


def json_rows(source: Source, lines: Iterable[tuple[int, str]]) -> Iterator[tuple[int, Any]]:
    """The number and the value of each of the numbered `lines` that is not blank."""
    for number, line in lines:
        if text := line.lstrip("\ufeff").strip():
            try:
                yield number, json.loads(text)
            except (ValueError, RecursionError) as error:
                reason = getattr(error, "msg", "too deep or too long")
                raise source.error(
                    number, f"this is not JSON ({reason}); put one whole record on each line"
                ) from None


def string_list(source: Source, number: int, row: Any, field: str) -> list[str]:
    """The list of strings under `field`, in any letter case, of the record on line `number`."""
    fields = {name.strip().lower(): row[name] for name in row} if isinstance(row, dict) else {}
    if field not in fields:
        raise source.error(number, f'expected an object with the field "{field}"')
    value = fields[field]
    if not isinstance(value, list) or not all(isinstance(item, str) for item in value):
        raise source.error(number, f'"{field}" must be a list of strings')
    return [item.strip() for item in value]


def _json_sentences(source: Source) -> Iterator[Unlabelled]:
    for number, row in json_rows(source, enumerate(source.lines(), 1)):
        tokens, gold = (string_list(source, number, row, field) for field in ("tokens", "gold"))
        if len(tokens) != len(gold):
            raise source.error(
                number,
                f'"tokens" has {len(tokens)} items and "gold" has {len(gold)}; they must be '
                'equally long: a split holds a space, and a merge leaves "" behind it',
            )
        if "" in tokens:
            raise source.error(number, '"tokens" holds an empty string; only "gold" may')
        if tokens:
            yield Unlabelled(tokens, gold)
