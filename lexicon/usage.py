"""How often each string is written, from running text and wordfreq. Start at `measure`."""

from __future__ import annotations

import math
import re
from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field

from lexicon.recipe import Recipe
from lm.sources import Source
from speller.training.lexicon import zipf

LETTERS = "a-zà-öø-ÿ"
WORD = re.compile(rf"[{LETTERS}]+(?:['-][{LETTERS}]+)*")
# The first group is set for a word in mid-sentence: one that follows a word or a comma.
TOKEN = re.compile(r"((?<=[\w,]) )?(?<!\w)([^\W\d_]+(?:['-][^\W\d_]+)*)(?!\w)")
DISCOUNT = 0.5  # a single use in a small, heavily weighted source says little
WORDFREQ_SHARE = 0.6
KIN_COST, LEAST_KIN = 1.0, 1.5  # in Zipf


@dataclass
class Measures:
    """Zipf frequencies and counts, by lower-case string."""

    frequency: dict[str, float] = field(default_factory=dict)
    edited: dict[str, float] = field(default_factory=dict)
    foreign: dict[str, float] = field(default_factory=dict)
    kin: dict[str, float] = field(default_factory=dict)  # a guess, from related languages
    inside: Counter[str] = field(default_factory=Counter)  # mid-sentence uses in edited text
    capitals: Counter[str] = field(default_factory=Counter)  # those of them with a capital
    witnesses: Counter[str] = field(default_factory=Counter)  # edited sources, and wordfreq
    written: Counter[str] = field(default_factory=Counter)  # lower-case uses in model-written text

    def if_valid(self) -> dict[str, float]:
        """The frequency that each string has, if it turns out to be a word of the language."""
        return self.kin | self.frequency


def measure(recipe: Recipe, sources: Iterable[Source]) -> Measures:
    """Count the training lines of `sources`, as the recipe weights them, and blend in wordfreq."""
    measures = Measures()
    everything: dict[str, float] = defaultdict(float)
    edited: dict[str, float] = defaultdict(float)
    for source in sources:
        weight = recipe.sections["weights"].getfloat(source.name, 1.0)
        counts = Counter(_tokens(source))
        if not source.noisy and source.author == "people":
            measures.witnesses.update({token.lower() for _, token in counts})
        for (inside, token), count in counts.items():
            if not WORD.fullmatch(word := token.lower()):
                continue
            everything[word] += weight * count
            if source.author == "model" and token == word:
                measures.written[word] += count
            if not source.noisy:
                edited[word] += weight * count
                if inside:
                    measures.inside[word] += count
                    measures.capitals[word] += count * token[0].isupper()
    measures.edited = zipf(edited)
    shares = _wordfreq(recipe.settings.get("wordfreq", ""))
    measures.witnesses.update(shares.keys())
    measures.frequency = _blend(everything, shares)
    english = list(_wordfreq("en").items())[: int(recipe.settings["foreign"])]
    measures.foreign = {word: math.log10(share) + 9 for word, share in english}
    for language in recipe.settings.get("kin", "").split():
        for word, share in _wordfreq(language).items():
            if (guess := math.log10(share) + 9 - KIN_COST) > measures.kin.get(word, LEAST_KIN):
                measures.kin[word] = guess
    return measures


def _tokens(source: Source) -> Iterator[tuple[str, str]]:
    for line in source.lines("train"):
        yield from TOKEN.findall(line.replace("’", "'"))


def _wordfreq(language: str) -> dict[str, float]:
    """Each word's share of all words, commonest first; empty if `language` is."""
    import wordfreq

    shares = wordfreq.get_frequency_dict(language) if language else {}
    return {word: share for word, share in shares.items() if WORD.fullmatch(word)}


def _blend(counts: dict[str, float], shares: dict[str, float]) -> dict[str, float]:
    total = math.fsum(counts.values())
    blended = {word: WORDFREQ_SHARE * share for word, share in shares.items()}
    for word, count in counts.items():
        # wordfreq splits words at hyphens, so only the text can speak for those.
        part = 1 - WORDFREQ_SHARE if shares and "-" not in word else 1
        blended[word] = blended.get(word, 0) + part * max(count - DISCOUNT, count / 2) / total
    return {word: math.log10(share) + 9 for word, share in blended.items()}
