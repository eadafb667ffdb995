"""Build the word frequencies that tell languages apart: `python -m lexicon.languages`.

They come from wordfreq, which lacks Galician; that column is counted in our running text. People
leave accents out in every language, so each word also lends some of its frequency to its bare form.
"""

import argparse
import math
from collections import Counter
from pathlib import Path

import numpy as np
import wordfreq

from lm.sources import sources
from speller.guards import neighbours
from speller.guards.neighbours import LANGUAGES, STEPS_PER_ZIPF
from speller.text.case import strip_accents
from speller.text.tokens import as_word, split
from speller.training.lists import read_lists

Zipfs = dict[str, float]

# A word is stored if it is this common in some language. Our own and English are told more finely.
_LEAST, _LEAST_ELSEWHERE = 2.75, 3.3
_FINE = ("pt", "es", "gl", "en")
_RAREST = 1.5
_BARE_COST, _CHAT_FORM = 1.0, 4.5
# The Galician text is too small to show words below this, so those of its sisters are assumed.
_UNSEEN_IN_GALICIAN, _SISTER_COST = 2.5, 0.5
# The sentences of this source are translations of those that the guard is measured on.
_PARALLEL = "ud-pud"


def listed(language: str) -> Zipfs:
    frequencies = wordfreq.get_frequency_dict(language)
    return {
        word: zipf
        for word, share in frequencies.items()
        if (zipf := math.log10(share) + 9) > _RAREST and word.replace("'", "").isalpha()
    }


def counted(language: str, shared: Path) -> Zipfs:
    tokens = Counter(
        token
        for source in sources(language, shared)
        if source.name != _PARALLEL
        for line in source.lines()
        for token in split(line)
    )
    counts: Counter[str] = Counter()
    for token, count in tokens.items():
        if (word := as_word(token)) and word.isalpha():
            counts[word] += count
    total = counts.total()
    return {word: math.log10(count / total) + 9 for word, count in counts.items() if count > 1}


def with_bare_forms(zipfs: Zipfs) -> Zipfs:
    found = dict(zipfs)
    for word, zipf in zipfs.items():
        bare = strip_accents(word)
        found[bare] = max(found.get(bare, 0), zipf - _BARE_COST)
    return found


def galician(shared: Path, sisters: list[Zipfs]) -> Zipfs:
    zipfs = counted("gl", shared)
    for word in read_lists(Path(__file__).parent / "gl").slang:
        zipfs[word] = max(zipfs.get(word, 0), _CHAT_FORM)
    for sister in sisters:
        for word, zipf in sister.items():
            zipfs[word] = max(zipfs.get(word, 0), min(zipf - _SISTER_COST, _UNSEEN_IN_GALICIAN))
    return zipfs


def build(shared: Path, folder: Path) -> None:
    plain = {language: listed(language) for language in LANGUAGES if language != "gl"}
    plain["gl"] = galician(shared, [plain["es"], plain["pt"]])
    columns = {language: with_bare_forms(plain[language]) for language in LANGUAGES}
    words = {
        word
        for language, zipfs in columns.items()
        for word, zipf in zipfs.items()
        if zipf >= (_LEAST if language in _FINE else _LEAST_ELSEWHERE)
    }
    frequencies = {
        word: bytes(
            round(STEPS_PER_ZIPF * max(zipfs.get(word, 0), _RAREST)) for zipfs in columns.values()
        )
        for word in words
    }
    np.save(folder / neighbours.FILE, neighbours.lay_out(frequencies))


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--shared", type=Path, default=Path("../shared"))
    parser.add_argument("--output", type=Path, default=neighbours.FOLDER)
    arguments = parser.parse_args()
    build(arguments.shared, arguments.output)


if __name__ == "__main__":
    main()
