"""How often each string is written, from running text and wordfreq. Start at `measure`."""

from __future__ import annotations

import lzma
import math
import re
import zlib
from collections import Counter, defaultdict
from collections.abc import Iterator
from dataclasses import dataclass, field
from pathlib import Path

from lexicon.recipe import Recipe
from speller.errors import InputError
from speller.pack.lexicon_builder import zipf

LETTERS = "a-zà-öø-ÿ"
WORD = re.compile(rf"[{LETTERS}]+(?:['-][{LETTERS}]+)*")
# The first group is set for a word in mid-sentence: one that follows a word or a comma.
TOKEN = re.compile(r"((?<=[\w,]) )?(?<!\w)([^\W\d_]+(?:['-][^\W\d_]+)*)(?!\w)")
HELD_OUT = 20  # one line in so many is kept for evaluation
DISCOUNT = 0.5  # a single use in a small, heavily weighted source says little
WORDFREQ_SHARE = 0.6


@dataclass
class Measures:
    """Zipf frequencies and counts, by lower-case string."""

    frequency: dict[str, float] = field(default_factory=dict)
    edited: dict[str, float] = field(default_factory=dict)
    foreign: dict[str, float] = field(default_factory=dict)
    inside: Counter[str] = field(default_factory=Counter)  # mid-sentence uses in edited text
    capitals: Counter[str] = field(default_factory=Counter)  # those of them with a capital


def measure(recipe: Recipe, shared: Path) -> Measures:
    """Count the sources that the recipe weights, and blend them with wordfreq's list."""
    measures = Measures()
    noisy = recipe.settings.get("noisy", "").split()
    everything: dict[str, float] = defaultdict(float)
    edited: dict[str, float] = defaultdict(float)
    folder = shared / "data" / "text" / recipe.language
    if not (paths := sorted(folder.glob("*.txt.xz"))):
        raise InputError(f"{folder} holds no running text. Name the data folder with --shared.")
    for path in paths:
        source = path.name.removesuffix(".txt.xz")
        weight = recipe.sections["weights"].getfloat(source, 1.0)
        for (inside, token), count in Counter(_tokens(path)).items():
            if not WORD.fullmatch(word := token.lower()):
                continue
            everything[word] += weight * count
            if source not in noisy:
                edited[word] += weight * count
                if inside:
                    measures.inside[word] += count
                    measures.capitals[word] += count * token[0].isupper()
    measures.edited = zipf(edited)
    measures.frequency = _blend(everything, _wordfreq(recipe.settings.get("wordfreq", "")))
    english = list(_wordfreq("en").items())[: int(recipe.settings["foreign"])]
    measures.foreign = {word: math.log10(share) + 9 for word, share in english}
    return measures


def _tokens(path: Path) -> Iterator[tuple[str, str]]:
    with lzma.open(path, "rt", encoding="utf-8", newline="\n") as lines:
        for raw in lines:
            line = raw.rstrip("\n")
            if zlib.crc32(line.encode()) % HELD_OUT:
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
