"""Phonetically rich sentences: a few that hold many triphones, each about as often as the others.

After Mendonça et al.: transcribe, keep the sentences of middling length, pre-select those with
the rarest triphones, then choose greedily (`greedy`). Start with `select_rich_sentences`.
"""

from collections import defaultdict
from collections.abc import Iterable
from functools import cache, partial
from itertools import chain, count
from typing import NamedTuple
from unicodedata import normalize

from speller.phonetics.converter import transcribe_word
from speller.phonetics.registry import Language, load_language
from speller.phonetics.spelling import phrases
from speller.phonetics.transcription import STRESS

__all__ = ["RichSentences", "select_rich_sentences"]

_EDGE = "#"
_IPA_VOWELS = frozenset("aeiouɑɐəɛɪɔʊ")
# No sentence needs this many characters for each phone, so a longer one need not be transcribed.
_MOST_CHARACTERS_A_PHONE = 2


class RichSentences(NamedTuple):
    """The chosen sentences, the counts of their triphones, and the size of the pool."""

    sentences: tuple[str, ...]
    types: int
    tokens: int
    pool: int

    @property
    def ratio(self) -> float:
        """Triphone types per token: 1.0 when none is repeated."""
        return self.types / self.tokens if self.tokens else 0.0


def select_rich_sentences(
    sentences: Iterable[str],
    language: str,
    *,
    count: int = 250,
    pool_size: int = 50_000,
    min_triphones: int = 20,
    max_triphones: int = 60,
    min_words: int = 5,
    keep_loanwords: bool = False,
    stress: bool = True,
) -> RichSentences:
    """Up to `count` of `sentences`, chosen so that their triphones are many and evenly spread.

    Left out are repeats, sentences outside the limits of length, and those with a word that the
    rules would misread: one with digits or another script, or a loanword. With `stress`, a
    stressed vowel is another phone than the same vowel unstressed.
    """
    from speller.phonetics import greedy

    if isinstance(sentences, str):
        raise ValueError("sentences must be a list of sentences, not one string: split it first.")
    for name, value in {"count": count, "pool_size": pool_size}.items():
        if value < 1:
            raise ValueError(f"{name} must be at least 1, not {value}.")
    if min_triphones > max_triphones:
        raise ValueError(
            f"min_triphones ({min_triphones}) must not exceed max_triphones ({max_triphones})."
        )
    texts, triphones = eligible_sentences(
        sentences,
        language,
        lengths=range(min_triphones, max_triphones + 1),
        min_words=min_words,
        keep_loanwords=keep_loanwords,
        stress=stress,
    )
    pool = greedy.preselect(triphones, max(pool_size, count))
    chosen = [pool[pick] for pick in greedy.choose([triphones[kept] for kept in pool], count)]
    tokens = [triphone for position in chosen for triphone in triphones[position]]
    return RichSentences(
        tuple(texts[position] for position in chosen), len(set(tokens)), len(tokens), len(pool)
    )


def eligible_sentences(
    sentences: Iterable[str],
    language: str,
    *,
    lengths: range,
    min_words: int,
    keep_loanwords: bool,
    stress: bool,
) -> tuple[list[str], list[list[int]]]:
    """The sentences that pass the filters, and the triphones of each, numbered from zero.

    As in the paper, each word has one pronunciation, and triphones run across words.
    """
    pronounce = cache(partial(_pronounce, load_language(language), keep_loanwords, stress))
    numbers: defaultdict[tuple[str, ...], int] = defaultdict(count().__next__)
    texts, triphones, seen = [], [], set()
    for sentence in map(str.strip, sentences):
        if len(sentence) > _MOST_CHARACTERS_A_PHONE * lengths.stop:
            continue
        words = list(chain.from_iterable(phrases(sentence.lower())))
        if len(words) < max(min_words, 1) or not all(map(pronounce, words)):
            continue
        phones = [_EDGE, *chain.from_iterable(map(pronounce, words)), _EDGE]
        if len(phones) - 2 in lengths and (wording := " ".join(words)) not in seen:
            seen.add(wording)
            texts.append(sentence)
            triples = zip(phones, phones[1:], phones[2:], strict=False)
            triphones.append([numbers[triple] for triple in triples])
    return texts, triphones


def _pronounce(phonetics: Language, keep_loanwords: bool, stress: bool, word: str) -> list[str]:
    """A word's phones in the language's narrowest IPA; none if it cannot be read with trust."""
    if any(map(str.isnumeric, word)):
        return []
    if not keep_loanwords and phonetics.is_loanword and phonetics.is_loanword(word):
        return []
    alphabet = "ipa-narrow" if "ipa-narrow" in phonetics.alphabets else "ipa"
    spoken = transcribe_word(word, phonetics, alphabet, None)
    return [
        STRESS + phone if stress and index == spoken.stress and _is_vowel(phone) else phone
        for index, syllable in enumerate(spoken.syllables)
        for phone in syllable
    ]


def _is_vowel(phone: str) -> bool:
    letters = normalize("NFD", phone)
    return letters[0] in _IPA_VOWELS and "\N{COMBINING INVERTED BREVE BELOW}" not in letters
