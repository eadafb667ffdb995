"""Measures the Galician converter against Cotovía, phone by phone.

    python -m eval.phonetics.gl [../shared]

Agreement is one minus the edit distance per phone of the reference. Allophones are folded on both
sides; open and close vowels, and vowels and glides, are kept apart.
"""

import re
from collections import Counter
from collections.abc import Callable, Mapping, Sequence
from pathlib import Path

from rapidfuzz.distance import Levenshtein

from eval.phonetics.pronunciations import Agreement, data_folder, read_columns, running_text
from speller.phonetics import transcribe, transcribe_text
from speller.phonetics.languages.gl.letters import CLASSES, LETTER_RULES
from speller.phonetics.languages.gl.marking import mark
from speller.phonetics.languages.gl.mid_vowels import PAPER
from speller.phonetics.rules import RuleTable

Converter = Callable[[str], Sequence[str]]

# Cotovía's Z is the ll that the paper writes L.
_PHONEMES = {"B": "b", "D": "d", "G": "g", "Z": "L", "z": "s", "T*": "T", "l*": "l", "N": "n"}
_VOWELS = frozenset("aeiouEOjw")
_PAPER_RULES = RuleTable(*PAPER, *LETTER_RULES, **CLASSES)


def fold(phones: Sequence[str]) -> list[str]:
    """Phones without nasalisation, voicing, lenition or the place of a nasal in a coda."""
    plain = [_PHONEMES.get(bare, bare) for phone in phones if (bare := phone.rstrip("~"))]
    return [
        "n" if phone == "m" and following not in _VOWELS else phone
        for phone, following in zip(plain, [*plain[1:], ""], strict=False)
    ]


def alone(word: str) -> Sequence[str]:
    """The word said by itself, as the reference lists it."""
    return transcribe(word, "gl", "sampa").phones


def in_a_phrase(word: str) -> Sequence[str]:
    """The word with another after it, which opens the conjunction "e"."""
    return transcribe_text(f"{word} a", "gl", "sampa")[0].phones


def without_amendments(word: str) -> Sequence[str]:
    """The paper's rules for e and o, without the amendments and the list of vowels."""
    return _PAPER_RULES.apply("".join(mark(word, listed_vowels=False)[0]))


def without_openness(phones: Sequence[str]) -> list[str]:
    return [phone.lower() if phone in "EO" else phone for phone in fold(phones)]


def word_frequencies(shared: Path) -> Counter[str]:
    return Counter(re.findall(r"[^\W\d_]+", "".join(running_text(shared, "gl")).lower()))


def agreement(
    shared: Path,
    converter: Converter,
    frequencies: Mapping[str, int] | None,
    folding: Callable[[Sequence[str]], list[str]] = fold,
) -> Agreement:
    """Phones that agree. Without `frequencies`, each word counts once."""
    result = Agreement()
    for word, phones, _ in read_columns(shared, "gl/cotovia-sampa.tsv"):
        if weight := 1 if frequencies is None else frequencies.get(word, 0):
            theirs = folding(phones.split())
            errors = Levenshtein.distance(folding(converter(word)), theirs)
            result.add(word, weight * (len(theirs) - errors), weight * len(theirs))
    return result


def stress_agreement(shared: Path) -> Agreement:
    """Words of several syllables that are stressed on the same one, counted from the end."""
    result = Agreement()
    for word, _, marked in read_columns(shared, "gl/cotovia-sampa.tsv"):
        ours = transcribe(word, "gl")
        if "^" in marked and "-" in marked and ours.stress is not None:
            following = marked.rpartition("^")[2].count("-")
            result.add(word, following == len(ours.syllables) - 1 - ours.stress)
    return result


def main() -> None:
    shared = data_folder(__doc__)
    frequencies = word_frequencies(shared)
    print(f"Phones, by frequency: {agreement(shared, alone, frequencies)}")
    print(f"  before another word: {agreement(shared, in_a_phrase, frequencies)}")
    print(f"  the paper's vowel rules alone: {agreement(shared, without_amendments, frequencies)}")
    print(f"  E as e, O as o: {agreement(shared, alone, frequencies, without_openness)}")
    print(f"Phones, each word once: {agreement(shared, alone, None)}")
    print(f"Stress: {stress_agreement(shared)}")


if __name__ == "__main__":
    main()
