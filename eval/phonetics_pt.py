"""Measures the Brazilian Portuguese converter on aeiouado.tsv, in five folds by word.

    python -m eval.phonetics_pt [../shared]

A fold's words, and the verb forms made from them, are left out of every source that the trees learn
from. The rules hold no list of words.
"""

import argparse
import random
from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, field
from functools import partial
from pathlib import Path
from typing import NamedTuple

from rapidfuzz.distance import Levenshtein

from eval.phonetics_pt_trees import grow_trees, read_reference, training_cases
from speller.phonetics.converter import transcribe_word
from speller.phonetics.languages.pt_br import LANGUAGE, converter
from speller.phonetics.transcription import Transcription

FOLDS = 5
SHORT_FORMS = ("SIGL", "ABREV")
PROPER_NAME = "N+Pr"
VOWELS = frozenset("aeiouɛɔəɪʊãẽĩõũ")


class Prediction(NamedTuple):
    """A held-out word under one of its tags, transcribed with the tag and without it."""

    tag: str
    tagged: Transcription
    untagged: Transcription
    listed: Sequence[Transcription]
    weight: float


@dataclass
class Tally:
    """Agreement with a reference. Each word counts once, shared out among its tags."""

    said: defaultdict[str, float] = field(default_factory=lambda: defaultdict(float))
    listed: defaultdict[str, float] = field(default_factory=lambda: defaultdict(float))
    agreed: defaultdict[str, float] = field(default_factory=lambda: defaultdict(float))
    words: float = 0.0
    right_words: float = 0.0
    right_stresses: float = 0.0

    def add(self, ours: Transcription, listed: Sequence[Transcription], weight: float) -> None:
        closest = min(listed, key=lambda theirs: Levenshtein.distance(ours.phones, theirs.phones))
        for phone in ours.phones:
            self.said[phone] += weight
        for phone in closest.phones:
            self.listed[phone] += weight
        for start, _, size in Levenshtein.editops(ours.phones, closest.phones).as_matching_blocks():
            for phone in ours.phones[start : start + size]:
                self.agreed[phone] += weight
        self.words += weight
        self.right_words += weight * (ours.phones == closest.phones)
        self.right_stresses += weight * any(same_stress(ours, theirs) for theirs in listed)

    def f1(self, phone: str) -> float:
        return 2 * self.agreed[phone] / (self.said[phone] + self.listed[phone])

    @property
    def weighted_f1(self) -> float:
        total = sum(self.f1(phone) * support for phone, support in list(self.listed.items()))
        return total / sum(self.listed.values())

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
        tag in ("equal", "replace")
        and start <= our_vowel < end
        and other + our_vowel - start == their_vowel
        for tag, start, end, other, _ in Levenshtein.opcodes(ours.phones, theirs.phones)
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
        language = LANGUAGE._replace(transcribe=partial(converter.transcribe, trees=trees))
        for (word, tag), listed in reference.items():
            if word in held_out:
                tagged, untagged = (transcribe_word(word, language, "ipa", t) for t in (tag, None))
                yield Prediction(tag, tagged, untagged, listed, 1 / tags_of[word])


def score(predictions: Iterable[Prediction]) -> dict[str, Tally]:
    tallies: defaultdict[str, Tally] = defaultdict(Tally)
    for tag, tagged, untagged, listed, weight in predictions:
        tallies["All words"].add(tagged, listed, weight)
        tallies["All words, no part of speech given"].add(untagged, listed, weight)
        if not tag.startswith(SHORT_FORMS):
            tallies["Without acronyms and abbreviations"].add(tagged, listed, weight)
        if not tag.startswith((*SHORT_FORMS, PROPER_NAME)):
            tallies["Without proper names either"].add(tagged, listed, weight)
    return tallies


def main() -> None:
    parser = argparse.ArgumentParser(description="Measure the pt-BR converter in five folds.")
    parser.add_argument("shared", nargs="?", type=Path, default=Path("../shared"))
    print("| Words | Count | Phone F1 | ɛ | ɔ | Stress right | Every phone right |")
    print("| --- | --- | --- | --- | --- | --- | --- |")
    for name, tally in score(cross_validate(parser.parse_args().shared)).items():
        print(
            f"| {name} | {tally.words:,.0f} | {tally.weighted_f1:.4f} | {tally.f1('ɛ'):.3f} "
            f"| {tally.f1('ɔ'):.3f} | {tally.stress:.2%} | {tally.right_words / tally.words:.1%} |"
        )


if __name__ == "__main__":
    main()
