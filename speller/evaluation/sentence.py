"""A labelled sentence, the rule that classes its errors, and the digest of a corpus.

`label` turns anything with `tokens` and `gold` into a `Sentence`, whose errors have classes.
"""

import hashlib
import json
import re
from collections.abc import Iterable
from dataclasses import dataclass
from typing import NamedTuple, Protocol

from speller.errors import InputError
from speller.methods.protocol import Labelled, Tokens
from speller.results import ERROR_CLASSES
from speller.text.case import strip_accents
from speller.text.tokens import MAX_WORD_LENGTH, normalise

CLASSES = ERROR_CLASSES
PAPER_CLASSES = CLASSES[:3]
"""The classes that make up the paper's totals."""

_STRETCHED = re.compile(r"([^\W\d_])\1\1")


class KnownWords(Protocol):
    """A `Speller`, a lexicon or a set."""

    def __contains__(self, word: str, /) -> bool: ...


class Unlabelled(NamedTuple):
    """A sentence whose errors have no classes yet."""

    tokens: Tokens
    gold: Tokens


class Label(NamedTuple):
    """What kind of error a token is."""

    error_class: str
    real_word: bool | None = None
    """Whether the typed form is itself a word; None if nothing says."""
    counted: bool = True
    """Whether it is in the totals, or only in the row of its class."""

    @property
    def row(self) -> str:
        """Its row in the table of classes. As in the paper, only two classes are divided."""
        if self.real_word is None or self.error_class not in ("phono", "diac"):
            return self.error_class
        return f"{'real-word' if self.real_word else 'non-word'} {self.error_class}"


@dataclass(frozen=True, slots=True)
class Sentence:
    """Tokens as typed and as they should be. A split holds a space; a merge leaves "" behind."""

    tokens: tuple[str, ...]
    gold: tuple[str, ...]
    labels: tuple[Label | None, ...]
    """For each token its kind of error, or None if it is right."""
    isolated: bool = False
    """True for an entry of a pair list, which has no context."""
    unscored: frozenset[int] = frozenset()
    """The positions that count neither as errors nor as right tokens."""

    @property
    def classes(self) -> tuple[str | None, ...]:
        """For each token its error class, or None if it is right."""
        return tuple(label.error_class if label else None for label in self.labels)

    def pair(self, position: int) -> tuple[str, str]:
        """The typed and the gold form of a token, as they are compared."""
        return normalise(self.tokens[position]), normalise(self.gold[position])


def label(
    sentence: Labelled, *, language: str | None = None, lexicon: KnownWords | None = None
) -> Sentence:
    """`sentence` with the classes that `infer_class` gives, unless it has its own.

    Sound-alike errors need `language`, and telling real words from non-words needs `lexicon`.
    """
    if isinstance(sentence, Sentence):
        return sentence
    tokens, gold = tuple(sentence.tokens), tuple(sentence.gold)
    if len(tokens) != len(gold):
        raise InputError(
            f"tokens has {len(tokens)} items and gold has {len(gold)}. They must be equally long: "
            'a split holds a space, and a merge leaves "" behind it.'
        )
    labels: list[Label | None] = []
    for typed, right in zip(map(normalise, tokens), map(normalise, gold), strict=True):
        if typed == right:
            labels.append(None)
        else:
            real_word = None if lexicon is None else typed in lexicon
            labels.append(Label(infer_class(typed, right, language), real_word))
    return Sentence(tokens, gold, tuple(labels))


def infer_class(typed: str, gold: str, language: str | None = None) -> str:
    """The class of an error between two normalised forms: the first test that fits decides."""
    bare_typed, bare_gold = strip_accents(typed), strip_accents(gold)
    if bare_typed == bare_gold:
        return "diac"
    if not gold or " " in typed or max(len(typed), len(gold)) > MAX_WORD_LENGTH:
        return "typo"
    if _abbreviates(bare_typed.rstrip("/."), bare_gold) or _STRETCHED.search(typed):
        return "int_slang"
    if language is not None and " " not in gold:
        from speller.phonetics import sound_key

        if sound_key(typed, language) == sound_key(gold, language):
            return "phono"
    return "typo"


def _abbreviates(short: str, full: str) -> bool:
    """Whether `short` keeps, in order, at most three fifths of `full`, and drops two letters."""
    rest = iter(full)
    return (
        0 < len(short) <= min(len(full) - 2, 0.6 * len(full))
        # Each search resumes where the last one stopped.
        and all(letter in rest for letter in short)
    )


def corpus_digest(sentences: Iterable[Labelled]) -> str:
    """A SHA-256 over tokens and gold, blind to file format, letter case and sentence order."""
    rows = sorted(
        json.dumps([list(map(normalise, sentence.tokens)), list(map(normalise, sentence.gold))])
        for sentence in sentences
    )
    return hashlib.sha256("\n".join(rows).encode("ascii")).hexdigest()
