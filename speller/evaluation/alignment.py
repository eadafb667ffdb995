"""Line up a corrected copy of a sentence with its tokens, by edit distance. Start at `align`."""

import re
from collections.abc import Iterator
from difflib import SequenceMatcher

from rapidfuzz.distance import Levenshtein

from speller.methods.protocol import Tokens
from speller.text.tokens import normalise, offsets, split

_MOST_JOINED = 5
# Tokens and pieces taken in one step: one for one, a split, a merge, or a dropped token.
_STEPS = (
    (1, 1),
    *((1, count) for count in range(2, _MOST_JOINED + 1)),
    *((count, 1) for count in range(2, _MOST_JOINED + 1)),
    (1, 0),
)
_REGROUPING_COST = 0.4
_MAX_CELLS = 40_000


def align(tokens: Tokens, text: str) -> list[str]:
    """What `text`, a corrected copy of the sentence, has in the place of each token.

    Another spacing around punctuation is no change.
    """
    pieces = split(text)
    starts = offsets(text, pieces)
    predicted = list(tokens)
    typed, found = list(map(normalise, tokens)), list(map(normalise, pieces))
    for first, last, start, end in _groups(typed, found):
        span = text[starts[start] : starts[end - 1] + len(pieces[end - 1])] if start < end else ""
        span = " ".join(span.split())
        if _spaced(" ".join(tokens[first:last])) != _spaced(span):
            predicted[first:last] = [span, *[""] * (last - first - 1)]
    return predicted


def _spaced(text: str) -> str:
    """`text` with only the spaces that part two words."""
    return re.sub(r"(?<![^\W\d_]) | (?![^\W\d_])", "", normalise(text))


def _groups(typed: list[str], found: list[str]) -> Iterator[tuple[int, int, int, int]]:
    """Ranges of tokens, each with the range of pieces that stands for it."""
    blocks: list[list[int]] = []
    # Words in common settle most of the line. An added word goes with the token before it, or
    # at the start of the line with the one after.
    for tag, i, last, j, end in SequenceMatcher(None, typed, found, autojunk=False).get_opcodes():
        if tag == "equal":
            blocks += [[i + k, i + k + 1, j + k, j + k + 1] for k in range(last - i)]
        elif tag == "insert" and blocks:
            blocks[-1][3] = end
        elif tag != "insert":
            blocks.append([i, last, j, end])
    for index, (i, last, j, end) in enumerate(blocks):
        j = j if index else 0
        for token_count, piece_count in _cheapest_steps(typed[i:last], found[j:end]):
            yield i, i + token_count, j, j + piece_count
            i, j = i + token_count, j + piece_count


def _cheapest_steps(typed: list[str], found: list[str]) -> tuple[tuple[int, int], ...]:
    whole = ((len(typed), len(found)),)
    if len(typed) == 1 or len(typed) * len(found) > _MAX_CELLS:
        return whole
    best: dict[tuple[int, int], tuple[float, tuple[tuple[int, int], ...]]] = {(0, 0): (0.0, ())}
    for i in range(len(typed)):
        for j in range(len(found) + 1):
            if (i, j) not in best:
                continue
            so_far, steps = best[i, j]
            for step in _STEPS:
                last, end = i + step[0], j + step[1]
                if last <= len(typed) and end <= len(found):
                    cost = so_far + _REGROUPING_COST * abs(step[0] - step[1])
                    cost += Levenshtein.distance("".join(typed[i:last]), "".join(found[j:end]))
                    if (last, end) not in best or cost < best[last, end][0]:
                        best[last, end] = cost, (*steps, step)
    return best.get(whole[0], (0.0, whole))[1]
