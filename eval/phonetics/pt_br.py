"""Measures the Brazilian Portuguese converter on aeiouado.tsv, in five folds by word.

    python -m eval.phonetics.pt_br [../shared]

A fold's words, and the verb forms made from them, are left out of every source that the trees learn
from, and out of the list of exceptions.
"""

import random
import zlib
from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, field
from functools import partial
from pathlib import Path
from typing import NamedTuple

from rapidfuzz.distance import Levenshtein

from eval.phonetics.pronunciations import data_folder
from eval.phonetics.pt_br_trees import grow_trees, read_reference, training_cases
from speller.phonetics.converter import transcribe_word
from speller.phonetics.languages.pt_br import LANGUAGE, converter
from speller.phonetics.languages.pt_br.exceptions import EXCEPTIONS
from speller.phonetics.transcription import Transcription

FOLDS = 5
SHORT_FORMS = ("SIGL", "ABREV")
PROPER_NAME = "N+Pr"
VOWELS = frozenset("aeiouɛɔəɪʊãẽĩõũ")

ALL = "All"
UNTAGGED = "All, no part of speech given"
UNSTUDIED = "The half whose errors were never studied"
FULL_WORDS = "All but acronyms and abbreviations"
COMMON_WORDS = "All but those and proper names"


class Prediction(NamedTuple):
    """A held-out word under one of its tags, transcribed with the tag and without it."""

    tag: str
    tagged: Transcription
    untagged: Transcription
    listed: Sequence[Transcription]
    weight: float


class SymbolCounts:
    """How often each symbol was said, was listed, and was both at once after an alignment."""

    def __init__(self) -> None:
        self.said: defaultdict[str, float] = defaultdict(float)
        self.listed: defaultdict[str, float] = defaultdict(float)
        self.agreed: defaultdict[str, float] = defaultdict(float)

    def add(self, ours: Sequence[str], listed: Iterable[Sequence[str]], weight: float) -> None:
        """Count `ours` against the closest of the listed variants."""
        closest = min(listed, key=partial(Levenshtein.distance, ours))
        blocks = Levenshtein.editops(ours, closest).as_matching_blocks()
        agreed = [symbol for start, _, size in blocks for symbol in ours[start : start + size]]
        for counts, symbols in (self.said, ours), (self.listed, closest), (self.agreed, agreed):
            for symbol in symbols:
                counts[symbol] += weight

    def f1(self, symbol: str) -> float:
        return 2 * self.agreed[symbol] / (self.said[symbol] + self.listed[symbol])

    @property
    def weighted_f1(self) -> float:
        total = sum(self.f1(symbol) * support for symbol, support in self.listed.items())
        return total / sum(self.listed.values())


@dataclass
class Tally:
    """Agreement with the reference. Each word counts once, shared out among its tags."""

    #: Phones, syllable breaks and stress marks, which is what the paper's average takes in.
    symbols: SymbolCounts = field(default_factory=SymbolCounts)
    phones: SymbolCounts = field(default_factory=SymbolCounts)
    words: float = 0.0
    right_stresses: float = 0.0

    def add(self, ours: Transcription, listed: Sequence[Transcription], weight: float) -> None:
        self.symbols.add(str(ours).split(), (str(theirs).split() for theirs in listed), weight)
        self.phones.add(ours.phones, (theirs.phones for theirs in listed), weight)
        self.words += weight
        self.right_stresses += weight * any(same_stress(ours, theirs) for theirs in listed)

    @property
    def stress(self) -> float:
        return self.right_stresses / self.words


def same_stress(ours: Transcription, theirs: Transcription) -> bool:
    """Whether the stress falls on the same vowel, once the two strings of phones are aligned.

    Counting syllables would mistake an inserted vowel (a.pi.to for ap.to) for a wrong stress.
    """
    our_vowel, their_vowel = _stressed_vowel(ours), _stressed_vowel(theirs)
    if our_vowel is None or their_vowel is None:
        return our_vowel == their_vowel
    return any(
        block.tag in ("equal", "replace")
        and block.src_start <= our_vowel < block.src_end
        and our_vowel - block.src_start == their_vowel - block.dest_start
        for block in Levenshtein.opcodes(ours.phones, theirs.phones)
    )


def _stressed_vowel(transcription: Transcription) -> int | None:
    if transcription.stress is None:
        return None
    start = sum(map(len, transcription.syllables[: transcription.stress]))
    phones = transcription.phones
    return next((i for i in range(start, len(phones)) if phones[i] in VOWELS), None)


def cross_validate(shared: Path) -> Iterator[Prediction]:
    """Transcribe each word with trees that never saw it, one fold after another."""
    reference = read_reference(shared, "aeiouado.tsv")
    cases = training_cases(shared)
    tags_of = Counter(word for word, _ in reference)
    words = random.Random(0).sample(sorted(tags_of), len(tags_of))
    for fold in range(FOLDS):
        held_out = set(words[fold::FOLDS])
        trees = grow_trees(cases, without=held_out)
        exceptions = {word: EXCEPTIONS[word] for word in EXCEPTIONS.keys() - held_out}
        transcribe = partial(converter.transcribe, trees=trees, exceptions=exceptions)
        language = LANGUAGE._replace(transcribe=transcribe)
        for (word, tag), listed in reference.items():
            if word in held_out:
                tagged, untagged = (transcribe_word(word, language, "ipa", t) for t in (tag, None))
                yield Prediction(tag, tagged, untagged, listed, 1 / tags_of[word])


def score(predictions: Iterable[Prediction]) -> dict[str, Tally]:
    """The agreement on all the words and on some parts of them."""
    tallies = {name: Tally() for name in (ALL, UNTAGGED, UNSTUDIED, FULL_WORDS, COMMON_WORDS)}
    for tag, tagged, untagged, listed, weight in predictions:
        tallies[ALL].add(tagged, listed, weight)
        tallies[UNTAGGED].add(untagged, listed, weight)
        if not tag.startswith(SHORT_FORMS):
            tallies[FULL_WORDS].add(tagged, listed, weight)
        if not tag.startswith((*SHORT_FORMS, PROPER_NAME)):
            tallies[COMMON_WORDS].add(tagged, listed, weight)
        # Disagreements were studied in the other words only, so these show what carries over.
        if zlib.crc32(tagged.word.encode()) % 5 not in (1, 2):
            tallies[UNSTUDIED].add(tagged, listed, weight)
    return tallies


def main() -> None:
    predictions = cross_validate(data_folder(__doc__))
    print("| Words | Count | F1, with marks | F1, phones alone | ɛ | ɔ | Stress right |")
    print("| --- | --- | --- | --- | --- | --- | --- |")
    for name, tally in score(predictions).items():
        phones = tally.phones
        print(
            f"| {name} | {tally.words:,.0f} | {tally.symbols.weighted_f1:.4f} "
            f"| {phones.weighted_f1:.4f} | {phones.f1('ɛ'):.3f} | {phones.f1('ɔ'):.3f} "
            f"| {tally.stress:.2%} |"
        )


if __name__ == "__main__":
    main()
