"""The 14 features of the paper's Table 1, in its order. Start at `PaperFeatures.row`."""

from collections.abc import Sequence
from functools import lru_cache
from typing import NamedTuple

from rapidfuzz.distance import Levenshtein

from speller import phonetics
from speller.candidates.keyboard import FAR, Keyboard
from speller.pack.ngrams import END, START, UNKNOWN
from speller.pack.pack import Pack
from speller.text.tokens import symbol

# The model has one symbol for all the words that it lacks, so their own log10 probabilities come
# from the lexicon: a Zipf frequency counts uses in 10 ** 9 words.
_ZIPF_OFFSET = 9.0
_NON_WORD = -10.0
_SENTENCE_ENDS = frozenset(".!?")

Context = tuple[str, str]
"""Up to two symbols before a word, and up to two after it."""


class Row(NamedTuple):
    """One candidate for one typed word. Probabilities are log10, key distances in key widths."""

    typed_or_gen: bool
    is_typo: bool
    is_phone: bool
    is_diac: bool
    typed_prob: float
    gen_uni_prob: float
    typed_tri_prob: float
    gen_tri_prob: float
    typo_lev_dist: int
    ins_key_dist: float
    del_key_dist: float
    repl_key_dist: float
    key_dist: float
    phone_lev_dist: int


def contexts(tokens: Sequence[str]) -> list[Context]:
    """Each token's context, which stops at the edges of its sentence."""
    symbols = [symbol(token) for token in tokens]
    ends = [i + 1 for i, mark in enumerate(symbols[:-1]) if mark in _SENTENCE_ENDS]
    found = []
    for start, end in zip([0, *ends], [*ends, len(symbols)], strict=True):
        marked = ["", START, *symbols[start:end], END]
        for i in range(end - start):
            found.append((" ".join(marked[i : i + 2]), " ".join(marked[i + 3 : i + 5])))
    return found


def key_distances(typed: str, meant: str, keyboard: Keyboard) -> tuple[float, float, float]:
    """The sums for the keys inserted, deleted and replaced in typing `meant` as `typed`.

    An inserted or deleted key is measured to the nearer of its neighbours in the word.
    """

    def beside(word: str, i: int) -> float:
        neighbours = word[max(i - 1, 0) : i] + word[i + 1 : i + 2]
        return min((keyboard.distance(word[i], key) for key in neighbours), default=FAR)

    inserted = deleted = replaced = 0.0
    for edit in Levenshtein.editops(meant, typed):
        i, j = edit.src_pos, edit.dest_pos
        if edit.tag == "insert":
            inserted += beside(typed, j)
        elif edit.tag == "delete":
            deleted += beside(meant, i)
        else:
            replaced += keyboard.distance(meant[i], typed[j])
    return inserted, deleted, replaced


class PaperFeatures:
    """The features over one pack. What needs no context is computed once for each word."""

    def __init__(self, pack: Pack) -> None:
        self._pack = pack
        self._keyboard = Keyboard(pack.tables.keyboard)
        self._unknown = pack.ngrams.unigram(UNKNOWN)
        self._unigram = lru_cache(maxsize=1 << 16)(self._unigram_of)
        self._phones = lru_cache(maxsize=1 << 15)(self._phones_of)

    def row(self, typed: str, word: str, sources: Sequence[str], context: Context) -> Row:
        """The features of `word`, which `sources` propose. The typed word is its own candidate."""
        keys = key_distances(typed, word, self._keyboard)
        return Row(
            word != typed,
            "edit" in sources,
            "phonetic" in sources,
            "diacritic" in sources,
            self._unigram(typed)[0],
            self._unigram(word)[0],
            self.trigram(typed, context),
            self.trigram(word, context),
            Levenshtein.distance(typed, word),
            *keys,
            sum(keys),
            Levenshtein.distance(self._phones(typed), self._phones(word)),
        )

    def trigram(self, word: str, context: Context) -> float:
        """The probability of the trigrams that hold `word`, over that of its neighbours alone."""
        before, after = context
        score = self._pack.ngrams.score
        alone = score(before) + score(after)
        return score(f"{before} {word} {after}") - alone + self._unigram(word)[1]

    def _unigram_of(self, word: str) -> tuple[float, float]:
        """The word's probability, and its share of the symbol that stands for it in the model."""
        if word in self._pack.ngrams:
            return self._pack.ngrams.unigram(word), 0.0
        entry = self._pack.entry(word)
        probability = entry.frequency - _ZIPF_OFFSET if entry.known else _NON_WORD
        return probability, probability - self._unknown

    def _phones_of(self, word: str) -> Sequence[str]:
        language = self._pack.manifest.phonetics
        return (
            phonetics.transcribe(word, language).phones if language else self._pack.sound_key(word)
        )
