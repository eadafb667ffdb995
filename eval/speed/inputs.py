"""The texts that the speed benchmark runs on. None repeats a sentence, and all are seeded."""

import random
import re
from collections.abc import Iterable, Iterator
from itertools import count, islice, product
from pathlib import Path

from lm.sources import sources
from speller.errors import InputError
from speller.evaluation import Sentence, read_corpus
from speller.evaluation.sentence import KnownWords
from speller.text.tokens import as_word, split

_SYLLABLES = ["".join(pair) for pair in product("bcdfgjlmnprstvxz", "aeiou")]
_WORDS_PER_LINE = 20


def labelled_sentences(language: str, shared: Path) -> list[Sentence]:
    """The different sentences of the language's labelled corpora, shuffled."""
    folder = shared / "data" / "errors" / language
    paths = sorted([*folder.glob("*.xml"), *folder.glob("*.jsonl")])
    paths += (shared / "data" / "measure-only" / language).glob("*reviews.jsonl")
    if not paths:
        raise InputError(f"{folder} holds no labelled corpus. Name the data folder with --shared.")
    distinct = {as_text(s).lower(): s for path in paths for s in read_corpus(path)}
    return random.Random(0).sample(list(distinct.values()), len(distinct))


def as_text(sentence: Sentence) -> str:
    """The sentence as it was typed, with the punctuation back against its words."""
    return re.sub(r" (?=[.,;:!?)…])|(?<=\() ", "", " ".join(sentence.tokens))


def misspelt_words(sentences: Iterable[Sentence]) -> list[str]:
    """The different words that are labelled as errors."""
    words = (
        as_word(token)
        for sentence in sentences
        for token, error in zip(sentence.tokens, sentence.labels, strict=True)
        if error
    )
    return list(dict.fromkeys(filter(None, words)))


def running_text(language: str, shared: Path) -> list[str]:
    """The different lines of all the running text, shuffled so that any start is a fair sample."""
    lines = {line: None for source in sources(language, shared) for line in source.lines("train")}
    return random.Random(0).sample(list(lines), len(lines))


def non_words(lexicon: KnownWords) -> Iterator[str]:
    """Lines of pronounceable strings, each one new and none a word: the worst case for a cache."""
    base = len(_SYLLABLES)
    # A multiplier that shares no factor with the base visits all 41 million strings, scattered.
    numbers = (number * 15_485_863 % base**4 for number in count(1))
    strings = ("".join(_SYLLABLES[n // base**place % base] for place in range(4)) for n in numbers)
    fresh = (string for string in strings if string not in lexicon)
    while True:
        yield " ".join(next(fresh) for _ in range(_WORDS_PER_LINE))


def added_words(lexicon: KnownWords) -> list[str]:
    """A hundred made-up names, as a user would add those of their products."""
    return " ".join(islice(non_words(lexicon), 100 // _WORDS_PER_LINE)).split()


def write_tokens(path: Path, lines: Iterable[str], tokens: int, end: str = "\n") -> int:
    """Write `lines` until there are `tokens`, and return the exact number."""
    written = 0
    with path.open("w", encoding="utf-8") as file:
        for line in lines:
            file.write(line + end)
            written += len(split(line))
            if written >= tokens:
                return written
    raise InputError(f"The running text has only {written:,} tokens. Give --tokens a lower number.")
