"""How well `capitalise` restores lower-cased news: `python -m eval.accuracy.capitals`.

Spelling is left alone, so that each token lines up with the original's. The sentences are joined
five to a line, since the start of a line gives a sentence away.
"""

import argparse
from collections import Counter
from collections.abc import Iterator
from pathlib import Path

from speller import Speller
from speller.files import read_lines
from speller.text.tokens import split

CLEAN = Path("data", "errors", "pt-BR", "clean.txt")
_SENTENCES_A_LINE = 5
START, NAME, ACRONYM, LOWER = "Sentence starts", "Names", "Acronyms", "Words in lower case"


def outcomes(speller: Speller, sentences: list[str], *, lower: bool) -> Counter[tuple[str, bool]]:
    """For each kind of word, how many come out as the original has them and how many do not."""
    counts: Counter[tuple[str, bool]] = Counter()
    for start in range(0, len(sentences), _SENTENCES_A_LINE):
        some = sentences[start : start + _SENTENCES_A_LINE]
        line = " ".join(some)
        found = speller.correct(line.lower() if lower else line)
        position = 0
        for kind, token in (pair for sentence in some for pair in _words(sentence)):
            position = line.index(token, position)
            counts[kind, found[position : position + len(token)] == token] += 1
            position += len(token)
    return counts


def _words(sentence: str) -> Iterator[tuple[str, str]]:
    words = (token for token in split(sentence) if any(map(str.isalpha, token)))
    for index, word in enumerate(words):
        if word.islower():
            yield LOWER, word
        else:
            yield ACRONYM if word.isupper() and len(word) > 1 else NAME if index else START, word


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__.partition("\n")[0])
    parser.add_argument("--shared", type=Path, default=Path("../shared"))
    parser.add_argument("--all", action="store_true", help="with the half that set its limits")
    arguments = parser.parse_args()
    sentences = list(read_lines(arguments.shared / CLEAN))
    sentences = sentences if arguments.all else sentences[len(sentences) // 2 :]
    speller = Speller("pt-BR", capitalise=True, error_classes=())
    print("| Words | Of | Right, from lower case | Right, from the original |")
    print("| --- | ---: | ---: | ---: |")
    lowered, typed = (outcomes(speller, sentences, lower=lower) for lower in (True, False))
    for kind in START, NAME, ACRONYM, LOWER:
        total = lowered[kind, True] + lowered[kind, False]
        shares = (f"{counts[kind, True] / total:.2%}" for counts in (lowered, typed))
        print(f"| {kind} | {total:,} | {' | '.join(shares)} |")


if __name__ == "__main__":
    main()
