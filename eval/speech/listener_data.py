"""The recordings that Listener is tuned and scored on, and the minimal pairs of their words.

Speakers are dealt into two halves by a hash of their name: one to tune on, one to score.
"""

import argparse
import csv
import gzip
import hashlib
import re
from collections import defaultdict
from collections.abc import Iterator
from functools import cache
from itertools import takewhile
from pathlib import Path
from typing import NamedTuple

import numpy as np

from speller import extras
from speller.speech.audio import RATE, Audio
from speller.speech.listener.cmudict import Phones, pronunciations, split_words
from speller.speech.listener.variants import variants

LEARNERS, SENTENCES, WORDS, ASTERISK = "en-learners", "en-sentences", "en-words", "asterisk"
GOOD, BAD, MIDDLING = "good", "bad", "middling"

_COMMON_WORDS = 20_000
_LONGEST_ASTERISK_PROMPT = 5


class Clip(NamedTuple):
    """A recording, and how well each of its words was said."""

    corpus: str
    path: Path
    words: list[str]
    grades: list[str]

    @property
    def audio(self) -> Audio:
        if self.path.suffix != ".g722":
            return self.path
        pcm = extras.load("recipes", "G722").G722(RATE, 64_000).decode(self.path.read_bytes())
        return np.array(pcm, dtype=np.int16), RATE


def parse_arguments(description: str | None) -> argparse.Namespace:
    parser = argparse.ArgumentParser(
        description=description, formatter_class=argparse.RawDescriptionHelpFormatter
    )
    parser.add_argument("shared", nargs="?", type=Path, default=Path("../shared"))
    parser.add_argument("--root", type=Path, default=Path("/"), help="where Debian's files are")
    parser.add_argument("--cache", type=Path, help="a folder that keeps the decoder's results")
    arguments = parser.parse_args()
    if not (arguments.shared / "data" / "speech").is_dir():
        parser.error(f"{arguments.shared} has no folder data/speech: name the folder of corpora.")
    if not all(path.exists() for path in _asterisk_paths(arguments.root)):
        parser.error("install asterisk-core-sounds-en and asterisk-core-sounds-en-g722 with apt.")
    return arguments


def tuning_clips(shared: Path, root: Path) -> list[Clip]:
    """Half of the speakers of sentences, and for single words another voice than en-words has."""
    halves = (_corpus(shared, corpus, half=0) for corpus in (LEARNERS, SENTENCES))
    return [*(clip for half in halves for clip in half), *_asterisk(root)]


def scored_clips(shared: Path, corpus: str) -> list[Clip]:
    """The clips of `corpus` whose speakers nothing was tuned on."""
    return list(_corpus(shared, corpus, half=None if corpus == WORDS else 1))


def deal(name: str, hands: int) -> int:
    """A number below `hands` that depends only on `name`."""
    return int(hashlib.sha256(name.encode()).hexdigest(), 16) % hands


def minimal_pairs(spoken: str) -> list[tuple[str, str]]:
    """Each common word that one rule turns into `spoken`, and that rule's pattern."""
    said = pronunciations(spoken)
    prompts = _prompts_by_error()[said[0]].values()
    return [(word, pattern) for word, pattern in prompts if not {*said} & {*pronunciations(word)}]


@cache
def _prompts_by_error() -> dict[Phones, dict[Phones, tuple[str, str]]]:
    """Of homophones, only the commonest is kept."""
    import wordfreq

    found: dict[Phones, dict[Phones, tuple[str, str]]] = defaultdict(dict)
    for word in wordfreq.top_n_list("en", _COMMON_WORDS):
        if len(word) > 2 and word.isalpha():
            every = variants(word, pronunciations(word))
            for phones, right, edits in takewhile(lambda each: len(each.edits) < 2, every):
                if edits:
                    found[phones].setdefault(right, (word, edits[0].rule.pattern))
    return found


def _corpus(shared: Path, corpus: str, half: int | None) -> Iterator[Clip]:
    folder = shared / "data" / "speech" / corpus
    with (folder / "index.tsv").open(encoding="utf-8") as index:
        for row in csv.DictReader(index, delimiter="\t", quoting=csv.QUOTE_NONE):
            words = split_words(row["text"])
            if half in (None, deal(row["speaker"], 2)) and all(map(pronunciations, words)):
                scores = row["scores"].split("|") if "scores" in row else ["2"] * len(words)
                yield Clip(corpus, folder / row["file"], words, list(map(_grade, scores)))


def _grade(phone_scores: str) -> str:
    worst = min(map(float, phone_scores.split()))
    return BAD if worst <= 1 else GOOD if worst >= 1.8 else MIDDLING


def _asterisk_paths(root: Path) -> tuple[Path, Path]:
    return (
        root / "usr/share/doc/asterisk-core-sounds-en/core-sounds-en.txt.gz",
        root / "usr/share/asterisk/sounds/en_US_f_Allison",
    )


def _asterisk(root: Path) -> Iterator[Clip]:
    texts, sounds = _asterisk_paths(root)
    with gzip.open(texts, "rt", encoding="utf-8") as lines:
        for line in lines:
            name, _, text = line.partition(": ")
            path, words = sounds / f"{name}.g722", split_words(text)
            # Brackets describe a sound that is not speech.
            usable = not re.search(r"[\[(<]", text) and all(map(pronunciations, words))
            if usable and 0 < len(words) <= _LONGEST_ASTERISK_PROMPT and path.exists():
                yield Clip(ASTERISK, path, words, [GOOD] * len(words))
