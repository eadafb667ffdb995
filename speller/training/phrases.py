"""Find the common phrases that get run together, and the merge pairs: words that get cut in two."""

from collections import Counter
from collections.abc import Callable, Iterable, Iterator, Sequence
from itertools import pairwise, product

import numpy as np
from numpy.typing import NDArray

from speller.candidates import hyphens
from speller.pack.hashes import pair_hashes, word_hash
from speller.pack.lexicon import ATTESTED, Entry
from speller.pack.ngrams import NgramModel
from speller.pack.pack import Pack
from speller.pack.phrases import is_compound, phrase_frequency
from speller.text.case import strip_accents

_COMMON_PHRASE = 4.0
_COMMON_WORD, _RARER_WORD = 3.3, 2.3
_VERY_COMMON = 5.4
_SHORTEST_TWIN = 3
# How much commoner than its two halves, in Zipf, a word must be. Frequency lists cut words at
# hyphens, so they understate a compound.
_JOINED_ADVANTAGE, _SEAM_ADVANTAGE = 0.7, -0.5


def common_phrases(
    sentences: Iterable[Sequence[str]], entry: Callable[[str], Entry], ngrams: NgramModel
) -> Iterator[tuple[str, float]]:
    """The frequent pairs of offered words, with their frequencies."""
    counts = Counter(pair for sentence in sentences for pair in pairwise(sentence))
    for pair, count in counts.items():
        if count >= 5 and all(entry(word).offered for word in pair):
            frequency = phrase_frequency(phrase := " ".join(pair), entry, ngrams)
            if frequency >= _COMMON_PHRASE:
                yield phrase, frequency


def merge_pairs(pack: Pack) -> NDArray[np.uint32]:
    """The pairs that are likelier a cut word than two words, and those that the lists name."""
    listed = [*pack.tables.confusions, *pack.tables.slang]
    pairs = [phrase.split() for phrase in listed if phrase.count(" ") == 1]
    spellings = _Spellings(pack)
    for word, frequency in _cuttable(pack):
        for first, second, advantage in _cuts(word, frequency, pack):
            pairs += [
                [*pair]
                for pair in product(spellings.of(first), spellings.of(second))
                if frequency - phrase_frequency(" ".join(pair), pack.entry, pack.ngrams) > advantage
            ]
    hashes = np.array([list(map(word_hash, pair)) for pair in pairs], np.uint32).reshape(-1, 2)
    return np.unique(pair_hashes(hashes[:, 0], hashes[:, 1]))


class _Spellings:
    """How a part of a word is typed when it stands alone."""

    def __init__(self, pack: Pack) -> None:
        self._accented: dict[str, list[str]] = {}
        for word, frequency in pack.lexicon.offered():
            if frequency >= _COMMON_WORD and len(word) >= _SHORTEST_TWIN and not word.isascii():
                self._accented.setdefault(strip_accents(word), []).append(word)

    def of(self, part: str) -> set[str]:
        """As it is, without its accents, or as a common word with them: vídeo conferência."""
        return {part, strip_accents(part), *self._accented.get(part, ())}


def _cuttable(pack: Pack) -> Iterator[tuple[str, float]]:
    """The attested words, and common infinitives with the pronouns that change their ending."""
    changing = [pronoun[1:] for pronoun in pack.tables.pronouns if pronoun.startswith("-l")]
    for word, frequency in pack.lexicon.offered():
        if frequency >= ATTESTED:
            yield word, frequency
        if frequency >= _COMMON_WORD and word.endswith("r"):
            forms = (form for end in changing for form in hyphens.merges(f"{word} {end}", pack))
            yield from ((form, pack.entry(form).frequency) for form in forms if "r-" not in form)


def _by_rule_alone(word: str, pack: Pack) -> bool:
    entry = pack.entry(word)
    established = entry.listed or ("-" not in word and entry.frequency >= _COMMON_WORD)
    return not established and pack.lexicon.derive(word).known


def _cuts(word: str, frequency: float, pack: Pack) -> Iterator[tuple[str, str, float]]:
    """The two parts of each cut, and how much commoner than they the word must be.

    Any word may be cut at its hyphen or after its prefix, a common one anywhere, and a rarer one
    where both halves are common words.
    """
    prefixes = pack.lexicon.bound_prefixes(word)
    # `super` is a word of its own, so `super rápido` is as right as the rule's `super-rápido`.
    if any(hyphens.is_free(p, pack) for p in prefixes) and _by_rule_alone(word, pack):
        return
    if "-" in word:
        first, _, second = word.partition("-")
        # `bem acabado` is right apart too, so a list must name the fixed compounds of such words.
        loose = pack.entry(first).frequency >= _VERY_COMMON and is_compound(word, pack.tables)
        if "-" not in second and not loose:
            yield first, second, _SEAM_ADVANTAGE
        return
    for prefix in prefixes:
        rest = word[len(prefix) :]
        for second in (rest, rest[1:]):
            if (
                word in hyphens.seams(prefix, second)
                and pack.entry(second).frequency >= _RARER_WORD
            ):
                yield prefix, second, _SEAM_ADVANTAGE
    if frequency >= _RARER_WORD:
        halves = [(word[:end], word[end:]) for end in range(1, len(word))]
        for pair in halves if frequency >= _COMMON_WORD else halves[3:-3]:
            if max(frequency, min(pack.entry(half).frequency for half in pair)) >= _COMMON_WORD:
                yield *pair, _JOINED_ADVANTAGE
