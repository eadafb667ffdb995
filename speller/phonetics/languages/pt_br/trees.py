"""The trees that decide what spelling leaves open: mid vowels, x, and the u of qu and gu.

`decide` replaces each capital in a word's marked phones by the outcome of that capital's CART. A
tree asks only whether the capital's surroundings, listed by `describe`, include some feature.
"""

import re
from collections.abc import Mapping
from functools import cache
from pathlib import Path

from speller.phonetics.cart import Tree, load_trees
from speller.phonetics.transcription import STRESS, SYLLABLE_BREAK

TREES_FILE = Path(__file__).with_name("trees.npz")

# The commonest outcome comes first.
OUTCOMES = {
    "E": ("e", "ɛ"),
    "O": ("o", "ɔ"),
    "X": ("ʃ", "z", "s", "ks"),
    "Q": ("k", "kw"),
    "G": ("g", "gw"),
}
UNDECIDED = re.compile(f"[{''.join(OUTCOMES)}]")

# Eight phones either way, as in Aeiouadô.
_WINDOW = 8
_BEFORE = [f"-{distance} " for distance in range(1, _WINDOW + 1)]
_AFTER = [f"+{distance} " for distance in range(1, _WINDOW + 1)]
# Longer than any word. It keeps a huge string from taking quadratic time.
_REACH = 80
_CONSONANTS = re.compile("[^EOaeiouɛɔəɪʊãẽĩõũ]*")


@cache
def shipped_trees() -> Mapping[str, Tree]:
    return load_trees(TREES_FILE)


def decide(word: str, word_class: str, trees: Mapping[str, Tree]) -> str:
    """A word's marked phones with every capital resolved."""

    def outcome(capital: re.Match[str]) -> str:
        features = describe(word, capital.start(), word_class)
        return OUTCOMES[capital[0]][trees[capital[0]].predict(features)]

    return UNDECIDED.sub(outcome, word).replace(".ks", "k.s")


def describe(word: str, index: int, word_class: str) -> set[str]:
    """The features of the capital at `index`."""
    left = "#" + _unmarked(word[max(index - _REACH, 0) : index])
    right = _unmarked(word[index + 1 : index + _REACH])
    stress = word.find(STRESS)
    distance = word.count(SYLLABLE_BREAK, 0, index) - word.count(SYLLABLE_BREAK, 0, stress)
    # The consonants up to the next vowel end the stem, which the forms of a word share.
    stem = _CONSONANTS.findall(right)[0]
    ending = right[len(stem) :]
    singular = ending.removesuffix("s")
    return {
        *map(str.__add__, _BEFORE, reversed(left)),
        *map(str.__add__, _AFTER, f"{stem}{singular}#"),
        *(f"stem {left[-width:]}_{stem}" for width in (1, 2, 3, 4)),
        *(f"word {left[-width:]}_{stem}{singular}" for width in (1, 2)),
        f"stem _{stem}",
        f"word _{stem}{singular}",
        f"ending {ending}",
        f"distance {distance}",
        f"class {word_class}",
        f"class {word_class} {singular}",
    }


def _unmarked(phones: str) -> str:
    return phones.replace(STRESS, "").replace(SYLLABLE_BREAK, "")
